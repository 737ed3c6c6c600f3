//! The LL(1) stage: the table, why it has conflicts, and a predictive parse of the input.

mod arrays;
mod causes;
mod moves;
mod table;
mod trace;

pub(in crate::pages::grammar) use trace::Trace;

use super::super::parsed::Parsed;
use super::{View, derivation};
use crate::screen::{Effect, Panel, Screen};
use crate::views::steps;
use crate::{Failure, keys};
use moves::Moment;

/// The bar is there once a person asks for it, or if the stage `is_about_the_parse`. A release gave
/// this stage no bar, and programs may rely on that.
pub(crate) fn show(
    view: &View,
    parsed: &Result<Parsed, Failure>,
    is_about_the_parse: bool,
    screen: &mut Screen,
) {
    let (build, document) = (view.build, view.context.document);
    let parser = build.ll1_parser();
    let moment = match (&parser, parsed) {
        (Ok(parser), Ok(parsed)) => Ok(Moment::new(view, parser, parsed)),
        (Err(refusal), _) => Err(refusal),
        (_, Err(failure)) => Err(&failure.errors[0]),
    };
    let has_bar = is_about_the_parse || document.is_on(keys::PREDICT) || document.step.is_some();
    let is_stepping = moment.as_ref().is_ok_and(|moment| moment.step.is_some());
    let lit = moment.as_ref().ok().and_then(Moment::cell);
    let causes = causes::panel(view);
    // There is no room for both, and a parse that a conflict stops has less to tell than its cause.
    let shows_parse = causes.is_none()
        || is_stepping
        || is_about_the_parse
        || has_bar && moment.as_ref().is_ok_and(Moment::is_accepted);
    let open_if = |is_open: bool, panel: Panel| if is_open { panel } else { panel.folded() };

    screen.panels.push(table::panel(view, lit).subject());
    screen.panels.extend(causes.map(|panel| open_if(!is_stepping && !is_about_the_parse, panel)));
    let mut derivation_panel = None;
    match &moment {
        Ok(moment) => {
            let mut moves = moment.table();
            if !has_bar {
                moves =
                    moves.offering("Step through", Effect::Set(keys::PREDICT.into(), "on".into()));
            }
            screen.panels.push(open_if(shows_parse, moves));
            screen.panels.push(open_if(shows_parse, moment.tree()).beside());
            let forms =
                derivation::forms(&build.grammar, &moment.so_far(), derivation::Order::Leftmost);
            derivation_panel = Some(Panel::notes("leftmost", "Leftmost derivation", forms));
            moment.mark_input(screen);
            if has_bar {
                screen.transport = steps::transport(document, moment.count(), moment.sentence());
            }
        }
        Err(problem) => {
            let text = format!("Nothing was parsed: {}.", problem.message);
            screen
                .panels
                .push(open_if(shows_parse, Panel::message("unparsed", "Predictive parse", text)));
        }
    }
    let rule = moment.as_ref().ok().and_then(Moment::rule);
    let rules = view.rules(rule, screen);
    screen.panels.push(rules.folded());
    screen.panels.extend(derivation_panel.map(|panel| panel.folded().beside()));
    screen
        .panels
        .extend(parser.iter().map(|parser| arrays::panel(view, parser, lit).folded().beside()));
}
