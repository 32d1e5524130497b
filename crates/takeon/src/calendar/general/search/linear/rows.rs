//! The capacity rows of the integer programme: one for each pool and peak of demand that exceeds it.

use std::ops::Range;

use super::super::grid::Grid;
use super::super::problem::Problem;
use super::super::tariff::Tariff;
use super::choices::{Choices, Usage};

pub struct Row {
    pool: u32,
    point: u32,
    /// The units that the settled jobs leave free.
    pub room: i64,
}

/// By pool, and then by time.
pub struct Rows(pub Vec<Row>);

impl Rows {
    /// `None` if the settled jobs alone overfill a pool.
    pub fn new(problem: &Problem, choices: &Choices) -> Option<Self> {
        let settled = choices.settled.iter().map(|&usage| (usage, 1, true));
        let open = choices.columns.iter().filter_map(|column| Some((column.usage?, column.most, false)));
        let changes = |(usage, count, is_settled): (Usage, u32, bool)| {
            let units = i64::from(usage.units) * i64::from(count);
            [(usage.pool, usage.from, units, is_settled), (usage.pool, usage.to, -units, is_settled)]
        };
        let mut changes: Vec<(u32, u32, i64, bool)> =
            settled.chain(open).filter(|(usage, ..)| usage.from < usage.to).flat_map(changes).collect();
        changes.sort_unstable();
        let (mut rows, mut demand, mut taken) = (Vec::new(), 0, 0);
        for (index, &(pool, point, units, is_settled)) in changes.iter().enumerate() {
            demand += units;
            taken += if is_settled { units } else { 0 };
            let capacity = i64::from(problem.capacity(pool));
            if units > 0 && changes[index + 1].2 < 0 && demand > capacity {
                rows.push(Row { pool, point, room: capacity - taken });
            }
        }
        rows.iter().all(|row| row.room >= 0).then_some(Self(rows))
    }

    /// The rows that `usage` takes up.
    pub fn covered(&self, usage: &Usage) -> Range<usize> {
        let from = |point: u32| self.0.partition_point(|row| (row.pool, row.point) < (usage.pool, point));
        from(usage.from)..from(usage.to)
    }

    /// For each row, what `tariff` asks for the time that is nearer to it than to its neighbours.
    pub fn prices(&self, tariff: &Tariff, unit: f64) -> Vec<f64> {
        let mut prices = Vec::new();
        for rows in self.0.chunk_by(|a, b| a.pool == b.pool) {
            let borders = rows.windows(2).map(|pair| pair[0].point.midpoint(pair[1].point) + 1);
            let mut from = rows[0].point;
            for to in borders.chain([rows[rows.len() - 1].point + 1]) {
                prices.push(tariff.between(rows[0].pool, from..to) as f64 / tariff.scale as f64 / unit);
                from = to;
            }
        }
        prices
    }

    /// Spreads a price for each row out by point and then by pool, in money.
    pub fn rates(&self, problem: &Problem, grid: &Grid, prices: &[f64], unit: f64) -> Vec<f64> {
        let mut rates = vec![0.0; grid.points.len() * problem.pool_count()];
        for (row, price) in self.0.iter().zip(prices) {
            rates[row.point as usize * problem.pool_count() + row.pool as usize] = price * unit;
        }
        rates
    }
}
