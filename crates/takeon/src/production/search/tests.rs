//! Small books are closed by their first sweeps. These tests starve the search, or call its parts, so
//! that splits, cuts and coarse tables also meet books whose every subset can be tried.

use fastrand::Rng;

use super::prices::Prices;
use super::problem::Split;
use super::{Effort, Problem, Search, sweep};
use crate::Standing;
use crate::limits::Budget;
use crate::production::{Book, Order, Plant};

fn problem(seed: u64) -> Option<Problem> {
    let mut random = Rng::with_seed(seed);
    let (horizon, spread) = ([12, 60, 5_000][random.usize(..3)], [0, 2, 30][random.usize(..3)]);
    let mut plant = Plant::new()
        .with_rate(random.i64(0..=horizon / 4))
        .with_stock(random.i64(-horizon..=horizon).max(0))
        .with_upgrade_gain(random.i64(0..=4))
        .with_upgrade_cost(random.i64(-4 * horizon..=8 * horizon).max(0));
    plant.max_rate = random.bool().then(|| plant.rate + random.i64(0..=horizon));
    let order = |_| {
        let due = random.i64(1..=6) * horizon / 6 - random.i64(0..=horizon / 12);
        let quantity = random.i64(1..=due * horizon / 3);
        let standing = if random.u8(..25) == 0 { Standing::Committed } else { Standing::Open };
        Order::new(due, quantity, quantity * random.i64(5..=5 + spread)).with_standing(standing)
    };
    Problem::new(&(0..10).map(order).collect::<Book>(), &plant).unwrap()
}

/// The best total among the subsets whose fewest upgrades are in the problem's range.
fn best_subset(problem: &Problem) -> Option<i64> {
    let total = |subset: u32| {
        let taken: Vec<bool> = problem
            .items
            .iter()
            .enumerate()
            .map(|(bit, item)| item.required || subset >> bit & 1 == 1)
            .collect();
        let upgrades = problem.schedule(&taken)?.count();
        problem
            .choice(&taken)
            .filter(|_| (problem.fewest_upgrades..=problem.most_upgrades).contains(&upgrades))
    };
    (0..1 << problem.items.len()).filter_map(total).map(|choice| choice.total).max()
}

#[test]
fn a_search_with_room_for_few_labels_splits_its_way_to_the_best() {
    for (seed, problem) in (0..600).filter_map(|seed| Some((seed, problem(seed)?))) {
        let found = Search::new(&problem, &[], 1 + seed as usize % 2, &Budget::default()).run(Effort::Proof);
        assert_eq!(
            (Some(found.best.total), found.bound),
            (best_subset(&problem), found.best.total),
            "seed {seed}"
        );
    }
}

#[test]
fn a_sweep_of_any_width_finds_the_best_or_leaves_it_under_the_ceiling() {
    let budget = Budget::default();
    for (seed, whole) in (0..600).filter_map(|seed| Some((seed, problem(seed)?))) {
        let count = Rng::with_seed(seed).i64(whole.fewest_upgrades..=whole.most_upgrades);
        for problem in whole.split(Split::Upgrades(count)) {
            let Some(best) = best_subset(&problem) else { continue };
            let prices = Prices::find(&problem, best, &budget);
            assert!(prices.bound() >= best, "seed {seed}");
            for (width, target) in [(1, best), (3, best - best.abs() / 8), (4096, best)] {
                let swept = sweep::sweep(&problem, &prices, target, width, &budget).unwrap();
                let found = swept.best.is_some_and(|choice| choice.total >= best);
                assert!(found || (width < 4096 && swept.ceiling >= best), "seed {seed}, width {width}");
            }
        }
    }
}
