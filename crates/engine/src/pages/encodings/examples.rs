//! The page's examples.

use crate::form::Example;
use crate::{Document, Page, keys};

const PROSE: &str = "表計算ソフトで東京と京都の人口を比べ、結果を表示する。\n\
                     正規表現は文字列の中から形の合う部分を探す。\n";

pub(super) fn examples() -> Vec<Example> {
    let search = |source, encoding, input| {
        Document::new(Page::Encodings, source)
            .with_option(keys::ENCODING, encoding)
            .with_input(input)
    };
    let whole = |source, input| search(source, "EUC-JP", input).with_option(keys::WHOLE, "on");
    vec![
        Example::new(
            "A backslash in 表示",
            "In Shift_JIS the second byte of 表 and of ソ is a backslash.",
            search(r"\\", "Shift_JIS", r"C:\表示\ソフト"),
        ),
        Example::new(
            "海 in ここ",
            "In EUC-JP the tail of one character and the head of the next look like a third.",
            search("海", "EUC-JP", "ここから海が見える"),
        ),
        Example::new(
            "Runs of kanji",
            "A set of 100,000 characters needs two states, as nothing lists it.",
            search(r"\p{Han}+", "Shift_JIS", PROSE).with_stage("run"),
        ),
        Example::new(
            "The subset construction",
            "Hasegawa's figure 2: an NFA of 4 states gives {0}, {1}, {1, 2} and {0, 3}.",
            whole("([ab]c)*ac", "bcacac").with_stage("dfa"),
        ),
        Example::new(
            "A state for each subset",
            "Hasegawa's figure 3: testing あ against both sets picks {1, 2} at run time.",
            whole("(.a|[あ-お]b)", "あa").with_stage("dfa"),
        ),
        Example::new(
            "States made as it runs",
            "Hasegawa's figure 5: あa and いa are accepted through different states.",
            whole("(.a|あb)", "あa").with_stage("run"),
        ),
        Example::new(
            "Few states of many",
            "The full DFA has thousands of states, and a short text needs a handful.",
            whole("[あい]*あ[あい]{12}", "いあいあああいいあいあいいい").with_stage("run"),
        ),
        Example::new(
            "Ranges as UTF-8 bytes",
            "Today's method spells the kana out as bytes, and packs them like any DFA.",
            search("[ぁ-んァ-ヶー]+", "UTF-8", PROSE).with_stage("minimal"),
        ),
    ]
}
