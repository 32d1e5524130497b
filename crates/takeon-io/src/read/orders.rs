//! What the rows of both kinds of book share: an id, a status and a price.

use foldhash::HashMap;
use takeon::Standing;

use super::columns::Columns;
use super::context::Context;
use super::formats::Row;
use super::ids::Roll;
use super::rows::Records;
use super::status::Statuses;
use super::style::Style;
use super::table::Table;
use super::{Field, Request};
use crate::error::quoted;
use crate::{Error, Problem, Source};

/// A table of orders whose columns and style are settled.
pub(super) struct OrderTable<'a> {
    pub records: Records<'a>,
    pub style: Style,
    request: &'a Request<'a>,
    statuses: Statuses,
}

/// What a row says beside its times and needs.
#[derive(Clone, Copy)]
pub(super) struct Terms {
    pub standing: Standing,
    /// Zero if it has none.
    pub price: i64,
}

/// A file's context, and for would-be orders whether each had a price.
pub(super) struct Listing {
    pub context: Context,
    pub priced: Vec<bool>,
}

impl<'a> OrderTable<'a> {
    /// Would-be orders have the style of their `book`.
    pub fn new(table: &'a Table, request: &'a Request<'a>, book: Option<&Style>) -> Result<Self, Error> {
        let statuses = Statuses::new(&request.options.status)?;
        let columns = Columns::find(table, request).map_err(|error| error.in_file(&table.file))?;
        let records = Records::of_orders(table, columns);
        let style = Style::of(&records, request, book).map_err(|problem| problem.file(&table.file))?;
        Ok(Self { records, style, request, statuses })
    }

    /// Makes an order of each row with `read`, and hands those that are sound to `keep`.
    pub fn read<O>(
        &'a self,
        source: &Source,
        mut read: impl FnMut(Row<'a>, Terms) -> Result<O, Problem>,
        mut keep: impl FnMut(O),
    ) -> Result<Listing, Error> {
        let (mut roll, mut priced) = (Roll::new(&self.records), Vec::new());
        // A book has few different statuses, and looking one up is slow.
        let mut standings = HashMap::default();
        let skipped = self.records.read(self.request.options.skip_bad_rows, |position, row| {
            let status = self.records.text(row, Field::Status);
            let standing = standings.entry(status).or_insert_with(|| self.statuses.standing(status)).clone();
            let terms = standing
                .map_err(self.records.blame(Field::Status))
                .and_then(|standing| self.terms(row, standing));
            // A row is blamed for its times before its price: with both missing, they are the greater lack.
            let order = read(row, *terms.as_ref().unwrap_or(&Terms { standing: Standing::Open, price: 0 }))?;
            terms?;
            roll.add(position, row)?;
            priced.extend((!self.request.is_book).then(|| self.records.cell(row, Field::Price).is_some()));
            keep(order);
            Ok(())
        })?;
        Ok(Listing {
            context: Context::new(source, self.request, &self.records, self.style.clone(), roll, skipped),
            priced,
        })
    }

    fn terms(&self, row: Row<'a>, standing: Standing) -> Result<Terms, Problem> {
        let price = match (self.records.cell(row, Field::Price), standing) {
            (Some(cell), Standing::Blocked) if !matches!(self.style.prices.price(cell), Ok(0)) => {
                Err(Problem::new(format!("downtime has no price, but this is {}", quoted(cell.text)))
                    .remedy("leave the price empty"))
            }
            // What an order that is off would have earned changes no plan, so a word will do.
            (Some(cell), Standing::Excluded) if !cell.text.contains(|c: char| c.is_ascii_digit()) => Ok(0),
            (Some(cell), _) => self.style.prices.price(cell),
            (None, Standing::Open | Standing::Committed) if self.request.is_book => {
                Err(Problem::new("it has no price").remedy(match self.records.table.storage.format {
                    // A program that writes formulas may leave out their results.
                    "xlsx" => "fill it in, or give the order the status excluded; if it is a formula, open and save the workbook",
                    _ => "fill it in, or give the order the status excluded",
                }))
            }
            (None, _) => Ok(0),
        };
        Ok(Terms { standing, price: price.map_err(self.records.blame(Field::Price))? })
    }
}
