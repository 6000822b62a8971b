//! Actions within the rules of BNF: `{ print(x) }`, or `#push`. They do not affect the tables.

use super::Reader;
use super::brackets::outer_pairs;
use super::layout::Rule;
use super::token::{Kind, Token, span_of, spell};
use crate::notation::guess::Reading;

const PREPROCESSOR_WORDS: &str = "include define if ifdef ifndef else endif pragma undef";

impl Reader<'_> {
    /// What starts an action: `{`, or `#` as in `#push`, or nothing.
    pub(super) fn infer_action(&mut self, rules: &[Rule]) -> String {
        if self.is_ebnf {
            return String::new();
        }
        let braces = rules.iter().flat_map(|rule| {
            let pairs =
                outer_pairs(&rule.body).into_iter().filter(|&(open, _)| rule.body[open].is("{"));
            pairs.map(|(open, close)| {
                (span_of(&rule.body[open..=close]), code_in_braces(&rule.body[open + 1..close]))
            })
        });
        let braces = Vec::from_iter(braces);
        if let Some(&(span, _)) = braces.iter().find(|(_, code)| code.is_some()) {
            let is_likely =
                braces.iter().filter(|(_, code)| code.is_some()).count() * 2 > braces.len();
            if is_likely && braces.iter().any(|(_, code)| *code == Some(true)) {
                self.note("braces hold actions");
            } else {
                let terminals = Reading::styled("terminals", "action-sign", "");
                self.guesses.weigh(
                    span,
                    terminals,
                    Reading::styled("an action", "action-sign", "{"),
                    is_likely,
                );
            }
            return if is_likely { "{" } else { "" }.to_owned();
        }
        let pairs = rules.iter().flat_map(|rule| rule.body.windows(2));
        let markers = Vec::from_iter(pairs.filter(|pair| {
            pair[0].is("#")
                && !pair[0].touches_previous()
                && pair[1].touches_previous()
                && pair[1].text.starts_with(char::is_alphabetic)
        }));
        let is_routine = |pair: &&[Token]| {
            pair[1].text.len() > 1
                && !pair[1].is_any(PREPROCESSOR_WORDS)
                && !self.names.is_settled(&pair[1])
        };
        if markers.is_empty() || !markers.iter().all(is_routine) {
            return String::new();
        }
        let terminals = Reading::styled("terminals", "action-sign", "");
        let action = Reading::styled("an action", "action-sign", "#");
        self.guesses.weigh(span_of(markers[0]), terminals, action, markers.len() > 1);
        if markers.len() > 1 { "#" } else { "" }.to_owned()
    }

    pub(super) fn drop_actions(&self, rules: &mut [Rule]) {
        let sign = self.style.action.as_deref().unwrap_or_default();
        for Rule { body, .. } in rules.iter_mut().filter(|_| !sign.is_empty()) {
            let marker = |at: usize| {
                let name = at + spell(&body[at..], sign)?;
                body.get(name)
                    .filter(|it| it.kind == Kind::Word && it.touches_previous())
                    .map(|_| (at, name))
            };
            let actions: Vec<(usize, usize)> = match sign {
                "{" => {
                    outer_pairs(body).into_iter().filter(|&(open, _)| body[open].is("{")).collect()
                }
                _ => (0..body.len()).filter_map(marker).collect(),
            };
            let mut is_kept = vec![true; body.len()];
            actions.into_iter().for_each(|(first, last)| is_kept[first..=last].fill(false));
            let mut is_kept = is_kept.into_iter();
            body.retain(|_| is_kept.next() == Some(true));
        }
    }
}

/// Whether the tokens between braces are code, and whether that is certain.
fn code_in_braces(inside: &[Token]) -> Option<bool> {
    let sets_attribute = |four: &[Token]| {
        four[0].is_name()
            && four[1].is(".")
            && four[1..3].iter().all(Token::touches_previous)
            && four[3].is_any("= :=")
    };
    let is_certain = inside.windows(4).any(sets_attribute)
        || (0..inside.len()).any(|at| spell(&inside[at..], "$$").is_some());
    (is_certain || inside.first()?.is_any("print printf println emit gen")).then_some(is_certain)
}
