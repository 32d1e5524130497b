//! Joins the ids of the blocks, and checks that no two are the same without a table of them all.

use std::hash::BuildHasher;

use rayon::prelude::*;

use crate::read::Names;

/// All the ids in order. `None` if two of them may be the same.
pub(super) fn joined(parts: Vec<Names>) -> Option<Names> {
    let count = parts.iter().map(Names::len).sum();
    if let Some(first) = first_of_run(&parts) {
        return Some(Names::Counting { first, count });
    } else if parts.iter().any(|part| matches!(part, Names::Text { .. })) {
        let names = joined_text(parts, count)?;
        let hasher = foldhash::quality::RandomState::default();
        let hashes: Vec<_> =
            (0..count).into_par_iter().map(|position| hasher.hash_one(&*names.get(position))).collect();
        return all_differ(&hashes).then_some(names);
    }
    let mut numbers = Vec::with_capacity(count);
    for part in parts {
        match part {
            Names::Counting { first, count } => numbers.extend((first..).take(count)),
            Names::Numbers(own) => numbers.extend(own),
            Names::Text { .. } => return None,
        }
    }
    (numbers.is_sorted_by(|a, b| a < b) || all_differ(&numbers)).then_some(Names::Numbers(numbers))
}

/// The first id, if each of the others is one more than that before it.
fn first_of_run(parts: &[Names]) -> Option<u64> {
    let &Names::Counting { first, .. } = parts.first()? else { return None };
    let follow = |next: u64, part: &Names| match *part {
        Names::Counting { first, count } if first == next => Some(next + count as u64),
        _ => None,
    };
    parts.iter().try_fold(first, follow).map(|_| first)
}

fn joined_text(parts: Vec<Names>, count: usize) -> Option<Names> {
    let size = |part: &Names| if let Names::Text { text, .. } = part { text.len() } else { 0 };
    let (mut text, mut ends) =
        (String::with_capacity(parts.iter().map(size).sum()), Vec::with_capacity(count));
    for part in parts {
        if let Names::Text { text: own, ends: own_ends } = &part {
            ends.extend(own_ends.iter().map(|&end| (text.len() + end as usize) as u32));
            text.push_str(own);
        } else {
            for name in part.iter() {
                text.push_str(&name);
                ends.push(text.len() as u32);
            }
        }
    }
    u32::try_from(text.len()).is_ok().then_some(Names::Text { text, ends })
}

/// Marks one of 16 bits a key by each key's hash, and sorts only the few that share theirs.
fn all_differ(keys: &[u64]) -> bool {
    let bits = (16 * keys.len()).next_power_of_two().max(64);
    let place = |key: u64| {
        let bit = (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - bits.ilog2())) as usize;
        (bit / 64, 1_u64 << (bit % 64))
    };
    // For each 64 bits, those that are marked and those that are marked again.
    let mut marks = vec![[0_u64; 2]; bits / 64];
    for (word, bit) in keys.iter().map(|&key| place(key)) {
        let [once, twice] = &mut marks[word];
        *twice |= *once & bit;
        *once |= bit;
    }
    let is_shared = |&key: &u64| marks[place(key).0][1] & place(key).1 != 0;
    let mut suspects: Vec<_> = keys.par_iter().copied().filter(is_shared).collect();
    suspects.par_sort_unstable();
    suspects.is_sorted_by(|a, b| a < b)
}
