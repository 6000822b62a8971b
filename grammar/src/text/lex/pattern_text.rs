//! Where a pattern of flex or JFlex ends, and the braces and brackets within one.

use super::code::{name_at, skip_comments};
use super::file::Tool;

/// The length of the pattern that `text` starts with.
pub(super) fn length(text: &str, tool: Tool) -> usize {
    let is_java = tool == Tool::JFlex;
    let (mut classes, mut groups, mut quote) = (0_usize, 0_usize, None);
    let (mut rest, mut end) = (text, 0);
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        match first {
            '\\' => length += rest[1..].chars().next().map_or(0, char::len_utf8),
            '\n' | '\r' if !is_java || quote.is_some() || classes > 0 => break,
            _ if quote.is_some() => _ = quote.take_if(|quote| *quote == first),
            '"' if is_java || classes == 0 => quote = Some(first),
            '\'' if tool == Tool::Jison && classes == 0 => quote = Some(first),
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

pub(super) fn braced(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('{')?;
    let length = inside.find(|it: char| !it.is_alphanumeric() && !"_-,+ ".contains(it))?;
    Some(&inside[..length]).filter(|it| inside[length..].starts_with('}') && !it.trim().is_empty())
}

pub(super) fn posix_class(text: &str) -> Option<&str> {
    let after = text.strip_prefix("[:")?.trim_start_matches('^');
    let after = after[name_at(after).len()..].strip_prefix(":]")?;
    Some(&text[..text.len() - after.len()])
}
