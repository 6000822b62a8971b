//! Finds the rules in a Markdown or LaTeX document, or in a set such as `P = { S → a }`.

use mini_diagnostic::Edit;

use super::Reader;
use super::heads::mentioned_names;
use super::lexer::Line;
use super::token::{Token, span_of};
use crate::notation::guess::Reading;
use crate::spelling::Arrow;

impl Reader<'_> {
    /// Keeps the code blocks that have rules, if there are any, and the declarations at the top.
    pub(super) fn keep_blocks(&mut self, lines: &mut Vec<Line>) {
        let heads = &self.heads;
        let fences = Vec::from_iter((0..lines.len()).filter(|&it| lines[it].is_fence));
        let blocks = Vec::from_iter(fences.chunks_exact(2).map(|pair| pair[0] + 1..pair[1]));
        let heads_in =
            |lines: &[Line]| Vec::from_iter(lines.iter().filter_map(|it| heads.at(&it.tokens)));
        let has_plain_rule =
            |lines: &[Line]| heads_in(lines).iter().any(|it| it.arrow_kind != Arrow::Prose);
        let any_plain = blocks.iter().any(|block| has_plain_rule(&lines[block.clone()]));
        let has_rules = |lines: &[Line]| {
            if any_plain { has_plain_rule(lines) } else { heads_in(lines).len() > 1 }
        };
        let main = blocks.iter().map(|block| &lines[block.clone()]).filter(|it| has_rules(it));
        let main: Vec<&Line> = main.flatten().collect();
        if let Some(first) = main.iter().find_map(|line| heads.at(&line.tokens)) {
            // A rule elsewhere belongs to the grammar if it has the same arrow and its name is used.
            let used = mentioned_names(main.iter().flat_map(|line| &line.tokens));
            let is_rule = |line: &Line| {
                let is_wanted =
                    |name: &str| used.contains(name) || line.tokens.iter().any(Token::is_bar);
                heads
                    .at(&line.tokens)
                    .is_some_and(|it| it.arrow == first.arrow && is_wanted(&it.name.text))
            };
            let mut is_kept = vec![false; lines.len()];
            is_kept[..lines.iter().take_while(|it| it.declaration.is_some()).count()].fill(true);
            for block in blocks {
                let block_lines = &lines[block.clone()];
                is_kept[block].fill(has_rules(block_lines) || block_lines.iter().any(is_rule));
            }
            let end_of_rules =
                main.iter().map(|line| span_of(&line.tokens).end()).max().unwrap_or(0);
            for (line, _) in lines.iter().zip(&is_kept).filter(|&(it, kept)| !kept && is_rule(it)) {
                let span = span_of(&line.tokens);
                let copy = Edit::insert(
                    end_of_rules,
                    format!("{}{}", self.line_end, &self.text[span.range()]),
                );
                let rule =
                    Reading::edited("a rule", "move it into a block", [Edit::new(span, ""), copy]);
                self.guesses.add(span, Reading::commented("text around the blocks", span), rule);
            }
            let text_lines = lines.iter().zip(&is_kept).filter(|&(it, kept)| !kept && !it.is_fence);
            if text_lines.count() > 0 {
                self.note("only the blocks that have rules are read");
            }
            let mut is_kept = is_kept.into_iter();
            lines.retain(|_| is_kept.next() == Some(true));
        }
        lines.retain(|line| !line.is_fence);
    }

    /// Removes `P = {` before the rules, and the `}` after them.
    pub(super) fn open_rule_set(&mut self, lines: &mut Vec<Line>) -> Option<()> {
        let is_rule =
            |tokens: &[Token]| self.heads.at(tokens).is_some_and(|it| it.arrow_kind == Arrow::Sure);
        let opens_set = |&at: &usize| match &lines[at].tokens[..] {
            [name, equals, brace, rest @ ..]
                if name.is_name() && equals.is("=") && brace.is("{") =>
            {
                is_rule(rest)
                    || rest.is_empty() && lines.get(at + 1).is_some_and(|it| is_rule(&it.tokens))
            }
            _ => false,
        };
        let first = (0..lines.len()).find(opens_set)?;
        let last = (first..lines.len()).rfind(|&at| {
            let count = |brace| lines[at].tokens.iter().filter(|it| it.is(brace)).count();
            lines[at].tokens.last().is_some_and(|it| it.is("}"))
                && count("}") + usize::from(at == first) > count("{")
        })?;
        lines[last].tokens.pop();
        lines[first].tokens.drain(..3);
        lines.retain(|line| !line.tokens.is_empty());
        self.note("the rules are written as a set");
        Some(())
    }
}
