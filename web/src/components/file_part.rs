//! The part of an opened file that its editor holds, and the way to the other parts.

use super::size_text;
use crate::browser::files;
use crate::state::{Action, InputFile, Store, send};
use basecheck_engine::with_commas;
use js_sys::Uint8Array;
use std::ops::Range;
use wasm_bindgen_futures::JsFuture;
use web_sys::Blob;
use yew::prelude::*;

/// A larger file is shown a part at a time.
const PART_BYTES: usize = 256 * 1024;
/// The most bytes of UTF-8 that follow a character's first.
const MOST_CONTINUATION_BYTES: usize = 3;

#[derive(Clone, PartialEq)]
pub struct Part {
    /// Its place in the file.
    pub bytes: Range<usize>,
    /// With each byte at the offset that it has in the part.
    pub text: AttrValue,
    file_size: usize,
}

impl Part {
    /// Whether it holds the byte at `offset`, or that is the end of both it and the file.
    pub fn holds(&self, offset: usize) -> bool {
        self.bytes.contains(&offset)
            || (self.bytes.end == self.file_size && offset >= self.file_size)
    }

    /// The start of the part that has `offset` in its middle.
    pub fn start_around(&self, offset: usize) -> usize {
        offset.saturating_sub(PART_BYTES / 2).min(self.file_size.saturating_sub(PART_BYTES))
    }
}

/// The part that has been read, and a callback that reads the part from another offset.
#[hook]
pub fn use_part(file: Option<&InputFile>) -> (Option<Part>, Callback<usize>) {
    let blob = file.map(|file| file.blob.clone());
    let last_read = use_state(|| None::<(Blob, Part)>);
    let set_last_read = last_read.setter();
    let read_from = use_callback(blob.clone(), move |start: usize, blob| {
        let (Some(blob), set_last_read) = (blob.clone(), set_last_read.clone()) else { return };
        yew::platform::spawn_local(async move {
            if let Some(part) = read(&blob, start).await {
                set_last_read.set(Some((blob, part)));
            }
        });
    });
    use_effect_with(read_from.clone(), |read_from| read_from.emit(0));

    let part = file.map(|file| match &*last_read {
        Some((blob, part)) if *blob == file.blob => part.clone(),
        _ => Part {
            bytes: 0..file.preview.len(),
            text: file.preview.clone(),
            file_size: file.blob.size() as usize,
        },
    });
    (part, read_from)
}

/// A part starts and ends between characters.
async fn read(blob: &Blob, start: usize) -> Option<Part> {
    let end = start + PART_BYTES + MOST_CONTINUATION_BYTES;
    let slice = blob.slice_with_f64_and_f64(start as f64, end as f64).ok()?;
    let bytes = Uint8Array::new(&JsFuture::from(slice.array_buffer()).await.ok()?).to_vec();
    let next_boundary = |at: usize| {
        let rest = bytes[at..].iter().take(MOST_CONTINUATION_BYTES);
        at + rest.take_while(|&&byte| byte >> 6 == 0b10).count()
    };
    let from = if start == 0 { 0 } else { next_boundary(0) };
    let to = next_boundary(PART_BYTES.min(bytes.len()));
    let text = files::preview(&bytes[from..to]).into();
    Some(Part { bytes: start + from..start + to, text, file_size: blob.size() as usize })
}

/// The file's name and size, and which part of it is shown.
pub fn file_lines(store: &Store, name: &str, part: &Part, read_from: &Callback<usize>) -> Html {
    let Range { start, end } = part.bytes;
    let earlier = read_from.reform(move |_| start.saturating_sub(PART_BYTES));
    let later = read_from.reform(move |_| end);
    html! {
        <>
            <p class="aside file">
                <span>{ format!("{name}, {}", size_text(part.file_size as f64)) }</span>
                <button class="link" onclick={send(store, Action::SetFile(None))}>{ "Close the file" }</button>
            </p>
            if part.file_size > PART_BYTES {
                <p class="aside file file-part">
                    <span>{ format!("Showing bytes {} to {}", with_commas(start), with_commas(end)) }</span>
                    <button class="link" disabled={start == 0} onclick={earlier}>{ "Earlier" }</button>
                    <button class="link" disabled={end == part.file_size} onclick={later}>{ "Later" }</button>
                </p>
            }
        </>
    }
}
