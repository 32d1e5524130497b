//! Jobs whose fate has no bearing on the rest of the book, with the plan's choice among them.

use foldhash::HashMap;

use super::super::model::Model;
use super::super::search::{Draft, Effort, Fates, Finding};
use super::super::selection::Selection;
use crate::Swap;
use crate::limits::Budget;

pub struct Part<'a> {
    pub model: &'a Model,
    members: Vec<u32>,
    /// A would-be order among the members, which the plan knows nothing of.
    newcomer: Option<u32>,
    planned: Draft,
    /// The best plan for the part as it stands.
    pub standing: Finding,
    pub fates: HashMap<u32, Fates>,
}

impl<'a> Part<'a> {
    /// No plan for the whole book beats `plan` by more than `gap`, so the same goes for each part.
    pub fn new(model: &'a Model, members: Vec<u32>, plan: &Draft, gap: i64, newcomer: Option<u32>) -> Self {
        let planned =
            Draft::new(&model.problem, members.iter().flat_map(|&job| plan.run_of(job)).copied().collect());
        let standing = Finding { bound: Some(planned.total() + gap), best: Some(planned.clone()) };
        Self { model, members, newcomer, planned, standing, fates: HashMap::default() }
    }

    /// Even where the whole plan is unproven, most of its parts can be proven.
    pub fn prepare(&mut self, budget: &Budget) {
        if self.newcomer.is_none() {
            self.fates = self.without(None).fates(budget);
        }
        if !self.standing.is_settled() && !budget.is_spent() {
            let finding = self.without(self.newcomer).solve(Some(&self.planned), Effort::Proof, budget);
            self.standing.absorb(finding);
        }
    }

    pub fn open_jobs(&self) -> impl Iterator<Item = u32> {
        self.members.iter().copied().filter(|&job| !self.model.problem.jobs[job as usize].required)
    }

    pub fn with(&self, job: u32) -> Selection<'a> {
        Selection::new(&self.model.problem, &self.members, Some(job))
    }

    pub fn without(&self, job: Option<u32>) -> Selection<'a> {
        let others: Vec<u32> = self.members.iter().copied().filter(|&other| Some(other) != job).collect();
        Selection::new(&self.model.problem, &others, None)
    }

    /// What changes if the plan gives way to `draft` for the sake of `job`. Nothing, if the plan has it already.
    pub fn swap(&self, job: u32, draft: &Draft) -> Swap {
        if !self.planned.run_of(job).is_empty() {
            return Swap::default();
        }
        let only_in = |these: &Draft, those: &Draft| {
            let jobs = these.runs().map(|run| run[0].job);
            self.model.positions(jobs.filter(|&other| other != job && those.run_of(other).is_empty()))
        };
        Swap { displaces: only_in(&self.planned, draft), admits: only_in(draft, &self.planned) }
    }
}
