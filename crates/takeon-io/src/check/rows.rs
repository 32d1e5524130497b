//! Matches the rows of a plan to the orders of its book.

use super::Charges;
use crate::BrokenRule;
use crate::read::{Context, EditedPlan, EditedRow};
use crate::run::Run;
use crate::summary::words::{clipped, count, id_list, list};

/// Leaves in `plan` one row for each order that it names, and charges it with the rest.
pub(super) fn keep_matched(plan: &mut EditedPlan, charges: &mut Charges, run: &mut Run) {
    let context = charges.context;
    let (mut listed, mut strangers) = (vec![false; context.ids.len()], Vec::new());
    plan.rows.retain(|row| {
        let id = || clipped(&row.id);
        match row.order {
            Some(order) if !std::mem::replace(&mut listed[order], true) => return true,
            Some(order) => {
                charges.add("repeated_order", &[order], format!("{} is in the plan more than once.", id()))
            }
            None if row.accepted => charges.broken.push(BrokenRule {
                rule: "unknown_order",
                orders: vec![row.id.clone()],
                message: format!("{} is accepted, but the book has no such order.", id()),
            }),
            None => strangers.push(id()),
        }
        false
    });
    if !strangers.is_empty() {
        run.note(&format!(
            "the plan declines {}, which the book does not have.",
            list(strangers.into_iter(), 6)
        ));
    }
    let absent: Vec<usize> = (0..listed.len()).filter(|&order| !listed[order]).collect();
    if !absent.is_empty() {
        let names = id_list(context, &absent);
        run.note(&format!(
            "the plan leaves out {} of the book ({names}); an order left out is declined.",
            count(absent.len(), "row")
        ));
    }
}

/// A price is the book's to set, so one that differs in the plan breaks no rule.
pub(super) fn note_other_prices(
    plan: &EditedPlan,
    context: &Context,
    price_of: impl Fn(usize) -> i64,
    run: &mut Run,
) {
    let differs = |row: &EditedRow| {
        let (order, price) = row.order.zip(row.price).filter(|_| row.accepted)?;
        (context.money.units(price) != Some(price_of(order))).then_some(order)
    };
    let orders: Vec<usize> = plan.rows.iter().filter_map(differs).collect();
    if !orders.is_empty() {
        run.note(&format!(
            "the plan has another price than the book for {}; the book's counts.",
            id_list(context, &orders)
        ));
    }
}
