//! A running program's input and output, on the standard streams.
//!
//! Input is taken a word at a time. Only when no word is at hand is the output flushed and, on a
//! terminal, a prompt shown. So `60 18` on one line answers two `read`s.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, IsTerminal, Stdin};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use mini_diagnostic::wording::{quoted, thousands};
use mini_interp::Io;

use crate::console::Console;

/// The most bytes between two blanks, so that an endless word cannot fill the memory.
const LONGEST_WORD: usize = 1 << 20;

/// The [`Io`] of `mini run`.
pub struct ProgramIo<'console> {
    console: &'console mut Console,
    input: BufReader<Stdin>,
    is_interactive: bool,
    words: VecDeque<String>,
    waiting: Arc<AtomicBool>,
}

impl<'console> ProgramIo<'console> {
    pub fn new(console: &'console mut Console) -> Self {
        Self {
            console,
            input: BufReader::new(io::stdin()),
            is_interactive: io::stdin().is_terminal(),
            words: VecDeque::new(),
            waiting: Arc::default(),
        }
    }

    /// A flag that is up while the program waits for input, with all its output written.
    pub fn waiting_flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.waiting)
    }

    /// The bytes up to the next ASCII blank. There are none only at the end of the input.
    fn read_piece(&mut self, name: Option<&str>) -> io::Result<Vec<u8>> {
        let mut piece = Vec::new();
        loop {
            if self.input.buffer().is_empty() {
                self.wait_for_input(piece.is_empty().then(|| name.unwrap_or_default()))?;
            }
            let Some(&byte) = self.input.buffer().first() else { return Ok(piece) };
            self.input.consume(1);
            if !byte.is_ascii_whitespace() {
                piece.push(byte);
            } else if !piece.is_empty() {
                return Ok(piece);
            }
            if piece.len() > LONGEST_WORD {
                let limit = thousands(LONGEST_WORD);
                return Err(io::Error::other(format!("a word is longer than {limit} bytes")));
            }
        }
    }

    fn wait_for_input(&mut self, prompt: Option<&str>) -> io::Result<()> {
        // A failure here is met again, and reported, by a later write or at exit.
        let _ = self.console.flush();
        self.waiting.store(true, Ordering::SeqCst);
        if let Some(name) = prompt.filter(|_| self.is_interactive) {
            self.console.say(&format!("{name}? "));
        }
        let has_ended = self.input.fill_buf().map(<[u8]>::is_empty);
        self.waiting.store(false, Ordering::SeqCst);
        if has_ended? && self.is_interactive {
            self.console.say("\n");
        }
        Ok(())
    }
}

impl Io for ProgramIo<'_> {
    fn write(&mut self, text: &str) -> io::Result<()> {
        self.console.write(text)
    }

    fn read_word(&mut self, name: Option<&str>) -> io::Result<Option<String>> {
        while self.words.is_empty() {
            let piece = self.read_piece(name)?;
            if piece.is_empty() {
                break;
            }
            // A piece may still hold other blanks, such as the full-width space.
            let piece = String::from_utf8_lossy(&piece);
            let words = piece.trim_start_matches('\u{feff}').split_whitespace();
            self.words.extend(words.map(String::from));
        }
        Ok(self.words.pop_front())
    }

    fn ask_again(&mut self, word: &str) -> bool {
        if self.is_interactive {
            // The rest of the line was meant for later `read`s, and would now be out of step.
            self.words.clear();
            self.input.consume(self.input.buffer().len());
            let word = quoted(word);
            self.console
                .say(&format!("{word} is not a 64-bit integer; type one such as 42 or -7\n"));
        }
        self.is_interactive
    }
}
