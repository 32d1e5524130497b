//! Counts the times of a sorted list that lie before a given one, without a binary search of them all.

pub(super) struct Ranks {
    times: Vec<i64>,
    cell_bits: u32,
    /// How many times lie before each cell. Cells count from the first time.
    before_cell: Vec<u32>,
}

impl Ranks {
    pub fn new(times: Vec<i64>) -> Self {
        let origin = times.first().copied().unwrap_or(0);
        let extent = times.last().map_or(0, |last| last.abs_diff(origin));
        let cell_bits = (extent / times.len().max(1) as u64).max(1).ilog2();
        let mut before_cell = Vec::with_capacity((extent >> cell_bits) as usize + 2);
        for (before, time) in (0..).zip(&times) {
            before_cell.resize((time.abs_diff(origin) >> cell_bits) as usize + 1, before);
        }
        before_cell.push(times.len() as u32);
        Self { times, cell_bits, before_cell }
    }

    pub fn times(&self) -> &[i64] {
        &self.times
    }

    #[inline]
    pub fn count_before(&self, time: i64) -> usize {
        let cell = self.times.first().map_or(0, |origin| (time - origin).max(0) >> self.cell_bits) as usize;
        let Some(&[first, end]) = self.before_cell.get(cell..cell.saturating_add(2)) else {
            return self.times.len();
        };
        let first = first as usize;
        // A cell seldom holds two times, and one comparison takes no branch.
        match end as usize - first {
            ..=1 => first + usize::from(self.times[first] < time),
            count => first + self.times[first..first + count].partition_point(|&earlier| earlier < time),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_as_a_binary_search_does() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let mut draw = |most: u32| rng.i64(-1000..1000) << rng.u32(..=most);
            let mut times: Vec<i64> = (0..draw(0).rem_euclid(20)).map(|_| draw(6)).collect();
            times.sort_unstable();
            let ranks = Ranks::new(times.clone());
            for time in times.iter().flat_map(|&time| [time - 1, time, time + 1]).chain([draw(40)]) {
                assert_eq!(ranks.count_before(time), times.partition_point(|&earlier| earlier < time));
            }
        }
    }
}
