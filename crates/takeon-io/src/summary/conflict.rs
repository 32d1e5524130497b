//! Why commitments cannot all hold, in words that a dispatcher can act on.

use takeon::Standing;
use takeon::calendar::Order;
use takeon::production::{Violation, find_upgrades};

use super::layout::{Align, Span, Summary, Tone};
use super::words::{clipped, count, id_list, number};
use crate::answer::{Planned, Solved};
use crate::read::{Calendar, Production};

const ROWS_SHOWN: usize = 30;

/// A conflict in two sentences.
pub(crate) struct Words {
    pub cause: String,
    pub remedy: String,
}

/// The words for the conflict, if there is one.
pub(crate) fn describe(solved: &Solved) -> Option<Words> {
    let conflict = solved.conflict()?;
    let which = match (conflict.orders.len(), conflict.minimal) {
        (1, _) => "it",
        (_, true) => "any one of them",
        (_, false) => "some of them",
    };
    let (cause, other_way) = match &solved.planned {
        Planned::Calendar(input, _) => (on_units(input, &conflict.orders), "change its times or units"),
        Planned::Production(input, _) => (in_plant(input, &conflict.orders), "deliver less or later"),
    };
    Some(Words {
        cause,
        remedy: format!("Release {which} (set its status to open, or try --reopen ID), or {other_way}."),
    })
}

/// Why these orders of a calendar cannot all run.
pub(crate) fn on_units(input: &Calendar, positions: &[usize]) -> String {
    let orders: Vec<Order> = positions.iter().map(|&position| input.book.order(position)).collect();
    let names = id_list(&input.context, positions);
    let all = if orders.len() == 2 { "both" } else { "all" };
    if let [order] = &orders[..] {
        format!("{names} cannot run even alone: {}.", alone(input, order))
    } else if let Some(group) = shared(&orders, |order| order.group) {
        let group = clipped(&input.groups.get(group as usize));
        format!("{names} are {all} in group {group}, of which only one can be accepted.")
    } else if let Some(moment) = common_moment(input, &orders) {
        format!("{names} {}.", crowded(input, &orders, all, moment))
    } else {
        format!(
            "{names} cannot {all} keep units that suit them from start to end, however they are arranged."
        )
    }
}

fn alone(input: &Calendar, order: &Order) -> String {
    let opens = input.book.opens().filter(|_| order.standing != Standing::Blocked);
    if let Some(opens) = opens.filter(|&opens| order.latest - order.duration < opens) {
        return format!("it would start before the opening, at {}", input.context.time.brief(opens));
    }
    let kind = order.kind.map(|kind| clipped(&input.kinds.get(kind as usize)));
    match (kind, order.unit) {
        (Some(kind), Some(unit)) if order.quantity == 1 => {
            format!(
                "it must run on unit {}, which does not take type {kind}",
                clipped(&input.units.name(unit))
            )
        }
        (Some(kind), _) if order.quantity == 1 => format!("no unit takes type {kind}"),
        (Some(kind), _) if order.quantity <= input.fleet.size() => {
            format!(
                "it needs {} units of type {kind}, and the fleet cannot give it so many",
                number(order.quantity)
            )
        }
        _ => format!(
            "it needs {}, and the fleet has {}",
            count(order.quantity, "unit"),
            number(input.fleet.size())
        ),
    }
}

/// The value that all of `orders` have, if they have the same.
fn shared(orders: &[Order], of: fn(&Order) -> Option<u32>) -> Option<u32> {
    orders.first().and_then(of).filter(|&value| orders.iter().all(|order| of(order) == Some(value)))
}

/// A time at which every one of `orders` holds its units, wherever in its window it runs.
fn common_moment(input: &Calendar, orders: &[Order]) -> Option<i64> {
    let rest = |order: &Order| if order.standing == Standing::Blocked { 0 } else { input.book.turnaround() };
    let moment = orders.iter().map(|order| order.latest - order.duration).max()?;
    orders.iter().all(|order| moment < order.earliest + order.duration + rest(order)).then_some(moment)
}

fn crowded(input: &Calendar, orders: &[Order], all: &str, moment: i64) -> String {
    let time = &input.context.time;
    let mut when = time.at(moment);
    if orders.iter().any(|order| order.earliest + order.duration <= moment) {
        when += &format!(", counting the turnaround of {}", time.span(input.book.turnaround()));
    }
    let needed: u64 = orders.iter().map(|order| u64::from(order.quantity)).sum();
    match shared(orders, |order| order.unit) {
        Some(unit) => format!("{all} need unit {} {when}", clipped(&input.units.name(unit))),
        None if needed > input.fleet.size().into() => {
            format!("need {} {when}, and the fleet has {}", count(needed, "unit"), number(input.fleet.size()))
        }
        None => format!("need {} {when}, and too few of the fleet suit them", count(needed, "unit")),
    }
}

fn in_plant(input: &Production, positions: &[usize]) -> String {
    let names = id_list(&input.context, positions);
    match find_upgrades(&input.book, &input.plant, positions) {
        Ok(Err(Violation::Shortfall { orders, missing, .. })) => {
            let when = input.context.time.at(orders.iter().map(|&order| input.due[order]).max().unwrap_or(0));
            format!(
                "The plant cannot fill {names}: however it upgrades, it is {} short {when}.",
                number(missing)
            )
        }
        _ => format!("{names} is due before the plant opens."),
    }
}

/// The commitments of the conflict, each with its row and what it asks for.
pub(super) fn table(solved: &Solved, summary: &mut Summary) {
    let Some(conflict) = solved.conflict() else { return };
    let context = solved.context();
    let rows = conflict.orders.iter().take(ROWS_SHOWN).map(|&position| {
        let mut row = vec![
            context.row(position).to_string().into(),
            Tone::Strong.of(clipped(&context.ids.get(position))),
        ];
        row.extend(terms(solved, position).map(Span::from));
        row
    });
    let last =
        if matches!(solved.planned, Planned::Calendar(..)) { ["when", "needs"] } else { ["due", "quantity"] };
    summary.gap();
    summary.table(
        &[("row", Align::Right), ("id", Align::Left), (last[0], Align::Left), (last[1], Align::Left)],
        rows.collect(),
    );
    summary.more(conflict.orders.len().saturating_sub(ROWS_SHOWN), "--json lists them all");
}

fn terms(solved: &Solved, position: usize) -> [String; 2] {
    let time = &solved.context().time;
    let input = match &solved.planned {
        Planned::Calendar(input, _) => input,
        Planned::Production(input, _) => {
            return [time.brief(input.due[position]), number(input.book.order(position).quantity)];
        }
    };
    let order = input.book.order(position);
    let needs = [
        (order.standing == Standing::Blocked).then(|| "downtime".to_owned()),
        (order.quantity > 1).then(|| count(order.quantity, "unit")),
        order.kind.map(|kind| format!("type {}", clipped(&input.kinds.get(kind as usize)))),
        order.unit.map(|unit| format!("unit {}", clipped(&input.units.name(unit)))),
        order.group.map(|group| format!("group {}", clipped(&input.groups.get(group as usize)))),
    ];
    let mut when = time.stretch(order.earliest, order.latest);
    if order.is_flexible() {
        when = format!("{} within {when}", time.span(order.duration));
    }
    [when, needs.into_iter().flatten().collect::<Vec<_>>().join(", ")]
}
