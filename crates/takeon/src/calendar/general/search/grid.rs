//! The times worth looking at.
//!
//! Some best plan has every job start at its earliest, or just as another ends. An *exact* grid holds all
//! such times, so capacity need only be checked at them. Where there are too many, as with odd durations
//! by the second, a *coarse* grid holds a few times at which the price of time may change. It still gives
//! true bounds, and the sweep still places jobs to the tick.

use std::collections::BTreeSet;
use std::ops::Range;

use super::problem::{Job, Problem};

/// The most prices, one for each pool and point, that a tariff may hold.
const MOST_PRICES: usize = 1 << 23;

/// A time, and the point of the grid that stands for it.
#[derive(Clone, Copy, Debug)]
pub struct Spot {
    pub time: i64,
    pub point: usize,
}

/// One start of one job.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub start: i64,
    pub from: u32,
    pub to: u32,
}

impl Slot {
    #[inline]
    pub fn ends(&self, job: &Job) -> (Spot, Spot) {
        let spot = |time, point: u32| Spot { time, point: point as usize };
        (spot(self.start, self.from), spot(self.start + job.length, self.to))
    }
}

pub struct Grid {
    /// Ascending, from the first start to the last end.
    pub points: Vec<i64>,
    pub is_exact: bool,
    /// By job, and then by start.
    pub slots: Vec<Slot>,
    slot_ends: Vec<usize>,
}

impl Grid {
    /// An exact grid if that takes a modest number of slots, and otherwise a coarse one.
    pub fn new(problem: &Problem) -> Self {
        let jobs = problem.jobs.len();
        let most_slots = (100_000 + 50 * jobs).min(3_000_000).max(2 * jobs);
        Self::exact(problem, most_slots).unwrap_or_else(|| Self::coarse(problem, most_slots))
    }

    pub fn exact(problem: &Problem, most_slots: usize) -> Option<Self> {
        let points = useful_starts(&problem.jobs, most_slots)?;
        (points.len() * problem.pool_count() <= MOST_PRICES).then(|| Self::on(points, true, problem))
    }

    pub fn coarse(problem: &Problem, most_slots: usize) -> Self {
        let mut points: Vec<i64> = problem.jobs.iter().flat_map(|job| [job.first, job.reach()]).collect();
        points.sort_unstable();
        points.dedup();
        let end = points[points.len() - 1];
        let slots = |points: &[i64]| -> usize {
            let flexible = problem.jobs.iter().filter(|job| !job.is_fixed());
            flexible.map(|job| 2 * within(points, job.first, job.reach()).len()).sum()
        };
        while points.len() > 3 {
            let excess = (slots(&points).div_ceil(most_slots))
                .max((points.len() * problem.pool_count()).div_ceil(MOST_PRICES));
            if excess <= 1 {
                break;
            }
            points = points.into_iter().step_by(excess).filter(|&time| time < end).chain([end]).collect();
        }
        Self::on(points, false, problem)
    }

    fn on(points: Vec<i64>, is_exact: bool, problem: &Problem) -> Self {
        let mut grid = Self { points, is_exact, slots: Vec::new(), slot_ends: Vec::new() };
        let (mut starts, mut first) = (Vec::new(), 0);
        for job in &problem.jobs {
            first = grid.spot(job.first, first).point;
            grid.list_starts(job, &mut starts);
            let (mut from, mut to) = (first, first);
            for &start in &starts {
                (from, to) = (grid.spot(start, from).point, grid.spot(start + job.length, to).point);
                grid.slots.push(Slot { start, from: from as u32, to: to as u32 });
            }
            grid.slot_ends.push(grid.slots.len());
        }
        grid
    }

    /// On a coarse grid, these are the starts between which a job's cost is linear.
    fn list_starts(&self, job: &Job, starts: &mut Vec<i64>) {
        starts.clear();
        if job.is_fixed() {
            return starts.push(job.first);
        }
        starts.extend(within(&self.points, job.first, job.last));
        if !self.is_exact {
            starts.extend(
                within(&self.points, job.first + job.length, job.reach()).iter().map(|end| end - job.length),
            );
            starts.extend([job.first, job.last]);
            starts.sort_unstable();
            starts.dedup();
        }
    }

    /// Where this job's slots lie in [`Self::slots`].
    #[inline]
    pub fn slots_of(&self, job: usize) -> Range<usize> {
        job.checked_sub(1).map_or(0, |previous| self.slot_ends[previous])..self.slot_ends[job]
    }

    /// How many pairs of a slot and a pool the jobs can choose from.
    pub fn ways(&self, problem: &Problem) -> usize {
        let ways = |(index, job)| self.slots_of(index).len() * problem.menu(job).len();
        problem.jobs.iter().enumerate().map(ways).sum()
    }

    /// Finds `time`, which is not before point `from`. An exact grid rounds it up to the next point,
    /// since nothing starts in between; a coarse one keeps it, with the point at or before it.
    #[inline]
    pub fn spot(&self, time: i64, from: usize) -> Spot {
        if self.is_exact {
            let point = gallop(&self.points, from, time);
            Spot { time: self.points[point], point }
        } else {
            Spot { time, point: gallop(&self.points, from, time + 1) - 1 }
        }
    }

    /// The same, where the point is known already.
    #[inline]
    pub fn spot_at(&self, time: i64, point: usize) -> Spot {
        Spot { time: if self.is_exact { self.points[point] } else { time }, point }
    }

    /// How far `spot` lies from its point towards the next, from 0 to 1.
    #[inline]
    pub fn fraction(&self, spot: Spot) -> f64 {
        match self.points.get(spot.point..spot.point + 2) {
            Some(&[from, to]) if !self.is_exact => (spot.time - from) as f64 / (to - from) as f64,
            _ => 0.0,
        }
    }
}

/// The first position at or after `from` whose time is at least `time`. Quick when that is near.
#[inline]
pub fn gallop(times: &[i64], mut from: usize, time: i64) -> usize {
    let mut stride = 4;
    while from + stride < times.len() && times[from + stride] < time {
        from += stride;
        stride *= 2;
    }
    from + times[from..times.len().min(from + stride)].partition_point(|&other| other < time)
}

fn within(points: &[i64], first: i64, last: i64) -> &[i64] {
    &points[points.partition_point(|&time| time < first)..points.partition_point(|&time| time <= last)]
}

/// Every earliest start, every end that falls in some window, and the last end of all.
fn useful_starts(jobs: &[Job], most_slots: usize) -> Option<Vec<i64>> {
    let (mut points, mut ends, mut slots) = (Vec::new(), BTreeSet::new(), 0);
    let has_windows = !jobs.iter().all(Job::is_fixed);
    let mut waiting = jobs.iter().peekable();
    let mut able: Vec<&Job> = Vec::new();
    while let Some(time) = waiting.peek().map(|job| job.first).into_iter().chain(ends.first().copied()).min()
    {
        ends.remove(&time);
        able.retain(|job| job.last >= time);
        able.extend(std::iter::from_fn(|| waiting.next_if(|job| job.first == time)));
        slots += able.len();
        if slots > most_slots {
            return None;
        }
        points.extend((!able.is_empty()).then_some(time));
        ends.extend(able.iter().filter(|_| has_windows).map(|job| time + job.length));
    }
    points.extend(jobs.iter().map(Job::reach).max());
    Some(points)
}
