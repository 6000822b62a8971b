//! A closure for each kind of statement.

use mini_ast::{BinaryOp, Kind, Node, Span, with_stack};

use super::expressions::Store;
use super::operands::{Consumer, Operand};
use super::{Code, Compiler, State, code};
use crate::runtime::fault::Outcome;
use crate::runtime::machine::Flow;
use crate::runtime::memory::Variable;

/// A sequence of statements. The closure of an `if`, a loop or a call runs them itself.
pub(super) struct Block<'run>(Box<[Code<'run, Flow>]>);

impl<'run> Block<'run> {
    #[inline(always)]
    pub(super) fn run(&self, state: &mut State<'run, '_>) -> Outcome<Flow> {
        for statement in &self.0 {
            let flow = statement(state)?;
            if flow != Flow::Next {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }
}

impl<'run> Compiler<'run> {
    pub(super) fn block(self, body: &'run Node) -> Block<'run> {
        let mut sequence = Vec::new();
        self.append(body, &mut sequence);
        Block(sequence.into())
    }

    /// Adds a statement to a sequence. Names are resolved, so braces matter only if there are arrays to free.
    fn append(self, node: &'run Node, sequence: &mut Vec<Code<'run, Flow>>) {
        let start = sequence.len();
        let declarers: &[Node] = with_stack(|| match &node.kind {
            Kind::Seq(statements) => {
                statements.iter().for_each(|statement| self.append(statement, sequence));
                &statements[..]
            }
            Kind::For(parts) => {
                let [start, condition, step, body] = &**parts;
                self.append(start, sequence);
                sequence.push(self.repeat(condition, body, self.step(step), true));
                &parts[..1]
            }
            Kind::Var(declarations) => {
                sequence
                    .extend(declarations.iter().map(|declaration| self.declaration(declaration)));
                &[]
            }
            _ => {
                sequence.push(self.statement(node));
                &[]
            }
        });
        if declares_array(declarers) {
            let scope = Block(sequence.split_off(start).into());
            sequence.push(freeing_arrays(scope));
        }
    }

    fn statement(self, node: &'run Node) -> Code<'run, Flow> {
        match &node.kind {
            Kind::If(parts) => {
                self.condition(&parts[0], Branch([self.block(&parts[1]), Block(Box::new([]))]))
            }
            Kind::IfElse(parts) => {
                self.condition(&parts[0], Branch([self.block(&parts[1]), self.block(&parts[2])]))
            }
            Kind::While(parts) => self.repeat(&parts[0], &parts[1], Step::None, true),
            Kind::Do(parts) => self.repeat(&parts[1], &parts[0], Step::None, false),
            Kind::Break => code(|_| Ok(Flow::Break)),
            Kind::Continue => code(|_| Ok(Flow::Continue)),
            Kind::Return(None) => Return.consume(0),
            Kind::Return(Some(value)) => self.value(value, Return),
            Kind::Assign(parts) => self.assignment(parts, discard_value),
            Kind::Read(Some(target)) => self.read(target, node.span),
            Kind::Print(items) => {
                let integers = self.integers(items);
                code(move |state| {
                    let first = integers.push(state)?;
                    state.machine.print(items, first).map(|()| Flow::Next)
                })
            }
            Kind::Call(call) if let Some(call) = self.call_statement(call, node.span) => call,
            Kind::Empty => code(|_| Ok(Flow::Next)),
            _ => {
                let expression = self.expression(node);
                code(move |state| expression(state).map(discard_value))
            }
        }
    }

    fn repeat(
        self,
        condition: &'run Node,
        body: &'run Node,
        step: Step<'run>,
        tests_first: bool,
    ) -> Code<'run, Flow> {
        self.condition(
            condition,
            Loop { body: self.block(body), step, tests_first, span: condition.span },
        )
    }

    fn step(self, step: &'run Node) -> Step<'run> {
        let statement = self.statement(step);
        if let Kind::Assign(parts) = &step.kind
            && let Kind::Binary(operator @ (BinaryOp::Add | BinaryOp::Sub), operands) =
                &parts[1].kind
            && let (Kind::Name { text: target, .. }, Kind::Name { text: counter, .. }) =
                (&parts[0].kind, &operands[0].kind)
            && let Kind::Int(amount @ 0..) = operands[1].kind
            && counter == target
        {
            let amount = if *operator == BinaryOp::Add { amount } else { -amount };
            return Step::Count(self.variable(&operands[0]), amount, statement);
        }
        Step::Other(statement)
    }

    fn declaration(self, declaration: &'run Node) -> Code<'run, Flow> {
        let store = |name: &'run Node| Store {
            variable: self.variable(name),
            declares: true,
            finish: discard_value,
        };
        match &declaration.kind {
            Kind::Array(parts) => {
                let size = self.expression(&parts[1]);
                code(move |state| {
                    let size = size(state)?;
                    state
                        .machine
                        .memory
                        .declare_array(&parts[0], size, declaration.span)
                        .map(|()| Flow::Next)
                })
            }
            Kind::Assign(parts) => self.value(&parts[1], store(&parts[0])),
            _ => store(declaration).consume(0),
        }
    }

    fn read(self, target: &'run Node, span: Span) -> Code<'run, Flow> {
        let Kind::Index(parts) = &target.kind else {
            return code(move |state| state.machine.read_variable(target, span).map(discard_value));
        };
        let index = self.expression(&parts[1]);
        code(move |state| {
            let index = index(state)?;
            state.machine.read_element(&parts[0], index, target.span, span).map(discard_value)
        })
    }
}

/// What a statement makes of the value of its expression.
fn discard_value(_: i64) -> Flow {
    Flow::Next
}

fn freeing_arrays(block: Block<'_>) -> Code<'_, Flow> {
    code(move |state| {
        let mark = state.machine.memory.heap.mark();
        let flow = block.run(state)?;
        state.machine.memory.heap.release(mark);
        Ok(flow)
    })
}

fn declares_array(statements: &[Node]) -> bool {
    let declarations = statements.iter().filter(|statement| matches!(statement.kind, Kind::Var(_)));
    declarations
        .flat_map(Node::children)
        .any(|declaration| matches!(declaration.kind, Kind::Array(_)))
}

/// Runs the first block if the condition holds, and otherwise the second.
struct Branch<'run>([Block<'run>; 2]);

struct Return;

struct Loop<'run> {
    body: Block<'run>,
    step: Step<'run>,
    tests_first: bool,
    span: Span,
}

/// What a loop does between two iterations.
enum Step<'run> {
    None,
    /// `i = i + 1` or `i = i - 1`, as most `for` loops have it. The statement is run if it overflows.
    Count(Variable<'run>, i64, Code<'run, Flow>),
    Other(Code<'run, Flow>),
}

impl<'run> Consumer<'run> for Branch<'run> {
    type Output = Flow;

    fn consume(self, condition: impl Operand<'run>) -> Code<'run, Flow> {
        let [then, otherwise] = self.0;
        code(
            move |state| {
                if condition.get(state)? != 0 { then.run(state) } else { otherwise.run(state) }
            },
        )
    }
}

impl<'run> Consumer<'run> for Return {
    type Output = Flow;

    fn consume(self, value: impl Operand<'run>) -> Code<'run, Flow> {
        code(move |state| {
            state.machine.returned = value.get(state)?;
            Ok(Flow::Return)
        })
    }
}

impl<'run> Consumer<'run> for Loop<'run> {
    type Output = Flow;

    fn consume(self, condition: impl Operand<'run>) -> Code<'run, Flow> {
        code(move |state| {
            let mut goes_on = !self.tests_first || condition.get(state)? != 0;
            while goes_on {
                if let Some(exit) = self.body.run(state)?.after_loop() {
                    return Ok(exit);
                }
                state.machine.stop_if_interrupted(&self.span)?;
                self.step.run(state)?;
                goes_on = condition.get(state)? != 0;
            }
            Ok(Flow::Next)
        })
    }
}

impl<'run> Step<'run> {
    #[inline(always)]
    fn run(&self, state: &mut State<'run, '_>) -> Outcome<()> {
        match self {
            Self::None => Ok(()),
            Self::Count(counter, amount, statement) => match counter.load()?.checked_add(*amount) {
                Some(sum) => counter.store(sum),
                None => statement(state).map(drop),
            },
            Self::Other(statement) => statement(state).map(drop),
        }
    }
}
