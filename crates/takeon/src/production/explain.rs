//! Break-even prices and quotes.
//!
//! A break-even price is the difference of two best totals: without the order, and with it for no
//! pay. The plan gives one of them, and a search of the changed book, started from the plan, gives the
//! other. So that a time limit leaves useful ranges all round, one relaxation first bounds every order.
//! Then each gets a quick search before any gets a full one, the closest calls first.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::ladder::Ladder;
use super::search::{Choice, Effort, Found, Problem, bounds_if_reversed, search};
use super::solve::verified;
use super::{Book, Order, Plan, Plant, conflict};
use crate::limits::Budget;
use crate::{BreakEven, Error, Explanation, Limits, Progress, Quote, Standing, Swap};

/// The break-even price of every open order, and for a declined one the orders that would give way.
///
/// `plan` must be the plan of this book and plant. Prices that are not proven in time, or that rest
/// on a plan that is not, are given as ranges.
///
/// ```
/// use takeon::production::{Book, Order, Plant, explain, solve};
/// use takeon::{BreakEven, Limits};
///
/// let book = Book::from_iter([Order::new(5, 1, 8), Order::new(7, 16, 3)]);
/// let plan = solve(&book, &Plant::new(), &Limits::new())?.into_plan().expect("nothing is committed");
/// let explanation = explain(&book, &Plant::new(), &plan, &Limits::new())?;
/// assert_eq!(explanation.break_even(1), Some(BreakEven::Price(8)));
/// assert_eq!(explanation.swap(1).displaces, [0]);
/// # Ok::<(), takeon::Error>(())
/// ```
///
/// # Errors
/// If the book or the plant makes no sense, the plan is not theirs, or a sum is too large to compute
/// exactly.
pub fn explain(book: &Book, plant: &Plant, plan: &Plan, limits: &Limits) -> Result<Explanation, Error> {
    let inquiry = Inquiry::new(book, plant, plan)?;
    let mut entries = vec![None; book.len()];
    limits.run(|budget| {
        let subjects = inquiry.open_orders(budget)?;
        for (&Subject { position, .. }, answer) in subjects.iter().zip(inquiry.answer_all(&subjects, budget)?)
        {
            let break_even = answer.break_even();
            let swap = if plan.is_accepted(position) { Swap::default() } else { answer.swap };
            entries[position] = Some((break_even, swap));
        }
        Ok(())
    })?;
    Ok(Explanation::listed(entries))
}

/// The lowest price worth taking for each of `orders`, alone against the book. Their own prices and
/// standings are ignored.
///
/// # Errors
/// As for [`explain`]. An invalid would-be order is named by its position in `orders`.
pub fn quote(
    book: &Book,
    plant: &Plant,
    plan: &Plan,
    orders: &[Order],
    limits: &Limits,
) -> Result<Vec<Quote>, Error> {
    let inquiry = Inquiry::new(book, plant, plan)?;
    let subjects: Vec<Subject> = orders
        .iter()
        .map(|order| Subject {
            position: book.len(),
            order: Order::new(order.due, order.quantity, 0),
            ceiling: plan.bound,
        })
        .collect();
    for (position, subject) in subjects.iter().enumerate() {
        subject.order.validate(position)?;
        if subject.order.quantity > super::MAX_GOODS - inquiry.goods {
            return Err(Error::Overflow("the sum of the quantities is"));
        }
    }
    limits.run(|budget| {
        let answers = inquiry.answer_all(&subjects, budget)?;
        let quotes = answers.into_par_iter().zip(&subjects).map(|(answer, subject)| {
            let break_even = answer.break_even();
            let blockers =
                if break_even == BreakEven::Never { inquiry.blockers(subject, budget) } else { Vec::new() };
            Quote { break_even, swap: answer.swap, blockers }
        });
        Ok(quotes.collect())
    })
}

/// An order to be priced: one of the book, or a would-be one, whose position is just past the end.
struct Subject {
    position: usize,
    order: Order,
    /// With its fate reversed, and at its own price, no plan earns more.
    ceiling: i64,
}

/// What is known so far of one break-even price.
struct Answer {
    /// The least that it can be, or `None` if no price would do.
    low: Option<i64>,
    /// The most that it can be, once some plan is known to fill the order.
    high: Option<i64>,
    /// From the plan to the best that is known with the order's fate reversed.
    swap: Swap,
    /// Whether more searching would add nothing.
    settled: bool,
}

impl Answer {
    const NEVER: Self = Self {
        low: None,
        high: None,
        swap: Swap { displaces: Vec::new(), admits: Vec::new() },
        settled: true,
    };

    fn between(low: i64, high: Option<i64>) -> Self {
        Self { low: Some(low), high, settled: Some(low) == high, ..Self::NEVER }
    }

    fn break_even(&self) -> BreakEven {
        match self.low {
            None => BreakEven::Never,
            Some(low) if self.high == Some(low) => BreakEven::Price(low),
            Some(low) => BreakEven::Between(low, self.high),
        }
    }
}

struct Inquiry<'a> {
    book: &'a Book,
    plant: &'a Plant,
    plan: &'a Plan,
    /// The orders that the plan accepts, ascending.
    accepted: Vec<usize>,
    goods: i64,
}

impl<'a> Inquiry<'a> {
    fn new(book: &'a Book, plant: &'a Plant, plan: &'a Plan) -> Result<Self, Error> {
        let accepted: Vec<usize> = (0..plan.reasons.len()).filter(|&order| plan.is_accepted(order)).collect();
        if super::verify(book, plant, &accepted, &plan.upgrades)? != Ok(plan.total)
            || plan.reasons.len() != book.len()
        {
            return Err(Error::InvalidOption {
                option: "plan",
                cause: "was not made for this book and plant",
            });
        }
        Ok(Self { book, plant, plan, accepted, goods: book.goods() })
    }

    fn is_accepted(&self, position: usize) -> bool {
        position < self.book.len() && self.plan.is_accepted(position)
    }

    fn open_orders(&self, budget: &Budget) -> Result<Vec<Subject>, Error> {
        let mut ceilings = vec![self.plan.bound; self.book.len()];
        if let Some(problem) = Problem::new(self.book, self.plant)? {
            let choice = Choice { orders: self.accepted.clone(), total: self.plan.total };
            for (order, bound) in bounds_if_reversed(&problem, &choice, budget) {
                ceilings[order] = bound.min(self.plan.bound);
            }
        }
        let subject =
            |position| Subject { position, order: self.book.order(position), ceiling: ceilings[position] };
        Ok(self.book.with(Standing::Open).into_iter().map(subject).collect())
    }

    fn answer_all(&self, subjects: &[Subject], budget: &Budget) -> Result<Vec<Answer>, Error> {
        let mut answers: Vec<Answer> = subjects.iter().map(|subject| self.at_a_glance(subject)).collect();
        let done = AtomicUsize::new(answers.iter().filter(|answer| answer.settled).count());
        for effort in [Effort::Quick, Effort::Proof] {
            let mut queue: Vec<_> = answers.iter_mut().zip(subjects).collect();
            queue.sort_by_key(|(_, subject)| Reverse(subject.ceiling));
            queue.into_iter().par_bridge().try_for_each(|(answer, subject)| {
                if !answer.settled && !budget.is_spent() {
                    self.narrow(answer, subject, effort, &budget.silent())?;
                    let settled = usize::from(answer.settled);
                    let done = done.fetch_add(settled, Ordering::Relaxed) + settled;
                    budget.report(Progress::Explaining { done, of: subjects.len() });
                }
                Ok(())
            })?;
        }
        Ok(answers)
    }

    /// What can be said with no search. One more order to fill never raises the others' total.
    fn at_a_glance(&self, subject: &Subject) -> Answer {
        let Order { due, quantity, price, .. } = subject.order;
        if !Ladder::new(self.plant, quantity).can_make(due, quantity) {
            Answer::NEVER
        } else if quantity == 0 {
            Answer::between(0, Some(0))
        } else if self.is_accepted(subject.position) {
            Answer::between(0, Some(subject.ceiling - self.plan.total + price))
        } else {
            Answer::between((self.plan.total - subject.ceiling + price).max(0), None)
        }
    }

    /// The book with the subject's fate reversed. If that accepts it, it is for no pay.
    fn reversed(&self, subject: &Subject) -> Book {
        let standing =
            if self.is_accepted(subject.position) { Standing::Excluded } else { Standing::Committed };
        let mut book = self.book.clone();
        book.orders.resize(book.len().max(subject.position + 1), subject.order);
        book.orders[subject.position] = Order { price: 0, standing, ..subject.order };
        book
    }

    fn narrow(
        &self,
        answer: &mut Answer,
        subject: &Subject,
        effort: Effort,
        budget: &Budget,
    ) -> Result<(), Error> {
        let book = self.reversed(subject);
        let Some(problem) = Problem::new(&book, self.plant)? else {
            *answer = Answer::NEVER;
            return Ok(());
        };
        let found = search(&problem, &self.after(&answer.swap), effort, budget);
        verified(&book, self.plant, &found)?;
        let (plan, accepted) = (self.plan, self.is_accepted(subject.position));
        let (low, high) = if accepted {
            (
                found.best.total - plan.bound + subject.order.price,
                found.bound - plan.total + subject.order.price,
            )
        } else {
            (plan.total - found.bound, plan.bound - found.best.total)
        };
        if accepted || answer.high.is_none_or(|known| high <= known) {
            answer.swap = self.swap(subject, &found);
        }
        answer.high = Some(answer.high.map_or(high, |known| known.min(high)));
        answer.low = answer.low.max(Some(low));
        answer.settled = found.best.total == found.bound || answer.low == answer.high;
        Ok(())
    }

    fn swap(&self, subject: &Subject, found: &Found) -> Swap {
        let stays = |order: &usize| found.best.orders.binary_search(order).is_ok();
        let newcomers = found.best.orders.iter().copied().filter(|&order| !self.is_accepted(order));
        Swap {
            displaces: self.accepted.iter().copied().filter(|order| !stays(order)).collect(),
            admits: newcomers.filter(|&order| order != subject.position).collect(),
        }
    }

    /// The plan's orders once a swap is made, ascending.
    fn after(&self, swap: &Swap) -> Vec<usize> {
        let staying = self.accepted.iter().filter(|order| swap.displaces.binary_search(order).is_err());
        let mut orders: Vec<usize> = staying.chain(&swap.admits).copied().collect();
        orders.sort();
        orders
    }

    fn blockers(&self, subject: &Subject, budget: &Budget) -> Vec<usize> {
        let book = self.reversed(subject);
        let ladder = Ladder::new(self.plant, book.goods());
        if !ladder.can_make(subject.order.due, subject.order.quantity) {
            return Vec::new();
        }
        conflict::find(&book, &ladder, book.with(Standing::Committed), Some(subject.position), budget)
            .map_or_else(Vec::new, |conflict| conflict.orders)
    }
}
