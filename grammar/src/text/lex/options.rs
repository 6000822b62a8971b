//! The options of a scanner file that change what its rules match.

pub(super) struct Options {
    pub(super) ignores_case: bool,
    /// Whether a character that no rule matches is passed over.
    pub(super) has_default_rule: bool,
    /// Whether `ab{2}` is `abab`, as in POSIX lex.
    pub(super) counts_sequences: bool,
    /// The flags of the `regex` crate that grmtools sets, apart from `i`.
    pub(super) regex_flags: String,
}

impl Options {
    pub(super) fn new(has_default_rule: bool) -> Self {
        let regex_flags = "ms".to_owned();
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
        let letter = match flag.trim_start_matches('!').trim_start() {
            "case_insensitive" => return self.ignores_case = is_on,
            "multi_line" => 'm',
            "dot_matches_new_line" => 's',
            "ignore_whitespace" => 'x',
            _ => return,
        };
        self.regex_flags.retain(|it| it != letter);
        self.regex_flags.extend(is_on.then_some(letter));
    }
}
