//! A text file as blocks of whole lines, each read into a buffer that stays in the cache.

use std::borrow::Cow;
use std::ops::Range;

use rayon::prelude::*;

use super::scan::{CHUNK, cell_ends};
use super::strip::{Block, Strip};
use crate::Source;
use crate::digits::Tail;
use crate::read::formats::MAX_CELL_BYTES;

/// Bytes that several threads can read at once.
pub(super) enum Text<'a> {
    #[cfg(unix)]
    File(std::fs::File, usize),
    Memory(Cow<'a, [u8]>),
}

impl<'a> Text<'a> {
    pub fn open(source: &'a Source) -> Option<Self> {
        #[cfg(unix)]
        if let Some((file, length)) = source.open().ok()? {
            return Some(Self::File(file, usize::try_from(length).ok()?));
        }
        source.content().ok().map(Self::Memory)
    }

    pub fn len(&self) -> usize {
        match self {
            #[cfg(unix)]
            Self::File(_, length) => *length,
            Self::Memory(bytes) => bytes.len(),
        }
    }

    fn read_at(&self, start: usize, buffer: &mut [u8]) -> Option<()> {
        match self {
            #[cfg(unix)]
            Self::File(file, _) => std::os::unix::fs::FileExt::read_exact_at(file, buffer, start as u64).ok(),
            Self::Memory(bytes) => {
                bytes.get(start..start + buffer.len()).map(|bytes| buffer.copy_from_slice(bytes))
            }
        }
    }

    pub fn slice(&self, range: Range<usize>) -> Option<Vec<u8>> {
        let mut bytes = vec![0; range.len()];
        self.read_at(range.start, &mut bytes).map(|()| bytes)
    }

    /// Cuts the text from `start` on into blocks of about `size` bytes, and counts their lines.
    /// A block does not include its last newline, which the file may lack.
    pub fn cut(&self, start: usize, size: usize) -> Option<Vec<(Range<usize>, usize)>> {
        let tail = self.slice(self.len().saturating_sub(CHUNK)..self.len())?;
        let end = self.len() - tail.iter().rev().take_while(|byte| b"\r\n".contains(byte)).count();
        let count = |buffer: &mut Vec<u8>, first: usize| {
            let piece = &mut buffer[..size.min(end - first)];
            self.read_at(first, piece)?;
            let last = if first + size >= end {
                Some(end)
            } else {
                memchr::memrchr(b'\n', piece).map(|at| first + at)
            };
            Some(
                last.map(|last| (last, memchr::memchr_iter(b'\n', piece).count() + usize::from(last == end))),
            )
        };
        let pieces: Option<Vec<_>> =
            (start..end).into_par_iter().step_by(size).map_init(|| vec![0; size], count).collect();
        let mut next = start;
        let block = |(last, lines)| (std::mem::replace(&mut next, last + 1)..last, lines);
        let blocks: Vec<_> = pieces?.into_iter().flatten().map(block).collect();
        // Then no cell can be too long.
        blocks.iter().all(|(bytes, _)| bytes.len() <= MAX_CELL_BYTES).then_some(blocks)
    }
}

/// One block, split into cells.
#[derive(Default)]
pub(super) struct Lines {
    /// A chunk that ends in a newline, the lines, and filling up to a whole chunk.
    bytes: Vec<u8>,
    /// Where each cell ends, after that first newline.
    ends: Vec<u32>,
    cells: usize,
    width: usize,
    has_quotes_or_returns: bool,
}

impl Lines {
    /// `None` unless it is `rows` lines of UTF-8 with `width` cells each.
    pub fn load(
        &mut self,
        text: &Text,
        range: Range<usize>,
        rows: usize,
        width: usize,
        separator: u8,
    ) -> Option<()> {
        let (end, cells) =
            (CHUNK + range.len(), rows.checked_mul(width).filter(|&cells| cells <= range.len() + 1)?);
        let filler = if separator == b'x' { b'y' } else { b'x' };
        self.bytes.resize((end + 1).next_multiple_of(CHUNK), 0);
        self.ends.resize(self.ends.len().max(cells + 2 * CHUNK), 0);
        self.bytes[..CHUNK].fill(filler);
        self.bytes[end..].fill(filler);
        (self.bytes[CHUNK - 1], self.bytes[end]) = (b'\n', b'\n');
        text.read_at(range.start, &mut self.bytes[CHUNK..end])?;
        let found = cell_ends(self.bytes.as_chunks().0, separator, &mut self.ends)?;
        (self.cells, self.width, self.has_quotes_or_returns) = (cells, width, found.has_quotes_or_returns);
        let is_regular = found.ends == cells + 1
            && self.ends[..=cells].iter().step_by(width).all(|&end| self.bytes[end as usize] == b'\n');
        let is_utf8 =
            found.is_ascii || encoding_rs::Encoding::utf8_valid_up_to(&self.bytes) == self.bytes.len();
        (is_regular && is_utf8).then_some(())
    }
}

impl Block for Lines {
    fn strip(&self, column: usize) -> Option<Strip<'_, impl Iterator<Item = Tail<'_>> + Clone>> {
        let (bytes, is_wrapped) = (&self.bytes[..], self.has_quotes_or_returns);
        let cells = self.ends[column..=self.cells].windows(2).step_by(self.width).map(move |ends| {
            let cell = Tail { upto: &bytes[..ends[1] as usize], length: (ends[1] - ends[0] - 1) as usize };
            if is_wrapped { unwrapped(cell) } else { cell }
        });
        Some(Strip::Text(cells))
    }
}

/// Without its carriage return and its quotes.
#[inline(always)]
fn unwrapped(mut cell: Tail) -> Tail {
    if let [upto @ .., b'\r'] = cell.upto {
        cell = Tail { upto, length: cell.length - 1 };
    }
    match cell.upto {
        [upto @ .., b'"'] => Tail { upto, length: cell.length - 2 },
        _ => cell,
    }
}
