//! Visibly pushdown automata and Maser.

use crate::{Outcome, steps_of};
use basecheck_core::nested::maser::{Checker, Fault, FaultKind};
use basecheck_core::nested::{self, ErrorKind, Kind, Reason, Vpa};
use basecheck_core::table::Array;
use basecheck_core::table::packer::PackStep;
use basecheck_core::{Limits, Silent};

pub const BRACKETS: &str = "start: q\naccept: q\nq ( -> q push round\nq ) pop round -> q\n";

#[test]
fn brackets_are_checked() -> Outcome {
    let vpa = Vpa::read(BRACKETS, &Limits::default()).unwrap();
    assert_eq!((vpa.states()[0].name.as_str(), vpa.stack_symbols()[0].as_str()), ("q", "round"));
    assert_eq!(steps_of(|it| assert!(vpa.check("(())", it).unwrap().is_none())).len(), 4);
    let rejection = vpa.check("())", &mut Silent)?.unwrap();
    assert_eq!((rejection.reason, rejection.span), (Reason::Unopened, 2..3));
    let errors = Vpa::read("start: q\nq ) pop x -> q\n", &Limits::default()).unwrap_err();
    assert_eq!(errors[0].kind, ErrorKind::NeverPushed("x".to_owned()));
    Ok(())
}

#[test]
fn a_table_of_calls_is_read_by_hand() {
    let vpa = Vpa::read(BRACKETS, &Limits::default()).unwrap();
    let open = vpa.symbols().iter().position(|it| it.kind == Kind::Call).unwrap();
    let table: &nested::Table = vpa.table(Kind::Call);
    let [base, next, check, push]: [&Array; 4] =
        [&table.base, &table.next, &table.check, &table.push];
    let cell = table.cell(vpa.start(), vpa.column(open, None)).unwrap();
    assert_eq!(cell, base.get(0) + vpa.column(open, None));
    assert_eq!([next.get(cell), check.get(cell), push.get(cell)], [0, 0, 0]);
    let steps = steps_of(|it| vpa.observe_packing(Kind::Call, it));
    assert!(matches!(steps[..], [PackStep::Settled { row: 0, base: 0, .. }]));
}

#[test]
fn maser_blocks_are_checked() -> Outcome {
    let checker = Checker::new();
    assert!(checker.check("{ BLOCK END }", &mut Silent)?.faults.is_empty());
    let faults: Vec<Fault> = checker.check("{ END }", &mut Silent)?.faults;
    assert_eq!((&faults[0].kind, faults[0].span.clone()), (&FaultKind::EndWithoutBlock, 2..5));
    use basecheck_core::nested::maser::FaultKind::*;
    assert_eq!(BlockWithoutEnd.name(), "block-without-end");
    Ok(())
}
