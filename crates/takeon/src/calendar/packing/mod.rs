//! The easy problem: fixed spans, one unit each, on identical units of which some are reserved.

mod blocks;
mod certificate;
mod layers;
mod legs;
mod moments;
pub(super) mod network;
mod peaks;
pub(super) mod reserved;
mod sample;
mod seams;
pub(super) mod search;
pub(super) mod sweep;

pub(super) mod timeline;

pub(super) use blocks::optimise;
pub(crate) use reserved::Reserved;

use crate::limits::Budget;
use reserved::FullStretches;
use sweep::Staircase;
use timeline::Timeline;

/// Span `i` wants one unit over `[start[i], end[i] + turnaround)` and pays `price[i]`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Spans<'a> {
    pub start: &'a [i64],
    pub end: &'a [i64],
    pub price: &'a [i64],
    pub turnaround: i64,
    /// Marks spans to pass over. It may be shorter than the columns, or empty.
    pub left_out: &'a [bool],
    /// Units that are spoken for. These alone must fit the fleet.
    pub reserved: &'a [Reserved],
}

impl Spans<'_> {
    pub fn len(&self) -> usize {
        self.price.len()
    }

    #[inline]
    pub fn takes_part(&self, span: usize) -> bool {
        self.left_out.get(span) != Some(&true)
    }

    /// Whether the span is worth a unit at all.
    #[inline]
    pub fn bids(&self, span: usize) -> bool {
        self.price[span] > 0 && self.takes_part(span)
    }

    #[inline]
    pub fn bidding(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&span| self.bids(span))
    }

    #[inline]
    pub fn occupied(&self, span: usize) -> (i64, i64) {
        (self.start[span], self.end[span] + self.turnaround)
    }

    /// On a single unit: marks the spans that are left out or that meet a reservation.
    pub fn shut_out_of_one_unit(&self) -> Vec<bool> {
        if self.reserved.is_empty() {
            return self.left_out.to_vec();
        }
        let full = FullStretches::new(self.reserved, 1);
        (0..self.len())
            .map(|span| !self.takes_part(span) || full.meets(self.occupied(span)).is_some())
            .collect()
    }
}

/// The spans that get a unit.
#[derive(Default)]
pub(crate) struct Packing {
    /// Their indices, in no set order.
    pub chosen: Vec<u32>,
    /// No packing earns more. The chosen spans earn as much, unless the budget ran out.
    pub bound: i64,
    /// The proof: `(moment, price)` by time, for the moments at which a unit is worth something. A
    /// span is chosen if it pays more than the moments it covers, and not if it pays less. The
    /// sweep, which needs no such proof, leaves this empty.
    pub time_prices: Vec<(i64, i64)>,
}

/// The most profitable spans that fit on `units` units. Spans at a price of zero or less are not chosen.
pub(crate) fn pack(spans: &Spans, units: u32, budget: &Budget) -> Packing {
    match units {
        0 => Packing::default(),
        1 => {
            let left_out = spans.shut_out_of_one_unit();
            let staircase = Staircase::forwards(&Spans { left_out: &left_out, ..*spans });
            Packing { chosen: staircase.best_spans(), bound: staircase.best(), time_prices: Vec::new() }
        }
        _ => {
            let timeline = Timeline::new(spans, &[], units);
            let flow = optimise(timeline.rows(), budget);
            certificate::certify(&timeline, flow)
        }
    }
}
