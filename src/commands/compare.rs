//! `mini compare`: every parser on each file.

use mini_diagnostic::Lines;
use mini_diagnostic::wording::{counted, visible};
use mini_frontends::{BUILT_IN, Frontend, Verdict, compare};

use super::Files;
use crate::console::Console;
use crate::source::Source;
use crate::status::Outcome;
use crate::syntax::Rejection;

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  mini compare gcd.min
  mini compare programs/*.min")]
pub struct Args {
    #[command(flatten)]
    files: Files,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    args.files.for_each(console, |source, console| compare_source(BUILT_IN, source, console))
}

/// Prints a row for each of `frontends`, then reports their disagreement or their common error.
pub fn compare_source(
    frontends: &[&dyn Frontend],
    source: &Source,
    console: &mut Console,
) -> Outcome {
    let comparison = compare(frontends, &source.text);
    let disagreement = comparison.disagreement();
    let summary = if disagreement.is_some() { "disagree" } else { "agree" };
    console.print(&format!("{}: the parsers {summary}\n", visible(&source.name)))?;
    for verdict in &comparison.verdicts {
        console.print(&row(verdict, &source.text))?;
    }
    let error = comparison.verdicts.into_iter().find_map(|verdict| verdict.result.err());
    let disagreement = disagreement.map(|diagnostic| Rejection::Disagreement(diagnostic.into()));
    match disagreement.or(error.map(Rejection::Error)) {
        Some(rejection) => Err(rejection.report(source, console)),
        None => Ok(()),
    }
}

fn row(verdict: &Verdict, text: &str) -> String {
    let finding = match &verdict.result {
        Ok(tree) => format!("accepts  {}", counted(tree.preorder().count(), "node")),
        Err(error) => {
            let offset = error.explain(text).span.unwrap_or_default().start();
            let (line, column) = Lines::new(text).position(offset);
            format!("rejects  at {line}:{column}")
        }
    };
    let milliseconds = verdict.time.as_secs_f64() * 1000.0;
    format!("  {:<5} {finding:<20} {milliseconds:>8.3} ms\n", verdict.frontend)
}
