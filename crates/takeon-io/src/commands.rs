//! `solve`, `produce` and `capacity`: from files to an answer.

use takeon::{calendar, production};

use crate::answer::{Body, Planned, Sizes, Solved};
use crate::run::Run;
use crate::scope::{Family, allow_only};
use crate::{Answer, Error, Kind, Options, Problem, Source, Watch, read};

/// The most sizes on a capacity curve. Each is a row of every output.
const MAX_SIZES: u32 = 1_000_000;

/// The most profitable plan for orders that each occupy a unit for a time.
///
/// ```
/// use takeon_io::{Options, Source, Status, Watch};
///
/// let orders = Source::bytes("orders.csv", "id,start,end,price\nA,0,5,10.50\nB,3,10,14\nC,6,15,8\n");
/// let answer = takeon_io::solve(&orders, &Options::default(), &Watch::new())?;
/// assert_eq!(answer.status(), Status::Optimal);
/// assert_eq!(answer.total().unwrap().to_string(), "18.50");
/// # Ok::<(), takeon_io::Error>(())
/// ```
///
/// # Errors
/// If a file or an option is bad. Commitments that cannot all hold are no error, but an answer.
pub fn solve(orders: &Source, options: &Options, watch: &Watch) -> Result<Answer, Error> {
    allow_only(&[Family::Fleet, Family::Calendar, Family::Explaining], "solve", options)?;
    Run::answer(Kind::Calendar, &[orders], options, watch, |run| {
        let input = read::calendar(orders, options)?;
        let read::Calendar { book, fleet, context, .. } = &input;
        run.begin_search(context, input.quotes.as_ref().map(|quotes| &quotes.reading))?;
        let locate = |error| context.locate(error);
        let outcome = calendar::solve(book, fleet, &run.limits(context)).map_err(locate)?;
        // Quotes go first: they are few, and explaining every order may use up the time.
        let quotes = outcome
            .plan()
            .zip(input.quotes.as_ref())
            .map(|(plan, quotes)| calendar::quote(book, fleet, plan, &quotes.orders, &run.limits(context)));
        let explained = outcome.plan().filter(|_| options.explain);
        let explanation = explained.map(|plan| calendar::explain(book, fleet, plan, &run.limits(context)));
        let (quotes, explanation) = (quotes.transpose()?, explanation.transpose().map_err(locate)?);
        Ok(Solved::new(Planned::Calendar(input, outcome), explanation, quotes).into())
    })
}

/// The most profitable orders to fill from a plant's stock, and when to upgrade the plant.
///
/// ```
/// use takeon_io::{Options, Source, Watch};
///
/// let orders = Source::bytes("orders.csv", "due,quantity,price\n5,1,8\n7,15,3\n");
/// let answer = takeon_io::produce(&orders, &Options::default(), &Watch::new())?;
/// assert_eq!(answer.upgrades(), [0..3]);
/// # Ok::<(), takeon_io::Error>(())
/// ```
///
/// # Errors
/// As for [`solve`].
pub fn produce(orders: &Source, options: &Options, watch: &Watch) -> Result<Answer, Error> {
    allow_only(&[Family::Plant, Family::Explaining], "produce", options)?;
    Run::answer(Kind::Production, &[orders], options, watch, |run| {
        let input = read::production(orders, options)?;
        let read::Production { book, plant, context, .. } = &input;
        run.begin_search(context, input.quotes.as_ref().map(|quotes| &quotes.reading))?;
        let locate = |error| context.locate(error);
        let outcome = production::solve(book, plant, &run.limits(context)).map_err(locate)?;
        let quotes = outcome
            .plan()
            .zip(input.quotes.as_ref())
            .map(|(plan, quotes)| production::quote(book, plant, plan, &quotes.orders, &run.limits(context)));
        let explained = outcome.plan().filter(|_| options.explain);
        let explanation = explained.map(|plan| production::explain(book, plant, plan, &run.limits(context)));
        let (quotes, explanation) = (quotes.transpose()?, explanation.transpose().map_err(locate)?);
        Ok(Solved::new(Planned::Production(input, outcome), explanation, quotes).into())
    })
}

/// The best total for each number of identical units, from 1 to `options.up_to`.
///
/// ```
/// use takeon_io::{Options, Source, Watch};
///
/// let orders = Source::bytes("orders.csv", "start,end,price\n0,5,10\n3,10,14\n4,6,3\n");
/// let mut options = Options::default();
/// (options.up_to, options.unit_cost) = (Some(3), Some("5".into()));
/// assert_eq!(takeon_io::capacity(&orders, &options, &Watch::new())?.best_units(), Some(2));
/// # Ok::<(), takeon_io::Error>(())
/// ```
///
/// # Errors
/// As for [`solve`], or if `up_to` is not set.
pub fn capacity(orders: &Source, options: &Options, watch: &Watch) -> Result<Answer, Error> {
    allow_only(&[Family::Calendar, Family::Curve], "capacity", options)?;
    let up_to = options.up_to.filter(|up_to| (1..=MAX_SIZES).contains(up_to)).ok_or_else(|| {
        Problem::new("--up-to must be between 1 and 1,000,000")
            .remedy("give the largest number of units to try")
    })?;
    Run::answer(Kind::Capacity, &[orders], options, watch, |run| {
        // Pinned orders name their units as they would on the largest fleet.
        let input = read::calendar(orders, &Options { units: Some(up_to), ..options.clone() })?;
        let context = &input.context;
        run.begin_search(context, None)?;
        let curve = calendar::capacity(&input.book, up_to, &run.limits(context))
            .map_err(|error| context.locate(error))?;
        Ok(Body::Capacity(Box::new(Sizes::new(input, curve))))
    })
}
