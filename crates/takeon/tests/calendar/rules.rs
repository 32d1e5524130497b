//! Quantities, mixed fleets, pins, downtime, windows and groups, in every combination.

use fastrand::Rng;
use takeon::calendar::{Order, first_come};
use takeon::{Limits, MAX_MONEY, Standing};

use crate::oracle::{Case, Unit};
use crate::properties::{assert_curve, assert_explained, assert_quoted, assert_solved, outcome};

/// How often, in percent, the orders of one book use each rule.
pub struct Mix {
    pub horizon: i64,
    pub top_price: i64,
    pub units: u32,
    pub windows: u8,
    pub quantities: u8,
    pub kinds: u8,
    pub pins: u8,
    pub groups: u8,
    pub standings: u8,
}

impl Mix {
    fn random(rng: &mut Rng) -> Self {
        let [windows, quantities, kinds, pins, groups, standings] =
            [(); 6].map(|()| [0, 0, 25, 60][rng.usize(..4)]);
        let top_price = [3, 20, 1000, MAX_MONEY / 32][rng.usize(..4)];
        let units = [1, 1, 2, 2, 3, 3, 4][rng.usize(..7)];
        Self {
            horizon: rng.i64(1..=14),
            top_price,
            units,
            windows,
            quantities,
            kinds,
            pins,
            groups,
            standings,
        }
    }

    pub fn order(&self, rng: &mut Rng) -> Order {
        let (start, duration) = (rng.i64(0..self.horizon), rng.i64(1..=5));
        let slack = if rng.u8(..100) < self.windows { rng.i64(1..=4) } else { 0 };
        let price = rng.i64(-self.top_price / 8..=self.top_price);
        let mut order = Order::flexible(start, start + duration + slack, duration, price);
        order.quantity = if rng.u8(..100) < self.quantities { rng.u32(2..=3) } else { 1 };
        order.kind = (rng.u8(..100) < self.kinds).then(|| rng.u32(..3));
        order.unit = (rng.u8(..100) < self.pins).then(|| rng.u32(..self.units));
        order.group = (rng.u8(..100) < self.groups).then(|| rng.u32(..3));
        if rng.u8(..100) < self.standings {
            order.standing = [Standing::Committed, Standing::Blocked, Standing::Excluded][rng.usize(..5) / 2];
            order.price *= i64::from(order.standing != Standing::Blocked);
        }
        order
    }

    pub fn case(&self, rng: &mut Rng, orders: usize) -> Case {
        let unit = |_| Unit {
            kind: (rng.u8(..6) > 0).then(|| rng.u32(..3)),
            serves: (0..3).filter(|_| rng.bool()).collect(),
        };
        Case {
            units: (0..self.units).map(unit).collect(),
            orders: (0..orders).map(|_| self.order(rng)).collect(),
            identical: rng.u8(..5) == 0,
            turnaround: rng.i64(-3..=2).max(0),
            opens: (rng.u8(..6) == 0).then(|| rng.i64(0..4)),
        }
    }
}

fn random_case(rng: &mut Rng, most_orders: usize) -> (Mix, Case) {
    let (mix, orders) = (Mix::random(rng), rng.usize(1..=most_orders));
    let case = mix.case(rng, orders);
    (mix, case)
}

#[test]
fn plans_reasons_and_conflicts_agree_with_exhaustive_search() {
    let mut rng = Rng::with_seed(11);
    let planned = (0..6000).filter_map(|_| assert_solved(&random_case(&mut rng, 8).1)).count();
    assert!((3000..5800).contains(&planned), "both plans and conflicts must come up: {planned}");
}

#[test]
fn break_even_prices_and_quotes_meet_their_definition() {
    let mut rng = Rng::with_seed(12);
    for _ in 0..1200 {
        let (mix, case) = random_case(&mut rng, 7);
        if let Some(plan) = assert_solved(&case) {
            assert_explained(&case, &plan);
            assert_quoted(&case, &plan, &[(); 3].map(|()| mix.order(&mut rng)));
        }
    }
}

#[test]
fn the_curve_has_the_best_total_of_each_size() {
    let mut rng = Rng::with_seed(13);
    for _ in 0..600 {
        let case = Mix { units: 1, ..Mix::random(&mut rng) }.case(&mut rng, 6);
        assert_curve(&case, rng.u32(1..=4), rng.i64(-1..20));
    }
}

#[test]
fn first_come_takes_each_party_that_still_fits() {
    let mut rng = Rng::with_seed(14);
    for _ in 0..600 {
        let case = Mix { windows: 0, kinds: 0, pins: 0, ..Mix::random(&mut rng) }.case(&mut rng, 7);
        let mut taken: Vec<bool> = case.orders.iter().map(|order| order.standing.is_binding()).collect();
        for (position, order) in case.orders.iter().enumerate() {
            if order.standing == Standing::Open && order.price > 0 {
                taken[position] = case.exactly(|other| taken[other] || other == position).best().is_some();
            }
        }
        let expected = case.exactly(|order| taken[order]).best();
        assert_eq!(first_come(&case.book(), &case.fleet(), &Limits::new()), Ok(expected), "{case:?}");
    }
}

#[test]
fn first_come_never_beats_the_plan() {
    let mut rng = Rng::with_seed(15);
    for _ in 0..600 {
        let case = random_case(&mut rng, 12).1;
        let unplanned = first_come(&case.book(), &case.fleet(), &Limits::new()).expect("the book is valid");
        let best = outcome(&case).plan().map(|plan| plan.total());
        assert!(unplanned <= best && unplanned.is_some() == best.is_some(), "{case:?}");
    }
}
