//! What the first cells of a column look like.

use crate::money::{Amount, Numeral};
use crate::read::cells::{WrittenTime, is_missing, time_of_day};
use crate::read::formats::{Cell, Row};
use crate::time::{Clock, DAY, WrittenSpan};

/// The rows at the top of a table that columns are judged by.
pub(super) struct Sample<'a> {
    pub rows: Vec<Row<'a>>,
}

impl<'a> Sample<'a> {
    /// The cells of `column` that hold a value.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = Cell<'a>> {
        self.rows.iter().map(move |row| row.get(column)).filter(|cell| !is_missing(cell.text))
    }

    pub fn is_empty(&self, column: usize) -> bool {
        self.cells(column).next().is_none()
    }

    /// Whether the column has values, and at least half of them pass.
    pub fn mostly(&self, column: usize, passes: impl Fn(Cell) -> bool) -> bool {
        let (all, passed) =
            self.cells(column).fold((0, 0), |(all, passed), cell| (all + 1, passed + passes(cell) as usize));
        passed > 0 && 2 * passed >= all
    }

    pub fn has_times(&self, column: usize) -> bool {
        self.mostly(column, |cell| WrittenTime::of(cell).is_some() || Clock::parse(cell.text).is_some())
    }

    pub fn has_dates(&self, column: usize) -> bool {
        self.mostly(column, |cell| matches!(WrittenTime::of(cell), Some(WrittenTime::Moment(_))))
    }

    /// Whether it has dates, and none with a time of day.
    pub fn has_dates_alone(&self, column: usize) -> bool {
        self.has_dates(column) && !self.has_dates_with_clocks(column)
    }

    /// Whether any date of the column has a time of day other than midnight.
    pub fn has_dates_with_clocks(&self, column: usize) -> bool {
        self.cells(column).filter_map(WrittenTime::of).any(WrittenTime::has_clock)
    }

    /// Whether it has times of day with no date, spelled so that they can be nothing else.
    pub fn has_clocks(&self, column: usize) -> bool {
        self.mostly(column, |cell| Clock::parse(cell.text).is_some() && WrittenTime::of(cell).is_none())
    }

    /// Whether it could have times of day, given a header that says so.
    pub fn may_have_clocks(&self, column: usize) -> bool {
        self.is_empty(column)
            || (self.mostly(column, |cell| time_of_day(cell).is_some()) && !self.has_dates(column))
    }

    pub fn has_spans(&self, column: usize) -> bool {
        self.mostly(column, |cell| WrittenSpan::parse(cell.text).is_ok())
    }

    /// Whether its lengths are counted in less than days. A bare number counts the `unit`.
    pub fn has_short_spans(&self, column: usize, unit: Option<i64>) -> bool {
        self.mostly(column, |cell| match WrittenSpan::parse(cell.text) {
            Ok(WrittenSpan::Bare(_)) => unit.is_some_and(|unit| unit < DAY),
            Ok(WrittenSpan::Measured(span)) => span.microseconds % DAY != 0,
            Err(_) => false,
        })
    }

    pub fn has_numbers(&self, column: usize) -> bool {
        self.mostly(column, |cell| Numeral::parse(cell.text).is_ok())
    }

    /// How many different values it has, and how many in all.
    pub fn variety(&self, column: usize) -> (usize, usize) {
        let mut texts: Vec<_> = self.cells(column).map(|cell| cell.text).collect();
        let all = texts.len();
        texts.sort_unstable();
        texts.dedup();
        (texts.len(), all)
    }

    /// Whether there are rows with a time in both columns, and in each `first` is the later. Each column
    /// comes with that of its time of day, if it has one.
    pub fn runs_backwards(&self, first: (usize, Option<usize>), second: (usize, Option<usize>)) -> bool {
        let time = |row: &Row, (date, clock): (usize, Option<usize>)| {
            let clock = clock.and_then(|clock| time_of_day(row.get(clock)));
            Some((WrittenTime::of(row.get(date))?, clock.map_or(0, |clock| clock.microseconds)))
        };
        let pairs = || self.rows.iter().filter_map(|row| time(row, first).zip(time(row, second)));
        // One order of day and month must hold for all rows, and none may make them all run forwards.
        let all_run = |way| {
            (0..2).any(|order| {
                let rough = |(date, clock): (WrittenTime, i64)| Some((date.rough(order)?, clock));
                pairs().all(|(a, b)| rough(a).zip(rough(b)).is_some_and(|(a, b)| a.cmp(&b) != way))
            })
        };
        all_run(std::cmp::Ordering::Less) && !all_run(std::cmp::Ordering::Greater)
    }

    /// Whether `product` is `factor` times some other column throughout, and not always times one.
    pub fn is_multiple(&self, product: usize, factor: usize) -> bool {
        let pairs = self.rows.iter().filter_map(|row| value(row.get(product)).zip(value(row.get(factor))));
        let ratios: Vec<_> =
            pairs.filter(|pair| pair.1 != 0.0).map(|(product, factor)| product / factor).collect();
        ratios.iter().all(|ratio| (ratio - ratio.round()).abs() < 1e-3)
            && ratios.iter().any(|&ratio| ratio > 1.5)
    }

    /// Whether `product` is mostly `a` times `b`, where neither is 1.
    pub fn is_product(&self, product: usize, a: usize, b: usize) -> bool {
        let values = |row: &Row| Some([value(row.get(product))?, value(row.get(a))?, value(row.get(b))?]);
        let rows = self.rows.iter().filter_map(values);
        let is_met = |[product, a, b]: [f64; 3]| (product - a * b).abs() < 0.005 * b.max(1.0);
        let (met, missed): (Vec<_>, Vec<_>) =
            rows.filter(|&[_, a, b]| a > 1.0 && b > 1.0).partition(|&row| is_met(row));
        met.len() > missed.len()
    }
}

fn value(cell: Cell) -> Option<f64> {
    let numeral = Numeral::parse(cell.text).ok()?;
    numeral.certain().or(numeral.with(numeral.mark_if_grouped())).map(Amount::to_f64)
}
