//! With more orders than capacity, which do I take on?
//!
//! There are two kinds of book: orders that occupy a unit for a time ([`calendar`]), and orders
//! filled from stock by a plant that can stop to upgrade itself ([`production`]).
//!
//! Everything here is a whole number: times are ticks of any length, money is counted in its
//! smallest unit, and an order is known by its position in its book. Files, dates, currencies and
//! names belong to the `takeon-io` crate.
//!
//! ```
//! use takeon::calendar::{Book, Decision, Fleet, Order, solve};
//! use takeon::{Limits, Reason};
//!
//! let book = Book::from_iter([Order::fixed(0, 5, 10), Order::fixed(3, 10, 14), Order::fixed(6, 15, 8)]);
//! let outcome = solve(&book, &Fleet::identical(1), &Limits::new())?;
//! let plan = outcome.plan().expect("with no commitments there is always a plan");
//! assert_eq!((plan.total(), plan.is_optimal()), (18, true));
//! assert_eq!(plan.decision(1), Decision::Declined(Reason::Outbid));
//! # Ok::<(), takeon::Error>(())
//! ```
//!
//! [`Limits`] sets a call's time and threads, follows its [`Progress`], and lets another thread
//! [`Cancel`] it.
//!
//! # Features
//!
//! `highs`, on by default, compiles the HiGHS solver, which takes a C++ compiler, CMake and libclang.
//! Without it, a book that needs HiGHS gives [`Error::NeedsHighs`].

pub mod calendar;
mod error;
mod explanation;
mod limits;
mod outcome;
pub mod production;
mod radix;

pub use error::Error;
pub use explanation::{BreakEven, Explanation, Quote, Swap};
pub use limits::{Cancel, Limits, Progress};
pub use outcome::{Conflict, Outcome, Reason, Standing};

/// The most that a book's prices may add up to, leaving out their signs.
///
/// It leaves the engines room to add and subtract totals without overflow.
pub const MAX_MONEY: i64 = i64::MAX / 16;

/// The furthest that a time may lie from zero, and the longest span.
pub const MAX_TIME: i64 = i64::MAX / 8;
