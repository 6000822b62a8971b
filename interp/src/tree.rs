//! What a program means, as a walk over its tree: an expression is evaluated to an integer, and a
//! statement is executed and says where control goes next.
//!
//! The tree has been checked, so a name carries its slot and a call its function's number.

use mini_ast::{BinaryOp, Call, Kind, Node, Span};

use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::memory::Value;
use crate::runtime::{Machine, arithmetic};
use crate::symbols::{Function, LEN, MAIN, PRINTF, PRINTLN};

/// Running a node.
pub(crate) trait Eval {
    /// The value of an expression.
    fn eval(&self, machine: &mut Machine) -> Outcome<i64>;
    /// Carries out a statement.
    fn exec(&self, machine: &mut Machine) -> Outcome<Flow>;
}

/// Where control goes after a statement.
pub(crate) enum Flow {
    Next,
    Break,
    Continue,
    Return(i64),
}

impl Eval for Node {
    // Half of all nodes are leaves. Inlining this much saves a call for each of them.
    #[inline(always)]
    fn eval(&self, machine: &mut Machine) -> Outcome<i64> {
        match &self.kind {
            Kind::Int(value) => Ok(*value),
            Kind::Name { .. } => machine.memory.load(self),
            _ => operation(self, machine),
        }
    }

    fn exec(&self, machine: &mut Machine) -> Outcome<Flow> {
        match &self.kind {
            Kind::Seq(statements) => return block(statements, machine),
            Kind::If(parts) => {
                let [condition, then] = &**parts;
                if condition.eval(machine)? != 0 {
                    return then.exec(machine);
                }
            }
            Kind::IfElse(parts) => {
                let [condition, then, otherwise] = &**parts;
                let branch = if condition.eval(machine)? != 0 { then } else { otherwise };
                return branch.exec(machine);
            }
            Kind::While(parts) => return while_loop(parts, machine),
            Kind::Do(parts) => return do_loop(parts, machine),
            Kind::For(parts) => return for_loop(parts, machine),
            Kind::Break => return Ok(Flow::Break),
            Kind::Continue => return Ok(Flow::Continue),
            Kind::Return(None) => return Ok(Flow::Return(0)),
            Kind::Return(Some(value)) => return Ok(Flow::Return(value.eval(machine)?)),
            Kind::Var(declarations) => declare(declarations, machine)?,
            Kind::Read(Some(target)) => read(target, self.span, machine)?,
            Kind::Print(items) => print(items, machine)?,
            Kind::Empty => {}
            _ => _ = self.eval(machine)?,
        }
        Ok(Flow::Next)
    }
}

/// The value of an expression that is not a literal or a name.
fn operation(node: &Node, machine: &mut Machine) -> Outcome<i64> {
    match &node.kind {
        Kind::Unary(operator, operand) => {
            arithmetic::unary(*operator, operand.eval(machine)?, node.span)
        }
        Kind::Binary(operator, operands) => {
            let [left, right] = &**operands;
            let left = left.eval(machine)?;
            match operator {
                BinaryOp::And if left == 0 => Ok(0),
                BinaryOp::Or if left != 0 => Ok(left),
                _ => arithmetic::binary(*operator, left, right.eval(machine)?, node.span),
            }
        }
        Kind::Index(parts) => {
            let [array, index] = &**parts;
            let index = index.eval(machine)?;
            machine.memory.element(array, index, node.span).copied()
        }
        Kind::Assign(parts) => assign(parts, machine),
        Kind::Call(call) => match call.target {
            LEN => len(call, node.span, machine),
            PRINTF | PRINTLN => printf(call, machine),
            _ => call_function(call, node.span, machine),
        },
        Kind::Read(None) => machine.read(None, node.span),
        _ => Err(Fault::invalid_tree(node.span)),
    }
}

#[inline]
fn assign([target, value]: &[Node; 2], machine: &mut Machine) -> Outcome<i64> {
    if let Kind::Index(parts) = &target.kind {
        let [array, index] = &**parts;
        let index = index.eval(machine)?;
        let value = value.eval(machine)?;
        *machine.memory.element(array, index, target.span)? = value;
        Ok(value)
    } else {
        let value = value.eval(machine)?;
        machine.memory.store(target, value)?;
        Ok(value)
    }
}

/// Runs a program's statements. They are not a block: the arrays that they declare stay.
pub(crate) fn top_level(statements: &[Node], machine: &mut Machine) -> Outcome<()> {
    statements.iter().try_for_each(|statement| statement.exec(machine).map(drop))
}

#[inline]
fn block(statements: &[Node], machine: &mut Machine) -> Outcome<Flow> {
    let mark = machine.memory.mark();
    let mut flow = Flow::Next;
    for statement in statements {
        flow = statement.exec(machine)?;
        if !matches!(flow, Flow::Next) {
            break;
        }
    }
    machine.memory.release(mark);
    Ok(flow)
}

/// Runs a loop's body once. If that ends the loop, gives where control goes after the loop.
#[inline]
fn turn(body: &Node, place: Span, machine: &mut Machine) -> Outcome<Option<Flow>> {
    match body.exec(machine)? {
        Flow::Next | Flow::Continue => machine.poll(place).map(|()| None),
        Flow::Break => Ok(Some(Flow::Next)),
        Flow::Return(value) => Ok(Some(Flow::Return(value))),
    }
}

#[inline(never)]
fn while_loop([condition, body]: &[Node; 2], machine: &mut Machine) -> Outcome<Flow> {
    while condition.eval(machine)? != 0 {
        if let Some(exit) = turn(body, condition.span, machine)? {
            return Ok(exit);
        }
    }
    Ok(Flow::Next)
}

#[inline(never)]
fn do_loop([body, condition]: &[Node; 2], machine: &mut Machine) -> Outcome<Flow> {
    loop {
        if let Some(exit) = turn(body, condition.span, machine)? {
            return Ok(exit);
        }
        if condition.eval(machine)? == 0 {
            return Ok(Flow::Next);
        }
    }
}

#[inline(never)]
fn for_loop(parts: &[Node; 4], machine: &mut Machine) -> Outcome<Flow> {
    let [start, condition, step, body] = parts;
    let mark = machine.memory.mark();
    let mut flow = Flow::Next;
    start.exec(machine)?;
    while matches!(condition.kind, Kind::Empty) || condition.eval(machine)? != 0 {
        if let Some(exit) = turn(body, condition.span, machine)? {
            flow = exit;
            break;
        }
        step.exec(machine)?;
    }
    machine.memory.release(mark);
    Ok(flow)
}

#[inline(never)]
fn declare(declarations: &[Node], machine: &mut Machine) -> Outcome<()> {
    for declaration in declarations {
        match &declaration.kind {
            Kind::Assign(parts) => {
                let [name, value] = &**parts;
                let value = value.eval(machine)?;
                machine.memory.declare(name, value);
            }
            Kind::Array(parts) => {
                let [name, size] = &**parts;
                let size = size.eval(machine)?;
                machine.memory.declare_array(name, size, declaration.span)?;
            }
            _ => machine.memory.declare(declaration, 0),
        }
    }
    Ok(())
}

#[inline(never)]
fn call_function(call: &Call, span: Span, machine: &mut Machine) -> Outcome<i64> {
    let function = machine.callee(call, span)?;
    for argument in &call.arguments {
        let value = pass(argument, machine)?;
        machine.memory.push_argument(value);
    }
    invoke(call.target, function, span, machine)
}

/// Calls `main()` after the top level. Its own name stands in for the place of the call.
pub(crate) fn call_main(main: &Function, machine: &mut Machine) -> Outcome<()> {
    invoke(MAIN, main, main.name_span, machine).map(drop)
}

/// Runs a function whose arguments have been pushed.
#[inline]
fn invoke(number: u32, function: &Function, span: Span, machine: &mut Machine) -> Outcome<i64> {
    let caller = machine.enter(number, function, span)?;
    let flow = function.body.exec(machine).map_err(|fault| fault.in_call(number, span))?;
    machine.leave(caller);
    Ok(if let Flow::Return(value) = flow { value } else { 0 })
}

/// The value of an argument: the one place where a name may stand for a whole array.
#[inline]
fn pass(argument: &Node, machine: &mut Machine) -> Outcome<Value> {
    match argument.kind {
        Kind::Name { .. } => machine.memory.value(argument),
        _ => argument.eval(machine).map(Value::Int),
    }
}

#[inline(never)]
fn len(call: &Call, span: Span, machine: &mut Machine) -> Outcome<i64> {
    let [argument] = &*call.arguments else { return Err(Fault::invalid_tree(span)) };
    pass(argument, machine)?.length(argument.span)
}

#[inline(never)]
fn read(target: &Node, span: Span, machine: &mut Machine) -> Outcome<()> {
    if let Kind::Index(parts) = &target.kind {
        let [array, index] = &**parts;
        let index = index.eval(machine)?;
        // Nobody should be asked for a value that has nowhere to go.
        machine.memory.element(array, index, target.span)?;
        let value = machine.read(Some(&format!("{}[{index}]", array.head())), span)?;
        *machine.memory.element(array, index, target.span)? = value;
        Ok(())
    } else {
        let value = machine.read(Some(&target.head()), span)?;
        machine.memory.store(target, value)
    }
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
