//! Each method alone against exhaustive search. Through the public interface, the first rungs would settle
//! every problem that is small enough for that, and the later ones would never be reached.

use std::sync::Arc;

use fastrand::Rng;

use super::focus::Focus;
use super::grid::Grid;
use super::problem::{Draft, Finding, Job, Pools, Problem};
use super::sweep::{self, Brief};
use super::tariff::Appraisal;
use super::{Effort, deadlines, fates, greedy, haggle, linear, stretch, unpin};
use crate::limits::Budget;

const HORIZON: usize = 64;

fn random_problem(rng: &mut Rng, jobs: usize, span: i64, top_price: i64) -> Problem {
    let mut pools = Pools::new((0..rng.usize(1..=3)).map(|_| rng.u32(1..=3)).collect());
    let count = pools.capacity.len() as u32;
    let menus = [
        pools.add_menu((0..count).collect()),
        pools.add_menu((count / 2..count).collect()),
        rng.u32(..count),
    ];
    let [windows, quantities, groups, required, twins] = [(); 5].map(|()| [0, 20, 50][rng.usize(..3)]);
    let mut all: Vec<Job> = Vec::new();
    while all.len() < jobs {
        let (first, menu) = (rng.i64(0..span), menus[rng.usize(..3)]);
        let serving = &pools.menus[menu as usize];
        let size: u32 = serving.iter().map(|&pool| pools.capacity[pool as usize]).sum();
        let quantity = if rng.u8(..100) < quantities { rng.u32(1..=size.min(3)) } else { 1 };
        let fresh = Job {
            first,
            last: first + if rng.u8(..100) < windows { rng.i64(1..=3) } else { 0 },
            length: rng.i64(1..=5),
            price: 0,
            quantity,
            menu,
            anchor: (quantity > 1 && serving.len() > 1 && rng.bool())
                .then(|| serving[rng.usize(..serving.len())]),
            group: None,
            required: false,
        };
        let mut job = all.last().copied().filter(|_| rng.u8(..100) < twins).unwrap_or(fresh);
        job.required = rng.u8(..200) < required;
        job.price = rng.i64(if job.required { -top_price } else { 1 }..=top_price);
        job.group = (!job.required && rng.u8(..100) < groups).then(|| rng.u32(..3));
        all.push(job);
    }
    all.sort_by_key(|job| job.first);
    let joined = rng.u32(..count);
    pools.class = (0..count).map(|pool| pool.saturating_sub(joined)).collect();
    Problem { pools: Arc::new(pools), jobs: all }
}

/// Too long for exhaustive search, with groups that lie close together.
fn long_problem(rng: &mut Rng) -> Problem {
    let mut problem = random_problem(rng, 60, 55, 100);
    for job in &mut problem.jobs {
        job.group = job.group.map(|group| group + 3 * (job.first as u32 / 6));
        (job.required, job.price) = (job.required && rng.u8(..4) == 0, job.price.abs() + 1);
    }
    problem
}

/// Every way to draw `wanted` units from `pools`.
fn splits(pools: &[u32], wanted: u32) -> Vec<Vec<(u32, u32)>> {
    let Some((&pool, rest)) = pools.split_first() else { return vec![Vec::new(); usize::from(wanted == 0)] };
    let with = |count: u32| {
        splits(rest, wanted - count).into_iter().map(move |split| [vec![(pool, count)], split].concat())
    };
    (0..=wanted).flat_map(with).collect()
}

struct Exhaustive<'a> {
    problem: &'a Problem,
    free: Vec<[i64; HORIZON]>,
    groups: Vec<u32>,
    best: Option<i64>,
}

impl<'a> Exhaustive<'a> {
    fn new(problem: &'a Problem) -> Self {
        let free = problem.pools.capacity.iter().map(|&units| [units.into(); HORIZON]).collect();
        Self { problem, free, groups: Vec::new(), best: None }
    }

    /// Says whether there was room.
    fn book(&mut self, job: &Job, start: i64, split: &[(u32, u32)], sign: i64) -> bool {
        let mut fits =
            job.anchor.is_none_or(|anchor| split.iter().any(|&(pool, count)| pool == anchor && count > 0));
        for &(pool, count) in split {
            for free in &mut self.free[pool as usize][start as usize..(start + job.length) as usize] {
                *free -= sign * i64::from(count);
                fits &= *free >= 0;
            }
        }
        fits
    }

    fn explore(&mut self, jobs: &[Job], total: i64) {
        if Some(total + jobs.iter().map(|job| job.price.max(0)).sum::<i64>()) <= self.best {
            return;
        }
        let Some((job, rest)) = jobs.split_first() else { return self.best = Some(total) };
        if job.group.is_none_or(|group| !self.groups.contains(&group)) {
            let served = self.groups.len();
            self.groups.extend(job.group);
            for split in splits(self.problem.menu(job), job.quantity) {
                for start in job.first..=job.last {
                    if self.book(job, start, &split, 1) {
                        self.explore(rest, total + job.price);
                    }
                    self.book(job, start, &split, -1);
                }
            }
            self.groups.truncate(served);
        }
        if !job.required {
            self.explore(rest, total);
        }
    }
}

fn best_total(problem: &Problem) -> Option<i64> {
    let mut search = Exhaustive::new(problem);
    search.explore(&problem.jobs, 0);
    search.best
}

fn assert_sound(problem: &Problem, draft: &Draft) {
    let mut check = Exhaustive::new(problem);
    for (index, job) in (0..).zip(&problem.jobs) {
        let run = draft.run_of(index);
        let split: Vec<(u32, u32)> = run.iter().map(|share| (share.pool, share.count)).collect();
        let is_sound = run.first().map_or(!job.required, |first| {
            run.iter().all(|share| share.start == first.start && problem.menu(job).contains(&share.pool))
                && (job.first..=job.last).contains(&first.start)
                && split.iter().map(|(_, count)| count).sum::<u32>() == job.quantity
                && job.group.is_none_or(|group| !check.groups.contains(&group))
                && check.book(job, first.start, &split, 1)
        });
        assert!(is_sound, "job {index} of {draft:?} in {problem:?}");
        check.groups.extend(job.group.filter(|_| !run.is_empty()));
    }
}

/// The plan is sound and the bound is true, for plans that reach `target`. Says whether the two meet.
fn assert_true(problem: &Problem, finding: &Finding, best: Option<i64>, target: i64) -> bool {
    finding.best.iter().for_each(|draft| assert_sound(problem, draft));
    let wanted = best.filter(|&best| best >= target);
    assert!(finding.bound >= wanted, "{finding:?} for {best:?} at {target} in {problem:?}");
    finding.total() >= wanted && finding.bound <= best
}

/// Runs `method` on seeded problems, with a target near the best total, and counts those that it settles.
fn settled(
    seed: u64,
    cases: usize,
    top_price: i64,
    is_coarse: bool,
    method: impl Fn(&Problem, &Grid, &Appraisal, i64) -> Finding,
) -> usize {
    let mut rng = Rng::with_seed(seed);
    let settles = |_: &usize| {
        let (jobs, span) = (rng.usize(1..=8), rng.i64(1..=10));
        let problem = random_problem(&mut rng, jobs, span, top_price);
        let grid = if is_coarse { Grid::coarse(&problem, rng.usize(1..60)) } else { Grid::new(&problem) };
        let appraisal =
            haggle::appraise(&problem, &grid, rng.u32(1..60), &Budget::default()).expect("there is no limit");
        let best = best_total(&problem);
        let target = best.map_or(problem.floor(), |best| best + [1, 0, -1, -top_price][rng.usize(..4)]);
        assert!(Some(appraisal.bound(0)) >= best, "{problem:?}");
        assert_true(&problem, &method(&problem, &grid, &appraisal, target), best, target)
    };
    (0..cases).filter(settles).count()
}

fn sweep_of(width: usize, has_phantoms: bool) -> impl Fn(&Problem, &Grid, &Appraisal, i64) -> Finding {
    move |problem, grid, appraisal, target| {
        let has_phantoms = has_phantoms && sweep::phantom::applies(problem, grid);
        let brief = Brief { target, width, most_work: usize::MAX, has_phantoms };
        sweep::run(problem, grid, appraisal, brief, &Budget::default()).0
    }
}

fn branch(problem: &Problem, grid: &Grid, appraisal: &Appraisal, target: i64) -> Finding {
    linear::branch(problem, grid, appraisal, target, None, &Budget::default())
}

#[test]
fn a_wide_sweep_is_exact_on_either_grid() {
    for (top_price, is_coarse) in [(4, false), (1 << 50, false), (30, true), (1 << 50, true)] {
        assert_eq!(settled(1, 700, top_price, is_coarse, sweep_of(1 << 16, false)), 700);
    }
}

#[test]
fn a_narrow_sweep_owns_up_to_what_it_may_have_missed() {
    for is_coarse in [false, true] {
        assert!(settled(2, 1000, 100, is_coarse, sweep_of(1, false)) < 1000);
    }
}

#[test]
fn phantoms_give_true_bounds_and_prove_long_problems_with_a_narrow_beam() {
    let (mut rng, budget, mut proven) = (Rng::with_seed(8), Budget::default(), [0, 0]);
    for _ in 0..400 {
        let mut problem = long_problem(&mut rng);
        problem.jobs.iter_mut().for_each(|job| job.last = job.first);
        let grid = Grid::new(&problem);
        let appraisal = haggle::appraise(&problem, &grid, 30, &budget).expect("there is no limit");
        let sweep = |width, has_phantoms| sweep_of(width, has_phantoms)(&problem, &grid, &appraisal, 0);
        let exact = sweep(1 << 16, false);
        assert!(exact.is_settled());
        for (width, has_phantoms) in
            [1, 2, 4, 16].into_iter().flat_map(|width| [(width, false), (width, true)])
        {
            let is_proven = assert_true(&problem, &sweep(width, has_phantoms), exact.total(), 0);
            proven[usize::from(has_phantoms)] += usize::from(is_proven);
        }
    }
    assert!(proven[1] > proven[0] + 50, "{proven:?}");
}

#[test]
fn windows_mend_a_plan_and_prove_more_than_the_tariff_does() {
    let (mut rng, budget, mut mended, mut tightened) = (Rng::with_seed(9), Budget::default(), 0, 0);
    for _ in 0..120 {
        let problem = long_problem(&mut rng);
        let grid = Grid::new(&problem);
        let rough = haggle::appraise(&problem, &grid, 30, &budget).expect("there is no limit");
        let Some((appraisal, _)) = linear::relax(&problem, &grid, &rough, &budget) else { continue };
        let exact = branch(&problem, &grid, &appraisal, 0);
        let greedy = greedy::complete(&problem, &[], &budget);
        for (start, margin) in [(&greedy, 1.0), (&exact.best, 0.2), (&exact.best, 0.6)] {
            let mut finding = Finding { best: start.clone(), bound: Some(appraisal.bound(0)) };
            let focus = Focus::new(&problem, &grid, &appraisal, margin, &budget);
            focus.confine(&mut finding);
            focus.mend(&mut finding);
            assert_true(&problem, &finding, exact.total(), 0);
            mended += usize::from(finding.total() > start.as_ref().map(Draft::total));
            tightened += usize::from(finding.bound < Some(appraisal.bound(0)));
        }
    }
    assert!(mended > 30 && tightened > 10, "{mended} {tightened}");
}

#[test]
fn dropping_the_pins_gives_a_true_bound_and_often_the_plan() {
    let unpinned = |problem: &Problem, _: &Grid, _: &Appraisal, _| {
        unpin::solve(problem, Effort::Proof, &Budget::default())
    };
    assert!((500..1000).contains(&settled(10, 1000, 100, false, unpinned)));
}

#[test]
fn one_tariff_bounds_both_fates_of_every_job() {
    let mut rng = Rng::with_seed(11);
    for _ in 0..300 {
        let problem = random_problem(&mut rng, 6, 6, 100);
        let fates = fates(&problem, &Budget::default());
        for job in (0..problem.jobs.len()).filter(|&job| !problem.jobs[job].required) {
            let (mut with, mut without) = (problem.clone(), problem.clone());
            with.jobs[job].required = true;
            without.jobs.remove(job);
            assert!(Some(fates[job].accepted) >= best_total(&with), "{job} in {problem:?}");
            assert!(Some(fates[job].declined) >= best_total(&without), "{job} in {problem:?}");
        }
    }
}

#[test]
fn highs_is_exact_while_prices_are_small() {
    for top_price in [4, 1000, 50_000_000] {
        assert_eq!(settled(3, 400, top_price, false, branch), 400);
    }
}

#[test]
fn highs_is_not_believed_to_the_last_unit_of_huge_prices() {
    assert!(settled(4, 300, 1 << 52, false, branch) < 300);
}

#[test]
fn the_relaxation_gives_a_true_bound_and_often_the_plan() {
    let relax = |problem: &Problem, grid: &Grid, appraisal: &Appraisal, _| {
        let Some((appraisal, whole)) = linear::relax(problem, grid, appraisal, &Budget::default()) else {
            return Finding::unproven(None);
        };
        Finding {
            best: greedy::checked(problem, &whole, &Budget::default()),
            bound: Some(appraisal.bound(0)),
        }
    };
    assert!(settled(5, 500, 100, false, relax) > 250);
}

#[test]
fn the_programme_for_deadlines_is_exact() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..1000 {
        let top_price = [3, 100, 1 << 55][rng.usize(..3)];
        let job = |_| {
            let (last, length, price, required) =
                (rng.i64(2..=9), rng.i64(1..=5), rng.i64(1..=top_price), rng.u8(..8) == 0);
            Job { first: 2, last, length, price, quantity: 1, menu: 0, anchor: None, group: None, required }
        };
        let problem = Problem { pools: Arc::new(Pools::new(vec![1])), jobs: (0..7).map(job).collect() };
        assert!(deadlines::applies(&problem));
        assert!(assert_true(
            &problem,
            &deadlines::solve(&problem, &Budget::default()),
            best_total(&problem),
            i64::MIN
        ));
    }
}

#[test]
fn mending_keeps_the_rules_and_improves_a_greedy_plan() {
    let (mut rng, budget, mut improved) = (Rng::with_seed(7), Budget::default(), 0);
    for _ in 0..100 {
        let problem = random_problem(&mut rng, 70, 54, 100);
        let mut finding = Finding::unproven(greedy::complete(&problem, &[], &budget));
        let greedy = finding.total();
        for pass in 0..3 {
            stretch::improve(&problem, &mut finding, pass, &|| false, &budget);
            finding.best.iter().for_each(|draft| assert_sound(&problem, draft));
        }
        improved += usize::from(finding.total() > greedy);
    }
    assert!(improved > 20, "{improved}");
}
