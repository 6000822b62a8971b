//! Lines from a terminal that cannot move its cursor, such as a shell in Emacs.
//!
//! There rustyline would write its prompts among the results, and not hear Ctrl-C.

use std::fs::File;
use std::io::{self, BufRead, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;
use std::{env, thread};

use signal_hook::consts::SIGINT;

use crate::repl::input::Line;

/// The values of `TERM` for which rustyline does no editing.
const TERMINALS: [&str; 3] = ["dumb", "cons25", "emacs"];
/// How often a wait for a line looks for Ctrl-C.
const POLL: Duration = Duration::from_millis(50);

pub struct PlainTerminal {
    screen: Box<dyn Write>,
    is_interrupted: Arc<AtomicBool>,
    /// A read from the system cannot be called off, so after Ctrl-C it serves the next prompt.
    reading: Option<Receiver<io::Result<Line>>>,
    /// A line that was typed so soon after Ctrl-C that both were noticed together.
    early: Option<Line>,
}

impl PlainTerminal {
    /// `None` if rustyline can handle the terminal.
    pub fn open() -> Option<Self> {
        let name = env::var("TERM").ok()?;
        TERMINALS.iter().find(|plain| plain.eq_ignore_ascii_case(&name))?;
        let device = if cfg!(windows) { "CONOUT$" } else { "/dev/tty" };
        let screen: Box<dyn Write> = match File::options().write(true).open(device) {
            Ok(terminal) => Box::new(terminal),
            Err(_) => Box::new(io::stderr()),
        };
        let is_interrupted = Arc::default();
        // If the system refuses, Ctrl-C ends the process.
        let _ = signal_hook::flag::register(SIGINT, Arc::clone(&is_interrupted));
        Some(Self { screen, is_interrupted, reading: None, early: None })
    }

    pub fn read(&mut self, prompt: &str) -> io::Result<Line> {
        // An earlier Ctrl-C was meant for a run.
        self.is_interrupted.store(false, Ordering::SeqCst);
        self.screen.write_all(prompt.as_bytes())?;
        let line = self.wait()?;
        if !matches!(line, Line::Text(_)) {
            self.screen.write_all(b"\n")?;
        }
        Ok(line)
    }

    fn wait(&mut self) -> io::Result<Line> {
        loop {
            if self.is_interrupted.load(Ordering::SeqCst) {
                return Ok(Line::Cancelled);
            }
            if let Some(line) = self.early.take() {
                return Ok(line);
            }
            match self.reading.get_or_insert_with(read_in_background).recv_timeout(POLL) {
                Ok(line) => {
                    self.reading = None;
                    self.early = Some(line?);
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Ok(Line::End),
            }
        }
    }
}

fn read_in_background() -> Receiver<io::Result<Line>> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut bytes = Vec::new();
        let line = io::stdin().lock().read_until(b'\n', &mut bytes).map(|length| match length {
            0 => Line::End,
            _ => Line::Text(String::from_utf8_lossy(&bytes).into_owned()),
        });
        let _ = sender.send(line);
    });
    receiver
}
