//! What the top rows lead us to expect of all the others, and the reading of one block by it.

use std::ops::Range;

use jiff::tz::Offset;
use takeon::calendar::MAX_QUANTITY;

use super::strip::{Block, Texts};
use crate::DecimalMark;
use crate::read::columns::Columns;
use crate::read::{Context, Field, Names, Request};
use crate::time::{DAY, TimeFormat, TimeKind};

/// The fields whose few different texts are read once each, after the blocks.
pub(super) const LABELS: [Field; 5] =
    [Field::Status, Field::Currency, Field::Type, Field::Unit, Field::Group];

pub(super) struct Recipe<'a> {
    columns: &'a Columns,
    format: &'a TimeFormat,
    ticks: Range<i64>,
    /// What a time of day must end with, if text can be read at all.
    suffix: Option<&'static [u8]>,
    /// How many ticks a bare duration counts, if that is always the same.
    unit: Option<i64>,
    has_fleet: bool,
}

/// A block's share of the book's three columns.
pub(super) struct Room<'a> {
    pub start: &'a mut [i64],
    pub end: &'a mut [i64],
    pub price: &'a mut [i64],
}

/// What a block has beside those.
pub(super) struct Rest {
    pub rows: usize,
    pub ids: Option<Names>,
    pub is_in_cents: bool,
    pub quantities: Option<Vec<u32>>,
    pub labels: [Option<Texts>; LABELS.len()],
}

impl<'a> Recipe<'a> {
    /// `None` if rows further down could still change the style that `top` was read in.
    pub fn new(top: &'a Context, request: &Request) -> Option<Self> {
        let (columns, format, style) = (&top.columns, &top.time, &top.style);
        let is_general = [Field::StartTime, Field::EndTime, Field::Earliest, Field::Latest]
            .into_iter()
            .any(|field| columns.has(field))
            || style.prices.mark == Some(DecimalMark::Comma)
            || (format.kind == TimeKind::DateTimes && (!style.times.has_clocks || style.times.end_inclusive));
        let suffix = match &format.zone {
            None => Some(&b""[..]),
            Some(zone) => (request.options.timezone.is_none()
                && zone.to_fixed_offset().ok() == Some(Offset::UTC))
            .then_some(&b"Z"[..]),
        };
        let unit = match (format.kind, columns.span_unit()) {
            (TimeKind::Numbers, _) | (TimeKind::Dates, None) => Some(1),
            (_, unit) => unit
                .filter(|&unit| {
                    unit % format.tick_microseconds() == 0 && (unit < DAY || format.zone.is_none())
                })
                .map(|unit| unit / format.tick_microseconds()),
        };
        (!is_general).then(|| Self {
            columns,
            format,
            ticks: format.ticks(),
            suffix,
            unit,
            has_fleet: request.fleet.is_some(),
        })
    }

    pub fn read(&self, block: &impl Block, room: &mut Room) -> Option<Rest> {
        let strip = |field| self.columns.get(field).map(|column| block.strip(column));
        // The prices come last, so that their room serves the other columns first.
        let ids = match strip(Field::Id) {
            Some(strip) => Some(strip?.ids(room.price)?),
            None => None,
        };
        self.read_times(block, room)?;
        let quantities = match strip(Field::Quantity) {
            Some(strip) => Some(strip?.wholes(room.price).and_then(|()| quantities(room.price))?),
            None => None,
        };
        let mut labels = [const { None }; LABELS.len()];
        for (texts, field) in
            labels.iter_mut().zip(LABELS).filter(|(_, field)| *field != Field::Type || self.has_fleet)
        {
            if let Some(strip) = strip(field) {
                *texts = Some(strip?.texts()?);
            }
        }
        Some(Rest {
            rows: room.price.len(),
            ids,
            is_in_cents: strip(Field::Price)??.prices(room.price)?,
            quantities,
            labels,
        })
    }

    fn read_times(&self, block: &impl Block, Room { start, end, price: lengths }: &mut Room) -> Option<()> {
        let [starts, ends, durations] =
            [Field::Start, Field::End, Field::Duration].map(|field| self.columns.get(field));
        for (column, out) in [(starts, &mut *start), (ends, &mut *end)] {
            column.map_or(Some(()), |column| block.strip(column)?.ticks(self.format, self.suffix, out))?;
        }
        if self.format.end_inclusive {
            end.iter_mut().for_each(|end| *end += 1);
        }
        if let Some(column) = durations {
            block.strip(column)?.durations(self.format, self.unit, lengths)?;
            for ((start, end), &length) in start.iter_mut().zip(end.iter_mut()).zip(lengths.iter()) {
                match (starts, ends) {
                    (None, _) => *start = end.checked_sub(length)?,
                    (_, None) => *end = start.checked_add(length)?,
                    _ if start.checked_add(length)? == *end => {}
                    _ => return None,
                }
            }
        }
        let is_sound =
            |(&start, &end): (&i64, &i64)| self.ticks.start <= start && start < end && end < self.ticks.end;
        start.iter().zip(end.iter()).all(is_sound).then_some(())
    }
}

fn quantities(counts: &[i64]) -> Option<Vec<u32>> {
    counts
        .iter()
        .map(|&count| u32::try_from(count).ok().filter(|count| (1..=MAX_QUANTITY).contains(count)))
        .collect()
}
