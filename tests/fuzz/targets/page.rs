#![no_main]

//! A whole document on any page: its input, options, stage, step and selection too.

use basecheck_engine::{Document, Page, Session, Unattended};
use basecheck_fuzz::save_seed;

/// Parts the fields, so that a mutation keeps the document readable.
const BETWEEN: &str = "\u{1F}";
const LONGEST_SEED: usize = 900;

fn write(document: &Document) -> String {
    let Document { page, stage, selection, source, input, .. } = document;
    let step = document.step.map(|step| step.to_string()).unwrap_or_default();
    let mut fields = vec![page.name(), stage, &step, selection, source, input];
    fields.extend(document.options.iter().flat_map(|(key, value)| [key.as_str(), value]));
    fields.join(BETWEEN)
}

fn read(text: &str) -> Option<Document> {
    let fields: Vec<&str> = text.split(BETWEEN).collect();
    let ([page, stage, step, selection, source, input], options) = fields.split_first_chunk()?;
    let mut document = Document::new(Page::from_name(page)?, *source).with_input(*input);
    (document.step, document.selection) = (step.parse().ok(), (*selection).to_owned());
    let options = options.as_chunks().0.iter();
    Some(
        options.fold(document, |all, [key, value]| all.with_option(key, *value)).with_stage(*stage),
    )
}

fn seed_every_stage() {
    let mut seeds = Vec::new();
    let examples = Page::ALL.iter().flat_map(|page| page.examples()).map(|it| it.document);
    for mut document in examples.filter(|it| write(it).len() <= LONGEST_SEED) {
        let screen =
            Session::default().show(&document, &Default::default(), &mut Unattended).unwrap();
        let controls = document.page.form(&document).controls;
        for (turn, stage) in (seeds.len()..).zip(screen.stages) {
            (document.stage, document.step) = (stage.id, [None, Some(2)][turn % 2]);
            document.selection = ["state:1", "cell:5", "rule:1"][turn % 3].to_owned();
            let mut seed = document.clone();
            seed.options.entry(controls[turn % controls.len()].key.to_owned()).or_default();
            if let Some(layout) = screen.layouts.get(turn % screen.layouts.len().max(1)) {
                seed = seed.with_option("layout", &layout.name);
            }
            seeds.push(write(&seed));
        }
    }
    seeds.iter().enumerate().for_each(|(index, seed)| save_seed("page", &index.to_string(), seed));
}

libfuzzer_sys::fuzz_target!(init: seed_every_stage(), |text: &str| {
    let Some(document) = read(text) else { return };
    let mut session = Session::default();
    if let Ok(screen) = session.show(&document, &Default::default(), &mut Unattended) {
        assert!(!screen.panels.is_empty() || !screen.problems.is_empty(), "an empty screen");
        if let Some(download) = screen.downloads.get(text.len() % 8) {
            let _ = session.download(&document, &download.id, true, &mut Unattended);
        }
    }
});
