//! From the patterns of flex and JFlex to those of the `regex` crate, by recursive descent.

use mini_diagnostic::wording::quoted;

use super::code::{name_at, skip_comments};
use super::file::{Specification, Tool};
use super::up_to::up_to;
use super::{Fallible, error};
use crate::{Diagnostic, Span};

const MOST_DEPTH: usize = 50;
/// The most characters, classes and groups in one pattern, with its definitions put in.
const MOST_ATOMS: usize = 20_000;
const JAVA_NEWLINES: &str = r"\n\r\x0B\x0C\x85\u2028\u2029";
const JAVA_CLASSES: [(&str, &str); 6] = [
    ("[:jletter:]", r"[\p{L}\p{Nl}\p{Sc}\p{Pc}]"),
    ("[:jletterdigit:]", r"[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}]"),
    ("[:letter:]", r"\p{L}"),
    ("[:digit:]", r"\p{Nd}"),
    ("[:uppercase:]", r"\p{Uppercase}"),
    ("[:lowercase:]", r"\p{Lowercase}"),
];

/// A translated pattern.
pub(super) struct Pattern {
    flags: String,
    pub(super) head: String,
    /// The `s` of `r/s`, which must follow and is not consumed.
    pub(super) tail: Option<String>,
}

impl Pattern {
    pub(super) fn head_alone(&self) -> String {
        format!("(?{}:{})", self.flags, self.head)
    }

    pub(super) fn whole(&self) -> String {
        format!("(?{}:(?:{})(?:{}))", self.flags, self.head, self.tail.as_deref().unwrap_or(""))
    }
}

pub(super) fn translate(
    file: &Specification,
    span: Span,
    warnings: &mut Vec<Diagnostic>,
) -> Fallible<Pattern> {
    let (rest, is_java) = (&file.text[span.range()], file.tool == Tool::JFlex);
    let case = if file.options.ignores_case { "i" } else { "-i" };
    if file.tool == Tool::Grmtools {
        let flags = format!("{}{case}", file.options.regex_flags);
        return Ok(Pattern { flags, head: without_laziness(rest, span)?, tail: None });
    }
    let end = span.end();
    let mut parser =
        Parser { file, rest, end, is_java, dot_is_any: false, depth: 0, atoms: 0, warnings };
    let is_anchored = parser.eat("^");
    let mut head = parser.choice()?;
    if is_anchored {
        head = format!("(?{}:^)(?:{head})", if is_java { "mR" } else { "m" });
    }
    let mut tail = parser.eat("/").then(|| parser.choice()).transpose()?;
    if parser.eat("$") {
        let newline = if is_java { java_newline() } else { r"\n".to_owned() };
        tail = Some(format!("(?:{}){newline}", tail.unwrap_or_default()));
    }
    parser.expect_end()?;
    Ok(Pattern { flags: case.to_owned(), head, tail })
}

/// A longest match knows no `.*?`, but before a closing text that is JFlex's `~`.
fn without_laziness(pattern: &str, span: Span) -> Fallible<String> {
    let lazy = pattern.split_once(".*?").and_then(|(open, close)| Some((open, up_to(close)?)));
    let pattern = lazy.map_or(pattern.to_owned(), |(open, rest)| format!("{open}{rest}"));
    let is_lazy = |(at, _): (usize, &str)| !pattern[..at].ends_with(['\\', '[']);
    if [".*?", ".+?", ")*?", ")+?", "]*?", "]+?"]
        .iter()
        .any(|it| pattern.match_indices(it).any(is_lazy))
    {
        return error("mini takes a lazy repetition only as `.*?` before a closing text", span);
    }
    Ok(pattern)
}

/// The length of the pattern that `text` starts with.
pub(super) fn length(text: &str, tool: Tool) -> usize {
    let is_java = tool == Tool::JFlex;
    let (mut classes, mut groups, mut in_quotes) = (0_usize, 0_usize, false);
    let (mut rest, mut end) = (text, 0);
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        match first {
            '\\' => length += rest[1..].chars().next().map_or(0, char::len_utf8),
            '\n' | '\r' if !is_java || in_quotes || classes > 0 => break,
            '"' if is_java || classes == 0 => in_quotes = !in_quotes,
            _ if in_quotes => {}
            '[' if is_java || classes == 0 || posix_class(rest).is_some() => {
                classes += 1;
                let bracket = ["[]", "[^]"].into_iter().find(|it| !is_java && rest.starts_with(it));
                length = bracket.map_or(1, str::len);
            }
            ']' if classes > 0 => classes -= 1,
            _ if classes > 0 => {}
            '(' => groups += 1,
            ')' => groups = groups.saturating_sub(1),
            ' ' | '\t' if !is_java && groups == 0 => break,
            '{' if is_java && opens_block(rest) => break,
            // The action `|` stands before a rule that names its start conditions.
            '|' if is_java && skip_comments(&rest[1..]).starts_with('<') => break,
            _ if is_java && skip_comments(rest).len() < rest.len() => {
                let next = skip_comments(rest);
                let is_new_line = rest[..rest.len() - next.len()].contains('\n');
                let starts_definition = next[name_at(next).len()..].trim_start().starts_with('=');
                let goes_on = groups > 0 || text[..end].ends_with('|') || next.starts_with('|');
                if is_new_line && (!goes_on || starts_definition && groups == 0) {
                    break;
                }
                rest = next;
                continue;
            }
            _ => {}
        }
        rest = &rest[length..];
        end = text.len() - rest.len();
    }
    end
}

/// Whether `text` starts with a brace that is neither `{name}` nor `{2,3}`.
pub(super) fn opens_block(text: &str) -> bool {
    text.starts_with('{') && braced(text).is_none()
}

fn braced(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('{')?;
    let length = inside.find(|it: char| !it.is_alphanumeric() && !"_-,+ ".contains(it))?;
    Some(&inside[..length]).filter(|it| inside[length..].starts_with('}') && !it.trim().is_empty())
}

fn posix_class(text: &str) -> Option<&str> {
    let after = text.strip_prefix("[:")?.trim_start_matches('^');
    let after = after[name_at(after).len()..].strip_prefix(":]")?;
    Some(&text[..text.len() - after.len()])
}

pub(super) fn escaped(character: char) -> String {
    format!(r"\x{{{:X}}}", u32::from(character))
}

fn java_newline() -> String {
    format!(r"(?:\r\n|[{JAVA_NEWLINES}])")
}

struct Parser<'all> {
    file: &'all Specification<'all>,
    rest: &'all str,
    /// Where `rest` ends in the file.
    end: usize,
    is_java: bool,
    dot_is_any: bool,
    depth: usize,
    atoms: usize,
    warnings: &'all mut Vec<Diagnostic>,
}

impl Parser<'_> {
    fn choice(&mut self) -> Fallible<String> {
        let (mut result, mut sequence_start) = (String::new(), 0);
        loop {
            if self.eat("|") {
                result.push('|');
                sequence_start = result.len();
            } else if self.rest.is_empty()
                || self.rest.starts_with([')', '/'])
                || self.rest == "$" && self.depth == 0
            {
                return Ok(result);
            } else if result.len() > sequence_start
                && let Some(count) = self.count()
            {
                result.insert_str(sequence_start, "(?:");
                result += &format!("){count}");
                self.count_atom()?;
            } else {
                result += &self.repetition()?;
            }
        }
    }

    fn repetition(&mut self) -> Fallible<String> {
        let mut result = self.nested(Self::atom)?;
        loop {
            self.skip_blanks();
            if let Some(sign) = ["*", "+", "?"].into_iter().find(|it| self.take(it)) {
                result = format!("(?:{result}{sign})");
            } else if !self.file.options.counts_sequences
                && let Some(count) = self.count()
            {
                result = format!("(?:{result}{count})");
            } else if self.eat("{-}[") {
                result = format!("[{result}--{}]", self.class()?);
            } else if self.eat("{+}[") {
                result = format!("[{result}{}]", self.class()?);
            } else {
                return Ok(result);
            }
            self.count_atom()?;
        }
    }

    /// Takes `{2}` or `{2,3}`, if that comes next.
    fn count(&mut self) -> Option<String> {
        let inside =
            braced(self.rest).filter(|it| it.starts_with(|it: char| it.is_ascii_digit()))?;
        let count = format!("{{{inside}}}");
        self.take(&count).then_some(count)
    }

    fn atom(&mut self) -> Fallible<String> {
        if let Some(class) = self.named_class() {
            return Ok(class);
        } else if self.rest.starts_with('{') {
            return Ok(format!("(?:{})", self.definition()?));
        } else if self.rest.starts_with(['*', '+', '?']) {
            return self.fail("there is nothing here to repeat");
        } else if self.is_java && self.rest.starts_with('!') {
            return self.fail("mini cannot translate JFlex's `!`");
        }
        Ok(if self.eat("(") {
            self.group()?
        } else if self.eat("[") {
            let class = self.class()?;
            // JFlex's `%ignorecase` leaves classes alone.
            if self.is_java && self.file.options.ignores_case {
                format!("(?-i:{class})")
            } else {
                class
            }
        } else if self.eat("\"") {
            format!("(?:{})", self.string()?)
        } else if self.is_java && self.eat("~") {
            self.skip_blanks();
            let flag = if self.file.options.ignores_case { "(?i)" } else { "" };
            let Some(pattern) = up_to(&format!("{flag}{}", self.nested(Self::atom)?)) else {
                return self.fail("mini translates `~` only before a few short texts");
            };
            pattern
        } else if self.is_java && self.eat(r"\R") {
            java_newline()
        } else if self.eat(".") {
            match (self.is_java, self.dot_is_any) {
                (true, _) => format!("[^{JAVA_NEWLINES}]"),
                (_, true) => "(?s:.)".to_owned(),
                _ => ".".to_owned(),
            }
        } else {
            escaped(self.character()?)
        })
    }

    fn group(&mut self) -> Fallible<String> {
        let (mut flags, outer) = ("", self.dot_is_any);
        if let Some((options, rest)) = self.rest.strip_prefix('?').and_then(|it| it.split_once(':'))
        {
            let (on, off) = options.split_once('-').unwrap_or((options, ""));
            if !on.chars().all(|it| "is".contains(it)) {
                return self.fail("mini takes only the options `i` and `s` in a group");
            }
            flags = if on.contains('i') {
                "i"
            } else if off.contains('i') {
                "-i"
            } else {
                ""
            };
            self.dot_is_any = on.contains('s') || outer && !off.contains('s');
            self.rest = rest;
        }
        let inside = self.choice()?;
        self.dot_is_any = outer;
        if self.eat(")") { Ok(format!("(?{flags}:{inside})")) } else { self.fail("expected `)`") }
    }

    fn definition(&mut self) -> Fallible<String> {
        let Some(name) = braced(self.rest) else { return self.fail("expected `{name}`") };
        let Some(span) = self.file.definitions.get(name.trim()) else {
            return self.fail(&format!("{} is not defined", quoted(name)));
        };
        let outer = (&self.rest[name.len() + 2..], self.end);
        (self.rest, self.end) = (&self.file.text[span.range()], span.end());
        let anchor = if self.eat("^") { "(?m:^)" } else { "" };
        let pattern = self.choice()?;
        self.expect_end()?;
        (self.rest, self.end) = outer;
        Ok(format!("{anchor}{pattern}"))
    }

    fn string(&mut self) -> Fallible<String> {
        let mut result = String::new();
        while !self.take("\"") {
            result += &escaped(self.character()?);
        }
        Ok(result)
    }

    /// What follows a `[`. To flex a quote is a member. To JFlex it opens a string of members.
    fn class(&mut self) -> Fallible<String> {
        let (sign, mut members) = (if self.take("^") { "^" } else { "" }, String::new());
        while members.is_empty() && !self.is_java || !self.take("]") {
            let operator =
                ["&&", "--", "~~", "||"].into_iter().find(|it| self.rest.starts_with(it));
            members += &if let Some(class) = self.named_class() {
                class
            } else if let Some(class) = posix_class(self.rest) {
                self.take(class);
                class.to_owned()
            } else if self.is_java && self.take("\"") {
                self.string()?
            } else if self.is_java && self.take("[") {
                self.nested(Self::class)?
            } else if self.is_java
                && braced(self.rest).is_some_and(|it| self.file.definitions.contains_key(it))
            {
                let class = self.nested(Self::definition)?.replace("(?-i:", "").replace(')', "");
                if !class.starts_with('[') || !class.ends_with(']') || class.contains(['(', '|']) {
                    return self.fail("inside a class, a definition must be a class");
                }
                class
            } else if let Some(operator) = operator.filter(|_| self.is_java && !members.is_empty())
            {
                self.take(operator);
                operator.replace("||", "")
            } else {
                let low = escaped(self.character()?);
                let is_range = !self.rest.starts_with("-]") && self.take("-");
                if is_range { format!("{low}-{}", escaped(self.character()?)) } else { low }
            };
        }
        let members = if members.is_empty() { r"^\x00-\x{10FFFF}" } else { &members };
        Ok(format!("[{sign}{members}]").replace("[^^", "["))
    }

    /// JFlex's `[:jletter:]`, `\d` or `\p{L}`.
    fn named_class(&mut self) -> Option<String> {
        if !self.is_java {
            return None;
        } else if let Some((_, class)) = JAVA_CLASSES.into_iter().find(|(name, _)| self.take(name))
        {
            return Some(class.to_owned());
        }
        let length = match self.rest.as_bytes() {
            [b'\\', b'd' | b'D' | b's' | b'S' | b'w' | b'W', ..] => 2,
            [b'\\', b'p' | b'P', b'{', ..] => self.rest.find('}')? + 1,
            _ => return None,
        };
        let class = self.rest[..length].to_owned();
        self.rest = &self.rest[length..];
        Some(class)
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
            'u' if self.is_java => (1, 16, 4),
            'U' if self.is_java => (1, 16, 6),
            _ => (0, 10, 0),
        };
        let digits = self.rest[prefix..].chars().take(most).take_while(|it| it.is_digit(radix));
        let (digits, rest) = self.rest[prefix..].split_at(digits.count());
        if is_escaped && let Ok(value) = u32::from_str_radix(digits, radix) {
            self.rest = rest;
            if value > 0x7F && !self.is_java {
                let message = "flex takes this for a byte, and mini for a character";
                let span = Span::new(start, self.end - rest.len());
                self.warnings.push(Diagnostic::warning("byte-pattern", message).at(span, ""));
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

    fn nested(&mut self, read: fn(&mut Self) -> Fallible<String>) -> Fallible<String> {
        self.count_atom()?;
        if self.depth == MOST_DEPTH {
            return self.fail("this pattern is nested too deeply, or a definition uses itself");
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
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
