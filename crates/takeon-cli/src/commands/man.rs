//! `takeon man`

use std::path::PathBuf;

use clap::CommandFactory;
use clap_mangen::Man;
use takeon_io::{Error, Problem};

use crate::{Cli, Exit, terminal};

const EXAMPLES: &str = "\
Examples:
  takeon man solve | man -l -
  takeon man --into ~/.local/share/man/man1";

/// Print a manual page, or write them all into a folder
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The command whose page to print [default: takeon's own]
    command: Option<String>,
    /// Write takeon.1, and a page for each command, into this folder
    #[arg(long, value_name = "FOLDER", conflicts_with = "command")]
    into: Option<PathBuf>,
}

impl Args {
    pub fn run(self) -> Result<Exit, Error> {
        let mut cli = Cli::command().disable_help_subcommand(true);
        if let Some(folder) = self.into {
            let written =
                std::fs::create_dir_all(&folder).and_then(|()| clap_mangen::generate_to(cli, &folder));
            let unwritable = |error| Problem::new(format!("it cannot be written to: {error}"));
            written.map_err(|error| unwritable(error).file(folder.display().to_string()))?;
            return Ok(Exit::Success);
        }
        cli.build();
        let command = match &self.command {
            Some(name) => cli.find_subcommand(name).cloned().ok_or_else(|| {
                Problem::new(format!("there is no command \"{name}\"")).remedy("`takeon --help` lists them")
            })?,
            None => cli,
        };
        terminal::print_with(|out| Ok(Man::new(command).render(out)?)).map(|()| Exit::Success)
    }
}
