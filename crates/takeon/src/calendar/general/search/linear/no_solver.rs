//! Stands in for HiGHS in a build without it, where no book gets this far.

use super::matrix::{Answer, Goal, Matrix};
use crate::limits::Budget;

pub fn solve(_matrix: Matrix, _goal: Goal, _budget: &Budget) -> Option<Answer> {
    None
}
