//! A grammar in any notation, which is detected and then read.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| mini_fuzz::grammars::detect(text));
