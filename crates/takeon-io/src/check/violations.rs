//! The verifiers' findings in the user's own names and times.

use std::ops::Range;

use takeon::{Standing, calendar, production};

use super::Charges;
use super::calendar::{Entry, entry_of};
use crate::read::{Calendar, Production};
use crate::summary::words::{clipped, count, id_list, number};

pub(super) fn on_units(
    input: &Calendar,
    violation: &calendar::Violation,
    entries: &[Entry],
    charges: &mut Charges,
) {
    use calendar::Violation as V;
    let (book, time) = (&input.book, &input.context.time);
    let id = |order| clipped(&input.context.ids.get(order));
    let unit_name = |unit| clipped(&input.units.name(unit));
    let start = |order| {
        let terms = book.order(order);
        entry_of(entries, order).and_then(|entry| entry.start).unwrap_or(terms.latest - terms.duration)
    };
    let (rule, orders, message) = match *violation {
        V::CommitmentDropped { order } if book.order(order).standing == Standing::Blocked => (
            "commitment_dropped",
            vec![order],
            format!("{} is downtime, but the plan does not keep it.", id(order)),
        ),
        V::CommitmentDropped { order } => ("commitment_dropped", vec![order], dropped(&id(order))),
        V::ExcludedAccepted { order } => ("excluded_accepted", vec![order], excluded(&id(order))),
        V::WrongTime { order } => ("wrong_time", vec![order], wrong_time(input, order, start(order))),
        V::BeforeOpening { order } => {
            let opens = time.at(book.opens().unwrap_or_default());
            (
                "before_opening",
                vec![order],
                format!("{} starts {}, before the opening {opens}.", id(order), time.at(start(order))),
            )
        }
        V::WrongQuantity { order, given } => {
            let needed = count(book.order(order).quantity, "unit");
            (
                "wrong_quantity",
                vec![order],
                format!("{} needs {needed}, but is given {}.", id(order), number(given)),
            )
        }
        V::RepeatedUnit { order, unit } => (
            "repeated_unit",
            vec![order],
            format!("{} is given unit {} more than once.", id(order), unit_name(unit)),
        ),
        V::WrongKind { order, unit } => {
            let kind = book
                .order(order)
                .kind
                .map(|kind| clipped(&input.kinds.get(kind as usize)))
                .unwrap_or_default();
            (
                "wrong_type",
                vec![order],
                format!("{} asks for type {kind}, which unit {} does not take.", id(order), unit_name(unit)),
            )
        }
        V::PinIgnored { order, unit } => (
            "pin_ignored",
            vec![order],
            format!("{} must run on unit {}, but does not.", id(order), unit_name(unit)),
        ),
        V::Overlap { order, other, unit } => {
            let how = overlap(input, start(order), other, start(other));
            (
                "overlap",
                vec![other, order],
                format!("{} starts on unit {} {how}.", id(order), unit_name(unit)),
            )
        }
        V::GroupServedTwice { order, other } => {
            let group = book
                .order(order)
                .group
                .map(|group| clipped(&input.groups.get(group as usize)))
                .unwrap_or_default();
            let message = format!(
                "{} and {} are both accepted, but only one of group {group} may be.",
                id(other),
                id(order)
            );
            ("group_served_twice", vec![other, order], message)
        }
        // Unknown and repeated orders, and unknown units, are charged before the verifier runs.
        _ => ("other", Vec::new(), format!("{violation:?}")),
    };
    charges.add(rule, &orders, message);
}

fn dropped(id: &str) -> String {
    format!("{id} is committed, but the plan does not accept it.")
}

fn excluded(id: &str) -> String {
    format!("{id} is excluded, but the plan accepts it.")
}

fn wrong_time(input: &Calendar, position: usize, start: i64) -> String {
    let (order, time) = (input.book.order(position), &input.context.time);
    let (id, own) = (clipped(&input.context.ids.get(position)), time.stretch(order.earliest, order.latest));
    if order.is_flexible() {
        format!(
            "{id} runs from {}, outside its window of {own}.",
            time.stretch(start, start.saturating_add(order.duration))
        )
    } else {
        format!("{id} starts {}, but is booked from {own}.", time.at(start))
    }
}

fn overlap(input: &Calendar, start: i64, other: usize, other_start: i64) -> String {
    let (id, time) = (clipped(&input.context.ids.get(other)), &input.context.time);
    let (when, other_end) = (time.at(start), other_start.saturating_add(input.book.order(other).duration));
    if start < other_end {
        format!("{when}, while {id} has it from {}", time.stretch(other_start, other_end))
    } else {
        format!("{when}, within the turnaround of {} after {id}", time.span(input.book.turnaround()))
    }
}

/// `upgrades_stated` tells a shortfall under the plan's own upgrades from one that none would mend.
pub(super) fn in_plant(
    input: &Production,
    violation: &production::Violation,
    upgrades_stated: bool,
    charges: &mut Charges,
) {
    use production::Violation as V;
    let id = |order| clipped(&input.context.ids.get(order));
    let upgrade = |run: &Range<i64>, fault| {
        format!("The upgrades from period {} up to {} {fault}.", run.start, run.end)
    };
    let (rule, orders, message) = match violation {
        &V::CommitmentDropped { order } => ("commitment_dropped", vec![order], dropped(&id(order))),
        &V::ExcludedAccepted { order } => ("excluded_accepted", vec![order], excluded(&id(order))),
        &V::BeforeOpening { order } => {
            ("before_opening", vec![order], format!("{} is due before the plant opens.", id(order)))
        }
        V::InvalidRun(run) => (
            "invalid_upgrades",
            Vec::new(),
            upgrade(run, "begin before period 0, or do not end after they begin"),
        ),
        V::OverlappingRuns(run) => {
            ("invalid_upgrades", Vec::new(), upgrade(run, "are listed more than once"))
        }
        V::UpgradesOff(run) => {
            ("upgrades_off", Vec::new(), upgrade(run, "cannot be made with --upgrade-gain 0"))
        }
        V::PastMaxRate(run) => {
            ("past_max_rate", Vec::new(), upgrade(run, "would take the rate past --max-rate"))
        }
        V::Shortfall { orders, missing, .. } => {
            let when =
                input.context.time.at(orders.iter().map(|&order| input.due[order]).max().unwrap_or_default());
            let how = if upgrades_stated { "with the plan's upgrades" } else { "however the plant upgrades" };
            let names = id_list(&input.context, orders);
            (
                "shortfall",
                orders.clone(),
                format!("The delivery of {names} {when} falls {} short, {how}.", number(*missing)),
            )
        }
        // Unknown and repeated orders are charged before the verifier runs.
        _ => ("other", Vec::new(), format!("{violation:?}")),
    };
    charges.add(rule, &orders, message);
}
