//! `takeon completions`

use clap::CommandFactory;
use clap_complete::Shell;
use takeon_io::Error;

use crate::{Cli, Exit, terminal};

const EXAMPLES: &str = "\
Examples:
  takeon completions bash > ~/.local/share/bash-completion/completions/takeon
  takeon completions zsh > ~/.zfunc/_takeon
  takeon completions fish > ~/.config/fish/completions/takeon.fish";

/// Print the script that completes takeon's commands and flags in a shell
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The shell
    shell: Shell,
}

impl Args {
    pub fn run(self) -> Result<Exit, Error> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "takeon", &mut script);
        terminal::print(script).map(|()| Exit::Success)
    }
}
