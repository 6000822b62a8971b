//! Variables and arrays.
//!
//! All variables are slots in one row: first the globals, then a frame for the top level and one
//! for each call in progress. All array elements are in a second row, the heap. An array cannot
//! outlive the block that declares it, so the heap is a stack too and needs no collector.

use mini_ast::{Kind, Node, Scope, Span};
use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::{counted, quoted, shortened, thousands};

use super::fault::{Fault, Outcome};
use super::limits::{ELEMENT_LIMIT, SLOT_LIMIT};

/// What a variable holds.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Value {
    Unset,
    Int(i64),
    Array(Array),
}

/// A stretch of the heap.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Array {
    start: u32,
    len: u32,
}

/// The slot at which a frame starts.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Frame(usize);

/// The height of the heap at the start of a block.
pub(crate) struct Mark(usize);

/// The slots and the heap. Methods that take a `name` expect a resolved [`Kind::Name`].
#[derive(Debug, Default)]
pub(crate) struct Memory {
    slots: Vec<Value>,
    frame: Frame,
    global_count: usize,
    heap: Vec<i64>,
    /// The slots of the global arrays, in the order of their elements.
    global_arrays: Vec<usize>,
    /// How many elements those have. They lie below all others.
    global_elements: usize,
}

impl Memory {
    /// Makes room for new globals and for the locals of the top level.
    pub(crate) fn start_run(&mut self, global_count: usize, frame_size: usize) {
        self.global_count = global_count;
        self.frame = Frame(global_count);
        self.slots.resize(global_count + frame_size, Value::Unset);
    }

    /// Drops all but the globals.
    pub(crate) fn end_run(&mut self) {
        self.slots.truncate(self.global_count);
        self.heap.truncate(self.global_elements);
        self.slots.shrink_to(2 * self.slots.len());
        self.heap.shrink_to(2 * self.heap.len());
    }

    pub(crate) fn global(&self, slot: u32) -> Value {
        self.slots.get(slot as usize).copied().unwrap_or(Value::Unset)
    }

    pub(crate) fn elements(&self, array: Array) -> &[i64] {
        &self.heap[array.start as usize..][..array.len as usize]
    }

    #[inline]
    fn address(&self, name: &Node) -> usize {
        match name.kind {
            Kind::Name { scope: Scope::Local, slot, .. } => self.frame.0 + slot as usize,
            Kind::Name { slot, .. } => slot as usize,
            _ => unreachable!("the checks let only a name stand for a variable"),
        }
    }

    /// The integer or the array in a variable.
    #[inline]
    pub(crate) fn value(&self, name: &Node) -> Outcome<Value> {
        match self.slots[self.address(name)] {
            Value::Unset => Err(Fault::unset(name)),
            value => Ok(value),
        }
    }

    /// The integer in a variable.
    #[inline]
    pub(crate) fn load(&self, name: &Node) -> Outcome<i64> {
        match self.slots[self.address(name)] {
            Value::Int(value) => Ok(value),
            Value::Array(_) => Err(whole_array(name)),
            Value::Unset => Err(Fault::unset(name)),
        }
    }

    #[inline]
    pub(crate) fn store(&mut self, name: &Node, value: i64) -> Outcome<()> {
        let address = self.address(name);
        match &mut self.slots[address] {
            Value::Array(_) => return Err(whole_array(name)),
            slot => *slot = Value::Int(value),
        }
        Ok(())
    }

    /// The element `name[index]`, written at `span`.
    #[inline]
    pub(crate) fn element(&mut self, name: &Node, index: i64, span: Span) -> Outcome<&mut i64> {
        match self.slots[self.address(name)] {
            Value::Array(Array { start, len }) if (0..i64::from(len)).contains(&index) => {
                Ok(&mut self.heap[start as usize + index as usize])
            }
            Value::Array(array) => Err(out_of_range(name, index, array.len, span)),
            Value::Int(value) => Err(indexed_integer(name, value, span)),
            Value::Unset => Err(Fault::unset(name)),
        }
    }

    /// `var name = value`
    #[inline]
    pub(crate) fn declare(&mut self, name: &Node, value: i64) {
        let address = self.vacate(name);
        self.slots[address] = Value::Int(value);
    }

    /// `var name[size]`, written at `span`
    pub(crate) fn declare_array(&mut self, name: &Node, size: i64, span: Span) -> Outcome<()> {
        if size < 0 {
            return Err(negative_size(name, size, span));
        }
        // Whatever can fail comes first, so that a fault leaves an old global array as it was.
        let others = self.heap.len() - self.global_array(self.address(name)).map_or(0, Array::len);
        if size > (ELEMENT_LIMIT - others) as i64 {
            return Err(too_many_elements(name, size, others, span));
        }
        let height = others + size as usize;
        let growth = height.saturating_sub(self.heap.len());
        if self.heap.try_reserve(growth).is_err() && self.heap.try_reserve_exact(growth).is_err() {
            return Err(out_of_memory(name, size, span));
        }
        let address = self.vacate(name);
        self.heap.resize(height, 0);
        self.slots[address] = Value::Array(Array { start: others as u32, len: size as u32 });
        if address < self.global_count {
            self.global_arrays.push(address);
            self.global_elements = height;
        }
        Ok(())
    }

    #[inline]
    fn global_array(&self, address: usize) -> Option<Array> {
        match self.slots[address] {
            Value::Array(array) if address < self.global_count => Some(array),
            _ => None,
        }
    }

    /// The address of a variable that is being declared. A global gives back its old elements.
    #[inline]
    fn vacate(&mut self, name: &Node) -> usize {
        let address = self.address(name);
        if let Some(array) = self.global_array(address) {
            self.remove_global_array(address, array);
        }
        address
    }

    /// Closes the gap. Globals are declared only at the top level, where no parameter or local
    /// refers to an array, so the later global arrays are all that has to move.
    #[cold]
    fn remove_global_array(&mut self, address: usize, old: Array) {
        self.heap.drain(old.start as usize..old.start as usize + old.len());
        self.global_elements -= old.len();
        let Some(position) = self.global_arrays.iter().rposition(|&other| other == address) else {
            return;
        };
        for &later in &self.global_arrays[position + 1..] {
            if let Value::Array(array) = &mut self.slots[later] {
                array.start -= old.len;
            }
        }
        self.global_arrays.remove(position);
    }

    #[inline]
    pub(crate) fn mark(&self) -> Mark {
        Mark(self.heap.len())
    }

    /// Frees the arrays declared since `mark`.
    #[inline]
    pub(crate) fn release(&mut self, mark: Mark) {
        self.heap.truncate(mark.0);
    }

    #[inline]
    pub(crate) fn push_argument(&mut self, value: Value) {
        self.slots.push(value);
    }

    /// Makes the last `arguments` pushed the first slots of a new frame, if there is room for it.
    /// Gives the frame that was current.
    #[inline]
    pub(super) fn open_frame(&mut self, arguments: usize, size: usize) -> Option<Frame> {
        let start = self.slots.len() - arguments;
        if start + size > SLOT_LIMIT || self.slots.try_reserve(size).is_err() {
            return None;
        }
        self.slots.resize(start + size, Value::Unset);
        Some(std::mem::replace(&mut self.frame, Frame(start)))
    }

    #[inline]
    pub(super) fn close_frame(&mut self, caller: Frame) {
        self.slots.truncate(self.frame.0);
        self.frame = caller;
    }
}

impl Array {
    fn len(self) -> usize {
        self.len as usize
    }
}

impl Value {
    /// `len(self)`, for an argument written at `span`.
    pub(crate) fn length(self, span: Span) -> Outcome<i64> {
        match self {
            Self::Array(array) => Ok(array.len.into()),
            Self::Int(value) => {
                let message = format!("`len` needs an array, but is given the integer {value}");
                Err(Diagnostic::error("not-an-array", message)
                    .at(span, "not an array")
                    .with_help("give it the name of an array made with `var`, as in `len(a)`")
                    .into())
            }
            Self::Unset => Err(Fault::invalid_tree(span)),
        }
    }
}

/// `name[index]` in backticks.
fn indexed(name: &Node, index: i64) -> String {
    quoted(&format!("{}[{index}]", shortened(&name.head(), 30)))
}

#[cold]
fn whole_array(name: &Node) -> Box<Fault> {
    let message = format!("{} is an array, but is used as an integer", quoted(&name.head()));
    let help = format!("use one element at a time, such as {}", indexed(name, 0));
    Diagnostic::error("array-as-integer", message)
        .at(name.span, "a whole array")
        .with_help(help)
        .into()
}

#[cold]
fn indexed_integer(name: &Node, value: i64, span: Span) -> Box<Fault> {
    let message = format!("{} is the integer {value}, not an array", quoted(&name.head()));
    Diagnostic::error("not-an-array", message)
        .at(span, "only an array can be indexed")
        .with_help(format!("an array is made with `var` and a size, such as {}", indexed(name, 10)))
        .into()
}

#[cold]
fn out_of_range(name: &Node, index: i64, len: u32, span: Span) -> Box<Fault> {
    let (array, size) = (quoted(&name.head()), counted(len as usize, "element"));
    let message = format!("{} is out of range: {array} has {size}", indexed(name, index));
    let help = match len {
        0 => "an empty array has no element to use".to_owned(),
        _ => format!("the first index is 0 and the last is {}", len - 1),
    };
    Diagnostic::error("index-out-of-range", message)
        .at(span, format!("the index is {index}"))
        .with_help(help)
        .into()
}

#[cold]
fn negative_size(name: &Node, size: i64, span: Span) -> Box<Fault> {
    Diagnostic::error("negative-size", format!("negative array size in {}", indexed(name, size)))
        .at(span, format!("the size is {size}"))
        .with_help("an array has 0 or more elements")
        .into()
}

#[cold]
fn too_many_elements(name: &Node, size: i64, others: usize, span: Span) -> Box<Fault> {
    let (array, limit) = (indexed(name, size), thousands(ELEMENT_LIMIT));
    let message = format!("{array} would pass the limit of {limit} array elements alive at once");
    Diagnostic::error("too-many-elements", message)
        .at(span, format!("{} in use already", counted(others, "element")))
        .with_help("use smaller arrays; one declared in a block is freed at the end of the block")
        .into()
}

#[cold]
fn out_of_memory(name: &Node, size: i64, span: Span) -> Box<Fault> {
    Diagnostic::error("out-of-memory", format!("no memory is left for {}", indexed(name, size)))
        .at(span, "each element takes 8 bytes")
        .with_help("use smaller arrays")
        .into()
}
