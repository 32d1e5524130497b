//! Does Rust's work off Python's thread, which stays free to hear Ctrl-C.
//!
//! Each call has a pool of its own. Rayon's shared pool would not survive a fork, so that a child of
//! `multiprocessing` would wait for ever on threads that only its parent has.

use std::num::NonZero;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

const TICK: Duration = Duration::from_millis(50);

fn pool(threads: Option<usize>) -> PyResult<ThreadPool> {
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let builder = ThreadPoolBuilder::new().num_threads(threads.map_or(0, |threads| threads.min(cores)));
    builder.build().map_err(|error| PyRuntimeError::new_err(error.to_string()))
}

/// Does `work` without the interpreter lock.
pub(crate) fn unlocked<T: Send>(py: Python, work: impl FnOnce() -> T + Send) -> PyResult<T> {
    py.detach(|| Ok(pool(None)?.install(work)))
}

/// The same on at most so many `threads`, with a call of `tick` on this one every so often.
pub(crate) fn watched<T: Send>(
    py: Python,
    threads: Option<usize>,
    work: impl FnOnce() -> T + Send,
    mut tick: impl FnMut(Python) + Send,
) -> PyResult<T> {
    let result = py.detach(|| {
        let (sender, receiver) = mpsc::channel();
        PyResult::Ok(pool(threads)?.in_place_scope(|scope| {
            scope.spawn(move |_| drop(sender.send(work())));
            loop {
                match receiver.recv_timeout(TICK) {
                    Err(mpsc::RecvTimeoutError::Timeout) => _ = Python::try_attach(&mut tick),
                    received => break received,
                }
            }
        }))
    })?;
    result.map_err(|error| PyRuntimeError::new_err(error.to_string()))
}
