//! The REPL in a pseudo-terminal.

#![cfg(unix)]

use std::path::Path;
use std::process::Command;

use rexpect::process::WaitStatus;
use rexpect::session::{PtySession, spawn_command};

const PROMPT: &str = "mini> ";
const MORE: &str = "  ... ";

struct Repl(PtySession);

impl Repl {
    fn start() -> Self {
        Self::with(Path::new(""), "never")
    }

    fn with(history: &Path, color: &str) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_mini"));
        command.args(["--color", color]).env("TERM", "xterm").env("MINI_HISTORY", history);
        Self::spawn(command)
    }

    fn spawn(command: Command) -> Self {
        let mut repl = Self(spawn_command(command, Some(30_000)).unwrap());
        repl.wait_for(":help");
        repl.wait_for(PROMPT);
        repl
    }

    fn press(&mut self, keys: &str) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
    }

    #[track_caller]
    fn wait_for(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    /// Enters a line, and gives what is shown between it and `prompt`.
    #[track_caller]
    fn enter(&mut self, line: &str, prompt: &str) -> String {
        self.press(&format!("{line}\r"));
        self.wait_for("\n");
        let shown = self.wait_for(prompt);
        shown.rsplit_once("\r\n").map_or(String::new(), |(lines, _)| lines.to_owned())
    }

    #[track_caller]
    fn run(&mut self, line: &str) -> String {
        self.enter(line, PROMPT)
    }

    fn leave(mut self) {
        self.press("\x04");
        self.0.exp_eof().unwrap();
        assert!(matches!(self.0.process().wait().unwrap(), WaitStatus::Exited(_, 0)));
    }
}

#[test]
fn a_definition_may_have_its_brace_on_the_next_line() {
    let mut repl = Repl::start();
    repl.enter("f(x)", MORE);
    repl.run("{ return 10 / x; }");
    assert!(repl.run("f(0)").contains("{ return 10 / x; }"));
    repl.run("x = 2");
    assert_eq!(repl.run("f(x)"), "5");
    assert!(repl.run("{ return 7; }").contains("head of a definition"));
    assert_eq!(repl.run("f(1)"), "7");
    repl.enter("g(x)", MORE);
    assert!(repl.run("").contains("no function named `g`"));
    repl.leave();
}

#[test]
fn an_if_runs_at_once_and_only_once_and_still_takes_an_else() {
    let mut repl = Repl::start();
    repl.run("n = 0");
    assert_eq!(repl.run("if ((n = n + 1) > 5) print 1"), "");
    assert_eq!(repl.run("else if (n == 1) print 2"), "2");
    assert_eq!(repl.run("else print 3"), "");
    assert_eq!(repl.run(":vars"), "n = 1");
    repl.enter("for (i = 0; i < 2; i = i + 1) if (i) print 1", MORE);
    assert_eq!(repl.run("else print 0"), "0\r\n1");
    repl.leave();
}

#[test]
fn ctrl_c_stops_a_loop_a_read_and_an_entry_and_keeps_the_variables() {
    let mut repl = Repl::start();
    for (line, sign) in [
        ("x = 6; print x * 7; for (;;) {}", "42"),
        ("read x", "x? "),
        ("{ x = 0;", MORE),
        ("while (x) if (x) x = 0", MORE),
        (":reset\rx = 6; print x * 7; for (;;) {}", "42"),
    ] {
        repl.enter(line, sign);
        repl.press("\x03");
        repl.wait_for(PROMPT);
        assert_eq!(repl.run("for (i = 0; i < 2; i = i + 1) {} x"), "6");
    }
    repl.leave();
}

#[test]
fn a_dumb_terminal_keeps_prompts_out_of_the_results_and_hears_ctrl_c() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new("sh");
    command.args(["-c", "exec \"$0\" > results", env!("CARGO_BIN_EXE_mini")]);
    command.current_dir(&folder).env("TERM", "dumb").env("MINI_HISTORY", "");
    let mut repl = Repl::spawn(command);
    for (keys, prompt) in [
        ("x = 6\n", PROMPT),
        ("{ x = 0;\n", MORE),
        ("\x03", PROMPT),
        ("read x\n", "x? "),
        ("\x03", PROMPT),
        ("x = 1\x03", PROMPT),
        ("for (i = 0; i < 2; i = i + 1) {} x * 7\n", PROMPT),
    ] {
        repl.press(keys);
        repl.wait_for(prompt);
    }
    repl.leave();
    assert_eq!(std::fs::read_to_string(folder.path().join("results")).unwrap(), "42\n");
}

#[test]
fn an_empty_line_ends_an_unfinished_entry_except_between_braces() {
    let mut repl = Repl::start();
    repl.enter("print (1 +", MORE);
    assert!(repl.run("").contains("error"));
    repl.enter("{ print 1;", MORE);
    repl.enter("", MORE);
    assert_eq!(repl.run("}"), "1");
    repl.leave();
}

#[test]
fn read_prompts_and_asks_again() {
    let mut repl = Repl::start();
    repl.enter("read a; read b; a + b", "a? ");
    assert!(repl.enter("1o 2", "a? ").contains("`1o` is not"));
    assert_eq!(repl.run("3 4"), "7");
    repl.leave();
}

#[test]
fn tab_completes_names_keywords_and_commands() {
    let mut repl = Repl::start();
    repl.run("counter = 9");
    assert_eq!(repl.run("cou\t"), "9");
    assert_eq!(repl.run("whi\t (0) {} 1"), "1");
    repl.run(":pa\t la\t");
    assert_eq!(repl.run(":parser"), "lalr");
    repl.leave();
}

#[test]
fn history_outlives_the_session() {
    let folder = tempfile::tempdir().unwrap();
    let history = folder.path().join("new/history");
    let mut first = Repl::with(&history, "never");
    first.enter("6 *", MORE);
    first.run("7");
    first.leave();
    let mut second = Repl::with(&history, "never");
    assert_eq!(second.enter("\x1b[A", "42\r\n").matches("error").count(), 0);
    second.wait_for(PROMPT);
    second.leave();
}

#[test]
fn tokens_are_coloured_and_brackets_matched() {
    let mut repl = Repl::with(Path::new(""), "always");
    repl.press("print (\")\")");
    repl.wait_for("\x1b[35mprint\x1b[0m \x1b[1m\x1b[4m(\x1b[0m\x1b[32m\")\"\x1b[0m\x1b[1m\x1b[4m)");
    repl.press("\x15");
    repl.leave();
}
