//! How long a search may run, on how many threads, and who hears of its progress.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::Error;

/// Stops a search from another thread. The search then returns its best plan with a true bound.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A handle that has not been used yet. Its clones all stop the same searches.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks the search to stop.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether a stop was asked for.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// Where a long search stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// Looking for a better plan, or for the proof that there is none.
    #[non_exhaustive]
    Searching {
        /// The best total so far, if there is a plan yet.
        total: Option<i64>,
        /// No plan beats this.
        bound: i64,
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

type Listener = Arc<dyn Fn(Progress) + Send + Sync>;

/// The limits of one call. By default it has every core and no time limit.
///
/// ```
/// use std::time::Duration;
///
/// let cancel = takeon::Cancel::new();
/// let limits = takeon::Limits::new()
///     .time_limit(Duration::from_secs(10))
///     .threads(2)
///     .cancel(cancel.clone())
///     .on_progress(|progress| eprintln!("{progress:?}"));
/// # assert!(!cancel.is_cancelled());
/// ```
#[derive(Clone, Default)]
pub struct Limits {
    time_limit: Option<Duration>,
    threads: Option<usize>,
    cancel: Cancel,
    listener: Option<Listener>,
}

impl Limits {
    /// No limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops the search this long after the call begins.
    #[must_use]
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.time_limit = Some(limit);
        self
    }

    /// Uses this many threads; 0 means every core. A proven plan does not depend on the number.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = (threads > 0).then_some(threads);
        self
    }

    /// Stops the search when this handle is cancelled.
    #[must_use]
    pub fn cancel(mut self, cancel: Cancel) -> Self {
        self.cancel = cancel;
        self
    }

    /// Calls `listener`, from any thread, whenever a search has news.
    #[must_use]
    pub fn on_progress(mut self, listener: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.listener = Some(Arc::new(listener));
        self
    }

    /// Starts the clock and runs `work` where rayon has the right number of threads.
    pub(crate) fn run<T: Send>(
        &self,
        work: impl FnOnce(&Budget) -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        let budget = Budget {
            deadline: self.time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            cancel: self.cancel.clone(),
            listener: self.listener.clone(),
        };
        match self.threads {
            Some(threads) if threads != rayon::current_num_threads() => rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .map_err(|_| Error::InvalidOption {
                    option: "threads",
                    cause: "is more than this machine allows",
                })?
                .install(|| work(&budget)),
            _ => work(&budget),
        }
    }
}

impl fmt::Debug for Limits {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Limits")
            .field("time_limit", &self.time_limit)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}

/// [`Limits`] with the clock running: what the engines see.
#[derive(Clone, Default)]
pub(crate) struct Budget {
    deadline: Option<Instant>,
    cancel: Cancel,
    listener: Option<Listener>,
}

impl Budget {
    pub fn is_spent(&self) -> bool {
        self.cancel.is_cancelled() || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// `None` when there is no time limit.
    pub fn remaining(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// The same budget for a side search, whose totals would mislead the listener.
    pub fn silent(&self) -> Self {
        Self { listener: None, ..self.clone() }
    }

    /// A silent budget that ends after `span` at the latest.
    pub fn slice(&self, span: Duration) -> Self {
        let deadline = [self.deadline, Instant::now().checked_add(span)].into_iter().flatten().min();
        Self { deadline, ..self.silent() }
    }

    pub fn report(&self, progress: Progress) {
        if let Some(listener) = &self.listener {
            listener(progress);
        }
    }
}
