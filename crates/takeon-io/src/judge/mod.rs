//! Three contest formats, solved by the same engines as any other book.

mod cases;
mod numbers;

use std::io::{self, Read};

use rayon::prelude::*;
use takeon::{Limits, Outcome, calendar, production};

use crate::{Error, Problem, Source};
use cases::{ANY, Cases};

/// A count is believed only this far before its orders have been read.
const TRUSTED_COUNT: usize = 1 << 20;

/// A contest problem's input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// SPOJ RENT: several cases of rentals for one airplane.
    Rent,
    /// Sushi Factory: orders for one line, each made on the days up to its due day.
    Sushi,
    /// CQOI 2012: orders for a plant that can upgrade itself.
    Factory,
}

impl Format {
    fn layout(self) -> &'static str {
        match self {
            Self::Rent => {
                "give the number of cases, and for each its number of orders and then start, duration and \
                 price for each order, all as whole numbers"
            }
            Self::Sushi => {
                "give the number of orders and then boxes, due and days for each, all as whole numbers"
            }
            Self::Factory => {
                "give the number of orders and then due, quantity and price for each, all as whole numbers"
            }
        }
    }
}

/// What a contest file comes to.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answers {
    /// The proven best total of each case.
    pub totals: Vec<i64>,
    /// What else a person should know.
    pub notes: Vec<String>,
}

/// Solves a contest file, with no time limit. `threads` defaults to every core.
///
/// ```
/// use takeon_io::Source;
/// use takeon_io::judge::{Format, judge};
///
/// let input = Source::bytes("example", "2  5 1 8  7 15 3");
/// assert_eq!(judge(Format::Factory, &input, None)?.totals, [11]);
/// # Ok::<(), takeon_io::Error>(())
/// ```
///
/// # Errors
/// If the file is not in that format, or its totals are too large to compute exactly.
pub fn judge(format: Format, source: &Source, threads: Option<usize>) -> Result<Answers, Error> {
    let answer = || {
        if source.is_stdin() {
            answer(format, &mut io::stdin())
        } else if let Some((mut file, _)) = source.open()? {
            answer(format, &mut file)
        } else {
            answer(format, &mut &source.content()?[..])
        }
        .map_err(|error| error.in_file(source.name()))
    };
    match threads {
        None => answer(),
        Some(threads) => rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .map_err(|_| Problem::new("--threads is more than this machine allows"))?
            .install(answer),
    }
}

type Input<'a> = Cases<&'a mut (dyn Read + Send)>;

fn answer(format: Format, input: &mut (dyn Read + Send)) -> Result<Answers, Error> {
    let cases = Cases::new(input, format.layout());
    match format {
        Format::Rent => rent(cases),
        Format::Sushi => sushi(cases),
        Format::Factory => factory(cases),
    }
}

/// One thread reads the next case while the others solve theirs.
fn rent(mut cases: Input) -> Result<Answers, Error> {
    let count = cases.count("number of cases").unwrap_or(0);
    let terms = [("start", ANY), ("duration", 1), ("price", ANY)];
    let rental = |[start, duration, price]: [i64; 3]| [start, start + duration, price];
    let books = (0..count).map_while(|case| Some((case, read_book(&mut cases, terms, rental)?))).fuse();
    let mut totals: Vec<_> = books.par_bridge().map(|(case, book)| (case, best_on_one_unit(&book))).collect();
    cases.finish()?;
    totals.sort_unstable_by_key(|total| total.0);
    Ok(Answers {
        totals: totals.into_iter().map(|total| total.1).collect::<Result<_, _>>()?,
        notes: Vec::new(),
    })
}

fn sushi(mut cases: Input) -> Result<Answers, Error> {
    const FIRST_DAY: i64 = 1;
    let terms = [("boxes", 0), ("due", ANY), ("days", 1)];
    let book = read_book(&mut cases, terms, |[boxes, due, days]| [due - days + 1, due + 1, boxes]);
    cases.finish()?;
    let book = book.unwrap_or_default().with_opens(FIRST_DAY);
    let mut too_soon = book.orders().zip(1..).filter(|(order, _)| order.earliest < FIRST_DAY);
    let note = too_soon.next().map(|(_, first)| match too_soon.count() {
        0 => format!("Order {first} would start before day 1, so it is declined."),
        more => format!("Order {first} and {more} more would start before day 1, so they are declined."),
    });
    Ok(Answers { totals: vec![best_on_one_unit(&book)?], notes: note.into_iter().collect() })
}

fn factory(mut cases: Input) -> Result<Answers, Error> {
    let mut book = production::Book::new();
    if let Some(count) = cases.count("number of orders") {
        cases.orders(count, [("due", ANY), ("quantity", 0), ("price", ANY)], |[due, quantity, price]| {
            book.push(production::Order::new(due, quantity, price));
        });
    }
    cases.finish()?;
    let outcome = production::solve(&book, &production::Plant::new(), &Limits::new())?;
    Ok(Answers { totals: vec![proven(&outcome, |plan| (plan.total(), plan.bound()))?], notes: Vec::new() })
}

/// The next case, with each order turned into start, end and price. After a bad number it is empty.
fn read_book(
    cases: &mut Input,
    terms: [cases::Term; 3],
    order: impl Fn([i64; 3]) -> [i64; 3],
) -> Option<calendar::Book> {
    let count = cases.count("number of orders")?;
    let mut columns = [(); 3].map(|()| Vec::with_capacity(count.min(TRUSTED_COUNT)));
    let is_sound = cases.orders(count, terms, |numbers| {
        columns.iter_mut().zip(order(numbers)).for_each(|(column, value)| column.push(value));
    });
    let [start, end, price] = if is_sound { columns } else { Default::default() };
    calendar::Book::from_columns(start, end, price).ok()
}

fn best_on_one_unit(book: &calendar::Book) -> Result<i64, Error> {
    let outcome = calendar::solve(book, &calendar::Fleet::identical(1), &Limits::new())?;
    proven(&outcome, |plan| (plan.total(), plan.bound()))
}

fn proven<P>(outcome: &Outcome<P>, total_and_bound: impl Fn(&P) -> (i64, i64)) -> Result<i64, Error> {
    match outcome.plan().map(total_and_bound) {
        Some((total, bound)) if total == bound => Ok(total),
        _ => {
            Err(takeon::Error::Internal("a search with no time limit ended without its proof".into()).into())
        }
    }
}
