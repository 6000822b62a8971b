//! What a command needs from the program that calls it.

use std::io::Write;

use mini_diagnostic::Diagnostic;
use mini_frontends::recovery::Answer;

use crate::diagnostics::visible_lines;
use crate::{Failure, Outcome, Source, SourceMap, Status};

/// Takes a command's result and its diagnostics, in the order in which they arise.
pub trait Host {
    /// Where the result goes, as UTF-8. It comes in many small pieces.
    fn output(&mut self) -> &mut dyn Write;

    /// Takes diagnostics whose spans point into `sources`. [`crate::diagnostics`] can draw them.
    fn report(&mut self, diagnostics: &[Diagnostic], sources: &SourceMap);

    /// The file called `name` in the folder of `source`, if there is one. A grammar may name it.
    fn read_beside(&mut self, _source: &Source, _name: &str) -> Option<Source> {
        None
    }

    /// How many columns a result in plain text may fill.
    fn width(&self) -> usize {
        100
    }

    /// Whether such a result may have ANSI colour codes.
    fn colors_output(&self) -> bool {
        false
    }

    /// Whether control characters in a result are replaced by pictures, as a terminal needs.
    fn escapes_controls(&self) -> bool {
        false
    }

    /// Takes a line that says how far a long computation is. An empty one means that it is over.
    fn show_progress(&mut self, _text: &str) {}

    /// Is told when an analysis starts, and when it pauses to wait for input. It ends, untold, with
    /// the command.
    fn set_busy(&mut self, _is_busy: bool) {}

    /// Whether there is a user to answer [`choose_repair`](Self::choose_repair).
    fn can_ask(&self) -> bool {
        false
    }

    /// Asks what to do about the syntax error just reported. `None` means that the input has ended.
    fn choose_repair(&mut self, _repairs: &[String]) -> Option<Answer> {
        None
    }
}

impl dyn Host + '_ {
    /// Writes a part of the result.
    pub(crate) fn print(&mut self, text: &str) -> Outcome {
        if self.escapes_controls() {
            self.print_verbatim(&visible_lines(text))
        } else {
            self.print_verbatim(text)
        }
    }

    /// Writes text whose control characters are meant, such as colours.
    pub(crate) fn print_verbatim(&mut self, text: &str) -> Outcome {
        self.output().write_all(text.as_bytes()).map_err(Failure::Output)
    }

    /// Reports the diagnostic that ends the work on `source`.
    pub(crate) fn fail(&mut self, status: Status, error: Diagnostic, source: &Source) -> Failure {
        self.report(&[error], &SourceMap::of(source));
        Failure::Reported(status)
    }
}

/// Calls `read`, which may wait for the user to type.
pub(crate) fn waiting_for<H: Host, Value>(
    read: impl FnOnce(&mut H) -> Value,
    host: &mut H,
) -> Value {
    host.set_busy(false);
    let value = read(host);
    host.set_busy(true);
    value
}
