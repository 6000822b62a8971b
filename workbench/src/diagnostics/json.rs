//! A diagnostic as one line of JSON. Every field but `guess` is always there, null or empty if need be.

use mini_diagnostic::wording::visible;
use mini_diagnostic::{Diagnostic, Edit, Span, Suggestion};
use serde_json::{Value, json};

use crate::SourceMap;

/// `diagnostic` as one line of JSON, with its line end.
pub fn json(diagnostic: &Diagnostic, sources: &SourceMap) -> String {
    let place_of = |span: Option<Span>| sources.place(span?.start());
    let notes = diagnostic.notes.iter().map(|note| {
        let place = place_of(note.span);
        json!({
            "message": note.text,
            "file": place.map(|place| &place.source.name),
            "line": place.map(|place| place.line),
            "column": place.map(|place| place.column),
        })
    });
    let place = place_of(diagnostic.span);
    let source = place.map(|place| place.source).or(sources.current());
    let mut object = json!({
        "severity": diagnostic.severity.to_string(),
        "code": diagnostic.code,
        "message": diagnostic.message,
        "file": source.map(|source| &source.name),
        "line": place.map(|place| place.line),
        "column": place.map(|place| place.column),
        "expected": diagnostic.expected,
        "help": diagnostic.help,
        "notes": notes.collect::<Value>(),
        "suggestions": diagnostic.suggestions.iter().filter_map(|it| suggestion(it, sources)).collect::<Value>(),
    });
    if diagnostic.guess {
        object["guess"] = true.into();
    }
    escape_controls(&object.to_string()) + "\n"
}

/// Offsets count from the start of the edit's own source. With no source there is nothing to edit.
fn suggestion(suggestion: &Suggestion, sources: &SourceMap) -> Option<Value> {
    let edit = |edit: &Edit| {
        let (start, end) = (sources.place(edit.span.start())?, sources.place(edit.span.end())?);
        Some(json!({"start": start.offset, "end": end.offset, "text": edit.text}))
    };
    let edits: Value = suggestion.edits.iter().map(edit).collect::<Option<_>>()?;
    Some(json!({"message": suggestion.message, "certain": suggestion.certain, "edits": edits}))
}

/// JSON lets some characters stand raw that would control a terminal or break the line.
fn escape_controls(json: &str) -> String {
    let mut escaped = String::with_capacity(json.len());
    for character in json.chars() {
        if visible(character.encode_utf8(&mut [0; 4])).starts_with(character) {
            escaped.push(character);
        } else {
            escaped += &format!("\\u{:04x}", u32::from(character));
        }
    }
    escaped
}
