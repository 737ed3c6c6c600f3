//! Puts the Search stage together.

use super::arrays::{Chosen, Rows};
use super::command::wide_text_warning;
use super::graph::{self, Lit};
use super::hits::{self, Tally};
use super::overview::SearchTable;
use super::steps::{self, Moment, Run};
use super::tape::{self, Progress};
use super::{SHOWN_LAYOUT, Search, shown_layout};
use crate::screen::{Body, Look, Mark, Panel, Screen, Verdict};
use crate::selection::Selection;
use crate::views::dictionary::mark_word;
use crate::views::packing::{self, PackedRows};
use crate::views::steps::{current, transport};
use crate::views::{Context, labels, tape_part, worked};
use crate::{Document, Failure, Problem, keys, with_commas};
use basecheck_core::dfa::StateId;
use basecheck_core::search::{Layout, SearchStep};
use basecheck_core::words::WordList;

impl Search {
    /// The screen but for its strip and its downloads, and the stage's figure for the strip.
    pub(in super::super) fn show(
        &mut self,
        list: &WordList,
        context: &mut Context,
    ) -> Result<(Screen, String), Failure> {
        let mut screen = self.bare_screen(context.host);
        let (automaton, input) = (&self.automaton, context.input);
        let wanted = shown_layout(context.document)?;
        let (chosen, refusals) =
            self.chosen.try_get(wanted, || match Chosen::new(automaton, wanted) {
                Ok(chosen) => Ok::<_, Failure>((chosen, Vec::new())),
                // The picker must stay on the screen, or there would be no way back.
                Err(failure) => {
                    let refusals = failure.errors.into_iter().map(Problem::warning).collect();
                    Ok((Chosen::new(automaton, SHOWN_LAYOUT)?, refusals))
                }
            })?;
        let rows = Rows { automaton, chosen };
        let tally = self.tally.get(context.input_version, || Tally::new(&chosen.packed, input));
        let run = self.run.get((context.input_version, wanted), || Run::new(&chosen.packed, input));

        screen.problems.extend(refusals.iter().cloned().chain(wide_text_warning(input)));
        screen.layout = rows.layout().name().to_owned();
        screen.layout_note = note(rows.layout()).to_owned();
        let words = labels::count(list.words().len(), "word");
        screen.verdicts = vec![Verdict::new("source", words, Look::Plain), tally.verdict()];
        View { rows, list, tally, run, context }.show(&mut screen);

        let (layouts, source) = (&screen.layouts.clone(), &context.document.source);
        self.overview.show(&SearchTable { rows, list, layouts, source }, context, &mut screen);
        Ok((screen, hits::in_words(tally.count)))
    }
}

fn note(layout: Layout) -> &'static str {
    match layout {
        Layout::Dense => {
            "A cell for each state and class, with the failure links followed beforehand."
        }
        Layout::Johnson => "Rows interlock, and a state's Default is its failure link.",
        Layout::Graph => "A state is its base, and the cell before that holds its failure link.",
        _ => "As graph, with Next and Check in one cell, full rows near the root, and four lanes.",
    }
}

struct View<'a, 'context> {
    rows: Rows<'a>,
    list: &'a WordList,
    tally: &'a Tally,
    run: &'a Run,
    context: &'a Context<'context>,
}

impl View<'_, '_> {
    fn show(&self, screen: &mut Screen) {
        let Self { rows, list, tally, run, context } = *self;
        let (document, input) = (context.document, context.input);
        let skips_links = document.is_on(keys::SKIP_LINKS);
        let link_steps = if skips_links { 0 } else { rows.automaton.state_count() - 1 };
        let step_count = link_steps + run.steps.len();
        let step = current(document, step_count);

        let run_steps = step.map_or(run.steps.len(), |step| (step + 1).saturating_sub(link_steps));
        let so_far = &run.steps[..run_steps];
        let found = so_far.iter().filter(|step| matches!(step, SearchStep::Found(_))).count();
        let hits = if step.is_some() { &tally.first_hits[..found] } else { &tally.first_hits };
        let current_hit = match step {
            Some(_) => matches!(so_far.last(), Some(SearchStep::Found(_))).then(|| found - 1),
            None => document.selected(Selection::Token).filter(|&hit| hit < hits.len()),
        };
        let mut moment = match step {
            Some(step) if step < link_steps => {
                steps::of_link(rows, list, step as StateId + 1, true)
            }
            Some(_) => steps::of_run(rows, list, input, so_far),
            None => self.finished(document),
        };

        screen.marks = hits::marks(list, hits, context);
        let mut lit_bytes = moment.head.map(|head| head..input.len().min(head + 1));
        if let Some(hit) = current_hit.map(|index| hits[index]) {
            mark_word(list, hit.number, screen);
            moment.head.get_or_insert(hit.start);
            lit_bytes = Some(hit.start..hit.end);
        }
        let lit_bytes = lit_bytes.filter(|span| !span.is_empty());
        screen
            .marks
            .extend(lit_bytes.map(|it| Mark { look: Look::Active, ..Mark::new("input", it) }));

        let window = context.window("arrays");
        let arrays = match &moment.worked {
            Some(worked) => worked::lit(&rows, worked, window),
            None => packing::finished(&rows, window, document.selected(Selection::Cell)),
        };
        let progress = Progress { input, steps: so_far, hits, head: moment.head };
        let width = tape_part::width(context, "text", tape::USUAL_BYTES);
        let legend = if rows.states_are_bases() { "; ↩ holds a row's failure link" } else { "" };
        screen.transport = transport(document, step_count, moment.sentence);
        screen.panels = vec![
            graph::panel(rows.automaton, &moment.lit)
                .with_toggle(keys::SKIP_LINKS, "Skip to the text")
                .subject(),
            Panel::new("text", "Text", Body::Tape(tape::tape(rows, list, &progress, width)))
                .beside(),
            Panel::new("arrays", "Packed arrays", Body::Arrays(arrays))
                .with_note(packing::occupancy_note(&rows) + legend),
            tally.panel(list, current_hit, context).folded(),
        ];
    }

    /// The result, or what was clicked on in it.
    fn finished(&self, document: &Document) -> Moment {
        let (rows, automaton) = (self.rows, self.rows.automaton);
        let cell = document.selected(Selection::Cell).filter(|&cell| cell < rows.length());
        let state = document.selected(Selection::State).filter(|&it| it < automaton.state_count());
        if let Some(state) = cell.and_then(|it| rows.owner_of(it)).or(state.map(|it| it as StateId))
        {
            let mut moment = steps::of_link(rows, self.list, state, false);
            if let Some(class) = cell.and_then(|cell| cell.checked_sub(rows.base(state))) {
                moment.worked = Some(rows.work_probe(state, class));
            }
            return moment;
        }
        let kind = if automaton.options().overlapping { "Overlapping" } else { "Leftmost-longest" };
        let mut sentence = format!(
            "{kind} search with {} finds {} in {}.",
            labels::count(automaton.state_count(), "state"),
            hits::in_words(self.tally.count),
            labels::count(self.context.input.len(), "byte"),
        );
        if self.run.is_cut {
            sentence +=
                &format!(" Its first {} steps are shown.", with_commas(self.run.steps.len()));
        }
        Moment { sentence, lit: Lit::default(), worked: None, head: None }
    }
}
