//! Checks a plan by playing it out from one event to the next. It shares no code with the search.

use std::ops::Range;

use super::{Book, Delivery, Plant};
use crate::{Error, MAX_MONEY, Standing};

/// A rule that a plan breaks. Orders are named by their positions in the book.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's own line explains its fields")]
pub enum Violation {
    /// The book has no such order.
    UnknownOrder { order: usize },
    /// This order is accepted more than once.
    PlacedTwice { order: usize },
    /// This order is committed, but not accepted.
    CommitmentDropped { order: usize },
    /// This order is excluded, but accepted.
    ExcludedAccepted { order: usize },
    /// This accepted order is due before period 0.
    BeforeOpening { order: usize },
    /// This run of upgrades starts before period 0, or does not end after it starts.
    InvalidRun(Range<i64>),
    /// These periods lie in more than one run of upgrades.
    OverlappingRuns(Range<i64>),
    /// These periods are spent upgrading, but the gain is zero, which turns upgrades off.
    UpgradesOff(Range<i64>),
    /// The upgrades in these periods would take the rate past its limit.
    PastMaxRate(Range<i64>),
    /// The stock does not cover what falls due.
    #[non_exhaustive]
    Shortfall {
        /// When.
        period: i64,
        /// The accepted orders that are due then, ascending.
        orders: Vec<usize>,
        /// How many goods they lack between them. An earlier shortfall is not counted again.
        missing: i64,
    },
}

/// The total of a plan that fills `accepted` and upgrades in the periods of `upgrades`, or else every
/// rule that it breaks. Both lists may be in any order.
///
/// ```
/// use takeon::production::{Book, Order, Plant, Violation, verify};
///
/// let book = Book::from_iter([Order::new(5, 1, 8), Order::new(7, 15, 3)]);
/// assert_eq!(verify(&book, &Plant::new(), &[0, 1], &[0..3])?, Ok(11));
/// let broken = verify(&book, &Plant::new(), &[0, 1], &[0..2])?.unwrap_err();
/// assert!(matches!(broken[..], [Violation::Shortfall { period: 7, missing: 1, .. }]));
/// # Ok::<(), takeon::Error>(())
/// ```
///
/// # Errors
/// If the book or the plant makes no sense, or a sum is too large to compute exactly.
pub fn verify(
    book: &Book,
    plant: &Plant,
    accepted: &[usize],
    upgrades: &[Range<i64>],
) -> Result<Result<i64, Vec<Violation>>, Error> {
    book.validate(plant)?;
    Ok(play(book, plant, accepted, upgrades)?.map(|(total, _)| total))
}

/// A sound plan's total and deliveries, or the rules that an unsound one breaks.
type Verdict = Result<(i64, Vec<Delivery>), Vec<Violation>>;

/// [`verify`] for a book that is known to be valid.
pub(super) fn play(
    book: &Book,
    plant: &Plant,
    accepted: &[usize],
    upgrades: &[Range<i64>],
) -> Result<Verdict, Error> {
    let mut broken = Vec::new();
    let accepted = check_orders(book, accepted, &mut broken);
    let runs = merge_runs(upgrades, &mut broken);
    check_rate_limit(plant, &runs, &mut broken);
    let deliveries = deliver(book, plant, &accepted, &runs, &mut broken)?;
    if !broken.is_empty() {
        return Ok(Err(broken));
    }
    let periods: i64 = runs.iter().map(|run| run.end - run.start).sum();
    let cost = periods.checked_mul(plant.upgrade_cost).filter(|&cost| cost <= 2 * MAX_MONEY);
    let cost = cost.ok_or(Error::Overflow("the cost of the upgrades is"))?;
    let prices: i64 = accepted.iter().map(|&order| book.order(order).price).sum();
    Ok(Ok((prices - cost, deliveries)))
}

/// The accepted orders that can be played out, each once, in order of delivery.
fn check_orders(book: &Book, accepted: &[usize], broken: &mut Vec<Violation>) -> Vec<usize> {
    let mut times = vec![0_usize; book.len()];
    for &order in accepted {
        match times.get_mut(order) {
            Some(count) => *count += 1,
            None => broken.push(Violation::UnknownOrder { order }),
        }
    }
    let mut playable = Vec::new();
    for (position, (order, &count)) in book.orders().zip(&times).enumerate() {
        if count > 1 {
            broken.push(Violation::PlacedTwice { order: position });
        }
        match (order.standing, count) {
            (Standing::Committed, 0) => broken.push(Violation::CommitmentDropped { order: position }),
            (Standing::Excluded, 1..) => broken.push(Violation::ExcludedAccepted { order: position }),
            _ => {}
        }
        if count > 0 && order.due < 0 {
            broken.push(Violation::BeforeOpening { order: position });
        } else if count > 0 {
            playable.push(position);
        }
    }
    playable.sort_by_key(|&order| book.order(order).due);
    playable
}

/// The periods spent upgrading, as ascending runs that do not overlap.
fn merge_runs(upgrades: &[Range<i64>], broken: &mut Vec<Violation>) -> Vec<Range<i64>> {
    let mut sorted = upgrades.to_vec();
    sorted.sort_by_key(|run| (run.start, run.end));
    let mut merged: Vec<Range<i64>> = Vec::new();
    for run in sorted {
        match merged.last_mut() {
            _ if run.start < 0 || run.is_empty() => broken.push(Violation::InvalidRun(run)),
            Some(last) if run.start <= last.end => {
                if run.start < last.end {
                    broken.push(Violation::OverlappingRuns(run.start..run.end.min(last.end)));
                }
                last.end = last.end.max(run.end);
            }
            _ => merged.push(run),
        }
    }
    merged
}

fn check_rate_limit(plant: &Plant, runs: &[Range<i64>], broken: &mut Vec<Violation>) {
    if plant.upgrade_gain == 0 {
        broken.extend(runs.iter().cloned().map(Violation::UpgradesOff));
    } else if let Some(max_rate) = plant.max_rate {
        let mut allowed = (max_rate - plant.rate) / plant.upgrade_gain;
        for run in runs {
            let used = allowed.min(run.end - run.start);
            allowed -= used;
            if run.start + used < run.end {
                broken.push(Violation::PastMaxRate(run.start + used..run.end));
            }
        }
    }
}

/// The plant at some moment of a plan.
struct Floor<'a> {
    plant: &'a Plant,
    /// The runs of upgrades that have not ended yet.
    runs: &'a [Range<i64>],
    now: i64,
    rate: i64,
    stock: i128,
}

impl Floor<'_> {
    fn work_until(&mut self, period: i64) -> Result<(), Error> {
        while self.now < period {
            match self.runs.first() {
                Some(run) if run.start <= self.now => {
                    self.upgrade_until(run.end.min(period))?;
                    self.runs = &self.runs[usize::from(self.now == run.end)..];
                }
                next => {
                    let until = next.map_or(period, |run| run.start.min(period));
                    self.stock += i128::from(self.rate) * i128::from(until - self.now);
                    self.now = until;
                }
            }
        }
        Ok(())
    }

    fn upgrade_until(&mut self, period: i64) -> Result<(), Error> {
        let rate =
            i128::from(self.rate) + i128::from(self.plant.upgrade_gain) * i128::from(period - self.now);
        self.rate = rate.try_into().map_err(|_| Error::Overflow("the rate after these upgrades is"))?;
        self.now = period;
        Ok(())
    }
}

fn deliver(
    book: &Book,
    plant: &Plant,
    accepted: &[usize],
    runs: &[Range<i64>],
    broken: &mut Vec<Violation>,
) -> Result<Vec<Delivery>, Error> {
    let mut floor = Floor { plant, runs, now: 0, rate: plant.rate, stock: plant.stock.into() };
    let mut deliveries = Vec::with_capacity(accepted.len());
    for together in accepted.chunk_by(|&a, &b| book.order(a).due == book.order(b).due) {
        let period = book.order(together[0]).due;
        floor.work_until(period)?;
        for &order in together {
            floor.stock -= i128::from(book.order(order).quantity);
            deliveries.push(Delivery { order, period, rate: floor.rate, stock: floor.stock });
        }
        if floor.stock < 0 {
            broken.push(Violation::Shortfall {
                period,
                orders: together.to_vec(),
                missing: -floor.stock as i64,
            });
            floor.stock = 0;
        }
    }
    Ok(deliveries)
}
