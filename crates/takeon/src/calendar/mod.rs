//! Orders that occupy a unit for a time.

mod book;
mod fleet;
mod order;
mod plan;

pub use book::Book;
pub use fleet::Fleet;
pub use order::{MAX_QUANTITY, Order};
pub use plan::{Decision, Placement, Plan, Schedule};
