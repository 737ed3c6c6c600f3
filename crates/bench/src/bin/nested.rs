//! The Maser checker's time as programs grow.

use basecheck_bench::median_seconds;
use basecheck_core::nested::maser::Checker;
use basecheck_core::{Silent, with_commas};
use std::error::Error;

const SIZES: [usize; 4] = [1_000, 10_000, 100_000, 1_000_000];

/// Makes a program of so many blocks.
type Shape = fn(usize) -> String;

fn main() -> Result<(), Box<dyn Error>> {
    let shapes: [(&str, Shape); 3] = [
        ("nested", |blocks| format!("{{{}{}}}", "BLOCK ".repeat(blocks), "END ".repeat(blocks))),
        ("nested, one `END` short", |blocks| {
            format!("{{{}{}}}", "BLOCK ".repeat(blocks), "END ".repeat(blocks - 1))
        }),
        ("side by side, in assembly", |blocks| {
            "nop\n{ BLOCK n > 0 n = f(n) - 1 END LOOP }\n".repeat(blocks)
        }),
    ];
    println!("## Nested languages\n");
    println!(
        "The Maser checker's three automata, in nanoseconds a block. Time is linear if a row is \
         flat.\n"
    );
    println!("| blocks | {} | last against first |", SIZES.map(with_commas).join(" | "));
    println!("|---|{}", "--:|".repeat(SIZES.len() + 1));
    let checker = &Checker::new();
    let most = SIZES[SIZES.len() - 1];
    for (name, shape) in shapes {
        // Smaller programs are checked more often, so that every sample does the same work.
        let mut runs = SIZES.map(|blocks| {
            let (program, faults) = (shape(blocks), usize::from(name.contains("short")));
            move || {
                for _ in 0..most / blocks {
                    let checked = checker.check(&program, &mut Silent);
                    assert_eq!(checked.map(|it| it.faults.len()), Ok(faults));
                }
            }
        });
        let times = median_seconds(5, &mut runs.each_mut().map(|run| run as _));
        let each: Vec<String> =
            times.iter().map(|it| format!("{:.0}", it * 1e9 / most as f64)).collect();
        println!("| {name} | {} | {:.2} |", each.join(" | "), times[times.len() - 1] / times[0]);
    }
    Ok(())
}
