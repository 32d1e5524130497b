//! How full a fleet is, and a small book's schedule.

use takeon::Standing;
use takeon::calendar::{Decision, Placement, Plan};

use super::layout::{Align, Fact, Span, Summary, Tone};
use super::words::{clipped, count, list, number};
use crate::read::Calendar;
use crate::time::TimeKind;

/// The most rows of a schedule that is shown.
const SMALL: usize = 40;
const NAMES_SHOWN: usize = 12;

/// The share of the units' time that orders use, from the first start to the last end. Downtime is
/// left out of both sides.
pub(super) fn fullness(input: &Calendar, plan: &Plan) -> Fact {
    let (mut first, mut last, mut busy, mut downtime) = (i64::MAX, i64::MIN, 0.0, Vec::new());
    // In the book's own order, since a large schedule's would miss the cache at every step.
    for position in (0..input.book.len()).filter(|&position| plan.is_accepted(position)) {
        let order = input.book.order(position);
        let start = match order.is_flexible().then(|| plan.decision(position)) {
            Some(Decision::Accepted(placement)) => placement.start,
            _ => order.earliest,
        };
        let (end, units) = (start + order.duration, f64::from(order.quantity));
        if order.standing == Standing::Blocked {
            downtime.push((start, end, units));
        } else {
            (first, last, busy) = (first.min(start), last.max(end), busy + order.duration as f64 * units);
        }
    }
    let units = count(input.fleet.size(), "unit");
    if first > last {
        return ("In use", format!("none of {units}"));
    }
    let down: f64 = downtime
        .iter()
        .map(|&(start, end, units)| (end.min(last) - start.max(first)).max(0) as f64 * units)
        .sum();
    let share = 100.0 * busy / ((last - first) as f64 * f64::from(input.fleet.size()) - down);
    let time = &input.context.time;
    (
        "In use",
        format!("{share:.1}% of {units}, from {} to {}", time.brief(first), time.brief(time.shown_end(last))),
    )
}

pub(super) fn table(input: &Calendar, plan: &Plan, summary: &mut Summary) {
    match plan.schedule().placements().len() {
        0 => {}
        1..=SMALL => {
            let mut placements: Vec<Placement> = plan.schedule().placements().collect();
            placements.sort_by_key(|placement| (placement.units.iter().min(), placement.start));
            let times = if input.context.time.kind == TimeKind::Numbers { Align::Right } else { Align::Left };
            let columns = [
                ("unit", Align::Left),
                ("id", Align::Left),
                ("start", times),
                ("end", times),
                ("price", Align::Right),
                ("", Align::Left),
            ];
            summary.gap();
            summary.table(&columns, placements.iter().map(|placement| row(input, placement)).collect());
            declined(input, plan, summary);
        }
        rows => {
            summary.gap();
            summary.line([Tone::Faint.of(format!(
                "The schedule has {} rows, too many to show here. -o FILE writes them all.",
                number(rows)
            ))]);
        }
    }
}

fn row(input: &Calendar, placement: &Placement) -> Vec<Span> {
    let (context, order) = (&input.context, input.book.order(placement.order));
    let units = list(placement.units.iter().map(|&unit| clipped(&input.units.name(unit))), 4);
    let (price, remark) = match order.standing {
        Standing::Blocked => (String::new(), "downtime"),
        Standing::Committed => (context.money.grouped(order.price), "committed"),
        _ => (context.money.grouped(order.price), ""),
    };
    vec![
        if input.fleet.size() > 1 { units.into() } else { "".into() },
        Tone::Strong.of(clipped(&context.ids.get(placement.order))),
        context.time.brief(placement.start).into(),
        context.time.brief(context.time.shown_end(placement.start + order.duration)).into(),
        price.into(),
        Tone::Faint.of(remark),
    ]
}

fn declined(input: &Calendar, plan: &Plan, summary: &mut Summary) {
    if input.book.len() <= 2 * SMALL {
        let is_declined = |&order: &usize| matches!(plan.decision(order), Decision::Declined(_));
        let orders: Vec<usize> = (0..input.book.len()).filter(is_declined).collect();
        name_declined(&input.context, &orders, summary);
    }
}

/// Names the declined orders of a small book, after its table.
pub(super) fn name_declined(context: &crate::read::Context, orders: &[usize], summary: &mut Summary) {
    if !orders.is_empty() {
        let names = list(orders.iter().map(|&order| clipped(&context.ids.get(order))), NAMES_SHOWN);
        summary.gap();
        summary.item(format!("Decline {names}."));
    }
}
