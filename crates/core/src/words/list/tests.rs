use super::*;
use fastrand::Rng;

/// Each word, with its attribute after `=`.
fn entries(list: &WordList) -> String {
    let entry = |(index, word): (usize, &str)| match list.attribute(index + 1) {
        Some(attribute) => format!("{word}={attribute}"),
        None => word.to_owned(),
    };
    list.words().enumerate().map(entry).collect::<Vec<_>>().join("|")
}

fn guessed(source: &str) -> WordList {
    WordList::read_as(source, None).unwrap_or_else(|errors| panic!("{source:?}: {errors:?}"))
}

fn assert_reads(source: &str, format: Format, expected: &str) {
    let list = guessed(source);
    let found = (list.format(), entries(&list), list.warnings());
    assert_eq!(found, (format, expected.to_owned(), &[][..]), "{source:?}");
}

fn mended(source: &str, kind: ListWarning) -> String {
    let list = guessed(source);
    let [warning] = list.warnings() else { panic!("{source:?}: {:?}", list.warnings()) };
    assert_eq!(warning.kind, kind);
    let mut text = source.to_owned();
    for (span, replacement) in warning.mend.as_ref().unwrap().edits.iter().rev() {
        text.replace_range(span.clone(), replacement);
    }
    text
}

#[test]
fn a_spreadsheet_is_read_however_it_was_saved() {
    for source in [
        "fig,3\nyew,12\n",
        "fig;3\r\nyew;12",
        "Word,Count\nfig,3\n,\nyew,12\n",
        "Baum;Anzahl\n\"fig\";\"3\"\n\"yew\";\"12\"\n",
        "Trees of the park,,\n,,\ntree,seen,where\nfig,3,\"north, east\"\nyew,12,south\n",
        "sep=;\nCounted in May, by us\nterm; value\nfig; 3\nyew; 12\n",
        "rank,word,count\n1,fig,3\n2,yew,12\n",
        ",tree,count\n0,fig,3\n1,yew,12\n",
        "3,fig\n12,yew\n",
        "```csv\nword,count\nfig,3\nyew,12\n```",
        "word\tcount\nfig\t3\nyew\t12\n",
    ] {
        assert_reads(source, Format::Csv, "fig=3|yew=12");
    }
    assert_reads("\"fig\"\n\"yew\"\n", Format::Csv, "fig|yew");
    assert_reads("fig;0,5\nyew;1,5\n", Format::Csv, "fig=0,5|yew=1,5");
    assert_reads("word,note\n\"a, \"\"é\"\"\",\"x\ny\"\nb,\n", Format::Csv, "a, \"é\"=x y|b");
}

#[test]
fn counts_stand_on_either_side() {
    for source in [
        "yew 12\nash 5\nfig 3",
        "   12 yew\n    5 ash\n    3 fig\n",
        "word count\nfig 3\nyew 12\nash 5",
    ] {
        assert_reads(source, Format::Counts, "ash=5|fig=3|yew=12");
    }
}

#[test]
fn hunspells_flags_and_comments_are_dropped() {
    let source = "5\n\tA comment\nrun/SG\nrun/M\tpo:noun\nkm\\/h\nad hoc po:adj\n";
    assert_reads(source, Format::Hunspell, "ad hoc|km/h|run");
}

#[test]
fn phrases_stay_whole() {
    for source in [
        "Lyon, France\nTurin, Italy",
        "Saturn 1\nSaturn 5\nVostok 1",
        "1,000\n2,500",
        ",\n;\n\"\nif",
        "1\n1/2\n3/4",
        "7\nand/or\nbut\nnor",
        "ice cream\nwell, well\nyes",
        "word\nwork",
    ] {
        let mut lines: Vec<&str> = source.lines().collect();
        lines.sort_unstable();
        assert_reads(source, Format::Plain, &lines.join("|"));
    }
    assert_reads("word\tWORD\nbyte\tBYTE", Format::Plain, "byte=BYTE|word=WORD");
    assert_reads("1\tone\n2\ttwo", Format::Plain, "1=one|2=two");
    assert_reads("a\tx,y\nb\ty,z", Format::Plain, "a=x,y|b=y,z");
}

#[test]
fn a_doubtful_list_stays_plain_and_the_other_format_is_offered() {
    for (source, format, expected) in [
        ("Route 66\nArea 51\nCatch 22", Format::Counts, "Area=51|Catch=22|Route=66"),
        ("May 4, 1970\nJune 6, 1944", Format::Csv, "June 6=1944|May 4=1970"),
        ("2\nfig\nyew", Format::Hunspell, "fig|yew"),
    ] {
        let list = guessed(source);
        assert_eq!(
            (list.format(), &list.warnings()[0].kind),
            (Format::Plain, &ListWarning::MayBe(format))
        );
        assert_eq!(entries(&WordList::read_as(source, Some(format)).unwrap()), expected);
        assert_eq!(WordList::read(source).unwrap().warnings(), []);
    }
}

#[test]
fn each_mend_gives_the_words_that_were_meant() {
    use ListWarning::*;
    for (source, kind, format, expected) in [
        ("fig, yew, ash\n", OneLine, Format::Plain, "ash|fig|yew"),
        ("fig,\nyew,\nash\n", TrailingCommas, Format::Plain, "ash|fig|yew"),
        ("Our trees\n\nfig\nyew\n", OddLine("looks like a title"), Format::Plain, "fig|yew"),
        ("tree,arbre\nyew,if\n", NoHeader, Format::Csv, "yew=if"),
        ("fig,3\nyew,2\nTotal,5", OddLine("looks like a total"), Format::Csv, "fig=3|yew=2"),
        ("Our trees\nfig,3\nyew,2\n", OddLine("has one field"), Format::Csv, "fig=3|yew=2"),
        ("Our trees\na 3\nb 2\nc 1\n", OddLine("has no count"), Format::Counts, "a=3|b=2|c=1"),
        ("café\ncafe\u{301}\nか\u{3099}", MixedAccents, Format::Plain, "café|が"),
    ] {
        assert_reads(&mended(source, kind), format, expected);
    }
}

#[test]
fn accents_of_one_kind_get_no_warning() {
    for source in ["cafe\u{301}\nthe\u{301}", "café\nthé", "край\nдо\u{301}ма"] {
        assert_eq!(guessed(source).warnings(), [], "{source}");
    }
}

#[test]
fn what_a_spreadsheet_loses_is_said() {
    let source = "word,count\nrun,3\n,7\nrun,2\n";
    let list = guessed(source);
    let found: Vec<_> = list.warnings().iter().map(|it| (it.kind.clone(), it.span.start)).collect();
    assert_eq!(entries(&list), "run=3");
    assert_eq!(
        found,
        [(ListWarning::RowWithoutWord(1), 17), (ListWarning::OtherAttributes(1), 20)]
    );
    let errors = WordList::read_as("word,count\n\"a,1\n\"b\",2\n", Some(Format::Csv)).unwrap_err();
    assert_eq!((&errors[0].kind, errors[0].span.clone()), (&ListError::UnclosedQuote, 11..12));
}

#[test]
fn any_text_is_read_or_gets_errors_inside_it() {
    let rng = &mut Rng::with_seed(16);
    let pieces = [
        ",", ";", "\t", "\n", "\n", "\r", "\"", "\"\"", " ", "\u{A0}", "word", "é", "e\u{301}",
        "3", "/", "\\/",
    ];
    for _ in 0..4_000 {
        let source: String = (0..rng.u8(..16)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        for format in Format::ALL.iter().copied().map(Some).chain([None]) {
            let spans: Vec<Span> = match WordList::read_as(&source, format) {
                Ok(list) => {
                    assert!(list.words().is_sorted_by(|earlier, later| earlier < later));
                    list.warnings().iter().map(|warning| warning.span.clone()).collect()
                }
                Err(errors) => errors.into_iter().map(|error| error.span).collect(),
            };
            assert!(spans.into_iter().all(|span| source.get(span).is_some()), "{source:?}");
        }
    }
}

#[test]
fn quoted_words_before_tabs_keep_their_quotes_with_a_warning() {
    let source = "\"yew\"\t\"tree\"\n\"fig\"\t\"fruit\"\n";
    let list = WordList::read_as(source, None).unwrap();
    assert_eq!(list.word(1), Some("\"fig\""));
    assert_eq!(list.warnings()[0].kind, ListWarning::MayBe(Format::Csv));
    assert_eq!(WordList::read_as(source, Some(Format::Csv)).unwrap().word(1), Some("fig"));
}
