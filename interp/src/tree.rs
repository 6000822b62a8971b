//! What a program means, as a walk over its tree: an expression is evaluated to an integer, and a
//! statement is executed and says where control goes next.
//!
//! The tree has been checked, so a name carries its slot and a call its function's number.
//! Calls are what a walk spends its time on, so the short functions here are inlined and the
//! others are kept out of line. A debug build inlines nothing, to keep its stack frames small.

use mini_ast::{BinaryOp, Call, Kind, Node, Span, UnaryOp};

use crate::engine::Job;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::memory::Value;
use crate::runtime::{Flow, Machine, arithmetic, callee};
use crate::symbols::{Function, LEN, MAIN, PRINTF, PRINTLN};

/// Running a node.
trait Eval {
    /// The value of an expression.
    fn eval(&self, machine: &mut Machine) -> Outcome<i64>;
    /// Carries out a statement.
    fn exec(&self, machine: &mut Machine) -> Outcome<Flow>;
}

impl Eval for Node {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn eval(&self, machine: &mut Machine) -> Outcome<i64> {
        match &self.kind {
            Kind::Name { .. } => machine.memory.variable(self).load(),
            Kind::Int(value) => Ok(*value),
            Kind::Binary(..) => inner_binary(self, machine),
            _ => other_expression(self, machine),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn exec(&self, machine: &mut Machine) -> Outcome<Flow> {
        match &self.kind {
            Kind::Assign(parts) => assign(parts, machine).map(|_| Flow::Next),
            Kind::If(parts) => branch(&parts[0], &parts[1], None, machine),
            Kind::IfElse(parts) => branch(&parts[0], &parts[1], Some(&parts[2]), machine),
            _ => other_statement(self, machine),
        }
    }
}

pub(crate) fn run(job: Job<'_>, machine: &mut Machine) -> Outcome<Option<i64>> {
    job.statements.iter().try_for_each(|statement| statement.exec(machine).map(drop))?;
    if let Some(main) = machine.uncalled_main().filter(|_| job.calls_main) {
        // Its own name stands in for the place of the call.
        invoke(MAIN, main, main.name_span, machine)?;
    }
    job.result.map(|expression| expression.eval(machine)).transpose()
}

/// The value of a whole expression, such as a condition. Its last operator is applied right here.
#[cfg_attr(not(debug_assertions), inline(always))]
fn value_of(node: &Node, machine: &mut Machine) -> Outcome<i64> {
    let Kind::Binary(operator, operands) = &node.kind else { return node.eval(machine) };
    let [left, right] = &**operands;
    let left = left.eval(machine)?;
    match operator {
        BinaryOp::And if left == 0 => Ok(0),
        BinaryOp::Or if left != 0 => Ok(left),
        _ => arithmetic::binary(*operator, left, right.eval(machine)?, &node.span),
    }
}

#[inline(never)]
fn inner_binary(node: &Node, machine: &mut Machine) -> Outcome<i64> {
    value_of(node, machine)
}

#[inline(never)]
fn other_expression(node: &Node, machine: &mut Machine) -> Outcome<i64> {
    match &node.kind {
        Kind::Index(parts) => element(parts, &node.span, machine),
        Kind::Call(call) => match call.target {
            LEN => len(call, node.span, machine),
            PRINTF | PRINTLN => printf(call, machine),
            _ => call_function(call, node.span, machine),
        },
        Kind::Unary(operator, operand) => unary(*operator, operand, node.span, machine),
        Kind::Assign(parts) => inner_assign(parts, machine),
        Kind::Read(None) => machine.read(None, node.span),
        _ => Err(Fault::invalid_tree(node.span)),
    }
}

#[inline(never)]
fn inner_assign(parts: &[Node; 2], machine: &mut Machine) -> Outcome<i64> {
    assign(parts, machine)
}

#[inline(never)]
fn unary(operator: UnaryOp, operand: &Node, span: Span, machine: &mut Machine) -> Outcome<i64> {
    arithmetic::unary(operator, operand.eval(machine)?, span)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn element([array, index]: &[Node; 2], span: &Span, machine: &mut Machine) -> Outcome<i64> {
    let index = value_of(index, machine)?;
    machine.memory.element(&machine.memory.variable(array), index, span).copied()
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn assign([target, value]: &[Node; 2], machine: &mut Machine) -> Outcome<i64> {
    if let Kind::Index(parts) = &target.kind {
        return assign_element(parts, &target.span, value, machine);
    }
    let value = value_of(value, machine)?;
    machine.memory.variable(target).store(value)?;
    Ok(value)
}

#[inline(never)]
fn assign_element(
    [array, index]: &[Node; 2],
    span: &Span,
    value: &Node,
    machine: &mut Machine,
) -> Outcome<i64> {
    let (index, value) = (index.eval(machine)?, value.eval(machine)?);
    *machine.memory.element(&machine.memory.variable(array), index, span)? = value;
    Ok(value)
}

#[inline(never)]
fn other_statement(node: &Node, machine: &mut Machine) -> Outcome<Flow> {
    match &node.kind {
        Kind::Seq(_) => inner_block(node, machine),
        Kind::While(parts) => repeat(&parts[0], &parts[1], None, machine),
        Kind::Do(parts) => do_loop(parts, machine),
        Kind::For(parts) => for_loop(parts, machine),
        Kind::Break => Ok(Flow::Break),
        Kind::Continue => Ok(Flow::Continue),
        Kind::Return(value) => {
            machine.returned = value.as_ref().map_or(Ok(0), |value| value_of(value, machine))?;
            Ok(Flow::Return)
        }
        Kind::Var(declarations) => declare(declarations, machine).map(|()| Flow::Next),
        Kind::Read(Some(target)) => read(target, node.span, machine).map(|()| Flow::Next),
        Kind::Print(items) => print(items, machine).map(|()| Flow::Next),
        Kind::Empty => Ok(Flow::Next),
        _ => node.eval(machine).map(|_| Flow::Next),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn branch(
    condition: &Node,
    then: &Node,
    otherwise: Option<&Node>,
    machine: &mut Machine,
) -> Outcome<Flow> {
    let chosen = if value_of(condition, machine)? != 0 { Some(then) } else { otherwise };
    chosen.map_or(Ok(Flow::Next), |body| inner_block(body, machine))
}

#[inline(never)]
fn inner_block(body: &Node, machine: &mut Machine) -> Outcome<Flow> {
    block(body, machine)
}

/// Runs a block, or a single statement as a block of one.
#[cfg_attr(not(debug_assertions), inline(always))]
fn block(body: &Node, machine: &mut Machine) -> Outcome<Flow> {
    let statements = match &body.kind {
        Kind::Seq(statements) => statements,
        _ => std::slice::from_ref(body),
    };
    let mark = machine.memory.heap.mark();
    let mut flow = Flow::Next;
    for statement in statements {
        flow = statement.exec(machine)?;
        if flow != Flow::Next {
            break;
        }
    }
    machine.memory.heap.release(mark);
    Ok(flow)
}

/// A `while`, or a `for` after its start.
#[inline(never)]
fn repeat(
    condition: &Node,
    body: &Node,
    step: Option<&Node>,
    machine: &mut Machine,
) -> Outcome<Flow> {
    while matches!(condition.kind, Kind::Empty) || value_of(condition, machine)? != 0 {
        if let Some(exit) = block(body, machine)?.after_loop() {
            return Ok(exit);
        }
        machine.poll(&condition.span)?;
        if let Some(step) = step {
            step.exec(machine)?;
        }
    }
    Ok(Flow::Next)
}

#[inline(never)]
fn do_loop([body, condition]: &[Node; 2], machine: &mut Machine) -> Outcome<Flow> {
    match inner_block(body, machine)?.after_loop() {
        Some(exit) => Ok(exit),
        None => machine.poll(&condition.span).and_then(|()| repeat(condition, body, None, machine)),
    }
}

#[inline(never)]
fn for_loop([start, condition, step, body]: &[Node; 4], machine: &mut Machine) -> Outcome<Flow> {
    let mark = machine.memory.heap.mark();
    start.exec(machine)?;
    let flow = repeat(condition, body, Some(step), machine)?;
    machine.memory.heap.release(mark);
    Ok(flow)
}

#[inline(never)]
fn declare(declarations: &[Node], machine: &mut Machine) -> Outcome<()> {
    for declaration in declarations {
        match &declaration.kind {
            Kind::Assign(parts) => {
                let [name, value] = &**parts;
                let value = value.eval(machine)?;
                machine.memory.declare(&machine.memory.variable(name), value);
            }
            Kind::Array(parts) => {
                let [name, size] = &**parts;
                let size = size.eval(machine)?;
                machine.memory.declare_array(name, size, declaration.span)?;
            }
            _ => machine.memory.declare(&machine.memory.variable(declaration), 0),
        }
    }
    Ok(())
}

#[inline(never)]
fn call_function(call: &Call, span: Span, machine: &mut Machine) -> Outcome<i64> {
    let function = callee(machine.symbols, call, span)?;
    for argument in &call.arguments {
        let value = pass(argument, machine)?;
        machine.memory.push_argument(value);
    }
    invoke(call.target, function, span, machine)
}

/// Runs a function whose arguments have been pushed.
#[cfg_attr(not(debug_assertions), inline(always))]
fn invoke(number: u32, function: &Function, span: Span, machine: &mut Machine) -> Outcome<i64> {
    machine.enter(number, function, span)?;
    let flow = block(&function.body, machine).map_err(|fault| fault.in_call(number, span))?;
    Ok(machine.leave(function, flow))
}

/// The value of an argument: the one place where a name may stand for a whole array.
#[cfg_attr(not(debug_assertions), inline(always))]
fn pass(argument: &Node, machine: &mut Machine) -> Outcome<Value> {
    match argument.kind {
        Kind::Name { .. } => machine.memory.variable(argument).value(),
        _ => value_of(argument, machine).map(Value::Int),
    }
}

#[inline(never)]
fn len(call: &Call, span: Span, machine: &mut Machine) -> Outcome<i64> {
    let [argument] = &*call.arguments else { return Err(Fault::invalid_tree(span)) };
    pass(argument, machine)?.length(argument.span)
}

#[inline(never)]
fn read(target: &Node, span: Span, machine: &mut Machine) -> Outcome<()> {
    let Kind::Index(parts) = &target.kind else { return machine.read_variable(target, span) };
    let [array, index] = &**parts;
    let index = index.eval(machine)?;
    machine.read_element(array, index, target.span, span)
}

#[inline(never)]
fn print(items: &[Node], machine: &mut Machine) -> Outcome<()> {
    let first = push_integers(items, machine)?;
    machine.print(items, first)
}

#[inline(never)]
fn printf(call: &Call, machine: &mut Machine) -> Outcome<i64> {
    let first = push_integers(&call.arguments, machine)?;
    machine.printf(&call.arguments, first, call.target == PRINTLN)?;
    Ok(0)
}

/// Evaluates the items that are not strings. Nothing is written until all are known, because an
/// item may itself print. Gives the position of the first among the pending values.
fn push_integers(items: &[Node], machine: &mut Machine) -> Outcome<usize> {
    let first = machine.pending.len();
    for item in items {
        if !matches!(item.kind, Kind::Str(_)) {
            let value = item.eval(machine)?;
            machine.pending.push(value);
        }
    }
    Ok(first)
}
