//! The bytes of a file, decoded and written back.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| mini_fuzz::commands::encoding(bytes));
