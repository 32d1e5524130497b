//! Reads a plan that a person may have edited, and a spreadsheet program may have saved again.

use takeon::calendar::{Book, Order};

use super::cells::{WrittenTime, numeral, truth};
use super::columns::Columns;
use super::formats::{Cell, Kind, Row};
use super::names::loosely;
use super::rows::{Records, is_total_label};
use super::style::DateEvidence;
use super::table::Table;
use super::{Context, Field, NameIndex, Request, Role};
use crate::error::quoted;
use crate::money::Amount;
use crate::spelling::{listed, trim};
use crate::time::{Clock, Moment, TimeKind};
use crate::{DateOrder, Error, Options, Problem, Source};

/// A plan that a person may have edited.
#[derive(Clone, Debug, Default)]
pub(crate) struct EditedPlan {
    pub rows: Vec<EditedRow>,
    pub has_units: bool,
}

/// One row of an edited plan. A declined row has no times and no units.
#[derive(Clone, Debug, Default)]
pub(crate) struct EditedRow {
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

/// Reads a plan from a text file, a workbook or a data frame. `book` is `None` for a plant, whose
/// plan has no times.
pub(crate) fn plan(
    source: &Source,
    options: &Options,
    context: &Context,
    book: Option<&Book>,
) -> Result<EditedPlan, Error> {
    let request = Request::beside_book(options, Role::Plan);
    let table = Table::open(source, &request)?;
    let columns = Columns::find(&table, &request).map_err(|error| error.in_file(source.name()))?;
    let ids = context.ids.index();
    let records = Records::filter(&table, columns, |columns, row| {
        let text = |field| columns.get(field).map_or("", |column| row.get(column).text);
        let (id, is_marked) = (text(Field::Id), truth(text(Field::Accepted)) == Some(true));
        // A total under the prices, or a remark, is no row of the plan.
        let is_remark = id.is_empty() || is_total_label(id) || row.cells().len() == 1;
        (is_marked && !is_total_label(id)) || !is_remark || ids.find(id).is_some()
    });
    let is_in_step = records.len() == context.ids.len()
        && records
            .iter()
            .zip(context.ids.iter())
            .all(|(row, id)| may_stand_for(records.text(row, Field::Id), &id, &ids));
    let mut reader = Reader { records: &records, context, book, ids, is_in_step, order: None };
    reader.order = reader.date_order(options).map_err(|problem| problem.file(source.name()))?;
    let mut rows = Vec::with_capacity(records.len());
    records.read(false, |position, row| reader.row(position, row).map(|row| rows.push(row)))?;
    Ok(EditedPlan { rows, has_units: records.columns.has(Field::Unit) && book.is_some() })
}

/// Whether `text` is `id`, or what a spreadsheet program makes of it: `7` of `007`, `1.23457E+15` of a
/// long number, a date of `3/4`.
fn may_stand_for(text: &str, id: &str, ids: &NameIndex) -> bool {
    if text == id {
        return true;
    } else if loosely(text) == loosely(id) {
        // No program adds zeros, or changes a word into another order's.
        return ids.exact(text).is_none() || (text == loosely(id) && Amount::parse(text).is_some());
    }
    let number = |text: &str| text.replace(',', ".").parse::<f64>().ok();
    let is_rounded =
        number(text).zip(number(id)).is_some_and(|(text, id)| id >= 1e11 && (text / id - 1.0).abs() < 1e-2);
    let is_converted = id.starts_with(|c: char| c.is_ascii_digit())
        && id.contains(['-', '/', '.', ',', ':'])
        && !id.contains(char::is_alphabetic)
        && text.contains(|c: char| c.is_ascii_digit())
        && (text.contains(char::is_alphabetic)
            || WrittenTime::of(Cell::new(text, Kind::Text)).is_some()
            || Clock::parse(text).is_some());
    let is_translated = listed("true false", &id.to_lowercase()) && truth(text) == truth(id);
    (is_rounded || is_converted || is_translated) && ids.exact(text).is_none()
}

struct Reader<'a> {
    records: &'a Records<'a>,
    context: &'a Context,
    book: Option<&'a Book>,
    ids: NameIndex<'a>,
    /// Whether its rows are the book's orders, one by one.
    is_in_step: bool,
    order: Option<DateOrder>,
}

impl<'a> Reader<'a> {
    fn row(&self, position: usize, row: Row<'a>) -> Result<EditedRow, Problem> {
        let (records, id) = (self.records, self.records.text(row, Field::Id));
        if id.is_empty() {
            return Err(records.blame(Field::Id)(Problem::new("it has no id").remedy("name the order")));
        }
        let mark = records.text(row, Field::Accepted);
        let accepted = truth(mark).ok_or_else(|| {
            records.blame(Field::Accepted)(
                Problem::new(format!("{} is neither true nor false", quoted(mark)))
                    .remedy("write true or false"),
            )
        })?;
        let price = records
            .cell(row, Field::Price)
            .filter(|_| accepted)
            .map(|cell| self.price(cell))
            .transpose()
            .map_err(records.blame(Field::Price))?;
        let mut edited = EditedRow {
            id: id.into(),
            order: self.position_of(position, row),
            accepted,
            price,
            ..EditedRow::default()
        };
        if let (true, Some(order)) = (accepted, self.order_of(position, row)) {
            let time = |field, own| {
                records
                    .cell(row, field)
                    .map(|cell| self.tick(cell, own))
                    .transpose()
                    .map_err(records.blame(field))
            };
            let shift = i64::from(self.context.time.end_inclusive);
            edited.start = time(Field::Start, order.earliest)?;
            edited.end = time(Field::End, edited.start.unwrap_or(order.earliest) + order.duration - shift)?
                .map(|end| end + shift);
            edited.units = records
                .text(row, Field::Unit)
                .split('|')
                .map(trim)
                .filter(|name| !name.is_empty())
                .map(String::from)
                .collect();
        }
        Ok(edited)
    }

    /// Where the book has the order of `row`, which is the plan's record at `position`.
    fn position_of(&self, position: usize, row: Row<'a>) -> Option<usize> {
        if self.is_in_step { Some(position) } else { self.ids.find(self.records.text(row, Field::Id)) }
    }

    fn order_of(&self, position: usize, row: Row<'a>) -> Option<Order> {
        Some(self.book?.order(self.position_of(position, row)?))
    }

    /// `1.500` has three decimals only if the book's prices have.
    fn price(&self, cell: Cell) -> Result<Amount, Problem> {
        let numeral = numeral(cell)?;
        let likely = numeral
            .readings
            .into_iter()
            .flatten()
            .find(|amount| (amount.scale == 0) != (self.context.money.scale == 3));
        Ok(numeral.certain().or(likely).unwrap_or_default())
    }

    /// The time in `cell`, where the order's `own` is expected.
    fn tick(&self, cell: Cell, own: i64) -> Result<i64, Problem> {
        let format = &self.context.time;
        let mut style = self.context.style.clone();
        (style.times.order, style.prices.mark) = (self.order, None);
        let moment = match WrittenTime::of(cell) {
            Some(written) if format.kind != TimeKind::Numbers => style.times.moment(cell, written)?,
            _ => None,
        };
        let Some(moment) = moment else { return style.tick(cell, None) };
        let tick = format.tick(moment, cell.text, Some(own));
        if self.is_cut_from(moment, own) { Ok(own) } else { tick }
    }

    /// Whether `moment` is what a spreadsheet leaves of the tick `own`: it may show no seconds,
    /// and keeps no parts of one.
    fn is_cut_from(&self, moment: Moment, own: i64) -> bool {
        let format = &self.context.time;
        let Ok(at) = format.microseconds(moment, "", Some(own)) else { return false };
        let off = own * format.tick_microseconds() - at;
        match moment.clock.filter(|_| format.kind == TimeKind::DateTimes) {
            Some(clock) if !clock.has_seconds => (0..crate::time::MINUTE).contains(&off),
            clock => {
                format.fine
                    && off.abs() < crate::time::SECOND
                    && clock.is_none_or(|clock| clock.microseconds % crate::time::SECOND == 0)
            }
        }
    }

    /// A plan may have been saved in another locale than its book, so the orders' own days come
    /// before the book's order.
    fn date_order(&self, options: &Options) -> Result<Option<DateOrder>, Problem> {
        let (mut evidence, mut hits) = (DateEvidence::default(), [0_usize; 3]);
        for (position, row) in self.records.iter().enumerate().filter(|_| self.book.is_some()) {
            for field in [Field::Start, Field::End] {
                let Some(cell) = self.records.cell(row, field) else { continue };
                let Some(WrittenTime::Moment(written)) = WrittenTime::of(cell) else { continue };
                evidence.add(written, cell.text, row.number(), self.records.columns.name(field));
                let Some(order) = self.order_of(position, row).filter(|_| written.days[0] != written.days[1])
                else {
                    continue;
                };
                let day = |tick| {
                    self.context
                        .time
                        .civil(tick)
                        .map(|at| crate::time::microseconds_at(at).div_euclid(crate::time::DAY))
                };
                for (hits, written) in hits.iter_mut().zip(written.days) {
                    *hits += usize::from(
                        (day(order.earliest)..=day(order.latest)).contains(&written.map(i64::from)),
                    );
                }
            }
        }
        let stated = [DateEvidence::most(hits), options.date_order, self.context.reading.date_order];
        evidence.order(&stated, || None)
    }
}
