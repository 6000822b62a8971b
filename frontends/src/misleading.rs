//! Warns where the indentation shows another program than the braces do.

use mini_ast::{Kind, Node};
use mini_diagnostic::Diagnostic;

use crate::lines::{LINE_ENDS, width};

const MOST_WARNINGS: usize = 20;

/// The statements of `program` that are indented as part of a body which has ended before them.
pub fn misleading_indentation(program: &Node, source: &str) -> Vec<Diagnostic> {
    let (mut warnings, mut to_visit) = (Vec::new(), vec![program]);
    while let Some(node) = to_visit.pop() {
        match &node.kind {
            Kind::Seq(statements) => {
                warnings
                    .extend(statements.array_windows().filter_map(|pair| misleads(pair, source)));
                to_visit.extend(statements);
            }
            Kind::If(parts) | Kind::While(parts) => to_visit.push(&parts[1]),
            Kind::IfElse(parts) => to_visit.extend(&parts[1..]),
            Kind::Do(parts) => to_visit.push(&parts[0]),
            Kind::For(parts) => to_visit.push(&parts[3]),
            Kind::Define(define) => to_visit.push(&define.body),
            _ => {}
        }
    }
    warnings.sort_by_key(|warning| warning.span);
    warnings.truncate(MOST_WARNINGS);
    warnings
}

fn misleads([statement, next]: &[Node; 2], source: &str) -> Option<Diagnostic> {
    let bodies = std::iter::successors(statement.last_body(), |&(_, body)| body.last_body());
    let mut unbraced = bodies.filter(|(_, body)| !matches!(body.kind, Kind::Seq(_))).peekable();
    unbraced.peek()?;
    let column =
        indent(next, source).filter(|&it| indent(statement, source).is_some_and(|own| it > own))?;
    let (keyword, body) = unbraced.find(|(_, body)| indent(body, source) == Some(column))?;
    Some(
        Diagnostic::warning(
            "misleading-indentation",
            format!("this statement is not part of the `{keyword}` above it"),
        )
        .at(next.span, "indented as if it were")
        .at(body.span, "only this is")
        .with_help("put both between `{` and `}`, or indent this one less"),
    )
}

/// How far `statement` is indented, if it starts a line.
fn indent(statement: &Node, source: &str) -> Option<usize> {
    let before = source.get(..statement.span.start())?;
    let code = before.trim_end_matches([' ', '\t']);
    (code.is_empty() || code.ends_with(LINE_ENDS)).then(|| width(&before[code.len()..]))
}
