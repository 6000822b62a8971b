//! The top level of the command line. Each command's own arguments are in its file.

use std::ffi::OsString;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, ValueEnum};
use mini_diagnostic::Diagnostic;

use crate::commands::Command;
use crate::console::{self, Console};
use crate::source::SourceMap;
use crate::status::{Outcome, Status};

/// A small language with three interchangeable parsers
#[derive(Debug, Parser)]
#[command(name = "mini", bin_name = "mini", version, max_term_width = 100)]
#[command(after_help = "Examples:
  mini run gcd.min                Run a program
  mini run -e 'print 6 * 7;'      Run a line of code
  mini ast -e 'x = 1 + 2 * 3;'    See how it is parsed
  mini compare gcd.min            Try all three parsers
  mini grammar table expr.bnf     Print the LALR(1) table of a grammar
  mini help run                   Read about one command")]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    console: console::Options,
}

/// Does what `arguments` ask. The first of them is the program's name.
pub fn main(arguments: Vec<OsString>) -> Status {
    match Cli::try_parse_from(&arguments) {
        Ok(cli) => {
            Console::new(cli.console).run(|console| cli.command.unwrap_or_default().run(console))
        }
        Err(error) => {
            let options = console::Options {
                color: salvage("--color", &arguments),
                error_format: salvage("--error-format", &arguments),
                encoding: None,
            };
            Console::new(options).run(|console| show_usage(&error, console))
        }
    }
}

/// All commands and options, as data.
pub fn definition() -> clap::Command {
    Cli::command()
}

/// Prints help or a usage error. Left to itself, clap would hide a failed write and know no JSON.
fn show_usage(error: &clap::Error, console: &mut Console) -> Outcome {
    let text = error.render();
    if !error.use_stderr() {
        let text = if console.colors_output() { text.ansi().to_string() } else { text.to_string() };
        return console.print_verbatim(&text);
    }
    let text = text.to_string();
    if console.reports_json() {
        let (message, help) = match error.kind() {
            ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => ("a command is missing", &*text),
            _ => text.trim_start_matches("error: ").split_once("\n\n").unwrap_or((&text, "")),
        };
        let message = message.split_whitespace().collect::<Vec<_>>().join(" ");
        let diagnostic = Diagnostic::error("usage", message).with_help(help.trim());
        console.report(&[diagnostic], &SourceMap::default());
    } else {
        console.say(&text);
    }
    Err(Status::Usage.into())
}

/// The value of an option on a command line that clap has refused.
fn salvage<Value: ValueEnum + Default>(option: &str, arguments: &[OsString]) -> Value {
    let value_at = |(position, argument): (usize, &OsString)| {
        let value = match argument.to_str()?.strip_prefix(option)? {
            "" => arguments.get(position + 1)?.to_str()?,
            rest => rest.strip_prefix('=')?,
        };
        Value::from_str(value, false).ok()
    };
    arguments.iter().enumerate().rev().find_map(value_at).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_arguments_of_all_commands_fit_together() {
        super::definition().debug_assert();
    }
}
