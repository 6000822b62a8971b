//! The line editor: rustyline, with a history file, colours, hints and completion.

mod colors;
mod completion;
mod plain;

use std::borrow::Cow;
use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::{env, fs};

use rustyline::completion::{Completer, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::history::FileHistory;
use rustyline::validate::Validator;
use rustyline::{Behavior, ColorMode, CompletionType, Config, Context, Helper};

use super::input::{Line, Prompt};
use plain::PlainTerminal;

const HISTORY_LENGTH: usize = 1000;

pub struct Editor {
    editor: rustyline::Editor<Assistant, FileHistory>,
    history: Option<PathBuf>,
    plain: Option<PlainTerminal>,
}

impl Editor {
    pub fn open(colored: bool) -> io::Result<Self> {
        let config = Config::builder()
            .max_history_size(HISTORY_LENGTH)
            .map_err(io::Error::other)?
            .completion_type(CompletionType::List)
            .color_mode(if colored { ColorMode::Forced } else { ColorMode::Disabled })
            // Prompts stay on the terminal when the results go to a file.
            .behavior(if io::stdout().is_terminal() {
                Behavior::Stdio
            } else {
                Behavior::PreferTerm
            });
        let mut editor =
            rustyline::Editor::with_config(config.build()).map_err(io::Error::other)?;
        editor.set_helper(Some(Assistant::default()));
        let history = history_file();
        if let Some(path) = &history {
            // There is none the first time.
            let _ = editor.load_history(path);
        }
        Ok(Self { editor, history, plain: PlainTerminal::open() })
    }

    pub fn read(&mut self, prompt: Prompt) -> io::Result<Line> {
        if let Some(terminal) = &mut self.plain {
            return terminal.read(prompt.text);
        }
        if let Some(assistant) = self.editor.helper_mut() {
            assistant.hint = prompt.hint;
        }
        match self.editor.readline(prompt.text) {
            Ok(line) => Ok(Line::Text(line)),
            Err(ReadlineError::Eof) => Ok(Line::End),
            Err(ReadlineError::Interrupted | ReadlineError::Signal(_)) => Ok(Line::Cancelled),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                // It becomes an error in the entry, and the session goes on.
                Ok(Line::Text(char::REPLACEMENT_CHARACTER.into()))
            }
            Err(error) => Err(io::Error::other(error)),
        }
    }

    /// Adds to the history, and at once to its file, which other REPLs may share. It fails only once.
    pub fn remember(&mut self, text: &str) -> rustyline::Result<()> {
        if self.editor.add_history_entry(text.trim_end())?
            && let Some(path) = self.history.take()
        {
            path.parent().map_or(Ok(()), fs::create_dir_all)?;
            self.editor.append_history(&path)?;
            self.history = Some(path);
        }
        Ok(())
    }

    /// Completes these keywords in place of mini's, and stops colouring by mini's tokens.
    pub fn use_dialect(&mut self, keywords: Vec<String>) {
        if let Some(assistant) = self.editor.helper_mut() {
            assistant.dialect_keywords = Some(keywords);
        }
    }

    /// Sets the variables and functions that Tab completes.
    pub fn offer(&mut self, names: Vec<String>) {
        if let Some(assistant) = self.editor.helper_mut() {
            assistant.names = names;
        }
    }
}

fn history_file() -> Option<PathBuf> {
    if let Some(path) = env::var_os("MINI_HISTORY") {
        return (!path.is_empty()).then(|| path.into());
    }
    let folders = directories::ProjectDirs::from("", "", "mini")?;
    Some(folders.state_dir().unwrap_or(folders.data_local_dir()).join("history"))
}

/// What rustyline asks while a line is typed.
#[derive(Default)]
struct Assistant {
    names: Vec<String>,
    dialect_keywords: Option<Vec<String>>,
    hint: &'static str,
    /// Whether the line has been entered, so that no bracket should stay marked.
    is_final: std::cell::Cell<bool>,
}

impl Helper for Assistant {}

impl Validator for Assistant {}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        completion::complete(&line[..cursor], &self.names, self.dialect_keywords.as_deref())
    }
}

impl Highlighter for Assistant {
    fn highlight<'line>(&self, line: &'line str, cursor: usize) -> Cow<'line, str> {
        if self.dialect_keywords.is_some() {
            return line.into();
        }
        colors::paint(line, Some(cursor).filter(|_| !self.is_final.get())).into()
    }

    fn highlight_hint<'hint>(&self, hint: &'hint str) -> Cow<'hint, str> {
        format!("{0}{hint}{0:#}", colors::FAINT).into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        self.is_final.set(kind == CmdKind::ForcedRefresh);
        true
    }
}

/// A hint that is only to be read. A plain string would be inserted by the right arrow.
struct Advice(&'static str);

impl Hint for Advice {
    fn display(&self) -> &str {
        self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant {
    type Hint = Advice;

    fn hint(&self, line: &str, _: usize, _: &Context) -> Option<Advice> {
        (line.is_empty() && !self.hint.is_empty()).then_some(Advice(self.hint))
    }
}
