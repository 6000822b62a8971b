//! The host of the workbench's commands: it collects what they write and report.

use std::io::{self, Write};

use mini_diagnostic::Diagnostic;
use mini_workbench::{Failure, Host, Outcome, SourceMap, diagnostics};
use serde_json::{Value, json};

const MOST_BYTES: usize = 8_000_000;
const MOST_PROBLEMS: usize = 100;

#[derive(Default)]
pub struct Page {
    written: Vec<u8>,
    problems: Vec<Value>,
}

impl Page {
    /// The value of `work`, or `null` if it fails, and all that was reported.
    pub fn answer(work: impl FnOnce(&mut Self) -> Outcome<Value>) -> String {
        let mut page = Self::default();
        let outcome = work(&mut page);
        if let Err(Failure::Output(error)) = &outcome {
            page.report(
                &[Diagnostic::error("too-much-output", error.to_string())],
                &SourceMap::default(),
            );
        }
        json!({"value": outcome.unwrap_or_default(), "problems": page.problems}).to_string()
    }

    /// What `command` writes. A verdict such as "different" is a failure, and still a result.
    pub fn text_of(&mut self, command: impl FnOnce(&mut Self) -> Outcome) -> Outcome<String> {
        let outcome = command(self);
        let written = std::mem::take(&mut self.written);
        match outcome {
            Err(failure) if written.is_empty() || matches!(failure, Failure::Output(_)) => {
                Err(failure)
            }
            _ => Ok(String::from_utf8_lossy(&written).into_owned()),
        }
    }
}

impl Host for Page {
    fn output(&mut self) -> &mut dyn Write {
        self
    }

    fn report(&mut self, found: &[Diagnostic], sources: &SourceMap) {
        for diagnostic in found.iter().take(MOST_PROBLEMS - self.problems.len()) {
            let mut problem: Value =
                serde_json::from_str(&diagnostics::json(diagnostic, sources)).unwrap_or_default();
            problem["span"] = diagnostic.span.map(crate::range).into();
            // Two commands on one text may say the same.
            if !self.problems.contains(&problem) {
                self.problems.push(problem);
            }
        }
    }
}

impl Write for Page {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.written.len() > MOST_BYTES {
            return Err(io::Error::other("the result is over the page's limit of 8 MB"));
        }
        self.written.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
