//! Writes answers: one file for each format.

mod csv;
mod file;
mod format;
pub(crate) mod html;
mod ics;
mod json;
mod stream;
mod table;
mod xlsx;

use std::io::{self, Write};
use std::path::Path;

use file::Draft;
pub use format::Format;
use xlsx::Scratch;

use crate::inputs::Inputs;
use crate::read::Context;
use crate::{Answer, Error, Kind};

/// The version of the JSON that is written. It changes only if a field changes its meaning.
pub(crate) const JSON_FORMAT: u32 = 1;

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        file::unwritable(&error).into()
    }
}

impl Answer {
    /// Writes it to `out`, in large pieces, and to nowhere else.
    ///
    /// # Errors
    /// If the format cannot hold this answer, such as a calendar for numbered times, or `out` fails.
    pub fn write(&self, format: Format, mut out: impl Write + Send) -> Result<(), Error> {
        self.write_with(format, &mut out, Scratch::Memory)
    }

    fn write_with(
        &self,
        format: Format,
        out: &mut (dyn Write + Send),
        scratch: Scratch,
    ) -> Result<(), Error> {
        format.require_fit(self.kind(), self.context())?;
        self.threads.run(|| {
            match format {
                Format::Csv => csv::write(self, out),
                Format::Xlsx => xlsx::write(self, out, scratch),
                Format::Json => json::write(self, out),
                Format::Ics => ics::write(self, out),
                Format::Html => html::write(self, out),
            }?;
            Ok(out.flush()?)
        })
    }

    /// Whether [`write`](Self::write) can hold this answer in `format`.
    pub fn fits(&self, format: Format) -> bool {
        format.require_fit(self.kind(), self.context()).is_ok()
    }

    /// Saves it in the format that the extension names. The file appears whole or not at all.
    ///
    /// # Errors
    /// As for [`write`](Self::write), or if `path` leads to one of the run's own inputs.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        let format = Format::of_path(path)?;
        about(path, || {
            let draft = Draft::begin(path, &self.inputs)?;
            draft.fill(|out| self.write_with(format, out, Scratch::Disk))?;
            Ok(draft.publish()?)
        })
    }
}

/// Fails now if saving to `path` is sure to fail later.
pub(crate) fn rehearse(path: &Path, kind: Kind, inputs: &Inputs) -> Result<(), Error> {
    about(path, || {
        Format::of_path(path)?.require_kind(kind)?;
        Ok(Draft::begin(path, inputs).map(drop)?)
    })
}

/// Fails if the format of `path` cannot hold the answer for this book.
pub(crate) fn require_fit(path: &Path, kind: Kind, book: &Context) -> Result<(), Error> {
    about(path, || Ok(Format::of_path(path)?.require_fit(kind, book)?))
}

fn about(path: &Path, work: impl FnOnce() -> Result<(), Error>) -> Result<(), Error> {
    work().map_err(|error| error.in_file(&path.display().to_string()))
}
