//! Remembers which files were read, so that no output replaces one.

use std::path::{self, Path, PathBuf};

use same_file::Handle;

use crate::Source;

/// The files that a run has read.
#[derive(Clone, Debug)]
pub(crate) struct Inputs {
    /// Absolute, since the working folder may change before the answer is saved.
    paths: Vec<PathBuf>,
    /// Standard input may be a file too: `takeon solve - < orders.csv`.
    stdin: bool,
}

impl Inputs {
    pub fn new(sources: &[&Source]) -> Self {
        let paths = sources.iter().filter_map(|source| path::absolute(source.as_path()?).ok());
        Self { paths: paths.collect(), stdin: sources.iter().any(|source| source.is_stdin()) }
    }

    /// Compares the files themselves, so that links and other spellings of a path make no difference.
    pub fn include(&self, file: &Path) -> bool {
        let Ok(file) = Handle::from_path(file) else { return false };
        // Opening a pipe could wait for ever.
        let files = self.paths.iter().filter(|path| path.is_file()).map(Handle::from_path);
        files.chain(self.stdin.then(Handle::stdin)).flatten().any(|input| input == file)
    }
}
