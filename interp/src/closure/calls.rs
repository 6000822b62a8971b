//! Closures for calls, of the user's functions and of the built-in ones.

use mini_ast::{Call, Kind, Node, Span};

use super::operands::{Consumer, Operand};
use super::{Code, Compiler, State, code};
use crate::runtime::fault::Outcome;
use crate::runtime::machine::{Flow, callee};
use crate::runtime::memory::Variable;
use crate::runtime::value::Value;
use crate::symbols::{Function, LEN, PRINTF, PRINTLN};

/// An argument: the one place where a name may stand for a whole array.
enum Argument<'run> {
    Name(Variable<'run>),
    Other(Code<'run, i64>),
}

/// The items of a `print` or `printf` that are not strings.
pub(super) struct Integers<'run>(Box<[Code<'run, i64>]>);

/// A call of the user's function, which takes its last argument as an operand.
struct Invocation<'run> {
    number: u32,
    function: &'run Function,
    earlier: Box<[Argument<'run>]>,
    span: Span,
}

impl<'run> Compiler<'run> {
    pub(super) fn call(self, call: &'run Call, span: Span) -> Code<'run, i64> {
        match (call.target, &*call.arguments) {
            (LEN, [array]) => {
                let argument = self.argument(array);
                code(move |state| argument.get(state)?.length(array.span))
            }
            (PRINTF | PRINTLN, items) => {
                let integers = self.integers(items);
                code(move |state| {
                    let first = integers.push(state)?;
                    state.machine.printf(items, first, call.target == PRINTLN).map(|()| 0)
                })
            }
            _ => match callee(self.symbols, call, span) {
                Ok(function) => self.invocation(call, function, span),
                // The fault must wait until the call is reached.
                Err(_) => code(move |_| callee(self.symbols, call, span).map(|_| 0)),
            },
        }
    }

    /// A call of the user's function whose value is dropped, in one closure.
    pub(super) fn call_statement(self, call: &'run Call, span: Span) -> Option<Code<'run, Flow>> {
        let (number, function) = (call.target, callee(self.symbols, call, span).ok()?);
        let earlier = call.arguments.iter().map(|argument| self.argument(argument)).collect();
        let invocation = Invocation { number, function, earlier, span };
        Some(code(move |state| {
            invocation.push_earlier(state)?;
            state.invoke(number, function, span).map(|_| Flow::Next)
        }))
    }

    fn invocation(self, call: &'run Call, function: &'run Function, span: Span) -> Code<'run, i64> {
        let invocation = |earlier: &'run [Node]| {
            let earlier = earlier.iter().map(|argument| self.argument(argument)).collect();
            Invocation { number: call.target, function, earlier, span }
        };
        match &*call.arguments {
            [earlier @ .., last] if !matches!(last.kind, Kind::Name { .. }) => {
                self.value(last, invocation(earlier))
            }
            all => {
                let invocation = invocation(all);
                code(move |state| {
                    invocation.push_earlier(state)?;
                    state.invoke(invocation.number, function, span)
                })
            }
        }
    }

    fn argument(self, argument: &'run Node) -> Argument<'run> {
        match argument.kind {
            Kind::Name { .. } => Argument::Name(self.variable(argument)),
            _ => Argument::Other(self.expression(argument)),
        }
    }

    pub(super) fn integers(self, items: &'run [Node]) -> Integers<'run> {
        let integers = items.iter().filter(|item| !matches!(item.kind, Kind::Str(_)));
        Integers(integers.map(|item| self.expression(item)).collect())
    }
}

impl<'run> State<'run, '_> {
    /// Runs a function whose arguments have been pushed.
    #[inline(always)]
    pub(super) fn invoke(
        &mut self,
        number: u32,
        function: &'run Function,
        span: Span,
    ) -> Outcome<i64> {
        let call = self.machine.enter(number, function, span)?;
        let body =
            self.bodies[number as usize].get_or_init(|| self.compiler().block(&function.body));
        let flow = body.run(self).map_err(|fault| fault.in_call(call))?;
        Ok(self.machine.leave(function, flow))
    }
}

impl<'run> Consumer<'run> for Invocation<'run> {
    type Output = i64;

    fn consume(self, last: impl Operand<'run>) -> Code<'run, i64> {
        code(move |state| {
            self.push_earlier(state)?;
            let last = last.get(state)?;
            state.machine.memory.push_argument(Value::Int(last));
            state.invoke(self.number, self.function, self.span)
        })
    }
}

impl<'run> Invocation<'run> {
    #[inline(always)]
    fn push_earlier(&self, state: &mut State<'run, '_>) -> Outcome<()> {
        for argument in &self.earlier {
            let value = argument.get(state)?;
            state.machine.memory.push_argument(value);
        }
        Ok(())
    }
}

impl<'run> Argument<'run> {
    #[inline(always)]
    fn get(&self, state: &mut State<'run, '_>) -> Outcome<Value> {
        match self {
            Self::Name(variable) => variable.value(),
            Self::Other(expression) => expression(state).map(Value::Int),
        }
    }
}

impl<'run> Integers<'run> {
    /// Evaluates them all, and gives the position of the first among the pending values.
    pub(super) fn push(&self, state: &mut State<'run, '_>) -> Outcome<usize> {
        let first = state.machine.pending.len();
        for integer in &self.0 {
            let value = integer(state)?;
            state.machine.pending.push(value);
        }
        Ok(first)
    }
}
