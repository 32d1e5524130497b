//! What a book would earn with no planning at all.

use super::packing::timeline::Timeline;
use super::plain::Plain;
use super::{Book, Fleet, general};
use crate::{Error, Limits};

/// The total of first come, first served: the commitments, and then each open order with a price
/// above zero, in the book's order, if it still fits. Where there is a choice of starts or of kinds of
/// unit, an order takes the earliest start on the least versatile units, and is never moved.
///
/// `None` if the commitments cannot be placed, or time runs out.
///
/// ```
/// use takeon::calendar::{Book, Fleet, Order, first_come};
///
/// let book = Book::from_iter([Order::fixed(3, 10, 14), Order::fixed(0, 5, 10), Order::fixed(6, 15, 8)]);
/// assert_eq!(first_come(&book, &Fleet::identical(1), &takeon::Limits::new())?, Some(14));
/// # Ok::<(), takeon::Error>(())
/// ```
///
/// # Errors
/// As for [`solve`](super::solve).
pub fn first_come(book: &Book, fleet: &Fleet, limits: &Limits) -> Result<Option<i64>, Error> {
    limits.run(|budget| {
        book.validate(fleet)?;
        Ok(match Plain::new(book, fleet) {
            Some(plain) => plain.conflict(fleet.size()).is_none().then(|| plain_total(&plain, fleet.size())),
            None => general::first_come(book, fleet, budget)?,
        })
    })
}

fn plain_total(plain: &Plain, units: u32) -> i64 {
    let spans = plain.spans();
    let timeline = Timeline::new(&spans, &[], units);
    let mut leg_of = vec![None; spans.len()];
    for (leg, &span) in timeline.legs.iter().zip(&timeline.spans) {
        leg_of[span as usize] = Some(leg);
    }
    let mut room = Room::new(&timeline.capacity);
    let earned: i64 =
        leg_of.into_iter().flatten().filter(|leg| room.take(leg.nodes())).map(|leg| leg.price).sum();
    plain.committed_total() + timeline.uncontested_total + earned
}

/// The free units of each row, in pages so that a long order is not booked row by row.
struct Room {
    free: Vec<i32>,
    pages: Vec<Page>,
}

struct Page {
    /// Units taken from the whole page, and not yet from its rows.
    taken: i32,
    /// The least of its rows.
    least: i32,
}

impl Room {
    const PAGE: usize = 128;

    fn new(capacity: &[i32]) -> Self {
        let page = |rows: &[i32]| Page { taken: 0, least: least(rows) };
        Self { free: capacity.to_vec(), pages: capacity.chunks(Self::PAGE).map(page).collect() }
    }

    /// Takes a unit from the rows `from..to` if each has one.
    fn take(&mut self, (from, to): (usize, usize)) -> bool {
        let pages = from / Self::PAGE..to.div_ceil(Self::PAGE);
        let rows_of = |page: usize| from.max(page * Self::PAGE)..to.min((page + 1) * Self::PAGE);
        let has_room = |page: usize| {
            let Page { taken, least: page_least } = self.pages[page];
            page_least > taken || least(&self.free[rows_of(page)]) > taken
        };
        if !pages.clone().all(has_room) {
            return false;
        }
        for index in pages {
            let (page, rows) = (&mut self.pages[index], &mut self.free[rows_of(index)]);
            if rows.len() == Self::PAGE {
                page.taken += 1;
            } else {
                rows.iter_mut().for_each(|free| *free -= 1);
                page.least = page.least.min(least(rows));
            }
        }
        true
    }
}

fn least(rows: &[i32]) -> i32 {
    rows.iter().copied().fold(i32::MAX, i32::min)
}
