//! Improves a choice by the best exchange among a few dozen orders, with its upgrades held fixed.
//!
//! The earlier half of those orders gives a list of ways to leave stock, the later half a list of
//! needs for it, and one scan pairs them (Horowitz and Sahni's meeting in the middle). Two lists of
//! 2^h cover 4^h exchanges, which finds the exact fit that ends the search when prices are close to
//! proportional to quantities, and bounds cannot tell plans apart. Cost: O(orders + 2^h).

use super::prices::Prices;
use super::problem::{Choice, Problem};

/// A way to decide some of the orders.
#[derive(Clone, Copy)]
struct Way {
    /// For the earlier half, the goods that it takes. For the later, how far it overdraws the supply.
    goods: i128,
    revenue: i64,
    /// One bit for each order that it takes.
    taken: u64,
}

/// An order that may be exchanged.
struct Candidate {
    item: usize,
    /// The most that it and the candidates before it may take, for all deliveries up to the next one.
    room: i128,
}

/// The best choice that differs from `choice` in up to `2 * half` items, drawn at random by `seed`.
pub fn exchange(
    problem: &Problem,
    prices: &Prices,
    choice: &Choice,
    half: usize,
    seed: u64,
) -> Option<Choice> {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut taken = problem.taken(&choice.orders);
    let schedule = problem.schedule(&taken)?;
    let liked = (prices.upgrades.round() as i64).min(problem.most_upgrades);
    let upgrades = if random.bool() { schedule.count().max(liked) } else { schedule.count() };

    let mut candidates = draw(problem, prices, &taken, 2 * half, &mut random);
    candidates.iter().for_each(|candidate| taken[candidate.item] = false);
    let (mut demand, mut passed) = (0, 0);
    for (index, item) in problem.items.iter().enumerate() {
        passed += usize::from(candidates.get(passed).is_some_and(|next| next.item == index));
        demand += if taken[index] { i128::from(item.quantity) } else { 0 };
        if let Some(latest) =
            candidates[..passed].last_mut().filter(|latest| taken[index] || latest.item == index)
        {
            latest.room = latest.room.min(schedule.supply_with(upgrades, item.due) - demand);
        }
    }
    let bits = best_way(problem, &candidates)?;
    candidates.iter().enumerate().for_each(|(bit, candidate)| taken[candidate.item] = bits >> bit & 1 == 1);
    problem.choice(&taken)
}

/// Open items in order of time, with a leaning to those whose change of fate would cost least.
fn draw(
    problem: &Problem,
    prices: &Prices,
    taken: &[bool],
    count: usize,
    random: &mut fastrand::Rng,
) -> Vec<Candidate> {
    let mut keyed = Vec::new();
    for (index, item) in problem.items.iter().enumerate().filter(|(_, item)| !item.required) {
        let margin = prices.money(prices.margins[index]);
        let loss = if taken[index] { margin } else { -margin };
        keyed.push(((loss.abs() + 1.0 + 1e-6 * item.price as f64) * random.f64(), index));
    }
    if keyed.len() > count {
        keyed.select_nth_unstable_by(count, |a, b| a.0.total_cmp(&b.0));
        keyed.truncate(count);
    }
    keyed.sort_unstable_by_key(|&(_, item)| item);
    keyed.into_iter().map(|(_, item)| Candidate { item, room: i128::MAX }).collect()
}

/// The candidates to take, as bits.
fn best_way(problem: &Problem, candidates: &[Candidate]) -> Option<u64> {
    let middle = candidates.len() / 2;
    let nothing = Way { goods: 0, revenue: 0, taken: 0 };
    let mut earlier = vec![nothing];
    for (bit, candidate) in candidates.iter().enumerate().take(middle) {
        earlier = with_and_without(&earlier, problem, candidate, bit);
        earlier.retain(|way| way.goods <= candidate.room);
    }
    let mut later = vec![Way { goods: i128::MIN, ..nothing }];
    for (bit, candidate) in candidates.iter().enumerate().skip(middle).rev() {
        later.iter_mut().for_each(|way| way.goods = way.goods.max(-candidate.room));
        later = with_and_without(&later, problem, candidate, bit);
    }
    let mut partners = later.iter().rev().peekable();
    let pairs = earlier.iter().filter_map(|first| {
        while partners.next_if(|second| first.goods + second.goods > 0).is_some() {}
        partners.peek().map(|second| (first.revenue + second.revenue, first.taken | second.taken))
    });
    pairs.max().map(|(_, taken)| taken)
}

/// Extends ways that ascend by goods, keeping only those that earn more than all before them.
fn with_and_without(ways: &[Way], problem: &Problem, candidate: &Candidate, bit: usize) -> Vec<Way> {
    let item = &problem.items[candidate.item];
    let taking = |way: &Way| Way {
        goods: way.goods + i128::from(item.quantity),
        revenue: way.revenue + item.price,
        taken: way.taken | 1 << bit,
    };
    let mut merged: Vec<Way> = Vec::with_capacity(2 * ways.len());
    let mut keep = |way: Way| {
        if merged.last().is_none_or(|last| way.revenue > last.revenue) {
            merged.push(way);
        }
    };
    let mut with = ways.iter().map(taking).peekable();
    for &without in ways {
        while let Some(way) = with.next_if(|way| way.goods < without.goods) {
            keep(way);
        }
        keep(without);
    }
    with.for_each(keep);
    merged
}
