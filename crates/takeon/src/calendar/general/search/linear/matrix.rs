//! The integer programme in the numbers that a solver takes, and the solver's answer.

use std::ops::Range;

use super::super::tariff::Tariff;
use super::choices::Choices;
use super::rows::Rows;

/// The most coefficients that a [stacked](Matrix::stacked) matrix may have.
const MOST_ENTRIES: usize = 2_000_000;

pub struct Variable {
    /// What one of it earns.
    pub gain: f64,
    pub most: f64,
    pub is_whole: bool,
    /// Where its coefficients lie in [`Matrix::entries`].
    pub entries: Range<usize>,
}

/// Maximise the gain, with every variable at zero or more and every row within its limits.
pub struct Matrix {
    pub variables: Vec<Variable>,
    pub rows: Vec<(f64, f64)>,
    /// A row and a coefficient.
    pub entries: Vec<(usize, f64)>,
    /// What every solution gains besides.
    pub offset: f64,
}

#[derive(Clone, Copy)]
pub enum Goal {
    /// Variables need not be whole.
    Relaxation,
    /// Only a gain above `least` is of interest. The search ends after so many simplex `iterations`.
    Whole { least: f64, iterations: Option<usize> },
}

impl Goal {
    pub fn whole(least: f64, work: Option<usize>, matrix: &Matrix) -> Self {
        Self::Whole { least, iterations: work.map(|work| work / matrix.rows.len().max(100)) }
    }
}

pub struct Answer {
    /// Empty if no solution was found.
    pub values: Vec<f64>,
    /// For a relaxation, what one more of each variable would lose.
    pub reduced_costs: Vec<f64>,
    /// No solution of interest gains more.
    pub bound: f64,
}

impl Matrix {
    /// A column counts in every capacity row that it covers. That shows the solver its knapsacks, but
    /// takes many coefficients: `None` if too many, or if there are no knapsacks to show.
    pub fn stacked(choices: &Choices, rows: &Rows, unit: f64) -> Option<Self> {
        let usages = choices.columns.iter().filter_map(|column| column.usage.as_ref());
        let has_knapsacks = usages.clone().any(|usage| usage.units > 1);
        (has_knapsacks && usages.map(|usage| rows.covered(usage).len()).sum::<usize>() <= MOST_ENTRIES).then(
            || {
                let limits = rows.0.iter().map(|row| (f64::NEG_INFINITY, row.room as f64)).collect();
                Self::new(choices, rows, unit, limits, |covered, units| covered.map(move |row| (row, units)))
            },
        )
    }

    /// Each capacity row has the one before it subtracted, so a column counts only where it starts and
    /// ends. The last variables are the units left idle in each row.
    pub fn chained(choices: &Choices, rows: &Rows, unit: f64) -> Self {
        let count = rows.0.len();
        let link = move |covered: Range<usize>, units: f64| {
            let ends = [(covered.start, units), (covered.end, -units)];
            ends.into_iter().filter(move |&(row, _)| row < count && !covered.is_empty())
        };
        let rooms = || rows.0.iter().map(|row| row.room as f64);
        let rises = rooms()
            .zip([0.0].into_iter().chain(rooms()))
            .map(|(room, before)| (room - before, room - before));
        let mut matrix = Self::new(choices, rows, unit, rises.collect(), link);
        for (row, room) in rooms().enumerate() {
            matrix.add(0.0, room, false, link(row..row + 1, 1.0));
        }
        matrix
    }

    /// Charges each variable of a chained matrix for the capacity that it takes, at `tariff`.
    ///
    /// The capacity rows are equations, so this changes no solution. But the dual simplex method, which
    /// starts from prices of zero, now starts from these, and needs a fraction of the time.
    pub fn discounted(mut self, rows: &Rows, tariff: &Tariff, unit: f64) -> Self {
        let mut onwards = rows.prices(tariff, unit);
        self.offset = rows.0.iter().zip(&onwards).map(|(row, price)| row.room as f64 * price).sum();
        for row in (1..onwards.len()).rev() {
            onwards[row - 1] += onwards[row];
        }
        for variable in &mut self.variables {
            let charge = |&(row, factor): &(usize, f64)| onwards.get(row).map_or(0.0, |price| price * factor);
            variable.gain -= self.entries[variable.entries.clone()].iter().map(charge).sum::<f64>();
        }
        self
    }

    /// Stacked where that helps, and otherwise chained and discounted.
    pub fn priced(choices: &Choices, rows: &Rows, tariff: &Tariff, unit: f64) -> Self {
        Self::stacked(choices, rows, unit)
            .unwrap_or_else(|| Self::chained(choices, rows, unit).discounted(rows, tariff, unit))
    }

    fn new<I: Iterator<Item = (usize, f64)>>(
        choices: &Choices,
        rows: &Rows,
        unit: f64,
        limits: Vec<(f64, f64)>,
        spread: impl Fn(Range<usize>, f64) -> I,
    ) -> Self {
        let mut matrix = Self {
            variables: Vec::new(),
            rows: [limits, choices.ties.clone()].concat(),
            entries: Vec::new(),
            offset: 0.0,
        };
        for column in &choices.columns {
            let capacity =
                column.usage.iter().flat_map(|usage| spread(rows.covered(usage), usage.units.into()));
            let ties = column
                .ties
                .iter()
                .flatten()
                .map(|&(row, factor)| (rows.0.len() + row as usize, factor.into()));
            matrix.add(column.price as f64 / unit, column.most.into(), true, capacity.chain(ties));
        }
        matrix
    }

    fn add(&mut self, gain: f64, most: f64, is_whole: bool, entries: impl Iterator<Item = (usize, f64)>) {
        let from = self.entries.len();
        self.entries.extend(entries);
        self.variables.push(Variable { gain, most, is_whole, entries: from..self.entries.len() });
    }
}
