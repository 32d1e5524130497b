//! Exhaustive search over every start and every set of units. Times must lie in `0..128`.

use takeon::Standing;
use takeon::calendar::{Book, Fleet, Order};

#[derive(Clone, Debug, Default)]
pub struct Unit {
    pub kind: Option<u32>,
    pub serves: Vec<u32>,
}

#[derive(Clone, Debug, Default)]
pub struct Case {
    pub orders: Vec<Order>,
    pub units: Vec<Unit>,
    /// Whether the fleet is `Fleet::identical`, which ignores kinds.
    pub identical: bool,
    pub turnaround: i64,
    pub opens: Option<i64>,
}

/// One way to run an order: a bit for each tick, and a bit for each unit.
type Way = (u128, u32);

impl Case {
    pub fn book(&self) -> Book {
        let book = Book::from_iter(self.orders.iter().copied()).with_turnaround(self.turnaround);
        self.opens.into_iter().fold(book, Book::with_opens)
    }

    pub fn fleet(&self) -> Fleet {
        if self.identical {
            return Fleet::identical(self.units.len() as u32);
        }
        self.units.iter().fold(Fleet::new(), |fleet, unit| fleet.with_units(1, unit.kind, &unit.serves))
    }

    /// The same case with each order changed.
    pub fn map(&self, change: impl Fn(usize, Order) -> Order) -> Self {
        let orders =
            self.orders.iter().enumerate().map(|(position, &order)| change(position, order)).collect();
        Self { orders, ..self.clone() }
    }

    /// The same case with one order changed.
    pub fn with(&self, position: usize, change: impl Fn(Order) -> Order) -> Self {
        self.map(|other, order| if other == position { change(order) } else { order })
    }

    /// The case in which the orders that `keep` picks must all run, and no others may.
    pub fn exactly(&self, keep: impl Fn(usize) -> bool) -> Self {
        self.map(|position, order| match keep(position) {
            true if order.standing == Standing::Blocked => order,
            true => order.with_standing(Standing::Committed),
            false => order.with_standing(Standing::Excluded),
        })
    }

    /// The best total, or `None` if the commitments cannot hold.
    pub fn best(&self) -> Option<i64> {
        let mut live: Vec<(Order, Vec<Way>)> = (self.orders.iter())
            .filter(|order| order.standing != Standing::Excluded)
            .map(|order| (*order, self.ways(order)))
            .collect();
        live.sort_by_key(|(order, _)| !order.standing.is_binding());
        let mut best = None;
        explore(&live, &mut vec![0; self.units.len()], &mut Vec::new(), 0, &mut best);
        best
    }

    fn ways(&self, order: &Order) -> Vec<Way> {
        let downtime = order.standing == Standing::Blocked;
        let suits = |unit: &Unit| match order.kind {
            Some(kind) if !self.identical => {
                unit.kind == Some(kind) || (!downtime && unit.serves.contains(&kind))
            }
            _ => true,
        };
        let allowed = |units: &u32| {
            units.count_ones() == order.quantity
                && order.unit.is_none_or(|pin| units >> pin & 1 == 1)
                && self.units.iter().enumerate().all(|(index, unit)| units >> index & 1 == 0 || suits(unit))
        };
        let length = order.duration + if downtime { 0 } else { self.turnaround };
        (order.earliest..=order.latest - order.duration)
            .filter(|&start| downtime || self.opens.is_none_or(|opens| start >= opens))
            .flat_map(|start| {
                (0..1 << self.units.len()).filter(allowed).map(move |u| (((1 << length) - 1) << start, u))
            })
            .collect()
    }
}

fn explore(
    rest: &[(Order, Vec<Way>)],
    busy: &mut [u128],
    groups: &mut Vec<u32>,
    total: i64,
    best: &mut Option<i64>,
) {
    let hope: i64 = rest.iter().map(|(order, _)| order.price.max(0)).sum();
    if Some(total + hope) <= *best {
        return;
    }
    let Some(((order, ways), rest)) = rest.split_first() else {
        *best = Some(total);
        return;
    };
    if order.group.is_none_or(|group| !groups.contains(&group)) {
        let served = groups.len();
        groups.extend(order.group);
        for &(ticks, units) in ways {
            let chosen = (0..busy.len()).filter(|unit| units >> unit & 1 == 1);
            if chosen.clone().all(|unit| busy[unit] & ticks == 0) {
                chosen.clone().for_each(|unit| busy[unit] ^= ticks);
                explore(rest, busy, groups, total + order.price, best);
                chosen.for_each(|unit| busy[unit] ^= ticks);
            }
        }
        groups.truncate(served);
    }
    if !order.standing.is_binding() {
        explore(rest, busy, groups, total, best);
    }
}
