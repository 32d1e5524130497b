//! Narrows jobs that cannot all run down to a set from which none can be dropped.
//!
//! Each round finds, by doubling and then halving, the shortest run of suspects that clashes with the
//! culprits found so far. Its last job is a culprit too, and whatever follows it is cleared. That takes
//! about `k log(n / k)` searches for `k` culprits among `n` jobs.

use super::search::{Problem, overload};
use super::selection::Selection;
use crate::limits::Budget;

/// Returns the jobs, and whether there was time to make them minimal. They clash in any case.
///
/// `suspects` must clash once `given` is added, which is not itself listed.
pub fn narrow(
    whole: &Problem,
    mut suspects: Vec<u32>,
    given: Option<u32>,
    budget: &Budget,
) -> (Vec<u32>, bool) {
    if let Some(witnesses) = witnesses(whole, &suspects, given) {
        suspects = witnesses;
    }
    let mut culprits = Vec::new();
    loop {
        let clashes = |count: usize| {
            let mut jobs: Vec<u32> =
                suspects[..count].iter().chain(&culprits).copied().chain(given).collect();
            jobs.sort_unstable();
            let finding = Selection::fit(whole, &jobs, budget);
            (finding.best.is_some() || finding.bound.is_none()).then_some(finding.bound.is_none())
        };
        let (count, is_shortest) = shortest(suspects.len(), clashes);
        suspects.truncate(count);
        if count == 0 || !is_shortest {
            culprits.append(&mut suspects);
            return (culprits, is_shortest);
        }
        culprits.extend(suspects.pop());
    }
}

/// The jobs behind a plain shortage of units, if there is one.
fn witnesses(whole: &Problem, suspects: &[u32], given: Option<u32>) -> Option<Vec<u32>> {
    let mut jobs: Vec<u32> = suspects.iter().copied().chain(given).collect();
    jobs.sort_unstable();
    let mut problem = whole.subset(&jobs);
    problem.jobs.iter_mut().for_each(|job| job.required = true);
    Some(
        overload(&problem)?
            .into_iter()
            .map(|job| jobs[job as usize])
            .filter(|&job| Some(job) != given)
            .collect(),
    )
}

/// The least count that clashes, given that `most` does. If a test fails to tell, the least known, and false.
fn shortest(mut most: usize, clashes: impl Fn(usize) -> Option<bool>) -> (usize, bool) {
    let (mut least, mut stride) = (0, 1);
    while least < most {
        let count = most.saturating_sub(stride).max(least.midpoint(most));
        match clashes(count) {
            Some(true) => (most, stride) = (count, 2 * stride),
            Some(false) => least = count + 1,
            None => return (most, false),
        }
    }
    (most, true)
}
