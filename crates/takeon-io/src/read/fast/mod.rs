//! Reads a large, regular book on every core, with no allocation for each order.
//!
//! The general reader reads the top rows, which settles the columns and the style. The fast path
//! then takes only cells so plain that they could not have changed either: whole numbers, ISO dates
//! and prices with up to two decimals. At the first that is not, and at any bad row, it gives up,
//! and the general reader starts again. So it reports no errors, and both always agree.
//!
//! It passes over a file twice: to count the lines of each block, and to parse each block straight
//! into its place in the book.

mod ids;
mod labelling;
mod lines;
mod recipe;
mod scan;
mod strip;

use std::ops::Range;

use rayon::prelude::*;
use takeon::calendar::Book;

use self::lines::{Lines, Text};
use self::recipe::{Recipe, Rest, Room};
use self::strip::FrameRows;
use super::calendar::read_book;
use super::context::RowNumbers;
use super::formats::{Document, TOP_ROWS};
use super::labels::Labels;
use super::status::Statuses;
use super::table::Table;
use super::{Context, Field, Names, Request};
use crate::{DecimalMark, Source, Values};

/// A block and the ends of its cells fit the second-level cache.
pub(super) const BLOCK_BYTES: usize = 64 << 10;
/// The top rows, and some to make up for empty ones.
const HEAD_LINES: usize = TOP_ROWS + 16;

/// The top rows of a data frame or of a plain UTF-8 file, if it has more.
pub(super) fn top(source: &Source, request: &Request) -> Option<Table> {
    match source.as_frame() {
        Some(columns) => Table::of(source, Document::from_frame(columns, TOP_ROWS), request).ok(),
        None => head(&Text::open(source)?, source, request).map(|(table, _)| table),
    }
}

/// The table of a file's first lines, and where the line under its header starts.
fn head(text: &Text, source: &Source, request: &Request) -> Option<(Table, usize)> {
    let with_lines = |size: usize| {
        let mut bytes = text.slice(0..text.len().min(size))?;
        bytes.truncate(memchr::memchr_iter(b'\n', &bytes).nth(HEAD_LINES - 1)? + 1);
        Some(bytes)
    };
    let bytes = with_lines(16 << 10).or_else(|| with_lines(512 << 10))?;
    let has_lone_return = memchr::memchr_iter(b'\r', &bytes).any(|at| bytes[at + 1] != b'\n');
    let table = Table::from_bytes(source, str::from_utf8(&bytes).ok()?.as_bytes(), request).ok()?;
    let is_plain =
        table.storage.format == "csv" && table.storage.encoding == Some("UTF-8") && !has_lone_return;
    // Then each row is one line.
    let is_aligned = table.grid.len() >= TOP_ROWS && table.grid.rows().last()?.number() == HEAD_LINES;
    let start = memchr::memchr_iter(b'\n', &bytes).nth(table.header().number() - 1)? + 1;
    (is_plain && is_aligned).then_some((table, start))
}

/// The book in `source`, unless it needs the general reader. Only on success are `labels` changed.
pub(super) fn read(
    source: &Source,
    request: &Request,
    labels: &mut Labels,
    block_bytes: usize,
) -> Option<(Book, Context)> {
    let text = source.as_frame().is_none().then(|| Text::open(source)).flatten();
    let (table, start) = match &text {
        Some(text) => head(text, source, request)?,
        None => (top(source, request)?, 0),
    };
    let mut own_labels = labels.clone();
    let (_, mut context) = read_book(source, &table, request, &mut own_labels).ok()?;
    let recipe = Recipe::new(&context, request)?;
    let parts = match &text {
        Some(text) => {
            let (width, separator) = (table.header().width(), table.storage.separator?);
            read_blocks(text.cut(start, block_bytes)?, |lines: &mut Lines, bytes, room| {
                lines.load(text, bytes, room.price.len(), width, separator)?;
                recipe.read(lines, room)
            })?
        }
        None => {
            let (columns, step) = (source.as_frame()?, block_bytes / 8);
            let count = columns.first()?.values.len();
            let blocks = (0..count)
                .step_by(step)
                .map(|first| (first..count.min(first + step), step.min(count - first)));
            read_blocks(blocks.collect(), |(): &mut (), rows, room| {
                recipe.read(&FrameRows { columns, rows }, room)
            })?
        }
    };
    let price = context.columns.get(Field::Price)?;
    let has_typed_prices =
        source.as_frame().is_some_and(|columns| !matches!(columns[price].values, Values::Text { .. }));
    let book = finish(parts, &mut context, &mut own_labels, request, has_typed_prices)?;
    context.rows = RowNumbers::From(table.header().number() + 1);
    *labels = own_labels;
    Some((book, context))
}

/// The book's three columns, and the rest of each block.
struct Parts {
    book: Book,
    rests: Vec<Rest>,
    is_in_cents: bool,
}

/// Gives each block, which comes with its number of rows, its own room in the book.
fn read_blocks<Scratch: Default>(
    blocks: Vec<(Range<usize>, usize)>,
    read: impl Fn(&mut Scratch, Range<usize>, &mut Room) -> Option<Rest> + Sync,
) -> Option<Parts> {
    let count = blocks.iter().map(|(_, rows)| rows).sum();
    let [mut start, mut end, mut price] = [(); 3].map(|()| vec![0; count]);
    let mut left = [&mut start[..], &mut end[..], &mut price[..]];
    let mut rooms = Vec::with_capacity(blocks.len());
    for (range, rows) in blocks {
        let [start, end, price] = left.each_mut().map(|column| column.split_off_mut(..rows));
        rooms.push((range, Room { start: start?, end: end?, price: price? }));
    }
    let rests = rooms
        .par_iter_mut()
        .map_init(Scratch::default, |scratch, (range, room)| read(scratch, range.clone(), room));
    let rests: Vec<Rest> = rests.collect::<Option<_>>()?;
    let is_in_cents = rests.iter().any(|rest| rest.is_in_cents);
    for ((_, room), _) in rooms.iter_mut().zip(&rests).filter(|(_, rest)| is_in_cents && !rest.is_in_cents) {
        room.price.iter_mut().for_each(|price| *price *= 100);
    }
    // A last price that is the sum of the others may be a total, which is the general reader's to judge.
    let (last, others) = price.split_last()?;
    let may_be_total = last.abs_diff(others.iter().fold(0, |sum: i64, &price| sum.wrapping_add(price))) <= 1;
    (!may_be_total).then_some(Parts { book: Book::from_columns(start, end, price).ok()?, rests, is_in_cents })
}

/// Makes the context of the top rows that of the whole book.
fn finish(
    mut parts: Parts,
    context: &mut Context,
    labels: &mut Labels,
    request: &Request,
    has_typed_prices: bool,
) -> Option<Book> {
    let (statuses, mut first) = (Statuses::new(&request.options.status).ok()?, 0);
    for rest in &parts.rests {
        labelling::apply(rest, first, &mut parts.book, &statuses, labels, context.style.prices.currency)?;
        first += rest.rows;
    }
    context.ids = match parts.rests.into_iter().map(|rest| rest.ids).collect() {
        Some(ids) => ids::joined(ids)?,
        None => Names::Counting { first: 1, count: parts.book.len() },
    };
    let prices = &mut context.style.prices;
    if parts.is_in_cents {
        (prices.scale, prices.mark) = (2, prices.mark.or((!has_typed_prices).then_some(DecimalMark::Point)));
    }
    (context.money, context.reading.decimal, context.reading.orders) =
        (prices.format(), prices.shown_mark(), parts.book.len());
    Some(parts.book)
}
