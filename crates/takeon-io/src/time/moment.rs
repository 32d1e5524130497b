//! Dates and times of day as people write them.

use super::tokens::{Token, Tokens, is_idle, month_named};
use super::{DAY, HOUR, MINUTE, SECOND, day_number};
use crate::DateOrder;
use crate::spelling::narrow;

/// The hours ahead of UTC of the usual zone names. CST, BST and IST each stand for several.
const ZONES: [(&str, i32); 10] = [
    ("pst", -8),
    ("pdt mst", -7),
    ("mdt", -6),
    ("est cdt", -5),
    ("edt", -4),
    ("wet", 0),
    ("cet mez west", 1),
    ("cest mesz eet", 2),
    ("eest", 3),
    ("jst kst", 9),
];

/// A time of day.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Clock {
    /// Since midnight. `24:00` is a whole day.
    pub microseconds: i64,
    /// Seconds ahead of UTC.
    pub offset: Option<i32>,
    pub has_seconds: bool,
}

/// A date, perhaps with a time of day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Moment {
    /// Days since 1970-01-01.
    pub day: i32,
    pub clock: Option<Clock>,
}

impl Moment {
    /// Microseconds since 1970-01-01 00:00 on its own clock.
    pub fn on_the_clock(self) -> i64 {
        i64::from(self.day) * DAY + self.clock.map_or(0, |clock| clock.microseconds)
    }

    pub fn offset(self) -> Option<i32> {
        self.clock?.offset
    }
}

/// Why text is not a date.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NotATime {
    Malformed,
    NoSuchDay,
    BadClock,
}

/// A written date, before its file's order of day and month is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WrittenMoment {
    /// Its day under each [`DateOrder`]. There is at least one.
    pub days: [Option<i32>; 3],
    pub clock: Option<Clock>,
    /// Whether it is written as `02.03.2026`, which nobody does with the month first.
    pub is_dotted: bool,
}

impl WrittenMoment {
    pub fn parse(text: &str) -> Result<Self, NotATime> {
        let text = narrow(text);
        // The zone's name in `...+01:00[Europe/Paris]` or `... GMT+0100 (CET)` adds nothing to the offset.
        let zoned = text.strip_suffix(']').and_then(|text| text.split_once('['));
        let named = || text.strip_suffix(')')?.split_once('(').filter(|(moment, _)| moment.contains("GMT"));
        let zoned = zoned.or_else(named);
        let mut tokens = Tokens(zoned.map_or(&text, |(moment, _)| moment));
        let mut ahead = tokens;
        let clock_first = ahead.digits().is_some() && ahead.mark(":");
        let mut clock =
            if clock_first { Some(read_clock(&mut tokens).ok_or(NotATime::BadClock)?) } else { None };
        skip_tuesday(&mut tokens);
        let date = tokens.0;
        let days = read_date(&mut tokens)?;
        let is_dotted = date[..date.len() - tokens.0.len()].contains('.');
        while !tokens.is_done() && (tokens.word("t") || tokens.mark(".,-@()") || skip_idle_word(&mut tokens))
        {
        }
        if !clock_first && !tokens.is_done() {
            clock = Some(read_clock(&mut tokens).ok_or(NotATime::BadClock)?);
        }
        if !tokens.is_done() || (zoned.is_some() && clock.and_then(|clock| clock.offset).is_none()) {
            return Err(NotATime::BadClock);
        }
        Ok(Self { days, clock, is_dotted })
    }

    /// The moment in a file with this order. With none, only if there is no doubt.
    pub fn with(self, order: Option<DateOrder>) -> Option<Moment> {
        let day = match (order, self.days) {
            (Some(order), days) => days[order as usize],
            (None, [Some(dmy), Some(mdy), _]) => (dmy == mdy).then_some(dmy),
            (None, [dmy, mdy, _]) => dmy.or(mdy),
        };
        Some(Moment { day: day?, clock: self.clock })
    }
}

impl Clock {
    /// Whether it says more than a date alone does.
    pub fn is_telling(self) -> bool {
        self.microseconds != 0 || self.offset.is_some()
    }

    /// Reads a time of day that stands alone: `9:30`, `6 PM`, `18h00`.
    pub fn parse(text: &str) -> Option<Self> {
        let text = narrow(text);
        let mut tokens = Tokens(&text);
        read_clock(&mut tokens).filter(|_| tokens.is_done())
    }
}

fn skip_idle_word(tokens: &mut Tokens) -> bool {
    tokens.pick(|token| matches!(token, Token::Word(word) if is_idle(word)).then_some(())).is_some()
}

/// Before a whole date, `mar` is not March but the French, Spanish or Italian for Tuesday.
fn skip_tuesday(tokens: &mut Tokens) {
    let mut ahead = *tokens;
    if !ahead.word("mar") {
        return;
    }
    let after = ahead;
    // In `Mar 3 26 10:00` the third part would be the hour.
    let is_whole = read_date(&mut ahead) != Err(NotATime::Malformed);
    if is_whole && (ahead.is_done() || ahead.0.starts_with([' ', ','])) && read_half_day(&mut ahead).is_none()
    {
        *tokens = after;
    }
}

#[derive(Clone, Copy)]
enum Part {
    /// One or two digits.
    Short(u32),
    Year(u32),
    Month(u32),
}

fn read_part(tokens: &mut Tokens) -> Option<Part> {
    loop {
        match tokens.next()? {
            Token::Digits(digits) if digits.len() <= 2 => return digits.parse().ok().map(Part::Short),
            Token::Digits(digits) if digits.len() == 4 => return digits.parse().ok().map(Part::Year),
            Token::Mark('-' | '/' | '.' | ',' | '\'') => {}
            Token::Word(word) => match month_named(word) {
                Some(month) => return Some(Part::Month(month)),
                None if is_idle(word) => {}
                None => return None,
            },
            _ => return None,
        }
    }
}

fn read_date(tokens: &mut Tokens) -> Result<[Option<i32>; 3], NotATime> {
    use Part::{Month, Short, Year};
    let full = |year: u32| year + if year < 69 { 2000 } else { 1900 };
    let mut part = || read_part(tokens).ok_or(NotATime::Malformed);
    let days = match (part()?, part()?, part()?) {
        (Year(year), Short(month) | Month(month), Short(day))
        | (Short(day), Month(month), Year(year))
        | (Month(month), Short(day), Year(year)) => [day_number(year, month, day); 3],
        (Short(day), Month(month), Short(year)) | (Month(month), Short(day), Short(year)) => {
            [day_number(full(year), month, day); 3]
        }
        (Short(a), Short(b), Year(year)) => [day_number(year, b, a), day_number(year, a, b), None],
        (Short(a), Short(b), Short(c)) => {
            [day_number(full(c), b, a), day_number(full(c), a, b), day_number(full(a), b, c)]
        }
        _ => return Err(NotATime::Malformed),
    };
    if days == [None; 3] { Err(NotATime::NoSuchDay) } else { Ok(days) }
}

fn sixtieths(tokens: &mut Tokens) -> Option<i64> {
    tokens.digits().filter(|digits| digits.len() == 2)?.parse().ok().filter(|&count| count < 60)
}

/// Whether it is afternoon, if the text says.
fn read_half_day(tokens: &mut Tokens) -> Option<bool> {
    let mut ahead = *tokens;
    let afternoon = ahead.word("pm p 午後 下午 오후");
    if !afternoon && !ahead.word("am a 午前 上午 오전") {
        return None;
    }
    while ahead.mark(".") || ahead.word("m") {}
    *tokens = ahead;
    Some(afternoon)
}

fn read_clock(tokens: &mut Tokens) -> Option<Clock> {
    let half_day = read_half_day(tokens);
    let hour: i64 = tokens.digits().filter(|digits| digits.len() <= 2)?.parse().ok()?;
    let mut clock = Clock::default();
    let has_minutes = tokens.mark(":.");
    let names_hour = !has_minutes && tokens.word("h uhr u 時 时 点 시");
    if has_minutes || (names_hour && { *tokens }.digits().is_some()) {
        clock.microseconds = sixtieths(tokens)? * MINUTE;
    }
    if has_minutes && tokens.mark(":.") {
        clock.has_seconds = true;
        clock.microseconds += sixtieths(tokens)? * SECOND;
        if tokens.mark(".,") {
            let digits = tokens.digits()?.bytes().chain([b'0'; 5]).take(6);
            clock.microseconds += digits.fold(0, |sum, digit| sum * 10 + i64::from(digit - b'0'));
        }
    }
    tokens.word("h uhr hrs uur u 分 분");
    clock.microseconds += HOUR
        * match half_day.or_else(|| read_half_day(tokens)) {
            Some(afternoon) if hour <= 12 => hour % 12 + 12 * i64::from(afternoon),
            Some(true) if hour < 24 => hour,
            None if has_minutes || names_hour => hour,
            _ => return None,
        };
    clock.offset = read_offset(tokens)?;
    (clock.microseconds <= DAY).then_some(clock)
}

/// `None` if there is an offset and it is malformed.
fn read_offset(tokens: &mut Tokens) -> Option<Option<i32>> {
    if let Some(&(_, hours)) = ZONES.iter().find(|(names, _)| tokens.word(names)) {
        return Some(Some(hours * 3600));
    }
    let is_utc = tokens.word("z utc gmt");
    // `10:00 - 12:00` is a range, not an offset.
    if tokens.0.trim_ascii_start().starts_with("- ") {
        return Some(is_utc.then_some(0));
    }
    let behind = tokens.mark("-");
    if !behind && !tokens.mark("+") {
        return Some(is_utc.then_some(0));
    }
    let digits = tokens.digits().filter(|digits| digits.len() <= 4)?;
    let number: i64 = digits.parse().ok()?;
    let (hours, minutes) = match digits.len() {
        3.. => (number / 100, number % 100),
        _ if tokens.mark(":") => (number, sixtieths(tokens)?),
        _ => (number, 0),
    };
    let seconds = (hours * 3600 + minutes * 60) as i32;
    (hours <= if behind { 12 } else { 14 } && minutes < 60).then_some(Some(if behind {
        -seconds
    } else {
        seconds
    }))
}
