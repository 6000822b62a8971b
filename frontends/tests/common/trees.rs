//! Random trees of every shape that a parser can build. They need not pass the checks before a run.

use fastrand::Rng;
use mini_ast::{BinaryOp, Call, Define, Kind, Node, Span, UnaryOp};

const NAMES: [&str; 6] = ["x", "y", "_a1", "合計", "iffy", "reader"];
const STRINGS: [&str; 4] = ["", "hi", "\n\t\r\0\\\"'", "// 日本語 /*"];
const INTEGERS: [i64; 4] = [0, 1, 42, i64::MAX];

/// A program of a few statements. Its spans are all empty.
pub fn random_program(random: &mut Rng) -> Node {
    let depth = random.u32(1..=4);
    Generator(random).block(depth)
}

fn node(kind: Kind) -> Node {
    Node::new(kind, Span::default())
}

struct Generator<'random>(&'random mut Rng);

impl Generator<'_> {
    fn block(&mut self, depth: u32) -> Node {
        node(Kind::Seq(self.list(0, |this| this.statement(depth, false))))
    }

    /// A statement that stands `before_else` must not end in an `if` that would take that `else`.
    fn statement(&mut self, depth: u32, before_else: bool) -> Node {
        let Some(inner) = depth.checked_sub(1).filter(|_| self.0.u8(..3) > 0) else {
            return self.simple_statement(depth);
        };
        let condition = self.expression(inner);
        node(match self.0.u8(..9) {
            0 | 1 if !before_else => Kind::If([condition, self.statement(inner, false)].into()),
            0..=3 => {
                let then = self.statement(inner, true);
                Kind::IfElse([condition, then, self.statement(inner, before_else)].into())
            }
            4 => Kind::While([condition, self.statement(inner, before_else)].into()),
            5 => Kind::Do([self.statement(inner, false), condition].into()),
            6 => {
                let start = if self.0.bool() { self.vars(inner) } else { self.for_part(inner) };
                let (condition, step) = (self.for_part(inner), self.for_part(inner));
                Kind::For([start, condition, step, self.statement(inner, before_else)].into())
            }
            7 => Kind::Define(Define::new(self.call(inner), self.block(inner)).into()),
            _ => return self.block(inner),
        })
    }

    fn simple_statement(&mut self, depth: u32) -> Node {
        node(match self.0.u8(..9) {
            0 | 1 => Kind::Assign([self.target(depth), self.expression(depth)].into()),
            2 => Kind::Call(self.call(depth).into()),
            3 => Kind::Read(Some(self.target(depth).into())),
            4 => Kind::Print(self.list(1, |this| this.expression(depth))),
            5 => Kind::Return(self.0.bool().then(|| self.expression(depth).into())),
            6 => self.pick(&[Kind::Break, Kind::Continue]),
            7 => Kind::Seq([].into()),
            _ => return self.vars(depth),
        })
    }

    fn for_part(&mut self, depth: u32) -> Node {
        if self.0.bool() { self.expression(depth) } else { node(Kind::Empty) }
    }

    fn vars(&mut self, depth: u32) -> Node {
        node(Kind::Var(self.list(1, |this| match this.0.u8(..3) {
            0 => this.name(),
            1 => node(Kind::Assign([this.name(), this.expression(depth)].into())),
            _ => node(Kind::Array([this.name(), this.expression(depth)].into())),
        })))
    }

    fn expression(&mut self, depth: u32) -> Node {
        let Some(inner) = depth.checked_sub(1) else { return self.leaf() };
        node(match self.0.u8(..12) {
            0 => return self.leaf(),
            1 => return self.target(inner),
            2 => Kind::Call(self.call(inner).into()),
            3 => Kind::Assign([self.expression(inner), self.expression(inner)].into()),
            4 | 5 => Kind::Unary(self.pick(UnaryOp::ALL), self.expression(inner).into()),
            _ => {
                let operands = [self.expression(inner), self.expression(inner)];
                Kind::Binary(self.pick(BinaryOp::ALL), operands.into())
            }
        })
    }

    fn leaf(&mut self) -> Node {
        node(match self.0.u8(..6) {
            0 => Kind::Str(self.pick(&STRINGS).into()),
            1 => Kind::Read(None),
            2 | 3 => Kind::Int(self.pick(&INTEGERS)),
            _ => return self.name(),
        })
    }

    fn target(&mut self, depth: u32) -> Node {
        let name = self.name();
        if self.0.bool() { name } else { node(Kind::Index([name, self.expression(depth)].into())) }
    }

    fn call(&mut self, depth: u32) -> Call {
        Call::new(self.pick(&NAMES), Span::default(), self.list(0, |this| this.expression(depth)))
    }

    fn name(&mut self) -> Node {
        node(Kind::name(self.pick(&NAMES)))
    }

    fn list(&mut self, at_least: usize, item: impl Fn(&mut Self) -> Node) -> Box<[Node]> {
        (0..self.0.usize(at_least..=3)).map(|_| item(self)).collect()
    }

    fn pick<Item: Clone>(&mut self, items: &[Item]) -> Item {
        self.0.choice(items).unwrap().clone()
    }
}
