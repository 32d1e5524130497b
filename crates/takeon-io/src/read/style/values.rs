//! Reads one cell in its file's style.

use super::{PriceStyle, Style, TimeStyle};
use crate::error::quoted;
use crate::money::{Amount, Numeral};
use crate::read::cells::{WrittenTime, faulty, numeral};
use crate::read::formats::Cell;
use crate::time::{Clock, DAY, Moment, Span, TimeKind, WrittenSpan, day_number};
use crate::{DateOrder, DecimalMark, Problem};

/// What a spreadsheet shows for a date of 2009 to 2064 in a cell that has lost its format.
pub(super) const SERIAL_DATES: std::ops::Range<i64> = 40_000..60_000;

/// How long something lasts.
#[derive(Clone, Copy, Debug)]
pub(in crate::read) enum Length {
    Periods(i64),
    /// With the microseconds that its last digit counts, if it is a number that may have been rounded.
    Span(Span, i64),
}

fn refuse<T>(text: &str, cause: &str, remedy: &str) -> Result<T, Problem> {
    Err(Problem::new(format!("{} {cause}", quoted(text))).remedy(remedy))
}

fn unmarked<T>(text: &str) -> Result<T, Problem> {
    let cause = "could have a decimal mark, or one between thousands";
    refuse(text, cause, "say which with --decimal . or --decimal ,")
}

/// The day of a date such as `20260302`, in the years that a book could have.
pub(super) fn compact_date(text: &str) -> Option<i32> {
    let digits: u32 = text.parse().ok().filter(|digits| (19_900_000..21_000_000).contains(digits))?;
    day_number(digits / 10_000, digits / 100 % 100, digits % 100)
}

impl PriceStyle {
    /// In smallest units.
    pub fn price(&self, cell: Cell) -> Result<i64, Problem> {
        let Some(amount) = numeral(cell)?.with(self.mark.unwrap_or(DecimalMark::Point)) else {
            let mark = if self.mark == Some(DecimalMark::Comma) { "comma" } else { "point" };
            return refuse(
                cell.text,
                &format!("is not a number with a decimal {mark}"),
                "correct it, or check --decimal",
            );
        };
        match amount.at_scale(self.scale).filter(|units| units.unsigned_abs() <= takeon::MAX_MONEY as u64) {
            Some(units) => Ok(units),
            None => refuse(
                cell.text,
                "is too large to compute with exactly",
                "count in larger units, or with fewer decimals",
            ),
        }
    }

    /// The value of a number that is no price, and so has had no say in the file's decimal mark.
    pub fn amount(&self, numeral: Numeral, text: &str) -> Result<Amount, Problem> {
        let marked = || numeral.with(self.mark.or(self.usual_mark)?);
        numeral.certain().or_else(marked).map_or_else(|| unmarked(text), Ok)
    }

    pub fn whole(&self, numeral: Numeral, text: &str) -> Result<i64, Problem> {
        // Of 1.5 and 1500, only one can be a count.
        let grouped = numeral.readings.map(|amount| amount.and_then(|amount| amount.at_scale(0)));
        let whole = match (self.amount(numeral, text), grouped) {
            // Few write a count of one as 1.000, so the kind of file is not enough to say that it is.
            (Ok(_), [Some(point), Some(comma)]) if self.mark.is_none() && point.abs() < comma.abs() => {
                return unmarked(text);
            }
            (Ok(amount), _) => amount.at_scale(0),
            (Err(problem), [Some(_), Some(_)]) => return Err(problem),
            (Err(_), [point, comma]) => point.or(comma),
        };
        match whole.filter(|_| numeral.currency.is_none() && !numeral.rounded) {
            Some(whole) => Ok(whole),
            None => refuse(
                text,
                "is not a whole number",
                "write a whole number; count in smaller steps if need be",
            ),
        }
    }

    pub fn count(&self, cell: Cell) -> Result<i64, Problem> {
        self.whole(numeral(cell)?, cell.text)
    }
}

impl TimeStyle {
    /// A book with several offsets is told in UTC, but its owner's clocks show some other zone.
    pub(super) fn require_zone(&self, moment: Moment, text: &str) -> Result<(), Problem> {
        if !self.lacks_zone || moment.offset().is_some() {
            return Ok(());
        }
        let remedy = "add its offset, or name the zone with --timezone, such as --timezone Europe/Berlin";
        refuse(text, "has no offset, and the book's times have several", remedy)
    }

    /// The date in `cell`, or `None` if it holds a number.
    pub fn moment(&self, cell: Cell, written: WrittenTime) -> Result<Option<Moment>, Problem> {
        let WrittenTime::Moment(written) = written else {
            let compact =
                compact_date(cell.text).filter(|_| self.is_compact && self.format.kind != TimeKind::Numbers);
            return Ok(compact.map(|day| Moment { day, clock: None }));
        };
        let first = match self.order {
            Some(DateOrder::Dmy) => "day",
            Some(DateOrder::Mdy) => "month",
            _ => "year",
        };
        match written.with(self.order) {
            Some(moment) => Ok(Some(moment)),
            None if self.order.is_none() => {
                refuse(cell.text, "could have the day or the month first", "write it as 2026-03-02")
            }
            None => refuse(
                cell.text,
                &format!("is no date if the {first} comes first"),
                "correct it, or check --date-order",
            ),
        }
    }
}

impl Style {
    /// The tick of the time in `cell`, at the time of day that stands `beside` it.
    pub(in crate::read) fn tick(&self, cell: Cell, beside: Option<Clock>) -> Result<i64, Problem> {
        let written = WrittenTime::of(cell).ok_or_else(|| WrittenTime::refusal(cell))?;
        let format = &self.times.format;
        let tick = match (self.times.moment(cell, written)?, written) {
            (Some(Moment { clock: Some(own), .. }), _)
                if beside
                    .is_some_and(|beside| own.is_telling() && own.microseconds != beside.microseconds) =>
            {
                return refuse(
                    cell.text,
                    "has another time of day than the column beside it",
                    "make them agree",
                );
            }
            (Some(moment), _) => {
                let clock = moment.clock.filter(|own| own.is_telling()).or(beside).or(moment.clock);
                let moment = Moment { clock, ..moment };
                self.times.require_zone(moment, cell.text)?;
                format.tick(moment, cell.text, None)?
            }
            (None, WrittenTime::Number(numeral)) if format.kind == TimeKind::Numbers => {
                self.prices.whole(numeral, cell.text).map_err(|problem| match numeral.certain() {
                    Some(days) if SERIAL_DATES.contains(&(days.to_f64() as i64)) => {
                        problem.remedy("if it is a date, give the cell a date format")
                    }
                    _ => problem,
                })?
            }
            (None, _) => {
                return refuse(
                    cell.text,
                    "is a plain number, but the book's times are dates",
                    "write a date, or give the cell a date format",
                );
            }
        };
        if format.holds(tick) {
            Ok(tick)
        } else {
            refuse(cell.text, "is too far in the past or the future", "correct it")
        }
    }

    /// The duration in `cell`.
    pub(in crate::read) fn duration(&self, cell: Cell) -> Result<Length, Problem> {
        let written = match crate::read::cells::try_numeral(cell) {
            Ok(numeral) if numeral.currency.is_none() => WrittenSpan::Bare(numeral),
            _ => WrittenSpan::parse(cell.text).map_err(|problem| faulty(cell).unwrap_or(problem))?,
        };
        self.length(
            written,
            cell.text,
            self.span_unit,
            "write a span such as 90m, put the unit in the header, as in \"Duration (min)\", or ignore the column with --column duration=",
        )
    }

    /// What `written` comes to, where a bare number counts `unit` if there is one.
    pub(super) fn length(
        &self,
        written: WrittenSpan,
        text: &str,
        unit: Option<i64>,
        add_unit: &str,
    ) -> Result<Length, Problem> {
        let count = match (written, self.times.format.kind) {
            (WrittenSpan::Measured(_), TimeKind::Numbers) => {
                return refuse(
                    text,
                    "is a span of clock time, but the book's times are plain numbers",
                    "write a number of periods",
                );
            }
            (WrittenSpan::Measured(span), _) => return Ok(Length::Span(span, 0)),
            (WrittenSpan::Bare(count), _) => count,
        };
        if count.readings.iter().flatten().any(|amount| amount.digits < 0) {
            return refuse(text, "is negative", "write how long it lasts");
        } else if self.times.format.kind == TimeKind::Numbers {
            return match self.prices.whole(count, text)? {
                periods @ ..takeon::MAX_TIME => Ok(Length::Periods(periods)),
                _ => refuse(text, "is too long", "count in larger periods"),
            };
        }
        let count = self.prices.amount(count, text)?;
        let is_days = !self.times.has_clocks || count.digits == 0;
        let Some(unit) = unit.or(is_days.then_some(DAY)) else {
            return refuse(text, "has no unit, and the book has times of day", add_unit);
        };
        match Span::of(count, unit) {
            Some(span) => Ok(Length::Span(span, unit / 10_i64.pow(count.scale))),
            None => refuse(text, "is too long", "correct it"),
        }
    }
}
