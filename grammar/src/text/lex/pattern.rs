//! The patterns of flex, JFlex and jison, read by recursive descent. Those of grmtools are the `regex` crate's.

use mini_diagnostic::wording::quoted;
use regex_syntax::hir::{ClassUnicode, Hir, Look};

use super::code::skip_comments;
use super::file::{File, Tool};
use super::pattern_text::{braced, posix_class};
use super::{Fallible, error};
use crate::scanner::Expression;
use crate::scanner::expression::{Case, Count, alphabet, complement, named_set, range, set_of};
use crate::{Diagnostic, Span};

const MOST_DEPTH: usize = 50;
/// The most characters, classes and groups in one pattern, with its definitions put in.
const MOST_ATOMS: usize = 20_000;
const JAVA_NEWLINES: &str = "\n\r\x0B\x0C\u{85}\u{2028}\u{2029}";
const JAVA_CLASSES: [(&str, &str); 6] = [
    ("[:jletter:]", r"[\p{L}\p{Nl}\p{Sc}\p{Pc}]"),
    ("[:jletterdigit:]", r"[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}]"),
    ("[:letter:]", r"\p{L}"),
    ("[:digit:]", r"\p{Nd}"),
    ("[:uppercase:]", r"\p{Uppercase}"),
    ("[:lowercase:]", r"\p{Lowercase}"),
];

/// What the pattern at `span` matches, and its trailing context.
pub(super) fn read(
    file: &File,
    span: Span,
    doubts: &mut Vec<Diagnostic>,
) -> Fallible<(Expression, Option<Expression>)> {
    let (rest, is_java) = (&file.text[span.range()], file.tool == Tool::JFlex);
    if file.tool == Tool::Grmtools {
        return Ok((Expression::parse(rest, span, &file.options.regex_flags)?, None));
    }
    let (end, case) = (span.end(), Case::ignored_if(file.options.ignores_case));
    let mut parser =
        Parser { file, rest, end, is_java, case, dot_is_any: false, depth: 0, atoms: 0, doubts };
    let head = parser.anchored_choice()?;
    let mut context = Vec::from_iter(parser.eat("/").then(|| parser.choice()).transpose()?);
    if parser.eat("$") {
        context.push(if is_java { java_newline() } else { Expression::text("\n", case) });
    }
    parser.expect_end()?;
    let context = (!context.is_empty()).then(|| Expression::sequence(context));
    if !rest.ends_with('$') && context.as_ref().is_some_and(|it| is_boundary_unclear(&head, it)) {
        let message =
            "both parts of this pattern vary in length, so mini may end its token too late";
        doubts.push(Diagnostic::warning("unclear-context", message).at(span, ""));
    }
    Ok((head, context))
}

/// Whether the length of `context` varies, and `head` may take some of its characters.
fn is_boundary_unclear(head: &Expression, context: &Expression) -> bool {
    let (Some(head), Some(context)) = (head.regular(), context.regular()) else { return true };
    let varies = |part: &Hir| part.properties().maximum_len() != part.properties().minimum_len();
    let mut shared = alphabet(head);
    shared.intersect(&alphabet(context));
    varies(head) && varies(context) && !shared.ranges().is_empty()
}

fn java_newline() -> Expression {
    Expression::choice(vec![
        Expression::text("\r\n", Case::Exact),
        set_of(JAVA_NEWLINES.chars()).into(),
    ])
}

struct Parser<'all> {
    file: &'all File<'all>,
    rest: &'all str,
    /// Where `rest` ends in the file.
    end: usize,
    is_java: bool,
    case: Case,
    dot_is_any: bool,
    depth: usize,
    atoms: usize,
    doubts: &'all mut Vec<Diagnostic>,
}

impl Parser<'_> {
    fn anchored_choice(&mut self) -> Fallible<Expression> {
        let line_start = if self.is_java { Look::StartCRLF } else { Look::StartLF };
        let anchor = self.eat("^").then(|| Expression::Regular(Hir::look(line_start)));
        Ok(Expression::sequence(anchor.into_iter().chain([self.choice()?]).collect()))
    }

    fn choice(&mut self) -> Fallible<Expression> {
        let mut alternatives = vec![self.sequence()?];
        while self.eat("|") {
            alternatives.push(self.sequence()?);
        }
        Ok(Expression::choice(alternatives))
    }

    fn sequence(&mut self) -> Fallible<Expression> {
        let (mut parts, depth) = (Vec::new(), self.depth);
        loop {
            self.skip_blanks();
            let ends_line = self.rest == "$" && depth == 0;
            if self.rest.is_empty() || self.rest.starts_with([')', '/', '|']) || ends_line {
                self.depth = depth;
                return Ok(Expression::sequence(parts));
            } else if !parts.is_empty()
                && let Some(count) = self.count()?
            {
                parts = vec![Expression::sequence(parts).repeat(count)];
                self.descend()?;
            } else {
                parts.push(self.repetition()?);
            }
        }
    }

    fn repetition(&mut self) -> Fallible<Expression> {
        let (mut result, depth) = (self.nested(Self::atom)?, self.depth);
        loop {
            self.skip_blanks();
            let signs =
                [("*", Count::ANY), ("+", Count::new(1, None)), ("?", Count::new(0, Some(1)))];
            if let Some((_, count)) = signs.into_iter().find(|(sign, _)| self.take(sign)) {
                result =
                    result.repeat(Count { is_lazy: self.is_jison() && self.take("?"), ..count });
            } else if !self.file.options.counts_sequences
                && let Some(count) = self.count()?
            {
                result = result.repeat(count);
            } else if let Some(operator) = ["{-}[", "{+}["].into_iter().find(|it| self.take(it)) {
                let Some(mut set) = result.to_set() else {
                    return self.fail("a class must come before this");
                };
                let other = self.class()?;
                if operator == "{-}[" {
                    set.difference(&other)
                } else {
                    set.union(&other)
                }
                result = set.into();
            } else {
                self.depth = depth;
                return Ok(result);
            }
            self.descend()?;
        }
    }

    /// Takes `{2}`, `{2,}` or `{2,3}`, if that comes next.
    fn count(&mut self) -> Fallible<Option<Count>> {
        let is_count = |inside: &&str| inside.starts_with(|it: char| it.is_ascii_digit());
        let Some(inside) = braced(self.rest).filter(is_count) else { return Ok(None) };
        let (least, most) = inside.split_once(',').unwrap_or((inside, inside));
        let count = match (least.trim().parse(), most.trim().parse()) {
            (Ok(least), Ok(most)) if least <= most => Count::new(least, Some(most)),
            (Ok(least), _) if most.trim().is_empty() => Count::new(least, None),
            _ => return self.fail("expected a count such as `{2}`, `{2,}` or `{2,3}`"),
        };
        self.rest = &self.rest[inside.len() + 2..];
        Ok(Some(count))
    }

    fn atom(&mut self) -> Fallible<Expression> {
        if let Some(class) = self.named_class()? {
            return Ok(class.into());
        } else if self.rest.starts_with('{') {
            return self.definition();
        } else if self.rest.starts_with(['*', '+', '?']) {
            return self.fail("there is nothing here to repeat");
        } else if self.is_java && self.rest.starts_with('!') {
            return self.fail("mini cannot translate JFlex's `!`");
        }
        Ok(if self.eat("(") {
            self.group()?
        } else if self.eat("[") {
            self.class()?.into()
        } else if self.eat("\"") {
            Expression::text(&self.string("\"")?, self.case)
        } else if self.is_jison() && self.take("'") {
            Expression::text(&self.string("'")?, self.case)
        } else if self.is_jison() && self.take(r"\b") {
            Expression::Regular(Hir::look(Look::WordAscii))
        } else if self.is_java && self.eat("~") {
            self.skip_blanks();
            Expression::UpTo(Box::new(self.nested(Self::atom)?))
        } else if self.is_java && self.eat(r"\R") {
            java_newline()
        } else if self.eat(".") {
            let excluded = match (self.is_java, self.dot_is_any) {
                (true, _) => JAVA_NEWLINES,
                (_, true) => "",
                _ => "\n",
            };
            complement(set_of(excluded.chars())).into()
        } else {
            let character = set_of([self.character()?]);
            self.case.apply(character).into()
        })
    }

    fn group(&mut self) -> Fallible<Expression> {
        let outer = (self.case, self.dot_is_any);
        if self.rest.starts_with("?=") || self.rest.starts_with("?!") {
            return self.fail("mini's patterns have no lookahead");
        } else if let Some((options, rest)) =
            self.rest.strip_prefix('?').and_then(|it| it.split_once(':'))
        {
            let (on, off) = options.split_once('-').unwrap_or((options, ""));
            if !on.chars().all(|it| "is".contains(it)) {
                return self.fail("mini takes only the options `i` and `s` in a group");
            }
            let is_on =
                |option, was_on: bool| on.contains(option) || was_on && !off.contains(option);
            self.case = Case::ignored_if(is_on('i', self.case == Case::Ignored));
            self.dot_is_any = is_on('s', self.dot_is_any);
            self.rest = rest;
        }
        let inside = self.choice()?;
        (self.case, self.dot_is_any) = outer;
        if self.eat(")") { Ok(inside) } else { self.fail("expected `)`") }
    }

    fn definition(&mut self) -> Fallible<Expression> {
        let Some(name) = braced(self.rest) else { return self.fail("expected `{name}`") };
        let Some(span) = self.file.definitions.get(name.trim()) else {
            return self.fail(&format!("{} is not defined", quoted(name)));
        };
        let outer = (&self.rest[name.len() + 2..], self.end);
        (self.rest, self.end) = (&self.file.text[span.range()], span.end());
        let pattern = self.anchored_choice()?;
        self.expect_end()?;
        (self.rest, self.end) = outer;
        Ok(pattern)
    }

    fn string(&mut self, quote: &str) -> Fallible<String> {
        let mut result = String::new();
        while !self.take(quote) {
            result.push(self.character()?);
        }
        Ok(result)
    }

    /// What follows a `[`.
    fn class(&mut self) -> Fallible<ClassUnicode> {
        let is_negated = self.take("^");
        // To flex, a first `]` is a member.
        let mut set = if self.is_java { set_of([]) } else { self.member()? };
        set.union(&self.members()?);
        while let Some(operator) = self.set_operator() {
            self.take(operator);
            let other = self.members()?;
            match operator {
                "&&" => set.intersect(&other),
                "--" => set.difference(&other),
                "~~" => set.symmetric_difference(&other),
                _ => set.union(&other),
            }
        }
        self.take("]");
        // JFlex's `%ignorecase` leaves classes alone.
        let set = if self.is_java { set } else { self.case.apply(set) };
        Ok(if is_negated { complement(set) } else { set })
    }

    /// The members up to the end of the class, or to an operator of JFlex's between two sets.
    fn members(&mut self) -> Fallible<ClassUnicode> {
        let mut set = set_of([]);
        while !self.rest.starts_with(']')
            && (set.ranges().is_empty() || self.set_operator().is_none())
        {
            set.union(&self.member()?);
            self.count_atom()?;
        }
        Ok(set)
    }

    fn set_operator(&self) -> Option<&'static str> {
        ["&&", "--", "~~", "||"].into_iter().find(|it| self.is_java && self.rest.starts_with(it))
    }

    /// To flex a quote is a member. To JFlex it opens a string of members.
    fn member(&mut self) -> Fallible<ClassUnicode> {
        let is_defined = |name| self.file.definitions.contains_key(name);
        if self.is_java && braced(self.rest).is_some_and(is_defined) {
            let set = self.nested(Self::definition)?.to_set();
            set.map_or_else(|| self.fail("inside a class, a definition must be a class"), Ok)
        } else if let Some(class) = self.named_class()? {
            Ok(class)
        } else if let Some(class) = posix_class(self.rest) {
            self.take_named_set(class.len(), &format!("[{class}]"))
        } else if self.is_java && self.take("\"") {
            Ok(set_of(self.string("\"")?.chars()))
        } else if self.is_java && self.take("[") {
            self.nested(Self::class)
        } else {
            let first = self.character()?;
            let is_range =
                !self.rest.starts_with("-]") && self.set_operator().is_none() && self.take("-");
            let last = if is_range { self.character()? } else { first };
            if last < first {
                return self.fail("this range ends before it starts");
            }
            Ok(range(first.into(), last.into()))
        }
    }

    /// JFlex's `[:jletter:]`, `\d` or `\p{L}`.
    fn named_class(&mut self) -> Fallible<Option<ClassUnicode>> {
        let (rest, named) = (self.rest, JAVA_CLASSES.iter().find(|it| self.rest.starts_with(it.0)));
        let (length, pattern) = match (named, rest.as_bytes()) {
            _ if !self.is_java && !self.is_jison() => return Ok(None),
            (Some(&(name, pattern)), _) => (name.len(), pattern),
            (_, [b'\\', b'd' | b'D' | b's' | b'S' | b'w' | b'W', ..]) => (2, &rest[..2]),
            (_, [b'\\', b'p' | b'P', b'{', ..]) if let Some(end) = rest.find('}') => {
                (end + 1, &rest[..=end])
            }
            _ => return Ok(None),
        };
        self.take_named_set(length, pattern).map(Some)
    }

    /// Takes `length` bytes, which mean what `pattern` does to the `regex` crate.
    fn take_named_set(&mut self, length: usize, pattern: &str) -> Fallible<ClassUnicode> {
        let Some(set) = named_set(pattern) else {
            return self
                .fail(&format!("mini does not know the class {}", quoted(&self.rest[..length])));
        };
        self.rest = &self.rest[length..];
        Ok(set)
    }

    /// One character, which may be escaped.
    fn character(&mut self) -> Fallible<char> {
        let (start, is_escaped) = (self.end - self.rest.len(), self.take("\\"));
        let Some(first) = self.rest.chars().next() else {
            return self.fail("this pattern ends too early: a quote or a bracket is not closed");
        };
        if is_escaped && self.is_java && self.take("u{") {
            return self.braced_code();
        }
        let (prefix, radix, most) = match first {
            '0'..='7' => (0, 8, 3),
            'x' => (1, 16, 2),
            'u' if self.is_java || self.is_jison() => (1, 16, 4),
            'U' if self.is_java => (1, 16, 6),
            _ => (0, 10, 0),
        };
        let digits = self.rest[prefix..].chars().take(most).take_while(|it| it.is_digit(radix));
        let (digits, rest) = self.rest[prefix..].split_at(digits.count());
        if is_escaped && let Ok(value) = u32::from_str_radix(digits, radix) {
            self.rest = rest;
            if value > 0x7F && self.file.tool == Tool::Flex {
                let message = "flex takes this for a byte, and mini for a character";
                let span = Span::new(start, self.end - rest.len());
                self.doubts.push(Diagnostic::warning("byte-pattern", message).at(span, ""));
            }
            // No text holds a surrogate, so the character before them all will do.
            return Ok(char::from_u32(value).unwrap_or('\u{D7FF}'));
        }
        self.rest = &self.rest[first.len_utf8()..];
        let controls = if self.is_java { "ntrfb" } else { "ntrfbav" };
        let control = controls.find(first).filter(|_| is_escaped);
        Ok(control.map_or(first, |index| char::from(b"\n\t\r\x0C\x08\x07\x0B"[index])))
    }

    /// What follows JFlex's `\u{`.
    fn braced_code(&mut self) -> Fallible<char> {
        let (digits, rest) = self.rest.split_once('}').unwrap_or_default();
        let Some(character) = u32::from_str_radix(digits.trim(), 16).ok().and_then(char::from_u32)
        else {
            return self.fail(r"mini takes the code of one character here, as in `\u{41}`");
        };
        self.rest = rest;
        Ok(character)
    }

    fn nested<Part>(&mut self, read: fn(&mut Self) -> Fallible<Part>) -> Fallible<Part> {
        self.descend()?;
        let result = read(self);
        self.depth -= 1;
        result
    }

    fn descend(&mut self) -> Fallible<()> {
        self.depth += 1;
        if self.depth > MOST_DEPTH {
            return self.fail("this pattern is nested too deeply, or a definition uses itself");
        }
        self.count_atom()
    }

    fn count_atom(&mut self) -> Fallible<()> {
        self.atoms += 1;
        if self.atoms > MOST_ATOMS { self.fail("this pattern is too long") } else { Ok(()) }
    }

    fn expect_end(&self) -> Fallible<()> {
        match self.rest.chars().next() {
            Some(sign) => self.fail(&format!("to match `{sign}` here, put it in quotes")),
            None => Ok(()),
        }
    }

    fn is_jison(&self) -> bool {
        self.file.tool == Tool::Jison
    }

    fn skip_blanks(&mut self) {
        if self.is_java {
            self.rest = skip_comments(self.rest);
        }
    }

    /// Like [`take`](Self::take), after any blanks that JFlex ignores.
    fn eat(&mut self, text: &str) -> bool {
        self.skip_blanks();
        self.take(text)
    }

    fn take(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    fn fail<Value>(&self, message: &str) -> Fallible<Value> {
        error(message, Span::point(self.end - self.rest.len()))
    }
}
