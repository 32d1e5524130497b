//! One order that occupies a unit for a time.

use crate::{Error, MAX_TIME, Standing};

/// The most units that one order may ask for. A plan lists every one of them.
pub const MAX_QUANTITY: u32 = 1_000_000;

/// An order, or a spell of downtime.
///
/// ```
/// use takeon::calendar::Order;
///
/// let coach_party = Order::fixed(10, 13, 90_000).with_quantity(12);
/// let repaint = Order::flexible(0, 30, 2, 0).with_standing(takeon::Standing::Blocked).with_unit(4);
/// assert_eq!((coach_party.duration, repaint.duration), (3, 2));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Order {
    /// It starts at or after this time.
    pub earliest: i64,
    /// It ends by this time.
    pub latest: i64,
    /// How long it runs, unbroken.
    pub duration: i64,
    /// What it earns, in the smallest unit of money.
    pub price: i64,
    /// How many units it needs at once.
    pub quantity: u32,
    /// The kind of unit that it asks for, by any number that the [`Fleet`](super::Fleet) also uses.
    pub kind: Option<u32>,
    /// A unit that it must run on, numbered from 0.
    pub unit: Option<u32>,
    /// At most one order with this number is accepted.
    pub group: Option<u32>,
    /// Whether it is open, committed, excluded, or downtime.
    pub standing: Standing,
}

impl Order {
    /// An order that runs from `start` up to, but not including, `end`.
    #[inline]
    pub fn fixed(start: i64, end: i64, price: i64) -> Self {
        Self::flexible(start, end, end.saturating_sub(start), price)
    }

    /// An order that runs for `duration` anywhere between `earliest` and `latest`.
    #[inline]
    pub fn flexible(earliest: i64, latest: i64, duration: i64, price: i64) -> Self {
        let standing = Standing::Open;
        Self { earliest, latest, duration, price, quantity: 1, kind: None, unit: None, group: None, standing }
    }

    /// Needs this many units at once, all or nothing.
    #[must_use]
    pub fn with_quantity(self, quantity: u32) -> Self {
        Self { quantity, ..self }
    }

    /// Asks for this kind of unit.
    #[must_use]
    pub fn with_kind(self, kind: u32) -> Self {
        Self { kind: Some(kind), ..self }
    }

    /// Must run on this unit; with a quantity, this is one of its units.
    #[must_use]
    pub fn with_unit(self, unit: u32) -> Self {
        Self { unit: Some(unit), ..self }
    }

    /// Is an alternative to the other orders of this group.
    #[must_use]
    pub fn with_group(self, group: u32) -> Self {
        Self { group: Some(group), ..self }
    }

    /// Is committed, excluded, or downtime.
    #[must_use]
    pub fn with_standing(self, standing: Standing) -> Self {
        Self { standing, ..self }
    }

    /// Whether it has more than one possible start.
    pub fn is_flexible(&self) -> bool {
        self.latest.saturating_sub(self.earliest) > self.duration
    }

    /// Refuses an order that makes no sense, naming it by `position`.
    pub(crate) fn validate(&self, position: usize, fleet_size: u32) -> Result<(), Error> {
        let refuse = |field, cause| Err(Error::InvalidOrder { order: position, field, cause });
        if self.earliest.unsigned_abs() > MAX_TIME as u64 {
            refuse("start", "its start is too far from zero")
        } else if self.latest.unsigned_abs() > MAX_TIME as u64 {
            refuse("end", "its end is too far from zero")
        } else if self.duration <= 0 {
            refuse("end", "it does not end after it starts")
        } else if self.duration > self.latest - self.earliest {
            refuse("latest", "its window is shorter than its duration")
        } else if !(1..=MAX_QUANTITY).contains(&self.quantity) {
            refuse("quantity", "its quantity is not between 1 and 1,000,000")
        } else if self.unit.is_some_and(|unit| unit >= fleet_size) {
            refuse("unit", "its unit is not in the fleet")
        } else if self.standing == Standing::Blocked && self.price != 0 {
            refuse("price", "downtime has no price")
        } else {
            Ok(())
        }
    }
}
