//! One unit: weighted interval scheduling.
//!
//! Spans are visited by their ends. The best total of the spans that end by time `t` is a rising
//! staircase in `t`, and a span adds a step if its price on top of the stair at its start beats the
//! top. A table over cells of time finds that stair at once. Most spans lose by far, so a radix sort
//! only deals them into their cells, and the few that may win are put in order there.

use super::Spans;
use crate::radix;

/// A time or a price in the sort. Half the width is twice as fast, and most books fit it.
trait Word: Copy + Default + Send + Sync + Into<u64> {
    fn of(value: u64) -> Self;
}

impl Word for u32 {
    fn of(value: u64) -> Self {
        value as u32
    }
}

impl Word for u64 {
    fn of(value: u64) -> Self {
        value
    }
}

#[derive(Clone, Copy, Default)]
struct Bid<W> {
    start: W,
    end: W,
    price: W,
    span: u32,
}

/// The best plan up to some time: its last span, on top of an earlier step.
#[derive(Clone, Copy, Default)]
pub(crate) struct Step {
    /// When the last span ends, from the staircase's origin.
    end: u64,
    pub total: i64,
    pub span: u32,
    below: u32,
}

/// For every time, the best plan of the spans that end by then.
pub(crate) struct Staircase {
    origin: i64,
    /// The first is the empty plan.
    steps: Vec<Step>,
    cell_bits: u32,
    /// For each cell of time before the top step's: the last step in or before it.
    last_step: Vec<u32>,
}

impl Staircase {
    pub fn forwards(spans: &Spans) -> Self {
        Self::build(spans, |(start, end)| (start, end))
    }

    /// The staircase of time run backwards: at `-t` it has the best plan of the spans that start from `t`.
    pub fn backwards(spans: &Spans) -> Self {
        Self::build(spans, |(start, end)| (-end, -start))
    }

    fn build(spans: &Spans, orient: impl Fn((i64, i64)) -> (i64, i64) + Sync) -> Self {
        let (origin, last) =
            orient((radix::range_of(spans.start).0, radix::range_of(spans.end).1 + spans.turnaround));
        let extent = last.abs_diff(origin);
        let cell_bits = (extent / (spans.len() as u64 / 8).max(1)).max(1).ilog2();
        // Room that is never written costs nothing, while growing would copy and leave holes.
        let (mut steps, cells) = (Vec::with_capacity(spans.len() + 1), (extent >> cell_bits) as usize);
        steps.push(Step::default());
        let mut staircase = Self { origin, steps, cell_bits, last_step: Vec::with_capacity(cells) };
        if extent.max(radix::range_of(spans.price).1.max(0) as u64) <= u32::MAX.into() {
            staircase.climb::<u32>(spans, orient, extent);
        } else {
            staircase.climb::<u64>(spans, orient, extent);
        }
        staircase
    }

    fn climb<W: Word>(
        &mut self,
        spans: &Spans,
        orient: impl Fn((i64, i64)) -> (i64, i64) + Sync,
        extent: u64,
    ) {
        let origin = self.origin;
        let bid = |span: usize| {
            let (start, end) = orient(spans.occupied(span));
            let [start, end, price] =
                [start - origin, end - origin, spans.price[span]].map(|value| W::of(value as u64));
            spans.bids(span).then_some(Bid { start, end, price, span: span as u32 })
        };
        let cell_bits = self.cell_bits;
        let cell = |bid: &Bid<W>| bid.end.into() >> cell_bits;
        let mut hopefuls: Vec<Bid<W>> = Vec::new();
        let sift = |run: &[Bid<W>]| {
            let mut best = self.best();
            for bid in run {
                let highest_stair = self.steps[self.last_in_cell(bid.start.into() >> cell_bits)];
                if highest_stair.total + bid.price.into() as i64 > best {
                    if hopefuls.first().is_some_and(|first| cell(first) != cell(bid)) {
                        best = self.offer(&mut hopefuls);
                    }
                    hopefuls.push(*bid);
                }
            }
        };
        radix::for_each_run(spans.len(), bid, cell, extent >> cell_bits, sift);
        self.offer(&mut hopefuls);
    }

    /// Uses up some bids of one cell, and gives the best total.
    #[inline]
    fn offer<W: Word>(&mut self, bids: &mut Vec<Bid<W>>) -> i64 {
        let mut best = self.best();
        bids.sort_by_key(|bid| bid.end.into());
        for bid in bids.drain(..) {
            let below = self.index_at(bid.start.into());
            let total = self.steps[below].total + bid.price.into() as i64;
            if total > best {
                best = total;
                let end = bid.end.into();
                self.last_step.resize((end >> self.cell_bits) as usize, self.steps.len() as u32 - 1);
                self.steps.push(Step { end, total, span: bid.span, below: below as u32 });
            }
        }
        best
    }

    #[inline]
    fn last_in_cell(&self, cell: u64) -> usize {
        self.last_step.get(cell as usize).map_or(self.steps.len() - 1, |&step| step as usize)
    }

    #[inline(always)]
    fn index_at(&self, offset: u64) -> usize {
        let cell = offset >> self.cell_bits;
        let mut last = self.last_in_cell(cell);
        // Two steps back nearly always do, and take no branch that could be guessed wrong.
        for _ in 0..2 {
            last -= usize::from(self.steps[last].end > offset);
        }
        if self.steps[last].end <= offset {
            return last;
        }
        let first = cell.checked_sub(1).map_or(0, |before| self.last_in_cell(before));
        first + self.steps[first + 1..last].partition_point(|step| step.end <= offset)
    }

    /// The best plan of the spans that end by `time`. Its total is 0 if it is empty.
    #[inline(always)]
    pub fn at(&self, time: i64) -> Step {
        self.steps[self.index_at((time - self.origin).max(0) as u64)]
    }

    pub fn best(&self) -> i64 {
        self.steps[self.steps.len() - 1].total
    }

    /// The spans of the best plan, by time.
    pub fn best_spans(&self) -> Vec<u32> {
        let descent = std::iter::successors(self.steps.last(), |step| self.steps.get(step.below as usize));
        let mut spans: Vec<u32> = descent.take_while(|step| step.total > 0).map(|step| step.span).collect();
        spans.reverse();
        spans
    }
}
