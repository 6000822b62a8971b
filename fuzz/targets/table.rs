//! A filled-in table for `table --against`.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| mini_fuzz::commands::table(text));
