//! Reads a plan that a person may have edited, and a spreadsheet program may have saved again.

use takeon::calendar::{Book, Order};

use super::cells::{WrittenTime, numeral};
use super::columns::Columns;
use super::formats::{Cell, Row};
use super::rows::{Records, is_total_label};
use super::style::DateEvidence;
use super::table::Table;
use super::{Context, Field, NameIndex, Request, Role};
use crate::error::quoted;
use crate::money::Amount;
use crate::spelling::{key, listed, trim};
use crate::time::{Moment, TimeKind};
use crate::{DateOrder, Error, Options, Problem, Source};

const YES: &str = "true yes y x 1 10 ok accepted accept wahr ja j vrai oui verdadero si vero verdadeiro sim waar sant \
    sand sann tosi prawda tak pravda ano истина да はい ✓ ✔ ☑";
const NO: &str = "false no n 0 00 declined decline rejected falsch nein faux non falso nao onwaar nee falskt falsk nej \
    usann nei epatosi fałsz falsz nie nepravda ne ложь нет いいえ ✗ ✘ ☐";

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
        let (id, is_marked) = (text(Field::Id), is_accepted(text(Field::Accepted)) == Some(true));
        // A total under the prices, or a remark, is no row of the plan.
        let is_remark = id.is_empty() || is_total_label(id) || row.cells().len() == 1;
        (is_marked && !is_total_label(id)) || !is_remark || ids.find(id).is_some()
    });
    let mut reader = Reader { records: &records, context, book, ids, order: None };
    reader.order = reader.date_order(options).map_err(|problem| problem.file(source.name()))?;
    let mut rows = Vec::with_capacity(records.len());
    records.read(false, |_, row| reader.row(row).map(|row| rows.push(row)))?;
    let has = |field| records.columns.has(field) && book.is_some();
    let has_price = records.columns.has(Field::Price);
    Ok(EditedPlan {
        rows,
        has_start: has(Field::Start),
        has_end: has(Field::End),
        has_units: has(Field::Unit),
        has_price,
    })
}

fn is_accepted(text: &str) -> Option<bool> {
    let word = match text {
        "true" | "1" | "1.0" => return Some(true),
        "false" | "" | "-" | "0" | "0.0" => return Some(false),
        _ => Some(key(text)).filter(|key| !key.is_empty()).unwrap_or_else(|| text.to_owned()),
    };
    (listed(YES, &word) || listed(NO, &word)).then(|| listed(YES, &word))
}

struct Reader<'a> {
    records: &'a Records<'a>,
    context: &'a Context,
    book: Option<&'a Book>,
    ids: NameIndex<'a>,
    order: Option<DateOrder>,
}

impl<'a> Reader<'a> {
    fn row(&self, row: Row<'a>) -> Result<EditedRow, Problem> {
        let (records, id) = (self.records, self.records.text(row, Field::Id));
        if id.is_empty() {
            return Err(records.blame(Field::Id)(Problem::new("it has no id").remedy("name the order")));
        }
        let mark = records.text(row, Field::Accepted);
        let accepted = is_accepted(mark).ok_or_else(|| {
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
            row: row.number(),
            id: id.into(),
            order: self.ids.find(id),
            accepted,
            price,
            ..EditedRow::default()
        };
        if let (true, Some(order)) = (accepted, self.order_of(row)) {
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

    fn order_of(&self, row: Row<'a>) -> Option<Order> {
        Some(self.book?.order(self.ids.find(self.records.text(row, Field::Id))?))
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
        let (mut evidence, mut hits) = (DateEvidence::default(), [0_usize; 2]);
        for row in self.records.iter().filter(|_| self.book.is_some()) {
            for field in [Field::Start, Field::End] {
                let Some(cell) = self.records.cell(row, field) else { continue };
                let Some(WrittenTime::Moment(written)) = WrittenTime::of(cell) else { continue };
                evidence.add(written, cell.text, row.number(), self.records.columns.name(field));
                let Some(order) = self.order_of(row).filter(|_| written.days[0] != written.days[1]) else {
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
        evidence.order(|| {
            DateEvidence::only(|order| hits[order] > hits[1 - order])
                .or(options.date_order)
                .or(self.context.reading.date_order)
        })
    }
}
