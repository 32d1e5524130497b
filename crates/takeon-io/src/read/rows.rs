//! Which rows under the header are orders, and what happens to those that cannot be read.

use super::Field;
use super::cells::{WrittenTime, is_missing, try_numeral};
use super::columns::Columns;
use super::formats::{Cell, Kind, Row};
use super::table::Table;
use crate::error::MAX_LISTED;
use crate::spelling::{listed, words};
use crate::{Error, Problem};

const TOTALS: &str = "total totals subtotal subtotals sum grandtotal average summe gesamt gesamtsumme zwischensumme \
    gesamtergebnis ergebnis insgesamt totaux somme totale totali totales totais suma soma somma totaal subtotaal \
    eindtotaal totalt summa yhteensa razem celkem итого всего 合計金額 総合計 集計 合計 小計 総計 計 总计 合计 합계";

/// How many rows at the end of a table may be its footer, though they have a number for a date.
const FOOTER_ROWS: usize = 8;

/// A table with its columns found and its rows sorted out.
pub(super) struct Records<'a> {
    pub table: &'a Table,
    pub columns: Columns,
    /// The positions in the grid of the rows that should hold an order or a unit.
    positions: Vec<u32>,
    /// The numbers of the rows that hold something else.
    pub left_out: Vec<usize>,
}

impl<'a> Records<'a> {
    /// Takes the rows that have a time, and those that should have.
    pub fn of_orders(table: &'a Table, columns: Columns) -> Self {
        let left_out = table.above_header().map(Row::number).collect();
        let mut records = Self { table, columns, positions: Vec::new(), left_out };
        let keys: Vec<_> = Field::MOMENTS.iter().filter_map(|&field| records.columns.get(field)).collect();
        let has_date = |row: Row| {
            keys.iter().any(|&key| matches!(WrittenTime::of(row.get(key)), Some(WrittenTime::Moment(_))))
        };
        // A total row may have a count where the orders have a date.
        let has_count = |index: usize| {
            let row = table.grid.row(index);
            table.top().any(has_date)
                && (records.is_total(row) || keys.iter().any(|&key| is_prose(row.get(key).text)))
        };
        let footer =
            table.body().rev().take(FOOTER_ROWS).take_while(|&index| !has_date(table.grid.row(index)));
        let mut counts: Vec<_> = footer.filter(|&index| has_count(index)).collect();
        counts.extend(table.body().next_back().filter(|&last| records.sums_every_column(last, &keys)));
        let is_keyed = |index: usize| {
            keys.iter().any(|&key| holds_a_time(table.grid.row(index).get(key))) && !counts.contains(&index)
        };
        let last_keyed = table.body().rfind(|&index| is_keyed(index));
        let mut in_footer = false;
        for index in table.body() {
            let row = table.grid.row(index);
            let is_last = Some(index) > last_keyed;
            let is_total =
                || records.is_total(row) || (index.checked_sub(1) == last_keyed && records.is_sum(row));
            if is_keyed(index) {
                records.positions.push(index as u32);
            } else if in_footer || is_total() {
                in_footer = is_last;
                records.left_out.push(row.number());
            } else if repeats_header(table, row)
                || (!table.storage.is_keyed() && records.is_remark(row, &keys))
            {
                records.left_out.push(row.number());
            } else {
                records.positions.push(index as u32);
            }
        }
        records
    }

    /// Takes every row that passes for a record.
    pub fn filter(table: &'a Table, columns: Columns, is_record: impl Fn(&Columns, Row) -> bool) -> Self {
        let is_kept = |&index: &usize| {
            is_record(&columns, table.grid.row(index)) && !repeats_header(table, table.grid.row(index))
        };
        let (kept, others): (Vec<_>, Vec<_>) = table.body().partition(is_kept);
        let left_out = table.above_header().chain(others.into_iter().map(|index| table.grid.row(index)));
        let positions = kept.into_iter().map(|index| index as u32).collect();
        Self { table, columns, positions, left_out: left_out.map(Row::number).collect() }
    }

    pub fn len(&self) -> usize {
        self.positions.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = Row<'a>> + Clone {
        self.positions.iter().map(|&index| self.table.grid.row(index as usize))
    }

    /// The row's cell for `field`, unless it is missing.
    #[inline]
    pub fn cell(&self, row: Row<'a>, field: Field) -> Option<Cell<'a>> {
        Some(row.get(self.columns.get(field)?)).filter(|cell| !is_missing(cell.text))
    }

    /// The row's text for `field`, trimmed. Empty if there is no such column.
    #[inline]
    pub fn text(&self, row: Row<'a>, field: Field) -> &'a str {
        self.columns.get(field).map_or("", |column| row.get(column).text)
    }

    /// Names the field's column in a problem.
    pub fn blame(&self, field: Field) -> impl Fn(Problem) -> Problem {
        move |problem| problem.column(self.columns.name(field))
    }

    /// Reads every record, and gives the problems of those that `skip` lets it go on without.
    pub fn read(
        &self,
        skip: bool,
        mut read: impl FnMut(usize, Row<'a>) -> Result<(), Problem>,
    ) -> Result<Vec<Problem>, Error> {
        let (mut problems, mut count) = (Vec::new(), 0);
        for (position, row) in self.iter().enumerate() {
            if let Err(problem) = self.check_width(row).and_then(|()| read(position, row)) {
                count += 1;
                if skip || count <= MAX_LISTED {
                    problems.push(problem.file(&self.table.file).row(row.number()));
                }
            }
        }
        // With no row left, it is the file that cannot be read.
        if skip && count < self.len() {
            return Ok(problems);
        }
        Error::listing(problems, count).map_or(Ok(Vec::new()), Err)
    }

    /// Two stray quotes, as in `"12 inch` and `5"`, make one cell of all the rows between them.
    pub fn note_on_swallowed_rows(&self) -> Option<String> {
        let (separator, width) = (self.table.storage.separator?, self.table.header().width());
        let key = Field::MOMENTS.into_iter().find_map(|field| self.columns.get(field))?;
        let is_order = |line: &str| {
            let cells: Vec<&str> = line.split(char::from(separator)).collect();
            cells.len() == width && WrittenTime::of(Cell::new(cells[key], Kind::Text)).is_some()
        };
        let swallows = |cell: Cell| cell.text.len() > width && cell.text.lines().skip(1).any(is_order);
        let row = self.iter().find(|row| row.cells().any(|(_, cell)| swallows(cell)))?;
        Some(format!(
            "A cell of row {} runs over lines that look like orders, which are not read. Look for a stray quote.",
            row.number()
        ))
    }

    /// Refuses a row whose cells have slid, as they do behind an unquoted `1,000.50`.
    fn check_width(&self, row: Row) -> Result<(), Problem> {
        let width = self.table.header().width();
        let Some(separator) = self.table.storage.separator.filter(|_| row.width() > width) else {
            return self.check_thousands(row);
        };
        let overflows = row.cells().next_back().is_some_and(|(column, _)| column >= width);
        let splits_price = self.columns.get(Field::Price).is_some_and(|price| {
            let is_usual = self.table.top().all(|other| other.width() > width);
            separator == b','
                && row.get(price + 1).text.starts_with(|c: char| c.is_ascii_digit())
                && !is_usual
        });
        if !overflows && !splits_price {
            return Ok(());
        }
        Err(Problem::new(format!("it has {} cells, but the header has {width}", row.width())).remedy(format!(
            "put quotes around any cell that holds {:?}, such as \"1,000.50\", or give the extra column a header",
            char::from(separator)
        )))
    }

    /// Where rows end before their empty cells, the rest of `1,000.50` may fit under the next header.
    fn check_thousands(&self, row: Row) -> Result<(), Problem> {
        let Some(price) =
            self.columns.get(Field::Price).filter(|_| self.table.storage.separator == Some(b','))
        else {
            return Ok(());
        };
        let (first, rest) = (row.get(price).text, row.get(price + 1).text);
        let is_split = matches!(
            rest.as_bytes(),
            [b'0', b'0'..=b'9', b'0'..=b'9'] | [b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', b'.', _, _]
        ) && !first.contains('.')
            && (1..=3).contains(&first.bytes().filter(u8::is_ascii_digit).count())
            && self.table.top().any(|other| (price + 1..row.width()).contains(&other.width()));
        if !is_split {
            return Ok(());
        }
        let problem = Problem::new(format!("the price {first},{rest} seems to be split by its comma"));
        Err(self.blame(Field::Price)(
            problem.remedy("put quotes around it; if they are two cells, write the price with its decimals"),
        ))
    }

    fn is_total(&self, row: Row<'a>) -> bool {
        let id = self.cell(row, Field::Id).filter(|id| try_numeral(*id).is_err());
        id.map_or_else(
            || row.cells().any(|(_, cell)| is_total_label(cell.text)),
            |id| is_total_label(id.text),
        )
    }

    /// Whether the row is called a total, and its numbered times are sums too, as its price is.
    fn sums_every_column(&self, index: usize, keys: &[usize]) -> bool {
        let (grid, above) = (&self.table.grid, self.table.body().start..index);
        let number = |index: usize, column: usize| {
            Some(
                try_numeral(grid.row(index).get(column))
                    .ok()?
                    .readings
                    .into_iter()
                    .flatten()
                    .next()?
                    .to_f64(),
            )
        };
        let adds_up = |column: usize| {
            let sum = || above.clone().filter_map(|index| number(index, column)).sum();
            number(index, column).is_some_and(|total| is_near(sum(), total))
        };
        above.len() > 1
            && self.is_total(grid.row(index))
            && keys.iter().copied().chain(self.columns.get(Field::Price)).all(adds_up)
    }

    /// Whether the row has no id, and for a price the sum of those above it.
    fn is_sum(&self, row: Row<'a>) -> bool {
        let price = |row, mark: usize| {
            Some(try_numeral(self.cell(row, Field::Price)?).ok()?.readings[mark]?.to_f64())
        };
        let adds_up = |mark| {
            let Some(total) = price(row, mark) else { return false };
            let sum: f64 = self.iter().filter_map(|row| price(row, mark)).sum();
            is_near(sum, total)
        };
        self.cell(row, Field::Id).is_none()
            && (self.len() > 1 || row.cells().all(|(_, cell)| try_numeral(cell).is_ok()))
            && (0..2).any(adds_up)
    }

    /// Whether the row goes on from the header, with units or formats such as `EUR` and `(dd/mm/yyyy)`.
    fn is_legend(&self, row: Row<'a>) -> bool {
        row.number() == self.table.header().number() + 1
            && self.cell(row, Field::Id).is_none_or(|id| id.text.starts_with(['(', '[']))
            && self.cell(row, Field::Status).is_none()
            && row.cells().all(|(_, cell)| !cell.text.contains(char::is_numeric))
    }

    /// Whether a row with no time is a note, a heading, a rule or an unused line of a form, and
    /// not an order with something missing.
    fn is_remark(&self, row: Row<'a>, keys: &[usize]) -> bool {
        if is_rule(row) || self.is_legend(row) {
            return true;
        } else if let (1, Some((column, cell))) = (row.cells().len(), row.cells().next()) {
            return is_prose(cell.text) || self.columns.field_at(column).is_none() || cell.text == "0";
        }
        let is_zero = |cell| {
            try_numeral(cell)
                .is_ok_and(|number| number.readings.iter().flatten().any(|amount| amount.digits == 0))
        };
        let is_unused = |field| self.cell(row, field).is_none_or(is_zero);
        let lacks_keys = keys.iter().all(|&key| is_missing(row.get(key).text));
        lacks_keys
            && self.cell(row, Field::Id).is_none()
            && [Field::Price, Field::Duration, Field::Quantity, Field::Status].into_iter().all(is_unused)
    }
}

/// Whether the cell is a time, or a slip at one.
#[inline]
fn holds_a_time(cell: Cell) -> bool {
    match cell.text.as_bytes().first() {
        None => false,
        Some(b'0'..=b'9') => cell.text.len() <= 10 || !is_prose(cell.text) || WrittenTime::of(cell).is_some(),
        Some(_) => WrittenTime::of(cell).is_some(),
    }
}

/// Whether the row is only a line across the table.
pub(super) fn is_rule(row: Row) -> bool {
    row.cells().all(|(_, cell)| cell.text.chars().all(|c| "-=_+:*`— ".contains(c)))
}

fn is_near(sum: f64, total: f64) -> bool {
    (sum - total).abs() < 0.011 + 1e-9 * total.abs()
}

pub(super) fn is_total_label(text: &str) -> bool {
    text.len() <= 60 && words(text).iter().take(2).any(|word| listed(TOTALS, word))
}

/// Whether `text` is a sentence or a label, and not the start of an order or one with the wrong separator.
pub(super) fn is_prose(text: &str) -> bool {
    let separators = text
        .as_bytes()
        .windows(2)
        .filter(|pair| b";|\t".contains(&pair[0]) || (pair[0] == b',' && pair[1] != b' '));
    let has_word = text.split(|c: char| !c.is_alphabetic()).any(|word| word.len() >= 4);
    let is_phrase = text.contains([' ', ':']) || text.chars().all(char::is_alphabetic) || !text.is_ascii();
    text.starts_with("# ") || (has_word && is_phrase && separators.count() < 2)
}

fn repeats_header(table: &Table, row: Row) -> bool {
    let is_same =
        |(column, cell): (usize, Cell)| cell.text.eq_ignore_ascii_case(table.header().get(column).text);
    row.cells().len() == table.header().cells().len() && row.cells().all(is_same)
}
