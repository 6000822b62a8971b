//! The sections of a flex or JFlex file: its options, definitions, start conditions and rules.

use mini_diagnostic::wording::quoted;
use rustc_hash::FxHashMap;

use super::code::{self, name_at, skip_comments};
use super::options::Options;
use super::{Fallible, error, grmtools, pattern_text};
use crate::{Notation, Span};

/// Each start condition has an automaton of its own.
const MOST_CONDITIONS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tool {
    Flex,
    JFlex,
    Grmtools,
    Jison,
}

pub(super) struct File<'text> {
    pub(super) text: &'text str,
    pub(super) tool: Tool,
    pub(super) options: Options,
    pub(super) definitions: FxHashMap<&'text str, Span>,
    pub(super) conditions: Vec<Condition<'text>>,
    pub(super) rules: Vec<Rule<'text>>,
    /// The code outside the actions.
    pub(super) code: Vec<&'text str>,
    /// How far it has been read.
    pub(super) position: usize,
}

pub(super) struct Condition<'text> {
    pub(super) name: &'text str,
    pub(super) is_exclusive: bool,
}

pub(super) struct Rule<'text> {
    /// Those that it names. With none, it is active in every inclusive condition.
    pub(super) conditions: Vec<usize>,
    /// `None` for `<<EOF>>`.
    pub(super) pattern: Option<Span>,
    pub(super) action: Code<'text>,
}

#[derive(Clone, Copy)]
pub(super) struct Code<'text> {
    pub(super) text: &'text str,
    pub(super) start: usize,
}

impl<'text> File<'text> {
    /// Reads `text`. If the `tool` is not known, the grammar's notation helps to tell it.
    pub(super) fn read(text: &'text str, tool: Option<Tool>, notation: Notation) -> Fallible<Self> {
        let is_mark =
            |line: &str| line.trim_start_matches(['\u{feff}', ' ', '\t']).starts_with("%%");
        let Some(first) = text.lines().position(is_mark) else {
            return error(
                "this is no flex, JFlex or grmtools file: it has no `%%`",
                Span::point(0),
            );
        };
        let second = || text.lines().skip(first + 1).take_while(|it| !is_mark(it)).map(str::trim);
        let is_option = |line: &str| {
            let name = line.strip_prefix('%').map_or("", name_at);
            "class cup unicode byaccj type int integer line public standalone state xstate"
                .split(' ')
                .any(|it| it == name)
        };
        let tool =
            tool.unwrap_or_else(|| match second().any(is_option) || notation == Notation::Cup {
                true => Tool::JFlex,
                false if grmtools::has_its_rules(second()) => Tool::Grmtools,
                false => Tool::Flex,
            });
        let initial = if tool == Tool::JFlex { "YYINITIAL" } else { "INITIAL" };
        let mut file = Self {
            text,
            tool,
            options: Options::new(tool == Tool::Flex),
            definitions: FxHashMap::default(),
            conditions: vec![Condition { name: initial, is_exclusive: false }],
            rules: Vec::new(),
            code: Vec::new(),
            position: text.len() - text.trim_start_matches('\u{feff}').len(),
        };
        if tool == Tool::JFlex {
            (0..=first).for_each(|_| _ = file.line());
        }
        file.read_declarations()?;
        if tool == Tool::Grmtools { grmtools::read_rules(&mut file) } else { file.read_rules() }?;
        if file.rules.is_empty() {
            return error("this file has no rules", Span::point(file.position));
        }
        Ok(file)
    }

    pub(super) fn condition_named(&self, name: &str) -> Option<usize> {
        let named = self.conditions.iter().position(|it| it.name == name);
        named.or((name == "0").then_some(super::INITIAL))
    }

    fn read_declarations(&mut self) -> Fallible<()> {
        loop {
            let rest = self.rest();
            if rest.is_empty() {
                return error("expected `%%` and the rules", Span::point(self.position));
            } else if rest.trim_start_matches([' ', '\t']).starts_with("%%") {
                self.line();
                return Ok(());
            } else if self.skip_comment() || self.read_code_block()? {
            } else if rest.starts_with(char::is_whitespace) {
                if self.tool == Tool::Flex {
                    let line = self.line();
                    self.code.push(line);
                } else {
                    self.skip_to(rest.trim_start());
                }
            } else if rest.starts_with('%') {
                self.read_option()?;
            } else {
                self.read_definition()?;
            }
        }
    }

    /// Reads `%{ %}`, `%top{ }`, `%eofval{ %eofval}` or the like, if one comes next.
    fn read_code_block(&mut self) -> Fallible<bool> {
        let Some(rest) = self.rest().trim_start_matches([' ', '\t']).strip_prefix('%') else {
            return Ok(false);
        };
        let name = name_at(rest);
        let Some(inside) = rest[name.len()..].trim_start_matches(' ').strip_prefix('{') else {
            return Ok(false);
        };
        let close = match name {
            "top" => "\n}".to_owned(),
            "grmtools" => "}".to_owned(),
            _ => format!("%{name}}}"),
        };
        let start = self.text.len() - inside.len();
        let Some((text, after)) = inside.split_once(&close) else {
            let message = format!("this block is never closed by {}", quoted(close.trim()));
            return error(message, Span::new(self.position, start));
        };
        match name {
            "eofval" => self.rules.push(Rule {
                conditions: Vec::new(),
                pattern: None,
                action: Code { text, start },
            }),
            "grmtools" => text.split(',').for_each(|it| self.options.follow_grmtools(it.trim())),
            _ => self.code.push(text),
        }
        self.skip_to(after);
        Ok(true)
    }

    fn read_option(&mut self) -> Fallible<()> {
        let (start, line) = (self.position, self.line());
        let span = Span::new(start, start + line.len());
        let line = line.split("/*").next().unwrap_or(line);
        self.position =
            if line.len() < span.range().len() { start + line.len() } else { self.position };
        let line = line.split("//").next().unwrap_or(line);
        let mut words = line[1..].split([' ', '\t', ',']).filter(|word| !word.is_empty());
        match words.next().unwrap_or_default().to_lowercase().as_str() {
            "option" | "options" => words.for_each(|option| self.options.follow_flex(option)),
            "caseless" | "ignorecase" => self.options.ignores_case = true,
            "standalone" => self.options.has_default_rule = true,
            "include" => return error("mini does not follow `%include`; paste the file in", span),
            kind @ ("s" | "start" | "state" | "states" | "x" | "xstate" | "xstates") => {
                let is_exclusive = kind.starts_with('x');
                self.conditions.extend(words.map(|name| Condition { name, is_exclusive }));
            }
            _ => {}
        }
        if self.conditions.len() > MOST_CONDITIONS {
            return error(format!("mini takes at most {MOST_CONDITIONS} start conditions"), span);
        }
        Ok(())
    }

    fn read_definition(&mut self) -> Fallible<()> {
        let rest = self.rest();
        let after = rest.trim_start_matches(|it: char| it.is_alphanumeric() || "_-".contains(it));
        let name = &rest[..rest.len() - after.len()];
        let body = match self.tool {
            Tool::JFlex => after.trim_start().strip_prefix('=').map(skip_comments),
            _ => Some(after.trim_start_matches([' ', '\t'])),
        };
        let Some(body) = body.filter(|_| !name.is_empty()) else {
            let span = Span::new(self.position, self.position + self.line().len());
            return error("expected a definition, an option or `%%`", span);
        };
        self.skip_to(body);
        let pattern = self.pattern();
        self.definitions.insert(name, pattern);
        if !self.skip_comment() {
            self.line();
        }
        Ok(())
    }

    fn read_rules(&mut self) -> Fallible<()> {
        let mut scopes: Vec<Vec<usize>> = Vec::new();
        loop {
            let rest = self.rest();
            let first = rest.trim_start_matches([' ', '\t', '\r']);
            let is_indented = first.len() < rest.len();
            if first.is_empty() || first.starts_with("%%") {
                self.code.push(first);
                break;
            } else if self.skip_comment() || first.starts_with("%{") && self.read_code_block()? {
                continue;
            } else if first.starts_with('\n')
                || is_indented && self.tool == Tool::Flex && scopes.is_empty()
            {
                // To flex, an indented line is code.
                self.line();
                continue;
            }
            self.skip_to(first);
            if first.starts_with('}') && scopes.pop().is_some() {
                self.position += 1;
                continue;
            }
            let mut conditions = self.read_conditions()?;
            let has_own = !conditions.is_empty();
            conditions.extend(scopes.last().into_iter().flatten());
            conditions.sort_unstable();
            conditions.dedup();
            if has_own {
                let rest = self.rest().trim_start();
                self.skip_to(if self.tool == Tool::JFlex { skip_comments(rest) } else { rest });
                if pattern_text::opens_block(self.rest()) {
                    self.position += 1;
                    scopes.push(conditions);
                    continue;
                }
            }
            let pattern = Some(self.pattern()).filter(|it| &self.text[it.range()] != "<<EOF>>");
            let action = self.read_action()?;
            self.rules.push(Rule { conditions, pattern, action });
        }
        // The action `|` is that of the next rule.
        for index in (1..self.rules.len()).rev() {
            if self.rules[index - 1].action.text.starts_with('|') {
                self.rules[index - 1].action = self.rules[index].action;
            }
        }
        Ok(())
    }

    /// Reads `<A,B>` or `<*>`, if that comes next.
    pub(super) fn read_conditions(&mut self) -> Fallible<Vec<usize>> {
        let Some(rest) = self.rest().strip_prefix('<') else { return Ok(Vec::new()) };
        let after =
            rest.trim_start_matches(|it: char| it.is_alphanumeric() || "_-*, ".contains(it));
        let list = &rest[..rest.len() - after.len()];
        if list.is_empty() || !after.starts_with('>') {
            return Ok(Vec::new());
        }
        let span = Span::new(self.position, self.position + list.len() + 2);
        self.position = span.end();
        if list == "*" {
            return Ok((0..self.conditions.len()).collect());
        }
        let named = |name| match self.condition_named(name) {
            Some(condition) => Ok(condition),
            None => error(format!("the start condition {} is not declared", quoted(name)), span),
        };
        list.split(',').map(str::trim).map(named).collect()
    }

    fn pattern(&mut self) -> Span {
        let start = self.position;
        self.position += pattern_text::length(self.rest(), self.tool);
        Span::new(start, self.position)
    }

    /// An action ends with the line on which its braces are closed, or in JFlex with the brace.
    fn read_action(&mut self) -> Fallible<Code<'text>> {
        let is_java = self.tool == Tool::JFlex;
        let rest = self.rest();
        self.skip_to(if is_java {
            skip_comments(rest)
        } else {
            rest.trim_start_matches([' ', '\t'])
        });
        let (start, rest) = (self.position, self.rest());
        let here = Span::new(start, self.text.ceil_char_boundary(start + 1));
        if is_java && !rest.starts_with(['{', '|']) {
            return error("expected an action in braces", here);
        }
        let (mut depth, mut end) = (0_usize, 0);
        for (offset, word) in code::words(rest) {
            if depth == 0 && (is_java && end > 0 || rest[end..offset].contains('\n')) {
                break;
            }
            depth = (depth + usize::from(word == "{")).saturating_sub(usize::from(word == "}"));
            end = offset + word.len();
        }
        if depth > 0 {
            return error("this action is never closed", here);
        }
        self.position += end;
        Ok(Code { text: &rest[..end], start })
    }

    /// Skips a comment, if one comes next on this line.
    fn skip_comment(&mut self) -> bool {
        let rest = self.rest().trim_start_matches([' ', '\t']);
        if let Some(inside) = rest.strip_prefix("/*") {
            self.skip_to(inside.split_once("*/").map_or("", |(_, after)| after));
        } else if rest.starts_with("//") {
            self.line();
        }
        rest.starts_with("/*") || rest.starts_with("//")
    }

    pub(super) fn rest(&self) -> &'text str {
        &self.text[self.position..]
    }

    fn skip_to(&mut self, rest: &str) {
        self.position = self.text.len() - rest.len();
    }

    /// Reads the rest of the line.
    pub(super) fn line(&mut self) -> &'text str {
        let line = self.rest().split_inclusive('\n').next().unwrap_or_default();
        self.position += line.len();
        line.trim_end()
    }
}
