//! Break-even prices and quotes, for both kinds of book.

use std::fmt;
use std::sync::Arc;

/// The best total without an order, less the best total of the others when it must be accepted.
///
/// Above this price the order is accepted, and below it declined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "_python", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum BreakEven {
    /// The proven value.
    Price(i64),
    /// No price would get the order in.
    Never,
    /// Time ran out: the value is at least the first and at most the second. With no second, it is
    /// not known whether any price would do.
    Between(i64, Option<i64>),
}

/// How the plan changes when one more order must be accepted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "_python", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Swap {
    /// The accepted orders that give way, ascending.
    pub displaces: Vec<usize>,
    /// The declined orders that get in beside it, ascending.
    pub admits: Vec<usize>,
}

/// The lowest price worth taking for a would-be order, alone against the book.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "_python", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Quote {
    /// That price.
    pub break_even: BreakEven,
    /// What taking it would change.
    pub swap: Swap,
    /// Where no price would do: commitments in its way, from which none can be dropped. Empty if it
    /// could not run even alone.
    pub blockers: Vec<usize>,
}

type Values = dyn Fn(usize) -> Option<BreakEven> + Send + Sync;
type Swaps = dyn Fn(usize) -> Swap + Send + Sync;

/// The break-even price of every open order of a book.
#[derive(Clone)]
pub struct Explanation {
    // Functions, not lists: a million swaps would fill memory, and few callers read them all.
    values: Arc<Values>,
    swaps: Arc<Swaps>,
}

impl Explanation {
    pub(crate) fn new(
        values: impl Fn(usize) -> Option<BreakEven> + Send + Sync + 'static,
        swaps: impl Fn(usize) -> Swap + Send + Sync + 'static,
    ) -> Self {
        Self { values: Arc::new(values), swaps: Arc::new(swaps) }
    }

    /// From one entry for each order of the book: `None` where the order is not open.
    pub(crate) fn listed(entries: Vec<Option<(BreakEven, Swap)>>) -> Self {
        let entries = Arc::new(entries);
        let shared = Arc::clone(&entries);
        Self::new(
            move |order| entries[order].as_ref().map(|entry| entry.0),
            move |order| shared[order].as_ref().map(|entry| entry.1.clone()).unwrap_or_default(),
        )
    }

    /// The break-even price of the order at this position, or `None` if it is not open.
    pub fn break_even(&self, order: usize) -> Option<BreakEven> {
        (self.values)(order)
    }

    /// What accepting this declined order would change. Empty for any other order.
    pub fn swap(&self, order: usize) -> Swap {
        (self.swaps)(order)
    }
}

#[cfg(feature = "_python")]
impl From<Vec<Option<(BreakEven, Swap)>>> for Explanation {
    fn from(entries: Vec<Option<(BreakEven, Swap)>>) -> Self {
        Self::listed(entries)
    }
}

impl fmt::Debug for Explanation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Explanation").finish_non_exhaustive()
    }
}
