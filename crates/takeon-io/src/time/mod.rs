//! Times and spans: how they are read, and how a book's ticks are written.

mod format;

pub(crate) use format::{Periods, TimeFormat, TimeKind};

use crate::Problem;

/// Reads `--time-limit`.
pub(crate) fn parse_time_limit(text: &str) -> Result<std::time::Duration, Problem> {
    let seconds = text.trim_end_matches('s').parse().ok();
    seconds.and_then(|s| std::time::Duration::try_from_secs_f64(s).ok()).ok_or(Problem::new("not a span"))
}
