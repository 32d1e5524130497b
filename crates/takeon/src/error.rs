//! Why a book could not be solved.

/// A book or an option that cannot be solved as given.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// One order makes no sense.
    #[error("order {order}: {cause}")]
    #[non_exhaustive]
    InvalidOrder {
        /// The order's position in its book, from 0.
        order: usize,
        /// The field at fault, named as its column is: `end`, `quantity`, and so on.
        field: &'static str,
        /// What is wrong with it.
        cause: &'static str,
    },
    /// A setting of the book, the fleet or the plant makes no sense.
    #[error("{option} {cause}")]
    #[non_exhaustive]
    InvalidOption {
        /// The setting at fault, named as its flag is: `turnaround`, `max-rate`, and so on.
        option: &'static str,
        /// What is wrong with it.
        cause: &'static str,
    },
    /// A sum is too large to compute exactly.
    #[error("{0} too large to compute exactly")]
    Overflow(&'static str),
    /// The book needs the `highs` feature, and this build has left it out.
    #[error(
        "books with quantities, mixed fleets, pinned units, windows or groups need HiGHS, \
         and this build has left it out: build again with the `highs` feature"
    )]
    NeedsHighs,
    /// A fault of takeon's own, such as a plan that failed the verifier. No plan is given out.
    #[error("internal fault, please report it: {0}")]
    Internal(String),
}
