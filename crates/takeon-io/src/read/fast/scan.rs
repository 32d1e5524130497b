//! Finds where the cells of some lines end, 64 bytes at a time.
//!
//! Each chunk becomes one bit mask for each byte of interest. A running exclusive-or of the quotes
//! then marks what lies inside them (Langdale and Lemire, "Parsing gigabytes of JSON per second",
//! 2019). Only quotes around a whole cell on one line are taken, for which all readers agree.

pub(super) const CHUNK: usize = 64;

/// One bit for each byte of a chunk.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Masks {
    separators: u64,
    newlines: u64,
    quotes: u64,
    returns: u64,
    non_ascii: u64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Found {
    pub ends: usize,
    pub has_quotes_or_returns: bool,
    pub is_ascii: bool,
}

/// Writes to `ends` the position of each separator and newline that ends a cell. `None` if a quote
/// or a carriage return stands in an odd place, or if `ends` has not two chunks' room to spare.
pub(super) fn cell_ends(chunks: &[[u8; CHUNK]], separator: u8, ends: &mut [u32]) -> Option<Found> {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("popcnt")
    {
        #[allow(unsafe_code)]
        // SAFETY: the processor has every feature that the function is compiled for.
        return unsafe { avx2::cell_ends(chunks, separator, ends) };
    }
    scan(chunks, ends, |chunk| masks_by_word(chunk, separator))
}

#[inline(always)]
fn scan(chunks: &[[u8; CHUNK]], ends: &mut [u32], masks_of: impl Fn(&[u8; CHUNK]) -> Masks) -> Option<Found> {
    let (mut count, mut quoting, mut special, mut non_ascii) = (0, Quoting::default(), 0, 0);
    for (index, chunk) in chunks.iter().enumerate() {
        let masks = masks_of(chunk);
        special |= masks.quotes | masks.returns;
        non_ascii |= masks.non_ascii;
        let mut found = masks.separators | masks.newlines;
        if special != 0 {
            found = quoting.outside(masks)?;
        }
        quoting.after_end = found >> 63;
        write_positions(found, (index * CHUNK) as u32, ends.get_mut(count..)?.first_chunk_mut()?);
        count += found.count_ones() as usize;
    }
    Some(Found { ends: count, has_quotes_or_returns: special != 0, is_ascii: non_ascii == 0 })
}

/// Writing a fixed number, some of them junk, spares a branch that could not be predicted.
#[inline(always)]
fn write_positions(mut bits: u64, base: u32, room: &mut [u32; CHUNK + 8]) {
    for batch in room.as_chunks_mut::<12>().0 {
        for position in batch {
            *position = base + bits.trailing_zeros();
            bits &= bits.wrapping_sub(1);
        }
        if bits == 0 {
            return;
        }
    }
}

/// What one chunk tells the next about its last byte.
#[derive(Default)]
struct Quoting {
    /// All ones inside quotes.
    inside: u64,
    after_end: u64,
    after_closing: u64,
    after_return: u64,
}

impl Quoting {
    /// The ends of cells that are not inside quotes.
    #[inline(always)]
    fn outside(&mut self, masks: Masks) -> Option<u64> {
        let inside = [1, 2, 4, 8, 16, 32].iter().fold(masks.quotes, |bits, shift| bits ^ (bits << shift))
            ^ self.inside;
        let (opening, closing) = (masks.quotes & inside, masks.quotes & !inside);
        let ends = (masks.separators | masks.newlines) & !inside;
        let after_closing = closing << 1 | self.after_closing;
        let odd = (masks.newlines & inside)
            | (opening & !(ends << 1 | self.after_end | after_closing))
            | (after_closing & !(ends | masks.returns | masks.quotes))
            | ((masks.returns << 1 | self.after_return) & !masks.newlines);
        self.inside = (inside >> 63).wrapping_neg();
        (self.after_closing, self.after_return) = (closing >> 63, masks.returns >> 63);
        (odd == 0).then_some(ends)
    }
}

/// For any processor: eight bytes at a time, in ordinary registers.
#[inline(always)]
fn masks_by_word(chunk: &[u8; CHUNK], separator: u8) -> Masks {
    const LOW: u64 = 0x7f7f_7f7f_7f7f_7f7f;
    let gather = |high_bits: &dyn Fn(u64) -> u64| {
        let words = chunk.as_chunks::<8>().0.iter().map(|&word| high_bits(u64::from_le_bytes(word)) & !LOW);
        words.enumerate().fold(0, |mask, (index, word)| {
            mask | ((word >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56) << (8 * index)
        })
    };
    let equal = |byte: u8| {
        gather(&|word| {
            let difference = word ^ u64::from_le_bytes([byte; 8]);
            !(((difference & LOW) + LOW) | difference)
        })
    };
    Masks {
        separators: equal(separator),
        newlines: equal(b'\n'),
        quotes: equal(b'"'),
        returns: equal(b'\r'),
        non_ascii: gather(&|word| word),
    }
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::{
        __m256i, _mm256_cmpeq_epi8, _mm256_movemask_epi8, _mm256_set1_epi8, _mm256_setr_epi64x,
    };

    use super::{CHUNK, Found, Masks, scan};

    #[target_feature(enable = "avx2,bmi1,popcnt")]
    pub(super) fn cell_ends(chunks: &[[u8; CHUNK]], separator: u8, ends: &mut [u32]) -> Option<Found> {
        scan(chunks, ends, |chunk| {
            let word = |index: usize| i64::from_le_bytes(chunk.as_chunks().0[index]);
            let low = _mm256_setr_epi64x(word(0), word(1), word(2), word(3));
            let high = _mm256_setr_epi64x(word(4), word(5), word(6), word(7));
            let gather = |low: __m256i, high: __m256i| {
                u64::from(_mm256_movemask_epi8(low) as u32)
                    | u64::from(_mm256_movemask_epi8(high) as u32) << 32
            };
            let equal = |byte: u8| {
                let bytes = _mm256_set1_epi8(byte as i8);
                gather(_mm256_cmpeq_epi8(low, bytes), _mm256_cmpeq_epi8(high, bytes))
            };
            Masks {
                separators: equal(separator),
                newlines: equal(b'\n'),
                quotes: equal(b'"'),
                returns: equal(b'\r'),
                non_ascii: gather(low, high),
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The same, one byte at a time.
    fn plain_ends(text: &[u8]) -> Option<Vec<u32>> {
        let (mut ends, mut inside) = (Vec::new(), false);
        for (at, &byte) in text.iter().enumerate() {
            let (before, after) = (text[at.saturating_sub(1)], text.get(at + 1).copied().unwrap_or(b'\n'));
            match byte {
                b'"' if !inside && (at == 0 || !b",\n\"".contains(&before)) => return None,
                b'"' if inside && !b",\n\r\"".contains(&after) => return None,
                b'"' => inside = !inside,
                b'\r' if after != b'\n' => return None,
                b'\n' if inside => return None,
                b',' | b'\n' if !inside => ends.push(at as u32),
                _ => {}
            }
        }
        Some(ends)
    }

    #[test]
    fn vectors_and_words_find_what_a_plain_loop_finds() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut taken = 0;
        for _ in 0..3000 {
            let mut text = b"\n".to_vec();
            let plain_until = random.usize(..200);
            while text.len() < 4 * CHUNK {
                let cells = ["", "", "7", "12345", "é", "\"a,b\"", "\"\"", "\"5\"\" pipe\""];
                let choice = if text.len() < plain_until { 5 } else { cells.len() };
                text.extend(
                    cells[random.usize(..choice)]
                        .bytes()
                        .chain([",", ",", "\n", "\r\n"][random.usize(..choice / 2)].bytes()),
                );
            }
            if random.bool() {
                text[random.usize(1..4 * CHUNK)] = random.choice(*b"\"\r\n,x").unwrap();
            }
            let chunks = text.as_chunks().0;
            let expected = plain_ends(chunks.as_flattened());
            let (mut fast, mut portable) = (vec![0; 6 * CHUNK], vec![0; 6 * CHUNK]);
            let found = cell_ends(chunks, b',', &mut fast);
            assert_eq!(found, scan(chunks, &mut portable, |chunk| masks_by_word(chunk, b',')));
            assert_eq!(
                found.map(|found| fast[..found.ends].to_vec()),
                expected,
                "{:?}",
                String::from_utf8_lossy(&text)
            );
            assert_eq!(found.map(|found| portable[..found.ends].to_vec()), expected);
            taken +=
                usize::from(found.is_some_and(|found| found.is_ascii == chunks.as_flattened().is_ascii()));
        }
        assert!(taken > 1500);
    }
}
