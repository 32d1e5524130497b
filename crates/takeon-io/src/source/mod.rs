//! Where an input comes from: a path, standard input, an upload or a data frame.

mod frame;

use std::borrow::Cow;
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

pub use frame::{Column, Values};

use crate::{Error, Problem};

/// The largest file that is read.
pub(crate) const MAX_FILE_BYTES: u64 = 2 << 30;

enum Origin {
    Path(PathBuf),
    Stdin,
    Bytes(Vec<u8>),
    Frame(Vec<Column>),
}

struct Shared {
    name: String,
    origin: Origin,
    /// What a pipe held, since it cannot be read twice.
    drained: OnceLock<Result<Vec<u8>, Error>>,
}

/// An input. Nothing is read until it is needed, and clones share their content.
#[derive(Clone)]
pub struct Source(Arc<Shared>);

impl Source {
    fn new(name: String, origin: Origin) -> Self {
        Self(Arc::new(Shared { name, origin, drained: OnceLock::new() }))
    }

    /// The file at `path`.
    pub fn path(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        Self::new(path.display().to_string(), Origin::Path(path))
    }

    /// Standard input.
    pub fn stdin() -> Self {
        Self::new("standard input".into(), Origin::Stdin)
    }

    /// The content of a file, with the name to call it by in messages.
    pub fn bytes(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self::new(name.into(), Origin::Bytes(bytes.into()))
    }

    /// The columns of a data frame. Its first row is called row 2, as it would be in a file.
    pub fn frame(name: impl Into<String>, columns: Vec<Column>) -> Self {
        Self::new(name.into(), Origin::Frame(columns))
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Its path, if it has one.
    pub fn as_path(&self) -> Option<&Path> {
        match &self.0.origin {
            Origin::Path(path) => Some(path),
            _ => None,
        }
    }

    /// Whether it is standard input.
    pub fn is_stdin(&self) -> bool {
        matches!(self.0.origin, Origin::Stdin)
    }

    pub(crate) fn as_frame(&self) -> Option<&[Column]> {
        match &self.0.origin {
            Origin::Frame(columns) => Some(columns),
            _ => None,
        }
    }

    /// The open file and its length, if this is an ordinary file, which can be read in pieces and
    /// more than once. For anything else use [`content`](Self::content).
    pub(crate) fn open(&self) -> Result<Option<(File, u64)>, Error> {
        let Some(path) = self.as_path() else { return Ok(None) };
        let metadata = path.metadata().map_err(|error| self.unreadable(&error))?;
        if metadata.is_dir() {
            return Err(Problem::new("it is a folder").remedy("name a file in it").file(self.name()).into());
        }
        // A file that the kernel makes up as it is read claims to be empty.
        if !metadata.is_file() || metadata.len() == 0 {
            return Ok(None);
        }
        self.check_size(metadata.len())?;
        Ok(Some((File::open(path).map_err(|error| self.unreadable(&error))?, metadata.len())))
    }

    /// All of its bytes. It may be called again, on a pipe too.
    pub(crate) fn content(&self) -> Result<Cow<'_, [u8]>, Error> {
        if let Some((file, length)) = self.open()? {
            return self.drain(file, length).map(Cow::Owned);
        }
        let drained = match &self.0.origin {
            Origin::Bytes(bytes) => {
                return self.check_size(bytes.len() as u64).map(|()| Cow::Borrowed(&bytes[..]));
            }
            Origin::Frame(_) => return Err(Problem::new("a data frame cannot stand for this file").into()),
            Origin::Stdin => self.0.drained.get_or_init(|| self.drain(io::stdin().lock(), 0)),
            Origin::Path(path) => self
                .0
                .drained
                .get_or_init(|| self.drain(File::open(path).map_err(|error| self.unreadable(&error))?, 0)),
        };
        drained.as_deref().map(Cow::Borrowed).map_err(Error::clone)
    }

    fn drain(&self, reader: impl Read, expected: u64) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::with_capacity(expected as usize);
        reader.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(|error| self.unreadable(&error))?;
        self.check_size(bytes.len() as u64)?;
        Ok(bytes)
    }

    fn check_size(&self, length: u64) -> Result<(), Error> {
        if length <= MAX_FILE_BYTES {
            return Ok(());
        }
        let problem = Problem::new("it is larger than the limit of 2 GiB").file(self.name());
        Err(problem.remedy("leave out the columns that are not needed, or split it").into())
    }

    pub(crate) fn unreadable(&self, error: &io::Error) -> Error {
        let problem = match error.kind() {
            io::ErrorKind::NotFound => {
                Problem::new("there is no such file").remedy("check its name and folder")
            }
            _ => Problem::new(format!("it cannot be read: {error}"))
                .remedy("check that you may read it, and that no other program has locked it"),
        };
        problem.file(self.name()).into()
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Source").field(&self.name()).finish()
    }
}
