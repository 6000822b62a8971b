//! `--timeout`: ends a run that takes too long, whatever it is doing.
//!
//! A program that computes is stopped by the interpreter's interrupt flag, and one that waits in
//! `read` by [`TimedInput`]. Both then tell where they were. If the process is still there a moment
//! later, it is stuck in the system, say on a full pipe, and the timer's thread ends it.

use std::io::{self, BufRead, Cursor, ErrorKind, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{process, thread};

use mini_diagnostic::Diagnostic;

use crate::console::Console;
use crate::source::SourceMap;
use crate::status::Status;

/// How long a run gets to stop by itself.
const GRACE: Duration = Duration::from_secs(1);

/// A time limit whose clock is running.
#[derive(Clone, Copy, Debug)]
pub struct Timeout {
    start: Instant,
    limit: Duration,
}

impl Timeout {
    /// Starts the clock. When `limit` has passed, `interrupt` is raised.
    pub fn start(limit: Duration, interrupt: Arc<AtomicBool>, console: &Console) -> Self {
        let (timeout, options) = (Self { start: Instant::now(), limit }, console.options());
        thread::spawn(move || {
            thread::sleep(limit);
            interrupt.store(true, Ordering::SeqCst);
            thread::sleep(GRACE);
            // Standard error may be stuck as well, so do not wait for it.
            thread::spawn(move || {
                let diagnostic = timeout.diagnostic().with_note(
                    "it did not stop when asked; perhaps nothing reads its output, \
                     or its source has not all arrived",
                );
                Console::for_errors(options).report(&[diagnostic], &SourceMap::default());
            });
            thread::sleep(GRACE / 4);
            process::exit(Status::Fault as i32);
        });
        timeout
    }

    pub fn has_passed(self) -> bool {
        self.remaining().is_zero()
    }

    /// The interpreter's report of an `interruption`, with the time limit as its cause.
    pub fn explain(self, interruption: Diagnostic) -> Diagnostic {
        let mut diagnostic = self.diagnostic();
        diagnostic.span = interruption.span;
        diagnostic.labels = interruption.labels;
        diagnostic.notes = interruption.notes;
        diagnostic.with_help("look for a loop that never ends, or a `read` that gets no input")
    }

    /// Standard input, which gives up waiting at the time limit.
    pub fn input(self) -> impl Read {
        TimedInput { timeout: self, chunks: None, chunk: Cursor::default() }
    }

    fn remaining(self) -> Duration {
        self.limit.saturating_sub(self.start.elapsed())
    }

    fn diagnostic(self) -> Diagnostic {
        let seconds = self.limit.as_secs_f64();
        Diagnostic::error("timeout", format!("the program timed out: the limit is {seconds} s"))
    }
}

/// The value of `--timeout`.
pub fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 && seconds.is_finite() => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("expected a number of seconds above 0, such as 5 or 0.5"),
    }
}

/// A read from the system cannot be called off, so another thread does the reading.
struct TimedInput {
    timeout: Timeout,
    /// Started at the first read, so that a program with no `read` takes no input.
    chunks: Option<Receiver<io::Result<Vec<u8>>>>,
    chunk: Cursor<Vec<u8>>,
}

impl Read for TimedInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.timeout.has_passed() {
            return Err(ErrorKind::Interrupted.into());
        }
        if self.chunk.fill_buf()?.is_empty() {
            let chunks = self.chunks.get_or_insert_with(read_in_background);
            match chunks.recv_timeout(self.timeout.remaining()) {
                Ok(chunk) => self.chunk = Cursor::new(chunk?),
                Err(RecvTimeoutError::Timeout) => return Err(ErrorKind::Interrupted.into()),
                Err(RecvTimeoutError::Disconnected) => return Ok(0),
            }
        }
        self.chunk.read(buffer)
    }
}

fn read_in_background() -> Receiver<io::Result<Vec<u8>>> {
    let (sender, receiver) = mpsc::sync_channel(0);
    thread::spawn(move || {
        let mut input = io::stdin().lock();
        loop {
            let chunk = input.fill_buf().map(<[u8]>::to_vec);
            let length = chunk.as_ref().map_or(0, Vec::len);
            input.consume(length);
            if sender.send(chunk).is_err() || length == 0 {
                break;
            }
        }
    });
    receiver
}
