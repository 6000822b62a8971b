//! `mini run` in a pseudo-terminal.

#![cfg(unix)]

mod common;

use std::process::Command;

use rexpect::process::WaitStatus;
use rexpect::session::{PtySession, spawn_command};

fn start(arguments: &[&str], no_color: &str) -> PtySession {
    let mut command = Command::new(env!("CARGO_BIN_EXE_mini"));
    command.args(arguments).current_dir(common::root());
    command.env("TERM", "xterm").env("NO_COLOR", no_color);
    spawn_command(command, Some(60_000)).unwrap()
}

#[test]
fn read_prompts_and_asks_again_after_a_slip() {
    let mut session = start(&["run", "programs/gcd.min"], "");
    for (prompt, answer) in [("a? ", "6o 5"), ("`6o` is not", ""), ("a? ", "60"), ("b? ", "18")] {
        session.exp_string(prompt).unwrap();
        session.send_line(answer).unwrap();
    }
    assert!(session.exp_eof().unwrap().ends_with("6\r\n"));
}

#[test]
fn ctrl_c_ends_a_loop_or_a_read_with_status_130() {
    for (program, sign) in [("print 77; for (;;) {}", "77"), ("read x;", "x? ")] {
        let mut session = start(&["run", "-e", program], "");
        session.exp_string(sign).unwrap();
        session.send_control('c').unwrap();
        session.exp_eof().unwrap();
        assert!(matches!(session.process().wait().unwrap(), WaitStatus::Exited(_, 130)));
    }
}

#[test]
fn a_terminal_gets_colour_unless_no_color_is_set() {
    for (no_color, colored) in [("", true), ("1", false)] {
        let text = start(&["run", "-e", "f();"], no_color).exp_eof().unwrap();
        assert_eq!(text.contains('\x1b'), colored, "{text:?}");
    }
}

#[test]
fn a_tree_cannot_steer_the_terminal() {
    let arguments = ["ast", "--format=source", "-e", "print \"\x1b[2J\";"];
    let text = start(&arguments, "").exp_eof().unwrap();
    assert!(text.ends_with("[2J\";\r\n") && !text.contains('\x1b'), "{text:?}");
}
