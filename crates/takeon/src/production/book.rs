//! Orders for goods, and a book of them.

use super::{MAX_GOODS, Plant};
use crate::{Error, MAX_MONEY, MAX_TIME, Standing};

/// The most orders that a book may hold: the search numbers them in 32 bits.
const MAX_ORDERS: usize = 1 << 30;

/// An order that takes its whole quantity from stock when it falls due.
///
/// ```
/// use takeon::Standing;
/// use takeon::production::Order;
///
/// let promised = Order::new(30, 1_200, 54_000).with_standing(Standing::Committed);
/// assert_eq!(promised.quantity, 1_200);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Order {
    /// How many periods have ended when it is delivered. Below zero, it cannot be made.
    pub due: i64,
    /// How many goods it takes. Zero is allowed.
    pub quantity: i64,
    /// What it earns, in the smallest unit of money.
    pub price: i64,
    /// Whether it is open, committed or excluded.
    pub standing: Standing,
}

impl Order {
    /// An open order.
    pub fn new(due: i64, quantity: i64, price: i64) -> Self {
        Self { due, quantity, price, standing: Standing::Open }
    }

    /// Is committed or excluded.
    #[must_use]
    pub fn with_standing(self, standing: Standing) -> Self {
        Self { standing, ..self }
    }

    /// Refuses an order that makes no sense, naming it by `position`.
    pub(super) fn validate(&self, position: usize) -> Result<(), Error> {
        let refuse = |field, cause| Err(Error::InvalidOrder { order: position, field, cause });
        if self.due.unsigned_abs() > MAX_TIME as u64 {
            refuse("due", "its due period is too far from zero")
        } else if self.quantity < 0 {
            refuse("quantity", "its quantity is negative")
        } else if self.quantity > MAX_GOODS {
            refuse("quantity", "its quantity is too large to compute exactly")
        } else if self.standing == Standing::Blocked {
            refuse("status", "a production book has no downtime: use open, committed or excluded")
        } else {
            Ok(())
        }
    }
}

/// Orders for one plant's goods.
///
/// An order is known by its position, from 0. A book is checked when it is solved.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Book {
    pub(super) orders: Vec<Order>,
}

impl Book {
    /// An empty book.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an order and returns its position.
    pub fn push(&mut self, order: Order) -> usize {
        self.orders.push(order);
        self.orders.len() - 1
    }

    /// The order at `position`.
    ///
    /// # Panics
    /// If the book has no such position.
    pub fn order(&self, position: usize) -> Order {
        self.orders[position]
    }

    /// Every order, by position.
    pub fn orders(&self) -> impl ExactSizeIterator<Item = Order> + '_ {
        self.orders.iter().copied()
    }

    /// How many orders there are.
    pub fn len(&self) -> usize {
        self.orders.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.orders.is_empty()
    }

    /// The positions of the orders with this standing, ascending.
    pub(super) fn with(&self, standing: Standing) -> Vec<usize> {
        (0..self.len()).filter(|&order| self.orders[order].standing == standing).collect()
    }

    /// These positions in order of delivery: by due period, then by position.
    pub(super) fn by_due(&self, mut positions: Vec<usize>) -> Vec<usize> {
        positions.sort_unstable_by_key(|&order| (self.orders[order].due, order));
        positions
    }

    /// The sum of all quantities, which fits once the book is valid.
    pub(super) fn goods(&self) -> i64 {
        self.orders().map(|order| order.quantity).sum()
    }

    /// Refuses a book or a plant that makes no sense, or whose sums could overflow.
    pub(super) fn validate(&self, plant: &Plant) -> Result<(), Error> {
        plant.validate()?;
        self.orders.iter().enumerate().try_for_each(|(position, order)| order.validate(position))?;
        let sum = |of: fn(Order) -> i64| self.orders().map(|order| i128::from(of(order)).abs()).sum::<i128>();
        if self.len() > MAX_ORDERS {
            Err(Error::Overflow("the number of orders is"))
        } else if sum(|order| order.price) > MAX_MONEY.into() {
            Err(Error::Overflow("the sum of the prices is"))
        } else if sum(|order| order.quantity) > MAX_GOODS.into() {
            Err(Error::Overflow("the sum of the quantities is"))
        } else {
            Ok(())
        }
    }
}

impl FromIterator<Order> for Book {
    fn from_iter<I: IntoIterator<Item = Order>>(orders: I) -> Self {
        Self { orders: orders.into_iter().collect() }
    }
}
