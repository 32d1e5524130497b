//! Keeps reading, solving and writing to the number of threads that was asked for.

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::{Error, Problem};

/// More threads than any machine has cores only use up its memory.
const MAX_THREADS: usize = 1024;

/// A number of threads, or every core.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Threads(Option<usize>);

impl Threads {
    /// Zero stands for every core.
    pub fn new(count: Option<usize>) -> Self {
        Self(count.filter(|&count| count > 0).map(|count| count.min(MAX_THREADS)))
    }

    /// A pool of their own, or `None` where rayon's shared one will do, which starts only if it is used.
    pub fn pool(self) -> Result<Option<ThreadPool>, Error> {
        let pool = self.0.map(|count| ThreadPoolBuilder::new().num_threads(count).build()).transpose();
        pool.map_err(|error| {
            Problem::new(format!("they cannot be started: {error}"))
                .of_option("threads")
                .remedy("ask for fewer")
                .into()
        })
    }

    pub fn run<T: Send>(self, work: impl FnOnce() -> Result<T, Error> + Send) -> Result<T, Error> {
        match self.pool()? {
            Some(pool) => pool.install(work),
            None => work(),
        }
    }
}
