//! Puts a file in place whole or not at all, and never over an input.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::inputs::Inputs;
use crate::{Error, Problem};

/// As many links as the system itself follows.
const MAX_LINKS: usize = 40;

/// A file that takes its name only once it is complete. Dropped before that, it leaves nothing behind.
pub(super) struct Draft {
    file: NamedTempFile,
    target: PathBuf,
}

impl Draft {
    pub fn begin(path: &Path, inputs: &Inputs) -> Result<Self, Problem> {
        let target = through_links(path);
        let existing = fs::metadata(&target).ok();
        if let Some(existing) = &existing {
            require_replaceable(&target, existing, inputs)?;
        }
        let folder = target.parent().filter(|folder| folder != &Path::new("")).unwrap_or(Path::new("."));
        // Not tempfile's own way of opening it, which would let no one else read the finished file.
        let file = tempfile::Builder::new()
            .prefix(".takeon-")
            .make_in(folder, |path| File::create_new(path))
            .map_err(|error| unwritable(&error))?;
        if let Some(existing) = existing {
            // Some file systems have no permissions to keep.
            let _ = file.as_file().set_permissions(existing.permissions());
        }
        Ok(Self { file, target })
    }

    pub fn fill(
        &self,
        write: impl FnOnce(&mut (dyn Write + Send)) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut out = BufWriter::new(self.file.as_file());
        write(&mut out)?;
        Ok(out.flush().map_err(|error| unwritable(&error))?)
    }

    pub fn publish(self) -> Result<(), Problem> {
        self.file.persist(&self.target).map(drop).map_err(|failure| unwritable(&failure.error))
    }
}

/// The file that `path` leads to, which need not exist yet. Replacing that one keeps a link a link.
fn through_links(path: &Path) -> PathBuf {
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(MAX_LINKS).last().unwrap_or_default()
}

fn require_replaceable(file: &Path, metadata: &fs::Metadata, inputs: &Inputs) -> Result<(), Problem> {
    let cause = if metadata.is_dir() {
        "it is a folder"
    } else if !metadata.is_file() {
        "it is not an ordinary file"
    } else if inputs.include(file) {
        "it is one of the input files, and an input is never overwritten"
    } else if metadata.permissions().readonly() {
        "it is read-only"
    } else {
        return Ok(());
    };
    Err(Problem::new(cause).remedy("give the output another name"))
}

pub(super) fn unwritable(error: &io::Error) -> Problem {
    match error.kind() {
        io::ErrorKind::NotFound => Problem::new("its folder does not exist").remedy("make the folder first"),
        _ => Problem::new(format!("it cannot be written: {error}")).remedy(
            "check that there is room, that you may write there, and that no other program has it open",
        ),
    }
}
