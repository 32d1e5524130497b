//! Runs a few solves at once, and stops each when nobody waits for it any more.

use std::sync::Arc;
use std::time::Duration;

use axum::http::StatusCode;
use takeon::Cancel;
use takeon_io::{Answer, Error, Options, Source, Watch};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use super::refusal::Refusal;

const SOLVES_AT_ONCE: usize = 4;
/// Long enough for a burst of small books to pass, and for a stopped solve to wind down.
const LONGEST_WAIT: Duration = Duration::from_secs(3);

pub(super) type Command = fn(&Source, &Options, &Watch) -> Result<Answer, Error>;

pub(super) fn command(name: &str) -> Result<Command, Refusal> {
    match name {
        "solve" => Ok(takeon_io::solve),
        "produce" => Ok(takeon_io::produce),
        "capacity" => Ok(takeon_io::capacity),
        _ => Err(Refusal::not_found()),
    }
}

pub(super) struct Slots(Arc<Semaphore>);

impl Default for Slots {
    fn default() -> Self {
        Self(Arc::new(Semaphore::new(SOLVES_AT_ONCE)))
    }
}

impl Slots {
    pub async fn take(&self) -> Result<Slot, Refusal> {
        match tokio::time::timeout(LONGEST_WAIT, Arc::clone(&self.0).acquire_owned()).await {
            Ok(Ok(permit)) => Ok(Slot(permit)),
            _ => Err(Refusal::new(
                StatusCode::SERVICE_UNAVAILABLE,
                format!("takeon is busy with {SOLVES_AT_ONCE} requests, the most that it takes at once"),
                "try again when one has ended, or stop one",
            )),
        }
    }
}

/// The right to use memory and cores for one request.
pub(super) struct Slot(OwnedSemaphorePermit);

impl Slot {
    /// Does `work` on another thread. The slot stays taken until it ends, even if nobody waits that long.
    pub async fn run<T: Send + 'static>(
        self,
        work: impl FnOnce() -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Refusal> {
        let held = move || {
            let _permit = self.0;
            work()
        };
        Ok(tokio::task::spawn_blocking(held).await.map_err(Refusal::fault)??)
    }
}

/// Stops a search when it is dropped. The server drops a response when its connection closes.
#[derive(Default)]
pub(super) struct Leash(pub Cancel);

impl Leash {
    pub fn watch(&self) -> Watch {
        Watch::new().cancel(self.0.clone())
    }
}

impl Drop for Leash {
    fn drop(&mut self) {
        self.0.cancel();
    }
}
