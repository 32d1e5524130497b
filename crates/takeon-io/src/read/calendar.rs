//! Reads a book of orders that occupy units, with its fleet and its quotes.

use takeon::Standing;
use takeon::calendar::{Book, Fleet, MAX_QUANTITY, Order};

use super::fleet::{FleetFile, Units};
use super::formats::Row;
use super::labels::Labels;
use super::orders::{Listing, OrderTable, Terms};
use super::style::{Style, cost, rescaled};
use super::table::Table;
use super::timing::Timing;
use super::{Context, Field, Names, Quotes, Request, Role, fast, ids};
use crate::error::quoted;
use crate::money::Amount;
use crate::{Error, Options, Problem, Source};

/// A book for `solve`, `check` or `capacity`.
#[derive(Clone, Debug)]
pub(crate) struct Calendar {
    /// With its turnaround and opening time.
    pub book: Book,
    pub fleet: Fleet,
    pub units: Units,
    /// The name of each `kind` of the book and the fleet.
    pub kinds: Names,
    /// The name of each `group`.
    pub groups: Names,
    pub quotes: Option<Quotes<Order>>,
    /// `--unit-cost`, in the book's money.
    pub unit_cost: Option<i64>,
    pub context: Context,
}

/// Reads the orders, and the fleet and the quotes that `options` name.
pub(crate) fn calendar(orders: &Source, options: &Options) -> Result<Calendar, Error> {
    let count = unit_count(options)?;
    Request::book(options, Role::Calendar).check_columns()?;
    let fleet_file = options.fleet.as_ref().map(|fleet| FleetFile::read(fleet, options)).transpose()?;
    let request = Request { fleet: fleet_file.as_ref(), ..Request::book(options, Role::Calendar) };
    let mut labels = Labels::new(fleet_file.as_ref(), count);
    let (mut book, mut context) = match fast::read(orders, &request, &mut labels, fast::BLOCK_BYTES) {
        Some(read) => read,
        None => read_book(orders, &Table::open(orders, &request)?, &request, &mut labels)?,
    };
    note_fleet(&mut context, &labels, fleet_file.as_ref());
    let unit_cost = options
        .unit_cost
        .as_deref()
        .map(|text| cost("unit-cost", text, &mut context.style.prices))
        .transpose()?;
    let quotes = options
        .quote
        .as_ref()
        .map(|quotes| read_quotes(quotes, &request, &mut context, &mut labels))
        .transpose()?;
    refine_prices(&mut book, &mut context)?;
    for (position, standing) in
        ids::decisions(options, &context.ids, |position| book.order(position).standing)?
    {
        book.replace(position, book.order(position).with_standing(standing));
    }
    if let Some(text) = &options.turnaround {
        book = book.with_turnaround(context.style.turnaround(text, &mut context.reading.notes)?);
    }
    if let Some(opens) = opens(&context.style, options)? {
        book = book.with_opens(opens);
    }
    let unit_cost = unit_cost.map(|amount| rescaled(amount, context.money.scale)).transpose()?;
    let (kinds, groups) = (labels.kinds.names, labels.groups.names);
    let (fleet, units) =
        fleet_file.map_or_else(|| (Fleet::identical(count), Units::identical(count)), FleetFile::into_parts);
    Ok(Calendar { book, fleet, units, kinds, groups, quotes, unit_cost, context })
}

fn unit_count(options: &Options) -> Result<u32, Problem> {
    match (options.units, &options.fleet) {
        (Some(_), Some(_)) => Err(Problem::new("--units and --fleet cannot both be given")
            .remedy("the fleet file says how many units there are")),
        (Some(0), _) => Err(Problem::new("--units must be at least 1")),
        (units, _) => Ok(units.or(options.up_to).unwrap_or(1)),
    }
}

fn opens(style: &Style, options: &Options) -> Result<Option<i64>, Problem> {
    options.opens.as_deref().map(|text| style.opens(text, options.date_order)).transpose()
}

fn note_fleet(context: &mut Context, labels: &Labels, fleet: Option<&FleetFile>) {
    let reading = &mut context.reading;
    match fleet {
        Some(fleet) => {
            reading
                .notes
                .extend(fleet.notes.iter().cloned().chain(labels.note_on_strangers(fleet.kinds.names.len())));
            reading.skipped.extend_from_slice(&fleet.skipped);
        }
        None => reading.notes.extend(
            reading
                .columns
                .remove(&Field::Type)
                .map(|name| format!("The column {} is ignored, as there is no --fleet.", quoted(&name))),
        ),
    }
}

/// Reads every row of `table`, whatever its style.
pub(super) fn read_book(
    source: &Source,
    table: &Table,
    request: &Request,
    labels: &mut Labels,
) -> Result<(Book, Context), Error> {
    let mut book = Book::new();
    let listing =
        read_rows(source, &OrderTable::new(table, request, None)?, request.options, labels, |order| {
            _ = book.push(order)
        })?;
    Ok((book, listing.context))
}

fn read_quotes(
    source: &Source,
    book: &Request,
    context: &mut Context,
    labels: &mut Labels,
) -> Result<Quotes<Order>, Error> {
    let request = Request { is_book: false, ..*book };
    let (table, known_kinds, mut orders) =
        (Table::open(source, &request)?, labels.kinds.names.len(), Vec::new());
    let table = OrderTable::new(&table, &request, Some(&context.style))?;
    let Listing { context: own, priced } =
        read_rows(source, &table, request.options, labels, |order| orders.push(order))?;
    let mut quotes = context.take_in(own, orders, priced);
    quotes.reading.notes.extend(labels.note_on_strangers(known_kinds));
    Ok(quotes)
}

fn read_rows<'a>(
    source: &Source,
    table: &'a OrderTable<'a>,
    options: &Options,
    labels: &mut Labels,
    keep: impl FnMut(Order),
) -> Result<Listing, Error> {
    let records = &table.records;
    let timing = Timing { records, style: &table.style, opens: opens(&table.style, options)? };
    let read = |row: Row<'a>, terms: Terms| {
        let mut order = timing.order(row, terms.standing)?.with_standing(terms.standing);
        order.price = terms.price;
        order.quantity = quantity(table, row, terms.standing).map_err(records.blame(Field::Quantity))?;
        order.unit = labels.unit(records.text(row, Field::Unit)).map_err(records.blame(Field::Unit))?;
        order.kind = labels.kind(records.text(row, Field::Type));
        order.group = labels.group(records.text(row, Field::Group));
        Ok(order)
    };
    table.read(source, read, keep)
}

fn quantity<'a>(table: &OrderTable<'a>, row: Row<'a>, standing: Standing) -> Result<u32, Problem> {
    let Some(cell) = table.records.cell(row, Field::Quantity) else { return Ok(1) };
    let count = table.style.prices.count(cell)?;
    // Exports set the rooms of a cancelled stay to zero.
    if count == 0 && standing == Standing::Excluded {
        return Ok(1);
    }
    u32::try_from(count).ok().filter(|count| (1..=MAX_QUANTITY).contains(count)).ok_or_else(|| {
        let fault = if count < 1 { "is below 1" } else { "is above the limit of 1,000,000" };
        Problem::new(format!("the quantity {} {fault}", quoted(cell.text)))
            .remedy("write how many units it needs at once, or leave it empty for one")
    })
}

/// Counts the book's prices in the smaller unit that a quote or a cost has brought in.
fn refine_prices(book: &mut Book, context: &mut Context) -> Result<(), Problem> {
    let (scale, finer) = (context.money.scale, context.style.prices.scale);
    for position in (0..book.len()).take_while(|_| finer > scale) {
        let mut order = book.order(position);
        order.price = rescaled(Amount { digits: order.price, scale }, finer)?;
        book.replace(position, order);
    }
    context.money.scale = finer;
    Ok(())
}
