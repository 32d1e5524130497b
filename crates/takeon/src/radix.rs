//! A stable radix sort whose passes stay inside the cache.
//!
//! A long input is dealt, chunk by chunk and in parallel, into buckets by its keys' top bits. Each
//! bucket is then gathered and sorted by its low digits. The cost is linear in the input.

use rayon::prelude::*;

const CHUNK: usize = 1 << 15;
const BUCKET: usize = 1 << 12;
const MAX_BUCKETS: usize = 1 << 10;
const MAX_DIGIT_BITS: u32 = 12;
/// Buckets worked on while the consumer takes the ones before them.
const BATCH: usize = 8;

fn bits_of(value: u64) -> u32 {
    u64::BITS - value.leading_zeros()
}

/// Moves items into `target` by the digits that they come with, and returns where each digit's items end.
pub(crate) fn deal<T>(
    items: impl Iterator<Item = (usize, T)> + Clone,
    target: &mut [T],
    digits: usize,
) -> Vec<u32> {
    let mut next = vec![0_u32; digits];
    for (digit, _) in items.clone() {
        next[digit] += 1;
    }
    let mut before = 0;
    for count in &mut next {
        before += std::mem::replace(count, before);
    }
    for (digit, item) in items {
        let slot = &mut next[digit];
        target[*slot as usize] = item;
        *slot += 1;
    }
    next
}

/// Sorts items whose keys differ only in their low `bits`.
fn sort_low_bits<T: Copy + Default>(items: &mut Vec<T>, bits: u32, key: impl Fn(&T) -> u64) {
    if items.len() < 128 {
        return items.sort_by_key(key);
    }
    let passes = bits.div_ceil(MAX_DIGIT_BITS);
    let mut spare = vec![T::default(); if passes > 0 { items.len() } else { 0 }];
    for pass in 0..passes {
        let width = bits.div_ceil(passes);
        let mask = (1 << width) - 1;
        let with_digit = |item: &T| ((key(item) >> (pass * width)) as usize & mask, *item);
        deal(items.iter().map(with_digit), &mut spare, mask + 1);
        std::mem::swap(items, &mut spare);
    }
}

/// Hands `consume` what `item` gives for `0..len`, in consecutive runs of ascending key.
pub(crate) fn for_each_run<T: Copy + Default + Send + Sync>(
    len: usize,
    item: impl Fn(usize) -> Option<T> + Sync,
    key: impl Fn(&T) -> u64 + Sync,
    max_key: u64,
    mut consume: impl FnMut(&[T]) + Send,
) {
    let sort = |mut items: Vec<T>, low_bits: u32| {
        sort_low_bits(&mut items, low_bits, &key);
        items
    };
    for_each_bucket(len, item, &key, max_key, sort, |run| consume(&run));
}

/// Deals what `item` gives into buckets, and hands `consume` what `work` makes of each, by ascending key.
/// `work` runs in parallel, and is told in how many low bits the keys of its bucket differ.
pub(crate) fn for_each_bucket<T: Copy + Default + Send + Sync, R: Send>(
    len: usize,
    item: impl Fn(usize) -> Option<T> + Sync,
    key: impl Fn(&T) -> u64 + Sync,
    max_key: u64,
    work: impl Fn(Vec<T>, u32) -> R + Sync,
    mut consume: impl FnMut(R) + Send,
) {
    let collect = |positions: std::ops::Range<usize>| {
        let mut items = Vec::with_capacity(positions.len());
        items.extend(positions.filter_map(&item));
        items
    };
    if len <= CHUNK {
        return consume(work(collect(0..len), bits_of(max_key)));
    }
    let low_bits = bits_of(max_key).saturating_sub(bits_of((len / BUCKET).min(MAX_BUCKETS - 1) as u64));
    let buckets = (max_key >> low_bits) as usize + 1;
    let chunks: Vec<(Vec<T>, Vec<u32>)> = (0..len.div_ceil(CHUNK))
        .into_par_iter()
        .map(|chunk| {
            let items = collect(chunk * CHUNK..len.min((chunk + 1) * CHUNK));
            let mut dealt = vec![T::default(); items.len()];
            let with_bucket = |item: &T| ((key(item) >> low_bits) as usize, *item);
            let ends = deal(items.iter().map(with_bucket), &mut dealt, buckets);
            (dealt, ends)
        })
        .collect();
    let work_on = |bucket: usize| {
        let pieces: Vec<&[T]> = chunks
            .iter()
            .map(|(items, ends)| {
                &items[bucket.checked_sub(1).map_or(0, |b| ends[b] as usize)..ends[bucket] as usize]
            })
            .collect();
        work(pieces.concat(), low_bits)
    };
    let mut ready: Vec<R> = Vec::new();
    for first in (0..buckets + BATCH).step_by(BATCH) {
        let batch = first.min(buckets)..buckets.min(first + BATCH);
        let consume_ready = || ready.into_iter().for_each(&mut consume);
        ready = rayon::join(consume_ready, || batch.into_par_iter().map(work_on).collect()).1;
    }
}

/// What `item` gives for `0..len`, by ascending key. No key may be above `max_key`.
pub(crate) fn sorted<T: Copy + Default + Send + Sync>(
    len: usize,
    item: impl Fn(usize) -> Option<T> + Sync,
    key: impl Fn(&T) -> u64 + Sync,
    max_key: u64,
) -> Vec<T> {
    let mut items = Vec::with_capacity(len);
    if len > CHUNK && bits_of(max_key) <= MAX_DIGIT_BITS {
        items.resize(len, T::default());
        let with_keys = (0..len).filter_map(&item).map(|item| (key(&item) as usize, item));
        let ends = deal(with_keys, &mut items, max_key as usize + 1);
        items.truncate(ends[max_key as usize] as usize);
        return items;
    }
    for_each_run(len, item, key, max_key, |run| items.extend_from_slice(run));
    items
}

/// The least and the greatest of `values`, or `(0, 0)` if there are none.
pub(crate) fn range_of(values: &[i64]) -> (i64, i64) {
    let widen = |a: (i64, i64), b: (i64, i64)| (a.0.min(b.0), a.1.max(b.1));
    let of_chunk =
        |chunk: &[i64]| chunk.iter().map(|&value| (value, value)).fold((chunk[0], chunk[0]), widen);
    match values.len() {
        0 => (0, 0),
        1..=CHUNK => of_chunk(values),
        _ => values.par_chunks(CHUNK).map(of_chunk).reduce(|| (values[0], values[0]), widen),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_standard_stable_sort() {
        let mut rng = fastrand::Rng::with_seed(1);
        for len in [0, 1, 127, 128, 5000, CHUNK, CHUNK + 1, 150_000] {
            for (usual, max_key) in
                [(0, 0), (5, 5), (1 << 20, 1 << 20), (1000, u64::MAX), (u64::MAX, u64::MAX)]
            {
                let keys: Vec<u64> =
                    (0..len).map(|at| if at == 7 { max_key } else { rng.u64(..=usual) }).collect();
                let item = |at: usize| (at % 9 != 4).then_some((keys[at], at));
                let mut expected: Vec<_> = (0..len).filter_map(item).collect();
                expected.sort_by_key(|item| item.0);
                assert!(sorted(len, item, |item| item.0, max_key) == expected, "{len} keys to {max_key}");
            }
        }
    }
}
