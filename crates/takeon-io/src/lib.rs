//! Reads order books and writes plans for `takeon`.

mod error;
mod money;
mod options;
mod read;
mod source;
mod time;

pub use error::{Error, Problem, printable};
pub use options::{DateOrder, DecimalMark, Options};
pub use read::{Field, Preview, Reading, preview};
pub use source::{Column, Source, Values};
