//! The verifier. It reads the rules straight from the book and the fleet, and shares no code with the engines.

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

/// One unit, kept from other work by one order.
struct Hold {
    start: i64,
    until: i64,
    order: u32,
    unit: u32,
}

struct Inspection<'a> {
    book: &'a Book,
    fleet: &'a Fleet,
    holds: Vec<Hold>,
    broken: Vec<Violation>,
}

/// [`verify`] for a book that is known to be valid.
pub(super) fn check(book: &Book, fleet: &Fleet, schedule: &Schedule) -> Result<i64, Vec<Violation>> {
    let holds = Vec::with_capacity(schedule.placements().len());
    let mut inspection = Inspection { book, fleet, holds, broken: Vec::new() };
    let mut placed = vec![false; book.len()];
    let mut served = HashMap::default();
    let mut total = 0;
    for placement in schedule.placements() {
        let position = placement.order;
        match placed.get_mut(position).map(|placed| std::mem::replace(placed, true)) {
            None => inspection.broken.push(Violation::UnknownOrder { order: position }),
            Some(true) => inspection.broken.push(Violation::PlacedTwice { order: position }),
            Some(false) => {
                let order = book.order(position);
                total += order.price;
                inspection.check_terms(&order, &placement);
                inspection.check_units(&order, &placement);
                if let Some(other) = order.group.and_then(|group| served.insert(group, position)) {
                    inspection.broken.push(Violation::GroupServedTwice { order: position, other });
                }
            }
        }
    }
    if !book.standing.is_unused() {
        let dropped =
            (0..book.len()).filter(|&order| !placed[order] && book.standing.get(order).is_binding());
        inspection.broken.extend(dropped.map(|order| Violation::CommitmentDropped { order }));
    }
    inspection.check_overlaps();
    if inspection.broken.is_empty() { Ok(total) } else { Err(inspection.broken) }
}

impl Inspection<'_> {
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

    fn check_units(&mut self, terms: &Order, &Placement { order, start, units }: &Placement) {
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
        let rest = if terms.standing == Standing::Blocked { 0 } else { self.book.turnaround() };
        let until = start.saturating_add(terms.duration + rest);
        for &unit in distinct.iter() {
            let Some(class) = self.fleet.class_of(unit) else {
                self.broken.push(Violation::UnknownUnit { order, unit });
                continue;
            };
            if !self.fleet.suits(class, terms) {
                self.broken.push(Violation::WrongKind { order, unit });
            }
            self.holds.push(Hold { start, until, order: order as u32, unit });
        }
    }

    fn check_overlaps(&mut self) {
        if !self.holds.is_sorted_by_key(|hold| hold.start) {
            self.holds.sort_by_key(|hold| hold.start);
        }
        let mut longest_on: HashMap<u32, &Hold> = HashMap::default();
        for hold in &self.holds {
            let Some(longest) = longest_on.get_mut(&hold.unit) else {
                longest_on.insert(hold.unit, hold);
                continue;
            };
            if hold.start < longest.until {
                let (order, other) = (hold.order as usize, longest.order as usize);
                self.broken.push(Violation::Overlap { order, other, unit: hold.unit });
            }
            if hold.until > longest.until {
                *longest = hold;
            }
        }
    }
}
