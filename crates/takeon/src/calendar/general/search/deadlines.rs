//! One unit, with every job free to start at the same time: which to finish by their deadlines?
//!
//! Accepted jobs may as well run in order of deadline, so a partial plan is just the time that it uses
//! and what it earns (Lawler and Moore, Management Science 16, 1969). Letting jobs run in part gives a
//! price for time, and against that price every choice has a loss of zero or more, such that
//! `total = bound − losses`. Only partial plans within an allowance of loss are kept, which settles most
//! jobs at once. The allowance grows until the best plan found lies within it, and that is the proof.
//!
//! Cost: the number of jobs times the number of partial plans kept, in whole numbers throughout.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::problem::{Draft, Finding, Job, Problem, Share};
use super::trail::{Link, Trail};
use crate::limits::Budget;

/// Losses are counted in this fraction of the smallest unit of money.
const SCALE: i128 = 1 << 40;
const MOST_STATES: usize = 1 << 20;
const MOST_LINKS: usize = 1 << 24;

/// Whether the problem is of this kind.
pub fn applies(problem: &Problem) -> bool {
    let model = problem.jobs[0];
    let is_alike =
        |job: &Job| (job.first, job.menu, job.quantity, job.group) == (model.first, model.menu, 1, None);
    matches!(problem.menu(&model), &[pool] if problem.capacity(pool) == 1)
        && problem.jobs.iter().all(is_alike)
}

/// Gives up, with what it has, when time or memory runs out.
pub fn solve(problem: &Problem, budget: &Budget) -> Finding {
    let Some(items) = priced_items(problem) else { return Finding::proven(None) };
    let mut finding = Finding::unproven(None);
    let mut allowance = SCALE;
    while !finding.is_settled() && allowance < i128::MAX / 8 {
        match best_within(&items, allowance, budget) {
            Attempt::GaveUp => break,
            Attempt::Nothing => allowance *= 4,
            Attempt::Best(exceptions) => {
                finding = Finding::proven(Some(lay_out(problem, &items, &exceptions)))
            }
        }
    }
    finding
}

struct Item {
    job: u32,
    length: i64,
    /// Counted from the common start.
    deadline: i64,
    required: bool,
    /// The price of a tick before this deadline. It never rises from one item to the next.
    rate: i128,
    /// The item's price less the price of its time.
    margin: i128,
}

impl Item {
    fn is_favoured(&self) -> bool {
        self.required || self.margin > 0
    }
}

/// The jobs by deadline, or `None` if the required ones cannot all be on time.
fn priced_items(problem: &Problem) -> Option<Vec<Item>> {
    let item = |(job, index): (&Job, u32)| Item {
        job: index,
        length: job.length,
        deadline: job.reach() - job.first,
        required: job.required,
        rate: 0,
        margin: i128::from(job.price) * SCALE,
    };
    let mut items: Vec<Item> = problem.jobs.iter().zip(0..).map(item).collect();
    items.sort_by_key(|item| item.deadline);
    let (mut running, mut used) = (BinaryHeap::new(), 0);
    for item in &mut items {
        used += item.length;
        if !item.required {
            running.push((Reverse(item.margin / i128::from(item.length)), item.length));
        }
        while used > item.deadline {
            let (Reverse(rate), length) = running.pop()?;
            let cut = length.min(used - item.deadline);
            running.extend((cut < length).then_some((Reverse(rate), length - cut)));
            (used, item.rate) = (used - cut, rate);
        }
    }
    let mut rate = 0;
    for item in items.iter_mut().rev() {
        rate = item.rate.max(rate);
        (item.rate, item.margin) = (rate, item.margin - rate.saturating_mul(item.length.into()));
    }
    Some(items)
}

#[derive(Clone, Copy)]
struct State {
    used: i64,
    loss: i128,
    /// The items at which it went against their margin.
    exceptions: Link,
}

enum Attempt {
    Best(Vec<u32>),
    Nothing,
    GaveUp,
}

fn best_within(items: &[Item], allowance: i128, budget: &Budget) -> Attempt {
    let mut trail = Trail::default();
    let mut states = vec![State { used: 0, loss: 0, exceptions: Link::NONE }];
    for (position, item) in items.iter().enumerate() {
        let fall = item.rate - items.get(position + 1).map_or(0, |next| next.rate);
        states = decide(&states, item, allowance, |link| trail.extend(link, position as u32));
        for state in states.iter_mut().filter(|_| fall > 0) {
            state.loss = state.loss.saturating_add(fall.saturating_mul((item.deadline - state.used).into()));
        }
        states.retain(|state| state.loss <= allowance);
        if trail.is_due() {
            trail.collect(states.iter_mut().map(|state| &mut state.exceptions).collect());
        }
        if states.len() > MOST_STATES || trail.len() > MOST_LINKS || budget.is_spent() {
            return Attempt::GaveUp;
        }
    }
    let best = states.iter().min_by_key(|state| state.loss);
    best.map_or(Attempt::Nothing, |state| Attempt::Best(trail.follow(state.exceptions).collect()))
}

/// Takes or leaves one item. States are in order of time used, and each earns more than the one before.
fn decide(states: &[State], item: &Item, allowance: i128, mut note: impl FnMut(Link) -> Link) -> Vec<State> {
    let branch = |takes: bool| {
        let is_exception = takes != item.is_favoured();
        let (length, loss) =
            (if takes { item.length } else { 0 }, if is_exception { item.margin.abs() } else { 0 });
        let is_allowed = loss <= allowance && (takes || !item.required);
        states[..if is_allowed { states.len() } else { 0 }]
            .iter()
            .map(move |state| {
                (State { used: state.used + length, loss: state.loss + loss, ..*state }, is_exception)
            })
            .filter(move |(state, _)| state.used <= item.deadline && state.loss <= allowance)
            .peekable()
    };
    let (mut usual, mut other) = (branch(item.is_favoured()), branch(!item.is_favoured()));
    let mut kept: Vec<State> = Vec::with_capacity(states.len());
    loop {
        let other_is_next = match (usual.peek(), other.peek()) {
            (Some((a, _)), Some((b, _))) => (b.used, b.loss) < (a.used, a.loss),
            (first, _) => first.is_none(),
        };
        let Some((mut state, is_exception)) = (if other_is_next { other.next() } else { usual.next() })
        else {
            return kept;
        };
        let earns_more =
            |last: &State| state.loss - last.loss < item.rate.saturating_mul((state.used - last.used).into());
        if kept.last().is_none_or(earns_more) {
            if is_exception {
                state.exceptions = note(state.exceptions);
            }
            kept.push(state);
        }
    }
}

fn lay_out(problem: &Problem, items: &[Item], exceptions: &[u32]) -> Draft {
    let mut is_taken: Vec<bool> = items.iter().map(Item::is_favoured).collect();
    exceptions.iter().for_each(|&position| is_taken[position as usize] ^= true);
    let (pool, mut end) = (problem.menu(&problem.jobs[0])[0], problem.jobs[0].first);
    let run = |(item, _): (&Item, bool)| {
        end += item.length;
        Share { job: item.job, pool, count: 1, start: end - item.length }
    };
    Draft::new(problem, items.iter().zip(is_taken).filter(|&(_, taken)| taken).map(run).collect())
}
