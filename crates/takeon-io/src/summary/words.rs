//! Counts, shares and lists as a person would say them.

use crate::read::Context;
use crate::time::{TimeFormat, TimeKind};

/// `1234567` as `1,234,567`.
pub(crate) fn number(value: impl itoa::Integer) -> String {
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(value);
    let mut text = String::new();
    for (index, digit) in digits.char_indices() {
        if (digits.len() - index).is_multiple_of(3) && text.ends_with(|last: char| last.is_ascii_digit()) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 order`, `2 orders`.
pub(crate) fn count(value: impl itoa::Integer, noun: &str) -> String {
    let value = number(value);
    let ending = if value == "1" { "" } else { "s" };
    format!("{value} {noun}{ending}")
}

/// `part` as a share of `whole`, with enough digits that a small gap never reads as none.
pub(crate) fn percent(part: i64, whole: i64) -> Option<String> {
    (whole > 0).then(|| match 100.0 * part as f64 / whole as f64 {
        share if part > 0 && share < 0.001 => "under 0.001%".to_owned(),
        share if part > 0 && share < 0.1 => format!("{share:.3}%"),
        share => format!("{share:.1}%"),
    })
}

/// ` (text)`, or nothing.
pub(crate) fn aside(text: Option<String>) -> String {
    text.filter(|text| !text.is_empty()).map(|text| format!(" ({text})")).unwrap_or_default()
}

/// `A`, `A and B`, `A, B and C`; past `most` names, `A, B and 7 more`.
pub(crate) fn list(names: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let all = names.len();
    let mut shown: Vec<String> = names.take(if all > most { most - 1 } else { most }).collect();
    if all > most {
        shown.push(format!("{} more", number(all - shown.len())));
    }
    match shown.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => shown.concat(),
    }
}

/// The ids of the orders at these positions, as a list that fits a sentence.
pub(crate) fn id_list(context: &Context, orders: &[usize]) -> String {
    list(orders.iter().map(|&order| clipped(&context.ids.get(order))), 6)
}

impl TimeFormat {
    /// `at time 5`, `on 2027-06-03` or `at 2027-06-03 09:30`.
    pub(crate) fn at(&self, tick: i64) -> String {
        let preposition = match self.kind {
            TimeKind::Numbers => "at time",
            TimeKind::Dates => "on",
            TimeKind::DateTimes => "at",
        };
        format!("{preposition} {}", self.brief(tick))
    }

    /// `5 to 9`, with the half-open `end` in the book's convention.
    pub(crate) fn stretch(&self, start: i64, end: i64) -> String {
        format!("{} to {}", self.brief(start), self.brief(self.shown_end(end)))
    }
}

/// A name cut to fit a line.
pub(crate) fn clipped(name: &str) -> String {
    const LONGEST: usize = 48;
    match name.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &name[..end]),
        None => name.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_grouped() {
        assert_eq!([0, 999, -100, 1000, -1_234_567].map(number), ["0", "999", "-100", "1,000", "-1,234,567"]);
    }

    #[test]
    fn lists_read_as_speech() {
        let of = |size| list((1..size + 1).map(|name: i32| name.to_string()), 3);
        assert_eq!([0, 1, 2, 3, 4].map(of), ["", "1", "1 and 2", "1, 2 and 3", "1, 2 and 2 more"]);
    }

    #[test]
    fn a_small_share_is_never_zero() {
        assert_eq!(percent(1, 10_000).unwrap(), "0.010%");
        assert_eq!(percent(1, 10_000_000).unwrap(), "under 0.001%");
        assert_eq!(percent(1, 0), None);
    }
}
