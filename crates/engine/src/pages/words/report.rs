//! The command `dict`.

use super::{build, layout_named, pack, sizes};
use crate::built::impl_report;
use crate::{Failure, Host, LayoutSummary, Problem};
use basecheck_core::Silent;
use basecheck_core::words::{Dictionary, Layout};
use serde::{Deserialize, Serialize};

/// What `dict` is asked.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DictRequest {
    /// A word a line with an optional attribute after a tab, or a list in another format.
    pub source: String,
    /// A word to find.
    pub lookup: Option<String>,
    /// The number of a word to give back, where there is no `lookup`.
    pub number: Option<usize>,
    /// The layout that finds the word, in place of the minimal DFA itself.
    pub layout: Option<String>,
    /// `words`, `csv`, `counts` or `hunspell`, in place of the format that the source shows.
    #[serde(default)]
    pub read_as: Option<String>,
    /// Asks for the words that begin with this.
    #[serde(default)]
    pub prefix: Option<String>,
    /// Asks for the words that this begins with, where there is no `prefix`.
    #[serde(default)]
    pub prefixes_of: Option<String>,
}

impl DictRequest {
    /// A request for a list's figures alone.
    pub fn new(source: impl Into<String>) -> Self {
        Self { source: source.into(), ..Self::default() }
    }
}

/// The answer of `dict`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct DictReport {
    /// Distinct words.
    pub words: usize,
    /// States of the trie over characters.
    pub trie_states: usize,
    /// States of the minimal DFA.
    pub minimal_states: usize,
    /// Character groups, with group 0.
    pub groups: usize,
    /// The layouts that are within the limits.
    pub layouts: Vec<LayoutSummary>,
    /// The names of the others.
    pub too_large: Vec<String>,
    /// The word that was asked for, if one was.
    #[serde(flatten)]
    pub lookup: Option<Lookup>,
    /// The words that `prefix` or `prefixes_of` asked for, in order.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub found: Option<Vec<String>>,
    /// What is odd about the source.
    pub warnings: Vec<Problem>,
    /// The name of the notation that the source was read in.
    #[serde(default)]
    pub read_as: String,
}

impl_report!(DictReport);

/// A word of the list. All of it is `None` if the list has no such word.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Lookup {
    /// The word.
    pub word: Option<String>,
    /// Its place in code point order, from 1.
    pub number: Option<usize>,
    /// Its attribute, if it has one.
    pub value: Option<String>,
}

/// Builds a word list, and perhaps finds a word in it.
pub fn dict(request: &DictRequest, host: &mut dyn Host) -> Result<DictReport, Failure> {
    crate::text::check_size("source", request.source.len())?;
    let layout = request.layout.as_deref().map(layout_named).transpose()?;
    build(&request.source, request.read_as.as_deref(), &mut Silent, host)?
        .report(|dictionary| describe(dictionary, request, layout, host))
}

fn describe(
    dictionary: &Dictionary,
    request: &DictRequest,
    layout: Option<Layout>,
    host: &mut dyn Host,
) -> Result<DictReport, Failure> {
    let minimal = dictionary.minimal();
    let asked = match (&request.lookup, layout) {
        (Some(word), Some(layout)) => Some(pack(dictionary, layout)?.number(word)),
        (Some(word), None) => Some(minimal.number(word, &mut Silent)),
        (None, _) => request.number.map(Some),
    };
    let lookup = asked.map(|number| {
        let word = number.and_then(|number| minimal.word(number));
        let number = number.filter(|_| word.is_some());
        let value = number.and_then(|number| dictionary.list().attribute(number));
        Lookup { word, number, value: value.map(str::to_owned) }
    });
    let packed = || pack(dictionary, layout.unwrap_or(Layout::GRAPH));
    let found = match (&request.prefix, &request.prefixes_of) {
        (Some(prefix), _) => Some(packed()?.with_prefix(prefix).map(|(_, word)| word).collect()),
        (_, Some(text)) => Some(packed()?.prefixes_of(text).map(|(_, word)| word.into()).collect()),
        (None, None) => None,
    };
    let layouts = sizes(dictionary, host);
    let names = Layout::ALL.iter().map(|layout| layout.name().to_owned());
    Ok(DictReport {
        words: dictionary.list().words().len(),
        trie_states: dictionary.trie_states(),
        minimal_states: minimal.state_count(),
        groups: dictionary.groups().count(),
        too_large: names.filter(|name| layouts.iter().all(|it| it.name != *name)).collect(),
        layouts,
        lookup,
        found,
        warnings: Vec::new(),
        read_as: String::new(),
    })
}
