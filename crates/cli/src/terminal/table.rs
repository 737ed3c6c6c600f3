//! Aligned columns for a person to read.

use basecheck_engine::{LayoutSummary, with_commas};
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

/// A control character in a person's text must not steer the terminal.
pub fn harmless(text: &str) -> String {
    text.replace(char::is_control, "\u{FFFD}")
}

/// Prints rows in columns. `alignment` has an `l` or an `r` for each.
pub fn columns(output: &mut dyn Write, alignment: &str, rows: &[Vec<String>]) -> io::Result<()> {
    let width_of = |column: usize| {
        let cells = rows.iter().filter_map(|row| row.get(column));
        cells.map(|cell| cell.width()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..alignment.len()).map(width_of).collect();
    for row in rows {
        let mut line = String::new();
        for ((cell, &width), side) in row.iter().zip(&widths).zip(alignment.chars()) {
            let (gap, cell) = (" ".repeat(width - cell.width()), harmless(cell));
            line += &if side == 'r' { format!("{gap}{cell}  ") } else { format!("{cell}{gap}  ") };
        }
        writeln!(output, "{}", line.trim_end())?;
    }
    Ok(())
}

/// Prints the name of the notation that a source was read in.
pub fn reading(output: &mut dyn Write, read_as: &str) -> io::Result<()> {
    writeln!(output, "read as {read_as}")
}

/// Prints named counts, and a blank line after them.
pub fn figures(output: &mut dyn Write, figures: &[(&str, usize)]) -> io::Result<()> {
    let row = |&(name, count): &(&str, usize)| vec![name.to_owned(), with_commas(count)];
    columns(output, "lr", &figures.iter().map(row).collect::<Vec<_>>())?;
    writeln!(output)
}

/// Prints each layout with its size and its arrays.
pub fn layouts(output: &mut dyn Write, layouts: &[LayoutSummary]) -> io::Result<()> {
    let mut rows = vec![["layout", "bytes", "arrays (cells × bytes)"].map(String::from).to_vec()];
    for layout in layouts {
        let arrays =
            layout.arrays.iter().map(|it| format!("{} {}×{}", it.name, it.length, it.width));
        let mut arrays = arrays.collect::<Vec<_>>().join(", ");
        if let Some(stored_as) = &layout.stored_as {
            arrays = format!("fell back on {stored_as}: {arrays}");
        }
        rows.push(vec![layout.name.clone(), with_commas(layout.bytes), arrays]);
    }
    columns(output, "lrl", &rows)
}
