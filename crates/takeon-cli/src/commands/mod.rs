//! One file for each command. The comment on its `Args` is its help.

pub(crate) mod capacity;
pub(crate) mod check;
pub(crate) mod completions;
pub(crate) mod judge;
pub(crate) mod man;
pub(crate) mod produce;
pub(crate) mod solve;
