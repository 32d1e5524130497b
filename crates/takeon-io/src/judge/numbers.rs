//! Whole numbers split by white space, read in small pieces so that a file never sits in memory.

use std::io::{self, Read};

use crate::digits::{Tail, ZEROS, eight_digits};
use crate::error::quoted;

const BUFFER: usize = 1 << 16;
/// A word is cut off here. No number is as long.
const LONGEST_WORD: usize = 64;
const CHUNK: usize = 64;
/// The starts of this many bytes' numbers are found at a time.
const STRETCH: usize = 2048;
/// The bit that every digit has, and no white space.
const DIGIT_BITS: u64 = u64::from_le_bytes([0x10; 8]);

/// Why there is no next number.
pub(super) enum Miss {
    End,
    /// What stands there instead, with the reason that it will not do.
    Word(String),
    Unreadable(io::Error),
}

pub(super) struct Numbers<R> {
    input: R,
    buffer: Vec<u8>,
    at: usize,
    /// The line ends among the bytes that have left the buffer.
    lines_gone: usize,
    is_drained: bool,
}

impl<R: Read> Numbers<R> {
    pub fn new(input: R) -> Self {
        Self { input, buffer: Vec::with_capacity(BUFFER), at: 0, lines_gone: 0, is_drained: false }
    }

    /// The line of the last word, from 1.
    pub fn line(&self) -> usize {
        1 + self.lines_gone + line_ends(&self.buffer[..self.at])
    }

    /// Offers `take` up to `most` triples, and gives how many it took. It stops short at the end of the
    /// buffer, at any word that is not plain digits, and at the first triple that `take` refuses.
    #[inline]
    pub fn plain_triples(&mut self, most: usize, mut take: impl FnMut([i64; 3]) -> bool) -> usize {
        let (mut taken, mut starts) = (0, [0; STRETCH / 2]);
        loop {
            let (first, before) = (self.at, taken);
            let stretch = &self.buffer[first..self.buffer.len().min(first + STRETCH)];
            // The last number may run on past what is known to be plain.
            let whole = number_starts(stretch, &mut starts).saturating_sub(1);
            for triple in starts[..whole].as_chunks::<3>().0.iter().take(most - taken) {
                let number =
                    |index: usize| leading_number(&self.buffer[first + usize::from(triple[index])..]);
                let (Some((a, _)), Some((b, _)), Some((c, length))) = (number(0), number(1), number(2))
                else {
                    return taken;
                };
                if !take([a, b, c]) {
                    return taken;
                }
                taken += 1;
                self.at = first + usize::from(triple[2]) + length;
            }
            if taken == before {
                return taken;
            }
        }
    }

    pub fn next(&mut self) -> Result<i64, Miss> {
        loop {
            if self.buffer.len() - self.at < 2 * LONGEST_WORD {
                self.refill().map_err(Miss::Unreadable)?;
            }
            match space_at(&self.buffer[self.at..]) {
                0 => break,
                length => self.at += length,
            }
        }
        let rest = &self.buffer[self.at..];
        let length = (0..rest.len().min(LONGEST_WORD)).take_while(|&at| space_at(&rest[at..]) == 0).count();
        self.at += length;
        let word = String::from_utf8_lossy(&rest[..length]);
        match word.parse() {
            _ if length == 0 => Err(Miss::End),
            Ok(number) if length < LONGEST_WORD => Ok(number),
            _ if word.trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit())
                && word.bytes().skip(1).all(|byte| byte.is_ascii_digit()) =>
            {
                Err(Miss::Word(format!("{} is too large", quoted(&word))))
            }
            _ if word.contains(['\0', char::REPLACEMENT_CHARACTER]) => {
                Err(Miss::Unreadable(io::Error::new(io::ErrorKind::InvalidData, "it is not plain text")))
            }
            _ => Err(Miss::Word(format!("{} is not a whole number", quoted(&word)))),
        }
    }

    fn refill(&mut self) -> io::Result<()> {
        if !self.is_drained {
            self.lines_gone += line_ends(&self.buffer[..self.at]);
            self.buffer.drain(..std::mem::take(&mut self.at));
            let mut filled = self.buffer.len();
            self.buffer.resize(BUFFER, 0);
            while filled < 2 * LONGEST_WORD && !self.is_drained {
                match self.input.read(&mut self.buffer[filled..]) {
                    Ok(read) => (filled, self.is_drained) = (filled + read, read == 0),
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                    Err(error) => return Err(error),
                }
            }
            self.buffer.truncate(filled);
        }
        Ok(())
    }
}

fn line_ends(bytes: &[u8]) -> usize {
    memchr::memchr_iter(b'\n', bytes).count()
}

#[inline]
fn is_ascii_space(byte: u8) -> bool {
    (byte == b' ') | (byte.wrapping_sub(b'\t') <= b'\r' - b'\t')
}

/// The length of the white space, or byte-order mark, that `bytes` begin with.
fn space_at(bytes: &[u8]) -> usize {
    match bytes.first() {
        Some(&byte) if byte.is_ascii() => is_ascii_space(byte).into(),
        _ => bytes[..bytes.len().min(4)]
            .utf8_chunks()
            .next()
            .and_then(|chunk| chunk.valid().chars().next())
            .filter(|&c| c.is_whitespace() || c == '\u{feff}')
            .map_or(0, char::len_utf8),
    }
}

/// Writes where each number starts, for as long as whole chunks hold nothing but digits and white space,
/// and gives how many there are. With these known, no number has to wait for the one before it.
fn number_starts(text: &[u8], starts: &mut [u16]) -> usize {
    let is_plain = |byte: u8| byte.is_ascii_digit() | is_ascii_space(byte);
    let (mut count, mut after_digit) = (0, 0);
    for (chunk, first) in text.as_chunks::<CHUNK>().0.iter().zip((0..).step_by(CHUNK)) {
        if !chunk.iter().fold(true, |all, &byte| all & is_plain(byte)) {
            break;
        }
        let digits = chunk.as_chunks().0.iter().rev().fold(0, |digits, &word| {
            let flags = (u64::from_le_bytes(word) & DIGIT_BITS) >> 4;
            digits << 8 | flags.wrapping_mul(0x0102_0408_1020_4080) >> 56
        });
        let mut found = digits & !(digits << 1 | after_digit);
        after_digit = digits >> 63;
        while found != 0 {
            starts[count] = first + found.trailing_zeros() as u16;
            count += 1;
            found &= found - 1;
        }
    }
    count
}

/// The number that plain `text` begins with, and its length.
#[inline(always)]
fn leading_number(text: &[u8]) -> Option<(i64, usize)> {
    let word = u64::from_le_bytes(*text.first_chunk()?);
    match (!word & DIGIT_BITS).trailing_zeros() as usize / 8 {
        8 => long_number(text),
        length => Some((eight_digits((word ^ ZEROS) << (64 - 8 * length))?, length)),
    }
}

fn long_number(text: &[u8]) -> Option<(i64, usize)> {
    let length = 8 + text[8..].iter().position(|byte| !byte.is_ascii_digit())?;
    Some((Tail { upto: &text[..length], length }.unsigned()?, length))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_what_splitting_and_parsing_would() {
        let mut rng = fastrand::Rng::with_seed(1);
        let gaps = [" ", " ", "\n", "\r\n", "\t", "  \n\n", "\x0c", "\u{a0}", "\u{3000}"];
        let (mut text, mut expected) = (String::from('\u{feff}'), Vec::new());
        let mut line = 1;
        for _ in 0..90_000 {
            let number = rng.i64(0..) >> if rng.u8(..40) == 0 { rng.u32(0..16) } else { rng.u32(16..63) };
            let word = match rng.u8(..) {
                0 => format!("-{number}"),
                1 => format!("00{number}"),
                2 => format!("{number}{}", ["x", ".5", ":", "/", "é"][rng.usize(..5)]),
                _ => number.to_string(),
            };
            let gap = gaps[if rng.u8(..) == 0 { rng.usize(7..9) } else { rng.usize(..7) }];
            expected.push((word.parse::<i64>().ok(), line));
            line += gap.matches('\n').count();
            text.extend([&word, gap]);
        }
        let (mut numbers, mut read, mut quickly) = (Numbers::new(text.trim_end().as_bytes()), Vec::new(), 0);
        while read.len() < expected.len() {
            let most = rng.usize(..200);
            let taken = numbers.plain_triples(most, |triple| {
                let is_wanted = triple[0] % 50 != 7;
                read.extend(triple.map(Some).into_iter().filter(|_| is_wanted));
                is_wanted
            });
            assert!(taken <= most);
            quickly += 3 * taken;
            read.push(numbers.next().ok());
            assert_eq!(numbers.line(), expected[read.len() - 1].1);
        }
        assert!(read.iter().eq(expected.iter().map(|(number, _)| number)));
        assert!(matches!(numbers.next(), Err(Miss::End)));
        assert!(quickly > read.len() / 2);
    }
}
