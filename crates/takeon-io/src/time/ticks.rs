//! From dates and spans to a book's ticks.

use std::ops::Range;

use jiff::tz::AmbiguousOffset;

use super::{DAY, Moment, SECOND, Span, TimeFormat, TimeKind, WrittenMoment, civil_at, microseconds_at};
use crate::Problem;
use crate::error::quoted;
use crate::money::Amount;

/// When a clock time happens.
enum Occurs {
    Never,
    Once(i64),
    Twice(i64, i64),
}

impl TimeFormat {
    /// When the book's clocks show this many microseconds since 1970.
    fn occurs(&self, on_the_clock: i64) -> Occurs {
        let Some((zone, civil)) = self.zone.as_ref().zip(civil_at(on_the_clock)) else {
            return Occurs::Once(on_the_clock);
        };
        let at = |offset: jiff::tz::Offset| on_the_clock - i64::from(offset.seconds()) * SECOND;
        match zone.to_ambiguous_timestamp(civil).offset() {
            AmbiguousOffset::Unambiguous { offset } => Occurs::Once(at(offset)),
            AmbiguousOffset::Fold { before, after } => Occurs::Twice(at(before), at(after)),
            AmbiguousOffset::Gap { .. } => Occurs::Never,
        }
    }

    /// The microseconds since 1970 of `moment`, written as `text`. Of a clock time that happens
    /// twice it takes the one nearer the tick `near`, and refuses if there is none.
    pub(crate) fn microseconds(&self, moment: Moment, text: &str, near: Option<i64>) -> Result<i64, Problem> {
        let refuse =
            |cause: &str, remedy: &str| Err(Problem::new(format!("{} {cause}", quoted(text))).remedy(remedy));
        let zone = self.zone.as_ref().and_then(|zone| zone.iana_name()).unwrap_or_default();
        if self.kind == TimeKind::Numbers {
            return refuse(
                "is a date, but the book's times are plain numbers",
                "use one kind of time throughout",
            );
        }
        match (moment.offset(), self.kind) {
            (Some(_), TimeKind::DateTimes) if self.zone.is_none() => refuse(
                "has an offset, but the book's times are clock times",
                "name their zone with --timezone, such as --timezone Europe/Berlin",
            ),
            (Some(offset), TimeKind::DateTimes) => Ok(moment.on_the_clock() - i64::from(offset) * SECOND),
            _ => match (self.occurs(moment.on_the_clock()), near) {
                (Occurs::Once(at), _) => Ok(at),
                (Occurs::Twice(first, second), Some(near)) => {
                    Ok(if near.saturating_mul(self.tick_microseconds()) < first.midpoint(second) {
                        first
                    } else {
                        second
                    })
                }
                (Occurs::Twice(..), None) => refuse(
                    &format!("happens twice in {zone}, as the clocks go back"),
                    "add its offset, such as +02:00, to say which is meant",
                ),
                (Occurs::Never, _) => refuse(
                    &format!("does not exist in {zone}, as the clocks go forward"),
                    "correct the time, or check --timezone",
                ),
            },
        }
    }

    /// The tick of `moment`, which must fall on one. See [`microseconds`](Self::microseconds).
    pub(crate) fn tick(&self, moment: Moment, text: &str, near: Option<i64>) -> Result<i64, Problem> {
        let (at, length) = (self.microseconds(moment, text, near)?, self.tick_microseconds());
        if at % length == 0 {
            return Ok(at / length);
        }
        let (finer, remedy) = match self.kind {
            TimeKind::Dates => ("a time of day, but the book counts in whole days", "write the date alone"),
            _ => ("part of a second, but the book counts in whole seconds", "leave out the fraction"),
        };
        Err(Problem::new(format!("{} has {finer}", quoted(text))).remedy(remedy))
    }

    /// The tick that lies `span` after `tick`, or with a `direction` of -1 before it. Days keep the
    /// time of day where the clocks allow.
    pub(crate) fn shifted(&self, tick: i64, span: Span, direction: i64) -> i64 {
        let length = self.tick_microseconds();
        let plain = tick * length + direction * span.days * DAY;
        let on_the_clock = self.zone.as_ref().filter(|_| span.days != 0).and_then(|_| self.civil(tick));
        let days_later =
            match on_the_clock.map(|at| self.occurs(microseconds_at(at) + direction * span.days * DAY)) {
                Some(Occurs::Once(at) | Occurs::Twice(at, _)) => at,
                _ => plain,
            };
        (days_later + direction * span.microseconds).div_euclid(length)
    }

    /// The ticks that can be solved with and written.
    pub(crate) fn ticks(&self) -> Range<i64> {
        const YEAR_1: i64 = -719_162;
        const YEAR_10000: i64 = 2_932_897;
        let (margin, per_day) = (if self.zone.is_some() { 3 } else { 0 }, DAY / self.tick_microseconds());
        match self.kind {
            TimeKind::Numbers => 1 - takeon::MAX_TIME..takeon::MAX_TIME,
            _ => (YEAR_1 + margin) * per_day..(YEAR_10000 - margin) * per_day,
        }
    }

    pub(crate) fn holds(&self, tick: i64) -> bool {
        self.ticks().contains(&tick)
    }

    /// Reads a start as [`text`](Self::text) writes it.
    pub fn parse(&self, text: &str) -> Result<i64, Problem> {
        let tick = match self.kind {
            TimeKind::Numbers => Amount::parse(text).and_then(|number| number.at_scale(0)),
            _ => match WrittenMoment::parse(text).ok().and_then(|written| written.with(None)) {
                Some(moment) => Some(self.tick(moment, text, None)?),
                None => None,
            },
        };
        tick.filter(|&tick| self.holds(tick)).ok_or_else(|| {
            let wanted =
                if self.kind == TimeKind::Numbers { "a whole number" } else { "an ISO 8601 date or time" };
            Problem::new(format!("{} is not a time of this book", quoted(text)))
                .remedy(format!("write {wanted}"))
        })
    }

    /// Reads an end in the input's convention, and gives the half-open end.
    pub fn parse_end(&self, text: &str) -> Result<i64, Problem> {
        Ok(self.parse(text)? + i64::from(self.end_inclusive))
    }
}
