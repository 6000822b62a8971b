//! The code as text: one instruction a line, under a comment with the source line that it is for.
//!
//! A source line is quoted once and later only named, so the listing's size is linear in the
//! program's. Labels that some jump uses are numbered from the top.

use std::collections::{BTreeMap, BTreeSet};

use mini_ast::{BinaryOp, Kind, Node, Scope, Span, UnaryOp, print};
use mini_diagnostic::Lines;
use mini_diagnostic::wording::{shortened, visible};

use super::expressions::is_integer;
use super::instruction::{Code, Instruction, Label};
use crate::runtime::memory::number_in;
use crate::symbols::{Function, PRINTLN, Symbols};

/// The most characters of a source line that are quoted.
const LONGEST_QUOTE: usize = 100;

struct Listing<'code> {
    source: &'code str,
    lines: Lines<'code>,
    quoted_lines: BTreeSet<usize>,
    current_line: Option<usize>,
    written: Vec<Line>,
}

/// A line without its end. That of an instruction has its address and its place in the source.
pub(crate) type Line = (String, Option<(usize, Span)>);

pub(super) fn write(code: &Code<'_>, symbols: &Symbols, source: &str) -> Vec<Line> {
    let (labels, lines) = (number_labels(code), Lines::new(source));
    let (quoted_lines, current_line, written) = Default::default();
    let mut listing = Listing { source, lines, quoted_lines, current_line, written };
    let functions: BTreeMap<_, _> = (symbols.function_names.iter())
        .filter_map(|(number, name)| {
            Some((code.addresses[number as usize], (name, symbols.function(number)?)))
        })
        .collect();
    for (address, &(instruction, span)) in code.instructions.iter().enumerate() {
        if let Some(&(name, function)) = functions.get(&address) {
            listing.heading(name, function);
        }
        if let Some(number) = labels.get(&address) {
            listing.written.push((format!("L{number}:"), None));
        }
        if !matches!(instruction, Instruction::Halt) {
            listing.comment(span);
        }
        let text = format!("    {}", spell(instruction, code, &labels, symbols).trim_end());
        listing.written.push((text, Some((address, span))));
    }
    listing.written
}

/// Each instruction as the listing has it.
pub(super) fn instructions(code: &Code<'_>, symbols: &Symbols) -> Vec<String> {
    let labels = number_labels(code);
    code.instructions.iter().map(|&(it, _)| spell(it, code, &labels, symbols)).collect()
}

/// The number of the label at each address that a jump goes to.
fn number_labels(code: &Code<'_>) -> BTreeMap<usize, usize> {
    let targets = code.instructions.iter().filter_map(|(instruction, _)| match instruction {
        Instruction::Jump(label)
        | Instruction::JumpIfZero(label)
        | Instruction::JumpIfNotZero(label) => Some(code.addresses[label.0]),
        _ => None,
    });
    targets.collect::<BTreeSet<_>>().into_iter().zip(1..).collect()
}

impl Listing<'_> {
    fn heading(&mut self, name: &str, function: &Function) {
        self.written.push((String::new(), None));
        self.current_line = None;
        self.comment(function.name_span);
        self.written.push((format!("{name}({}):", function.parameters.join(", ")), None));
    }

    /// Says which line `span` starts on, unless the latest comment has.
    fn comment(&mut self, span: Span) {
        let line = self.lines.line(span.start());
        if self.current_line.replace(line) == Some(line) {
            return;
        }
        let text = if self.quoted_lines.insert(line) {
            let quote = self.source[self.lines.span_of_line_at(span.start()).range()].trim();
            format!("; {line}: {}", visible(&shortened(quote, LONGEST_QUOTE)))
        } else {
            format!("; {line}, continued")
        };
        self.written.push((text, None));
    }
}

fn spell(
    instruction: Instruction<'_>,
    code: &Code<'_>,
    labels: &BTreeMap<usize, usize>,
    symbols: &Symbols,
) -> String {
    let label = |label: Label| labels[&code.addresses[label.0]];
    match instruction {
        Instruction::PushInteger(value) => format!("PUSHI {value}"),
        Instruction::Push(name) => format!("PUSH {}", variable(name)),
        Instruction::PushArgument(name) => format!("PUSHA {}", variable(name)),
        Instruction::Store(name) => format!("STORE {}", variable(name)),
        Instruction::PushElement(array) => format!("PUSHX {}", variable(array)),
        Instruction::StoreElement(array) => format!("STOREX {}", variable(array)),
        Instruction::Duplicate => "DUP".into(),
        Instruction::Pop => "POP".into(),
        Instruction::Unary(operator) => unary(operator).into(),
        Instruction::Binary(operator) => binary(operator).into(),
        Instruction::Length => "LEN".into(),
        Instruction::Declare(name) => format!("VAR {}", variable(name)),
        Instruction::DeclareArray(name) => format!("ARRAY {}", variable(name)),
        Instruction::Mark => "MARK".into(),
        Instruction::Free(scopes) => format!("FREE {scopes}"),
        Instruction::Jump(target) => format!("JUMP L{}", label(target)),
        Instruction::JumpIfZero(target) => format!("JZ L{}", label(target)),
        Instruction::JumpIfNotZero(target) => format!("JNZ L{}", label(target)),
        Instruction::Poll => "POLL".into(),
        Instruction::Call(number, _) => {
            format!("CALL {}", symbols.function_names.name(number))
        }
        Instruction::CallMain => "MAIN".into(),
        Instruction::OutdatedCall(call) => format!("FAIL {}", call.name),
        Instruction::Return => "RET".into(),
        Instruction::Halt => "HALT".into(),
        Instruction::Read => "READI".into(),
        Instruction::ReadVariable(name) => format!("READ {}", variable(name)),
        Instruction::ReadElement(array, _) => format!("READX {}", variable(array)),
        Instruction::Print(items) => format!("PRINT {}", printed(items)),
        Instruction::Format(call) => {
            let name = if call.target == PRINTLN { "PRINTLN" } else { "PRINTF" };
            format!("{name} {}", printed(&call.arguments))
        }
        Instruction::Invalid => "FAIL".into(),
    }
}

/// `&x` for a global, and `%2:x` for local number 2.
fn variable(name: &Node) -> String {
    match &name.kind {
        Kind::Name { text, scope: Scope::Local, slot, .. } => {
            format!("%{}:{text}", number_in(*slot))
        }
        _ => format!("&{}", name.head()),
    }
}

/// The strings among `items`, with `_` for each integer that comes from the stack.
fn printed(items: &[Node]) -> String {
    let spell = |item| if is_integer(item) { "_".into() } else { print::sexpr(item) };
    visible(&items.iter().map(spell).collect::<Vec<String>>().join(", ")).into_owned()
}

fn unary(operator: UnaryOp) -> &'static str {
    match operator {
        UnaryOp::Neg => "NEG",
        UnaryOp::Pos => "POS",
        UnaryOp::Not => "NOT",
        other => other.symbol(),
    }
}

fn binary(operator: BinaryOp) -> &'static str {
    match operator {
        BinaryOp::Add => "ADD",
        BinaryOp::Sub => "SUB",
        BinaryOp::Mul => "MUL",
        BinaryOp::Div => "DIV",
        BinaryOp::Rem => "REM",
        BinaryOp::Pow => "POW",
        BinaryOp::Equal => "EQ",
        BinaryOp::NotEqual => "NE",
        BinaryOp::Less => "LT",
        BinaryOp::LessEqual => "LE",
        BinaryOp::Greater => "GT",
        BinaryOp::GreaterEqual => "GE",
        other => other.symbol(),
    }
}
