//! The verifier. It reads the rules straight from the book and the fleet, and shares no code with the engines.

use std::hint::black_box;

use foldhash::HashMap;
use rayon::prelude::*;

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
/// How many placements are worth a task of their own.
const TASK: usize = 4096;

/// [`verify`] for a book that is known to be valid.
pub(super) fn check(book: &Book, fleet: &Fleet, schedule: &Schedule) -> Result<i64, Vec<Violation>> {
    let mut frees = vec![0; schedule.placements().len()];
    let inspect = |(task, frees)| Inspection::of(book, fleet, schedule, task * TASK, frees);
    let inspections: Vec<Inspection> = match frees.len() {
        ..=TASK => vec![inspect((0, &mut frees[..]))],
        _ => frees.par_chunks_mut(TASK).enumerate().map(inspect).collect(),
    };
    let (call, walk) = (|| roll_call(book, schedule), || overlaps(book, fleet, schedule, &frees));
    let (miscounted, overlaps) = if frees.len() <= TASK { (call(), walk()) } else { rayon::join(call, walk) };
    let own = inspections.iter().flat_map(|inspection| &inspection.broken).copied();
    let broken: Vec<Violation> = own.chain(miscounted).chain(overlaps).collect();
    if !broken.is_empty() {
        return Err(broken);
    }
    Ok(inspections.iter().map(|inspection| inspection.total).sum())
}

/// Which orders, and which groups, are placed too often or not at all.
fn roll_call(book: &Book, schedule: &Schedule) -> Vec<Violation> {
    let (mut placed, mut served, mut broken) = (vec![false; book.len()], HashMap::default(), Vec::new());
    for Placement { order, .. } in schedule.placements() {
        match placed.get_mut(order).map(|placed| std::mem::replace(placed, true)) {
            None => broken.push(Violation::UnknownOrder { order }),
            Some(true) => broken.push(Violation::PlacedTwice { order }),
            Some(false) => {
                if let Some(other) = book.group.get(order).and_then(|group| served.insert(group, order)) {
                    broken.push(Violation::GroupServedTwice { order, other });
                }
            }
        }
    }
    if !book.standing.is_unused() {
        let dropped =
            (0..book.len()).filter(|&order| !placed[order] && book.standing.get(order).is_binding());
        broken.extend(dropped.map(|order| Violation::CommitmentDropped { order }));
    }
    broken
}

/// Where two orders hold one unit at once. `frees` says when each placement lets go of its units.
fn overlaps(book: &Book, fleet: &Fleet, schedule: &Schedule, frees: &[i64]) -> Vec<Violation> {
    const LISTED_UNITS: usize = 4096;
    const FREE: (i64, usize) = (i64::MIN, 0);
    // For each unit: until when it is held, and by which order. A vast fleet's last units are hashed.
    let (size, mut broken) = (fleet.size(), Vec::new());
    let (mut first_holds, mut last_holds) = (vec![FREE; LISTED_UNITS.min(size as usize)], HashMap::default());
    let hold = |index: usize| {
        let Placement { order, start, units } = schedule.placement(index);
        for &unit in units.iter().filter(|&&unit| unit < size && order < book.len()) {
            let (held_until, other) =
                first_holds.get_mut(unit as usize).unwrap_or_else(|| last_holds.entry(unit).or_insert(FREE));
            // An order that meets itself is placed twice or repeats a unit, which is named as such.
            if start < *held_until && *other != order {
                broken.push(Violation::Overlap { order, other: *other, unit });
            }
            if frees[index] > *held_until {
                (*held_until, *other) = (frees[index], order);
            }
        }
    };
    let start = |&index: &usize| schedule.placement(index).start;
    if (0..frees.len()).is_sorted_by_key(|index| start(&index)) {
        (0..frees.len()).for_each(hold);
    } else {
        let mut by_start: Vec<usize> = (0..frees.len()).collect();
        by_start.sort_by_key(start);
        by_start.into_iter().for_each(hold);
    }
    broken
}

/// The rules that each placement must keep by itself.
struct Inspection<'a> {
    book: &'a Book,
    fleet: &'a Fleet,
    /// It can wrap only if an order is placed twice.
    total: i64,
    broken: Vec<Violation>,
}

impl<'a> Inspection<'a> {
    /// Inspects a placement for each of `frees`, from the `first`, and writes there when it frees its units.
    fn of(book: &'a Book, fleet: &'a Fleet, schedule: &Schedule, first: usize, frees: &mut [i64]) -> Self {
        let mut inspection = Self { book, fleet, total: 0, broken: Vec::new() };
        let mut batch = Vec::with_capacity(BATCH);
        for (frees, first) in frees.chunks_mut(BATCH).zip((first..).step_by(BATCH)) {
            batch.clear();
            batch.extend((first..first + frees.len()).map(|index| schedule.placement(index)));
            let known = batch.iter().map(|placement| placement.order).filter(|&order| order < book.len());
            black_box(known.fold(0, |all, at| all ^ book.earliest[at] ^ book.latest[at] ^ book.price[at]));
            for (placement, free) in batch.iter().zip(frees).filter(|(own, _)| own.order < book.len()) {
                let terms = book.order(placement.order);
                inspection.total = inspection.total.wrapping_add(terms.price);
                inspection.check_terms(&terms, placement);
                inspection.check_units(&terms, placement);
                let rest = if terms.standing == Standing::Blocked { 0 } else { book.turnaround() };
                *free = placement.start.saturating_add(terms.duration + rest);
            }
        }
        inspection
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
