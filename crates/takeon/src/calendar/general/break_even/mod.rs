//! Break-even prices and quotes, by solving again with one order forced in or left out.
//!
//! Only the order's own part of the book is solved again, starting from the plan. Every question first
//! gets a brief search, which gives it a range, and the time that is left goes into proofs.

mod part;
mod question;

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use self::part::Part;
use self::question::Question;
use super::model::Model;
use super::search::{Effort, divide, take_turns};
use super::{conflict, require_highs};
use crate::calendar::{Book, Fleet, Order, Plan};
use crate::limits::Budget;
use crate::{BreakEven, Error, Explanation, Progress, Quote, Standing, Swap};

pub fn explain(book: &Book, fleet: &Fleet, plan: &Plan, budget: &Budget) -> Result<Explanation, Error> {
    require_highs()?;
    let model = Model::new(book, fleet, None);
    let draft = model.draft(plan.schedule());
    // An order that is in no part is sure of its units, so it is worth taking at any price.
    let uncontested =
        |order: Order| (order.standing == Standing::Open).then(|| (BreakEven::Price(0), Swap::default()));
    let mut entries: Vec<_> = book.orders().map(uncontested).collect();
    model.misfits.iter().for_each(|&order| entries[order] = Some((BreakEven::Never, Swap::default())));

    let pieces = divide(&model.problem, budget).pieces;
    let gap = plan.bound() - plan.total();
    let mut parts: Vec<Part> =
        pieces.into_iter().map(|members| Part::new(&model, members, &draft, gap, None)).collect();
    prepare(&mut parts, budget);
    let mut questions: Vec<Question> =
        parts.iter().flat_map(|part| part.open_jobs().map(move |job| Question::new(part, job))).collect();
    answer(&mut questions, budget);
    for question in questions {
        let (order, break_even) = (question.order(), question.break_even());
        entries[order] = Some((break_even, question.swap));
    }
    Ok(Explanation::listed(entries))
}

pub fn quote(
    book: &Book,
    fleet: &Fleet,
    plan: &Plan,
    orders: &[Order],
    budget: &Budget,
) -> Result<Vec<Quote>, Error> {
    require_highs()?;
    let unknown =
        Quote { break_even: BreakEven::Between(0, None), swap: Swap::default(), blockers: Vec::new() };
    let mut quotes: Vec<(Order, Quote)> =
        orders.iter().map(|&order| (Order { price: 0, ..order }, unknown.clone())).collect();
    let done = AtomicUsize::new(0);
    take_turns(quotes.iter_mut().collect(), budget, |(order, quote), share| {
        *quote = quote_one(&Model::new(book, fleet, Some(*order)), book.len(), plan, share);
        let is_settled = !matches!(quote.break_even, BreakEven::Between(..));
        if is_settled {
            budget.report(Progress::Explaining {
                done: done.fetch_add(1, Ordering::Relaxed) + 1,
                of: orders.len(),
            });
        }
        is_settled
    });
    Ok(quotes.into_iter().map(|(_, quote)| quote).collect())
}

fn quote_one(model: &Model, position: usize, plan: &Plan, budget: &Budget) -> Quote {
    let bare = |break_even| Quote { break_even, swap: Swap::default(), blockers: Vec::new() };
    let Some(job) = model.orders.iter().position(|&order| order == position).map(|job| job as u32) else {
        return bare(BreakEven::Never);
    };
    let pieces = divide(&model.problem, budget).pieces;
    let Some(members) = pieces.into_iter().find(|members| members.contains(&job)) else {
        return bare(BreakEven::Price(0));
    };
    let commitments =
        members.iter().copied().filter(|&job| model.problem.jobs[job as usize].required).collect();
    let mut parts =
        [Part::new(model, members, &model.draft(plan.schedule()), plan.bound() - plan.total(), Some(job))];
    prepare(&mut parts, budget);
    let mut questions = [Question::new(&parts[0], job)];
    answer(&mut questions, budget);
    let [question] = questions;
    match question.break_even() {
        BreakEven::Never => {
            let blockers =
                model.positions(conflict::narrow(&model.problem, commitments, Some(job), budget).0);
            Quote { blockers, ..bare(BreakEven::Never) }
        }
        break_even => Quote { swap: question.swap, ..bare(break_even) },
    }
}

/// Spends up to a quarter of the time on what all questions about a part have in common.
fn prepare(parts: &mut [Part], budget: &Budget) {
    let budget = budget.remaining().map_or(budget.silent(), |left| budget.slice(left / 4));
    parts.par_iter_mut().for_each(|part| part.prepare(&budget));
}

fn answer(questions: &mut [Question], budget: &Budget) {
    let (of, done) = (
        questions.len(),
        AtomicUsize::new(questions.iter().filter(|question| question.is_settled()).count()),
    );
    // Near misses matter most to the reader, so they are first in line.
    questions.sort_by_cached_key(Question::urgency);
    for effort in [Effort::Glance, Effort::Proof] {
        let open = questions.iter_mut().filter(|question| !question.is_settled()).collect();
        take_turns(open, budget, |question, share| {
            question.pursue(effort, share);
            if question.is_settled() {
                budget.report(Progress::Explaining { done: done.fetch_add(1, Ordering::Relaxed) + 1, of });
            }
            question.is_settled() || effort == Effort::Glance
        });
    }
}
