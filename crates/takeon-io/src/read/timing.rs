//! When an order runs: from any two of its start, end and duration, or from its window.

use takeon::Standing;
use takeon::calendar::Order;

use super::Field;
use super::cells::{WrittenTime, time_of_day};
use super::formats::Row;
use super::rows::Records;
use super::style::{Length, Style};
use crate::Problem;
use crate::error::quoted;
use crate::time::{Clock, DAY, HOUR, Span, TimeKind};

const ONE_DAY: Span = Span { days: 1, microseconds: 0 };

/// Reads the times of a file's rows.
pub(super) struct Timing<'a> {
    pub records: &'a Records<'a>,
    pub style: &'a Style,
    /// Where a window with no `earliest` starts.
    pub opens: Option<i64>,
}

impl<'a> Timing<'a> {
    /// The row as an order with no price.
    pub fn order(&self, row: Row<'a>, standing: Standing) -> Result<Order, Problem> {
        let start = self.time(row, Field::Start, Some(Field::StartTime))?;
        let end = self.end(row, start)?;
        let length = self.length(row)?;
        let earliest = self.time(row, Field::Earliest, None)?;
        let latest = self.time(row, Field::Latest, None)?.map(|latest| self.half_open(latest));
        let (start, end) = match (start, end, length, latest) {
            (Some(start), Some(end), ..) => (start, end),
            (Some(start), None, Some(length), _) => (start, self.moved(start, length, 1)?),
            (None, Some(end), Some(length), _) => (self.moved(end, length, -1)?, end),
            (None, None, Some(length), Some(latest)) => return self.window(earliest, latest, length),
            _ => return Err(self.incomplete(row)),
        };
        if end <= start {
            return Err(self.backwards(start, end));
        }
        // Exports set the nights of a cancelled stay to zero.
        let length = length.filter(|_| standing != Standing::Excluded);
        length.map_or(Ok(()), |length| self.check_agreement(row, (start, end), length))?;
        if earliest.is_some_and(|earliest| start < earliest) || latest.is_some_and(|latest| end > latest) {
            let field =
                if latest.is_some_and(|latest| end > latest) { Field::Latest } else { Field::Earliest };
            return self.refuse(
                field,
                "its fixed times lie outside its window".into(),
                "give it either fixed times or a window",
            );
        }
        Ok(Order::fixed(start, end, 0))
    }

    /// The time in the field's column, at the time of day in the column of `clock`.
    pub fn time(&self, row: Row<'a>, field: Field, clock: Option<Field>) -> Result<Option<i64>, Problem> {
        let Some(cell) = self.records.cell(row, field) else { return Ok(None) };
        let beside = clock.map_or(Ok(None), |clock| self.clock(row, clock))?;
        self.style.tick(cell, beside).map(Some).map_err(self.records.blame(field))
    }

    fn clock(&self, row: Row<'a>, field: Field) -> Result<Option<Clock>, Problem> {
        let Some(cell) = self.records.cell(row, field) else { return Ok(None) };
        match time_of_day(cell) {
            Some(clock) => Ok(Some(clock)),
            None => self.refuse(
                field,
                format!("{} is not a time of day", quoted(cell.text)),
                "write it as 18:30 or 6:30 PM",
            ),
        }
    }

    fn end(&self, row: Row<'a>, start: Option<i64>) -> Result<Option<i64>, Problem> {
        if let Some(end) = self.time(row, Field::End, Some(Field::EndTime))? {
            return Ok(Some(self.half_open(end)));
        }
        let (Some(clock), Some(start), Some(date)) =
            (self.clock(row, Field::EndTime)?, start, self.records.cell(row, Field::Start))
        else {
            return Ok(None);
        };
        // An end with no date of its own is on the day of the start, or in the night after it.
        let is_date_alone = !WrittenTime::of(date).is_some_and(WrittenTime::has_clock);
        if !is_date_alone || self.records.columns.has(Field::End) {
            return Ok(None);
        }
        let on_day = |days: i64| {
            let clock = Clock { microseconds: clock.microseconds + days * DAY, ..clock };
            self.style.tick(date, Some(clock)).map_err(self.records.blame(Field::EndTime))
        };
        let end = on_day(0)?;
        let is_overnight = end < start && clock.microseconds <= 12 * HOUR;
        if is_overnight { on_day(1).map(Some) } else { Ok(Some(end)) }
    }

    fn half_open(&self, end: i64) -> i64 {
        match self.style.times.format.kind {
            _ if !self.style.times.end_inclusive => end,
            TimeKind::DateTimes => self.style.times.format.shifted(end, ONE_DAY, 1),
            _ => end + 1,
        }
    }

    fn length(&self, row: Row<'a>) -> Result<Option<Length>, Problem> {
        let Some(cell) = self.records.cell(row, Field::Duration) else { return Ok(None) };
        let length = self.style.duration(cell).map_err(self.records.blame(Field::Duration))?;
        let is_derived =
            || self.records.cell(row, Field::Start).is_none() || self.records.cell(row, Field::End).is_none();
        match length {
            Length::Periods(0) | Length::Span(Span { days: 0, microseconds: 0 }, _) if is_derived() => {
                self.refuse(Field::Duration, "it takes no time".into(), "give it a duration above zero")
            }
            Length::Span(span, _)
                if span.length() % self.style.times.format.tick_microseconds() != 0 && is_derived() =>
            {
                self.refuse(
                    Field::Duration,
                    format!("{} is finer than the book's times", quoted(cell.text)),
                    "round it",
                )
            }
            _ => Ok(Some(length)),
        }
    }

    fn moved(&self, tick: i64, length: Length, direction: i64) -> Result<i64, Problem> {
        let format = &self.style.times.format;
        let moved = match length {
            Length::Periods(periods) => tick + direction * periods,
            Length::Span(span, _) => format.shifted(tick, span, direction),
        };
        if format.holds(moved) {
            Ok(moved)
        } else {
            self.refuse(Field::Duration, "it is too long".into(), "correct it")
        }
    }

    fn window(&self, earliest: Option<i64>, latest: i64, length: Length) -> Result<Order, Problem> {
        let format = &self.style.times.format;
        let duration = match length {
            Length::Periods(periods) => periods,
            Length::Span(span, _) => span.length() / format.tick_microseconds(),
        };
        let earliest = match (earliest, self.opens) {
            (Some(earliest), _) => earliest,
            // One that no longer fits after the opening is declined, not wrong.
            (None, Some(opens)) => opens.min(self.moved(latest, length, -1)?).min(latest - duration),
            (None, None) if format.kind == TimeKind::Numbers => 0,
            (None, None) => {
                return self.refuse(
                    Field::Earliest,
                    "it has no earliest time".into(),
                    "fill it in, or give one for all rows with --opens",
                );
            }
        };
        if latest - earliest < duration {
            let (from, to) = (format.brief(earliest), format.brief(format.shown_end(latest)));
            let cause = format!(
                "its window from {from} to {to} is shorter than its duration of {}",
                format.span(duration)
            );
            return self.refuse(Field::Latest, cause, "widen the window, or shorten the duration");
        }
        Ok(Order::flexible(earliest, latest, duration, 0))
    }

    fn check_agreement(&self, row: Row<'a>, (start, end): (i64, i64), length: Length) -> Result<(), Problem> {
        let format = &self.style.times.format;
        let agrees = match length {
            Length::Periods(periods) => end - start == periods,
            Length::Span(span, last_digit) => {
                let off = ((end - start) * format.tick_microseconds() - span.length()).abs();
                // Nights and rental days are counted on the calendar, and `1.33` hours is rounded.
                let is_rounded = format.kind == TimeKind::DateTimes && last_digit != HOUR && off < last_digit;
                is_rounded
                    || off == 0
                    || format.shifted(start, span, 1) == end
                    || format.shifted(end, span, -1) == start
            }
        };
        if agrees {
            return Ok(());
        }
        let written = quoted(self.records.text(row, Field::Duration));
        let cause = format!(
            "{written} does not agree with its start and end, which give {}",
            format.span(end - start)
        );
        let is_inclusive = format.kind != TimeKind::DateTimes
            && self.moved(start, length, 1).is_ok_and(|other| other == end + 1);
        let remedy = match is_inclusive && !format.end_inclusive {
            true => "if the end names the last day or period that is used, add --end-inclusive",
            false => "correct one of the three, or ignore this column with --column duration=",
        };
        self.refuse(Field::Duration, cause, remedy)
    }

    fn backwards(&self, start: i64, end: i64) -> Problem {
        let format = &self.style.times.format;
        let (from, to) = (format.brief(start), format.brief(format.shown_end(end)));
        let problem = match from == to {
            true if format.kind != TimeKind::DateTimes => Problem::new(format!(
                "its end is the same as its start, {from}"
            ))
            .remedy("correct it; if the end names the last day or period that is used, add --end-inclusive"),
            true => Problem::new(format!("its end is the same as its start, {from}"))
                .remedy("give it an end after its start"),
            false => Problem::new(format!("its end, {to}, is before its start, {from}"))
                .remedy("give it an end after its start"),
        };
        self.records.blame(if self.records.columns.has(Field::End) { Field::End } else { Field::EndTime })(
            problem,
        )
    }

    fn incomplete(&self, row: Row<'a>) -> Problem {
        let is_empty =
            |field: &Field| self.records.columns.has(*field) && self.records.cell(row, *field).is_none();
        let is_window =
            [Field::Earliest, Field::Latest].into_iter().any(|field| self.records.cell(row, field).is_some());
        let (wanted, remedy) = match is_window {
            true => (
                [Field::Duration, Field::Latest, Field::End, Field::Start],
                "give it a latest time and a duration",
            ),
            false => (
                [Field::Start, Field::End, Field::EndTime, Field::Duration],
                "give it two of start, end and duration",
            ),
        };
        let field = wanted.into_iter().find(is_empty).unwrap_or(if self.records.columns.has(Field::Latest) {
            Field::Latest
        } else {
            Field::End
        });
        self.records.blame(field)(
            Problem::new(format!("it has no {}", field.as_str().replace('_', " "))).remedy(remedy),
        )
    }

    fn refuse<T>(&self, field: Field, cause: String, remedy: &str) -> Result<T, Problem> {
        Err(self.records.blame(field)(Problem::new(cause).remedy(remedy)))
    }
}
