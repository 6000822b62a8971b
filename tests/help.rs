//! Help, completions and the manual page cover every command.

mod common;

use common::mini;

/// The commands that `mini --help` lists.
fn commands() -> Vec<String> {
    let help = mini(&["--help"]).stdout;
    let rows = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let rows = rows.take_while(|line| !line.is_empty()).filter(|line| !line.starts_with("   "));
    let names = rows.filter_map(|row| row.split_whitespace().next());
    let names: Vec<_> = names.filter(|&name| name != "help").map(String::from).collect();
    assert!(names.len() >= 7, "{help}");
    names
}

#[test]
fn every_command_has_examples() {
    for command in commands() {
        assert!(mini(&[&command, "--help"]).stdout.contains("Examples:"), "{command}");
    }
}

#[test]
fn the_manual_is_one_page_with_every_command() {
    let page = mini(&["man"]).stdout;
    assert_eq!(page.matches(".TH ").count(), 1);
    for command in commands() {
        assert!(page.contains(&format!(".SS \"mini {command}\"")), "{command}");
    }
}

#[test]
fn every_shell_gets_completions() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let run = mini(&["completions", shell]);
        assert!(run.status == Some(0) && run.stdout.contains("timeout"), "{shell}");
    }
}
