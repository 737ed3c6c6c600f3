//! The nested page's examples.

use crate::form::Example;
use crate::{Document, Page};

pub(super) fn examples() -> Vec<Example> {
    macro_rules! sample {
        ($name:literal) => {
            include_str!(concat!("../../../samples/nested/", $name))
        };
    }
    let automata = [
        (
            "Brackets",
            "One state, and a stack that moves only on brackets.",
            sample!("brackets.vpa"),
            "a(b[c]([d]))[e]",
        ),
        (
            "XML-like tags",
            "Tags are calls and returns, and an action counts the items.",
            sample!("tags.vpa"),
            "<ul><li>a<b>c</b></li><li><ul><li>d</li></ul></li></ul>",
        ),
        (
            "JSON's nesting",
            "A call pushes the state to come back to.",
            sample!("json.vpa"),
            "{a: [1, {b: 2}, []], c: 3}",
        ),
    ];
    let programs = [
        ("A Maser program", "Three automata hand control along.", sample!("program.maser")),
        (
            "A BLOCK with no END",
            "The stack knows where the block opened.",
            sample!("unclosed.maser"),
        ),
        ("Maser 1: empty", "Braces with nothing in them.", "nop\n{}\nret\n"),
        (
            "Maser 2: block",
            "A block with local names.",
            "{\n  BLOCK\n    LOCAL a, b\n    EXIT\n  END\n}\n",
        ),
        (
            "Maser 3: condition",
            "A block that runs if a condition holds.",
            "{\n  BLOCK n > 0\n    PRINT n\n  END\n}\n",
        ),
        (
            "Maser 4: loop, tested first",
            "A condition, then END LOOP.",
            "{\n  BLOCK n > 0\n    n = n - 1\n  END LOOP\n}\n",
        ),
        (
            "Maser 5: loop, tested last",
            "END LOOP, then a condition.",
            "{\n  BLOCK\n    n = n + 1\n  END LOOP n < 9\n}\n",
        ),
        (
            "Maser 6: over an array",
            "BLOCK ENUM and an array.",
            "{\n  BLOCK ENUM (2, 3, 5)\n    n = n + 1\n  END\n}\n",
        ),
        (
            "Maser 7: function",
            "A named block with parameters and a result.",
            "{\n  add -> BLOCK PARAMS a, b\n    LOCAL c\n    c = a + b\n  END c\n}\n",
        ),
        (
            "Maser 8: array of blocks",
            "Blocks in brackets, with commas between them.",
            "{\n  steps = (\n    BLOCK PARAMS a END a,\n    BLOCK EXIT END\n  )\n}\n",
        ),
        (
            "Maser 9: cases",
            "A block for each key, and a default.",
            "{\n  cases = (\n    1 -> BLOCK END,\n    2 -> BLOCK PARAMS a END a,\n    BLOCK EXIT END\n  )\n}\n",
        ),
    ];
    let example = |title, blurb, source: &str| Example {
        title,
        blurb,
        document: Document::new(Page::Nested, source),
    };
    let mut examples = Vec::new();
    for (title, blurb, source, input) in automata {
        examples.push(Example {
            title,
            blurb,
            document: Document::new(Page::Nested, source).with_input(input),
        });
    }
    examples.push(example(
        "A regex parser's stack",
        "Each bracket sets a half-read group aside.",
        "a|(b*|c(e|f)+)d",
    ));
    examples.extend(programs.map(|(title, blurb, source)| example(title, blurb, source)));
    examples
}
