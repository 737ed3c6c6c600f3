//! The browser's history: what an entry opens on, and writing each change to it.

use super::keeping::{self, Kept};
use super::{address, drafts};
use crate::state::{Action, Entry, Notice, Origin, State};
use basecheck_engine::link::{self, Extras, Route};
use basecheck_engine::{Document, Page};

/// The actions that open the entry that the browser is at. A frame reads only its address.
pub async fn read() -> Vec<Action> {
    let fragment = address::fragment();
    let kept = match address::is_embedded() {
        true => None,
        false => Kept::from_promise(keeping::enter_entry()).await,
    };
    let mut refusal = None;
    let (kept, origin) = match (kept, link::decode(&fragment)) {
        // The address lags behind the typing, and storage does not.
        (Some(kept), Ok(Route::Document(linked))) if !kept.has_lost_text => {
            let is_current = linked == kept.entry.document
                && Extras::of_link(&fragment) == Ok(kept.entry.linked_extras());
            (kept, if is_current { Origin::Link } else { Origin::History })
        }
        (Some(kept), Ok(Route::Document(document))) => {
            let entry = Entry { document, ..kept.entry };
            (Kept { entry, has_lost_text: false, ..kept }, Origin::Link)
        }
        (Some(kept), _) => (kept, Origin::History),
        (None, Ok(Route::Document(document))) => {
            let extras = Extras::of_link(&fragment);
            refusal = extras.as_ref().err().map(Notice::damaged_extras);
            let entry = Entry::sent(document, extras.unwrap_or_default());
            (Kept { entry, ..Kept::default() }, Origin::Link)
        }
        (None, route) => {
            let named = fragment.split(['/', '?']).nth(1).and_then(Page::from_name);
            let what = "This link cannot be opened";
            refusal = route.err().map(|failure| Notice::refusal(what, &failure.errors));
            let origin = if refusal.is_some() { Origin::BadLink } else { Origin::History };
            (home_of(named.unwrap_or_default()).await, origin)
        }
    };
    let notices = [kept.notice(), refusal].into_iter().flatten().map(Action::Notify);
    [Action::Arrive(kept.entry.into(), origin)].into_iter().chain(notices).collect()
}

/// What `page` opens on: what it showed last in this tab, its newest draft, or its first example.
async fn home_of(page: Page) -> Kept {
    if !address::is_embedded() {
        if let Some(mut last) = Kept::from_promise(keeping::recall_page(page.name())).await {
            last.entry.is_presenting = false;
            return last;
        }
        if let Some(newest) = drafts::list(page).first()
            && let Some(draft) = drafts::recall(&newest.key).await
        {
            return draft;
        }
    }
    let example = page.examples().into_iter().next().map(|example| example.document);
    let document = example.unwrap_or_else(|| Document::new(page, ""));
    Kept { entry: Entry { document, ..Entry::default() }, ..Kept::default() }
}

/// Writes a change to the history and the draft.
pub fn record(before: &State, after: &State) {
    // While another entry is being read, what is shown belongs to the one that was left.
    if after.is_arriving || after.has_entry_of(before) {
        return;
    }
    let origin = match after.visit.origin {
        _ if after.visit.number == before.visit.number => "",
        Origin::Link => "link",
        Origin::History => "history",
        Origin::BadLink => "bad link",
        Origin::Chosen => "chosen",
        Origin::Made => "made",
    };
    let json = serde_json::to_string(&after.entry()).expect("an entry has only string keys");
    match &after.file {
        Some(file) => keeping::keep(&json, origin, &file.name, Some(&file.blob), &file.preview),
        None => keeping::keep(&json, origin, "", None, ""),
    }
}
