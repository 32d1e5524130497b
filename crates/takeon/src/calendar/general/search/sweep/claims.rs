//! Jobs and groups with more than one chance to run, which a state must remember having settled.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::super::grid::Grid;
use super::super::problem::Problem;
use super::super::tariff::Appraisal;

/// A flexible job or a group. It is live from its first possible start to its last.
pub struct Claim {
    members: Vec<u32>,
    pub last: i64,
    pub required: bool,
    /// Claims that are never live together may share a bit.
    pub bit: Bit,
    /// The best margin among the starts that are still to come.
    pub worth: i64,
    /// How much of its worth it loses between this step of the sweep and the next.
    pub fading: i64,
}

#[derive(Clone, Copy)]
pub struct Bit(usize);

impl Bit {
    #[inline]
    pub fn is_set(self, words: &[u64]) -> bool {
        words[self.0 / 64] >> (self.0 % 64) & 1 == 1
    }

    #[inline]
    pub fn flip(self, words: &mut [u64]) {
        words[self.0 / 64] ^= 1 << (self.0 % 64);
    }
}

pub struct Claims {
    all: Vec<Claim>,
    of_job: Vec<Option<u32>>,
    /// In order of their last start.
    live: Vec<u32>,
    /// For each slot, the job's best margin there or later.
    prospects: Vec<i64>,
    /// How many words a state needs for its bits.
    pub words: usize,
}

impl Claims {
    pub fn new(problem: &Problem, grid: &Grid, appraisal: &Appraisal) -> Self {
        let (mut all, mut of_job) = (Vec::<Claim>::new(), vec![None; problem.jobs.len()]);
        let mut prospects = appraisal.margins.clone();
        for ((index, job), leader) in problem.jobs.iter().enumerate().zip(problem.leaders()) {
            for slot in grid.slots_of(index).skip(1).rev() {
                prospects[slot - 1] = prospects[slot - 1].max(prospects[slot]);
            }
            if job.group.is_some() || !job.is_fixed() {
                let number = *of_job[leader as usize].get_or_insert_with(|| {
                    let (members, worth) = (Vec::new(), appraisal.worths[index]);
                    all.push(Claim {
                        members,
                        last: job.last,
                        required: job.required,
                        bit: Bit(0),
                        worth,
                        fading: 0,
                    });
                    all.len() as u32 - 1
                });
                of_job[index] = Some(number);
                let claim = &mut all[number as usize];
                claim.members.push(index as u32);
                claim.last = claim.last.max(job.last);
            }
        }
        let words = share_out_bits(problem, &mut all).div_ceil(64);
        Self { all, of_job, live: Vec::new(), prospects, words }
    }

    #[inline]
    pub fn of(&self, job: usize) -> Option<&Claim> {
        self.of_job[job].map(|number| &self.all[number as usize])
    }

    #[inline]
    pub fn live(&self) -> impl ExactSizeIterator<Item = &Claim> {
        self.live.iter().map(|&number| &self.all[number as usize])
    }

    /// Notes that `job` may now start.
    pub fn release(&mut self, job: usize) {
        if let Some(number) =
            self.of_job[job].filter(|&number| self.all[number as usize].members[0] as usize == job)
        {
            let last = self.all[number as usize].last;
            self.live
                .insert(self.live.partition_point(|&other| self.all[other as usize].last <= last), number);
        }
    }

    /// Works out what each live claim loses by not having started before `next`.
    pub fn foresee(&mut self, problem: &Problem, grid: &Grid, next: i64) {
        let prospect = |&job: &u32| {
            let slots = grid.slots_of(job as usize);
            // On a coarse grid the job may start between two slots, so the one before `next` still counts.
            let passed =
                grid.slots[slots.clone()].partition_point(|slot| slot.start <= next).saturating_sub(1);
            (problem.jobs[job as usize].last >= next).then(|| self.prospects[slots.start + passed])
        };
        for &number in &self.live {
            let claim = &mut self.all[number as usize];
            let best = claim.members.iter().filter_map(prospect).max();
            claim.fading = claim.worth
                - if claim.required { best.unwrap_or(claim.worth) } else { best.unwrap_or(0).max(0) };
        }
    }

    /// Moves on to the time that was foreseen.
    pub fn arrive(&mut self, next: i64) {
        self.live.retain(|&number| {
            let claim = &mut self.all[number as usize];
            claim.worth -= claim.fading;
            claim.last >= next
        });
    }
}

/// Returns how many bits it took.
fn share_out_bits(problem: &Problem, claims: &mut [Claim]) -> usize {
    let mut in_use: BinaryHeap<Reverse<(i64, usize)>> = BinaryHeap::new();
    for claim in claims {
        let first = problem.jobs[claim.members[0] as usize].first;
        let is_free = in_use.peek().is_some_and(|&Reverse((last, _))| last < first);
        let freed = if is_free { in_use.pop() } else { None };
        claim.bit = Bit(freed.map_or(in_use.len(), |Reverse((_, bit))| bit));
        in_use.push(Reverse((claim.last, claim.bit.0)));
    }
    in_use.len()
}
