//! The `takeon` command, as a library so that the Python package can give it too.

mod commands;
mod flags;
mod interrupt;
mod meter;
mod serve;
mod session;
mod terminal;
mod workers;

use std::ffi::OsString;

use clap::{Parser, Subcommand};
use commands::{capacity, check, completions, judge, man, produce, solve};
use takeon_io::Error;

const EXAMPLES: &str = "\
Exit status:
  0  A plan was found, or passed its check
  1  No plan keeps the commitments, none was found in time, or the plan failed its check
  2  Bad input or usage

Examples:
  takeon solve bookings.csv --units 12
  takeon solve bookings.xlsx --units 12 --explain -o plan.xlsx -o report.html
  takeon check bookings.xlsx plan.xlsx --units 12
  takeon produce orders.csv --rate 100 --upgrade-gain 20";

/// With more orders than capacity, which do I take on?
///
/// takeon reads a book of orders from a spreadsheet, finds the most profitable ones to accept, and
/// proves that no other choice earns more.
#[derive(Debug, Parser)]
#[command(name = "takeon", bin_name = "takeon", version, after_help = EXAMPLES, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    Solve(solve::Args),
    Produce(produce::Args),
    Check(check::Args),
    Capacity(capacity::Args),
    Judge(judge::Args),
    Serve(serve::Args),
    Completions(completions::Args),
    Man(man::Args),
}

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exit {
    Success = 0,
    /// There is no plan, or the plan failed its check.
    NoPlan = 1,
    BadInput = 2,
}

/// Runs the command that `args` spell out, the program's name first, and gives its exit status.
///
/// It is meant to be all that the process does: it takes over Ctrl-C, and leaves its memory for
/// the exit to free.
///
/// ```
/// assert_eq!(takeon_cli::run(["takeon", "--version"]), 0);
/// ```
pub fn run(args: impl IntoIterator<Item: Into<OsString> + Clone>) -> u8 {
    let exit = match Cli::try_parse_from(args) {
        Ok(cli) => cli.command.run().unwrap_or_else(|error| terminal::fail(&error)),
        Err(usage) => {
            // Help that nobody is left to read is no failure.
            let _ = usage.print();
            if usage.use_stderr() { Exit::BadInput } else { Exit::Success }
        }
    };
    exit as u8
}

impl Command {
    fn run(self) -> Result<Exit, Error> {
        match self {
            Self::Solve(args) => args.run(),
            Self::Produce(args) => args.run(),
            Self::Check(args) => args.run(),
            Self::Capacity(args) => args.run(),
            Self::Judge(args) => args.run(),
            Self::Serve(args) => args.run(),
            Self::Completions(args) => args.run(),
            Self::Man(args) => args.run(),
        }
    }
}

// Runs the README's examples. Cargo knows where that lies, in the repository and in a package.
#[cfg(doctest)]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
struct Readme;

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn every_help_ends_with_examples_that_parse() {
        let cli = Cli::command();
        for command in cli.get_subcommands().chain([&cli]) {
            let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
            let (_, examples) =
                help.split_once("Examples:\n").unwrap_or_else(|| panic!("{command} has none"));
            for example in examples.lines() {
                let called = &example[example.find("takeon").expect("an example calls takeon")..];
                let words = called.split(['>', '<', '|']).next().unwrap_or_default();
                let parsed = Cli::try_parse_from(shlex::split(words).unwrap());
                assert!(parsed.is_ok(), "{example}: {parsed:?}");
            }
        }
    }
}
