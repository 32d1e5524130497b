//! Reads a book of orders that are filled from stock, with its plant and its quotes.

use takeon::Standing;
use takeon::production::{Order, Plant};

use super::columns::Columns;
use super::formats::Row;
use super::orders::{Listing, OrderTable, Terms};
use super::style::{Length, Style, cost, rescaled};
use super::table::Table;
use super::timing::Timing;
use super::{Context, Field, Quotes, Request, Role, ids};
use crate::error::quoted;
use crate::money::Amount;
use crate::time::{Periods, Span, TimeKind, microseconds_at};
use crate::{Error, Options, Problem, Source};

/// A book for `produce` or `check`.
#[derive(Clone, Debug)]
pub(crate) struct Production {
    pub book: takeon::production::Book,
    pub plant: Plant,
    pub periods: Periods,
    /// Each order's due time as the file gave it, in ticks. The book has it in periods.
    pub due: Vec<i64>,
    pub quotes: Option<Quotes<Order>>,
    pub context: Context,
}

/// Reads the orders, the plant, and the quotes that `options` name.
pub(crate) fn production(source: &Source, options: &Options) -> Result<Production, Error> {
    let request = Request::book(options, Role::Production);
    request.check_columns()?;
    let (mut orders, due, Listing { mut context, .. }) = read_rows(source, &request, None)?;
    let upgrade_cost = options
        .upgrade_cost
        .as_deref()
        .map(|text| cost("upgrade-cost", text, &mut context.style.prices))
        .transpose()?;
    let mut quotes = None;
    if let Some(source) = &options.quote {
        let (orders, _, listing) =
            read_rows(source, &Request::beside_book(options, Role::Production), Some(&context.style))?;
        quotes = Some(context.take_in(listing.context, orders, listing.priced));
    }
    let scale = std::mem::replace(&mut context.money.scale, context.style.prices.scale);
    for order in &mut orders {
        order.price = rescaled(Amount { digits: order.price, scale }, context.money.scale)?;
    }
    for (position, standing) in ids::decisions(options, &context.ids, |position| orders[position].standing)? {
        orders[position].standing = standing;
    }
    let plant = plant(options, rescaled(upgrade_cost.unwrap_or_default(), context.money.scale)?);
    let periods = Schedule::new(&context.style, options)?.periods;
    Ok(Production { book: orders.into_iter().collect(), plant, periods, due, quotes, context })
}

/// Whether the orders are a plant's: they have a due time and a quantity, and no start or duration.
pub(crate) fn is_production(orders: &Source, options: &Options) -> Result<bool, Error> {
    let request = Request::book(options, Role::Calendar);
    Ok(has_plant_columns(&Table::open_top(orders, &request)?, options))
}

pub(super) fn has_plant_columns(table: &Table, options: &Options) -> bool {
    let (calendar, _) = Columns::guess(table, &Request::book(options, Role::Calendar));
    let (plant, _) = Columns::guess(table, &Request::book(options, Role::Production));
    let has_end = calendar.has(Field::End) || calendar.has(Field::EndTime);
    let has_span = calendar.has(Field::Duration) || (calendar.has(Field::Start) && has_end);
    plant.has(Field::Due) && plant.has(Field::Quantity) && !has_span
}

fn plant(options: &Options, upgrade_cost: i64) -> Plant {
    let usual = Plant::new();
    let plant = usual
        .with_rate(options.rate.unwrap_or(usual.rate))
        .with_stock(options.stock.unwrap_or(usual.stock))
        .with_upgrade_gain(options.upgrade_gain.unwrap_or(usual.upgrade_gain))
        .with_upgrade_cost(upgrade_cost);
    options.max_rate.map_or(plant, |most| plant.with_max_rate(most))
}

/// The orders of one file, and the tick at which each is due.
fn read_rows(
    source: &Source,
    request: &Request,
    book: Option<&Style>,
) -> Result<(Vec<Order>, Vec<i64>, Listing), Error> {
    let table = Table::open(source, request)?;
    let table = OrderTable::new(&table, request, book)?;
    let (records, schedule) = (
        &table.records,
        Schedule::new(&table.style, request.options).map_err(|problem| problem.file(source.name()))?,
    );
    let timing = Timing { records, style: &table.style, opens: None };
    let lacking = |field: Field| {
        records.blame(field)(Problem::new(format!("it has no {}", field.as_str())).remedy("fill it in"))
    };
    let read = |row: Row<'_>, terms: Terms| {
        let due = timing.time(row, Field::Due, Some(Field::EndTime))?.ok_or_else(|| lacking(Field::Due))?;
        let cell = records.cell(row, Field::Quantity).ok_or_else(|| lacking(Field::Quantity))?;
        let quantity = table.style.prices.count(cell).map_err(records.blame(Field::Quantity))?;
        let (field, cause, remedy) = match (quantity, terms.standing) {
            (..0, _) => (
                Field::Quantity,
                format!("the quantity {} is negative", quoted(cell.text)),
                "write how many goods it takes",
            ),
            (_, Standing::Blocked) => {
                (Field::Status, "a plant's book has no downtime".into(), "use open, committed or excluded")
            }
            _ => {
                return Ok((
                    Order::new(schedule.ended_by(due), quantity, terms.price).with_standing(terms.standing),
                    due,
                ));
            }
        };
        Err(records.blame(field)(Problem::new(cause).remedy(remedy)))
    };
    let mut columns = (Vec::new(), Vec::new());
    let listing = table.read(source, read, |order| columns.extend([order]))?;
    Ok((columns.0, columns.1, listing))
}

/// Counts the periods up to a time.
struct Schedule<'a> {
    periods: Periods,
    style: &'a Style,
    /// Whether a period is whole calendar days, which are not all as long in a zone.
    is_daily: bool,
}

impl<'a> Schedule<'a> {
    fn new(style: &'a Style, options: &Options) -> Result<Self, Problem> {
        let format = &style.times.format;
        let opens = match &options.opens {
            Some(text) => style.opens(text, options.date_order)?,
            None if format.kind == TimeKind::Numbers => 0,
            None => {
                return Err(Problem::new("the due times are dates, but nothing says when period 0 starts")
                    .remedy("give that with --opens, such as --opens 2026-01-01"));
            }
        };
        let usual = if format.kind == TimeKind::Numbers {
            Length::Periods(1)
        } else {
            Length::Span(Span { days: 1, microseconds: 0 }, 0)
        };
        let (length, is_daily) =
            match options.period.as_deref().map_or(Ok(usual), |text| style.span_option("period", text))? {
                Length::Periods(length) => (length, false),
                Length::Span(span, _) if span.length() % format.tick_microseconds() == 0 => {
                    (span.length() / format.tick_microseconds(), span.microseconds == 0)
                }
                Length::Span(..) => {
                    return Err(Problem::new("--period is finer than the book's times")
                        .remedy("write it in whole units, such as 36h or 90s"));
                }
            };
        if length == 0 {
            return Err(
                Problem::new("--period must be longer than zero").remedy("write a span such as 8h or 1d")
            );
        }
        Ok(Self { periods: Periods { opens, length }, style, is_daily })
    }

    fn ended_by(&self, due: i64) -> i64 {
        let format = &self.style.times.format;
        let on_the_clock = |tick| match format.civil(tick).filter(|_| self.is_daily) {
            Some(civil) => microseconds_at(civil).div_euclid(format.tick_microseconds()),
            None => tick,
        };
        (on_the_clock(due) - on_the_clock(self.periods.opens)).div_euclid(self.periods.length)
    }
}
