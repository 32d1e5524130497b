//! A plan with its fleet or its plant, for the view.

use serde::Serialize;
use takeon::{calendar, production};

use super::clock::Clock;
use super::columns::{BreakEven, Whole};
use super::orders::Orders;
use crate::Error;
use crate::answer::{Planned, Solved};
use crate::read::{Calendar, Production};
use crate::summary::conflict;
use crate::threads::Threads;

/// With more units than this that never work, only the others get a row.
const IDLE_ROWS: usize = 50;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Plan {
    status: &'static str,
    total: Option<Whole>,
    bound: Option<Whole>,
    first_come: Option<Whole>,
    conflict: Vec<usize>,
    conflict_words: Option<[String; 2]>,
    clock: Clock,
    orders: Orders,
    fleet: Option<Fleet>,
    plant: Option<Plant>,
    quotes: Vec<Quote>,
}

impl Plan {
    pub fn of(solved: &Solved, threads: Threads) -> Result<Self, Error> {
        let (mut orders, time) = (Orders::of(solved)?, &solved.context().time);
        let (clock, fleet, plant) = match &solved.planned {
            Planned::Calendar(input, outcome) => {
                let ends = (0..solved.len()).map(|position| input.book.order(position));
                let clock = Clock::new(time, ends.flat_map(|order| [order.earliest, order.latest]));
                let shown = shown_units(input.fleet.size(), outcome.plan());
                orders.place(input, outcome.plan(), &shown, &clock);
                (clock, Some(Fleet::of(input, &shown)), None)
            }
            Planned::Production(input, outcome) => {
                let clock = Clock::new(time, input.due.iter().copied().chain([input.periods.opens]));
                orders.schedule(input, &clock);
                let plant = Plant::of(input, outcome.plan(), &clock);
                (clock, None, Some(plant))
            }
        };
        Ok(Self {
            status: solved.status().as_str(),
            total: solved.totals().map(|(total, _)| Whole(total)),
            bound: solved.totals().map(|(_, bound)| Whole(bound)),
            first_come: solved.first_come(threads).map(Whole),
            conflict: solved.conflict().map(|conflict| conflict.orders.clone()).unwrap_or_default(),
            conflict_words: conflict::describe(solved).map(|words| [words.cause, words.remedy]),
            quotes: Quote::all(solved),
            clock,
            orders,
            fleet,
            plant,
        })
    }
}

/// The units that get a row, ascending.
fn shown_units(size: u32, plan: Option<&calendar::Plan>) -> Vec<u32> {
    let placements = plan.into_iter().flat_map(|plan| plan.schedule().placements());
    let mut working: Vec<u32> = placements.flat_map(|placement| placement.units).copied().collect();
    working.sort_unstable();
    working.dedup();
    if size as usize - working.len() > IDLE_ROWS { working } else { (0..size).collect() }
}

#[derive(Serialize)]
struct Fleet {
    size: u32,
    names: Vec<String>,
    types: Vec<String>,
    turnaround: Whole,
}

impl Fleet {
    fn of(input: &Calendar, shown: &[u32]) -> Self {
        let kind =
            |&unit: &u32| input.units.kind(unit).map(|kind| input.kinds.get(kind as usize).to_string());
        let is_typed = shown.iter().any(|&unit| input.units.kind(unit).is_some());
        Self {
            size: input.fleet.size(),
            names: shown.iter().map(|&unit| input.units.name(unit).to_string()).collect(),
            types: shown.iter().filter(|_| is_typed).map(kind).map(Option::unwrap_or_default).collect(),
            turnaround: Whole(input.book.turnaround()),
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Plant {
    rate: Whole,
    stock: Whole,
    upgrade_gain: Whole,
    upgrade_cost: Whole,
    opens: Whole,
    period: Whole,
    upgrades: Vec<(Whole, Whole)>,
    deliveries: Vec<Delivery>,
}

#[derive(Serialize)]
struct Delivery {
    order: usize,
    period: Whole,
    stock: Whole<i128>,
}

impl Plant {
    fn of(
        Production { plant, periods, .. }: &Production,
        plan: Option<&production::Plan>,
        clock: &Clock,
    ) -> Self {
        let (upgrades, deliveries) =
            plan.map(|plan| (plan.upgrades(), plan.deliveries())).unwrap_or_default();
        let delivery = |&production::Delivery { order, period, stock, .. }| Delivery {
            order,
            period: Whole(period),
            stock: Whole(stock),
        };
        Self {
            rate: Whole(plant.rate),
            stock: Whole(plant.stock),
            upgrade_gain: Whole(plant.upgrade_gain),
            upgrade_cost: Whole(plant.upgrade_cost),
            opens: clock.at(periods.opens),
            period: Whole(periods.length),
            upgrades: upgrades.iter().map(|run| (Whole(run.start), Whole(run.end))).collect(),
            deliveries: deliveries.iter().map(delivery).collect(),
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Quote {
    id: String,
    price: Option<Whole>,
    break_even: BreakEven,
    displaces: Vec<usize>,
    blockers: Vec<usize>,
}

impl Quote {
    fn all(solved: &Solved) -> Vec<Self> {
        let (Some(quotes), Some(ids)) = (&solved.quotes, solved.quote_ids()) else { return Vec::new() };
        let quotes = quotes.iter().enumerate().map(|(index, quote)| Self {
            id: ids.get(index).to_string(),
            price: solved.quote_price(index).map(Whole),
            break_even: quote.break_even.into(),
            displaces: quote.swap.displaces.clone(),
            blockers: quote.blockers.clone(),
        });
        quotes.collect()
    }
}
