//! A tree as mini source that parses back to the same tree, laid out as the formatter would.
//!
//! A tree that none of mini's own parsers could have built is first made `writable`.

use super::string_literal;
use super::writable::writable;
use crate::{BinaryOp, Call, Kind, Node, with_stack};

/// The program with only the parentheses that it needs.
pub fn source(program: &Node) -> String {
    Printer { text: String::new(), bracket_everything: false, depth: 0 }.program(&writable(program))
}

/// The program with every operation in parentheses, which shows how it was grouped.
pub fn parens(program: &Node) -> String {
    Printer { text: String::new(), bracket_everything: true, depth: 0 }.program(&writable(program))
}

/// How tightly an expression holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Assign,
    Or,
    And,
    Equality,
    Relation,
    Sum,
    Product,
    Prefix,
    Power,
    Primary,
}

/// An operator's own level, and the loosest levels that may stand bare on its left and right.
fn levels(operator: BinaryOp) -> [Level; 3] {
    use BinaryOp::*;
    match operator {
        Or => [Level::Or, Level::Or, Level::And],
        And => [Level::And, Level::And, Level::Equality],
        Equal | NotEqual => [Level::Equality, Level::Relation, Level::Relation],
        Less | LessEqual | Greater | GreaterEqual => [Level::Relation, Level::Sum, Level::Sum],
        Add | Sub => [Level::Sum, Level::Sum, Level::Product],
        Mul | Div | Rem => [Level::Product, Level::Product, Level::Prefix],
        Pow => [Level::Power, Level::Primary, Level::Prefix],
    }
}

struct Printer {
    text: String,
    bracket_everything: bool,
    depth: usize,
}

impl Printer {
    const DEEPEST_INDENT: usize = 20;

    fn program(mut self, program: &Node) -> String {
        let statements = match &program.kind {
            Kind::Seq(statements) => statements,
            _ => std::slice::from_ref(program),
        };
        for statement in statements {
            self.statement(statement);
            self.put("\n");
        }
        self.text
    }

    fn statement(&mut self, node: &Node) {
        with_stack(|| match &node.kind {
            Kind::Seq(statements) => self.block(statements),
            Kind::Define(define) => self.call(&define.head).put(" ").statement(&define.body),
            Kind::If(parts) => self.put("if ").condition(&parts[0]).body(&parts[1]),
            Kind::IfElse(parts) => {
                let [condition, then, otherwise] = &**parts;
                self.put("if ").condition(condition);
                let needs_braces = would_take_an_else(then);
                match needs_braces {
                    true => self.put(" ").block(std::slice::from_ref(then)),
                    false => self.body(then),
                }
                match needs_braces || matches!(then.kind, Kind::Seq(_)) {
                    true => self.put(" else"),
                    false => self.new_line().put("else"),
                };
                match otherwise.kind {
                    Kind::If(_) | Kind::IfElse(_) => self.put(" ").statement(otherwise),
                    _ => self.body(otherwise),
                }
            }
            Kind::While(parts) => {
                self.put("while ").condition(&parts[0]).body(&parts[1]);
            }
            Kind::Do(parts) => {
                self.put("do").body(&parts[0]);
                match has_body(&parts[0]) {
                    true => self.new_line().put("while "),
                    false => self.put(" while "),
                };
                self.condition(&parts[1]).put(";");
            }
            Kind::For(parts) => {
                for (before, part) in ["for (", "; ", "; "].into_iter().zip(&parts[..3]) {
                    let is_empty = matches!(part.kind, Kind::Empty);
                    self.put(if is_empty { before.trim_end() } else { before }).clause(part);
                }
                self.put(")").body(&parts[3]);
            }
            _ => {
                self.clause(node).put(";");
            }
        })
    }

    /// The statement that another governs, on the next line if it governs one in turn.
    fn body(&mut self, node: &Node) {
        if has_body(node) {
            self.depth += 1;
            self.new_line().statement(node);
            self.depth -= 1;
        } else {
            self.put(" ").statement(node);
        }
    }

    /// A simple statement without its `;`.
    fn clause(&mut self, node: &Node) -> &mut Self {
        match &node.kind {
            Kind::Empty => self,
            Kind::Assign(parts) => self.infix(parts, "=", Level::Or, Level::Assign),
            Kind::Var(items) => self.put("var ").list(items, Self::clause),
            Kind::Print(items) => self.put("print ").list(items, Self::expression),
            Kind::Read(Some(operand)) | Kind::Return(Some(operand)) => {
                self.put(&node.head()).put(" ").expression(operand)
            }
            _ => self.expression(node),
        }
    }

    fn block(&mut self, statements: &[Node]) {
        self.put("{");
        self.depth += 1;
        statements.iter().for_each(|statement| self.new_line().statement(statement));
        self.depth -= 1;
        if !statements.is_empty() {
            self.new_line();
        }
        self.put("}");
    }

    fn condition(&mut self, node: &Node) -> &mut Self {
        self.put("(").expression(node).put(")")
    }

    fn expression(&mut self, node: &Node) -> &mut Self {
        self.operand(node, Level::Assign)
    }

    fn operand(&mut self, node: &Node, loosest_allowed: Level) -> &mut Self {
        let level = match &node.kind {
            Kind::Assign(_) => Level::Assign,
            Kind::Binary(operator, _) => levels(*operator)[0],
            Kind::Unary(..) => Level::Prefix,
            _ => Level::Primary,
        };
        let bracketed =
            level < loosest_allowed || (self.bracket_everything && level < Level::Primary);
        self.put(if bracketed { "(" } else { "" });
        with_stack(|| match &node.kind {
            Kind::Assign(parts) => self.infix(parts, "=", Level::Or, Level::Assign),
            Kind::Binary(operator, parts) => {
                let [_, left, right] = levels(*operator);
                self.infix(parts, operator.symbol(), left, right)
            }
            Kind::Unary(operator, inner) => {
                // `--x` would look like C's decrement.
                let sign = operator.symbol();
                let is_doubled = sign != "!" && self.text.ends_with(sign);
                self.put(if is_doubled { " " } else { "" }).put(sign).operand(inner, Level::Prefix)
            }
            Kind::Index(parts) | Kind::Array(parts) => {
                self.expression(&parts[0]).put("[").expression(&parts[1]).put("]")
            }
            Kind::Call(call) => self.call(call),
            Kind::Str(text) => self.put(&string_literal(text)),
            _ => self.put(&node.head()),
        })
        .put(if bracketed { ")" } else { "" })
    }

    fn infix(&mut self, parts: &[Node; 2], symbol: &str, left: Level, right: Level) -> &mut Self {
        self.operand(&parts[0], left).put(" ").put(symbol).put(" ").operand(&parts[1], right)
    }

    fn call(&mut self, call: &Call) -> &mut Self {
        self.put(&call.name).put("(").list(&call.arguments, Self::expression).put(")")
    }

    fn list(
        &mut self,
        items: &[Node],
        print: for<'a> fn(&'a mut Self, &Node) -> &'a mut Self,
    ) -> &mut Self {
        for (index, item) in items.iter().enumerate() {
            print(self.put(if index > 0 { ", " } else { "" }), item);
        }
        self
    }

    fn new_line(&mut self) -> &mut Self {
        let indent = "    ".repeat(self.depth.min(Self::DEEPEST_INDENT));
        self.put("\n").put(&indent)
    }

    fn put(&mut self, text: &str) -> &mut Self {
        self.text.push_str(text);
        self
    }
}

fn has_body(statement: &Node) -> bool {
    use Kind::{Define, Do, For, If, IfElse, While};
    matches!(statement.kind, If(_) | IfElse(_) | While(_) | Do(_) | For(_) | Define(_))
}

/// Whether the statement ends in an `if` that has no `else` yet.
fn would_take_an_else(mut statement: &Node) -> bool {
    loop {
        statement = match &statement.kind {
            Kind::If(_) => return true,
            Kind::IfElse(parts) => &parts[2],
            Kind::While(parts) => &parts[1],
            Kind::For(parts) => &parts[3],
            _ => return false,
        };
    }
}
