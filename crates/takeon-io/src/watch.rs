//! The caller's side of a run: stopping it, and hearing how it goes.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use takeon::Cancel;

use crate::Money;
use crate::summary::words::{number, percent};

type Listener<T> = Option<Arc<T>>;

/// Follows a run from outside. By default nothing stops it early, and nobody hears from it.
///
/// ```
/// let cancel = takeon_io::Cancel::new();
/// let watch = takeon_io::Watch::new()
///     .cancel(cancel.clone())
///     .on_note(|note| eprintln!("{note}"))
///     .on_progress(|progress| eprintln!("{progress}"));
/// ```
#[derive(Clone, Default)]
pub struct Watch {
    pub(crate) cancel: Cancel,
    pub(crate) progress: Listener<dyn Fn(Progress) + Send + Sync>,
    pub(crate) notes: Listener<dyn Fn(&str) + Send + Sync>,
    pub(crate) outputs: Vec<PathBuf>,
}

impl Watch {
    /// A watch that does nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Ends the search when this handle is cancelled. The answer then holds the best plan so far.
    #[must_use]
    pub fn cancel(self, cancel: Cancel) -> Self {
        Self { cancel, ..self }
    }

    /// Calls `listener`, from any thread, whenever the run has news.
    #[must_use]
    pub fn on_progress(self, listener: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(listener)), ..self }
    }

    /// Calls `listener` with each of the answer's [notes](crate::Answer::notes) as soon as it is known.
    #[must_use]
    pub fn on_note(self, listener: impl Fn(&str) + Send + Sync + 'static) -> Self {
        Self { notes: Some(Arc::new(listener)), ..self }
    }

    /// Says that the answer will be [saved](crate::Answer::save) to `path`, so that the run fails
    /// before a long search, and not after it, if that cannot be done.
    #[must_use]
    pub fn will_save(mut self, path: impl Into<PathBuf>) -> Self {
        self.outputs.push(path.into());
        self
    }
}

impl fmt::Debug for Watch {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Watch").field("outputs", &self.outputs).finish_non_exhaustive()
    }
}

/// Where a run stands. Its `Display` is a line for a person.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// The files are read, and the search begins.
    Started,
    /// Looking for a better plan, or for the proof that there is none.
    #[non_exhaustive]
    Searching {
        /// The best total so far, if there is a plan yet.
        total: Option<Money>,
        /// No plan beats this.
        bound: Money,
    },
    /// Working through break-even prices, quotes or fleet sizes.
    #[non_exhaustive]
    Explaining {
        /// How many are settled.
        done: usize,
        /// How many there are.
        of: usize,
    },
}

impl fmt::Display for Progress {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Started => formatter.write_str("searching"),
            Self::Searching { total: None, bound } => write!(formatter, "no plan yet, bound {bound:#}"),
            Self::Searching { total: Some(total), bound } => {
                write!(formatter, "total {total:#}, bound {bound:#}")?;
                let gap = percent(bound.digits().saturating_sub(total.digits()), bound.digits());
                gap.iter().try_for_each(|gap| write!(formatter, ", gap {gap}"))
            }
            Self::Explaining { done, of } => write!(formatter, "settled {} of {}", number(done), number(of)),
        }
    }
}
