//! Fusing: values that a closure computes in place, without calling another closure.
//!
//! An [`Operand`] is a type that knows how to get a value. A [`Consumer`] is whatever needs one: an
//! assignment, a branch, an index. Both are generic, so Rust compiles a closure for each pair, and
//! `i = i + 1` or `while (i < n)` is a single call with no test of what kind anything is.

use std::marker::PhantomData;

use mini_ast::{BinaryOp, Kind, Node, Span, UnaryOp};

use super::{Code, Compiler, State};
use crate::runtime::arithmetic;
use crate::runtime::fault::Outcome;
use crate::runtime::memory::Variable;

pub(super) trait Operand<'run>: 'run {
    fn get(&self, state: &mut State<'run, '_>) -> Outcome<i64>;
}

/// Makes the closure that uses the value of an operand.
pub(super) trait Consumer<'run> {
    type Output;
    fn consume(self, operand: impl Operand<'run>) -> Code<'run, Self::Output>;
}

impl<'run> Operand<'run> for i64 {
    #[inline(always)]
    fn get(&self, _: &mut State<'run, '_>) -> Outcome<i64> {
        Ok(*self)
    }
}

impl<'run> Operand<'run> for Variable<'run> {
    #[inline(always)]
    fn get(&self, _: &mut State<'run, '_>) -> Outcome<i64> {
        self.load()
    }
}

impl<'run> Operand<'run> for Code<'run, i64> {
    #[inline(always)]
    fn get(&self, state: &mut State<'run, '_>) -> Outcome<i64> {
        self(state)
    }
}

/// `array[index]`
pub(super) struct Element<'run, Index> {
    pub(super) array: Variable<'run>,
    pub(super) index: Index,
    pub(super) span: Span,
}

impl<'run, Index: Operand<'run>> Operand<'run> for Element<'run, Index> {
    #[inline(always)]
    fn get(&self, state: &mut State<'run, '_>) -> Outcome<i64> {
        let index = self.index.get(state)?;
        state.machine.memory.element(&self.array, index, &self.span).copied()
    }
}

/// `a && b && c` or `a || b || c`, where only its truth matters.
struct Chain<'run> {
    parts: Box<[Code<'run, i64>]>,
    /// The truth of a part that decides the whole.
    decisive: bool,
}

impl<'run> Operand<'run> for Chain<'run> {
    #[inline(always)]
    fn get(&self, state: &mut State<'run, '_>) -> Outcome<i64> {
        for part in &self.parts {
            if (part(state)? != 0) == self.decisive {
                return Ok(self.decisive.into());
            }
        }
        Ok((!self.decisive).into())
    }
}

/// An operator as a type, so that it is a constant in the code that is compiled for it.
trait Operator: 'static {
    const OPERATOR: BinaryOp;
}

struct Binary<Op, Left, Right> {
    left: Left,
    right: Right,
    span: Span,
    operator: PhantomData<Op>,
}

impl<'run, Op: Operator, Left: Operand<'run>, Right: Operand<'run>> Operand<'run>
    for Binary<Op, Left, Right>
{
    #[inline(always)]
    fn get(&self, state: &mut State<'run, '_>) -> Outcome<i64> {
        let left = self.left.get(state)?;
        match (Op::OPERATOR, self.right.get(state)?) {
            // A division takes as long as a dozen other operations, and most are by 2.
            (BinaryOp::Div, 2) => Ok(left / 2),
            (BinaryOp::Rem, 2) => Ok(left % 2),
            (operator, right) => arithmetic::binary(operator, left, right, &self.span),
        }
    }
}

/// An operand whose kind is not yet in its type.
pub(super) enum Leaf<'run> {
    Constant(i64),
    Variable(Variable<'run>),
    Element(Element<'run, Variable<'run>>),
    Other(Code<'run, i64>),
}

/// Repeats `$body` for each kind of leaf, with `$operand` of that kind's type.
macro_rules! each_kind {
    ($leaf:expr, $operand:ident => $body:expr) => {
        match $leaf {
            Leaf::Constant($operand) => $body,
            Leaf::Variable($operand) => $body,
            Leaf::Element($operand) => $body,
            Leaf::Other($operand) => $body,
        }
    };
}
pub(super) use each_kind;

/// Declares a type for each operator, and a function that gives the right one to a consumer.
macro_rules! operators {
    ($list:ident, $fuse:ident: $($name:ident)*) => {
        const $list: &[BinaryOp] = &[$(BinaryOp::$name),*];
        $(
            struct $name;

            impl Operator for $name {
                const OPERATOR: BinaryOp = BinaryOp::$name;
            }
        )*

        fn $fuse<'run, C: Consumer<'run>>(operator: BinaryOp, leaves: [Leaf<'run>; 2], span: Span, consumer: C) -> Code<'run, C::Output> {
            match operator {
                $(BinaryOp::$name => fuse::<$name, C>(leaves, span, consumer),)*
                _ => unreachable!("the caller has looked the operator up in the list"),
            }
        }
    };
}

operators!(ARITHMETIC, fuse_arithmetic: Add Sub Mul Div Rem);
operators!(COMPARISONS, fuse_comparison: Equal NotEqual Less LessEqual Greater GreaterEqual);

fn fuse<'run, Op: Operator, C: Consumer<'run>>(
    [left, right]: [Leaf<'run>; 2],
    span: Span,
    consumer: C,
) -> Code<'run, C::Output> {
    each_kind!(left, left => each_kind!(right, right => {
        consumer.consume(Binary { left, right, span, operator: PhantomData::<Op> })
    }))
}

pub(super) fn is_arithmetic(operator: BinaryOp) -> bool {
    ARITHMETIC.contains(&operator)
}

pub(super) fn is_comparison(operator: BinaryOp) -> bool {
    COMPARISONS.contains(&operator)
}

impl<'run> Compiler<'run> {
    pub(super) fn leaf(self, node: &'run Node) -> Leaf<'run> {
        match &node.kind {
            Kind::Int(value) => Leaf::Constant(*value),
            Kind::Index(parts) if matches!(parts[1].kind, Kind::Name { .. }) => {
                let [array, index] = parts.each_ref().map(|name| self.variable(name));
                Leaf::Element(Element { array, index, span: node.span })
            }
            Kind::Name { .. } => Leaf::Variable(self.variable(node)),
            _ => Leaf::Other(self.expression(node)),
        }
    }

    /// Gives the value of `node` to `consumer`, with its last arithmetic operation fused.
    pub(super) fn value<C: Consumer<'run>>(
        self,
        node: &'run Node,
        consumer: C,
    ) -> Code<'run, C::Output> {
        match &node.kind {
            Kind::Binary(operator, operands) if is_arithmetic(*operator) => fuse_arithmetic(
                *operator,
                operands.each_ref().map(|operand| self.leaf(operand)),
                node.span,
                consumer,
            ),
            _ => each_kind!(self.leaf(node), operand => consumer.consume(operand)),
        }
    }

    /// Gives 1 or 0 to `consumer`, with a comparison fused. A bare `x` is `x != 0`, and `!x` is `x == 0`.
    pub(super) fn condition<C: Consumer<'run>>(
        self,
        node: &'run Node,
        consumer: C,
    ) -> Code<'run, C::Output> {
        let (operator, leaves) = match &node.kind {
            Kind::Binary(operator, operands) if is_comparison(*operator) => {
                (*operator, operands.each_ref().map(|operand| self.leaf(operand)))
            }
            &Kind::Binary(operator @ (BinaryOp::And | BinaryOp::Or), _) => {
                return consumer.consume(self.chain(operator, node));
            }
            Kind::Unary(UnaryOp::Not, operand) => {
                (BinaryOp::Equal, [self.leaf(operand), Leaf::Constant(0)])
            }
            Kind::Empty => (BinaryOp::Equal, [Leaf::Constant(0), Leaf::Constant(0)]),
            _ => (BinaryOp::NotEqual, [self.leaf(node), Leaf::Constant(0)]),
        };
        fuse_comparison(operator, leaves, node.span, consumer)
    }

    fn chain(self, wanted: BinaryOp, mut node: &'run Node) -> Chain<'run> {
        let mut parts = Vec::new();
        while let Kind::Binary(operator, operands) = &node.kind
            && *operator == wanted
        {
            parts.push(self.expression(&operands[1]));
            node = &operands[0];
        }
        parts.push(self.expression(node));
        Chain { parts: parts.into_iter().rev().collect(), decisive: wanted == BinaryOp::Or }
    }
}
