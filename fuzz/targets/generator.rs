//! A grammar to generate a parser from, and perhaps a form feed and a lexer's file.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| mini_fuzz::commands::generator(text));
