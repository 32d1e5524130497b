//! What the plant would earn by taking orders as they come.
//!
//! Testing a set takes time in step with its size, so three things keep the tests few and short.
//! Orders are tried in growing batches. One that does not fit rules out all that are as large and due
//! no later. And deliveries before those in question are scheduled once, not for every test.

use super::search::{Item, Problem};
use super::upgrades::Upgrades;
use super::{Book, Plant};
use crate::limits::Budget;
use crate::{Error, Limits};

/// How many orders share one schedule of the deliveries before them.
const TURN: usize = 64;

/// The total of first come, first served: after the commitments, each open order with a price above
/// zero is accepted, by position, if some schedule of upgrades can still fill it. The plant then pays
/// for the fewest upgrades that fill them all.
///
/// `None` if the commitments cannot be kept, or time ran out.
///
/// # Errors
/// If the book or the plant makes no sense, or a sum is too large to compute exactly.
pub fn first_come(book: &Book, plant: &Plant, limits: &Limits) -> Result<Option<i64>, Error> {
    book.validate(plant)?;
    let Some(problem) = Problem::new(book, plant)? else { return Ok(None) };
    limits.run(|budget| {
        let Some(taken) = Intake::new(&problem).take_all(budget) else { return Ok(None) };
        let choice = problem.choice(&taken).ok_or(Error::Overflow("the cost of the upgrades is"))?;
        Ok(Some(choice.total))
    })
}

struct Intake<'a> {
    problem: &'a Problem,
    taken: Vec<bool>,
    misfits: Misfits,
    /// How many items the next test tries at once.
    batch: usize,
    /// The last turn's first item, and the schedule before it.
    scheduled: Option<(usize, Upgrades<'a>)>,
}

impl<'a> Intake<'a> {
    fn new(problem: &'a Problem) -> Self {
        Self { problem, taken: problem.required(), misfits: Misfits::default(), batch: 1, scheduled: None }
    }

    /// Which items are taken in the end. `None` if time ran out.
    fn take_all(mut self, budget: &Budget) -> Option<Vec<bool>> {
        let items = &self.problem.items;
        let mut queue: Vec<usize> = (0..items.len()).filter(|&item| !items[item].required).collect();
        queue.sort_unstable_by_key(|&item| items[item].order);
        let mut queue = queue.into_iter();
        loop {
            let hopeful = queue.by_ref().filter(|&item| !self.misfits.rule_out(&items[item]));
            let turn: Vec<usize> = hopeful.take(TURN.max(self.batch)).collect();
            if turn.is_empty() {
                return Some(self.taken);
            }
            self.take_turn(turn, budget)?;
        }
    }

    /// The schedule of the taken items before `first`, which no test of this turn will change.
    fn schedule_before(&mut self, first: usize) -> Option<Upgrades<'a>> {
        let (from, start) = match self.scheduled.take().filter(|&(from, _)| from <= first) {
            Some(scheduled) => scheduled,
            None => (0, Upgrades::plan(&self.problem.ladder, []).ok()?),
        };
        let mut schedule = start.then(self.deliveries(from..first)).ok()?;
        schedule.forget_settled_runs();
        self.scheduled = Some((first, schedule.clone()));
        Some(schedule)
    }

    fn deliveries(&self, among: impl Iterator<Item = usize>) -> impl Iterator<Item = (i64, i64)> {
        let items = &self.problem.items;
        among.filter(|&item| self.taken[item]).map(|item| (items[item].due, items[item].quantity))
    }

    fn take_turn(&mut self, mut turn: Vec<usize>, budget: &Budget) -> Option<()> {
        let items = &self.problem.items;
        let soonest = items[*turn.iter().min()?].due;
        let first = items.partition_point(|item| item.due < soonest);
        let start = self.schedule_before(first)?;
        let mut later: Vec<usize> = (first..items.len()).filter(|&item| self.taken[item]).collect();
        later.extend(&turn);
        later.sort();

        while !turn.is_empty() && !budget.is_spent() {
            let tried = self.batch.min(turn.len());
            turn[..tried].iter().for_each(|&item| self.taken[item] = true);
            if start.clone().then(self.deliveries(later.iter().copied())).is_ok() {
                turn.drain(..tried);
                self.batch = self.batch.max(tried * 2);
                continue;
            }
            turn[..tried].iter().for_each(|&item| self.taken[item] = false);
            if tried == 1 {
                let misfit = &items[turn[0]];
                turn.retain(|&item| items[item].due > misfit.due || items[item].quantity < misfit.quantity);
                self.misfits.add(misfit);
            }
            self.batch = tried.div_ceil(2);
        }
        turn.is_empty().then_some(())
    }
}

/// The due periods and quantities of items that did not fit. Both ascend.
#[derive(Default)]
struct Misfits(Vec<(i64, i64)>);

impl Misfits {
    fn rule_out(&self, item: &Item) -> bool {
        let no_sooner = self.0.partition_point(|&(due, _)| due < item.due);
        self.0.get(no_sooner).is_some_and(|&(_, quantity)| quantity <= item.quantity)
    }

    /// Adds an item that is not ruled out, in place of those that it rules out.
    fn add(&mut self, item: &Item) {
        let end = self.0.partition_point(|&(due, _)| due <= item.due);
        let start = self.0[..end].partition_point(|&(_, quantity)| quantity < item.quantity);
        self.0.splice(start..end, [(item.due, item.quantity)]);
    }
}
