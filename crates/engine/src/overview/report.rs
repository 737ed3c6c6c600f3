//! The overview's figures, for the command `sizes`.

use super::{Advice, Anatomy};
use crate::built::impl_report;
use crate::screen::{Cost, Ranking, Screen};
use crate::{LayoutSummary, Problem};
use serde::{Deserialize, Serialize};

/// Why a table has its size.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SizesReport {
    /// The layout that the figures are of.
    pub layout: String,
    /// Its size.
    pub bytes: usize,
    /// `312 states × 98 symbols`.
    pub shape: String,
    /// The dense table, and what each trick leaves of it. The last has `bytes`.
    pub steps: Vec<SizeStep>,
    /// The cells of the arrays that nothing uses.
    pub holes: usize,
    /// Every rule that owns a cell, the costliest first. Where there are no rules, the 100
    /// costliest states.
    pub costs: Vec<Cost>,
    /// The same by rule, by state and by symbol, each with its method and what it leaves out.
    pub rankings: Vec<Ranking>,
    /// How much the fullest rows hold; empty if they are much like the others.
    pub finding: String,
    /// The layout to take.
    pub recommended: String,
    /// That, with the reason.
    pub advice: String,
    /// The layouts that were measured.
    pub layouts: Vec<LayoutSummary>,
    /// Why a result may not be the one that was meant.
    pub warnings: Vec<Problem>,
    /// The name of the notation that the source was read in.
    pub read_as: String,
}

impl_report!(SizesReport);

/// The table after one trick.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SizeStep {
    /// `Defaults out`.
    pub name: String,
    /// How many cells or entries are left.
    pub count: usize,
    /// Which of the two: `cell` or `entry`.
    pub unit: String,
    /// Their size, with every array that a lookup needs.
    pub bytes: usize,
    /// What the trick does.
    pub sentence: String,
}

impl SizesReport {
    pub(super) fn new(anatomy: &Anatomy, advice: Advice, screen: &Screen) -> Self {
        let steps = anatomy.steps.iter().map(|step| SizeStep {
            name: step.name.to_owned(),
            count: step.count,
            unit: step.unit.to_owned(),
            bytes: step.bytes,
            sentence: step.sentence.clone(),
        });
        let tallies = anatomy.census.tallies.iter();
        let rankings: Vec<Ranking> = tallies.map(|tally| tally.ranking(usize::MAX)).collect();
        Self {
            layout: screen.layout.clone(),
            bytes: anatomy.cells.bytes,
            shape: anatomy.shape.clone(),
            steps: steps.collect(),
            holes: anatomy.cells.holes(),
            costs: rankings.first().map(|ranking| ranking.costs.clone()).unwrap_or_default(),
            rankings,
            finding: anatomy.census.finding.clone(),
            recommended: advice.layout,
            advice: advice.sentence,
            layouts: screen.layouts.iter().filter(|it| it.bytes > 0).cloned().collect(),
            warnings: screen.problems.clone(),
            read_as: String::new(),
        }
    }
}
