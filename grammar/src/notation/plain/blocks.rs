//! Finds the grammar in a Markdown or LaTeX document.

use mini_diagnostic::Edit;

use super::Reader;
use super::heads::{Heads, mentioned_names};
use super::lexer::Line;
use super::token::{Token, span_of};
use crate::notation::guess::{AMBIGUOUS, Reading};
use crate::spelling::Arrow;

impl Reader<'_> {
    /// Keeps the code blocks that have rules, if there are any, and the declarations at the top.
    pub(super) fn keep_blocks(&mut self, lines: &mut Vec<Line>, heads: &Heads) {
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
            let last_fence = main.last().map_or(0, |line| span_of(&line.tokens).end());
            for (line, _) in lines.iter().zip(&is_kept).filter(|&(it, kept)| !kept && is_rule(it)) {
                self.guess_rule_outside(line, last_fence);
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

    fn guess_rule_outside(&mut self, line: &Line, end_of_rules: usize) {
        let span = span_of(&line.tokens);
        let copy =
            Edit::insert(end_of_rules, format!("{}{}", self.line_end, &self.text[span.range()]));
        let rule = Reading::edited("a rule", "move it into a block", [Edit::new(span, ""), copy]);
        self.guesses.add(AMBIGUOUS, span, Reading::commented("text around the blocks", span), rule);
    }
}
