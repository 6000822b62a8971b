//! The formatter keeps the tree, and changes nothing the second time.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| mini_fuzz::programs::formatter(text));
