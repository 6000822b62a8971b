//! A flex, JFlex or grmtools file, then a form feed, then a text for it.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| mini_fuzz::commands::lexer(text));
