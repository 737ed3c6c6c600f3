//! A source as a word list, with how it was read.

use crate::built::Built;
use crate::choice::choose;
use crate::views::labels;
use crate::{Failure, Mend, Problem, keys};
use basecheck_core::Diagnostic;
use basecheck_core::words::{Format, ListWarning, WordList};

pub(super) fn read(source: &str, read_as: Option<&str>) -> Result<Built<WordList>, Failure> {
    let formats = || Format::ALL.iter().map(|&format| (format.name(), format));
    let asked =
        read_as.map(|name| choose("a word list", keys::READ_AS, name, formats())).transpose()?;
    let list = WordList::read_as(source, asked).map_err(|errors| Failure {
        read_as: asked.unwrap_or_else(|| Format::of(source)).name().to_owned(),
        ..Problem::all("source", source, &errors).into()
    })?;
    let warnings = list.warnings().iter().map(|found| warning(source, found)).collect();
    let name = list.format().name();
    Ok(Built::new(list, warnings).read_as(name, summary))
}

fn warning(source: &str, found: &Diagnostic<ListWarning>) -> Problem {
    let warning = Problem::of("source", source, found).warning();
    match found.kind {
        ListWarning::MayBe(format) => {
            let label = format!("Read as {}", format.label());
            warning.with_mend(Mend::setting(label, keys::READ_AS, format.name()))
        }
        _ => warning,
    }
}

fn summary(list: &WordList) -> String {
    let label = list.format().label();
    let words = labels::count(list.words().len(), "word");
    match (list.format(), list.column()) {
        (Format::Hunspell, _) => format!("{label}: {words}, without the forms that affixes make"),
        (_, Some(column)) if list.has_header() => {
            format!("{label}: {words} from column {column}, under a header")
        }
        (_, Some(column)) => format!("{label}: {words} from column {column}"),
        (_, None) => format!("{label}: {words}"),
    }
}
