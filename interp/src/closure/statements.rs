//! A closure for each kind of statement.

use mini_ast::{BinaryOp, Kind, Node, Span, with_stack};

use super::operands::{Consumer, Leaf, Operand, each_kind};
use super::{Code, Compiler, State, code};
use crate::runtime::fault::Outcome;
use crate::runtime::memory::Variable;
use crate::runtime::{Flow, arithmetic};

/// Statements in a row. The closure of an `if`, a loop or a call runs them itself.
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
    pub(super) fn statement(self, node: &'run Node) -> Code<'run, Flow> {
        with_stack(|| match &node.kind {
            Kind::Seq(statements) => {
                let block =
                    Block(statements.iter().map(|statement| self.statement(statement)).collect());
                scope(statements, block)
            }
            Kind::If(parts) => {
                self.condition(&parts[0], Branch([self.block(&parts[1]), Block(Box::new([]))]))
            }
            Kind::IfElse(parts) => {
                self.condition(&parts[0], Branch([self.block(&parts[1]), self.block(&parts[2])]))
            }
            Kind::While(parts) => self.repeat(&parts[0], &parts[1], Step::None, true),
            Kind::Do(parts) => self.repeat(&parts[1], &parts[0], Step::None, false),
            Kind::For(parts) => {
                let [start, condition, step, body] = &**parts;
                let turns = self.repeat(condition, body, self.step(step), true);
                scope(&parts[..1], Block(Box::new([self.statement(start), turns])))
            }
            Kind::Break => code(|_| Ok(Flow::Break)),
            Kind::Continue => code(|_| Ok(Flow::Continue)),
            Kind::Return(None) => Return.around(0),
            Kind::Return(Some(value)) => self.value(value, Return),
            Kind::Assign(parts) => self.assignment(parts, |_| Flow::Next),
            Kind::Var(declarations) => match &**declarations {
                [only] => self.declaration(only),
                _ => scope(
                    &[],
                    Block(
                        declarations
                            .iter()
                            .map(|declaration| self.declaration(declaration))
                            .collect(),
                    ),
                ),
            },
            Kind::Read(Some(target)) => self.read(target, node.span),
            Kind::Print(items) => {
                let integers = self.integers(items);
                code(move |state| {
                    let first = integers.push(state)?;
                    state.machine.print(items, first).map(|()| Flow::Next)
                })
            }
            Kind::Empty => code(|_| Ok(Flow::Next)),
            _ => {
                let expression = self.expression(node);
                code(move |state| expression(state).map(|_| Flow::Next))
            }
        })
    }

    /// The statements of a body. Braces cost nothing unless there are arrays to free.
    pub(super) fn block(self, body: &'run Node) -> Block<'run> {
        let statements = match &body.kind {
            Kind::Seq(statements) if !declares_array(statements) => statements,
            _ => std::slice::from_ref(body),
        };
        Block(statements.iter().map(|statement| self.statement(statement)).collect())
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
        if let Kind::Assign(parts) = &step.kind
            && let [target @ Node { kind: Kind::Name { .. }, .. }, sum] = &**parts
            && let Kind::Binary(BinaryOp::Add, operands) = &sum.kind
            && let [
                counter @ Node { kind: Kind::Name { .. }, .. },
                Node { kind: Kind::Int(amount), .. },
            ] = &**operands
            && counter.head() == target.head()
        {
            return Step::Count(self.variable(counter), *amount, sum.span);
        }
        Step::Other(self.statement(step))
    }

    fn declaration(self, declaration: &'run Node) -> Code<'run, Flow> {
        let (name, value) = match &declaration.kind {
            Kind::Array(parts) => {
                let size = self.expression(&parts[1]);
                return code(move |state| {
                    let size = size(state)?;
                    state
                        .machine
                        .memory
                        .declare_array(&parts[0], size, declaration.span)
                        .map(|()| Flow::Next)
                });
            }
            Kind::Assign(parts) => (&parts[0], self.leaf(&parts[1])),
            _ => (declaration, Leaf::Constant(0)),
        };
        let variable = self.variable(name);
        each_kind!(value, value => code(move |state| {
            let value = value.get(state)?;
            state.machine.memory.declare(&variable, value);
            Ok(Flow::Next)
        }))
    }

    fn read(self, target: &'run Node, span: Span) -> Code<'run, Flow> {
        let Kind::Index(parts) = &target.kind else {
            return code(move |state| {
                state.machine.read_variable(target, span).map(|()| Flow::Next)
            });
        };
        let index = self.expression(&parts[1]);
        code(move |state| {
            let index = index(state)?;
            state.machine.read_element(&parts[0], index, target.span, span).map(|()| Flow::Next)
        })
    }
}

/// Runs `block`, and then frees the arrays that `statements` declare.
fn scope<'run>(statements: &[Node], block: Block<'run>) -> Code<'run, Flow> {
    if !declares_array(statements) {
        return code(move |state| block.run(state));
    }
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

/// What a loop does between two turns.
enum Step<'run> {
    None,
    /// `i = i + 1`, as most `for` loops have it.
    Count(Variable<'run>, i64, Span),
    Other(Code<'run, Flow>),
}

impl<'run> Consumer<'run> for Branch<'run> {
    type Output = Flow;

    fn around(self, condition: impl Operand<'run>) -> Code<'run, Flow> {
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

    fn around(self, value: impl Operand<'run>) -> Code<'run, Flow> {
        code(move |state| {
            state.machine.returned = value.get(state)?;
            Ok(Flow::Return)
        })
    }
}

impl<'run> Consumer<'run> for Loop<'run> {
    type Output = Flow;

    fn around(self, condition: impl Operand<'run>) -> Code<'run, Flow> {
        code(move |state| {
            let mut goes_on = !self.tests_first || condition.get(state)? != 0;
            while goes_on {
                if let Some(exit) = self.body.run(state)?.after_loop() {
                    return Ok(exit);
                }
                state.machine.poll(&self.span)?;
                self.step.make(state)?;
                goes_on = condition.get(state)? != 0;
            }
            Ok(Flow::Next)
        })
    }
}

impl<'run> Step<'run> {
    #[inline(always)]
    fn make(&self, state: &mut State<'run, '_>) -> Outcome<()> {
        match self {
            Self::None => Ok(()),
            Self::Count(counter, amount, span) => {
                let sum = arithmetic::binary(BinaryOp::Add, counter.get(state)?, *amount, span)?;
                counter.store(sum)
            }
            Self::Other(statement) => statement(state).map(drop),
        }
    }
}
