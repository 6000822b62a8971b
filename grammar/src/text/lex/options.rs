//! The options of a scanner file that change what its rules match.

use regex_syntax::ParserBuilder;

pub(super) struct Options {
    pub(super) ignores_case: bool,
    /// Whether a character that no rule matches is passed over.
    pub(super) has_default_rule: bool,
    /// Whether `ab{2}` is `abab`, as in POSIX lex.
    pub(super) counts_sequences: bool,
    /// The flags of the `regex` crate that grmtools sets.
    pub(super) regex_flags: ParserBuilder,
}

impl Options {
    pub(super) fn new(has_default_rule: bool) -> Self {
        let mut regex_flags = ParserBuilder::new();
        regex_flags.multi_line(true).dot_matches_new_line(true);
        Self { ignores_case: false, has_default_rule, counts_sequences: false, regex_flags }
    }

    /// Follows one word of flex's `%option`. Each `no` before it turns it round.
    pub(super) fn follow_flex(&mut self, option: &str) {
        let name = option.trim_start_matches("no");
        let is_on = (option.len() - name.len()).is_multiple_of("nono".len());
        match name {
            "caseless" | "case-insensitive" => self.ignores_case = is_on,
            "caseful" | "case-sensitive" => self.ignores_case = !is_on,
            "default" => self.has_default_rule = is_on,
            "posix-compat" | "lex-compat" => self.counts_sequences = is_on,
            _ => {}
        }
    }

    /// Follows one flag of `%grmtools{ }`. A `!` before it turns it off.
    pub(super) fn follow_grmtools(&mut self, flag: &str) {
        let is_on = !flag.starts_with('!');
        match flag.trim_start_matches('!').trim_start() {
            "case_insensitive" => self.regex_flags.case_insensitive(is_on),
            "multi_line" => self.regex_flags.multi_line(is_on),
            "dot_matches_new_line" => self.regex_flags.dot_matches_new_line(is_on),
            "ignore_whitespace" => self.regex_flags.ignore_whitespace(is_on),
            _ => &mut self.regex_flags,
        };
    }
}
