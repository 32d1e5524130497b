//! What `check` found.

use std::ops::Range;

use super::Status;
use crate::read::Context;

/// A rule that a checked plan breaks.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BrokenRule {
    /// A word for scripts, such as `overlap` or `shortfall`.
    pub rule: &'static str,
    /// The ids of the orders at fault.
    pub orders: Vec<String>,
    /// What is wrong, as a sentence.
    pub message: String,
}

/// A plan that keeps every rule, beside the best.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "_python", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Sound {
    pub total: i64,
    /// The best total that is known, which is at least this plan's.
    pub best: i64,
    /// No plan beats this, if the search got far enough to tell.
    pub bound: Option<i64>,
    /// How many orders it accepts, not counting downtime.
    pub accepted: usize,
    /// A plant's upgrades, as the plan gave them or as they were found.
    pub upgrades: Option<Vec<Range<i64>>>,
}

#[derive(Clone, Debug)]
pub(crate) enum Finding {
    Sound(Sound),
    Broken(Vec<BrokenRule>),
    /// The plan names no units, and time ran out before any were found for it.
    Undecided,
}

#[derive(Debug)]
pub(crate) struct Verdict {
    pub context: Context,
    pub finding: Finding,
}

impl Verdict {
    pub fn sound(&self) -> Option<&Sound> {
        match &self.finding {
            Finding::Sound(sound) => Some(sound),
            _ => None,
        }
    }

    pub fn broken(&self) -> &[BrokenRule] {
        match &self.finding {
            Finding::Broken(broken) => broken,
            _ => &[],
        }
    }

    pub fn status(&self) -> Status {
        match &self.finding {
            Finding::Sound(sound) if sound.bound == Some(sound.total) => Status::Optimal,
            Finding::Sound(_) => Status::Feasible,
            Finding::Broken(_) => Status::Broken,
            Finding::Undecided => Status::Unknown,
        }
    }
}
