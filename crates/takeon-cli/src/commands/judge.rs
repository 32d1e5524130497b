//! `takeon judge`

use std::path::PathBuf;

use takeon_io::Error;
use takeon_io::judge::{self, judge};

use crate::flags::source;
use crate::{Exit, terminal, workers};

const EXAMPLES: &str = "\
Examples:
  takeon judge rent cases.txt
  takeon judge sushi < orders.txt
  echo 2  5 1 8  7 15 3 | takeon judge factory";

/// Answer a problem in one of three contest formats
///
/// Reads whole numbers split by any white space, and prints only the answers, one a line. There is
/// no time limit: every answer is the proven optimum.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The contest format
    format: Format,
    /// The input; - for standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// How many threads to use [default: every core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    threads: Option<u16>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Format {
    /// T; then for each case n, and n times: start duration price
    Rent,
    /// n, and n times: boxes due days
    Sushi,
    /// n, and n times: due quantity price
    Factory,
}

impl Args {
    pub fn run(self) -> Result<Exit, Error> {
        let format = match self.format {
            Format::Rent => judge::Format::Rent,
            Format::Sushi => judge::Format::Sushi,
            Format::Factory => judge::Format::Factory,
        };
        if format == judge::Format::Sushi {
            spare_memory();
        }
        let threads = self.threads.map(usize::from);
        workers::join(threads);
        let answers = judge(format, &source(self.file), threads)?;
        answers.notes.iter().for_each(|note| terminal::note(format!("Note: {note}")));
        terminal::print(answers.totals.iter().map(|total| format!("{total}\n")).collect::<String>())?;
        Ok(Exit::Success)
    }
}

/// That contest limits memory, and huge pages buy their speed with some 10 MB.
fn spare_memory() {
    #[cfg(target_os = "linux")]
    let _ = rustix::thread::disable_transparent_huge_pages(true);
}
