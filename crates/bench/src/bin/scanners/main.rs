//! Our scanners beside flex, re2c, logos and regex-automata. Prints the section "Scanners".
//!
//! `scanners speed`, `building`, `linearity` or `browser` prints that part alone.

mod automata;
mod browser;
mod building;
mod compiled;
mod derived;
mod inputs;
mod linearity;
mod speed;
mod subject;

use subject::Subject;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

const INPUT_BYTES: usize = 10_000_000;

/// Folds a token into a digest. The C and JavaScript peers do the same.
#[inline(always)]
fn digest(so_far: u64, rule: u32, end: usize) -> u64 {
    so_far.rotate_left(5).wrapping_add((end as u64) << 8 | u64::from(rule))
}

fn subjects() -> Result<[Subject; 3]> {
    macro_rules! sample {
        ($file:literal) => {
            include_str!(concat!("../../../../engine/samples/lexer/", $file))
        };
    }
    let headers = basecheck_bench::c_headers(INPUT_BYTES)?;
    let mut writer = inputs::Writer::new(&headers);
    let (json, sql) = (writer.json(INPUT_BYTES), writer.sql(INPUT_BYTES));
    Ok([
        Subject::new("C", sample!("c11.l"), headers)?,
        Subject::new("JSON", sample!("json.l"), json)?,
        Subject::new("SQL", sample!("sql.l"), sql)?,
    ])
}

fn main() -> Result {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [flag, file] = &arguments[..]
        && flag == building::FLAG
    {
        return building::build_once(file);
    }
    let wanted = |part: &str| arguments.is_empty() || arguments.iter().any(|it| it == part);
    let subjects = subjects()?;
    println!("## Scanners");
    if wanted("speed") {
        speed::report(&subjects)?;
    }
    if wanted("browser") {
        browser::report(&subjects)?;
    }
    if wanted("building") {
        building::report(&subjects)?;
    }
    if wanted("linearity") {
        linearity::report(&subjects[0])?;
    }
    Ok(())
}

/// Prints a Markdown table whose first `text_columns` are set to the left.
fn print_table(headings: &[&str], text_columns: usize, rows: &[Vec<String>]) {
    let alignment = |column| if column < text_columns { "---|" } else { "--:|" };
    println!("\n| {} |", headings.join(" | "));
    println!("|{}", (0..headings.len()).map(alignment).collect::<String>());
    rows.iter().for_each(|row| println!("| {} |", row.join(" | ")));
}
