//! The rules of a grmtools file: on each line a pattern, and then a token's name in quotes or `;`.

use super::file::{Code, File, Rule};
use super::{Fallible, error};
use crate::Span;

/// Whether `lines` are such rules and not flex's.
pub(super) fn has_its_rules<'text>(lines: impl Iterator<Item = &'text str>) -> bool {
    let lines = lines.filter(|line| !line.is_empty() && !line.starts_with("//"));
    let tokens: Option<Vec<&str>> = lines.map(|line| Some(parts(split(line)?.1).1)).collect();
    let is_name = |token: &&str| token.starts_with(['"', '\'']) && token.ends_with(['"', '\'']);
    tokens.is_some_and(|all| {
        all.iter().any(is_name) && all.iter().all(|it| is_name(it) || *it == ";")
    })
}

pub(super) fn read_rules(file: &mut File) -> Fallible<()> {
    while !file.rest().is_empty() && !file.rest().starts_with("%%") {
        let conditions = file.read_conditions()?;
        let (start, line) = (file.position, file.line());
        if line.is_empty() || line.starts_with("//") {
            continue;
        }
        let Some((pattern, text)) = split(line) else {
            return error("expected a pattern and a token's name", Span::point(start));
        };
        let action = Code { text, start: start + line.len() - text.len() };
        let pattern = Some(Span::new(start, start + pattern.len()));
        file.rules.push(Rule { conditions, pattern, action });
    }
    Ok(())
}

/// The start condition of an action such as `<+COMMENT>;`, with its sign, and the rest.
pub(super) fn parts(action: &str) -> (Option<&str>, &str) {
    let parts = action.strip_prefix('<').and_then(|rest| rest.split_once('>'));
    parts.map_or((None, action), |(condition, token)| (Some(condition), token))
}

fn split(line: &str) -> Option<(&str, &str)> {
    let (pattern, action) = line.rsplit_once([' ', '\t'])?;
    let trimmed = pattern.trim_end();
    let ends_in_escaped_blank = (trimmed.len() - trimmed.trim_end_matches('\\').len()) % 2 == 1;
    let length = trimmed.len() + usize::from(ends_in_escaped_blank);
    Some((pattern.get(..length).unwrap_or(pattern), action))
}
