//! One column of one block of rows, read in a tight loop. `None` means that some cell is not plain.

use std::ops::Range;

use foldhash::HashMap;

use crate::digits::Tail;
use crate::money::Numeral;
use crate::read::Names;
use crate::read::formats::MAX_CELL_BYTES;
use crate::spelling::trim;
use crate::time::{TimeFormat, TimeKind};
use crate::{Column, Values};

/// Some rows of a table.
pub(super) trait Block {
    fn strip(&self, column: usize) -> Option<Strip<'_, impl Iterator<Item = Tail<'_>> + Clone>>;
}

pub(super) enum Strip<'a, Cells> {
    Text(Cells),
    /// These rows of a data frame's column, none of them missing.
    Typed(&'a Values, Range<usize>),
}

/// The different texts of a strip in the order that they are met, and which of them each row has.
pub(super) struct Texts {
    pub texts: Vec<String>,
    pub of_row: Vec<u32>,
}

#[inline(always)]
fn fill<T>(out: &mut [i64], cells: impl Iterator<Item = T>, read: impl Fn(T) -> Option<i64>) -> Option<()> {
    for (out, cell) in out.iter_mut().zip(cells) {
        *out = read(cell)?;
    }
    Some(())
}

impl<'a, Cells: Iterator<Item = Tail<'a>> + Clone> Strip<'a, Cells> {
    /// Whole numbers, small enough that two can be added.
    pub fn wholes(&self, out: &mut [i64]) -> Option<()> {
        const MOST: i64 = 1 << 49;
        match self {
            Self::Text(cells) => fill(out, cells.clone(), Tail::whole),
            Self::Typed(Values::Integers(values), rows) => fill(out, values[rows.clone()].iter(), |&value| {
                (-MOST..MOST).contains(&value).then_some(value)
            }),
            Self::Typed(Values::Floats(values), rows) => fill(out, values[rows.clone()].iter(), |&value| {
                (value.abs() < MOST as f64 && value as i64 as f64 == value).then_some(value as i64)
            }),
            Self::Typed(..) => None,
        }
    }

    /// `suffix` is what every time of day in a text must end with.
    pub fn ticks(&self, format: &TimeFormat, suffix: Option<&[u8]>, out: &mut [i64]) -> Option<()> {
        match (self, format.kind) {
            (_, TimeKind::Numbers) => self.wholes(out),
            (Self::Text(cells), TimeKind::Dates) => fill(out, cells.clone(), Tail::date),
            (Self::Text(cells), TimeKind::DateTimes) => {
                let suffix = suffix.filter(|_| !format.fine)?;
                fill(out, cells.clone(), |cell| cell.date_time(suffix))
            }
            (Self::Typed(Values::Dates(days), rows), TimeKind::Dates) => {
                fill(out, days[rows.clone()].iter(), |&day| Some(day.into()))
            }
            (Self::Typed(Values::Timestamps { microseconds, zone }, rows), _)
                if zone.is_some() == format.zone.is_some() =>
            {
                in_ticks(&microseconds[rows.clone()], format, out)
            }
            _ => None,
        }
    }

    /// `unit` is how many ticks a bare number counts.
    pub fn durations(&self, format: &TimeFormat, unit: Option<i64>, out: &mut [i64]) -> Option<()> {
        match self {
            Self::Typed(Values::Durations(lengths), rows) if format.kind != TimeKind::Numbers => {
                in_ticks(&lengths[rows.clone()], format, out)
            }
            _ => {
                let unit = unit?;
                self.wholes(out)?;
                out.iter_mut().for_each(|count| *count = count.saturating_mul(unit));
                Some(())
            }
        }
    }

    /// Gives whether the prices are in hundredths.
    pub fn prices(&self, out: &mut [i64]) -> Option<bool> {
        if self.wholes(out).is_some() {
            return Some(false);
        }
        match *self {
            Self::Text(ref cells) => fill(out, cells.clone(), Tail::cents).map(|()| true),
            Self::Typed(Values::Floats(values), ref rows) => {
                fill(out, values[rows.clone()].iter(), |&value| cents_of(value))?;
                let has_cents = out.iter().any(|cents| cents % 100 != 0);
                out.iter_mut().filter(|_| !has_cents).for_each(|cents| *cents /= 100);
                Some(has_cents)
            }
            Self::Typed(Values::Decimals { digits, scale: scale @ ..=2 }, ref rows) => {
                let factor = if *scale == 1 { 10 } else { 1 };
                let units =
                    |&digits: &i128| (digits.unsigned_abs() < 1 << 49).then(|| digits as i64 * factor);
                fill(out, digits[rows.clone()].iter(), units).map(|()| *scale > 0)
            }
            Self::Typed(..) => None,
        }
    }

    /// `scratch` is as long as the strip.
    pub fn ids(&self, scratch: &mut [i64]) -> Option<Names> {
        match self {
            Self::Text(cells) if fill(scratch, cells.clone(), Tail::serial).is_none() => {
                return spelled_ids(cells.clone());
            }
            Self::Text(_) => {}
            Self::Typed(Values::Integers(_), _) => {
                self.wholes(scratch).filter(|()| scratch.iter().all(|&id| id >= 0))?
            }
            Self::Typed(..) => return None,
        }
        let first = *scratch.first()?;
        Some(match scratch.iter().zip(first..).fold(0, |differ, (id, counted)| differ | (id ^ counted)) {
            0 => Names::Counting { first: first as u64, count: scratch.len() },
            _ => Names::Numbers(scratch.iter().map(|&id| id as u64).collect()),
        })
    }

    pub fn texts(&self) -> Option<Texts> {
        let Self::Text(cells) = self else { return None };
        let (mut numbers, mut found) = (HashMap::default(), Vec::new());
        let mut number = |cell: Tail<'a>| {
            *numbers.entry(cell.bytes()).or_insert_with(|| {
                found.push(cell.bytes());
                found.len() as u32 - 1
            })
        };
        let of_row = cells.clone().map(&mut number).collect();
        let spelled = |bytes: &[u8]| {
            let text = str::from_utf8(bytes)
                .ok()
                .filter(|text| !text.contains('"') && text.len() <= MAX_CELL_BYTES)?;
            Some(trim(text).to_owned())
        };
        Some(Texts { texts: found.into_iter().map(spelled).collect::<Option<_>>()?, of_row })
    }
}

fn in_ticks(microseconds: &[i64], format: &TimeFormat, out: &mut [i64]) -> Option<()> {
    // A divisor that is known when compiling costs a multiplication only.
    fn divided<const TICK: i64>(microseconds: &[i64], out: &mut [i64]) -> Option<()> {
        fill(out, microseconds.iter(), |at| (at % TICK == 0).then_some(at / TICK))
    }
    match format.kind {
        TimeKind::DateTimes if format.fine => divided::<1>(microseconds, out),
        TimeKind::DateTimes => divided::<{ crate::time::SECOND }>(microseconds, out),
        _ => divided::<{ crate::time::DAY }>(microseconds, out),
    }
}

#[inline(always)]
fn cents_of(value: f64) -> Option<i64> {
    let cents = (value * 100.0 + 0.5_f64.copysign(value)) as i64;
    if value.abs() < 1e12 && cents as f64 / 100.0 == value {
        return Some(cents);
    }
    Numeral::from_float(value)
        .ok()
        .filter(|numeral| !numeral.rounded && value.abs() < 1e12)?
        .certain()?
        .at_scale(2)
}

fn spelled_ids<'a>(cells: impl Iterator<Item = Tail<'a>>) -> Option<Names> {
    let (mut bytes, mut ends) = (Vec::new(), Vec::with_capacity(cells.size_hint().0));
    for cell in cells.map(Tail::bytes) {
        let id = match cell {
            [b'!'..=b'~', .., b'!'..=b'~'] => cell,
            _ => trim(str::from_utf8(cell).ok()?).as_bytes(),
        };
        if id.is_empty() || cell.len() > MAX_CELL_BYTES {
            return None;
        }
        bytes.extend_from_slice(id);
        ends.push(bytes.len() as u32);
    }
    Some(Names::Text { text: String::from_utf8(bytes).ok().filter(|text| !text.contains('"'))?, ends })
}

/// Some rows of a data frame.
pub(super) struct FrameRows<'a> {
    pub columns: &'a [Column],
    pub rows: Range<usize>,
}

impl Block for FrameRows<'_> {
    fn strip(&self, column: usize) -> Option<Strip<'_, impl Iterator<Item = Tail<'_>> + Clone>> {
        let (column, rows) = (&self.columns[column], self.rows.clone());
        let Values::Text { text, ends } = &column.values else {
            return (!rows.clone().any(|row| column.is_missing(row)))
                .then_some(Strip::Typed(&column.values, rows));
        };
        let is_sound = ends[rows.start.saturating_sub(1)..rows.end].is_sorted()
            && text.is_char_boundary(ends[rows.end - 1]);
        is_sound.then_some(Strip::Text(rows.map(move |row| {
            let start = if column.is_missing(row) {
                ends[row]
            } else {
                row.checked_sub(1).map_or(0, |previous| ends[previous])
            };
            Tail { upto: &text.as_bytes()[..ends[row]], length: ends[row] - start }
        })))
    }
}
