//! Whole numbers split by white space, read in small pieces so that a file never sits in memory.

use std::io::{self, Read};

use crate::error::quoted;

const BUFFER: usize = 1 << 16;
/// A word is cut off here. No number is as long.
const LONGEST_WORD: usize = 64;
const EACH_BYTE: u64 = u64::MAX / 255;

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

    #[inline(always)]
    pub fn next(&mut self) -> Result<i64, Miss> {
        match self.buffer.get(self.at..).and_then(<[u8]>::first_chunk).and_then(short_number) {
            Some((number, length)) => {
                self.at += length;
                Ok(number)
            }
            None => self.next_slowly(),
        }
    }

    #[inline(never)]
    fn next_slowly(&mut self) -> Result<i64, Miss> {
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
    matches!(byte, b' ' | b'\t'..=b'\r')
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

/// The usual case, eight bytes at a time: one space or line end, up to eight digits, and white space.
/// Gives the number and the bytes up to its end.
#[inline(always)]
fn short_number(bytes: &[u8; 16]) -> Option<(i64, usize)> {
    let gap = if bytes.starts_with(b"\r\n") { 2 } else { 1 };
    let digits = u64::from_le_bytes(*bytes[gap..].first_chunk()?) ^ (EACH_BYTE * u64::from(b'0'));
    let strays = (digits | digits.wrapping_add(EACH_BYTE * 0x76)) & (EACH_BYTE * 0x80);
    let length = strays.trailing_zeros() as usize / 8;
    if length == 0 || !is_ascii_space(bytes[0]) || !is_ascii_space(bytes[gap + length]) {
        return None;
    }
    let ones = digits << (64 - 8 * length);
    let tens = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let thousands = (tens.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    Some(((thousands.wrapping_mul(10_000 << 32 | 1) >> 32) as i64, gap + length))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_what_splitting_and_parsing_would() {
        let mut rng = fastrand::Rng::with_seed(1);
        let gaps = [" ", " ", " ", "\n", "\r\n", "\t", "  \n\n", "\u{a0}", "\x0c", "\u{3000}"];
        let (mut text, mut expected) = (String::from('\u{feff}'), Vec::new());
        let mut line = 1;
        for _ in 0..60_000 {
            let number = rng.i64(0..) >> rng.u32(0..63);
            let word = match rng.u8(..20) {
                0 => format!("-{number}"),
                1 => format!("00{number}"),
                2 => format!("{number}{}", ["x", ".5", ":", "/", "é"][rng.usize(..5)]),
                _ => number.to_string(),
            };
            let gap = gaps[rng.usize(..gaps.len())];
            expected.push((word.parse::<i64>().ok(), line));
            line += gap.matches('\n').count();
            text.extend([&word, gap]);
        }
        let mut numbers = Numbers::new(text.trim_end().as_bytes());
        for (index, (number, line)) in expected.into_iter().enumerate() {
            assert_eq!(numbers.next().ok(), number);
            if index % 100 == 0 {
                assert_eq!(numbers.line(), line);
            }
        }
        assert!(matches!(numbers.next(), Err(Miss::End)));
    }
}
