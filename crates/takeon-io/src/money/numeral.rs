//! Numbers and prices as people write them: `1,234.50`, `1.234,50 €`, `-$59.76`, `(59.76)`.

use super::{Amount, Currency};
use crate::DecimalMark;
use crate::spelling::narrow;

/// Why text is not a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NotANumber {
    Malformed,
    TooLong,
}

/// A written number, before its file's decimal mark is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Numeral {
    /// Its value with a decimal point, and with a decimal comma. There is at least one.
    pub readings: [Option<Amount>; 2],
    pub currency: Option<Currency>,
    /// Whether digits were dropped that a float had made up or cut off.
    pub rounded: bool,
}

impl Numeral {
    /// A number that reads the same whatever the decimal mark.
    pub fn plain(amount: Amount) -> Self {
        Self { readings: [Some(amount); 2], currency: None, rounded: false }
    }

    pub fn from_float(value: f64) -> Result<Self, NotANumber> {
        let fault = if value.is_finite() { NotANumber::TooLong } else { NotANumber::Malformed };
        let amount = Amount::from_float(value).ok_or(fault)?;
        let rounded = (amount.to_f64() - value).abs() > 1e-9 * value.abs().max(1.0);
        Ok(Self { rounded, ..Self::plain(amount) })
    }

    /// Reads a number as JSON spells it, which no decimal mark bears on.
    pub fn from_json(text: &str) -> Result<Self, NotANumber> {
        let numeral = Self::parse(text)?;
        Ok(Self { readings: [numeral.readings[0]; 2], ..numeral })
    }

    pub fn parse(text: &str) -> Result<Self, NotANumber> {
        // Every amount can be negated, which the very least integer cannot.
        if let Some(digits) = text.parse().ok().filter(|&digits| digits != i64::MIN) {
            return Ok(Self::plain(Amount { digits, scale: 0 }));
        }
        let text = narrow(text);
        let bracketed = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let (before, figures, after) = split(bracketed.unwrap_or(&text)).ok_or(NotANumber::Malformed)?;
        let (negative, currency) =
            surroundings(before, after, bracketed.is_some()).ok_or(NotANumber::Malformed)?;
        let results = [read(figures, '.', ','), read(figures, ',', '.')];
        let readings = results.map(|result| result.ok().map(|(amount, _)| amount));
        if readings == [None, None] {
            let too_long = results.contains(&Err(NotANumber::TooLong));
            return Err(if too_long { NotANumber::TooLong } else { NotANumber::Malformed });
        }
        Ok(Self {
            readings: readings.map(|amount| if negative { amount.map(Amount::negated) } else { amount }),
            currency,
            rounded: results.iter().flatten().any(|&(_, rounded)| rounded),
        })
    }

    /// Its value in a file with this decimal mark.
    pub fn with(&self, mark: DecimalMark) -> Option<Amount> {
        self.readings[usize::from(mark == DecimalMark::Comma)]
    }

    /// Its value, if no decimal mark could make it another.
    pub fn certain(&self) -> Option<Amount> {
        match self.readings {
            [Some(point), Some(comma)] => (point == comma).then_some(point),
            [point, comma] => point.or(comma),
        }
    }

    /// For `1,234` or `1.234`: the decimal mark under which its mark only groups the thousands.
    pub fn mark_if_grouped(&self) -> DecimalMark {
        if self.readings[0].is_some_and(|amount| amount.scale == 0) {
            DecimalMark::Point
        } else {
            DecimalMark::Comma
        }
    }
}

/// Cuts `text` into the figures and what stands around them.
fn split(text: &str) -> Option<(&str, &str, &str)> {
    let Some(first) = text.find(|c: char| c.is_ascii_digit()) else {
        // Accountants write zero as a currency sign and a dash.
        let sign = text.strip_suffix('-').or(text.strip_prefix('-'))?;
        return (!sign.trim().is_empty()).then_some((sign, "0", ""));
    };
    let end = text.rfind(|c: char| c.is_ascii_digit())? + 1;
    // The point of `.50` belongs to the number, and that of `Fr.50` to the currency.
    let before_mark =
        text[..first].strip_suffix(['.', ',']).filter(|rest| !rest.ends_with(char::is_alphabetic));
    let start = before_mark.map_or(first, str::len);
    let after = &text[end..];
    let no_cents = [",--", ".--", ",-", ".-", "."].iter().find_map(|dash| after.strip_prefix(dash));
    Some((&text[..start], &text[start..end], no_cents.unwrap_or(after)))
}

/// Whether the number is negative, and its currency.
fn surroundings(before: &str, after: &str, bracketed: bool) -> Option<(bool, Option<Currency>)> {
    let inner_brackets = before.trim_end().strip_suffix('(').zip(after.trim_start().strip_prefix(')'));
    let (before, after) = inner_brackets.unwrap_or((before, after));
    let count = |sign| before.matches(sign).count() + after.matches(sign).count();
    let minuses = count('-') + usize::from(bracketed) + usize::from(inner_brackets.is_some());
    if minuses + count('+') > 1 || after.contains('+') {
        return None;
    }
    let mut currency: Option<Currency> = None;
    for mark in
        [before, after].iter().flat_map(|side| side.split([' ', '-', '+'])).filter(|mark| !mark.is_empty())
    {
        let found = Currency::parse(mark)?;
        currency = Some(currency.map_or(Some(found), |known| known.narrowed(found))?);
    }
    Some((minuses == 1, currency))
}

/// The figures under one decimal mark, and whether they were rounded.
fn read(figures: &str, decimal: char, group: char) -> Result<(Amount, bool), NotANumber> {
    let (mantissa, exponent) = match figures.split_once(['e', 'E']) {
        Some((mantissa, _)) if mantissa.contains(group) => return Err(NotANumber::Malformed),
        Some((mantissa, exponent)) => (mantissa, exponent.parse::<i16>().map_err(|_| NotANumber::Malformed)?),
        None => (figures, 0),
    };
    let (whole, fraction) = mantissa.split_once(decimal).unwrap_or((mantissa, ""));
    if !is_digits(fraction) || !is_well_grouped(whole, group) {
        return Err(NotANumber::Malformed);
    }
    let whole = whole.bytes().filter(u8::is_ascii_digit);
    if fraction.len() >= 10 && is_float_sized(whole.clone().chain(fraction.trim_end_matches('0').bytes())) {
        let whole: String = whole.map(char::from).collect();
        let value = format!("{whole}.{fraction}e{exponent}").parse().map_err(|_| NotANumber::Malformed)?;
        return Ok((Amount::from_float(value).ok_or(NotANumber::TooLong)?, true));
    }
    Ok((Amount::from_digits(whole, fraction, i32::from(exponent)).ok_or(NotANumber::TooLong)?, false))
}

/// Whether there are as many digits as a program prints of a float, as in 0.30000000000000004.
fn is_float_sized(digits: impl Iterator<Item = u8>) -> bool {
    (15..=17).contains(&digits.skip_while(|&digit| digit == b'0').count())
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `whole` is bare digits, or in thousands (`1,234,567`) or lakhs (`12,34,567`).
fn is_well_grouped(whole: &str, group: char) -> bool {
    let Some(mark) = whole.chars().find(|c| !c.is_ascii_digit()) else { return true };
    let mut groups = whole.split(mark);
    let (Some(first), Some(last)) = (groups.next(), groups.next_back()) else { return false };
    let all_of = |length| groups.clone().all(|group| group.len() == length);
    [group, ' ', '\''].contains(&mark)
        && whole.split(mark).all(is_digits)
        && (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && last.len() == 3
        && (all_of(3) || (mark == ',' && first.len() < 3 && all_of(2)))
}
