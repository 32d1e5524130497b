//! Checks a production plan, with the upgrades that it names or the fewest that would do.

use std::ops::Range;

use takeon::production::{self, Violation};

use super::{Charges, sound, violations};
use crate::Error;
use crate::answer::Finding;
use crate::read::{EditedPlan, Production};
use crate::run::Run;

pub(super) fn check(
    input: &Production,
    mut plan: EditedPlan,
    stated: Option<Vec<Range<i64>>>,
    run: &mut Run,
) -> Result<Finding, Error> {
    let Production { book, plant, context, .. } = input;
    let locate = |error| context.locate(error);
    let mut charges = Charges::open(context, &mut plan, |order| book.order(order).price, run);
    let accepted: Vec<usize> =
        plan.rows.iter().filter(|row| row.accepted).filter_map(|row| row.order).collect();
    let in_time: Vec<usize> = accepted.iter().copied().filter(|&order| book.order(order).due >= 0).collect();
    let found = production::find_upgrades(book, plant, &in_time).map_err(locate)?;
    let upgrades = stated.clone().or_else(|| found.clone().ok()).unwrap_or_default();
    let total = match production::verify(book, plant, &accepted, &upgrades).map_err(locate)? {
        Ok(total) if charges.broken.is_empty() => total,
        verified => {
            let mut broken = verified.err().unwrap_or_default();
            let is_shortfall = |violation: &Violation| matches!(violation, Violation::Shortfall { .. });
            match found {
                Err(first_shortfall) if stated.is_none() => {
                    broken.retain(|violation| !is_shortfall(violation));
                    broken.push(first_shortfall);
                }
                Ok(_) if broken.iter().any(is_shortfall) => {
                    run.note("other upgrades would fill these orders: take \"upgrades\" out of the plan to have them found.");
                }
                _ => {}
            }
            broken
                .iter()
                .for_each(|violation| violations::in_plant(input, violation, stated.is_some(), &mut charges));
            return Ok(Finding::Broken(charges.broken));
        }
    };
    let best = production::solve(book, plant, &run.limits(context)).map_err(locate)?;
    sound(total, best.plan().map(|best| (best.total(), best.bound())), accepted.len(), Some(upgrades))
}
