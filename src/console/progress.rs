//! The line on a terminal that says that a long command is still at work.
//!
//! A thread draws it, so no computation has to look at a clock. Whatever else goes to the terminal
//! first removes the line.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// The line appears once the terminal has been quiet for this long.
const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// A handle on the line. It does nothing until [`set_busy`](Self::set_busy) is called.
#[derive(Clone, Default)]
pub struct Progress(Arc<Mutex<Line>>);

#[derive(Default)]
struct Line {
    /// When the present work began, if there is any.
    started: Option<Instant>,
    last_write: Option<Instant>,
    /// Whether the cursor is in the middle of a line of output.
    is_blocked: bool,
    /// Whether output has gone to a pipe, whose reader may be a pager that now has the terminal.
    is_piping: bool,
    has_thread: bool,
    stage: String,
    shown: String,
}

impl Progress {
    pub fn set_busy(&self, is_busy: bool) {
        let mut line = self.line();
        line.show(String::new());
        line.started = is_busy.then(|| line.started.unwrap_or_else(Instant::now));
        if is_busy && !std::mem::replace(&mut line.has_thread, true) {
            let progress = self.clone();
            // Without a thread there is no progress, but the command still works.
            let _ = thread::Builder::new().spawn(move || {
                while Arc::strong_count(&progress.0) > 1 {
                    thread::sleep(TICK);
                    progress.line().update();
                }
            });
        }
    }

    /// Says what is being done. An empty `stage` means nothing in particular.
    pub fn set_stage(&self, stage: &str) {
        stage.clone_into(&mut self.line().stage);
    }

    /// `stream`, made to keep clear of the line.
    pub fn sharing(&self, stream: impl Write + 'static, target: Target) -> Box<dyn Write> {
        Box::new(Shared { stream, target, progress: self.clone() })
    }

    fn line(&self) -> MutexGuard<'_, Line> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Line {
    fn update(&mut self) {
        let Some(started) = self.started.filter(|_| !self.is_blocked && !self.is_piping) else {
            return;
        };
        if started.elapsed() >= DELAY && self.last_write.is_none_or(|it| it.elapsed() >= DELAY) {
            let stage = if self.stage.is_empty() { "working" } else { &self.stage };
            self.show(format!("{stage} ({} s)", started.elapsed().as_secs()));
        }
    }

    fn show(&mut self, text: String) {
        if text != self.shown {
            let _ = io::stderr().write_all(format!("\r{text:<0$}\r", self.shown.len()).as_bytes());
            self.shown = text;
        }
    }
}

/// Where a stream leads.
#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    Terminal,
    Pipe,
    File,
}

impl Target {
    pub fn of_standard_output() -> Self {
        #[cfg(unix)]
        let copy = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
        #[cfg(windows)]
        let copy = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned();
        if io::IsTerminal::is_terminal(&io::stdout()) {
            Self::Terminal
        } else if copy
            .and_then(|it| std::fs::File::from(it).metadata())
            .is_ok_and(|it| it.is_file())
        {
            Self::File
        } else {
            Self::Pipe
        }
    }
}

struct Shared<Stream> {
    stream: Stream,
    target: Target,
    progress: Progress,
}

impl<Stream: Write> Write for Shared<Stream> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.target == Target::File || bytes.is_empty() {
            return self.stream.write(bytes);
        }
        // The lock is held throughout, since a slow terminal can keep a write waiting.
        let mut line = self.progress.line();
        line.show(String::new());
        let written = self.stream.write(bytes);
        line.last_write = line.started.map(|_| Instant::now());
        line.is_blocked = !bytes.ends_with(b"\n");
        line.is_piping |= self.target == Target::Pipe;
        written
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}
