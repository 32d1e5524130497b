//! Break-even prices and quotes for easy books, read off their structure with no second solve.

mod one_unit;
mod ranks;
mod residual;

use super::packing::Spans;
use super::packing::reserved::FullStretches;
use super::plain::{Plain, starts_too_soon};
use super::{Order, Plan};
use crate::limits::Budget;
use crate::{BreakEven, Error, Explanation, Quote, Standing, Swap};
use one_unit::OneUnit;
use residual::{Question, Residual};

/// Whether an order has a price to be found.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Prospect {
    NotOpen,
    Hopeless,
    Priced,
}

fn prospects(plain: &Plain, units: u32) -> Vec<Prospect> {
    let (full, spans) = (FullStretches::new(&plain.reserved, units.into()), plain.spans());
    let prospect = |order: usize| match plain.book.standing.get(order) {
        Standing::Open if spans.takes_part(order) && full.meets(spans.occupied(order)).is_none() => {
            Prospect::Priced
        }
        Standing::Open => Prospect::Hopeless,
        _ => Prospect::NotOpen,
    };
    (0..spans.len()).map(prospect).collect()
}

/// All that is known of any order's price when the plan itself is not proven.
fn unproven(plain: &Plain, plan: &Plan) -> BreakEven {
    BreakEven::Between(0, Some(plan.bound() - plain.committed_total()))
}

fn explanation(
    prospects: Vec<Prospect>,
    price: impl Fn(usize) -> BreakEven + Send + Sync + 'static,
    swap: impl Fn(usize) -> Swap + Send + Sync + 'static,
) -> Explanation {
    let prospects = std::sync::Arc::new(prospects);
    let shared = prospects.clone();
    let value = move |order: usize| match prospects[order] {
        Prospect::NotOpen => None,
        Prospect::Hopeless => Some(BreakEven::Never),
        Prospect::Priced => Some(price(order)),
    };
    Explanation::new(
        value,
        move |order| if shared[order] == Prospect::Priced { swap(order) } else { Swap::default() },
    )
}

pub(super) fn explain(plain: &Plain, units: u32, plan: &Plan, budget: &Budget) -> Result<Explanation, Error> {
    let (prospects, spans) = (prospects(plain, units), plain.spans());
    if !plan.is_optimal() || units == 0 {
        let range = unproven(plain, plan);
        return Ok(explanation(prospects, move |_| range, |_| Swap::default()));
    }
    if units == 1 {
        let line = OneUnit::new(&spans, plan)?;
        let prices = line.break_even_prices(&spans);
        let swap = move |order| line.swap_for_order(order);
        return Ok(explanation(prospects, move |order| BreakEven::Price(prices[order]), swap));
    }
    let priced: Vec<usize> = (0..spans.len()).filter(|&order| prospects[order] == Prospect::Priced).collect();
    let unprofitable: Vec<_> =
        priced.iter().filter(|&&order| !spans.bids(order)).map(|&o| spans.occupied(o)).collect();
    let residual = Residual::new(&spans, &unprofitable, units, plan)?;
    let question =
        |&order: &usize| Question { span: spans.occupied(order), accepted: plan.is_accepted(order) };
    let (answers, places) = residual.answer(&priced.iter().map(question).collect::<Vec<_>>(), budget);
    let mut place_of = vec![0; spans.len()];
    for (order, place) in priced.into_iter().zip(places) {
        place_of[order] = place;
    }
    let found = std::sync::Arc::new((answers, place_of));
    let shared = found.clone();
    Ok(explanation(
        prospects,
        move |order| found.0[found.1[order] as usize].0,
        move |order| shared.0[shared.1[order] as usize].1.clone(),
    ))
}

pub(super) fn quote(
    plain: &Plain,
    units: u32,
    plan: &Plan,
    orders: &[Order],
    budget: &Budget,
) -> Result<Vec<Quote>, Error> {
    let full = FullStretches::new(&plain.reserved, units.into());
    let occupied = |order: &Order| (order.earliest, order.latest + plain.book.turnaround());
    let blockers = |order: &Order| {
        if starts_too_soon(plain.book, order) {
            return Some(Vec::new());
        }
        full.meets(occupied(order)).map(|moment| plain.holders(moment, units.into()))
    };
    let obstacles: Vec<Option<Vec<usize>>> = orders.iter().map(blockers).collect();
    let asked: Vec<(i64, i64)> = orders
        .iter()
        .zip(&obstacles)
        .filter(|(_, obstacle)| obstacle.is_none())
        .map(|(order, _)| occupied(order))
        .collect();
    let mut answers = match asked.is_empty() || !plan.is_optimal() {
        true => Vec::new(),
        false => price_newcomers(&plain.spans(), units, plan, &asked, budget)?,
    }
    .into_iter();
    let quote = |obstacle: Option<Vec<usize>>| match obstacle {
        Some(blockers) => Quote { break_even: BreakEven::Never, swap: Swap::default(), blockers },
        None => {
            let (break_even, swap) = answers.next().unwrap_or((unproven(plain, plan), Swap::default()));
            Quote { break_even, swap, blockers: Vec::new() }
        }
    };
    Ok(obstacles.into_iter().map(quote).collect())
}

fn price_newcomers(
    spans: &Spans,
    units: u32,
    plan: &Plan,
    asked: &[(i64, i64)],
    budget: &Budget,
) -> Result<Vec<(BreakEven, Swap)>, Error> {
    if units == 1 {
        let line = OneUnit::new(spans, plan)?;
        return Ok(asked
            .iter()
            .map(|&span| (BreakEven::Price(line.cost_of(span)), line.swap_for(span)))
            .collect());
    }
    let questions: Vec<Question> = asked.iter().map(|&span| Question { span, accepted: false }).collect();
    let (answers, places) = Residual::new(spans, asked, units, plan)?.answer(&questions, budget);
    Ok(places.into_iter().map(|place| answers[place as usize].clone()).collect())
}
