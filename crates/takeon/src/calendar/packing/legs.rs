//! Turns spans into legs, and puts those in order.
//!
//! Spans are first dealt into stretches of time, so that each is looked up and sorted inside the cache.

use super::Spans;
use super::moments::Moments;
use super::timeline::Leg;
use crate::radix;

#[derive(Clone, Copy, Default)]
struct Bid {
    start: i64,
    end: i64,
    price: i64,
    span: u32,
}

#[derive(Default)]
pub(super) struct Legs {
    pub legs: Vec<Leg>,
    pub spans: Vec<u32>,
    pub uncontested: Vec<u32>,
    pub uncontested_total: i64,
}

impl Legs {
    /// Of the spans that bid, over rows at these `moments`.
    pub fn new(spans: &Spans, moments: &Moments) -> Self {
        let bid = |span: usize| {
            let (start, end) = spans.occupied(span);
            spans.bids(span).then_some(Bid { start, end, price: spans.price[span], span: span as u32 })
        };
        let (first, last) = radix::range_of(spans.start);
        let key = |bid: &Bid| bid.start.abs_diff(first);
        let lay = |bids: Vec<Bid>, _| Self::of_stretch(&bids, moments);
        let mut all = Self::with_capacity(spans.len());
        radix::for_each_bucket(spans.len(), bid, key, last.abs_diff(first), lay, |later| all.append(later));
        all
    }

    fn with_capacity(legs: usize) -> Self {
        Self { legs: Vec::with_capacity(legs), spans: Vec::with_capacity(legs), ..Self::default() }
    }

    fn append(&mut self, later: Self) {
        self.legs.extend(later.legs);
        self.spans.extend(later.spans);
        self.uncontested.extend(later.uncontested);
        self.uncontested_total += later.uncontested_total;
    }

    /// A counting sort by first node, and then a small sort at each node.
    fn of_stretch(bids: &[Bid], moments: &Moments) -> Self {
        let mut laid = Self::with_capacity(bids.len());
        let (mut froms, mut unsorted) = (Vec::with_capacity(bids.len()), Vec::with_capacity(bids.len()));
        for &Bid { start, end, price, span } in bids {
            let (from, to) = (moments.count_before(start) as u32, moments.count_before(end) as u32);
            if from < to {
                froms.push(from);
                unsorted.push(Rank::new(to, price, span));
            } else {
                laid.uncontested.push(span);
                laid.uncontested_total += price;
            }
        }
        let (Some(&first), Some(&last)) = (froms.iter().min(), froms.iter().max()) else { return laid };
        let mut ranks = vec![Rank::default(); unsorted.len()];
        let by_node = froms.iter().map(|from| (from - first) as usize).zip(unsorted.iter().copied());
        let ends = radix::deal(by_node, &mut ranks, (last - first) as usize + 1);
        let mut begin = 0;
        for (end, from) in ends.into_iter().zip(first..) {
            let of_node = &mut ranks[std::mem::replace(&mut begin, end as usize)..end as usize];
            of_node.sort_unstable();
            laid.legs.extend(of_node.iter().map(|rank| rank.leg(from)));
        }
        laid.spans.extend(ranks.iter().map(|rank| rank.0 as u32));
        laid
    }
}

/// A leg among those of its first node: by last node, falling price, and span. One number compares quickest.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Rank(u128);

impl Rank {
    fn new(to: u32, price: i64, span: u32) -> Self {
        Self(u128::from(to) << 96 | u128::from(!price as u64) << 32 | u128::from(span))
    }

    fn leg(self, from: u32) -> Leg {
        Leg { from, to: (self.0 >> 96) as u32, price: !(self.0 >> 32) as i64 }
    }
}
