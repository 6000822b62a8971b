//! A regular expression, then a form feed, then a text to match.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| mini_fuzz::commands::regex(text));
