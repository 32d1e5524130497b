//! Searches over whole numbers, for functions that rise and then fall.

/// The last of `from`, and the numbers after it on the way to `to`, at which `holds` is true.
///
/// It must hold at `from`, and once it fails it must go on failing. `to` may lie on either side.
/// The cost is logarithmic in the distance from the answer to `to`.
#[inline]
pub(super) fn last_holding(from: i64, to: i64, holds: impl Fn(i64) -> bool) -> i64 {
    let direction = (to - from).signum();
    let (mut good, mut bad, mut stride) = (from, to + direction, 1);
    while (bad - good).abs() > 1 {
        let probe = bad - direction * stride.min((bad - good).abs() / 2);
        if holds(probe) {
            good = probe;
        } else {
            bad = probe;
        }
        stride = stride.saturating_mul(4);
    }
    good
}

/// The function `at_zero + rise·n − bend·n(n − 1)/2` of a count `n` below 2^31, with `bend >= 0`.
///
/// From `n` to `n + 1` it rises by `rise − bend·n`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Parabola {
    pub at_zero: i128,
    pub rise: i128,
    pub bend: i128,
}

impl Parabola {
    #[inline]
    pub fn at(&self, n: i64) -> i128 {
        self.at_zero + self.rise * i128::from(n) - self.bend * i128::from(n * (n - 1) / 2)
    }

    /// Where in `least..=most` it is highest.
    #[inline]
    pub fn peak(&self, least: i64, most: i64) -> i64 {
        if least == most || self.rise <= self.bend * i128::from(least) {
            least
        } else if self.rise >= self.bend * i128::from(most - 1) {
            most
        } else {
            (self.rise / self.bend) as i64 + 1
        }
    }

    /// Its highest value in `least..=most`.
    pub fn max(&self, least: i64, most: i64) -> i128 {
        self.at(self.peak(least, most))
    }
}
