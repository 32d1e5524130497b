//! Writes millions of rows in order, while every core turns the next ones into text.

use std::io::{self, Write};

use rayon::prelude::*;

use crate::Money;

const ROWS_IN_A_CHUNK: usize = 2048;
const CHUNKS_FOR_EACH_THREAD: usize = 8;

/// Writes what `append` makes of each index below `count`. Memory does not grow with the count.
pub(super) fn rows(
    out: &mut (dyn Write + Send),
    count: usize,
    append: impl Fn(usize, &mut String) + Sync,
) -> io::Result<()> {
    let fill = |chunk: usize, text: &mut String| {
        text.clear();
        let first = chunk * ROWS_IN_A_CHUNK;
        (first..count.min(first + ROWS_IN_A_CHUNK)).for_each(|index| append(index, text));
    };
    let mut send = |texts: &[String]| texts.iter().try_for_each(|text| out.write_all(text.as_bytes()));
    if count <= ROWS_IN_A_CHUNK {
        let mut text = String::new();
        fill(0, &mut text);
        return send(&[text]);
    }
    let batch = CHUNKS_FOR_EACH_THREAD * rayon::current_num_threads();
    let (mut ready, mut next) = (vec![String::new(); batch], vec![String::new(); batch]);
    for first in (0..count.div_ceil(ROWS_IN_A_CHUNK)).step_by(batch) {
        let fill_next =
            || next.par_iter_mut().enumerate().for_each(|(chunk, text)| fill(first + chunk, text));
        rayon::join(|| send(&ready), fill_next).0?;
        std::mem::swap(&mut ready, &mut next);
    }
    send(&ready)
}

/// Appends what `money` displays as, without the cost of a formatter.
pub(super) fn push_money(text: &mut String, money: Money) {
    let mut buffer = itoa::Buffer::new();
    let (digits, scale) = (buffer.format(money.digits().unsigned_abs()), money.scale() as usize);
    let (whole, fraction) = digits.split_at(digits.len().saturating_sub(scale));
    if money.digits() < 0 {
        text.push('-');
    }
    text.push_str(if whole.is_empty() { "0" } else { whole });
    if scale > 0 {
        text.push('.');
        text.extend(std::iter::repeat_n('0', scale - fraction.len()));
        text.push_str(fraction);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::money::MoneyFormat;

    #[test]
    fn rows_keep_their_order_across_chunks_and_batches() {
        for count in [0, 1, ROWS_IN_A_CHUNK, ROWS_IN_A_CHUNK + 1, 40 * ROWS_IN_A_CHUNK + 7] {
            let mut out = Vec::new();
            rows(&mut out, count, |index, text| text.push_str(&format!("{index} "))).unwrap();
            let expected: String = (0..count).map(|index| format!("{index} ")).collect();
            assert!(out == expected.as_bytes(), "{count} rows");
        }
    }

    #[test]
    fn money_is_written_as_it_displays() {
        for scale in [0, 1, 2, 5, 18] {
            for units in [0, 5, -5, 100, -180_050, i64::MAX, i64::MIN] {
                let money = Money::new(&MoneyFormat { scale, ..MoneyFormat::default() }, units);
                let mut text = String::new();
                push_money(&mut text, money);
                assert_eq!(text, money.to_string());
            }
        }
    }
}
