//! The overview's three panels.

use super::mosaic::{Wrapped, wrap_for};
use super::sketch::covered;
use super::{Advice, Anatomy, Member, Reads, Step};
use crate::screen::{
    Body, Costs, Layer, Look, Mark, Mosaic, Overview, Owners, Panel, Screen, Trick, Tricks,
};
use crate::selection::Selection;
use crate::views::{Context, labels};
use crate::with_commas;

const COSTS: &str = "costs";
/// A panel's window is the size of one picture in pixels. These are the sizes until it tells.
const TRICK_PIXELS: (usize, usize) = (224, 320);
const WHOLE_PIXELS: (usize, usize) = (576, 160);
const MOST_SIDE: usize = 2_048;
const MOST_PIXELS: usize = 400_000;
/// A ranking on a screen names so many.
const MOST_COSTS: usize = 40;

/// Puts the panels first. Today's arrays stay under them as the close-up, and the rest is folded.
pub(super) fn put_on_top(
    anatomy: &Anatomy,
    reads: Option<&Reads>,
    advice: Advice,
    context: &Context,
    screen: &mut Screen,
) {
    let chosen = Chosen::of(anatomy, context);
    let owners = owners(anatomy, &chosen);
    let tricks = Tricks {
        advises_a_change: advice.layout != screen.layout,
        recommended: advice.layout,
        advice: advice.sentence,
        owners: owners.clone(),
        ..tricks(anatomy, context)
    };
    let mosaic = Mosaic { owners, ..mosaic(anatomy, reads, context) };
    let overview = [
        Panel::new(
            Tricks::PANEL,
            "From table to arrays",
            Body::Overview(Overview::Tricks(tricks.into())),
        )
        .with_note(saving(anatomy)),
        Panel::new(
            Mosaic::PANEL,
            "The arrays, whole",
            Body::Overview(Overview::Mosaic(mosaic.into())),
        )
        .with_note(occupancy(anatomy)),
        Panel::new(COSTS, "What costs most", Body::Overview(costs(anatomy, &chosen))).beside(),
    ];

    let (close_up, mut rest): (Vec<Panel>, Vec<Panel>) =
        screen.panels.drain(..).partition(|panel| matches!(panel.body, Body::Arrays(_)));
    for panel in &mut rest {
        panel.folded |= !close_up.is_empty();
    }
    screen.panels.extend(overview.into_iter().chain(close_up).chain(rest));
    for panel in &mut screen.panels {
        panel.subject = false;
    }

    let is_marked = screen.marks.iter().any(|it| it.field == "source" && it.look == Look::Active);
    if let Some(span) = chosen.member.and_then(|it| it.span.clone()).filter(|_| !is_marked) {
        screen.marks.push(Mark { look: Look::Active, ..Mark::new("source", span) });
    }
}

/// What is selected.
#[derive(Default)]
struct Chosen<'a> {
    /// As the pictures know it.
    subject: String,
    /// What to light in the source.
    member: Option<&'a Member>,
}

impl<'a> Chosen<'a> {
    fn of(anatomy: &'a Anatomy, context: &Context) -> Self {
        let census = &anatomy.census;
        let Some(selection) = context.document.parsed_selection() else { return Self::default() };
        let member_of_state = |state: usize| {
            let mut named = census.tallies.iter().flat_map(|tally| &tally.ranked);
            let own = named.find(|(_, member, _)| member.pick == Selection::State(state));
            let rule = || census.rules.get(*census.rule_of_state.get(state)? as usize);
            own.map(|(_, member, _)| member).or_else(rule)
        };
        let among = |prefix: &str, members: &'a [Member]| {
            let at = members.iter().position(|member| member.pick == selection)?;
            Some(Self { subject: format!("{prefix}:{at}"), member: Some(&members[at]) })
        };
        match selection {
            Selection::State(state) | Selection::Entry { state, .. } => {
                Self { subject: format!("state:{state}"), member: member_of_state(state) }
            }
            Selection::Cell(index) => Self {
                subject: selection.to_string(),
                member: anatomy.cells.get(index).and_then(|it| member_of_state(it.state as usize)),
            },
            _ => among("rule", &census.rules)
                .or_else(|| among("symbol", &census.symbols))
                .unwrap_or_default(),
        }
    }
}

fn owners(anatomy: &Anatomy, chosen: &Chosen) -> Owners {
    let named = |members: &[Member]| members.iter().map(|member| member.owner.clone()).collect();
    Owners {
        states: anatomy.states,
        rules: named(&anatomy.census.rules),
        symbols: named(&anatomy.census.symbols),
        rule_of_state: Layer::new(&anatomy.census.rule_of_state),
        first_sharer: Layer::new(&anatomy.first_sharer),
        chosen: chosen.subject.clone(),
    }
}

/// The `(width, height)` that a panel asks for, within the limits.
fn pixels(context: &Context, panel: &str, usual: (usize, usize)) -> (usize, usize) {
    let asked = context.window(panel).map(|it| (it.columns.len(), it.rows.len()));
    let is_a_size = |&(width, height): &(usize, usize)| {
        (1..=MOST_SIDE).contains(&width) && (1..=MOST_SIDE).contains(&height)
    };
    let (width, height) = asked.filter(is_a_size).unwrap_or(usual);
    let shrink = (MOST_PIXELS as f64 / (width * height) as f64).sqrt().min(1.0);
    ((width as f64 * shrink) as usize, (height as f64 * shrink) as usize)
}

fn saving(anatomy: &Anatomy) -> String {
    let times = anatomy.steps[0].bytes as f64 / anatomy.cells.bytes.max(1) as f64;
    match times {
        10.0.. => {
            format!("{}, {} times smaller", anatomy.shape, with_commas(times.round() as usize))
        }
        1.05.. => format!("{}, {times:.1} times smaller", anatomy.shape),
        _ => anatomy.shape.clone(),
    }
}

fn occupancy(anatomy: &Anatomy) -> String {
    let cells = &anatomy.cells;
    let percent = 100.0 * cells.entries().len() as f64 / cells.length().max(1) as f64;
    format!("{}, {percent:.0}% used", labels::count(cells.length(), "cell"))
}

fn tricks(anatomy: &Anatomy, context: &Context) -> Tricks {
    let sketches = || anatomy.steps.iter().filter_map(|step| step.sketch.as_ref());
    let columns = sketches().map(|sketch| sketch.columns).max().unwrap_or(1).max(1);
    let arrays = Wrapped { anatomy, reads: None, wrap: columns };
    let rows = sketches().map(|sketch| sketch.rows).fold(arrays.everything().rows.end, usize::max);
    let (width, height) = pixels(context, Tricks::PANEL, TRICK_PIXELS);
    // A picture gets its share of the frame's pixels.
    let share = |pixels: usize, part: usize, whole: usize| {
        (pixels as u64 * part as u64).div_ceil(whole.max(1) as u64) as usize
    };

    let trick = |step: &Step| Trick {
        name: step.name.to_owned(),
        figure: labels::count(step.count, step.unit),
        size: labels::bytes(step.bytes),
        sentence: step.sentence.clone(),
        by_symbol: step.sketch.as_ref().is_some_and(|sketch| sketch.by_symbol),
        row_turns: Layer::default(),
        raster: match &step.sketch {
            Some(it) => it.raster(share(width, it.columns, columns), share(height, it.rows, rows)),
            None => {
                let area = arrays.everything();
                let height = share(height, area.rows.end, rows);
                let mut raster = arrays.raster(area, width, height);
                raster.values.clear();
                raster
            }
        },
    };
    let mut tricks: Vec<Trick> = anatomy.steps.iter().map(trick).collect();
    if let ([.., before, _], Some(Step { sketch: None, .. })) =
        (&mut tricks[..], anatomy.steps.last())
    {
        before.row_turns = row_turns(anatomy, before.raster.area.rows.end, before.raster.height);
    }

    let mut inks = vec![String::new(); anatomy.inks.len()];
    for pixel in tricks.iter().flat_map(|trick| trick.raster.inks.numbers()).filter(|&it| it > 0) {
        let ink = ((pixel - 1) / super::sketch::STRENGTHS) as usize;
        if inks[ink].is_empty() {
            anatomy.inks[ink].clone_into(&mut inks[ink]);
        }
    }
    Tricks { columns, rows, tricks, inks, ..Tricks::default() }
}

/// For each row of pixels, the first turn at which one of its states is placed.
fn row_turns(anatomy: &Anatomy, rows: usize, height: usize) -> Layer {
    let mut turns = vec![None; rows.max(anatomy.states)];
    for entry in anatomy.cells.entries() {
        turns[entry.state as usize].get_or_insert_with(|| anatomy.cells.turn(entry.row));
    }
    let first = |y| turns[covered(y, height, rows)].iter().flatten().copied().min().unwrap_or(0);
    Layer::new(&(0..height).map(first).collect::<Vec<_>>())
}

fn mosaic(anatomy: &Anatomy, reads: Option<&Reads>, context: &Context) -> Mosaic {
    let length = anatomy.cells.length();
    let (width, height) = pixels(context, Mosaic::PANEL, WHOLE_PIXELS);
    let arrays = Wrapped { anatomy, reads, wrap: wrap_for(length, width, height) };
    let zoomed = context.window(Mosaic::ZOOM).and_then(|wanted| arrays.clip(wanted));
    // A picture with a little less room than cells is better drawn exactly, and scaled by the page.
    let (width, height) =
        if length <= 2 * width * height { (usize::MAX, usize::MAX) } else { (width, height) };
    Mosaic {
        length,
        whole: arrays.raster(arrays.everything(), width, height),
        detail: zoomed.map(|area| arrays.raster(area, width, height)),
        array_names: anatomy.arrays.iter().map(|array| array.name().to_owned()).collect(),
        picks_cells: !anatomy.arrays.is_empty(),
        reads_note: reads.map(Reads::note).unwrap_or_default(),
        most_reads: reads.map_or(0, Reads::most),
        owners: Owners::default(),
    }
}

fn costs(anatomy: &Anatomy, chosen: &Chosen) -> Overview {
    let rankings = anatomy.census.tallies.iter().map(|tally| {
        let mut ranking = tally.ranking(MOST_COSTS);
        for (cost, (number, member, _)) in ranking.costs.iter_mut().zip(&tally.ranked) {
            cost.subject = format!("{}:{number}", tally.prefix);
            cost.pick = member.pick.to_string();
            cost.chosen = cost.subject == chosen.subject;
        }
        ranking
    });
    Overview::Costs(Costs { rankings: rankings.collect(), finding: anatomy.census.finding.clone() })
}
