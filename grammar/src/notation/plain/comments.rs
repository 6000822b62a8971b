//! Comments that run to the end of their line. Each symbol that starts one can also be a terminal.

use mini_diagnostic::Edit;

use super::Reader;
use super::heads::numbering;
use super::lexer::Line;
use super::token::{Gap, Kind, Token, span_of, spell};
use crate::notation::guess::{AMBIGUOUS, INFERRED, Reading};

const SIGNS: [&str; 5] = ["--", ";;", ";", "%", "#"];

impl Reader<'_> {
    /// Removes the lines that are only a comment, and gives the symbols that start them.
    pub(super) fn drop_comment_lines(&mut self, lines: &mut Vec<Line>) -> Vec<String> {
        let starts_words = |sign: &&str| {
            let is_comment = |line: &Line| {
                spell(&line.tokens, sign).is_some_and(|length| {
                    line.indent == 0 && line.tokens[length..].iter().any(Token::is_name)
                })
            };
            lines.iter().any(is_comment)
        };
        let signs: Vec<String> = match &self.style.comment {
            Some(given) => vec![given.clone()],
            None => SIGNS.into_iter().filter(starts_words).map(String::from).collect(),
        };
        if self.style.comment.is_none() && signs.iter().any(|sign| sign != "#") {
            self.note("a symbol other than `//` starts comments");
        }
        let mut follows_gap = false;
        lines.retain_mut(|line| {
            let starts = |sign: &str| spell(&line.tokens, sign).is_some();
            // A lone `;` ends a rule.
            let is_comment = (starts("//") || starts("#") || signs.iter().any(|it| starts(it)))
                && (self.style.comment.as_deref().is_some_and(starts)
                    || self.heads.at(&line.tokens).is_none())
                && !matches!(&line.tokens[..], [only] if only.is(";") && line.indent > 0);
            let is_heading = is_comment
                && starts("#")
                && line.tokens.get(1).is_some_and(Token::touches_previous);
            line.follows_gap |= follows_gap;
            follows_gap = is_comment && line.follows_gap || is_heading;
            !is_comment
        });
        signs
    }

    /// Removes the comment, if any, from the end of a line.
    pub(super) fn cut_comment(&mut self, tokens: &mut Vec<Token>, signs: &[String]) {
        // Only the first few candidates are weighed, which keeps reading linear.
        const MOST_CANDIDATES: usize = 50;
        let body = self.heads.at(tokens).map_or(0, |head| head.length);
        let given = self.style.comment.clone().unwrap_or_default();
        let declared = (body..tokens.len()).find(|&at| spell(&tokens[at..], &given).is_some());
        tokens.truncate(declared.unwrap_or(tokens.len()));
        let candidates = (body..tokens.len()).filter(|&at| {
            let is_apart = !tokens[at].touches_previous();
            spell(&tokens[at..], "//").is_some() && (self.is_ebnf || is_apart)
                || tokens[at].kind == Kind::Sign
                    && (tokens[at].gap == Gap::Wide
                        || is_apart && tokens[at].is_any("- ; % # ※ ・ … .")
                        || tokens[at].is("("))
        });
        let start = Vec::from_iter(candidates.take(MOST_CANDIDATES)).into_iter().find(|&at| {
            let (rest, starts_alternative) = (&tokens[at..], at == body || tokens[at - 1].is_bar());
            match spell(rest, "//") {
                Some(_) => self.slashes_start_comment(rest, starts_alternative),
                None if starts_alternative => false,
                None => {
                    self.is_label(rest, &tokens[at - 1])
                        || self.starts_remark(rest, &tokens[at - 1], signs)
                }
            }
        });
        tokens.truncate(start.unwrap_or(tokens.len()));
    }

    /// Whether `rest` is a label in the margin, such as `(1)`, `… ①` or `(rule 2)`.
    fn is_label(&mut self, rest: &[Token], previous: &Token) -> bool {
        let (dots, is_wide) =
            (rest.iter().take_while(|it| it.is_any("・ … .")).count(), rest[0].gap == Gap::Wide);
        let (length, number) = numbering(&rest[dots..]);
        let is_number = number.is_some()
            && dots + length == rest.len()
            && !rest[dots].is("[")
            && rest[dots].kind == Kind::Sign;
        if is_number && (is_wide || dots > 0) || rest[0].is("※") {
            self.note("what stands in the margin is a comment");
            return true;
        }
        let follows_empty = self.is_empty_string(std::slice::from_ref(previous));
        let is_prose = |it: &Token| self.names.is_other_word(it);
        let [open, words @ .., close] = rest else { return false };
        let is_label = open.is("(")
            && close.is(")")
            && words.iter().all(is_prose)
            && words.first().is_some_and(|it| it.text.len() > 2);
        if !is_label || !is_wide && !follows_empty {
            return false;
        }
        let is_likely = follows_empty || words.iter().any(|it| it.text.contains(char::is_numeric));
        let (span, symbols) = (
            span_of(rest),
            Reading::edited(
                "part of the rule",
                "put its brackets in quotes",
                [Edit::new(open.span, "\"(\""), Edit::new(close.span, "\")\"")],
            ),
        );
        self.guesses.weigh(
            INFERRED,
            span,
            symbols,
            Reading::edited(
                "a label",
                "write `//` before it",
                [Edit::insert(span.start(), " // ")],
            ),
            is_likely,
        );
        is_likely
    }

    /// `//` is an operator in `op -> * | // | %`, and may be one in `E -> E // E`.
    fn slashes_start_comment(&mut self, comment: &[Token], starts_alternative: bool) -> bool {
        let (slashes, rest) = comment.split_at(2);
        let operand = rest.split(Token::is_bar).next().unwrap_or_default();
        let is_alternative = starts_alternative && operand.is_empty();
        let is_between_operands = !starts_alternative && self.names.is_one_name(operand)
            || rest.iter().any(Token::is_bar)
                && operand.iter().all(|it| it.kind == Kind::Sign || self.names.is_nonterminal(it));
        if !is_alternative && !is_between_operands || self.quotes_terminals {
            return true;
        }
        let (span, whole) = (span_of(slashes), span_of(comment));
        let block = [Edit::new(span, "/*"), Edit::insert(whole.end(), " */")];
        let as_comment = Reading::edited("the start of a comment", "write `/* */`", block);
        self.guesses.weigh(AMBIGUOUS, span, Reading::terminal([span]), as_comment, !is_alternative);
        !is_alternative
    }

    /// Whether `rest` is a remark in the margin, such as `-- to the right`.
    fn starts_remark(&mut self, rest: &[Token], previous: &Token, signs: &[String]) -> bool {
        let is_wide = rest[0].gap >= Gap::Wide;
        let Some((sign, length)) = SIGNS.iter().find_map(|&it| Some((it, spell(rest, it)?))) else {
            return false;
        };
        let words = &rest[length..];
        let Some(first) = words.first().filter(|it| !it.touches_previous()) else { return false };
        if sign == "#" && (is_wide || self.is_ebnf || previous.is(";")) {
            if !self.is_ebnf {
                self.note("what stands in the margin is a comment");
            }
            return true;
        }
        let is_prose = |it: &Token| self.names.is_other_word(it);
        let is_operator = matches!(sign, ";" | "%");
        let stands_apart = is_wide || !is_operator && words.get(1).is_some_and(is_prose);
        let has_notation =
            words.iter().any(|it| it.is_bar() || it.arrow().is_some_and(|_| is_operator));
        if self.style.comment.is_some() || !is_prose(first) || !stands_apart || has_notation {
            return false;
        }
        if self.quotes_terminals || signs.iter().any(|it| it == sign) {
            self.note("a symbol other than `//` starts comments");
            return true;
        }
        let as_comment = Reading::commented("the start of a comment", span_of(rest));
        let as_terminal = Reading::styled("a terminal", "comment", "");
        self.guesses.add(span_of(&rest[..length]), as_terminal, as_comment);
        false
    }
}
