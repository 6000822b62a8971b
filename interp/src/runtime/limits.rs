//! How much a run may use.
//!
//! A call in mini is a recursion in Rust, so a run gets one large stack of its own. The system
//! hands out its pages only as they are touched. Each call compares the address of a local
//! variable with where the stack began, and leaves room for a body nested as deeply as any can be.

/// The most calls in progress.
pub(super) const CALL_LIMIT: usize = 100_000;
/// The most array elements alive at once.
pub(super) const ELEMENT_LIMIT: usize = 100_000_000;
/// The most variables and waiting values of all calls. Past it, the stack counts as having run out.
pub(super) const SLOT_LIMIT: usize = 1 << 25;
/// The widest padding in a format.
pub(super) const WIDTH_LIMIT: usize = 10_000;

/// WebAssembly has a second stack, the host's, which is about 1 MiB and can be neither measured nor
/// grown. So calls there may use only this much of the first, which fills along with it.
/// Under Node 20, four times as much overflows the host's.
const WASM_STACK_ROOM: usize = 64 << 10;
const WASM_STACK_SIZE: usize = 8 << 20;

/// Unoptimised code has much larger frames.
const STACK_SIZE: usize = if cfg!(debug_assertions) { 768 << 20 } else { 256 << 20 };
const STACK_RESERVE: usize = STACK_SIZE / 12;

/// How many calls are in progress, and how much stack they may use.
pub(crate) struct CallDepth {
    pub(super) calls: usize,
    stack_start: usize,
    stack_room: usize,
}

pub(crate) fn on_large_stack<Output>(run: impl FnOnce(CallDepth) -> Output) -> Output {
    let start = |stack_room| run(CallDepth { calls: 0, stack_start: stack_position(), stack_room });
    // Windows commits all of a stack that stacker makes, but only the used part of a thread's.
    if cfg!(windows) && stacker::remaining_stack().is_some_and(|left| left >= STACK_SIZE) {
        return start(STACK_SIZE - STACK_RESERVE);
    }
    let (size, stack_room) = if cfg!(target_family = "wasm") {
        (WASM_STACK_SIZE, WASM_STACK_ROOM)
    } else if let Some(size) = affordable_stack_size() {
        (size, size - STACK_RESERVE)
    } else {
        // The system has nothing to spare, so a part of the present stack must do.
        return start(stacker::remaining_stack().unwrap_or(0) / 4);
    };
    stacker::grow(size, || start(stack_room))
}

/// stacker panics if the system refuses it memory, as under `ulimit -v`, so ask beforehand.
/// The stack takes at most half of what there is, to leave some for arrays.
fn affordable_stack_size() -> Option<usize> {
    // Not by the allocator, which may keep what it has been given.
    let is_affordable = |size: &usize| memmap2::MmapMut::map_anon(size * 2).is_ok();
    let sizes = [STACK_SIZE, STACK_SIZE / 2, STACK_SIZE / 4, STACK_RESERVE * 2];
    sizes.into_iter().find(is_affordable)
}

impl CallDepth {
    /// Whether one more call may start.
    #[inline]
    pub(super) fn has_room(&self) -> bool {
        self.calls < CALL_LIMIT && self.stack_start.abs_diff(stack_position()) < self.stack_room
    }
}

#[inline(always)]
fn stack_position() -> usize {
    let local = 0u8;
    (&raw const local).addr()
}
