//! Actions within the rules of BNF: `{ print(x) }`, or `#push`. They do not affect the tables.

use super::Reader;
use super::layout::Rule;
use super::token::{Kind, Token, outer_pairs, span_of, spell};
use crate::notation::guess::{Doubt, INFERRED};

const ACTION: Doubt = Doubt::new(INFERRED, "action-sign", ("terminals", ""), "an action");
const PREPROCESSOR_WORDS: &str = "include define if ifdef ifndef else endif pragma undef";

impl Reader<'_> {
    /// What starts an action: `{`, or `#` as in `#push`, or nothing.
    pub(super) fn infer_action(&mut self, rules: &[Rule]) -> Option<String> {
        if self.is_ebnf {
            return None;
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
                self.guesses.about_style(&ACTION, span, "{", is_likely);
            }
            return is_likely.then(|| "{".to_owned());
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
            return None;
        }
        self.guesses.about_style(&ACTION, span_of(markers[0]), "#", markers.len() > 1);
        (markers.len() > 1).then(|| "#".to_owned())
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
            // An action tells two occurrences of `E` apart by calling one `E1`.
            for token in body.iter_mut().filter(|it| sign == "{" && it.kind == Kind::Word) {
                let name = token.text.trim_end_matches(char::is_numeric);
                if !self.names.is_settled(token) && self.names.bare.contains(name) {
                    token.text = name.to_owned();
                }
            }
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
