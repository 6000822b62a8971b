//! Lines from a terminal or a pipe, for entries and for `read` alike.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, IsTerminal, Read, Stdin};
use std::mem;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use mini_diagnostic::Diagnostic;
use mini_lexer::TokenKind;
use signal_hook::consts::SIGINT;

use super::editor::Editor;
use super::progress::Progress;
use crate::console::Console;
use crate::source::SourceMap;
use crate::status::{Failure, Outcome, Status};

/// The most that a line or an entry may hold, which is as much as a file.
pub const MOST_BYTES: usize = 64 << 20;

pub struct Input {
    device: Device,
    /// Lines that were pasted, looked at or handed back, and are yet to be taken.
    ahead: VecDeque<String>,
    /// Whether Ctrl-C answered a question, which the next taker of a line is to hear.
    is_cancelled: bool,
}

enum Device {
    Terminal(Box<Editor>),
    /// The flag is up while the pipe is waited for, so that Ctrl-C then ends the process.
    Pipe(BufReader<Stdin>, Arc<AtomicBool>),
}

pub enum Line {
    Text(String),
    /// Ctrl-C
    Cancelled,
    /// Ctrl-D, or the end of the pipe
    End,
}

/// What a terminal shows before a line, and in its place while it is empty.
#[derive(Clone, Copy)]
pub struct Prompt<'text> {
    pub text: &'text str,
    pub hint: &'static str,
}

impl Prompt<'_> {
    pub const ENTRY: Self = Self { text: "mini> ", hint: "" };
    pub const MORE: Self = Self { text: "  ... ", hint: "" };
}

impl Input {
    pub fn open(console: &mut Console) -> Outcome<Self> {
        let device = if io::stdin().is_terminal() {
            let editor = Editor::open(console.colors_output());
            Device::Terminal(Box::new(editor.map_err(|error| unreadable(&error, console))?))
        } else {
            let (waiting, status) = (Arc::default(), Status::Interrupted as i32);
            let _ = signal_hook::flag::register_conditional_shutdown(
                SIGINT,
                status,
                Arc::clone(&waiting),
            );
            Device::Pipe(BufReader::new(io::stdin()), waiting)
        };
        Ok(Self { device, ahead: VecDeque::new(), is_cancelled: false })
    }

    /// The next line. If the input cannot be read, tells the user.
    pub fn line(&mut self, prompt: Prompt, console: &mut Console) -> Outcome<Line> {
        self.flush_if_waiting(console)?;
        self.try_line(prompt, console).map_err(|error| unreadable(&error, console))
    }

    pub fn try_line(&mut self, prompt: Prompt, console: &mut Console) -> io::Result<Line> {
        if mem::take(&mut self.is_cancelled) {
            return Ok(Line::Cancelled);
        }
        if self.ahead.is_empty() {
            match self.fetch(prompt, console)? {
                Line::Text(text) => self.queue(&text),
                other => return Ok(other),
            }
        }
        Ok(self.ahead.pop_front().map_or(Line::End, Line::Text))
    }

    /// The first token of the lines to come. It never waits for a person.
    pub fn peek(&mut self, console: &mut Console) -> Outcome<Option<TokenKind>> {
        let mut progress = Progress::default();
        self.find_ahead(console, |line| {
            progress.add_line(line, 0);
            progress.first
        })
    }

    /// The first thing that `find` finds in the lines to come. It never waits for a person.
    pub fn find_ahead<Found>(
        &mut self,
        console: &mut Console,
        mut find: impl FnMut(&str) -> Option<Found>,
    ) -> Outcome<Option<Found>> {
        let (mut found, mut seen) = (None, 0);
        while found.is_none() {
            if seen == self.ahead.len() {
                if self.is_interactive() {
                    break;
                }
                let line = self.fetch(Prompt::MORE, console);
                match line.map_err(|error| unreadable(&error, console))? {
                    Line::Text(text) => self.queue(&text),
                    _ => break,
                }
            }
            found = find(&self.ahead[seen]);
            seen += 1;
        }
        Ok(found)
    }

    /// Asks a person for a line to [`peek`](Self::peek) at, unless there is one.
    pub fn ask(&mut self, hint: &'static str) {
        if let (Device::Terminal(editor), true) = (&mut self.device, self.ahead.is_empty()) {
            match editor.read(Prompt { hint, ..Prompt::MORE }) {
                Ok(Line::Text(text)) if text.trim().is_empty() => {}
                Ok(Line::Text(text)) => self.queue(&text),
                Ok(Line::Cancelled) => self.is_cancelled = true,
                Ok(Line::End) | Err(_) => {}
            }
        }
    }

    /// Makes `line` the next one to be taken.
    pub fn hand_back(&mut self, line: String) {
        self.ahead.push_front(line);
    }

    /// Drops the rest of a paste.
    pub fn discard(&mut self) {
        self.ahead.clear();
    }

    /// Adds `text` to the history.
    pub fn remember(&mut self, text: &str, console: &mut Console) {
        if let Some(Err(error)) = self.editor().map(|editor| editor.remember(text)) {
            let warning =
                Diagnostic::warning("history", format!("cannot save the history: {error}"))
                    .with_help(
                        "set MINI_HISTORY to another file, or to nothing to keep no history",
                    );
            console.report(&[warning], &SourceMap::default());
        }
    }

    pub fn editor(&mut self) -> Option<&mut Editor> {
        match &mut self.device {
            Device::Terminal(editor) => Some(editor),
            Device::Pipe(..) => None,
        }
    }

    pub fn is_interactive(&self) -> bool {
        matches!(self.device, Device::Terminal(_))
    }

    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled
    }

    /// Whether the next line is yet to be typed.
    pub fn waits_for_keys(&self) -> bool {
        self.is_interactive() && self.ahead.is_empty()
    }

    /// Writes out the results before a wait, and so notices that nobody reads them any more.
    fn flush_if_waiting(&self, console: &mut Console) -> Outcome {
        if self.may_wait() { console.flush().map_err(Failure::Output) } else { Ok(()) }
    }

    fn may_wait(&self) -> bool {
        !matches!(&self.device, Device::Pipe(reader, _) if reader.buffer().contains(&b'\n'))
    }

    fn fetch(&mut self, prompt: Prompt, console: &mut Console) -> io::Result<Line> {
        let may_wait = self.may_wait();
        if may_wait {
            // A failure here is met again, and reported, by a later write or at exit.
            let _ = console.flush();
        }
        let (reader, waiting) = match &mut self.device {
            Device::Terminal(editor) => return editor.read(prompt),
            Device::Pipe(reader, waiting) => (reader, waiting),
        };
        let mut bytes = Vec::new();
        waiting.store(may_wait, Ordering::SeqCst);
        let length = reader.take(MOST_BYTES as u64 + 1).read_until(b'\n', &mut bytes);
        waiting.store(false, Ordering::SeqCst);
        let encoding = console.options().encoding.unwrap_or(encoding_rs::UTF_8);
        match length? {
            0 => Ok(Line::End),
            1..=MOST_BYTES => Ok(Line::Text(encoding.decode_with_bom_removal(&bytes).0.into())),
            _ => Err(io::Error::other("a line is longer than the limit of 64 MiB")),
        }
    }

    /// Queues at least one line.
    fn queue(&mut self, text: &str) {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        self.ahead.extend(text.strip_suffix('\n').unwrap_or(&text).split('\n').map(String::from));
    }
}

pub fn too_long(console: &mut Console) -> Failure {
    unreadable(&io::Error::other("an entry is longer than the limit of 64 MiB"), console)
}

fn unreadable(error: &io::Error, console: &mut Console) -> Failure {
    let error = Diagnostic::error("unreadable-input", format!("cannot read the input: {error}"));
    console.report(&[error], &SourceMap::default());
    Status::Usage.into()
}
