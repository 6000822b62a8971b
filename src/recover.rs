//! `--recover`: going on after a syntax error, in any language, and asking the user how.

use std::io::{self, IsTerminal};

use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::counted;
use mini_frontends::recovery::{self, Answer, Language, Policy, Recovery};

use crate::console::Console;
use crate::source::{Source, SourceMap};

/// A report has no more syntax errors than this.
pub const MOST_REPORTED: usize = 20;

/// The option of every command that goes on after a syntax error.
#[derive(Clone, Copy, Debug, clap::Args)]
pub struct Recover {
    /// How to go on after a syntax error
    #[arg(long = "recover", value_name = "STRATEGY", value_enum)]
    #[arg(default_value_t)]
    pub strategy: Strategy,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, clap::ValueEnum)]
pub enum Strategy {
    /// Insert and delete as few tokens as possible
    #[default]
    Repair,
    /// Skip to a token at which parsing can go on
    Panic,
    /// Follow the grammar's `error` rules, as yacc does
    ErrorToken,
    /// Choose each repair at the terminal
    Ask,
    /// Stop at the first error
    Stop,
}

impl Recover {
    /// Tells the user of the syntax errors in `source`.
    pub fn report(
        self,
        language: &dyn Language,
        source: &Source,
        console: &mut Console,
    ) -> Recovery {
        let (recovery, is_shown) = self.run(language, source, MOST_REPORTED, console);
        let sources = SourceMap::of(source);
        for problem in recovery.problems.iter().filter(|_| !is_shown) {
            console.report(std::slice::from_ref(&problem.diagnostic), &sources);
        }
        console.report(cut_short(&recovery).as_slice(), &sources);
        recovery
    }

    /// Recovers from at `most` so many errors, and tells whether the user has seen them on the way.
    pub fn run(
        self,
        language: &dyn Language,
        source: &Source,
        most: usize,
        console: &mut Console,
    ) -> (Recovery, bool) {
        let sources = SourceMap::of(source);
        let policy = match self.strategy {
            Strategy::Repair => Policy::Repair,
            Strategy::Panic => Policy::Panic,
            Strategy::ErrorToken => Policy::ErrorToken,
            Strategy::Stop => Policy::Stop,
            Strategy::Ask if io::stdin().is_terminal() && !console.reports_json() => {
                let mut dialogue = Dialogue { console, sources, has_ended: false };
                let mut choose =
                    |error: &Diagnostic, repairs: &[String]| dialogue.ask(error, repairs);
                return (
                    recovery::recover(language, &source.text, Policy::Ask(&mut choose), most),
                    true,
                );
            }
            Strategy::Ask => {
                console.report(&[cannot_ask("there is no terminal to ask at")], &sources);
                Policy::Repair
            }
        };
        (recovery::recover(language, &source.text, policy, most), false)
    }
}

/// The note that there are more errors than were looked at, if there are.
pub fn cut_short(recovery: &Recovery) -> Option<Diagnostic> {
    let count = counted(recovery.problems.len(), "syntax error");
    let message = format!("stopped after {count}; there are more");
    recovery.is_cut_short.then(|| Diagnostic::note("omitted", message))
}

fn cannot_ask(reason: &str) -> Diagnostic {
    Diagnostic::note("cannot-ask", format!("{reason}, so the best repair is taken each time"))
}

struct Dialogue<'run> {
    console: &'run mut Console,
    sources: SourceMap<'run>,
    has_ended: bool,
}

impl Dialogue<'_> {
    fn ask(&mut self, error: &Diagnostic, repairs: &[String]) -> Answer {
        self.console.report(std::slice::from_ref(error), &self.sources);
        if self.has_ended {
            return Answer::Repair(0);
        }
        for (number, repair) in (1..).zip(repairs) {
            self.console.say(&format!("  {number}. {repair}\n"));
        }
        let choices = if repairs.is_empty() { "Enter to go on" } else { "a number (Enter for 1)" };
        loop {
            self.console.say(&format!("Type {choices}, s to skip ahead or q to stop: "));
            let mut line = String::new();
            if !matches!(io::stdin().read_line(&mut line), Ok(1..)) {
                self.has_ended = true;
                self.console.say("\n");
                self.console.report(&[cannot_ask("the input has ended")], &self.sources);
                return Answer::Repair(0);
            }
            if let Some(answer) = answer(line.trim(), repairs.len()) {
                return answer;
            }
        }
    }
}

fn answer(line: &str, count: usize) -> Option<Answer> {
    let half_width = |it| mini_diagnostic::wording::ascii_twin(it).unwrap_or(it);
    match line.chars().map(half_width).collect::<String>().to_lowercase().as_str() {
        "" => Some(Answer::Repair(0)),
        "s" | "skip" => Some(Answer::Skip),
        "q" | "quit" | "stop" => Some(Answer::Stop),
        number => number
            .parse()
            .ok()
            .filter(|it| (1..=count).contains(it))
            .map(|it| Answer::Repair(it - 1)),
    }
}
