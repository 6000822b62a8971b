//! One command on several grammars, where a bad file does not stop the rest.

use serde_json::{Map, Value};

use super::GrammarInput;
use crate::{Failure, Host, Outcome, Source, Status};

/// One of several grammars.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum GrammarFile {
    /// Its text.
    Read(Source),
    /// The name of a file that could not be read. The user has been told why.
    Unreadable(String),
}

/// Does `work` on each file, with the notation, method and limit of `settings`.
/// Gives each file's name, and its result or the status that it failed with.
pub(super) fn for_each<Done>(
    files: Vec<GrammarFile>,
    settings: &GrammarInput,
    host: &mut dyn Host,
    mut work: impl FnMut(GrammarInput, &mut dyn Host) -> Outcome<Done>,
) -> Outcome<Vec<(String, Result<Done, Status>)>> {
    let result = |file| match file {
        GrammarFile::Unreadable(name) => Ok((name, Err(Status::Usage))),
        GrammarFile::Read(source) => {
            let name = source.name.to_string();
            match work(GrammarInput { source: Some(source), ..settings.clone() }, host) {
                Ok(done) => Ok((name, Ok(done))),
                Err(Failure::Reported(status)) => Ok((name, Err(status))),
                Err(failure) => Err(failure),
            }
        }
    };
    files.into_iter().map(result).collect()
}

/// A file's object in a JSON list: its name, and then the fields of its result, or `"failed"`.
pub(super) fn json_object(name: &str, result: Option<Value>) -> Value {
    let mut object = Map::from_iter([("file".to_owned(), name.into())]);
    match result {
        Some(Value::Object(fields)) => object.extend(fields),
        _ => object.extend([("failed".to_owned(), true.into())]),
    }
    object.into()
}

/// Ends with the worst of `statuses`.
pub(super) fn worst(statuses: impl Iterator<Item = Status>) -> Outcome {
    statuses.max().filter(|&worst| worst != Status::Fine).map_or(Ok(()), |worst| Err(worst.into()))
}
