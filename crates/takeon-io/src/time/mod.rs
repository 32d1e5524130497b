//! Times and spans: how they are read, and how a book's ticks are written.

mod format;
mod moment;
mod span;
mod ticks;
mod tokens;

use jiff::SignedDuration;
use jiff::civil::DateTime;
use jiff::tz::{Offset, TimeZone};

pub(crate) use format::{Periods, TimeFormat, TimeKind};
pub(crate) use moment::{Clock, Moment, NotATime, WrittenMoment};
pub(crate) use span::{Span, WrittenSpan, parse_time_limit, unit_named};

// Lengths of time, in microseconds.
pub(crate) const SECOND: i64 = 1_000_000;
pub(crate) const MINUTE: i64 = 60 * SECOND;
pub(crate) const HOUR: i64 = 60 * MINUTE;
pub(crate) const DAY: i64 = 24 * HOUR;

const EPOCH: DateTime = DateTime::constant(1970, 1, 1, 0, 0, 0, 0);

/// The days from 1970-01-01 to this date, if there is such a date.
#[inline]
pub(crate) const fn day_number(year: u32, month: u32, day: u32) -> Option<i32> {
    const BEFORE_MONTH: [u32; 13] = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
    if !matches!((year, month), (1..=9999, 1..=12)) {
        return None;
    }
    let is_leap = year.is_multiple_of(4) & (!year.is_multiple_of(100) | year.is_multiple_of(400));
    let before = BEFORE_MONTH[month as usize - 1] + (is_leap & (month > 2)) as u32;
    let through = BEFORE_MONTH[month as usize] + (is_leap & (month > 1)) as u32;
    let past = year - 1;
    let days = past * 365 + past / 4 - past / 100 + past / 400 + before + day;
    if day >= 1 && before + day <= through { Some(days as i32 - 719_163) } else { None }
}

/// What a clock shows this many microseconds after 1970-01-01 00:00.
pub(crate) fn civil_at(microseconds: i64) -> Option<DateTime> {
    EPOCH.checked_add(SignedDuration::from_micros(microseconds)).ok()
}

/// The inverse of [`civil_at`].
pub(crate) fn microseconds_at(civil: DateTime) -> i64 {
    civil.duration_since(EPOCH).as_micros() as i64
}

/// The zone with this name, or with a fixed offset such as `+02:00`.
pub(crate) fn zone_named(name: &str) -> Option<TimeZone> {
    let fixed = || Some(fixed_zone(Clock::parse(&format!("0:00 {name}"))?.offset?));
    TimeZone::get(name).ok().or_else(|| name.starts_with(['+', '-', 'Z']).then(fixed).flatten())
}

/// The zone that is always this many seconds ahead of UTC.
pub(crate) fn fixed_zone(offset: i32) -> TimeZone {
    TimeZone::fixed(Offset::from_seconds(offset).unwrap_or(Offset::UTC))
}
