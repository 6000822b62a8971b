//! The options that say how a grammar is to be read.

use mini_workbench::grammar::GrammarInput;

const HEADING: &str = "Style of BNF or EBNF, if it is not to be worked out ('' means none)";

#[derive(Debug, clap::Args)]
pub struct StyleOptions {
    /// The start symbol [default: the one that the file declares, or else its first]
    #[arg(long, value_name = "NAME")]
    start: Option<String>,
    /// Refuse a grammar if mini would have to guess what it means
    #[arg(long)]
    strict: bool,
    /// What stands between the two sides of a rule
    #[arg(long, help_heading = HEADING, value_name = "SIGN", allow_hyphen_values = true)]
    arrow: Option<String>,
    /// What separates alternatives, besides `|`
    #[arg(long, help_heading = HEADING, value_name = "SIGN", allow_hyphen_values = true)]
    separator: Option<String>,
    /// What ends each rule
    #[arg(long, help_heading = HEADING, value_name = "SIGN", allow_hyphen_values = true)]
    rule_end: Option<String>,
    /// The word for the empty string, besides `ε`
    #[arg(long, help_heading = HEADING, value_name = "WORD", allow_hyphen_values = true)]
    empty: Option<String>,
    /// What starts a comment, besides `//`
    #[arg(long, help_heading = HEADING, value_name = "SIGN", allow_hyphen_values = true)]
    comment: Option<String>,
    /// Two signs that open and close a terminal, besides the usual quotes
    #[arg(long, help_heading = HEADING, value_name = "PAIR", value_parser = pair)]
    quotes: Option<[char; 2]>,
    /// What starts an action: `{`, or a sign before a name, as in `#push`
    #[arg(long, help_heading = HEADING, value_name = "SIGN")]
    action_sign: Option<String>,
    /// Whether symbols run together, as in `aSb`
    #[arg(long, help_heading = HEADING, value_name = "yes|no", value_parser = yes_or_no)]
    joined: Option<bool>,
    /// Whether each line under a rule's name is one alternative
    #[arg(long, help_heading = HEADING, value_name = "yes|no", value_parser = yes_or_no)]
    alternative_per_line: Option<bool>,
    /// Whether a `|` before the first alternative is only layout
    #[arg(long, help_heading = HEADING, value_name = "yes|no", value_parser = yes_or_no)]
    leading_bar: Option<bool>,
    /// Whether `( )*` repeats in BNF, whose other brackets are terminals
    #[arg(long, help_heading = HEADING, value_name = "yes|no", value_parser = yes_or_no)]
    groups: Option<bool>,
}

impl StyleOptions {
    pub fn apply_to(&self, input: &mut GrammarInput) {
        input.is_strict = self.strict;
        let style = &mut input.style;
        style.start.clone_from(&self.start);
        style.arrow.clone_from(&self.arrow);
        style.separator.clone_from(&self.separator);
        style.rule_end.clone_from(&self.rule_end);
        style.empty.clone_from(&self.empty);
        style.comment.clone_from(&self.comment);
        style.action.clone_from(&self.action_sign);
        (style.quotes, style.joined) = (self.quotes, self.joined);
        style.alternative_per_line = self.alternative_per_line;
        (style.leading_bar, style.groups) = (self.leading_bar, self.groups);
    }
}

fn pair(text: &str) -> Result<[char; 2], &'static str> {
    Vec::from_iter(text.chars()).try_into().map_err(|_| "give two characters, as in «»")
}

fn yes_or_no(text: &str) -> Result<bool, &'static str> {
    match text.to_lowercase().as_str() {
        "yes" | "true" => Ok(true),
        "no" | "false" => Ok(false),
        _ => Err("write `yes` or `no`"),
    }
}
