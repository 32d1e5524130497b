//! A capacity curve as a table with bars.

use super::layout::{Align, Fact, Span, Summary, Tone, bar};
use super::words::{count, number};
use crate::answer::{Ending, Sizes};
use crate::{Money, Size, Status};

/// A longer curve is shown in even steps.
const ROWS_SHOWN: u32 = 40;
const BAR_WIDTH: usize = 24;

pub(super) fn headline(sizes: &Sizes, ending: Ending) -> String {
    let money = |money: Money| sizes.input.context.money.with_currency(money.digits());
    let up_to = count(sizes.curve.up_to(), "unit");
    let best = sizes.best_units.map(|units| sizes.size(units));
    let Some((units, total, net)) =
        best.and_then(|best| Some((count(best.units, "unit"), best.total?, best.net)))
    else {
        return match sizes.status() {
            Status::Infeasible => format!("No fleet of up to {up_to} keeps every commitment."),
            _ => format!("No plan was found for up to {up_to}{}.", ending.clause()),
        };
    };
    let best = if sizes.status() == Status::Optimal {
        "Best size".to_owned()
    } else {
        format!("Best size found{}", ending.clause())
    };
    match net {
        Some(net) => format!("{best}: {units}, for a total of {} and a net of {}.", money(total), money(net)),
        None => format!("{best}: {units}, for a total of {}.", money(total)),
    }
}

pub(super) fn facts(sizes: &Sizes) -> Vec<Fact> {
    let cost = match sizes.input.unit_cost {
        Some(cost) => format!("{} for each unit", sizes.input.context.money.grouped(cost)),
        None => "none given: --unit-cost finds the size that pays best".to_owned(),
    };
    let too_few = sizes.all().take_while(|size| size.status == Status::Infeasible).count();
    let facts = [
        sizes.best_units.map(|_| ("Cost", cost)),
        (too_few > 0)
            .then(|| ("Too few", format!("the commitments need more than {}", count(too_few, "unit")))),
        (sizes.best_units == Some(sizes.curve.up_to())).then(|| {
            ("Beyond", "the best size is the largest tried: a larger --up-to may do better".to_owned())
        }),
    ];
    facts.into_iter().flatten().collect()
}

pub(super) fn table(sizes: &Sizes, summary: &mut Summary) {
    let up_to = sizes.curve.up_to();
    let highest = sizes.all().filter_map(|size| size.total).map(Money::digits).max().unwrap_or(0);
    // Past the size that earns the most, every row would say the same.
    let full = sizes.all().find(|size| size.total.map(Money::digits) == Some(highest));
    let last =
        full.filter(|_| sizes.status() == Status::Optimal).map_or(up_to, |size| up_to.min(size.units + 1));
    let step = round_up(last.div_ceil(ROWS_SHOWN));
    let is_near_best = |units: u32| sizes.best_units.is_some_and(|best| best.abs_diff(units) <= 1);
    let shown = (1..=up_to).filter(|&units| {
        units == 1 || units == last || is_near_best(units) || (units < last && units.is_multiple_of(step))
    });
    let rows: Vec<_> = shown.map(|units| row(sizes, &sizes.size(units), highest)).collect();
    let hidden = up_to as usize - rows.len();
    let right = |name| (name, Align::Right);
    summary.gap();
    summary.table(
        &[
            right("units"),
            right("total"),
            right("last unit adds"),
            right("net"),
            ("", Align::Left),
            ("", Align::Left),
        ],
        rows,
    );
    if step == 1 && hidden > 0 {
        summary.item(Tone::Faint.of("Further units add nothing."));
    } else if hidden > 0 {
        summary.item(Tone::Faint.of(format!("In steps of {step}: --json and -o FILE have every size.")));
    }
}

/// The first of 1, 2, 5, 10, 20, 50 and so on that is at least `step`.
fn round_up(step: u32) -> u32 {
    let power = 10_u32.pow(step.max(1).ilog10());
    [1, 2, 5].map(|factor| factor * power).into_iter().find(|&round| round >= step).unwrap_or(10 * power)
}

fn row(sizes: &Sizes, size: &Size, highest: i64) -> Vec<Span> {
    let money =
        |money: Option<Money>| Span::from(money.map(|money| format!("{money:#}")).unwrap_or_default());
    let is_best = sizes.best_units == Some(size.units);
    let picture = match (size.status, size.total) {
        (_, Some(total)) => bar(total.digits() as f64 / highest.max(1) as f64, BAR_WIDTH),
        (Status::Infeasible, _) => Tone::Bad.of("too few for the commitments"),
        _ => Tone::Doubt.of("no plan found in time"),
    };
    let remark = match size.bound.filter(|_| size.status == Status::Feasible) {
        Some(bound) => {
            Tone::Doubt.of(format!("{}not proven: at most {bound:#}", if is_best { "best, " } else { "" }))
        }
        None => Tone::Good.of(if is_best { "best" } else { "" }),
    };
    vec![number(size.units).into(), money(size.total), money(size.gain), money(size.net), picture, remark]
}
