//! How a command ends.

use std::io;
use std::process::ExitCode;

/// What a command, or a step of one, gives back.
pub type Outcome<Value = ()> = Result<Value, Failure>;

/// Why a command cannot go on.
#[derive(Debug)]
pub enum Failure {
    /// The user has been told why, and only the exit status remains.
    Reported(Status),
    /// The result cannot be written.
    Output(io::Error),
}

/// An exit status. Of several, the greatest wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Status {
    /// All went well, perhaps with warnings.
    Fine = 0,
    /// A fault in the user's program or grammar.
    Fault = 1,
    /// Wrong usage, or a file that cannot be read or written.
    Usage = 2,
    /// The parsers disagree.
    Disagreement = 3,
    /// Stopped by Ctrl-C.
    Interrupted = 130,
}

impl From<Status> for Failure {
    fn from(status: Status) -> Self {
        Self::Reported(status)
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}
