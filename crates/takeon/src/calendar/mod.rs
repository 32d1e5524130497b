//! Orders that occupy a unit for a time.
//!
//! Put [`Order`]s in a [`Book`], describe the [`Fleet`], and [`solve`]. Then [`explain`] the plan,
//! [`quote`] for would-be orders, or ask what other sizes of fleet would earn with [`capacity`].

mod book;
mod break_even;
mod capacity;
mod colour;
mod explain;
mod first_come;
mod fleet;
mod general;
mod order;
mod packing;
mod plain;
mod plan;
mod solve;
mod verify;

pub use book::Book;
pub use capacity::{Curve, Point, capacity};
pub use explain::{explain, quote};
pub use first_come::first_come;
pub use fleet::Fleet;
pub use order::{MAX_QUANTITY, Order};
pub use plan::{Decision, Placement, Plan, Schedule};
pub use solve::solve;
pub use verify::{Violation, verify};
