//! Units that commitments and downtime take out of a fleet of identical units.

/// `quantity` units, no matter which, over `[start, end)`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reserved {
    pub start: i64,
    pub end: i64,
    pub quantity: u32,
}

/// Each time at which the reserved load changes, with the load from then on.
pub(crate) fn load_steps(reserved: &[Reserved]) -> Vec<(i64, i64)> {
    let mut changes: Vec<(i64, i64)> = reserved
        .iter()
        .flat_map(|r| [(r.start, i64::from(r.quantity)), (r.end, -i64::from(r.quantity))])
        .collect();
    changes.sort_unstable_by_key(|change| change.0);
    let mut load = 0;
    let step = |same_time: &[(i64, i64)]| {
        load += same_time.iter().map(|change| change.1).sum::<i64>();
        (same_time[0].0, load)
    };
    changes.chunk_by(|a, b| a.0 == b.0).map(step).collect()
}

/// The stretches of time in which at least a given number of units is reserved.
pub(crate) struct FullStretches(Vec<(i64, i64)>);

impl FullStretches {
    pub fn new(reserved: &[Reserved], units: i64) -> Self {
        if units == 0 {
            return Self(vec![(i64::MIN, i64::MAX)]);
        }
        let steps = load_steps(reserved);
        Self(steps.windows(2).filter(|pair| pair[0].1 >= units).map(|pair| (pair[0].0, pair[1].0)).collect())
    }

    /// The first moment of `[start, end)` that lies in such a stretch.
    pub fn meets(&self, (start, end): (i64, i64)) -> Option<i64> {
        let stretch = self.0.get(self.0.partition_point(|stretch| stretch.1 <= start))?;
        (stretch.0 < end).then_some(stretch.0.max(start))
    }
}

/// The fewest reservations that hold `units` units at `moment`, as ascending indices.
pub(crate) fn fewest_holding(reserved: &[Reserved], moment: i64, units: i64) -> Vec<usize> {
    let mut holders: Vec<usize> = (0..reserved.len())
        .filter(|&index| (reserved[index].start..reserved[index].end).contains(&moment))
        .collect();
    holders.sort_by_key(|&index| std::cmp::Reverse(reserved[index].quantity));
    let mut held = 0;
    holders.retain(|&index| {
        let needed = held < units;
        held += i64::from(reserved[index].quantity);
        needed
    });
    holders.sort_unstable();
    holders
}
