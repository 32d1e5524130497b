//! Threads, cancelling and progress.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use takeon::production::{Plan, Plant, explain, solve};
use takeon::{Cancel, Limits, Progress};

use crate::books::{self, best_plan, book};
use crate::oracle;

/// Limits that keep all that they hear, and cancel after `patience` reports.
fn listening(patience: usize) -> (Limits, Arc<Mutex<Vec<Progress>>>) {
    let (cancel, heard) = (Cancel::new(), Arc::new(Mutex::new(Vec::new())));
    let log = Arc::clone(&heard);
    let limits = Limits::new().cancel(cancel.clone()).on_progress(move |progress| {
        let mut log = log.lock().unwrap();
        log.push(progress);
        if log.len() >= patience {
            cancel.cancel();
        }
    });
    (limits, heard)
}

#[test]
fn the_proven_plan_is_the_same_on_any_number_of_threads() {
    // Prices that follow quantities closely leave many ties, and make the search wide.
    for (seed, count, per_mille) in [(1, 150, 10..=200), (2, 24, 1000..=1000), (3, 60, 99..=101)] {
        let book = book(&books::long(seed, count, per_mille));
        let on = |threads| solve(&book, &Plant::new(), &Limits::new().threads(threads)).unwrap().into_plan();
        let alone = on(1);
        assert!(alone.as_ref().is_some_and(Plan::is_optimal));
        assert_eq!([on(2), on(5)], [alone.clone(), alone], "seed {seed}");
    }
}

#[test]
fn with_no_time_there_is_still_a_plan_and_a_true_bound() {
    let limits = Limits::new().time_limit(Duration::ZERO);
    for seed in 0..1000 {
        let (orders, plant) = books::small(seed);
        let plan = solve(&book(&orders), &plant, &limits).unwrap().into_plan();
        let best = oracle::best_total(&orders, &plant);
        assert_eq!(plan.is_some(), best.is_some(), "seed {seed}");
        assert!(plan.zip(best).is_none_or(|(plan, best)| (plan.total()..=plan.bound()).contains(&best)));
    }
}

#[test]
fn a_search_cancelled_at_any_point_has_a_true_bound() {
    let mut unproven = 0;
    for seed in 0..12 {
        let orders = books::long(seed, 60, 10..=200);
        let best = best_plan(&orders, &Plant::new()).unwrap().total();
        for patience in 1..6 {
            let plan =
                solve(&book(&orders), &Plant::new(), &listening(patience).0).unwrap().into_plan().unwrap();
            assert!((plan.total()..=plan.bound()).contains(&best), "seed {seed}");
            unproven += usize::from(!plan.is_optimal());
        }
    }
    assert!(unproven > 20);
}

#[test]
fn progress_closes_in_on_the_best_total_from_both_sides() {
    let (limits, heard) = listening(usize::MAX);
    let plan =
        solve(&book(&books::long(4, 100, 10..=200)), &Plant::new(), &limits).unwrap().into_plan().unwrap();
    let range = |progress: &Progress| match *progress {
        Progress::Searching { total: Some(total), bound, .. } => (total, bound),
        other => panic!("{other:?}"),
    };
    let ranges: Vec<_> = heard.lock().unwrap().iter().map(range).collect();
    assert!(ranges.len() > 2 && ranges.is_sorted_by(|a, b| a.0 <= b.0 && a.1 >= b.1));
    assert_eq!(ranges.last(), Some(&(plan.total(), plan.total())));
}

#[test]
fn explaining_counts_up_to_the_number_of_orders() {
    let (orders, (limits, heard)) = (books::long(5, 12, 10..=200), listening(usize::MAX));
    explain(&book(&orders), &Plant::new(), &best_plan(&orders, &Plant::new()).unwrap(), &limits).unwrap();
    let done = |progress: &Progress| match *progress {
        Progress::Explaining { done, of: 12, .. } => done,
        other => panic!("{other:?}"),
    };
    assert_eq!(heard.lock().unwrap().iter().map(done).max(), Some(12));
}
