//! `mini completions`: a script that teaches a shell the commands and options.

use clap_complete::Shell;

use crate::cli;
use crate::console::Console;
use crate::status::Outcome;

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  source <(mini completions bash)
  mini completions fish > ~/.config/fish/completions/mini.fish
  mini completions powershell | Out-String | Invoke-Expression")]
pub struct Args {
    /// The shell that will read the script
    #[arg(ignore_case = true)]
    shell: Shell,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    // The generator panics if a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut cli::definition(), "mini", &mut script);
    console.print(&String::from_utf8_lossy(&script))
}
