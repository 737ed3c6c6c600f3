//! A recogniser in 64-bit MASM, with the names and the numbering of figure 12 of the thesis.

use crate::emit::template::{Template, Values, template};
use crate::pack::{Array, ArrayId};
use crate::words::{Dictionary, Packed};
use std::iter::{once, repeat_n};

pub(super) const DATA: Template = template!("asm": "data");

/// MASM takes only short lines with few items.
const ITEMS_ON_A_LINE: usize = 24;
const LONGEST_STRING: usize = 12;

/// The widths of MASM's `dw` and `dd`, in bytes.
const WORD: usize = 2;
const DOUBLE_WORD: usize = 4;

/// Adds the data segment, and the instructions that depend on the widths in it.
pub(super) fn add_data(values: &mut Values, dictionary: &Dictionary, packed: &Packed) {
    values.list_of("arrays", "array", arrays(packed, dictionary.groups().count()));
    values.set("load_group", load(&packed.image()[ArrayId::Group]));
    values.set("load_accept", load(&packed.image()[ArrayId::Accept]));

    let attributes = super::attributes(dictionary.list()).enumerate();
    values.list("attributes", attributes.map(|(index, text)| attribute(index, text.unwrap_or(""))));
    let words = 0..dictionary.list().words().len();
    let addresses: Vec<String> = words.clone().map(|index| format!("v{index}")).collect();
    let lengths: Vec<String> = words.map(|index| format!("v{index}_l")).collect();
    let arrays = [data("value", "dq", &addresses), data("value_l", "dd", &lengths)];
    values.list_of("attribute_arrays", "array", arrays.into_iter().filter(|it| !it.is_empty()));
}

/// The kill state comes first, so every other state is one higher than in `packed`.
fn arrays(packed: &Packed, groups: usize) -> Vec<String> {
    let mut arrays = Vec::new();
    for array in packed.image().arrays() {
        let cells = array.values();
        match array.id() {
            ArrayId::Group => arrays.push(numbers("char_n", array.width(), cells)),
            ArrayId::Page => arrays.push(numbers("char_p", WORD, cells)),
            ArrayId::Accept => arrays.push(numbers("state_f", array.width(), once(0).chain(cells))),
            ArrayId::Total => arrays.push(numbers("total_w", DOUBLE_WORD, once(0).chain(cells))),
            _ => {
                arrays.push(numbers("state_t", DOUBLE_WORD, repeat_n(0, groups)));
                let mut targets = cells.map(|to| if to == 0 { 0 } else { to + 1 }).peekable();
                while targets.peek().is_some() {
                    arrays.push(numbers("", DOUBLE_WORD, targets.by_ref().take(groups)));
                }
            }
        }
    }
    arrays
}

/// The instruction that loads cell `rax` of an array at `r11`.
fn load(array: &Array) -> &'static str {
    match array.width() {
        1 => "movzx   eax, byte ptr [r11+rax]",
        WORD => "movzx   eax, word ptr [r11+rax*2]",
        _ => "mov     eax, dword ptr [r11+rax*4]",
    }
}

/// An attribute's bytes: printable ones in quotes, the others as numbers, and a 0 at the end.
fn attribute(index: usize, text: &str) -> Values {
    let is_plain = |byte: &u8| matches!(byte, b' '..=b'~') && *byte != b'\'';
    let mut items = Vec::new();
    for run in text.as_bytes().chunk_by(|a, b| is_plain(a) && is_plain(b)) {
        if is_plain(&run[0]) {
            let pieces = run.chunks(LONGEST_STRING).map(String::from_utf8_lossy);
            items.extend(pieces.map(|piece| format!("'{piece}'")));
        } else {
            items.push(run[0].to_string());
        }
    }
    items.push("0".to_owned());

    let mut values = Values::default();
    values.set("index", index);
    values.set("length", text.len());
    values.set("data", data(&format!("v{index}"), "db", &items));
    values
}

/// Numbers of `width` bytes, with `dup` for long runs of zeros.
fn numbers(label: &str, width: usize, cells: impl Iterator<Item = usize>) -> String {
    let cells: Vec<usize> = cells.collect();
    let item = |run: &[usize]| match run {
        [cell] => cell.to_string(),
        [_, _] => "0,0".to_owned(),
        _ => format!("{} dup(0)", run.len()),
    };
    let items: Vec<String> = cells.chunk_by(|&a, &b| a == 0 && b == 0).map(item).collect();
    let directive = match width {
        1 => "db",
        WORD => "dw",
        _ => "dd",
    };
    data(label, directive, &items)
}

fn data(label: &str, directive: &str, items: &[String]) -> String {
    DATA.fragment(&data_values(label, directive, items))
}

pub(super) fn data_values(label: &str, directive: &str, items: &[String]) -> Values {
    let line = |(index, items): (usize, &[String])| {
        let mut line = Values::default();
        line.set("label", format!("{:7}", if index == 0 { label } else { "" }));
        line.set("items", items.join(","));
        line
    };
    let mut values = Values::default();
    values.set("directive", directive);
    values.list("lines", items.chunks(ITEMS_ON_A_LINE).enumerate().map(line));
    values
}
