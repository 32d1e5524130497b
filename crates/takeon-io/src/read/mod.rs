//! From bytes to a book.
//!
//! `formats` turns a file into cells, `table` finds the sheet and its header, `columns` says which
//! column is which, `rows` sets titles and totals aside, `style` settles how the whole file writes
//! times and money, and `calendar`, `production`, `fleet` and `plan` read the rows in that style.
//! `fast` reads a large, regular book on every core, and gives up on anything else.

#[cfg(test)]
mod agreement;
mod calendar;
mod cells;
mod columns;
mod context;
mod fast;
mod field;
mod fleet;
mod formats;
mod ids;
mod labels;
mod names;
mod orders;
mod plan;
mod preview;
mod production;
mod reading;
mod request;
mod rows;
mod status;
mod style;
mod table;
mod timing;

pub(crate) use calendar::{Calendar, calendar};
pub(crate) use context::{Context, Original, Quotes};
pub use field::Field;
#[cfg(feature = "_python")]
pub(crate) use formats::Kind as CellKind;
pub(crate) use formats::{Cell, Value};
pub(crate) use names::{Name, NameIndex, Names};
pub(crate) use plan::{EditedPlan, EditedRow, plan};
pub use preview::preview;
pub(crate) use production::{Production, is_production, production};
pub use reading::{Preview, Reading};
use request::{Request, Role};
