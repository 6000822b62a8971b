//! The `mini` command. `cli` reads the arguments, a module of `commands` reads the files and calls
//! `mini_workbench`, and all that is printed goes through one `Console`.

mod atomic_file;
mod cli;
mod commands;
mod console;
mod engine;
mod grammar_options;
mod output_file;
mod program_io;
mod recover;
mod repl;
mod run_trace;
mod source;
mod status;
mod style_options;
mod syntax;
mod timeout;
mod wildcards;

/// A tree is many small boxes. With the C library's allocator, they and their pages take a third of a check.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The stack that Linux and macOS give the main thread. Windows gives it 1 MiB.
const STACK_SIZE: usize = 8 << 20;
/// More than any run asks for. On Windows a run uses this stack, which is only reserved, where a
/// stack of its own would be committed in full.
const WINDOWS_STACK_SIZE: usize = 1 << 30;

fn main() -> std::process::ExitCode {
    let run = || cli::main(std::env::args_os().collect());
    if cfg!(all(windows, target_pointer_width = "64"))
        && let Ok(thread) = std::thread::Builder::new().stack_size(WINDOWS_STACK_SIZE).spawn(run)
    {
        return thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).into();
    }
    stacker::maybe_grow(STACK_SIZE / 2, STACK_SIZE, run).into()
}
