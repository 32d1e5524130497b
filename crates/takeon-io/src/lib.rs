//! Reads order books and writes plans for `takeon`.
//!
//! This crate is all that the command line, the web page and the Python package do. Give [`solve`],
//! [`produce`], [`capacity`] or [`check`] a [`Source`] and [`Options`], and get an [`Answer`] to
//! show, save or take apart.
//!
//! ```
//! use takeon_io::{Format, Options, Source, Watch};
//!
//! let orders = Source::bytes("orders.csv", "id,start,end,price\nA,0,5,10\nB,3,10,14\nC,4,6,3\n");
//! let mut options = Options::default();
//! options.units = Some(2);
//! let answer = takeon_io::solve(&orders, &options, &Watch::new())?;
//! assert_eq!(answer.headline(), "Total 24, proven best.");
//! answer.write(Format::Csv, std::io::stdout())?;
//! # Ok::<(), takeon_io::Error>(())
//! ```

mod answer;
mod check;
mod commands;
mod digits;
mod error;
mod inputs;
pub mod judge;
mod money;
mod options;
#[cfg(feature = "_python")]
#[doc(hidden)]
pub mod python;
mod read;
mod run;
mod scope;
mod source;
mod spelling;
mod summary;
mod threads;
mod time;
#[doc(hidden)]
pub mod view;
mod watch;
mod write;

pub use answer::{Answer, BreakEven, BrokenRule, Kind, Money, Quote, Row, Size, Status, Time};
pub use check::check;
pub use commands::{capacity, produce, solve};
#[doc(hidden)]
pub use error::printable;
pub use error::{Error, Problem};
pub use options::{DateOrder, DecimalMark, Options};
pub use read::{Field, Reading};
#[doc(hidden)]
pub use read::{Preview, preview};
pub use source::{Column, Source, Values};
pub use summary::Summary;
pub use takeon::{Cancel, Reason, Standing};
pub use watch::{Progress, Watch};
pub use write::Format;

// Runs the manual's examples. Cargo knows where that page lies, in the repository and in a package.
#[cfg(doctest)]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
struct Manual;
