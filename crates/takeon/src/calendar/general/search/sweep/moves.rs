//! The two things that can happen to a state: a job starts, or time passes.

use super::super::grid::{Grid, Spot};
use super::super::problem::{Job, Problem, Share};
use super::super::tariff::Appraisal;
use super::super::trail::Trail;
use super::claims::Claims;
use super::holds::Holds;
use super::states::{Busy, State, States};

/// The most ways to split one job over its pools that are tried from one state.
const MOST_SPLITS: usize = 4096;

/// What holds for every state between one release of jobs and the next.
pub struct Step<'a> {
    pub problem: &'a Problem,
    pub grid: &'a Grid,
    pub appraisal: &'a Appraisal,
    pub holds: Holds,
    pub claims: Claims,
    /// States that lose more than this are of no use.
    pub allowance: i64,
    pub now: Spot,
    pub next: Spot,
    /// For each pool, the tariff up to `now` and up to `next`.
    prices: Vec<(i64, i64)>,
    /// What is lost if every unit stays idle until `next`.
    all_idle: i64,
    /// Whether a job released before `next` may start at it, so that it matters which units come free just then.
    has_waiting: bool,
    fleet: u64,
}

/// Room to build states in, and the record of how they came about.
#[derive(Default)]
pub struct Bench {
    pub trail: Trail<Share>,
    busy: Vec<Busy>,
    done: Vec<u64>,
    /// The pools and counts of the placement at hand.
    split: Vec<(u32, u32)>,
    /// How many placements were weighed.
    pub tries: usize,
}

impl<'a> Step<'a> {
    pub fn new(problem: &'a Problem, grid: &'a Grid, appraisal: &'a Appraisal, allowance: i64) -> Self {
        let now = Spot { time: grid.points[0], point: 0 };
        let mut is_used = vec![false; problem.pool_count()];
        problem.jobs.iter().flat_map(|job| problem.menu(job)).for_each(|&pool| is_used[pool as usize] = true);
        let fleet = problem
            .pools
            .capacity
            .iter()
            .zip(is_used)
            .map(|(&units, used)| u64::from(units) * u64::from(used))
            .sum();
        let (holds, claims) = (Holds::new(problem), Claims::new(problem, grid, appraisal));
        let prices = vec![(0, 0); problem.pool_count()];
        Self {
            problem,
            grid,
            appraisal,
            holds,
            claims,
            allowance,
            now,
            next: now,
            prices,
            all_idle: 0,
            has_waiting: false,
            fleet,
        }
    }

    /// Begins the step that ends at `next`.
    pub fn begin(&mut self, next: i64, has_waiting: bool) {
        (self.now, self.next) = (self.next, self.grid.spot(next, self.next.point));
        (self.has_waiting, self.all_idle) = (has_waiting, 0);
        for (pool, prices) in (0..).zip(&mut self.prices) {
            *prices = (prices.1, self.appraisal.tariff.until(self.grid, pool, self.next));
            self.all_idle += (prices.1 - prices.0) * i64::from(self.problem.capacity(pool));
        }
        self.claims.foresee(self.problem, self.grid, next);
    }

    #[inline]
    fn price_until(&self, pool: u32, time: i64) -> i64 {
        self.appraisal.tariff.until(self.grid, pool, self.grid.spot(time, self.now.point))
    }

    /// Adds to `into` what `state` becomes if nothing more starts before the next step.
    #[inline]
    pub fn wait(&self, state: State, bench: &mut Bench, into: &mut States) {
        let (mut idle, mut occupied, mut soonest) = (self.all_idle, 0, i64::MAX);
        bench.busy.clear();
        for &busy in state.busy {
            let (now, next) = self.prices[busy.pool() as usize];
            let until =
                if busy.end >= self.next.time { next } else { self.price_until(busy.pool(), busy.end) };
            idle -= (until - now) * i64::from(busy.count);
            if busy.end > self.next.time || (self.has_waiting && busy.end == self.next.time) {
                bench.busy.push(busy);
                (occupied, soonest) = (occupied + u64::from(busy.count), soonest.min(busy.end));
            }
        }
        let ready = if occupied == self.fleet { soonest } else { self.next.time };
        let Some(missed) = self.miss_claims(state.done, ready, &mut bench.done) else { return };
        let loss = state.loss.saturating_add(if state.grace > 0 { 0 } else { idle }).saturating_add(missed);
        if loss <= self.allowance && into.admits(loss) {
            let grace = if state.grace as usize > self.next.point { state.grace } else { 0 };
            into.insert(State { busy: &bench.busy, done: &bench.done, grace, loss, ..state });
        }
    }

    /// What the live claims lose if nothing starts before `ready`, or `None` if a required one is missed.
    #[inline]
    fn miss_claims(&self, before: &[u64], ready: i64, done: &mut Vec<u64>) -> Option<i64> {
        done.clear();
        done.extend(before.iter().copied());
        let mut loss = 0i64;
        for claim in self.claims.live() {
            if !claim.bit.is_set(done) {
                if claim.last >= ready {
                    loss = loss.saturating_add(claim.fading);
                    continue;
                } else if claim.required {
                    return None;
                }
                loss = loss.saturating_add(claim.worth);
                claim.bit.flip(done);
            }
            if claim.last < self.next.time {
                claim.bit.flip(done);
            }
        }
        Some(loss)
    }

    /// Adds to `into` every state that comes of starting job `index` during this step.
    #[inline]
    pub fn start(&self, state: State, index: usize, bench: &mut Bench, into: &mut States) {
        let job = &self.problem.jobs[index];
        if state.loss > self.allowance
            || self.claims.of(index).is_some_and(|claim| claim.bit.is_set(state.done))
        {
            return;
        }
        bench.split.clear();
        if self.problem.can_split(job) {
            return self.start_split(state, index, bench, into);
        }
        for &pool in self.problem.menu(job) {
            bench.split.push((pool, job.quantity));
            self.place(state, index, bench, into);
            bench.split.clear();
        }
    }

    /// Tries the ways to draw the job's units from several pools, the cheapest pools first.
    fn start_split(&self, state: State, index: usize, bench: &mut Bench, into: &mut States) {
        let job = &self.problem.jobs[index];
        let latest = job.last.min(self.next.time - 1);
        let offer = |&pool: &u32| {
            let taken: u32 = in_pool(state.busy, pool)
                .iter()
                .filter(|busy| busy.end > latest)
                .map(|busy| busy.count)
                .sum();
            (pool, self.problem.capacity(pool) - taken)
        };
        let mut offers: Vec<(u32, u32)> =
            self.problem.menu(job).iter().map(offer).filter(|offer| offer.1 > 0).collect();
        let end = (self.now.time + job.length).min(job.reach());
        offers.sort_by_cached_key(|&(pool, _)| {
            (Some(pool) != job.anchor, self.price_until(pool, end) - self.prices[pool as usize].0)
        });
        if job.anchor.is_some() && job.anchor != offers.first().map(|offer| offer.0) {
            return;
        }
        let mut counts = vec![0; offers.len()];
        let mut has_split = fill(&offers, &mut counts, job.quantity);
        for _ in 0..MOST_SPLITS.min(4 * into.width()) {
            if !has_split || (job.anchor.is_some() && counts[0] == 0) {
                return;
            }
            bench.split.clear();
            bench.split.extend(
                offers
                    .iter()
                    .zip(&counts)
                    .filter(|(_, count)| **count > 0)
                    .map(|(offer, &count)| (offer.0, count)),
            );
            self.place(state, index, bench, into);
            has_split = next_split(&offers, &mut counts);
        }
        if has_split {
            into.least_dropped = into.least_dropped.min(state.loss);
        }
    }

    /// Starts the job on the units of `bench.split` that come free first, as soon as they do.
    #[inline]
    fn place(&self, state: State, index: usize, bench: &mut Bench, into: &mut States) {
        let job = &self.problem.jobs[index];
        bench.tries += 1;
        let Some((start, paid)) = self.gather(state, job, &bench.split) else { return };
        let end = if job.is_fixed() {
            let point = self.grid.slots[self.grid.slots_of(index).start].to as usize;
            self.grid.spot_at(start + job.length, point)
        } else {
            self.grid.spot(start + job.length, self.now.point)
        };
        let (tariff, claim) = (&self.appraisal.tariff, self.claims.of(index));
        let due: i64 = bench
            .split
            .iter()
            .map(|&(pool, count)| tariff.until(self.grid, pool, end) * i64::from(count))
            .sum();
        let worth = claim.map_or(self.appraisal.worths[index], |claim| claim.worth);
        let loss = state.loss.saturating_add(worth - job.price * tariff.scale + due - paid);
        let is_held = self.problem.is_held(job);
        let leaves_room = |&(pool, count): &(u32, u32)| {
            self.holds.allow(
                pool,
                self.problem.capacity(pool) - count,
                in_pool(state.busy, pool),
                self.next.time,
                end.time,
            )
        };
        if loss > self.allowance || !(is_held || bench.split.iter().all(leaves_room)) || !into.admits(loss) {
            return;
        }
        let mut choices = state.choices;
        bench.busy.clear();
        bench.busy.extend_from_slice(state.busy);
        for &(pool, count) in &bench.split {
            occupy(&mut bench.busy, self.problem.capacity(pool), Busy::new(pool, end.time, count, is_held));
            choices = bench.trail.extend(choices, Share { job: index as u32, pool, count, start });
        }
        bench.done.clear();
        bench.done.extend(state.done.iter().copied());
        claim.inspect(|claim| claim.bit.flip(&mut bench.done));
        into.insert(State { busy: &bench.busy, done: &bench.done, loss, choices, ..state });
    }

    /// When the job would start, and up to what tariff its units are already accounted for. `None` if it
    /// would start after this step, or could have started before it.
    #[inline]
    fn gather(&self, state: State, job: &Job, split: &[(u32, u32)]) -> Option<(i64, i64)> {
        let (mut start, mut paid) = (job.first, 0);
        for &(pool, count) in split {
            let entries = in_pool(state.busy, pool);
            let idle =
                count.min(self.problem.capacity(pool) - entries.iter().map(|busy| busy.count).sum::<u32>());
            paid += self.prices[pool as usize].0 * i64::from(idle);
            let (mut wanted, mut entries) = (count - idle, entries.iter());
            while wanted > 0 {
                let busy = entries.next().filter(|busy| busy.end <= job.last && busy.end < self.next.time)?;
                let taken = wanted.min(busy.count);
                paid += self.price_until(pool, busy.end) * i64::from(taken);
                (wanted, start) = (wanted - taken, start.max(busy.end));
            }
        }
        (start >= self.now.time).then_some((start, paid))
    }
}

#[inline]
fn in_pool(busy: &[Busy], pool: u32) -> &[Busy] {
    match busy {
        [first, .., last] if first.pool() == pool && last.pool() == pool => busy,
        _ => {
            &busy[busy.partition_point(|busy| busy.pool() < pool)
                ..busy.partition_point(|busy| busy.pool() <= pool)]
        }
    }
}

/// Adds `new`, on idle units as far as they go and then on those that come free first.
#[inline]
fn occupy(busy: &mut Vec<Busy>, capacity: u32, new: Busy) {
    let idle = capacity - in_pool(busy, new.pool()).iter().map(|busy| busy.count).sum::<u32>();
    let mut wanted = new.count.saturating_sub(idle);
    if wanted > 0 {
        busy.retain_mut(|entry| {
            let taken = if entry.pool() == new.pool() { wanted.min(entry.count) } else { 0 };
            (wanted, entry.count) = (wanted - taken, entry.count - taken);
            entry.count > 0
        });
    }
    let position = busy.iter().take_while(|entry| entry.rank() < new.rank()).count();
    match busy.get_mut(position) {
        Some(entry) if entry.rank() == new.rank() => entry.count += new.count,
        _ => busy.insert(position, new),
    }
}

/// Takes `wanted` units from the first offers that have them, and says whether there were enough.
fn fill(offers: &[(u32, u32)], counts: &mut [u32], mut wanted: u32) -> bool {
    for (&(_, most), count) in offers.iter().zip(counts) {
        *count = wanted.min(most);
        wanted -= *count;
    }
    wanted == 0
}

/// Steps to the next way of taking as many units, in falling lexical order.
fn next_split(offers: &[(u32, u32)], counts: &mut [u32]) -> bool {
    let (mut later, mut room) = (0, 0u64);
    for position in (0..counts.len()).rev() {
        if counts[position] > 0 && room > u64::from(later) {
            counts[position] -= 1;
            return fill(&offers[position + 1..], &mut counts[position + 1..], later + 1);
        }
        (later, room) = (later + counts[position], room + u64::from(offers[position].1));
    }
    false
}
