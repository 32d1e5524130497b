//! Numbers the times of a book from 0, so that a table can hold something for each.

use super::Spans;
use crate::radix;

/// Ticks keep the order of their times. Not every tick need be a time that is used.
pub(super) enum Ticks {
    /// Times that lie close together, as a hotel's days do, count from the first and need no sort.
    Dense { origin: i64, count: usize },
    Ranked {
        times: Vec<i64>,
        /// The ticks of each span's start and end.
        of_spans: Vec<[u32; 2]>,
    },
}

impl Ticks {
    /// For the times of every span, and `others`.
    pub fn new(spans: &Spans, others: &[i64]) -> Self {
        let (first, last) = (radix::range_of(spans.start).0, radix::range_of(spans.end).1 + spans.turnaround);
        let (origin, last) = others.iter().fold((first, last), |(low, high), &t| (low.min(t), high.max(t)));
        let (extent, ends) = (last.abs_diff(origin), 2 * spans.len());
        if extent <= ends as u64 {
            return Self::Dense { origin, count: extent as usize + 1 };
        }
        let keyed = |index: usize| {
            let time = match index.checked_sub(ends) {
                Some(other) => others[other],
                None => <[i64; 2]>::from(spans.occupied(index / 2))[index % 2],
            };
            Some((time.abs_diff(origin), index))
        };
        let (mut times, mut of_spans) = (Vec::with_capacity(ends), vec![[0; 2]; spans.len()]);
        let rank = |run: &[(u64, usize)]| {
            for &(offset, index) in run {
                let time = origin + offset as i64;
                if times.last() != Some(&time) {
                    times.push(time);
                }
                if let Some(ticks) = of_spans.get_mut(index / 2) {
                    ticks[index % 2] = times.len() as u32 - 1;
                }
            }
        };
        radix::for_each_run(ends + others.len(), keyed, |keyed| keyed.0, extent, rank);
        Self::Ranked { times, of_spans }
    }

    pub fn count(&self) -> usize {
        match self {
            Self::Dense { count, .. } => *count,
            Self::Ranked { times, .. } => times.len(),
        }
    }

    #[inline(always)]
    pub fn of_span(&self, spans: &Spans, span: usize) -> [usize; 2] {
        match self {
            Self::Dense { origin, .. } => {
                <[i64; 2]>::from(spans.occupied(span)).map(|t| (t - origin) as usize)
            }
            Self::Ranked { of_spans, .. } => of_spans[span].map(|tick| tick as usize),
        }
    }

    pub fn of_time(&self, time: i64) -> usize {
        match self {
            Self::Dense { origin, .. } => (time - origin) as usize,
            Self::Ranked { times, .. } => times.partition_point(|&earlier| earlier < time),
        }
    }

    #[inline]
    pub fn time(&self, tick: usize) -> i64 {
        match self {
            Self::Dense { origin, .. } => origin + tick as i64,
            Self::Ranked { times, .. } => times[tick],
        }
    }
}
