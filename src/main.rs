//! The `mini` command. `cli` reads the arguments, a module of `commands` does the work, and all
//! that is printed goes through one `Console`.

mod cli;
mod commands;
mod console;
mod engine;
mod output_file;
mod program_io;
mod recover;
mod repl;
mod source;
mod status;
mod syntax;
mod timeout;
mod workbench;

fn main() -> std::process::ExitCode {
    cli::main(std::env::args_os().collect()).into()
}
