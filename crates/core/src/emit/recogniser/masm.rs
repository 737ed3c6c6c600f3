//! A recogniser in 64-bit MASM, with the names and the numbering of figure 12 of the thesis.

use super::Recogniser;
use std::fmt::Write;
use std::iter::{once, repeat_n};

/// MASM takes only short lines with few items.
const ITEMS_ON_A_LINE: usize = 24;

pub(super) fn write(recogniser: &Recogniser) -> String {
    let groups = recogniser.dictionary.groups().count();
    let mut source = format!("; {}\n", recogniser.summary());
    let _ = write!(source, "; start state - 1, kill state - 0\n\ngroups = {groups}\n\n.data\n");
    for array in recogniser.packed.arrays() {
        let cells = (0..array.len()).map(|at| array.get(at));
        // The kill state comes first, so every other state is one higher than in the arrays.
        match array.name() {
            "group" => numbers(&mut source, "char_n", array.width(), cells),
            "page" => numbers(&mut source, "char_p", 2, cells),
            "accept" => numbers(&mut source, "state_f", array.width(), once(0).chain(cells)),
            "total" => numbers(&mut source, "total_w", 4, once(0).chain(cells)),
            _ => {
                let targets = cells.map(|to| if to == 0 { 0 } else { to + 1 });
                let mut cells = repeat_n(0, groups).chain(targets).peekable();
                let mut name = "state_t";
                while cells.peek().is_some() {
                    numbers(&mut source, name, 4, cells.by_ref().take(groups));
                    name = "";
                }
            }
        }
    }
    values(&mut source, recogniser);

    let mut template = recogniser.template();
    for (marker, name) in [("char_n", "group"), ("state_f", "accept")] {
        let load = match recogniser.packed.array(name).map(|array| array.width()) {
            Some(1) => "movzx   eax, byte ptr [r11+rax]",
            Some(2) => "movzx   eax, word ptr [r11+rax*2]",
            _ => "mov     eax, dword ptr [r11+rax*4]",
        };
        template.set(marker, load);
    }
    source + &template.fill(include_str!("lookup.asm.in"))
}

fn values(source: &mut String, recogniser: &Recogniser) {
    for (index, attribute) in recogniser.attributes().enumerate() {
        let bytes = attribute.unwrap_or("").as_bytes();
        let plain = |byte: &u8| matches!(byte, b' '..=b'~') && *byte != b'\'';
        let mut items = Vec::new();
        for run in bytes.chunk_by(|a, b| plain(a) && plain(b)).flat_map(|run| run.chunks(12)) {
            let text = String::from_utf8_lossy(run);
            items.push(if plain(&run[0]) { format!("'{text}'") } else { run[0].to_string() });
        }
        data(source, &format!("v{index}"), "db", items.into_iter().chain(["0".to_owned()]));
        let _ = writeln!(source, "v{index}_l = {}", bytes.len());
    }
    let words = 0..recogniser.dictionary.list().words().len();
    data(source, "value", "dq", words.clone().map(|index| format!("v{index}")));
    data(source, "value_l", "dd", words.map(|index| format!("v{index}_l")));
}

/// Writes numbers, with `dup` for long runs of zeros.
fn numbers(source: &mut String, name: &str, width: usize, values: impl Iterator<Item = usize>) {
    let values: Vec<usize> = values.collect();
    let item = |run: &[usize]| match run {
        [value] => value.to_string(),
        [_, _] => "0,0".to_owned(),
        _ => format!("{} dup(0)", run.len()),
    };
    let directive = ["db", "dw", "dd"][width / 2];
    data(source, name, directive, values.chunk_by(|a, b| (*a, *b) == (0, 0)).map(item));
}

fn data(source: &mut String, mut name: &str, directive: &str, items: impl Iterator<Item = String>) {
    for line in items.collect::<Vec<_>>().chunks(ITEMS_ON_A_LINE) {
        let _ = writeln!(source, "{name:7} {directive} {}", line.join(","));
        name = "";
    }
}
