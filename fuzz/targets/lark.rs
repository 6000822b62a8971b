//! One notation's reader, and all that is built from what it reads.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| mini_fuzz::grammars::read(
    text,
    mini_grammar::Notation::Lark
));
