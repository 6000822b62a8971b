//! A grammar with tree templates, then a form feed, then a program for it.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| mini_fuzz::programs::templates(text));
