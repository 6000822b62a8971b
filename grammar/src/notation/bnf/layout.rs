//! Finds where each rule starts and ends, and leaves its right side uncut.

use super::Remarks;
use crate::notation::cursor::{Cursor, LINE_ENDS};
use crate::notation::draft::{Draft, Spelling};
use crate::notation::head::Head;
use crate::notation::plain::is_likely_terminal;
use crate::notation::{Read, header};
use crate::{Diagnostic, Span};

pub(super) struct RuleText<'text> {
    pub(super) head: Head<'text>,
    pub(super) body: Vec<Part>,
    pub(super) is_closed: bool,
}

pub(super) enum Part {
    /// Symbols and bars within one line.
    Text(Span),
    /// A `//` comment, which might have been meant as an operator.
    Comment(Span),
    /// An arrow with no left side, which starts another alternative.
    Arrow(Span),
}

struct Layout<'reading, 'text> {
    cursor: Cursor<'text>,
    rules: Vec<RuleText<'text>>,
    remarks: &'reading mut Remarks,
    /// Whether the last line ended with a bar or an arrow.
    wants_more: bool,
}

pub(super) fn rules<'text>(
    text: &'text str,
    draft: &mut Draft,
    remarks: &mut Remarks,
) -> Read<Vec<RuleText<'text>>> {
    let mut layout =
        Layout { cursor: Cursor::new(text), rules: Vec::new(), remarks, wants_more: false };
    loop {
        layout.cursor.skip_blanks_and_comments()?;
        match layout.cursor.peek() {
            None => return Ok(layout.rules),
            Some('#') => _ = layout.cursor.eat_line(),
            _ if layout.cursor.eat("```") => _ = layout.cursor.eat_line(),
            _ if layout.cursor.eat_enclosed("(* ", "*)", "comment")?.is_some() => {}
            _ if header::at_declaration(&layout.cursor) => {
                header::declaration(&mut layout.cursor, draft)?
            }
            _ => layout.line()?,
        }
    }
}

impl<'text> Layout<'_, 'text> {
    fn line(&mut self) -> Read<()> {
        let start = self.cursor;
        let continues = |head: &Head<'_>| {
            self.wants_more
                && is_likely_terminal(head.arrow)
                && self.rules.first().is_some_and(|first| first.head.arrow != head.arrow)
        };
        match self.cursor.eat_head().filter(|head| !continues(head)) {
            Some(head) => self.rules.push(RuleText { head, body: Vec::new(), is_closed: false }),
            None => {
                self.cursor = start;
                self.continuation()?;
            }
        }
        self.rest_of_line()
    }

    /// A line with no left side belongs to the rule above.
    fn continuation(&mut self) -> Read<()> {
        let (start, mut ahead) = (self.cursor, self.cursor);
        let line = { ahead }.eat_line().trim_end();
        let span = Span::new(start.position, start.position + line.len());
        let is_indented = start.text[..start.position].ends_with([' ', '\t', '\u{3000}', '\u{a0}']);
        let Some(rule) = self.rules.last_mut().filter(|rule| !rule.is_closed) else {
            return Err(no_rule(span));
        };
        ahead.eat_rule_number();
        let after_number = ahead.position;
        if matches!(line, ";" | ".") && !self.wants_more || line == ";" && rule.head.arrow == ":" {
            rule.is_closed = true;
            self.cursor.eat_line();
        } else if { ahead }.eat_bar() {
            self.cursor = ahead;
        } else if ahead.eat(rule.head.arrow) {
            rule.body.push(Part::Arrow(ahead.since(after_number)));
            self.cursor = ahead;
        } else if !is_indented && !self.wants_more {
            return Err(no_rule(span));
        } else if !self.wants_more {
            let otherwise = "if it is an alternative of its own, start it with `|`";
            self.remarks.ambiguous(
                span,
                "a line with no `|` is read as continuing the alternative above",
                otherwise,
            );
        }
        Ok(())
    }

    fn rest_of_line(&mut self) -> Read<()> {
        let mut start = self.cursor.position;
        let mut after_blank = true;
        self.wants_more = true;
        while let Some(next) = self.cursor.peek().filter(|next| !LINE_ENDS.contains(next)) {
            let here = self.cursor.position;
            if after_blank && self.cursor.eat("//") {
                self.cursor.eat_line();
                self.add([
                    Part::Text(Span::new(start, here)),
                    Part::Comment(self.cursor.since(here)),
                ]);
                return Ok(());
            } else if after_blank && self.cursor.eat_enclosed("/*", "*/", "comment")?.is_some() {
                self.add([Part::Text(Span::new(start, here))]);
                start = self.cursor.position;
            } else if let Some(head) = self.another_rule(next, after_blank) {
                self.add([Part::Text(Span::new(start, here))]);
                self.rules.last_mut().into_iter().for_each(|rule| rule.is_closed = true);
                self.rules.push(RuleText { head, body: Vec::new(), is_closed: false });
                (start, after_blank, self.wants_more) = (self.cursor.position, true, true);
            } else if self.at_margin_note() {
                self.add([Part::Text(Span::new(start, here))]);
                self.cursor.eat_line();
                return Ok(());
            } else if self
                .cursor
                .eat_while(|next| next.is_whitespace() && !LINE_ENDS.contains(&next))
                .is_empty()
            {
                self.wants_more = self.cursor.eat_bar();
                if !self.wants_more && (!after_blank || self.cursor.eat_quoted().is_none()) {
                    self.cursor.bump();
                }
                after_blank = self.wants_more;
            } else {
                after_blank = true;
            }
        }
        self.wants_more &= self.rules.last().is_some_and(|rule| !rule.is_closed);
        self.add([Part::Text(self.cursor.since(start))]);
        Ok(())
    }

    /// Whether a wide gap comes next, and then a comment or only a rule number such as `(1)`.
    fn at_margin_note(&mut self) -> bool {
        let is_blank = |next: char| next.is_whitespace() && !LINE_ENDS.contains(&next);
        let mut ahead = self.cursor;
        let gap = ahead.eat_while(is_blank);
        if self.wants_more || gap.len() < 2 && gap != "\t" {
            return false;
        }
        let start = ahead.position;
        let is_number = ahead.rest().starts_with(|next| matches!(next, '(' | '（' | '①'..='⑳'))
            && ahead.eat_rule_number().is_some()
            && ahead.peek().is_none_or(|next| LINE_ENDS.contains(&next));
        ahead.position = start;
        let is_note = is_number || ahead.eat("# ") || ahead.eat("※");
        if is_note {
            ahead.eat_line();
            let reading = "what stands after a wide gap is read as a comment";
            self.remarks.note(
                ahead.since(start),
                reading,
                "if it is part of the rule, leave only one blank before it",
            );
        } else if (ahead.eat("-- ") || ahead.eat("; "))
            && ahead.peek().is_some_and(char::is_alphabetic)
        {
            self.remarks.ambiguous(
                ahead.since(start),
                "this is read as a terminal, not as the start of a comment",
                "start a comment with `//`",
            );
        }
        is_note
    }

    /// Takes the head of a second rule on this line, if it has the same arrow and is set off by a
    /// number, a `;`, a `,` or a wide gap.
    fn another_rule(&mut self, next: char, after_blank: bool) -> Option<Head<'text>> {
        let mut ahead = self.cursor;
        let separator = matches!(next, ';' | ',' | '；' | '，' | '、').then(|| ahead.bump());
        let gap = ahead.eat_while(|next| next.is_whitespace() && !LINE_ENDS.contains(&next));
        let is_wide = gap.len() > 1 || gap == "\t";
        if separator.is_none()
            && !is_wide
            && !(after_blank && matches!(next, '(' | '（' | '①'..='⑳'))
        {
            return None;
        }
        let arrow = self.rules.last()?.head.arrow;
        let head = ahead.eat_head().filter(|head| {
            head.arrow == arrow
                && !self.cursor.text[head.lhs.1.to(head.arrow_span).range()].contains(LINE_ENDS)
        })?;
        let looks_defined = matches!(&head.lhs.0, Spelling::Angle(_))
            || head.lhs.0.text().starts_with(char::is_uppercase);
        let is_clear = match (separator.is_some(), is_likely_terminal(arrow)) {
            _ if head.number.is_some() => true,
            (true, likely_terminal) => {
                !likely_terminal || looks_defined || (arrow, next) == (":", ';')
            }
            (false, likely_terminal) => is_wide && !likely_terminal && !self.wants_more,
        };
        if is_clear && head.number.is_none() && (arrow, next) != (":", ';') {
            let otherwise = "if the arrow is meant as a terminal, quote it";
            self.remarks.note(
                head.lhs.1.to(head.arrow_span),
                "a second rule is read as starting in the same line",
                otherwise,
            );
        }
        is_clear.then(|| {
            self.cursor = ahead;
            head
        })
    }

    fn add<const N: usize>(&mut self, parts: [Part; N]) {
        if let Some(rule) = self.rules.last_mut() {
            rule.body.extend(parts);
        }
    }
}

fn no_rule(line: Span) -> Box<Diagnostic> {
    let error = Diagnostic::error("grammar-syntax", "this line is not a rule")
        .at(line, "expected one name and an arrow");
    Box::new(error.with_help("write a rule as `A -> b C | d`; start a further alternative with `|`, and a comment with `//`"))
}
