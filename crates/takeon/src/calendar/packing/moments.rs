//! Ascending times, with a table over cells of time that finds any time's place among them at once.

pub(crate) struct Moments {
    times: Vec<i64>,
    origin: i64,
    /// How much time the cells cover.
    extent: i64,
    cell_bits: u32,
    /// How many times lie before each cell.
    before: Vec<u32>,
}

impl Moments {
    pub fn new(times: Vec<i64>) -> Self {
        /// So that a short book's days have a cell each.
        const FEWEST_CELLS: i64 = 1 << 10;
        let origin = times.first().copied().unwrap_or(0);
        let length = times.last().map_or(0, |last| last - origin);
        let cell_bits = (length / (2 * times.len() as i64).max(FEWEST_CELLS)).max(1).ilog2();
        let cells = (length >> cell_bits) + 1;
        let mut before = vec![0_u32; cells as usize + 1];
        times.iter().for_each(|&time| before[((time - origin) >> cell_bits) as usize + 1] += 1);
        for cell in 1..before.len() {
            before[cell] += before[cell - 1];
        }
        Self { times, origin, extent: cells << cell_bits, cell_bits, before }
    }

    pub fn times(&self) -> &[i64] {
        &self.times
    }

    /// How many lie before `time`.
    #[inline(always)]
    pub fn count_before(&self, time: i64) -> usize {
        let offset = (time - self.origin).max(0).min(self.extent);
        if self.cell_bits == 0 {
            return self.before[offset as usize] as usize;
        }
        let is_before = |place: usize| self.times.get(place).is_some_and(|&other| other < time);
        let cell = (offset >> self.cell_bits) as usize;
        // Two steps nearly always do, and take no branch that could be guessed wrong.
        let place = (0..2).fold(self.before[cell] as usize, |place, _| place + usize::from(is_before(place)));
        if !is_before(place) {
            return place;
        }
        place + self.times[place..self.before[cell + 1] as usize].partition_point(|&other| other < time)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_a_binary_search() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (len, reach) in [(0, 9), (1, 9), (40, 30), (40, 30_000), (300, crate::MAX_TIME)] {
            let mut times: Vec<i64> = (0..len).map(|_| rng.i64(-reach..=reach) >> rng.u32(..9)).collect();
            times.sort_unstable();
            times.dedup();
            let moments = Moments::new(times.clone());
            let near = times.iter().flat_map(|&time| time - 1..=time + 1);
            for time in near.chain([-2 * reach, 0, 2 * reach]) {
                assert_eq!(moments.count_before(time), times.partition_point(|&earlier| earlier < time));
            }
        }
    }
}
