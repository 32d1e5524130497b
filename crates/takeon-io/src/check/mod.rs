//! `check`: holds a plan, which a person may have edited, against its book.

mod calendar;
mod json;
mod production;
mod rows;
mod violations;

use std::ops::Range;

use json::JsonPlan;

use crate::answer::{Body, Finding, Sound, Verdict};
use crate::read::{self, Context, EditedPlan};
use crate::run::Run;
use crate::scope::{Family, allow_only};
use crate::{Answer, BrokenRule, Error, Kind, Options, Source, Watch};

/// Names every rule that `plan` breaks, or if it breaks none, finds how far it is from the best.
///
/// The plan is JSON as [`Answer::write`] gives it, or a table with the columns `id` and `accepted`.
///
/// ```
/// use takeon_io::{Options, Source, Status, Watch};
///
/// let orders = Source::bytes("orders.csv", "id,start,end,price\nA,0,5,10\nB,3,10,14\n");
/// let plan = Source::bytes("plan.csv", "id,accepted\nA,yes\nB,yes\n");
/// let answer = takeon_io::check(&orders, &plan, &Options::default(), &Watch::new())?;
/// assert_eq!((answer.status(), answer.broken_rules()[0].rule), (Status::Broken, "overlap"));
/// # Ok::<(), takeon_io::Error>(())
/// ```
///
/// # Errors
/// If a file or an option is bad. A broken rule is no error, but an answer.
pub fn check(orders: &Source, plan: &Source, options: &Options, watch: &Watch) -> Result<Answer, Error> {
    Run::answer(Kind::Check, &[orders, plan], options, watch, |run| {
        let json = JsonPlan::open(plan)?;
        let rows_for = |context: &Context, book: Option<&takeon::calendar::Book>| match &json {
            Some(json) => json.rows(context).map_err(|error| error.in_file(plan.name())),
            None => read::plan(plan, options, context, book),
        };
        let (finding, context) = if is_production(orders, json.as_ref(), options)? {
            allow_only(&[Family::Plant], "checking a production plan", options)?;
            let input = read::production(orders, options)?;
            let (rows, upgrades) =
                (rows_for(&input.context, None)?, json.as_ref().and_then(JsonPlan::upgrades));
            run.begin_search(&input.context, None)?;
            (production::check(&input, rows, upgrades, run)?, input.context)
        } else {
            allow_only(&[Family::Fleet, Family::Calendar], "checking a calendar plan", options)?;
            let input = read::calendar(orders, options)?;
            let rows = rows_for(&input.context, Some(&input.book))?;
            run.begin_search(&input.context, None)?;
            (calendar::check(&input, rows, run)?, input.context)
        };
        if let (Finding::Sound(sound), Some(stated)) = (&finding, json.as_ref().and_then(JsonPlan::total))
            && context.money.units(stated) != Some(sound.total)
        {
            run.note(&format!("the plan states a total of {stated}, which is not what its orders earn."));
        }
        Ok(Body::Check(Box::new(Verdict { context, finding })))
    })
}

/// The plan's own word counts most, then the options, then the columns of the book.
fn is_production(orders: &Source, json: Option<&JsonPlan>, options: &Options) -> Result<bool, Error> {
    let given = |family: Family| !family.given(options).is_empty();
    match json.and_then(JsonPlan::kind) {
        Some(kind) => Ok(kind == Kind::Production),
        None if given(Family::Fleet) || given(Family::Calendar) => Ok(false),
        None if given(Family::Plant) => Ok(true),
        None => read::is_production(orders, options),
    }
}

/// The rules that a plan has been found to break so far.
struct Charges<'a> {
    context: &'a Context,
    broken: Vec<BrokenRule>,
}

impl<'a> Charges<'a> {
    /// Matches the rows of `plan` to the book's orders. What is left of them names each order once.
    fn open(
        context: &'a Context,
        plan: &mut EditedPlan,
        price_of: impl Fn(usize) -> i64,
        run: &mut Run,
    ) -> Self {
        let mut charges = Self { context, broken: Vec::new() };
        rows::keep_matched(plan, &mut charges, run);
        rows::note_other_prices(plan, context, price_of, run);
        charges
    }

    fn add(&mut self, rule: &'static str, orders: &[usize], message: String) {
        self.broken.push(BrokenRule { rule, orders: crate::answer::ids(self.context, orders), message });
    }
}

/// A sound plan beside the `total` and bound of the best that the search found.
fn sound(
    total: i64,
    found: Option<(i64, i64)>,
    accepted: usize,
    upgrades: Option<Vec<Range<i64>>>,
) -> Result<Finding, Error> {
    let (best, bound) = found.unzip();
    if bound.is_some_and(|bound| bound < total) {
        return Err(
            takeon::Error::Internal(format!("a sound plan earns {total}, more than the bound")).into()
        );
    }
    Ok(Finding::Sound(Sound { total, best: best.unwrap_or(total).max(total), bound, accepted, upgrades }))
}
