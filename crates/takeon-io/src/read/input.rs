//! What reading gives: a book, and all that is needed to speak of it in the user's own words.

use takeon::{calendar, production};

use super::{Cell, Field, Name, Names, Preview, Reading};
use crate::money::{Amount, MoneyFormat};
use crate::time::{Periods, TimeFormat};
use crate::{Error, Options, Problem, Source};

/// What both kinds of book have beside their numbers.
#[derive(Clone, Debug)]
pub(crate) struct Context {
    /// Each order's id, by position.
    pub ids: Names,
    pub money: MoneyFormat,
    pub time: TimeFormat,
    pub reading: Reading,
}

impl Context {
    /// The order's row in its file.
    pub fn row(&self, order: usize) -> usize {
        order + 2
    }

    /// An error of the library, with the file, row and column of the order that it blames.
    pub fn locate(&self, error: takeon::Error) -> Error {
        error.into()
    }

    /// The file's own cells. They are read only now, so that a plain solve pays nothing for them.
    pub fn original(&self) -> Result<Original, Error> {
        Err(not_yet())
    }
}

/// The cells of an order file, for passing its other columns through.
pub(crate) struct Original {
    /// Every column's header.
    pub headers: Vec<String>,
    /// The columns that a plan has no column of its own for: all but id, start, end and price, or
    /// for a plant all but id, due, quantity and price.
    pub others: Vec<usize>,
}

impl Original {
    /// The cell of the order at this position, untouched.
    pub fn cell(&self, _order: usize, _column: usize) -> Cell<'_> {
        Cell::default()
    }

    /// The field that the column was read as.
    pub fn field(&self, _column: usize) -> Option<Field> {
        None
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

/// The names and types of a fleet's units, which are numbered from 0.
#[derive(Clone, Debug, Default)]
pub(crate) struct Units {
    /// Use `names.index()` to look a unit up.
    pub names: Names,
}

impl Units {
    pub fn name(&self, unit: u32) -> Name<'_> {
        self.names.get(unit as usize)
    }

    /// The unit's type, as a position in [`Calendar::kinds`].
    pub fn kind(&self, _unit: u32) -> Option<u32> {
        None
    }
}

/// A book for `solve`, `check` or `capacity`.
#[derive(Clone, Debug)]
pub(crate) struct Calendar {
    /// With its turnaround and opening time.
    pub book: calendar::Book,
    pub fleet: calendar::Fleet,
    pub units: Units,
    /// The name of each `kind` of the book and the fleet.
    pub kinds: Names,
    /// The name of each `group`.
    pub groups: Names,
    pub quotes: Option<Quotes<calendar::Order>>,
    /// `--unit-cost`, in the book's money.
    pub unit_cost: Option<i64>,
    pub context: Context,
}

/// A book for `produce` or `check`.
#[derive(Clone, Debug)]
pub(crate) struct Production {
    pub book: production::Book,
    pub plant: production::Plant,
    pub periods: Periods,
    /// Each order's due time as the file gave it, in ticks. The book has it in periods.
    pub due: Vec<i64>,
    pub quotes: Option<Quotes<production::Order>>,
    pub context: Context,
}

/// A plan that a person may have edited.
#[derive(Clone, Debug, Default)]
pub(crate) struct EditedPlan {
    pub rows: Vec<EditedRow>,
    pub has_start: bool,
    pub has_end: bool,
    pub has_units: bool,
    pub has_price: bool,
}

/// One row of an edited plan. A declined row has no times and no units.
#[derive(Clone, Debug, Default)]
pub(crate) struct EditedRow {
    /// Its row in the plan's file.
    pub row: usize,
    pub id: String,
    /// The position of the order with that id, if the book has one.
    pub order: Option<usize>,
    pub accepted: bool,
    pub start: Option<i64>,
    /// Half-open, whatever the input's convention.
    pub end: Option<i64>,
    /// Empty if the cell is. Look them up with `Units::names.index()`.
    pub units: Vec<String>,
    /// `MoneyFormat::units` turns it into the book's money.
    pub price: Option<Amount>,
}

fn not_yet() -> Error {
    Problem::new("reading has not landed yet").into()
}

/// Reads the orders, and the fleet and the quotes that `options` name.
pub(crate) fn calendar(_orders: &Source, _options: &Options) -> Result<Calendar, Error> {
    Err(not_yet())
}

/// Reads the orders, the plant, and the quotes that `options` name.
pub(crate) fn production(_orders: &Source, _options: &Options) -> Result<Production, Error> {
    Err(not_yet())
}

/// Whether the orders are a plant's: they have a due time and a quantity, and no start or duration.
pub(crate) fn is_production(_orders: &Source, _options: &Options) -> Result<bool, Error> {
    Err(not_yet())
}

/// Reads a plan for this book from a text file, a workbook or a data frame.
pub(crate) fn plan(_plan: &Source, _options: &Options, _book: &Context) -> Result<EditedPlan, Error> {
    Err(not_yet())
}

/// The headers and first rows of a file of orders, even if its columns cannot be settled.
///
/// # Errors
/// If the file holds no table.
pub fn preview(_orders: &Source, _options: &Options) -> Result<Preview, Error> {
    Err(not_yet())
}
