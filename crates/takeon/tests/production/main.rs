//! Production books, held against exhaustive searches that share no code with the library.

// A plan with one run of upgrades is a list of one range.
#![allow(clippy::single_range_in_vec_init)]

mod books;
mod contest;
mod explain;
mod limits;
mod oracle;
mod refusals;
mod solve;
mod verify;
