//! Units that later commitments will need, so that the sweep does not walk into a dead end.

use super::super::problem::Problem;
use super::states::Busy;

/// For each pool, the times at which a [held](Problem::is_held) job starts, and how many units such
/// jobs need then.
pub struct Holds(Vec<Vec<(i64, u64)>>);

impl Holds {
    pub fn new(problem: &Problem) -> Self {
        let mut changes = vec![Vec::new(); problem.pool_count()];
        for job in problem.jobs.iter().filter(|job| problem.is_held(job)) {
            let units = i64::from(job.quantity);
            changes[problem.menu(job)[0] as usize].extend([(job.first, units), (job.reach(), -units)]);
        }
        let rises = |mut changes: Vec<(i64, i64)>| {
            changes.sort_unstable();
            let mut held = 0;
            let rise = |moment: &[(i64, i64)]| {
                held += moment.iter().map(|(_, change)| change).sum::<i64>();
                moment.last().filter(|(_, change)| *change > 0).map(|&(time, _)| (time, held as u64))
            };
            changes.chunk_by(|a, b| a.0 == b.0).filter_map(rise).collect()
        };
        Self(changes.into_iter().map(rises).collect())
    }

    /// Whether `pool`, which has `spare` units besides those asked for and is `busy` so far, has enough
    /// for the held jobs that start in `from..to`.
    #[inline]
    pub fn allow(&self, pool: u32, spare: u32, busy: &[Busy], from: i64, to: i64) -> bool {
        let holds = &self.0[pool as usize];
        let ahead = holds[holds.partition_point(|&(time, _)| time < from)..]
            .iter()
            .take_while(|&&(time, _)| time < to);
        ahead.into_iter().all(|&(time, held)| {
            let others = busy.iter().filter(|busy| busy.end > time && !busy.is_held());
            held + others.map(|busy| u64::from(busy.count)).sum::<u64>() <= u64::from(spare)
        })
    }
}
