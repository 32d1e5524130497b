//! A quick proof that required jobs cannot all run: at some moment they need more units than can serve them.

use super::problem::{Job, Problem};

/// The jobs that are too many at that moment, ascending. `None` proves nothing.
pub fn overload(problem: &Problem) -> Option<Vec<u32>> {
    // Wherever a job starts, it runs from its latest start to its earliest end.
    let certain = |job: &Job| job.last..job.first + job.length;
    let jobs = || (0u32..).zip(&problem.jobs).filter(|(_, job)| job.required && !certain(job).is_empty());
    let mut by_menu = std::collections::BTreeMap::<u32, Vec<u32>>::new();
    jobs().for_each(|(index, job)| by_menu.entry(job.menu).or_default().push(index));
    let menus = &problem.pools.menus;
    by_menu.keys().find_map(|&menu| {
        let pools = &menus[menu as usize];
        let is_within =
            |other: u32| menus[other as usize].iter().all(|pool| pools.binary_search(pool).is_ok());
        let confined = by_menu.iter().filter(|(other, _)| is_within(**other)).flat_map(|(_, jobs)| jobs);
        let confined: Vec<(u32, &Job)> =
            confined.map(|&index| (index, &problem.jobs[index as usize])).collect();
        let changes = |&(_, job): &(u32, &Job)| {
            [(certain(job).start, i64::from(job.quantity)), (certain(job).end, -i64::from(job.quantity))]
        };
        let mut changes: Vec<(i64, i64)> = confined.iter().flat_map(changes).collect();
        changes.sort_unstable();
        let mut free: i64 = pools.iter().map(|&pool| i64::from(problem.capacity(pool))).sum();
        let (moment, _) = changes.into_iter().find(|(_, change)| {
            free -= change;
            free < 0
        })?;
        let running = confined.into_iter().filter(|(_, job)| certain(job).contains(&moment));
        let mut witnesses: Vec<u32> = running.map(|(index, _)| index).collect();
        witnesses.sort_unstable();
        Some(witnesses)
    })
}
