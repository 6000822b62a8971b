//! Everything that `mini` prints goes through a [`Console`].
//!
//! Results are buffered, by line on a terminal, and flushed before anything goes to standard error,
//! so the two streams stay in order. A failed write to standard error is ignored: there is nowhere
//! left to tell of it.

#[cfg(test)]
pub mod capture;
mod progress;
mod question;

use std::env;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use clap::ValueEnum;
use encoding_rs::Encoding;
use mini_diagnostic::Diagnostic;
use mini_frontends::recovery::Answer;
use mini_workbench::diagnostics::{self, visible_lines};
use mini_workbench::{Host, encoding_named};

use self::progress::{Progress, Target};
use crate::source::{Source, SourceMap};
use crate::status::{Failure, Outcome, Status};

/// Standard output and standard error.
pub struct Console {
    output: BufWriter<Box<dyn Write>>,
    errors: Box<dyn Write>,
    output_is_terminal: bool,
    errors_are_terminal: bool,
    options: Options,
    progress: Progress,
}

#[derive(Clone, Copy, Debug, Default, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Options for every command")]
pub struct Options {
    /// When to use colour; `auto` means on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_name = "WHEN", value_enum, default_value_t)]
    pub color: Color,
    /// How to write errors and warnings; `json` is one object a line
    #[arg(long, global = true, value_name = "FORMAT", value_enum, default_value_t)]
    pub error_format: ErrorFormat,
    /// The encoding of source files, such as utf-8, utf-16, shift_jis, euc-jp, gbk or latin1
    /// [default: detected]
    #[arg(long, global = true, value_name = "NAME", value_parser = encoding_named)]
    pub encoding: Option<&'static Encoding>,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
pub enum Color {
    #[default]
    Auto,
    Always,
    Never,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, ValueEnum)]
pub enum ErrorFormat {
    #[default]
    Human,
    Json,
}

impl Console {
    pub fn new(options: Options) -> Self {
        // A terminal needs only the buffer of one line that standard output has itself.
        let capacity = if io::stdout().is_terminal() { 0 } else { 1 << 16 };
        let (progress, errors_are_terminal) = (Progress::default(), io::stderr().is_terminal());
        let (output, errors): (Box<dyn Write>, Box<dyn Write>) = if errors_are_terminal {
            let output = progress.sharing(io::stdout(), Target::of_standard_output());
            (output, progress.sharing(io::stderr(), Target::Terminal))
        } else {
            (Box::new(io::stdout()), Box::new(io::stderr()))
        };
        Self {
            output: BufWriter::with_capacity(capacity, output),
            errors,
            output_is_terminal: io::stdout().is_terminal(),
            errors_are_terminal,
            options,
            progress,
        }
    }

    /// A console that leaves standard output alone, which another thread may be stuck on.
    pub fn for_errors(options: Options) -> Self {
        Self { output: BufWriter::new(Box::new(io::sink())), ..Self::new(options) }
    }

    /// Runs a command, writes out the rest of its results, and gives its exit status.
    pub fn run(mut self, command: impl FnOnce(&mut Self) -> Outcome) -> Status {
        let outcome = command(&mut self);
        self.progress.set_busy(false);
        let (status, written) = match outcome {
            Ok(()) => (Status::Fine, self.flush()),
            Err(Failure::Reported(status)) => (status, self.flush()),
            Err(Failure::Output(error)) => (Status::Fine, Err(error)),
        };
        match written {
            // A closed pipe only means that the reader has seen enough.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                let message = format!("cannot write the output: {error}");
                self.report(&[Diagnostic::error("write-failed", message)], &SourceMap::default());
                status.max(Status::Usage)
            }
            _ => status,
        }
    }

    /// Prints a result. A terminal gets pictures in place of control characters.
    pub fn print(&mut self, text: &str) -> Outcome {
        if self.output_is_terminal {
            self.print_verbatim(&visible_lines(text))
        } else {
            self.print_verbatim(text)
        }
    }

    /// Prints text whose control characters are meant, such as colours.
    pub fn print_verbatim(&mut self, text: &str) -> Outcome {
        self.write(text).map_err(Failure::Output)
    }

    /// Writes a program's own output.
    pub fn write(&mut self, text: &str) -> io::Result<()> {
        self.output.write_all(text.as_bytes())?;
        if self.output_is_terminal && text.contains('\n') { self.flush() } else { Ok(()) }
    }

    /// Writes out the buffered results. What fails stays buffered, and fails again at exit.
    pub fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }

    /// Shows diagnostics whose spans point into `sources`.
    pub fn report(&mut self, diagnostics: &[Diagnostic], sources: &SourceMap) {
        for diagnostic in diagnostics {
            let text = match self.options.error_format {
                ErrorFormat::Json => diagnostics::json(diagnostic, sources),
                ErrorFormat::Human => {
                    diagnostics::text(diagnostic, sources, self.colors(self.errors_are_terminal))
                }
            };
            self.write_error(&text);
        }
    }

    /// Shows the diagnostic that ends the work on `source`.
    pub fn fail(&mut self, status: Status, diagnostic: Diagnostic, source: &Source) -> Failure {
        self.report(&[diagnostic], &SourceMap::of(source));
        Failure::Reported(status)
    }

    /// Writes a prompt, or other words that are neither result nor diagnostic, to standard error.
    pub fn say(&mut self, text: &str) {
        self.write_error(&visible_lines(text));
    }

    /// Whether results should be coloured.
    pub fn colors_output(&self) -> bool {
        self.colors(self.output_is_terminal)
    }

    /// Whether standard error is read by a program that expects JSON.
    pub fn reports_json(&self) -> bool {
        self.options.error_format == ErrorFormat::Json
    }

    /// The options that every command takes.
    pub fn options(&self) -> Options {
        self.options
    }

    fn colors(&self, is_terminal: bool) -> bool {
        // Also for `always`, since asking is what turns the codes on.
        let is_able = is_terminal && enable_color_codes();
        match self.options.color {
            Color::Always => true,
            Color::Never => false,
            Color::Auto => {
                is_able
                    && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
                    && env::var_os("TERM").is_none_or(|name| name != "dumb")
            }
        }
    }

    fn write_error(&mut self, text: &str) {
        let _ = self.flush();
        let _ = self.errors.write_all(text.as_bytes());
    }
}

impl Host for Console {
    fn output(&mut self) -> &mut dyn Write {
        &mut self.output
    }

    fn report(&mut self, diagnostics: &[Diagnostic], sources: &SourceMap) {
        Console::report(self, diagnostics, sources);
    }

    fn read_beside(&mut self, source: &Source, name: &str) -> Option<Source> {
        // A name with a folder in it would lead elsewhere.
        let path = source.path.as_ref()?.with_file_name(Path::new(name).file_name()?);
        path.is_file().then(|| crate::source::read(&path, self).ok()).flatten()
    }

    /// `COLUMNS`, or else the terminal's width, or else 100.
    fn width(&self) -> usize {
        let stated = env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok());
        let measured = || Some(terminal_size::terminal_size_of(io::stdout())?.0.0.into());
        stated.filter(|&columns| columns > 0).or_else(measured).unwrap_or(100)
    }

    fn colors_output(&self) -> bool {
        Console::colors_output(self)
    }

    fn escapes_controls(&self) -> bool {
        self.output_is_terminal
    }

    fn show_progress(&mut self, text: &str) {
        self.progress.set_stage(text);
    }

    fn set_busy(&mut self, is_busy: bool) {
        if self.errors_are_terminal && !self.reports_json() {
            self.progress.set_busy(is_busy);
        }
    }

    fn can_ask(&self) -> bool {
        io::stdin().is_terminal() && !self.reports_json()
    }

    fn choose_repair(&mut self, repairs: &[String]) -> Option<Answer> {
        self.progress.set_busy(false);
        question::choose_repair(repairs, self)
    }
}

/// Whether the terminal now obeys colour codes. A Windows console shows them as text until it is
/// told otherwise; a terminal that sets `TERM` there, as Git Bash's does, needs no telling.
fn enable_color_codes() -> bool {
    anstyle_query::windows::enable_ansi_colors().unwrap_or(true) || env::var_os("TERM").is_some()
}
