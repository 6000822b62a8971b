//! `mini man`: one manual page in roff, made from the same definitions as `--help`.
//!
//! clap_mangen makes a page for each command. Here their parts become subsections of one page.

use std::io;

use clap::Command;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use crate::cli;
use crate::console::Console;
use crate::status::{Failure, Outcome};

const EXIT_STATUSES: [(&str, &str); 5] = [
    ("0", "Success, with or without warnings."),
    ("1", "The program or grammar has an error, or the run timed out."),
    ("2", "Bad arguments, or a file that cannot be read or written."),
    ("3", "The parsers disagree."),
    ("130", "Stopped by Ctrl-C."),
];

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  mini man | man -l -
  mini man > ~/.local/share/man/man1/mini.1")]
pub struct Args {}

pub fn run(_: Args, console: &mut Console) -> Outcome {
    console.print(&page().map_err(Failure::Output)?)
}

fn page() -> io::Result<String> {
    let mut mini = cli::definition().disable_help_subcommand(true);
    mini.build();
    let man = Man::new(mini.clone());
    let mut page = Vec::new();
    man.render_title(&mut page)?;
    let mut page = String::from_utf8_lossy(&page).into_owned();
    page += &section(&man, Man::render_name_section, ".SH NAME")?;
    page += &section(&man, Man::render_synopsis_section, ".SH SYNOPSIS")?;
    page += &section(&man, Man::render_description_section, ".SH DESCRIPTION")?;
    page += &examples(&mini);
    page += &section(&man, Man::render_options_section, ".SH OPTIONS")?;
    page += ".SH COMMANDS\n";
    describe_subcommands(&mini, &mut page)?;
    page += ".SH EXIT STATUS\n";
    page.extend(EXIT_STATUSES.map(|(status, meaning)| format!(".TP\n{status}\n{meaning}\n")));
    Ok(page)
}

fn describe_subcommands(parent: &Command, page: &mut String) -> io::Result<()> {
    for command in parent.get_subcommands().filter(|command| !command.is_hide_set()) {
        // The options that every command has are listed once, at the top.
        let man = Man::new(command.clone().mut_args(|argument| {
            let is_common = argument.is_global_set() && parent_has(parent, &argument);
            let is_hidden = is_common || argument.is_hide_set() || argument.get_id() == "help";
            argument.hide(is_hidden)
        }));
        let heading = format!(".SS \"{}\"", command.get_bin_name().unwrap_or_default());
        *page += &section(&man, Man::render_synopsis_section, &heading)?;
        *page += &section(&man, Man::render_description_section, ".PP")?;
        *page += &section(&man, Man::render_options_section, "")?;
        *page += &examples(command);
        describe_subcommands(command, page)?;
    }
    Ok(())
}

fn parent_has(parent: &Command, argument: &clap::Arg) -> bool {
    parent.get_arguments().any(|inherited| inherited.get_id() == argument.get_id())
}

/// What `render` writes, under `heading` in place of its own headings and preamble.
fn section(
    man: &Man,
    render: fn(&Man, &mut dyn io::Write) -> io::Result<()>,
    heading: &str,
) -> io::Result<String> {
    let mut roff = Vec::new();
    render(man, &mut roff)?;
    let roff = String::from_utf8_lossy(&roff);
    let body = roff.lines().skip_while(|line| !line.starts_with(".SH"));
    let lines = [heading].into_iter().chain(body.filter(|line| !line.starts_with(".SH")));
    Ok(lines.filter(|line| !line.is_empty()).flat_map(|line| [line, "\n"]).collect())
}

/// The end of the command's help, with its lines kept as they are.
fn examples(command: &Command) -> String {
    let Some(text) = command.get_after_help() else { return String::new() };
    let mut roff = Roff::new();
    roff.control("PP", []).control("nf", []).text([roman(text.to_string())]).control("fi", []);
    // A plain apostrophe would be printed curly, which no shell takes for a quote.
    roff.to_roff().replace('\'', r"\(aq")
}
