//! From bytes to a book: file, then table, then columns, then orders.

mod cell;
mod field;
mod input;
mod names;
mod reading;

pub(crate) use cell::{Cell, Value};
pub use field::Field;
pub(crate) use input::*;
pub(crate) use names::{Name, NameIndex, Names};
pub use reading::{Preview, Reading};
pub use input::preview;
