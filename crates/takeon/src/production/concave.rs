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
