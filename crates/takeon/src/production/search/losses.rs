//! A table of the least that a plan must still lose, by how much worth it has to spare.
//!
//! Invariant: a cell is at most the true loss anywhere within it, so a coarse table is weak but never
//! wrong. Cost: O(cells) to allow for one more order, on 16-bit numbers, and O(1) for a look-up.

use std::ops::Range;

/// Losses are counted in units that make the largest one of interest about 2 to this power.
const LOSS_BITS: u32 = 14;

/// Amounts are in the fixed point of the prices.
#[derive(Clone)]
pub struct Losses {
    /// Where the first cell starts.
    origin: i128,
    /// A cell is 2 to this power wide.
    cell_bits: u32,
    /// A unit of loss is 2 to this power.
    unit_bits: u32,
    /// A loss that puts the target out of reach. It stands for any greater, and for all outside the cells.
    fatal: i16,
    cells: Vec<i16>,
    /// The loss is fatal outside this range, however the cells have blurred it.
    extent: Range<i128>,
    /// About how many cells there may be.
    size: i128,
}

impl Losses {
    /// With no order left: nothing is lost within `free`, all that is above it is wasted, and no plan
    /// may be below it. A loss of more than `gap` is fatal.
    pub fn new(free: Range<i128>, gap: i128, size: usize) -> Self {
        let (size, unit_bits) = (size as i128, bits(gap).saturating_sub(LOSS_BITS));
        let fatal = (gap >> unit_bits) + 1;
        let (origin, end) = (free.start, free.end + (fatal << unit_bits));
        let cell_bits = bits((end - origin) / size);
        let waste = |cell: i128| origin + (cell << cell_bits) - (free.end - 1);
        let cells =
            (0..=(end - origin) >> cell_bits).map(|cell| (waste(cell) >> unit_bits).clamp(0, fatal) as i16);
        Self {
            origin,
            cell_bits,
            unit_bits,
            fatal: fatal as i16,
            cells: cells.collect(),
            extent: origin..end,
            size,
        }
    }

    #[inline]
    pub fn at(&self, spare: i128) -> i128 {
        let cell = usize::try_from((spare - self.origin) >> self.cell_bits).ok();
        i128::from(*cell.and_then(|cell| self.cells.get(cell)).unwrap_or(&self.fatal)) << self.unit_bits
    }

    /// Allows for one more way to use up `worth`, which may be negative, at a loss of `regret`.
    pub fn allow(&mut self, worth: i128, regret: i128) {
        while self.cells.len() as i128 + (worth.abs() >> self.cell_bits) > self.size {
            self.cells = self.cells.chunks(2).map(|pair| pair[0].min(pair[pair.len() - 1])).collect();
            self.cell_bits += 1;
        }
        let (moved, regret) = ((worth >> self.cell_bits) as isize, self.units(regret));
        let (stay_at, move_to) = (moved.min(0).unsigned_abs(), moved.max(0) as usize);
        let mut cells = vec![self.fatal; self.cells.len() + moved.unsigned_abs() + 1];
        cells[stay_at..][..self.cells.len()].copy_from_slice(&self.cells);
        // A cell that has moved straddles two.
        for start in [move_to, move_to + 1] {
            for (cell, &loss) in cells[start..].iter_mut().zip(&self.cells) {
                *cell = (*cell).min(loss.saturating_add(regret));
            }
        }
        self.origin -= (stay_at as i128) << self.cell_bits;
        self.extent = self.extent.start + worth.min(0)..self.extent.end + worth.max(0);
        self.cells = cells;
        self.trim();
    }

    /// Raises the table to a staircase. From each step's place upwards, the loss is at least the step's.
    pub fn raise_upwards(&mut self, steps: impl Iterator<Item = (i128, i128)>) {
        let (mut done, mut floor) = (0, 0);
        for (place, loss) in steps {
            let next = self.cells_before(place + (1 << self.cell_bits) - 1);
            self.raise(done..next, floor);
            (done, floor) = (next, loss);
        }
        self.raise(done..self.cells.len(), floor);
    }

    /// The same for a staircase that holds from each step's place downwards.
    pub fn raise_downwards(&mut self, steps: impl Iterator<Item = (i128, i128)>) {
        let (mut done, mut floor) = (self.cells.len(), 0);
        for (place, loss) in steps {
            let next = self.cells_before(place + 1);
            self.raise(next..done, floor);
            (done, floor) = (next, loss);
        }
        self.raise(0..done, floor);
    }

    /// One unit is held back, for steps whose order was settled in floating point.
    fn raise(&mut self, cells: Range<usize>, loss: i128) {
        let floor = self.units(loss - (1 << self.unit_bits));
        self.cells[cells].iter_mut().for_each(|cell| *cell = floor.max(*cell));
    }

    fn units(&self, loss: i128) -> i16 {
        (loss >> self.unit_bits).clamp(0, self.fatal.into()) as i16
    }

    /// How many cells lie wholly below `place`.
    fn cells_before(&self, place: i128) -> usize {
        ((place - self.origin) >> self.cell_bits).clamp(0, self.cells.len() as i128) as usize
    }

    /// Drops the fatal cells at both ends.
    fn trim(&mut self) {
        self.cells.truncate(self.cells_before(self.extent.end) + 1);
        let end = self.cells.iter().rposition(|&loss| loss < self.fatal).map_or(0, |last| last + 1);
        self.cells.truncate(end);
        let start = self.cells.iter().position(|&loss| loss < self.fatal).unwrap_or(0);
        let start = start.max(self.cells_before(self.extent.start));
        self.cells.drain(..start);
        self.origin += (start as i128) << self.cell_bits;
    }
}

/// How many bits a number that is not negative takes.
fn bits(number: i128) -> u32 {
    i128::BITS - number.leading_zeros()
}
