//! The three parsers against each other, and all that follows a parse.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| mini_fuzz::programs::frontends(text));
