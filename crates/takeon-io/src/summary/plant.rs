//! A plant's upgrades, and its timeline.

use takeon::production::Plan;

use super::layout::{Align, Fact, Span, Summary, Tone};
use super::schedule::name_declined;
use super::words::{clipped, count, number};
use crate::answer::{Step, Work, steps};
use crate::read::Production;
use crate::time::TimeKind;

/// The most steps that are shown.
const STEPS_SHOWN: usize = 40;

pub(super) fn upgrades(input: &Production, plan: &Plan) -> Fact {
    let (plant, upgrades) = (&input.plant, plan.upgrade_count());
    if upgrades == 0 {
        return ("Upgrades", format!("none: the rate stays at {}", number(plant.rate)));
    }
    let rates =
        format!("raising the rate from {} to {}", number(plant.rate), number(plant.rate_after(upgrades)));
    let cost = match upgrades * plant.upgrade_cost {
        0 => String::new(),
        cost => format!(", at a cost of {}", input.context.money.grouped(cost)),
    };
    ("Upgrades", format!("{}, {rates}{cost}", number(upgrades)))
}

pub(super) fn timeline(input: &Production, plan: &Plan, summary: &mut Summary) {
    let mut steps = steps(input, plan);
    let rows: Vec<_> = steps.by_ref().take(STEPS_SHOWN).map(|step| row(input, step)).collect();
    if rows.is_empty() {
        return;
    }
    let when = if input.context.time.kind == TimeKind::Numbers {
        ("period", Align::Right)
    } else {
        ("from", Align::Left)
    };
    let columns = [
        when,
        ("step", Align::Left),
        ("price", Align::Right),
        ("rate", Align::Right),
        ("stock", Align::Right),
    ];
    summary.gap();
    summary.table(&columns, rows);
    match steps.count() {
        0 if input.book.len() <= STEPS_SHOWN => {
            let declined: Vec<usize> =
                (0..input.book.len()).filter(|&order| !plan.is_accepted(order)).collect();
            name_declined(&input.context, &declined, summary);
        }
        0 => {}
        more => summary.item(
            Tone::Faint.of(format!("... and {}: save them with -o FILE.xlsx", count(more, "more step"))),
        ),
    }
}

fn row(input: &Production, Step { at, work, rate, stock }: Step) -> Vec<Span> {
    let context = &input.context;
    let (step, price) = match work {
        Work::Upgrade { periods } => {
            (Tone::Bar.of(format!("upgrade for {}", count(periods, "period"))), None)
        }
        Work::Produce { periods } => (format!("produce for {}", count(periods, "period")).into(), None),
        Work::Deliver { order } => {
            let (id, order) = (clipped(&context.ids.get(order)), input.book.order(order));
            let step = Tone::Strong.of(format!("deliver {} for order {id}", number(order.quantity)));
            (step, Some(context.money.grouped(order.price)))
        }
    };
    vec![
        context.time.brief(at).into(),
        step,
        price.unwrap_or_default().into(),
        number(rate).into(),
        number(stock).into(),
    ]
}
