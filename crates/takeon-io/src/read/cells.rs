//! What one cell could mean, before its file's style is known.

use super::formats::{Cell, Kind};
use crate::Problem;
use crate::error::quoted;
use crate::money::{NotANumber, Numeral};
use crate::spelling::{key, listed};
use crate::time::{Clock, DAY, HOUR, MINUTE, Moment, NotATime, SECOND, WrittenMoment};

const YES: &str = "true yes y x ok accepted accept wahr ja j vrai oui verdadero si vero verdadeiro sim waar sant \
    sand sann tosi prawda tak pravda ano истина да はい ✓ ✔ ☑ ○";
const NO: &str = "false no n declined decline rejected falsch nein faux non falso nao onwaar nee falskt falsk nej \
    usann nei epatosi falsz nie nepravda ne ложь нет いいえ ✗ ✘ ☐";

/// Whether `text` says yes or no, in any spreadsheet's language. An empty cell says no.
pub(super) fn truth(text: &str) -> Option<bool> {
    let word = match text {
        "true" | "1" | "1.0" | "1,0" | "1.00" | "1,00" => return Some(true),
        "false" | "" | "-" | "0" | "0.0" | "0,0" | "0.00" | "0,00" => return Some(false),
        _ => Some(key(text)).filter(|key| !key.is_empty()).unwrap_or_else(|| text.to_owned()),
    };
    (listed(YES, &word) || listed(NO, &word)).then(|| listed(YES, &word))
}

/// Whether `text` is empty, or what programs and people write for a missing value.
#[inline]
pub(super) fn is_missing(text: &str) -> bool {
    match text.as_bytes() {
        [] => true,
        [b'0'..=b'9', ..] | [_, _, _, _, _, ..] => false,
        _ => ["-", "--", "–", "—", "n/a", "na", "<na>", "nan", "nat", "null", "none", "\\n"]
            .iter()
            .any(|word| word.eq_ignore_ascii_case(text)),
    }
}

/// A number or a price.
pub(super) fn numeral(cell: Cell) -> Result<Numeral, Problem> {
    try_numeral(cell).map_err(|fault| match fault {
        NotANumber::TooLong => {
            Problem::new(format!("{} has too many digits to compute with exactly", quoted(cell.text)))
                .remedy("round it, or count in larger units")
        }
        NotANumber::Malformed => faulty(cell).unwrap_or_else(|| {
            Problem::new(format!("{} is not a number", quoted(cell.text)))
                .remedy("write a number, such as 12 or 1234.50")
        }),
    })
}

#[inline]
pub(super) fn try_numeral(cell: Cell) -> Result<Numeral, NotANumber> {
    let numeral = match cell.kind {
        Kind::Text => return Numeral::parse(cell.text),
        Kind::Number => Numeral::from_json(cell.text)?,
        Kind::Float => Numeral::from_float(cell.text.parse().map_err(|_| NotANumber::Malformed)?)?,
        _ => return Err(NotANumber::Malformed),
    };
    Ok(Numeral { currency: cell.currency, ..numeral })
}

/// The problem of a cell whose formula failed, or that was too narrow for its value when it was copied.
pub(super) fn faulty(cell: Cell) -> Option<Problem> {
    let is_error =
        cell.kind == Kind::Fault || (cell.text.starts_with('#') && cell.text.ends_with(['!', '?', 'A', '#']));
    is_error.then(|| {
        Problem::new(format!("it holds the error {}", quoted(cell.text)))
            .remedy("correct its formula, or type the value")
    })
}

/// A point in time as a cell has it.
#[derive(Clone, Copy, Debug)]
pub(super) enum WrittenTime {
    Number(Numeral),
    Moment(WrittenMoment),
}

impl WrittenTime {
    #[inline]
    pub fn of(cell: Cell) -> Option<Self> {
        let number = || try_numeral(cell).ok().filter(|numeral| numeral.currency.is_none()).map(Self::Number);
        if cell.text.bytes().all(|byte| byte.is_ascii_digit()) {
            return number();
        }
        WrittenMoment::parse(cell.text).ok().map(Self::Moment).or_else(number)
    }

    /// Why `cell`, which is no time, is none.
    pub fn refusal(cell: Cell) -> Problem {
        let (cause, remedy) = match WrittenMoment::parse(cell.text) {
            Err(NotATime::NoSuchDay) => ("is not a day of the calendar", "correct the date"),
            Err(NotATime::BadClock) if Clock::parse(cell.text).is_none() => (
                "has no clear time of day",
                "write it as 2026-03-02 18:30, with an offset such as +01:00 for a zone",
            ),
            _ if Clock::parse(cell.text).is_some() => (
                "is a time of day with no date",
                "add its date, or name a column of dates with --column start=HEADER",
            ),
            _ if try_numeral(cell) == Err(NotANumber::TooLong) => {
                ("is too far from zero", "count in larger periods")
            }
            _ => (
                "is not a time",
                "write a whole number, or a date with its year such as 2026-03-02 or 2026-03-02 18:30",
            ),
        };
        faulty(cell).unwrap_or_else(|| Problem::new(format!("{} {cause}", quoted(cell.text))).remedy(remedy))
    }

    /// Whether it has a time of day other than a plain midnight.
    pub fn has_clock(self) -> bool {
        matches!(self, Self::Moment(WrittenMoment { clock: Some(clock), .. }) if clock.is_telling())
    }

    /// A value that sorts as the time does, under the date order with this number.
    pub fn rough(self, order: usize) -> Option<i64> {
        match self {
            Self::Number(numeral) => numeral.certain()?.at_scale(0),
            Self::Moment(WrittenMoment { days, clock, .. }) => {
                let moment = Moment { day: days[order]?, clock };
                Some(moment.on_the_clock() - i64::from(moment.offset().unwrap_or(0)) * SECOND)
            }
        }
    }
}

/// A cell of a column that is known to hold times of day: `9:30`, but also `9`, `0930` or a
/// workbook's fraction of a day.
pub(super) fn time_of_day(cell: Cell) -> Option<Clock> {
    let at = |microseconds| Some(Clock { microseconds, ..Clock::default() }).filter(|_| microseconds <= DAY);
    match (cell.text.parse::<u16>().map(i64::from), cell.kind) {
        (Ok(hour @ ..=24), _) if cell.text.len() <= 2 => at(hour * HOUR),
        (Ok(digits), _) if cell.text.len() > 2 && digits % 100 < 60 => {
            at(digits / 100 * HOUR + digits % 100 * MINUTE)
        }
        (Err(_), Kind::Float) => {
            let days = cell.text.parse().ok().filter(|days: &f64| (0.0..1.0).contains(days))?;
            at((days * 86_400.0).round() as i64 * SECOND)
        }
        _ => Clock::parse(cell.text),
    }
}
