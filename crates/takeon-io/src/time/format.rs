//! What a book's ticks stand for.

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::{Offset, TimeZone};
use serde::Serialize;

use super::{DAY, HOUR, MINUTE, SECOND, civil_at};

/// What kind of times a book has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum TimeKind {
    /// A tick is the number itself.
    #[default]
    Numbers,
    /// A tick is a day, counted from 1970-01-01.
    Dates,
    /// A tick is a second, or a microsecond if the file has fractions, counted from 1970-01-01.
    DateTimes,
}

/// Turns a book's ticks into its own kind of time, and back.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct TimeFormat {
    pub kind: TimeKind,
    /// With a zone, ticks count in UTC. Without, they count on the clock. Only date-times have one.
    pub zone: Option<TimeZone>,
    /// Whether an `end` names the last day or period that is used. Never so for date-times.
    pub end_inclusive: bool,
    /// Whether a tick is a microsecond.
    pub(crate) fine: bool,
}

impl TimeFormat {
    /// How many microseconds a tick lasts. It means nothing for numbers.
    pub fn tick_microseconds(&self) -> i64 {
        match self.kind {
            TimeKind::Numbers | TimeKind::Dates => DAY,
            TimeKind::DateTimes if self.fine => 1,
            TimeKind::DateTimes => SECOND,
        }
    }

    /// The tick to show for the half-open `end` of an order, in the input's convention.
    pub fn shown_end(&self, end: i64) -> i64 {
        end - i64::from(self.end_inclusive)
    }

    /// The tick as a moment, taking clock times for UTC if there is no zone. `None` for numbers.
    pub fn timestamp(&self, tick: i64) -> Option<Timestamp> {
        let microseconds =
            tick.checked_mul(self.tick_microseconds()).filter(|_| self.kind != TimeKind::Numbers)?;
        Timestamp::from_microsecond(microseconds).ok()
    }

    /// What the calendar and the clock show at the tick; midnight for dates. `None` for numbers.
    pub fn civil(&self, tick: i64) -> Option<DateTime> {
        match (&self.zone, self.kind) {
            (_, TimeKind::Numbers) => None,
            (Some(zone), _) => Some(zone.to_datetime(self.timestamp(tick)?)),
            (None, _) => civil_at(tick.checked_mul(self.tick_microseconds())?),
        }
    }

    /// Appends `17`, `2026-03-02`, `2026-03-02T09:30:00` or `2026-03-02T09:30:00+01:00`.
    pub fn write(&self, tick: i64, text: &mut String) {
        use std::fmt::Write;
        let zoned =
            self.zone.as_ref().and_then(|zone| self.timestamp(tick).map(|at| (at, zone.to_offset(at))));
        // Writing to a string cannot fail.
        let _ = match (zoned, self.civil(tick)) {
            (Some((at, offset)), _) if offset == Offset::UTC || offset.seconds() % 60 != 0 => {
                write!(text, "{at}")
            }
            (Some((at, offset)), _) => write!(text, "{}", at.display_with_offset(offset)),
            (None, Some(at)) if self.kind == TimeKind::Dates => write!(text, "{}", at.date()),
            (None, Some(at)) => write!(text, "{at}"),
            (None, None) => text.write_str(itoa::Buffer::new().format(tick)),
        };
    }

    /// The tick as a number or as ISO 8601 text.
    pub fn text(&self, tick: i64) -> String {
        let mut text = String::new();
        self.write(tick, &mut text);
        text
    }

    /// For a person: `17`, `2026-03-02` or `2026-03-02 09:30`, with seconds only if there are any.
    pub fn brief(&self, tick: i64) -> String {
        match self.civil(tick) {
            Some(at) if self.kind == TimeKind::DateTimes => {
                let clock = at.time().to_string();
                format!("{} {}", at.date(), clock.strip_suffix(":00").unwrap_or(&clock))
            }
            _ => self.text(tick),
        }
    }

    /// A number of ticks for a person: `3`, `2d` or `1h30m`.
    pub fn span(&self, ticks: i64) -> String {
        if self.kind == TimeKind::Numbers || ticks <= 0 {
            return ticks.to_string();
        }
        let mut left = i128::from(ticks) * i128::from(self.tick_microseconds());
        let units = [(DAY, "d"), (HOUR, "h"), (MINUTE, "m"), (SECOND, "s"), (1000, "ms"), (1, "us")];
        let parts = units.into_iter().filter_map(|(length, name)| {
            let count = left / i128::from(length);
            left %= i128::from(length);
            (count > 0).then(|| format!("{count}{name}"))
        });
        parts.collect()
    }
}

/// Where a plant's periods lie among the ticks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Periods {
    /// The tick at which period 0 starts.
    pub opens: i64,
    /// How many ticks a period lasts.
    pub length: i64,
}

impl Periods {
    /// The tick at which `period` starts.
    pub fn start_of(&self, period: i64) -> i64 {
        self.opens.saturating_add(period.saturating_mul(self.length))
    }
}
