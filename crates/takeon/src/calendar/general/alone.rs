//! Which declined orders could not run even with nothing but the downtime beside them.

use std::time::Duration;

use rayon::prelude::*;

use super::model::Model;
use super::search::{Board, Draft, Job};
use super::selection::Selection;
use crate::Standing;
use crate::calendar::Book;
use crate::limits::Budget;

/// How long the doubtful cases may take once the search has used up the time limit.
const GRACE: Duration = Duration::from_millis(200);

/// Their positions in the book. An order that there is no time to settle is left out.
pub fn cannot_run_alone(book: &Book, model: &Model, plan: &Draft, budget: &Budget) -> Vec<usize> {
    let is_downtime = |job: u32| book.standing.get(model.orders[job as usize]) == Standing::Blocked;
    let downtime = model.jobs_where(|job, _| is_downtime(job));
    if downtime.is_empty() {
        return model.misfits.clone();
    }
    let budget = if budget.is_spent() { Budget::default().slice(GRACE) } else { budget.silent() };
    let jobs = &model.problem.jobs;
    let placed: Vec<_> = plan.shares().iter().copied().filter(|share| is_downtime(share.job)).collect();
    let board = Board::new(&model.problem, &placed);
    let groups: foldhash::HashSet<u32> =
        downtime.iter().filter_map(|&job| jobs[job as usize].group).collect();
    let spells = spells(jobs, &downtime);
    let is_shut_out = |&index: &u32| {
        let job = &jobs[index as usize];
        if job.group.is_some_and(|group| groups.contains(&group)) {
            return true;
        } else if budget.is_spent() || board.find_room(index).is_some() {
            return false;
        }
        // Downtime with a choice of units or times may yet make way.
        let near = spells[spells.partition_point(|spell| spell.end <= job.first)..].iter();
        let near = near.take_while(|spell| spell.start < job.reach()).flat_map(|spell| &spell.jobs);
        let mut members: Vec<u32> = near.copied().chain([index]).collect();
        members.sort_unstable();
        Selection::fit(&model.problem, &members, &budget).bound.is_none()
    };
    let declined = model.jobs_where(|job, _| plan.run_of(job).is_empty());
    let shut_out: Vec<u32> = declined.into_par_iter().filter(is_shut_out).collect();
    [model.positions(shut_out), model.misfits.clone()].concat()
}

/// Downtime that overlaps no other.
struct Spell {
    start: i64,
    end: i64,
    jobs: Vec<u32>,
}

fn spells(jobs: &[Job], downtime: &[u32]) -> Vec<Spell> {
    let mut spells: Vec<Spell> = Vec::new();
    for &index in downtime {
        let job = &jobs[index as usize];
        match spells.last_mut().filter(|spell| job.first < spell.end) {
            Some(spell) => {
                spell.end = spell.end.max(job.reach());
                spell.jobs.push(index);
            }
            None => spells.push(Spell { start: job.first, end: job.reach(), jobs: vec![index] }),
        }
    }
    spells
}
