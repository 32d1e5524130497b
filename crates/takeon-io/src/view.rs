//! What `takeon serve` needs to show the report's view in its page. None of it is a promised interface.

use std::io::Write;

use crate::write::html::Report;
pub use crate::write::html::{MODULES, STYLE};
use crate::{Answer, Error, Options, Reading, Source, read};

/// Writes the one line of JSON that the view shows.
///
/// # Errors
/// If `out` fails.
pub fn write_data(answer: &Answer, out: impl Write + Send) -> Result<(), Error> {
    answer.threads.run(|| Ok(Report::of(answer)?.write(out)?))
}

/// Whether the columns of `orders` look like a plant's.
pub fn is_production(orders: &Source, options: &Options) -> bool {
    read::is_production(orders, options).unwrap_or(false)
}

/// Reads a book as `produce` or `solve` would, and stops there.
///
/// # Errors
/// If a file or an option is bad.
pub fn read(orders: &Source, options: &Options, production: bool) -> Result<Reading, Error> {
    Ok(match production {
        true => read::production(orders, options)?.context.reading,
        false => read::calendar(orders, options)?.context.reading,
    })
}
