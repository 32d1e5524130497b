//! Which labels stay when there is no room for all.
//!
//! Bounds cannot see every shortfall ahead, so the labels with the highest may all be doomed alike.
//! Most of the room therefore goes to the best label at each level of revenue.

use super::label::Label;

/// What was dropped.
pub struct Cut {
    /// A label with a higher bound is sure to stay.
    pub entry_bound: i64,
    /// No label that went had a higher bound.
    pub ceiling: i64,
}

/// Keeps about `width` of the labels, which fall in revenue. `None` if there is room to spare.
pub fn narrow(labels: &mut Vec<Label>, width: usize) -> Option<Cut> {
    if labels.len() < width {
        return None;
    }
    let leaders = width.div_ceil(4);
    let mut bounds: Vec<i64> = labels.iter().map(|label| label.bound).collect();
    let (_, &mut entry_bound, _) = bounds.select_nth_unstable(labels.len() - leaders);

    let (highest, lowest) = (labels[0].revenue, labels[labels.len() - 1].revenue);
    let step = (highest - lowest) / (width - leaders).max(1) as i64 + 1;
    let (mut ceiling, mut kept, mut rest) = (i64::MIN, Vec::with_capacity(width), &labels[..]);
    while let Some(first) = rest.first() {
        let level = rest.iter().take_while(|label| first.revenue - label.revenue < step).count();
        let best = (0..level).max_by_key(|&index| rest[index].bound);
        for (index, label) in rest[..level].iter().enumerate() {
            if label.bound > entry_bound || Some(index) == best {
                kept.push(*label);
            } else {
                ceiling = ceiling.max(label.bound);
            }
        }
        rest = &rest[level..];
    }
    *labels = kept;
    Some(Cut { entry_bound, ceiling })
}
