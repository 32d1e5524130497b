//! A book of orders, stored by column so that ten million of them stay cheap.

use std::ops::Range;

use rayon::prelude::*;

use super::{Fleet, Order};
use crate::{Error, MAX_MONEY, MAX_TIME, Standing};

/// The most orders that a book may hold: engines number them, and both their ends, in 32 bits.
const MAX_ORDERS: usize = 1 << 30;

/// A column that takes no memory until some order departs from the default.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sparse<T>(Vec<T>);

impl<T: Copy + Default + PartialEq> Sparse<T> {
    #[inline]
    pub fn get(&self, order: usize) -> T {
        self.0.get(order).copied().unwrap_or_default()
    }

    /// Whether no order ever departed from the default.
    pub fn is_unused(&self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    fn set(&mut self, order: usize, value: T) {
        if let Some(slot) = self.0.get_mut(order) {
            *slot = value;
        } else if value != T::default() {
            self.0.resize(order, T::default());
            self.0.push(value);
        }
    }
}

/// Orders that each occupy a unit for a time, and the rules that hold for all of them.
///
/// An order is known by its position, from 0. A book is checked when it is solved.
///
/// ```
/// use takeon::calendar::{Book, Order};
///
/// let book = Book::from_iter([Order::fixed(0, 5, 10), Order::fixed(6, 9, 8)]).with_turnaround(1);
/// assert_eq!(book.order(1).price, 8);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Book {
    pub(crate) earliest: Vec<i64>,
    pub(crate) latest: Vec<i64>,
    pub(crate) price: Vec<i64>,
    /// How much longer the window is than the order.
    pub(crate) slack: Sparse<i64>,
    /// The quantity less one.
    pub(crate) extra_units: Sparse<u32>,
    pub(crate) kind: Sparse<Option<u32>>,
    pub(crate) unit: Sparse<Option<u32>>,
    pub(crate) group: Sparse<Option<u32>>,
    pub(crate) standing: Sparse<Standing>,
    turnaround: i64,
    opens: Option<i64>,
}

impl Book {
    /// An empty book.
    pub fn new() -> Self {
        Self::default()
    }

    /// A book of open orders with fixed times, which takes over these columns without copying them.
    ///
    /// # Errors
    /// If the columns differ in length.
    pub fn from_columns(start: Vec<i64>, end: Vec<i64>, price: Vec<i64>) -> Result<Self, Error> {
        if start.len() != end.len() || start.len() != price.len() {
            return Err(Error::InvalidOption { option: "columns", cause: "must all have the same length" });
        }
        Ok(Self { earliest: start, latest: end, price, ..Self::default() })
    }

    /// Keeps a unit idle for this long after every order.
    #[must_use]
    pub fn with_turnaround(mut self, turnaround: i64) -> Self {
        self.turnaround = turnaround;
        self
    }

    /// Lets no order start before this time. Downtime may.
    #[must_use]
    pub fn with_opens(mut self, opens: i64) -> Self {
        self.opens = Some(opens);
        self
    }

    /// Adds an order and returns its position.
    pub fn push(&mut self, order: Order) -> usize {
        let position = self.len();
        self.earliest.push(0);
        self.latest.push(0);
        self.price.push(0);
        self.replace(position, order);
        position
    }

    /// Puts `order` in place of the one at `position`.
    ///
    /// # Panics
    /// If the book has no such position.
    #[inline]
    pub fn replace(&mut self, position: usize, order: Order) {
        self.earliest[position] = order.earliest;
        self.latest[position] = order.latest;
        self.price[position] = order.price;
        self.slack.set(position, order.latest.wrapping_sub(order.earliest).wrapping_sub(order.duration));
        self.extra_units.set(position, order.quantity.wrapping_sub(1));
        self.kind.set(position, order.kind);
        self.unit.set(position, order.unit);
        self.group.set(position, order.group);
        self.standing.set(position, order.standing);
    }

    /// The order at `position`.
    ///
    /// # Panics
    /// If the book has no such position.
    #[inline(always)]
    pub fn order(&self, position: usize) -> Order {
        let (earliest, latest) = (self.earliest[position], self.latest[position]);
        Order {
            earliest,
            latest,
            duration: latest.wrapping_sub(earliest).wrapping_sub(self.slack.get(position)),
            price: self.price[position],
            quantity: self.extra_units.get(position).wrapping_add(1),
            kind: self.kind.get(position),
            unit: self.unit.get(position),
            group: self.group.get(position),
            standing: self.standing.get(position),
        }
    }

    /// Every order, by position.
    pub fn orders(&self) -> impl ExactSizeIterator<Item = Order> + '_ {
        (0..self.len()).map(|position| self.order(position))
    }

    /// How many orders there are, downtime included.
    pub fn len(&self) -> usize {
        self.price.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.price.is_empty()
    }

    /// How long a unit stays idle after an order.
    pub fn turnaround(&self) -> i64 {
        self.turnaround
    }

    /// The time before which no order may start, if there is one.
    pub fn opens(&self) -> Option<i64> {
        self.opens
    }

    /// How long `order` keeps its units from other work.
    #[inline]
    pub(crate) fn occupies(&self, order: &Order) -> i64 {
        order.duration + if order.standing == Standing::Blocked { 0 } else { self.turnaround }
    }

    /// The first time at which `order` may start, given when the book opens.
    #[inline]
    pub(crate) fn first_start(&self, order: &Order) -> i64 {
        match self.opens {
            Some(opens) if order.standing != Standing::Blocked => order.earliest.max(opens),
            _ => order.earliest,
        }
    }

    /// Refuses a book that makes no sense, or whose sums could overflow.
    pub(crate) fn validate(&self, fleet: &Fleet) -> Result<(), Error> {
        const CHUNK: usize = 1 << 17;
        if !(0..=MAX_TIME).contains(&self.turnaround) {
            return Err(Error::InvalidOption { option: "turnaround", cause: "is negative or too long" });
        }
        if self.opens.is_some_and(|opens| opens.unsigned_abs() > MAX_TIME as u64) {
            return Err(Error::InvalidOption { option: "opens", cause: "is too far from zero" });
        }
        if self.len() > MAX_ORDERS {
            return Err(Error::Overflow("the number of orders is"));
        }
        fleet.validate()?;
        let money_of = |chunk: usize| {
            let positions = chunk * CHUNK..self.len().min((chunk + 1) * CHUNK);
            if !self.is_plainly_valid(positions.clone()) {
                positions.clone().try_for_each(|at| self.order(at).validate(at, fleet.size()))?;
            }
            Ok(self.price[positions].iter().map(|price| u128::from(price.unsigned_abs())).sum())
        };
        let sums: Vec<Result<u128, Error>> = match self.len().div_ceil(CHUNK) {
            1 => vec![money_of(0)],
            chunks => (0..chunks).into_par_iter().map(money_of).collect(),
        };
        if sums.into_iter().sum::<Result<u128, Error>>()? > MAX_MONEY as u128 {
            return Err(Error::Overflow("the sum of the prices is"));
        }
        Ok(())
    }

    /// A quick look at two columns, which settles it for most books.
    fn is_plainly_valid(&self, positions: Range<usize>) -> bool {
        let times = self.earliest[positions.clone()].iter().zip(&self.latest[positions.clone()]);
        self.slack.is_unused()
            && self.extra_units.is_unused()
            && self.unit.is_unused()
            && !self
                .standing
                .0
                .iter()
                .take(positions.end)
                .skip(positions.start)
                .any(|&s| s == Standing::Blocked)
            && times.fold(true, |all, (&start, &end)| {
                all & (-MAX_TIME <= start) & (start < end) & (end <= MAX_TIME)
            })
    }
}

impl FromIterator<Order> for Book {
    fn from_iter<I: IntoIterator<Item = Order>>(orders: I) -> Self {
        let mut book = Self::new();
        for order in orders {
            book.push(order);
        }
        book
    }
}
