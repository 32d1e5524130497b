//! Some of a model's jobs, put in the form that the search takes.

use std::sync::Arc;

use foldhash::HashMap;

use super::search::{self, Draft, Effort, Fates, Finding, Job, Problem};
use crate::limits::Budget;

/// The jobs that are worth considering: none that is optional and unprofitable, or whose group is spoken for.
pub struct Selection<'a> {
    whole: &'a Problem,
    problem: Problem,
    /// The number in `whole` of each job.
    members: Vec<u32>,
    /// Whether two required jobs are of one group.
    is_contradictory: bool,
}

impl<'a> Selection<'a> {
    /// From these jobs, ascending. The `forced` one among them becomes required.
    pub fn new(whole: &'a Problem, members: &[u32], forced: Option<u32>) -> Self {
        let job = |&index: &u32| {
            let job = whole.jobs[index as usize];
            (index, Job { required: job.required || forced == Some(index), ..job })
        };
        let candidates = || members.iter().map(job).filter(|(_, job)| job.required || job.price > 0);
        let mut groups: HashMap<u32, Group> = HashMap::default();
        for (_, job) in candidates() {
            if let Some(group) = job.group.map(|group| groups.entry(group).or_default()) {
                group.size += 1;
                group.required += usize::from(job.required);
            }
        }
        let settle = |(index, job): (u32, Job)| match job.group.map(|group| &groups[&group]) {
            Some(group) if group.required > 0 && !job.required => None,
            Some(group) if group.required > 0 || group.size == 1 => Some((index, Job { group: None, ..job })),
            _ => Some((index, job)),
        };
        let (members, jobs) = candidates().filter_map(settle).unzip();
        let problem = Problem { pools: Arc::clone(&whole.pools), jobs };
        Self { whole, problem, members, is_contradictory: groups.values().any(|group| group.required > 1) }
    }

    /// Searches on from what can be kept of `start`. Both drafts number their jobs as the whole does.
    pub fn solve(&self, start: Option<&Draft>, effort: Effort, budget: &Budget) -> Finding {
        if self.is_contradictory {
            return Finding::proven(None);
        }
        let hint = start.map(|start| start.within(&self.members)).unwrap_or_default();
        let Finding { best, bound } = search::solve(&self.problem, &hint, effort, budget);
        Finding { best: best.map(|best| Draft::new(self.whole, best.among(&self.members).collect())), bound }
    }

    /// Bounds for those jobs, numbered as in the whole, that there is time for.
    pub fn fates(&self, budget: &Budget) -> HashMap<u32, Fates> {
        self.members.iter().copied().zip(search::fates(&self.problem, budget)).collect()
    }

    /// Looks for any plan that has all these jobs, ascending. The bound is `None` if there is no such plan.
    pub fn fit(whole: &Problem, members: &[u32], budget: &Budget) -> Finding {
        let mut problem = whole.subset(members);
        problem.jobs.iter_mut().for_each(|job| (job.required, job.price) = (true, 0));
        let all: Vec<u32> = (0..members.len() as u32).collect();
        let Finding { best, bound } =
            Selection::new(&problem, &all, None).solve(None, Effort::Proof, &budget.silent());
        Finding { best: best.map(|best| Draft::new(whole, best.among(members).collect())), bound }
    }
}

#[derive(Default)]
struct Group {
    size: usize,
    required: usize,
}
