//! Deep programs, parsed in a thread with a small stack.

use mini_frontends::{BUILT_IN, ParseError, compare};

/// Programs nested `depth` levels deep, each in its own way.
fn deep_programs(depth: usize) -> impl Iterator<Item = String> {
    let ways = [
        ("x = ", "(", "1", ")", ";"),
        ("x = ", "a[", "1", "]", ";"),
        ("x = ", "f(", "1", ")", ";"),
        ("", "{", "", "}", ""),
        ("x = ", "-", "1", "", ";"),
        ("x = ", "!", "1", "", ";"),
        ("x = ", "1+", "1", "", ";"),
        ("x = ", "1**", "1", "", ";"),
        ("", "x=", "1", "", ";"),
        ("", "if(x);else ", ";", "", ""),
        ("", "while(x)", ";", "", ""),
        ("", "do ", ";", "while(x);", ""),
    ];
    ways.into_iter().map(move |(start, open, middle, close, end)| {
        [start, &open.repeat(depth), middle, &close.repeat(depth), end].concat()
    })
}

fn in_small_thread(test: fn()) {
    std::thread::Builder::new().stack_size(320 << 10).spawn(test).unwrap().join().unwrap();
}

/// The error, if any, that every parser gives.
fn agreed_error(source: &str) -> Option<ParseError> {
    let comparison = compare(BUILT_IN, source);
    assert_eq!(comparison.disagreement(), None, "{source:.30}");
    comparison.verdicts[0].result.as_ref().err().copied()
}

#[test]
fn nine_thousand_levels_parse() {
    in_small_thread(|| {
        for source in deep_programs(9_000) {
            assert_eq!(agreed_error(&source), None, "{source:.30}");
        }
    });
}

#[test]
fn past_the_limit_every_parser_stops_at_the_same_place() {
    in_small_thread(|| {
        for source in deep_programs(10_001).chain(deep_programs(500_000)) {
            let error = agreed_error(&source).unwrap().explain(&source);
            assert_eq!(error.code, "too-deep", "{source:.30}");
            assert!(error.message.contains("10,000"));
        }
    });
}

#[test]
fn a_syntax_error_deep_down_is_explained() {
    in_small_thread(|| {
        for source in ["{\n".repeat(9_000), format!("x = {}1;", "(".repeat(9_000))] {
            assert_eq!(agreed_error(&source).unwrap().explain(&source).code, "unclosed-bracket");
        }
    });
}
