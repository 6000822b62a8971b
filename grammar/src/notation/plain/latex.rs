//! The tokens that start with a backslash, and the markup of a LaTeX file, which is whitespace.

use super::token::{Gap, Kind, is_among};
use crate::notation::cursor::Cursor;
use crate::spelling::{self, Empty};

const ENVIRONMENTS: &str = "align array eqnarray gather tabular verbatim grammar";
/// Commands whose argument is kept as it is.
const FONTS: &str = "text textbf textit texttt textrm textsf textsc mathit mathrm mathbf mathtt \
    mathsf emph mbox underline";
const SPACING: &str = "nonumber notag left right hline";
const SIGNS: [(&str, &str); 7] = [
    ("ast", "*"),
    ("times", "*"),
    ("cdot", "*"),
    ("langle", "<"),
    ("rangle", ">"),
    ("ldots", "…"),
    ("dots", "…"),
];

pub(super) fn is_latex(text: &str) -> bool {
    let opens = |(at, _)| is_fence(Cursor { text, position: at });
    let is_unquoted = |(at, _)| !text[..at].ends_with(['\\', '"', '\'']);
    let arrows = ["\\to ", "\\to\\", "\\rightarrow", "\\longrightarrow"];
    text.match_indices("\\begin{").filter(|&it| is_unquoted(it)).any(opens)
        || arrows.iter().any(|arrow| text.match_indices(arrow).any(is_unquoted))
}

/// Whether an environment that can hold a grammar begins or ends here.
pub(super) fn is_fence(mut cursor: Cursor<'_>) -> bool {
    cursor.eat_while(|next| "$\\[ ".contains(next));
    (cursor.eat("begin{") || cursor.eat("end{")) && ENVIRONMENTS.split(' ').any(|it| cursor.eat(it))
}

/// Passes one piece of markup, if one is next, and tells how wide a gap it leaves.
pub(super) fn skip_markup(cursor: &mut Cursor<'_>, open_fonts: &mut usize) -> Option<Gap> {
    let (mut ahead, mut gap) = (*cursor, Gap::Space);
    match ahead.bump()? {
        '%' => _ = ahead.eat_line(),
        '&' | '$' | '~' => {}
        '}' if *open_fonts > 0 => *open_fonts -= 1,
        '\\' if ["\\", "quad", "qquad"].iter().any(|it| ahead.eat(it)) => gap = Gap::Wide,
        '\\' => match ahead.eat_while(|next| next.is_ascii_alphabetic()) {
            "" if ahead.bump().is_some_and(|next| ",;: ![]".contains(next)) => {}
            name if is_among(name, FONTS) && ahead.eat("{") => *open_fonts += 1,
            name if is_among(name, SPACING) => {}
            _ => return None,
        },
        _ => return None,
    }
    *cursor = ahead;
    Some(gap)
}

/// Takes a command such as `\to` or `\epsilon`, an escaped symbol such as `\|`, or `\n`.
pub(super) fn backslashed(
    cursor: &mut Cursor<'_>,
    is_latex: bool,
    gap: Gap,
) -> Option<(Kind, String)> {
    let mut ahead = *cursor;
    if !ahead.eat("\\") {
        return None;
    }
    let name = ahead.eat_while(|next| next.is_ascii_alphabetic());
    let command = format!("\\{name}");
    let sign = SIGNS.iter().find(|it| is_latex && it.0 == name);
    let token = match name {
        "" => {
            let escapable = if is_latex { "{}_#$%&|" } else { "|*" };
            let sign = ahead.bump().filter(|&next| escapable.contains(next))?;
            (is_latex || gap > Gap::None).then(|| (Kind::Sign, sign.to_string()))?
        }
        "n" | "t" | "r" => (Kind::Sign, command),
        "lambda" => (Kind::Word, "λ".to_owned()),
        _ if spelling::is_bar(&command) => (Kind::Bar, "|".to_owned()),
        _ if spelling::empty(&command) == Some(Empty::Always) => (Kind::Empty, command),
        _ if spelling::arrow(&command).is_some() => (Kind::Sign, command),
        _ => (Kind::Sign, sign?.1.to_owned()),
    };
    *cursor = ahead;
    Some(token)
}
