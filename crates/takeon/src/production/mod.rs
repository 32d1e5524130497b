//! Orders that are filled from stock, by a plant that can stop to upgrade itself.
//!
//! Time runs in whole periods from 0. In each period the [`Plant`] either produces or upgrades. An
//! accepted [`Order`] takes its whole quantity from stock when it falls due. The best plan earns the
//! most in prices, less the cost of its upgrades.
//!
//! ```
//! use takeon::Limits;
//! use takeon::production::{Book, Order, Plant, solve};
//!
//! let book = Book::from_iter([Order::new(5, 1, 8), Order::new(7, 15, 3)]);
//! let plan = solve(&book, &Plant::new(), &Limits::new())?.into_plan().expect("nothing is committed");
//! assert_eq!((plan.total(), plan.is_optimal()), (11, true));
//! assert_eq!(plan.upgrades(), [0..3]);
//! # Ok::<(), takeon::Error>(())
//! ```

mod book;
mod concave;
mod conflict;
mod explain;
mod first_come;
mod ladder;
mod plan;
mod plant;
mod search;
mod solve;
mod upgrades;
mod verify;

pub use book::{Book, Order};
pub use explain::{explain, quote};
pub use first_come::first_come;
pub use plan::{Delivery, Plan};
pub use plant::Plant;
pub use solve::{find_upgrades, solve};
pub use verify::{Violation, verify};

/// The most that a book's quantities may add up to, and the largest stock, rate or gain.
pub const MAX_GOODS: i64 = i64::MAX / 4;
