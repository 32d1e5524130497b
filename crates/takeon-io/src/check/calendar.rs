//! Checks a calendar plan: turns its rows into a schedule, and hands that to the verifier.

use takeon::calendar::{self, Book, Order, Schedule, Violation};
use takeon::{Outcome, Standing};

use super::{Charges, sound, violations};
use crate::Error;
use crate::answer::Finding;
use crate::read::{Calendar, EditedPlan, EditedRow, NameIndex};
use crate::run::Run;
use crate::summary::conflict;
use crate::summary::words::clipped;

/// Each costs a solve, so a plan that names no units is told of no more conflicts than this.
const MAX_CONFLICTS: usize = 20;

/// An accepted order, as far as the plan says where it goes.
pub(super) struct Entry {
    pub order: usize,
    /// `None` for a flexible order that the plan gives no time.
    pub start: Option<i64>,
    units: Vec<u32>,
    /// Whether its units are already known to be wrong, or the plan has none to give.
    units_excused: bool,
    /// Whether the plan names any unit for it, in the fleet or not.
    names_units: bool,
}

pub(super) fn check(input: &Calendar, mut plan: EditedPlan, run: &mut Run) -> Result<Finding, Error> {
    let Calendar { book, fleet, context, .. } = input;
    let locate = |error| context.locate(error);
    let mut charges = Charges::open(context, &mut plan, |order| book.order(order).price, run);
    let entries = entries(input, &plan, &mut charges);
    let mut verified = calendar::verify(book, fleet, &schedule(book, &entries)).map_err(locate)?;
    if let Err(broken) = &verified {
        let reported = broken.iter().filter(|violation| !is_excused(violation, &entries));
        reported.for_each(|violation| violations::on_units(input, violation, &entries, &mut charges));
    }
    if verified.is_err() && !plan.has_units && !leaves_no_choice(input, &entries) {
        match find_units(input, &entries, &mut charges, run)? {
            Some(found) => verified = calendar::verify(book, fleet, &found).map_err(locate)?,
            None if charges.broken.is_empty() => return Ok(Finding::Undecided),
            None => {}
        }
    }
    let total = match verified {
        _ if !charges.broken.is_empty() => return Ok(Finding::Broken(charges.broken)),
        Ok(total) => total,
        Err(broken) => {
            return Err(
                takeon::Error::Internal(format!("a broken rule went unnamed: {:?}", broken[0])).into()
            );
        }
    };
    let best = calendar::solve(book, fleet, &run.limits(context)).map_err(locate)?;
    let accepted =
        entries.iter().filter(|entry| book.order(entry.order).standing != Standing::Blocked).count();
    sound(total, best.plan().map(|best| (best.total(), best.bound())), accepted, None)
}

/// The accepted orders by position, with the downtime that the plan leaves out and the book settles.
fn entries(input: &Calendar, plan: &EditedPlan, charges: &mut Charges) -> Vec<Entry> {
    let units = input.units.names.index();
    let mut listed = vec![false; input.book.len()];
    let mut entries = Vec::new();
    for (row, position) in plan.rows.iter().filter_map(|row| Some((row, row.order?))) {
        listed[position] = true;
        if row.accepted {
            let mut entry = Entry {
                order: position,
                start: start_of(input, position, row, charges),
                units: Vec::new(),
                units_excused: true,
                names_units: !row.units.is_empty(),
            };
            if plan.has_units {
                take_units(input, &units, row, &mut entry, charges);
            }
            entries.push(entry);
        }
    }
    for (position, order) in input.book.orders().enumerate().filter(|(position, _)| !listed[*position]) {
        let is_settled =
            !order.is_flexible() && order.quantity == 1 && (order.unit.is_some() || input.fleet.size() == 1);
        if order.standing == Standing::Blocked && (is_settled || !plan.has_units) {
            let start = (!order.is_flexible()).then_some(order.earliest);
            entries.push(Entry {
                order: position,
                start,
                units: order.unit.into_iter().collect(),
                units_excused: true,
                names_units: order.unit.is_some(),
            });
        }
    }
    entries.sort_unstable_by_key(|entry| entry.order);
    settle_units(input, &mut entries, plan.has_units);
    entries
}

fn start_of(input: &Calendar, position: usize, row: &EditedRow, charges: &mut Charges) -> Option<i64> {
    let (order, time) = (input.book.order(position), &input.context.time);
    let start = row.start.or((!order.is_flexible()).then_some(order.earliest));
    if let Some((start, end)) =
        start.zip(row.end).filter(|(start, end)| end.checked_sub(*start) != Some(order.duration))
    {
        let (id, length) = (clipped(&input.context.ids.get(position)), time.span(order.duration));
        let message = format!("{id} lasts {length}, but the plan has it from {}.", time.stretch(start, end));
        charges.add("wrong_length", &[position], message);
    }
    start.or(row.end.map(|end| end.saturating_sub(order.duration)))
}

fn take_units(
    input: &Calendar,
    index: &NameIndex,
    row: &EditedRow,
    entry: &mut Entry,
    charges: &mut Charges,
) {
    let id = || clipped(&input.context.ids.get(entry.order));
    for name in &row.units {
        match index.find(name) {
            Some(unit) => entry.units.push(unit as u32),
            None => {
                let message = format!("{} is on unit {}, which is not in the fleet.", id(), clipped(name));
                charges.add("unknown_unit", &[entry.order], message);
            }
        }
    }
    if row.units.is_empty() {
        charges.add("missing_unit", &[entry.order], format!("{} is accepted, but is given no unit.", id()));
    }
    if entry.start.is_none() {
        charges.add(
            "missing_time",
            &[entry.order],
            format!("{} is accepted, but is given no start in its window.", id()),
        );
    }
    entry.units_excused = row.units.is_empty() || entry.units.len() < row.units.len();
}

/// With one unit there is no doubt where an order with none would go, so its overlaps can be named.
fn settle_units(input: &Calendar, entries: &mut [Entry], has_units: bool) {
    if input.fleet.size() == 1 {
        let is_final = has_units || leaves_no_choice(input, entries);
        for entry in entries.iter_mut().filter(|entry| !entry.names_units && is_final) {
            (entry.units, entry.units_excused) = (vec![0], has_units);
        }
    }
}

fn leaves_no_choice(input: &Calendar, entries: &[Entry]) -> bool {
    input.fleet.size() == 1 && entries.iter().all(|entry| entry.start.is_some())
}

/// An order with no time is put last in its window, on no unit, where it breaks the fewest rules.
fn schedule(book: &Book, entries: &[Entry]) -> Schedule {
    let mut schedule = Schedule::new();
    for entry in entries {
        let order = book.order(entry.order);
        let units = if entry.start.is_some() { &entry.units[..] } else { &[] };
        schedule.place(entry.order, entry.start.unwrap_or(order.latest - order.duration), units);
    }
    schedule
}

pub(super) fn entry_of(entries: &[Entry], order: usize) -> Option<&Entry> {
    entries.get(entries.binary_search_by_key(&order, |entry| entry.order).ok()?)
}

/// Whether it only follows from units that the plan did not give.
fn is_excused(violation: &Violation, entries: &[Entry]) -> bool {
    let (Violation::WrongQuantity { order, .. } | Violation::PinIgnored { order, .. }) = *violation else {
        return false;
    };
    entry_of(entries, order).is_some_and(|entry| entry.units_excused || entry.start.is_none())
}

/// Units, and starts where there are none, for a plan that only says what it accepts. Where there are
/// none to be found the conflicts are charged.
fn find_units(
    input: &Calendar,
    entries: &[Entry],
    charges: &mut Charges,
    run: &Run,
) -> Result<Option<Schedule>, Error> {
    let mut trial = input.clone();
    let exclude = |book: &mut Book, position| {
        book.replace(position, book.order(position).with_standing(Standing::Excluded))
    };
    (0..input.book.len()).for_each(|position| exclude(&mut trial.book, position));
    for entry in entries {
        trial.book.replace(entry.order, as_commitment(input.book.order(entry.order), entry.start));
    }
    for _ in 0..MAX_CONFLICTS {
        match calendar::solve(&trial.book, &trial.fleet, &run.silent_limits())
            .map_err(|error| input.context.locate(error))?
        {
            Outcome::Planned(plan) => return Ok(Some(plan.schedule().clone())),
            Outcome::Infeasible(found) => {
                charges.add("no_room", &found.orders, conflict::on_units(&trial, &found.orders));
                found.orders.last().into_iter().for_each(|&last| exclude(&mut trial.book, last));
            }
            _ => break,
        }
    }
    Ok(None)
}

/// Its group, and a start outside its window, are the verifier's to judge.
fn as_commitment(mut order: Order, start: Option<i64>) -> Order {
    if let Some(start) =
        start.filter(|start| (order.earliest..=order.latest - order.duration).contains(start))
    {
        (order.earliest, order.latest) = (start, start + order.duration);
    }
    order.group = None;
    if order.standing.is_binding() { order } else { order.with_standing(Standing::Committed) }
}
