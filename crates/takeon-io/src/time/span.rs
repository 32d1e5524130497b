//! Lengths of time as people write them: `90m`, `2h`, `1d`, `1:30`, `3 nights`, `PT2H`.

use std::time::Duration;

use super::tokens::{Token, Tokens};
use super::{DAY, HOUR, MINUTE, SECOND};
use crate::error::quoted;
use crate::money::{Amount, Numeral};
use crate::spelling::{fold, listed, narrow};
use crate::{DecimalMark, Problem};

const UNITS: [(i64, &str); 7] = [
    (7 * DAY, "w wk wks week weeks woche wochen semaine semaines semana semanas settimane weken"),
    (
        DAY,
        "d day days night nights nts tag tage tagen nacht nachte naechte ubernachtungen j jour jours nuit nuits \
         nuitees dia dias noche noches noite noites giorno giorni notte notti dag dagen nachten dagar dage natter \
         netter dni noce nocy днеи ночеи 泊 宿泊数 日 日数 晚 天 天数 박",
    ),
    (
        HOUR,
        "h hr hrs hour hours std stunde stunden heure heures hora horas ora ore uur uren timmar godziny часы 時間",
    ),
    (MINUTE, "m min mins minute minutes minuten minuto minutos minuti minuter minuty минуты 分"),
    (SECOND, "s sec secs second seconds sek sekunden secondes segundos secondi seconden"),
    (1000, "ms"),
    (1, "us"),
];

/// The length in microseconds of the unit that this folded word names.
pub(crate) fn unit_named(word: &str) -> Option<i64> {
    UNITS.iter().find(|(_, names)| listed(names, word)).map(|&(length, _)| length)
}

/// A length of time. Its days are calendar days, which a change of the clocks makes shorter or longer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub days: i64,
    pub microseconds: i64,
}

impl Span {
    /// Longer than the calendar, and short enough that no sum overflows.
    const MOST: i64 = 4_000_000 * DAY;

    /// `count` times a unit of this many microseconds.
    pub fn of(count: Amount, unit: i64) -> Option<Self> {
        let divisor = 10_i128.pow(count.scale);
        let exact = i128::from(count.digits) * i128::from(unit);
        // 1.333333 hours is 80 minutes, so a fraction of a long unit goes to the nearest second.
        let step = i128::from(if unit >= MINUTE { SECOND } else { 1 });
        let length = (exact + divisor * step / 2).div_euclid(divisor * step) * step;
        let length = i64::try_from(length).ok().filter(|length| (0..=Self::MOST).contains(length))?;
        let days = if unit >= DAY { length / DAY } else { 0 };
        Some(Self { days, microseconds: length - days * DAY })
    }

    /// Its microseconds, with 24 hours to the day.
    pub fn length(self) -> i64 {
        self.days * DAY + self.microseconds
    }

    fn plus(self, other: Self) -> Option<Self> {
        let sum = Self { days: self.days + other.days, microseconds: self.microseconds + other.microseconds };
        (sum.length() <= Self::MOST).then_some(sum)
    }
}

/// A written span, before it is known what a bare number counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WrittenSpan {
    Bare(Numeral),
    Measured(Span),
}

impl WrittenSpan {
    pub fn parse(text: &str) -> Result<Self, Problem> {
        let bare = Numeral::parse(text).ok().filter(|numeral| numeral.currency.is_none());
        bare.map(Self::Bare).or_else(|| measured(&narrow(text)).map(Self::Measured)).ok_or_else(|| {
            let fault = if text.starts_with('-') { "is negative" } else { "is not a span of time" };
            Problem::new(format!("{} {fault}", quoted(text)))
                .remedy("write a span such as 90m, 2h, 1d or 1:30")
        })
    }
}

fn measured(text: &str) -> Option<Span> {
    if let Some(iso) = text.strip_prefix(['P', 'p']) {
        let (days, clock) = iso.split_once(['T', 't']).unwrap_or((iso, ""));
        let part = |text: &str| if text.is_empty() { Some(Span::default()) } else { sum_of_parts(text) };
        // Before the T, an M counts months.
        return part(days).filter(|_| !iso.is_empty() && !days.contains(['M', 'm']))?.plus(part(clock)?);
    }
    sum_of_parts(text)
}

fn sum_of_parts(text: &str) -> Option<Span> {
    let mut tokens = Tokens(text);
    let (mut sum, mut last_unit) = (Span::default(), i64::MAX);
    loop {
        let count = read_count(&mut tokens)?;
        let named =
            tokens.pick(|token| if let Token::Word(word) = token { unit_named(&fold(word)) } else { None });
        let unit = match named {
            Some(unit) => unit,
            None if tokens.mark(":") => {
                return sum.plus(read_clock_face(count, tokens).filter(|_| last_unit > HOUR)?);
            }
            None if last_unit == HOUR && tokens.is_done() => MINUTE,
            None => return None,
        };
        sum = sum.plus(Span::of(count, unit).filter(|_| unit < last_unit)?)?;
        last_unit = unit;
        tokens.mark(",.");
        if tokens.is_done() {
            return Some(sum);
        }
    }
}

fn read_count(tokens: &mut Tokens) -> Option<Amount> {
    let whole = tokens.digits()?;
    let is_comma = tokens.0.starts_with(',');
    let fraction = if tokens.mark(".,") { tokens.digits()? } else { "" };
    // `1,440 min` could be either.
    Amount::from_digits(whole.bytes(), fraction, 0).filter(|_| !(is_comma && fraction.len() == 3))
}

/// The rest of `1:30` or `1:30:15`, after its hours and their colon.
fn read_clock_face(hours: Amount, mut tokens: Tokens) -> Option<Span> {
    let sixtieths = |tokens: &mut Tokens, unit| {
        let has_two_digits = { *tokens }.digits()?.len() == 2;
        Span::of(read_count(tokens)?, unit).filter(|span| has_two_digits && span.length() < 60 * unit)
    };
    let mut sum = Span::of(hours, HOUR)?.plus(sixtieths(&mut tokens, MINUTE)?)?;
    if tokens.mark(":") {
        sum = sum.plus(sixtieths(&mut tokens, SECOND)?)?;
    }
    tokens.word("h");
    (tokens.is_done() && hours.scale == 0).then_some(sum)
}

/// Reads `--time-limit`, where a bare number is seconds.
pub(crate) fn parse_time_limit(text: &str) -> Result<Duration, Problem> {
    let span = match WrittenSpan::parse(text.trim())? {
        WrittenSpan::Measured(span) => Some(span),
        WrittenSpan::Bare(count) => {
            count.with(DecimalMark::Point).or(count.certain()).and_then(|count| Span::of(count, SECOND))
        }
    };
    span.map(|span| Duration::from_micros(span.length().unsigned_abs())).ok_or_else(|| {
        Problem::new(format!("{} is negative or too long", quoted(text)))
            .remedy("write a span such as 30s or 5m")
    })
}
