//! The page's latest runs, in memory. A search that is cut short would end elsewhere a second time, so
//! a download must come from the very answer that is on the screen.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use axum::http::StatusCode;
use takeon::Cancel;
use takeon_io::Answer;

use super::refusal::Refusal;

/// The page lets go of each run that it no longer shows, so only many tabs come near this.
const KEPT_RUNS: usize = 16;

pub(super) struct Run {
    /// It cannot be guessed, so other users of this computer cannot fetch the plan.
    pub name: String,
    pub cancel: Cancel,
    pub answer: OnceLock<Answer>,
}

#[derive(Default)]
pub(super) struct Runs(Mutex<VecDeque<Arc<Run>>>);

impl Runs {
    pub fn add(&self, cancel: Cancel) -> Result<Arc<Run>, Refusal> {
        let mut random = [0; 16];
        getrandom::fill(&mut random).map_err(Refusal::fault)?;
        let name = format!("{:032x}", u128::from_le_bytes(random));
        let run = Arc::new(Run { name, cancel, answer: OnceLock::new() });
        let mut runs = self.lock();
        runs.push_front(Arc::clone(&run));
        runs.truncate(KEPT_RUNS);
        Ok(run)
    }

    pub fn get(&self, name: &str) -> Result<Arc<Run>, Refusal> {
        self.lock().iter().find(|run| run.name == name).cloned().ok_or_else(gone)
    }

    pub fn remove(&self, name: &str) {
        self.lock().retain(|run| run.name != name);
    }

    fn lock(&self) -> MutexGuard<'_, VecDeque<Arc<Run>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(super) fn gone() -> Refusal {
    Refusal::new(StatusCode::NOT_FOUND, "takeon no longer holds this plan", "solve again")
}
