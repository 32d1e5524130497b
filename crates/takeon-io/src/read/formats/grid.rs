//! The cells of one sheet. Empty ones take no room, so a stray cell far out costs nothing.

use super::cell::{Cell, Kind};
use crate::Problem;
use crate::money::Currency;
use crate::spelling::trim;

/// The longest cell, in bytes. A spreadsheet's longest fits.
pub(crate) const MAX_CELL_BYTES: usize = 128 << 10;
pub(crate) const MAX_COLUMNS: usize = 16_384;
const MAX_CELLS: usize = 400_000_000;

#[derive(Clone, Copy)]
struct Slot {
    /// Where its text ends. It starts where that of the slot before it ends.
    end: u32,
    column: u16,
    kind: Kind,
    /// A position in `currencies`, plus one.
    currency: u8,
}

#[derive(Clone, Copy)]
struct Line {
    number: u32,
    /// Where its slots end.
    end: u32,
    width: u32,
}

/// The rows that hold anything, filled from left to right and top to bottom.
#[derive(Default)]
pub(crate) struct Grid {
    text: String,
    slots: Vec<Slot>,
    lines: Vec<Line>,
    currencies: Vec<Currency>,
}

impl Grid {
    pub fn with_capacity(bytes: usize) -> Self {
        Self { text: String::with_capacity(bytes), ..Self::default() }
    }

    /// Adds a cell to the row that a spreadsheet would number `row`.
    #[inline]
    pub fn push(&mut self, row: usize, column: usize, cell: Cell) -> Result<(), Problem> {
        if trim(cell.text).is_empty() {
            return Ok(());
        }
        self.check_limits(row, column, cell.text).map_err(|problem| problem.row(row))?;
        match (self.lines.last(), self.slots.last()) {
            (Some(line), Some(slot)) if (line.number as usize, usize::from(slot.column)) >= (row, column) => {
                return Err(Problem::new("its cells are out of order")
                    .remedy("open it and save it again")
                    .row(row));
            }
            (Some(line), _) if line.number as usize == row => {}
            _ => self.lines.push(Line { number: row as u32, end: 0, width: 0 }),
        }
        self.text.push_str(cell.text);
        let currency = cell.currency.map_or(0, |currency| self.currency_slot(currency));
        self.slots.push(Slot {
            end: self.text.len() as u32,
            column: column as u16,
            kind: cell.kind,
            currency,
        });
        if let Some(line) = self.lines.last_mut() {
            (line.end, line.width) = (self.slots.len() as u32, column as u32 + 1);
        }
        Ok(())
    }

    #[inline]
    fn check_limits(&self, row: usize, column: usize, text: &str) -> Result<(), Problem> {
        let is_full =
            self.slots.len() >= MAX_CELLS || (self.text.len() + text.len()).max(row) > u32::MAX as usize;
        let (cause, remedy) = if text.len() > MAX_CELL_BYTES {
            (
                "a cell is longer than the limit of 128 KiB",
                "shorten it, or look for a quote that is not closed",
            )
        } else if column >= MAX_COLUMNS {
            ("it has more than the limit of 16,384 columns", "put each order on a row of its own")
        } else if is_full {
            (
                "it has more than the limit of 400 million cells or 4 GiB of text",
                "leave out columns, or split it",
            )
        } else {
            return Ok(());
        };
        Err(Problem::new(cause).remedy(remedy))
    }

    fn currency_slot(&mut self, currency: Currency) -> u8 {
        let known = self.currencies.iter().position(|&known| known == currency);
        let position = known.unwrap_or_else(|| {
            self.currencies.push(currency);
            self.currencies.len() - 1
        });
        u8::try_from(position + 1).unwrap_or(u8::MAX)
    }

    /// Records how many fields a row of a text file had, empty ones included.
    pub fn set_width(&mut self, row: usize, width: usize) {
        if let Some(line) = self.lines.last_mut().filter(|line| line.number as usize == row) {
            line.width = width.min(MAX_COLUMNS) as u32;
        }
    }

    pub fn len(&self) -> usize {
        self.lines.len()
    }

    #[inline]
    pub fn row(&self, index: usize) -> Row<'_> {
        let first = index.checked_sub(1).map_or(0, |previous| self.lines[previous].end);
        Row { grid: self, line: self.lines[index], first }
    }

    /// A row with no cells, for the header of a grid with no rows.
    pub fn no_row(&self) -> Row<'_> {
        Row { grid: self, line: Line { number: 1, end: 0, width: 0 }, first: 0 }
    }

    /// The row that a spreadsheet would number so. `guess` is where it may well be.
    pub fn numbered(&self, number: usize, guess: usize) -> Row<'_> {
        let found = match self.lines.get(guess) {
            Some(line) if line.number as usize == number => Ok(guess),
            _ => self.lines.binary_search_by_key(&number, |line| line.number as usize),
        };
        found.map_or_else(|_| self.no_row(), |index| self.row(index))
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        (0..self.len()).map(|index| self.row(index))
    }

    #[inline]
    fn cell(&self, slot: usize) -> Cell<'_> {
        let start = slot.checked_sub(1).map_or(0, |previous| self.slots[previous].end);
        let Slot { end, kind, currency, .. } = self.slots[slot];
        let currency = currency.checked_sub(1).map(|position| self.currencies[usize::from(position)]);
        Cell { text: &self.text[start as usize..end as usize], kind, currency }
    }
}

/// One row of a grid.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    grid: &'a Grid,
    line: Line,
    first: u32,
}

impl<'a> Row<'a> {
    /// As a spreadsheet shows it.
    pub fn number(self) -> usize {
        self.line.number as usize
    }

    pub fn width(self) -> usize {
        self.line.width as usize
    }

    /// The cell as the file has it.
    #[inline]
    pub fn untouched(self, column: usize) -> Cell<'a> {
        let slots = &self.grid.slots[self.first as usize..self.line.end as usize];
        let found = match slots.get(column) {
            Some(slot) if usize::from(slot.column) == column => Ok(column),
            _ => slots.binary_search_by_key(&column, |slot| usize::from(slot.column)),
        };
        found.map_or_else(|_| Cell::default(), |offset| self.grid.cell(self.first as usize + offset))
    }

    /// The cell without the spaces around it.
    #[inline]
    pub fn get(self, column: usize) -> Cell<'a> {
        self.untouched(column).trimmed()
    }

    /// The cells that are not empty, trimmed, each after its column.
    pub fn cells(self) -> impl ExactSizeIterator<Item = (usize, Cell<'a>)> + DoubleEndedIterator + Clone {
        let slots = self.first as usize..self.line.end as usize;
        slots.map(move |slot| (usize::from(self.grid.slots[slot].column), self.grid.cell(slot).trimmed()))
    }
}
