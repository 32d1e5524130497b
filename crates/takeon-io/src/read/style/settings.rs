//! The options whose meaning depends on the book: times, spans and money.

use super::{Length, PriceStyle, Style};
use crate::error::quoted;
use crate::money::{Amount, Numeral, scale_for};
use crate::read::cells::WrittenTime;
use crate::read::formats::{Cell, Kind};
use crate::time::{Span, TimeKind, WrittenSpan};
use crate::{DateOrder, DecimalMark, Problem};

impl Style {
    /// The first tick at or after `--opens`.
    pub(in crate::read) fn opens(&self, text: &str, order: Option<DateOrder>) -> Result<i64, Problem> {
        let mut style = self.clone();
        style.times.order = order.or(self.times.order);
        let cell = Cell::new(text, Kind::Text).trimmed();
        let format = &self.times.format;
        let tick = match WrittenTime::of(cell).map(|written| style.times.moment(cell, written)) {
            Some(Ok(Some(moment))) => (self.times.require_zone(moment, text))
                .and_then(|()| format.microseconds(moment, text, None))
                .map(|at| ticks_covering(at, format.tick_microseconds())),
            _ => style.tick(cell, None),
        };
        tick.map_err(|problem| problem.of_option("opens"))
    }

    /// The span of the option `--flag`.
    pub(in crate::read) fn span_option(&self, flag: &str, text: &str) -> Result<Length, Problem> {
        let length = WrittenSpan::parse(text.trim()).and_then(|written| match written {
            WrittenSpan::Measured(_) if self.times.is_open && self.times.format.kind == TimeKind::Numbers => {
                Ok(Length::Periods(1))
            }
            _ => self.length(written, text, None, "write a span such as 90m or 2h"),
        });
        length.map_err(|problem| problem.of_option(flag))
    }

    /// `--turnaround` in ticks. Part of a day keeps a unit from starting again until the next.
    pub(in crate::read) fn turnaround(&self, text: &str, notes: &mut Vec<String>) -> Result<i64, Problem> {
        let format = &self.times.format;
        let length = match self.span_option("turnaround", text)? {
            Length::Periods(periods) => return Ok(periods),
            Length::Span(span, _) => Span::length(span),
        };
        let ticks = ticks_covering(length, format.tick_microseconds());
        if length % format.tick_microseconds() != 0 {
            let steps = if format.kind == TimeKind::Dates { "days" } else { "seconds" };
            notes.push(format!(
                "The book counts in whole {steps}, so a turnaround of {} is {}.",
                text.trim(),
                format.span(ticks)
            ));
        }
        Ok(ticks)
    }
}

fn ticks_covering(microseconds: i64, tick: i64) -> i64 {
    (microseconds + tick - 1).div_euclid(tick)
}

/// The money of the option `--flag`. It makes the book's `prices` as fine as it is itself.
pub(in crate::read) fn cost(flag: &str, text: &str, prices: &mut PriceStyle) -> Result<Amount, Problem> {
    let refuse = |cause: &str, remedy: &str| {
        Problem::new(format!("{} {cause}", quoted(text))).remedy(remedy).of_option(flag)
    };
    let numeral =
        Numeral::parse(text.trim()).map_err(|_| refuse("is not money", "write a number, such as 1200.50"))?;
    if let Some((own, theirs)) =
        numeral.currency.zip(prices.currency).filter(|(own, theirs)| own.narrowed(*theirs).is_none())
    {
        return Err(refuse(
            &format!("is in {}, but the prices are in {}", own.mark, theirs.mark),
            "convert it",
        ));
    }
    let amount =
        numeral.certain().or(numeral.with(prices.mark.unwrap_or(DecimalMark::Point))).unwrap_or_default();
    if amount.digits < 0 {
        return Err(refuse("is negative", "write a cost of zero or more"));
    }
    prices.scale = prices.scale.max(scale_for(amount.scale));
    Ok(amount)
}

/// `amount` in the smallest units of a book with this `scale`, which is no coarser than its own.
pub(in crate::read) fn rescaled(amount: Amount, scale: u32) -> Result<i64, Problem> {
    amount.at_scale(scale).filter(|units| units.unsigned_abs() <= takeon::MAX_MONEY as u64).ok_or_else(|| {
        Problem::new(format!("{amount} is too large to compute with exactly"))
            .remedy("count in larger units, or with fewer decimals")
    })
}
