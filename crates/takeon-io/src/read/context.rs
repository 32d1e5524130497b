//! All that is needed to speak of a book in the user's own words.

use super::columns::Columns;
use super::formats::Cell;
use super::ids::Roll;
use super::rows::Records;
use super::style::Style;
use super::table::Table;
use super::{Field, Names, Reading, Request, Role};
use crate::money::MoneyFormat;
use crate::time::TimeFormat;
use crate::{Error, Options, Problem, Source};

/// Each order's row in its file.
#[derive(Clone, Debug)]
pub(super) enum RowNumbers {
    From(usize),
    Listed(std::sync::Arc<[u32]>),
}

impl RowNumbers {
    fn get(&self, order: usize) -> usize {
        match self {
            Self::From(first) => first + order,
            Self::Listed(rows) => rows[order] as usize,
        }
    }
}

/// What both kinds of book have beside their numbers.
#[derive(Clone, Debug)]
pub(crate) struct Context {
    /// Each order's id, by position.
    pub ids: Names,
    pub money: MoneyFormat,
    pub time: TimeFormat,
    pub reading: Reading,
    pub(super) style: Style,
    pub(super) rows: RowNumbers,
    pub(super) columns: Columns,
    source: Source,
    options: Options,
    role: Role,
}

impl Context {
    pub(super) fn new(
        source: &Source,
        request: &Request,
        records: &Records,
        style: Style,
        roll: Roll,
        skipped: Vec<Problem>,
    ) -> Self {
        let (table, columns) = (records.table, &records.columns);
        let money = style.prices.format();
        let reading = Reading {
            file: table.file.clone(),
            format: table.storage.format,
            encoding: table.storage.encoding,
            sheet: table.sheet.clone(),
            headers: columns.names.clone(),
            columns: columns.by_field(),
            date_order: style.times.order,
            decimal: style.prices.shown_mark(),
            currency: money.currency.clone(),
            orders: roll.ids.len(),
            left_out: records.left_out.clone(),
            skipped,
            notes: [&columns.notes[..], &style.notes].concat(),
        };
        Self {
            ids: roll.ids,
            money,
            time: style.times.format.clone(),
            reading,
            style,
            rows: RowNumbers::Listed(roll.rows.into()),
            columns: columns.clone(),
            source: source.clone(),
            options: request.options.clone(),
            role: request.role,
        }
    }

    /// The quotes of a file with the context `quotes`. They may be priced more finely than the
    /// book, and are the only times there are if the book is empty.
    pub(super) fn take_in<O>(&mut self, quotes: Self, orders: Vec<O>, priced: Vec<bool>) -> Quotes<O> {
        self.style.prices.scale = quotes.style.prices.scale;
        if self.style.times.is_open {
            (self.time, self.style.times) = (quotes.time, quotes.style.times);
        }
        Quotes { orders, ids: quotes.ids, priced, reading: quotes.reading }
    }

    /// The order's row in its file.
    pub fn row(&self, order: usize) -> usize {
        self.rows.get(order)
    }

    /// An error of the library, with the file, row and column of the order that it blames.
    pub fn locate(&self, error: takeon::Error) -> Error {
        match error {
            takeon::Error::InvalidOrder { order, field, cause, .. } if order < self.ids.len() => {
                let column = self.role.field_named(field).map_or(field, |field| self.columns.name(field));
                Problem::new(cause)
                    .remedy("correct it")
                    .file(&self.reading.file)
                    .row(self.row(order))
                    .column(column)
                    .into()
            }
            takeon::Error::Overflow(_) => Error::from(error).in_file(&self.reading.file),
            _ => error.into(),
        }
    }

    /// The file's own cells. They are read only now, so that a plain solve pays nothing for them.
    pub fn original(&self) -> Result<Original, Error> {
        let is_other = |&column: &usize| match self.columns.field_at(column) {
            Some(
                Field::Id
                | Field::Start
                | Field::StartTime
                | Field::End
                | Field::EndTime
                | Field::Due
                | Field::Price,
            ) => false,
            Some(Field::Quantity) => self.role != Role::Production,
            _ => true,
        };
        let (columns, rows) = (self.columns.clone(), self.rows.clone());
        // Only a workbook or a web page can have cells beyond its last header.
        if self.reading.sheet.is_none()
            && self.reading.format != "html"
            && !(0..columns.names.len()).any(|column| is_other(&column))
        {
            return Ok(Original {
                headers: columns.names.clone(),
                others: Vec::new(),
                table: None,
                columns,
                rows,
            });
        }
        let table = Table::open(&self.source, &Request::book(&self.options, self.role))?;
        let mut is_used = Vec::new();
        let orders =
            (0..self.ids.len()).map(|order| table.grid.numbered(self.row(order), table.body().start + order));
        for (column, _) in orders.chain([table.header()]).flat_map(|row| row.cells()) {
            is_used.resize(is_used.len().max(column + 1), false);
            is_used[column] = true;
        }
        let headers = (0..is_used.len()).map(|column| table.header().get(column).text.to_owned()).collect();
        let others = (0..is_used.len()).filter(|&column| is_used[column]).filter(is_other).collect();
        Ok(Original { headers, others, table: Some(table), columns, rows })
    }
}

/// The cells of an order file, for passing its other columns through.
pub(crate) struct Original {
    /// Every column's header.
    pub headers: Vec<String>,
    /// The columns that a plan has no column of its own for: all but id, start, end and price, or
    /// for a plant all but id, due, quantity and price.
    pub others: Vec<usize>,
    table: Option<Table>,
    columns: Columns,
    rows: RowNumbers,
}

impl Original {
    /// The cell of the order at this position in one of the other columns, untouched.
    pub fn cell(&self, order: usize, column: usize) -> Cell<'_> {
        let Some(table) = &self.table else { return Cell::default() };
        table.grid.numbered(self.rows.get(order), table.body().start + order).untouched(column)
    }

    /// The field that the column was read as.
    pub fn field(&self, column: usize) -> Option<Field> {
        self.columns.field_at(column)
    }
}

/// Would-be orders, in the ticks, kinds, groups and money of their book.
#[derive(Clone, Debug)]
pub(crate) struct Quotes<O> {
    pub orders: Vec<O>,
    pub ids: Names,
    /// Whether each had a price. One that had none has the price 0.
    pub priced: Vec<bool>,
    pub reading: Reading,
}
