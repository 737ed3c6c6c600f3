//! Whole matches of patterns that count: sets beside the paper's VM, and beside a Pike VM that
//! runs the same pattern with no counters.

use basecheck_bench::median_seconds;
use basecheck_core::counting::{Constraint, Engine, Matcher};
use basecheck_core::{Limits, regex, with_commas};
use regex_automata::nfa::thompson::pikevm::PikeVM;
use std::hint::black_box;

const ROUNDS: usize = 5;

struct Case {
    pattern: &'static str,
    formula: &'static str,
    /// The pattern without its counters.
    plain: &'static str,
}

fn main() {
    println!("## Counting\n");
    println!(
        "Whole matches, from reading the pattern and the formula to the answer, as the median of \
         {ROUNDS} rounds.\nThe peer is \
         regex-automata's Pike VM on the same pattern with no counters, which is an easier question."
    );

    let abc = Case { pattern: "(a{x})*(b{y})*(c{z})*", formula: "x = y = z", plain: "a*b*c*" };
    abc.table("aⁿbⁿcⁿ", &[1_000, 10_000, 100_000], |n| {
        ["a", "b", "c"].map(|it| it.repeat(n)).concat()
    });

    let ambiguous = Case { pattern: "(a{x}|a{y})*b", formula: "x = y", plain: "(a|a)*b" };
    ambiguous.table("aⁿ", &[10, 20, 100, 1_000], |n| "a".repeat(n));

    let looping =
        Case { pattern: "(a|{x}{y}*)*", formula: "x = 3 and y = 1000000", plain: "(a|)*" };
    looping.table("aⁿ", &[1_000, 100_000], |n| "a".repeat(n));
}

impl Case {
    fn table(&self, input_name: &str, sizes: &[usize], input: impl Fn(usize) -> String) {
        println!("\n`{}` where `{}`, on {input_name}:\n", self.pattern, self.formula);
        println!("| n | sets, ms | sets, ns a character | VM, ms | VM ÷ sets | sets ÷ peer |");
        println!("|--:|--:|--:|--:|--:|--:|");
        for &n in sizes {
            let text = input(n);
            let answers = [Engine::Sets, Engine::Vm].map(|engine| self.answer(engine, &text));
            let [Some(answer), on_vm] = answers else { panic!("sets must have an answer") };
            assert!(on_vm.is_none_or(|other| other == answer));
            let seconds = median_seconds(
                ROUNDS,
                &mut [
                    &mut || _ = black_box(self.answer(Engine::Sets, &text)),
                    &mut || _ = black_box(on_vm.and_then(|_| self.answer(Engine::Vm, &text))),
                    &mut || _ = black_box(self.peer(&text)),
                ],
            );
            let (sets, vm, peer) = (seconds[0], seconds[1], seconds[2]);
            let vm_columns = match on_vm {
                Some(_) => format!("{:.3} | {:.2}", vm * 1e3, vm / sets),
                None => "no answer | –".to_owned(),
            };
            let each = with_commas((sets * 1e9) as usize / text.len());
            println!(
                "| {} | {:.3} | {each} | {vm_columns} | {:.2} |",
                with_commas(n),
                sets * 1e3,
                sets / peer
            );
        }
    }

    fn answer(&self, engine: Engine, text: &str) -> Option<bool> {
        let options = regex::Options::default().with_counters();
        let ast = regex::parse(self.pattern, &options).expect("a valid pattern");
        let constraint = Constraint::new(self.formula, ast.counters()).expect("a valid formula");
        let mut matcher =
            Matcher::new(ast, constraint, &Limits::default()).expect("a small pattern");
        matcher.whole(engine, text.as_bytes(), &mut engine.budget(text.len())).ok()
    }

    fn peer(&self, text: &str) -> bool {
        let vm = PikeVM::new(&format!(r"\A(?:{})\z", self.plain)).expect("a valid pattern");
        vm.is_match(&mut vm.create_cache(), text)
    }
}
