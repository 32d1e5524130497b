//! The top of a file, for a person to pick its columns from.

use super::columns::Columns;
use super::table::Table;
use super::{Preview, Request, Role};
use crate::{Error, Options, Source};

const SHOWN_ROWS: usize = 10;
const SHOWN_COLUMNS: usize = 200;

/// The headers and first rows of a file of orders, even if its columns cannot be settled.
///
/// # Errors
/// If the file holds no table.
pub fn preview(orders: &Source, options: &Options) -> Result<Preview, Error> {
    let request = Request::book(options, Role::Calendar);
    let open = |request: &Request| Table::open_top(orders, request);
    // With several sheets to choose from, show the first, so that there is a menu to choose with.
    let first_sheet = Options { sheet: Some("1".into()), ..options.clone() };
    let table = open(&request)
        .or_else(|error| open(&Request::book(&first_sheet, Role::Calendar)).map_err(|_| error))?;
    let role =
        if super::production::has_plant_columns(&table, options) { Role::Production } else { Role::Calendar };
    let (columns, _) = Columns::guess(&table, &Request::book(options, role));
    let headers: Vec<_> = columns.names.iter().take(SHOWN_COLUMNS).cloned().collect();
    let rows = table
        .top()
        .take(SHOWN_ROWS)
        .map(|row| (0..headers.len()).map(|column| row.get(column).text.to_owned()).collect());
    Ok(Preview {
        rows: rows.collect(),
        headers,
        columns: columns.by_field(),
        sheet: table.sheet,
        sheets: table.sheets,
    })
}
