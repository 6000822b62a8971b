//! A console for unit tests.

use std::io::{self, BufWriter, Read};

use super::{Console, Options};
use crate::status::{Outcome, Status};

/// Runs `command`, and gives its status and what it wrote to both streams together.
pub fn capture(command: impl FnOnce(&mut Console) -> Outcome) -> (Status, String) {
    let (mut reader, writer) = io::pipe().unwrap();
    let console = Console {
        output: BufWriter::new(Box::new(writer.try_clone().unwrap())),
        errors: Box::new(writer),
        output_is_terminal: false,
        errors_are_terminal: false,
        options: Options::default(),
        progress: Default::default(),
    };
    let reading = std::thread::spawn(move || {
        let mut text = String::new();
        reader.read_to_string(&mut text).map(|_| text)
    });
    let status = console.run(command);
    (status, reading.join().unwrap().unwrap())
}
