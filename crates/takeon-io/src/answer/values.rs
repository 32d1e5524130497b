//! The plain values that an answer is told in.

use std::fmt;

use crate::money::{Amount, MoneyFormat};
use crate::time::{TimeFormat, TimeKind};

/// What was asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A plan from [`solve`](crate::solve).
    Calendar,
    /// A plan from [`produce`](crate::produce).
    Production,
    /// A curve from [`capacity`](crate::capacity).
    Capacity,
    /// A verdict from [`check`](crate::check).
    Check,
}

impl Kind {
    /// Its word in JSON.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Calendar => "calendar",
            Self::Production => "production",
            Self::Capacity => "capacity",
            Self::Check => "check",
        }
    }
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The plan is proven best.
    Optimal,
    /// The plan keeps every rule, but is not proven best.
    Feasible,
    /// No plan keeps the commitments.
    Infeasible,
    /// Time ran out before any plan was found.
    Unknown,
    /// The plan that was checked breaks a rule.
    Broken,
}

impl Status {
    pub(crate) fn of_plan(total: i64, bound: i64) -> Self {
        if total == bound { Self::Optimal } else { Self::Feasible }
    }

    /// Whether there is a plan that keeps every rule.
    pub fn is_sound(self) -> bool {
        matches!(self, Self::Optimal | Self::Feasible)
    }

    /// Its word in JSON.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::Feasible => "feasible",
            Self::Infeasible => "infeasible",
            Self::Unknown => "unknown",
            Self::Broken => "broken",
        }
    }
}

/// An exact sum of money. It displays as `1800.50`, or with `{:#}` as `1,800.50`.
///
/// All money of one answer has the same scale.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Money(Amount);

impl Money {
    pub(crate) fn new(format: &MoneyFormat, units: i64) -> Self {
        Self(format.exact(units))
    }

    /// The sum in its smallest unit: 180050 for 1800.50.
    pub fn digits(self) -> i64 {
        self.0.digits
    }

    /// How many of the digits are decimals.
    pub fn scale(self) -> u32 {
        self.0.scale
    }
}

impl fmt::Display for Money {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !formatter.alternate() {
            return self.0.fmt(formatter);
        }
        formatter
            .write_str(&MoneyFormat { scale: self.scale(), ..MoneyFormat::default() }.grouped(self.digits()))
    }
}

/// A time, of the kind that the book has. All times of one answer are of one kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Time {
    /// A numbered time.
    Number(i64),
    /// A date, in days since 1970-01-01.
    Date(i64),
    /// What a clock in no particular zone shows, in microseconds since 1970-01-01 00:00.
    Clock(i64),
    /// A moment, in microseconds since 1970-01-01 00:00 UTC. See [`Answer::time_zone`](crate::Answer::time_zone).
    Instant(i64),
}

impl Time {
    pub(crate) fn new(format: &TimeFormat, tick: i64) -> Self {
        let microseconds = tick.saturating_mul(format.tick_microseconds());
        match format.kind {
            TimeKind::Numbers => Self::Number(tick),
            TimeKind::Dates => Self::Date(tick),
            TimeKind::DateTimes if format.zone.is_some() => Self::Instant(microseconds),
            TimeKind::DateTimes => Self::Clock(microseconds),
        }
    }
}

/// The price above which an order is accepted, and below which it is declined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BreakEven {
    /// The proven value.
    Price(Money),
    /// No price would get the order in.
    Never,
    /// Time ran out: the value is at least the first and at most the second. With no second, it is
    /// not known whether any price would do.
    Between(Money, Option<Money>),
}

impl BreakEven {
    pub(crate) fn new(format: &MoneyFormat, value: takeon::BreakEven) -> Self {
        let money = |units| Money::new(format, units);
        match value {
            takeon::BreakEven::Price(price) => Self::Price(money(price)),
            takeon::BreakEven::Between(low, high) => Self::Between(money(low), high.map(money)),
            _ => Self::Never,
        }
    }
}
