//! The verifier. It reads the rules straight from the book and the fleet, and shares no code with the engines.

use std::hint::black_box;

use foldhash::HashMap;

use super::{Book, Fleet, Order, Placement, Schedule};
use crate::{Error, Standing};

/// A rule that a schedule breaks. Orders are positions in the book, and units are numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's own line explains its fields")]
pub enum Violation {
    /// The book has no such order.
    UnknownOrder { order: usize },
    /// The order is placed more than once.
    PlacedTwice { order: usize },
    /// A commitment, or downtime, is left out.
    CommitmentDropped { order: usize },
    /// An excluded order is accepted.
    ExcludedAccepted { order: usize },
    /// The order starts at another time than its own, or runs outside its window.
    WrongTime { order: usize },
    /// The order starts before the book opens.
    BeforeOpening { order: usize },
    /// The order has `given` different units, which is not its quantity.
    WrongQuantity { order: usize, given: usize },
    /// The order names one unit twice.
    RepeatedUnit { order: usize, unit: u32 },
    /// The fleet has no such unit.
    UnknownUnit { order: usize, unit: u32 },
    /// The unit does not serve the kind that the order asks for.
    WrongKind { order: usize, unit: u32 },
    /// The order is not on `unit`, to which it is pinned.
    PinIgnored { order: usize, unit: u32 },
    /// The order starts on `unit` while `other`, or its turnaround, still holds it.
    Overlap { order: usize, other: usize, unit: u32 },
    /// The order and `other` are of one group, and both are accepted.
    GroupServedTwice { order: usize, other: usize },
}

/// The total of `schedule` if it keeps every rule, or else each rule that it breaks.
///
/// ```
/// use takeon::calendar::{Book, Fleet, Order, Schedule, Violation, verify};
///
/// let book = Book::from_iter([Order::fixed(0, 5, 10), Order::fixed(3, 10, 14)]);
/// let mut schedule = Schedule::new();
/// schedule.place(0, 0, &[0]);
/// assert_eq!(verify(&book, &Fleet::identical(1), &schedule)?, Ok(10));
/// schedule.place(1, 3, &[0]);
/// let clash = Violation::Overlap { order: 1, other: 0, unit: 0 };
/// assert_eq!(verify(&book, &Fleet::identical(1), &schedule)?, Err(vec![clash]));
/// # Ok::<(), takeon::Error>(())
/// ```
///
/// # Errors
/// If the book itself makes no sense, as for [`solve`](super::solve).
pub fn verify(book: &Book, fleet: &Fleet, schedule: &Schedule) -> Result<Result<i64, Vec<Violation>>, Error> {
    book.validate(fleet)?;
    Ok(check(book, fleet, schedule))
}

/// The orders of this many placements are fetched together, so that their cache misses overlap.
const BATCH: usize = 128;
/// The most placements that are not worth a second thread.
const FEW: usize = 4096;

/// [`verify`] for a book that is known to be valid.
pub(super) fn check(book: &Book, fleet: &Fleet, schedule: &Schedule) -> Result<i64, Vec<Violation>> {
    let inspect = || Inspection::of(book, fleet, schedule);
    let find_overlaps = || {
        if schedule.placements().is_sorted_by_key(|placement| placement.start) {
            return overlaps(book, fleet, schedule.placements());
        }
        let mut placements: Vec<Placement> = schedule.placements().collect();
        placements.sort_by_key(|placement| placement.start);
        overlaps(book, fleet, placements.into_iter())
    };
    let (Inspection { total, mut broken, .. }, overlaps) = match schedule.placements().len() {
        ..=FEW => (inspect(), find_overlaps()),
        _ => rayon::join(inspect, find_overlaps),
    };
    broken.extend(overlaps);
    if broken.is_empty() { Ok(total) } else { Err(broken) }
}

/// Calls `visit` for each placement.
fn walk<'a>(
    book: &Book,
    mut placements: impl ExactSizeIterator<Item = Placement<'a>>,
    mut visit: impl FnMut(&Placement),
) {
    let mut batch = Vec::with_capacity(BATCH);
    while placements.len() > 0 {
        batch.clear();
        batch.extend(placements.by_ref().take(BATCH));
        let known = batch.iter().map(|placement| placement.order).filter(|&order| order < book.len());
        black_box(known.fold(0, |all, at| all ^ book.earliest[at] ^ book.latest[at] ^ book.price[at]));
        batch.iter().for_each(&mut visit);
    }
}

/// Where two orders hold one unit at once. The placements must come by start.
fn overlaps<'a>(
    book: &Book,
    fleet: &Fleet,
    placements: impl ExactSizeIterator<Item = Placement<'a>>,
) -> Vec<Violation> {
    // For each unit: until when it is held, and by which order.
    let (mut holds, mut broken, size) = (HashMap::default(), Vec::new(), fleet.size());
    walk(book, placements, |&Placement { order, start, units }| {
        let Some(terms) = (order < book.len()).then(|| book.order(order)) else { return };
        let rest = if terms.standing == Standing::Blocked { 0 } else { book.turnaround() };
        let until = start.saturating_add(terms.duration + rest);
        for &unit in units.iter().filter(|&&unit| unit < size) {
            let (held_until, other) = holds.entry(unit).or_insert((i64::MIN, order));
            // An order that meets itself is placed twice or repeats a unit, which is named as such.
            if start < *held_until && *other != order {
                broken.push(Violation::Overlap { order, other: *other, unit });
            }
            if until > *held_until {
                (*held_until, *other) = (until, order);
            }
        }
    });
    broken
}

/// The rules that each placement must keep by itself.
struct Inspection<'a> {
    book: &'a Book,
    fleet: &'a Fleet,
    placed: Vec<bool>,
    /// The order that each group has had.
    served: HashMap<u32, usize>,
    total: i64,
    broken: Vec<Violation>,
}

impl<'a> Inspection<'a> {
    fn of(book: &'a Book, fleet: &'a Fleet, schedule: &Schedule) -> Self {
        let (placed, served) = (vec![false; book.len()], HashMap::default());
        let mut inspection = Self { book, fleet, placed, served, total: 0, broken: Vec::new() };
        walk(book, schedule.placements(), |placement| inspection.check_placement(placement));
        if !book.standing.is_unused() {
            let is_dropped =
                |&order: &usize| !inspection.placed[order] && book.standing.get(order).is_binding();
            let dropped = (0..book.len()).filter(is_dropped);
            inspection.broken.extend(dropped.map(|order| Violation::CommitmentDropped { order }));
        }
        inspection
    }

    #[inline]
    fn check_placement(&mut self, placement: &Placement) {
        let order = placement.order;
        match self.placed.get_mut(order).map(|placed| std::mem::replace(placed, true)) {
            None => self.broken.push(Violation::UnknownOrder { order }),
            Some(true) => self.broken.push(Violation::PlacedTwice { order }),
            Some(false) => {
                let terms = self.book.order(order);
                self.total += terms.price;
                self.check_terms(&terms, placement);
                self.check_units(&terms, placement);
                if let Some(other) = terms.group.and_then(|group| self.served.insert(group, order)) {
                    self.broken.push(Violation::GroupServedTwice { order, other });
                }
            }
        }
    }

    fn check_terms(&mut self, terms: &Order, &Placement { order, start, .. }: &Placement) {
        if terms.standing == Standing::Excluded {
            self.broken.push(Violation::ExcludedAccepted { order });
        }
        if start < terms.earliest || start > terms.latest - terms.duration {
            self.broken.push(Violation::WrongTime { order });
        }
        if terms.standing != Standing::Blocked && self.book.opens().is_some_and(|opens| start < opens) {
            self.broken.push(Violation::BeforeOpening { order });
        }
    }

    fn check_units(&mut self, terms: &Order, &Placement { order, units, .. }: &Placement) {
        let mut distinct = std::borrow::Cow::Borrowed(units);
        if !units.is_sorted_by(|a, b| a < b) {
            let units = distinct.to_mut();
            units.sort_unstable();
            let repeated = units.chunk_by(|a, b| a == b).filter(|same| same.len() > 1);
            self.broken.extend(repeated.map(|same| Violation::RepeatedUnit { order, unit: same[0] }));
            units.dedup();
        }
        if distinct.len() != terms.quantity as usize {
            self.broken.push(Violation::WrongQuantity { order, given: distinct.len() });
        }
        if let Some(unit) = terms.unit.filter(|unit| !units.contains(unit)) {
            self.broken.push(Violation::PinIgnored { order, unit });
        }
        for &unit in distinct.iter() {
            match self.fleet.class_of(unit) {
                None => self.broken.push(Violation::UnknownUnit { order, unit }),
                Some(class) if !self.fleet.suits(class, terms) => {
                    self.broken.push(Violation::WrongKind { order, unit })
                }
                Some(_) => {}
            }
        }
    }
}
