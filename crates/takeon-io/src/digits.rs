//! Plain numbers and ISO dates, read eight bytes at a time. Any other spelling gives `None`.

use crate::time::day_number;

pub(crate) const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
const HIGH_BITS: u64 = u64::from_le_bytes([0x80; 8]);
/// With more, a price in cents could pass the limit on money.
const MOST_DIGITS: usize = 15;

const FIRST_YEAR: u32 = 2000;
/// The first day of each month of a century, which spares most dates their divisions.
static MONTH_STARTS: [i32; 1201] = {
    let (mut starts, mut index) = ([0; 1201], 0);
    while index < 1201 {
        starts[index as usize] = day_number(FIRST_YEAR + index / 12, index % 12 + 1, 1).unwrap();
        index += 1;
    }
    starts
};

/// A cell with all that comes before it, so that its last eight bytes can be loaded as one word
/// however short it is.
#[derive(Clone, Copy)]
pub(crate) struct Tail<'a> {
    pub upto: &'a [u8],
    pub length: usize,
}

impl<'a> Tail<'a> {
    #[inline(always)]
    pub fn bytes(self) -> &'a [u8] {
        &self.upto[self.upto.len() - self.length..]
    }

    /// Without its last `count` bytes.
    #[inline(always)]
    fn cut(self, count: usize) -> Option<Self> {
        Some(Self {
            length: self.length.checked_sub(count)?,
            upto: self.upto.get(..self.upto.len().checked_sub(count)?)?,
        })
    }

    #[inline(always)]
    pub fn unsigned(self) -> Option<i64> {
        match (self.upto.last_chunk::<8>(), self.length) {
            (Some(&word), 1..=8) => {
                let own = u64::MAX << (64 - 8 * self.length);
                eight_digits((u64::from_le_bytes(word) ^ ZEROS) & own)
            }
            _ => self.long_unsigned(),
        }
    }

    fn long_unsigned(self) -> Option<i64> {
        match self.length {
            1..=8 => self
                .bytes()
                .iter()
                .try_fold(0, |sum, &byte| Some(sum * 10 + i64::from(char::from(byte).to_digit(10)?))),
            9..=MOST_DIGITS => {
                Some(self.cut(8)?.unsigned()? * 100_000_000 + Self { length: 8, ..self }.unsigned()?)
            }
            _ => None,
        }
    }

    #[cold]
    fn without_minus(self) -> Option<Self> {
        (self.bytes().first() == Some(&b'-')).then(|| Self { length: self.length - 1, ..self })
    }

    #[inline(always)]
    pub fn whole(self) -> Option<i64> {
        self.unsigned().or_else(|| Some(-self.without_minus()?.unsigned()?))
    }

    /// A number that is spelled as it would be printed, with no zeros in front.
    #[inline(always)]
    pub fn serial(self) -> Option<i64> {
        self.unsigned().filter(|_| self.length == 1 || self.bytes()[0] != b'0')
    }

    /// A price with up to two decimals, in hundredths.
    #[inline(always)]
    pub fn cents(self) -> Option<i64> {
        self.unsigned_cents().or_else(|| Some(-self.without_minus()?.unsigned_cents()?))
    }

    #[inline(always)]
    fn unsigned_cents(self) -> Option<i64> {
        let digit = |byte: u8| byte.is_ascii_digit().then(|| i64::from(byte - b'0'));
        let (decimals, cents) = match *self.bytes() {
            [.., b'.', tens, ones] => (3, 10 * digit(tens)? + digit(ones)?),
            [.., b'.', tens] => (2, 10 * digit(tens)?),
            _ => (0, 0),
        };
        Some(100 * self.cut(decimals)?.unsigned()? + cents)
    }

    /// `2026-03-02` as days since 1970.
    #[inline(always)]
    pub fn date(self) -> Option<i64> {
        date(self.bytes().try_into().ok()?)
    }

    /// `2026-03-02 09:30` or `2026-03-02T09:30:15`, then `suffix`, as seconds since 1970.
    #[inline(always)]
    pub fn date_time(self, suffix: &[u8]) -> Option<i64> {
        let (day, clock) = self.bytes().strip_suffix(suffix)?.split_first_chunk::<10>()?;
        let face = match *clock {
            [b'T' | b' ', h, hh, b':', m, mm] => [h, hh, m, mm, b'0', b'0', b'0', b'0'],
            [b'T' | b' ', h, hh, b':', m, mm, b':', s, ss] => [h, hh, m, mm, s, ss, b'0', b'0'],
            _ => return None,
        };
        let [hour, minute, second, _] = pairs(u64::from_le_bytes(face) ^ ZEROS)?;
        let seconds = i64::from(3600 * hour + 60 * minute + second);
        (hour < 24 && minute < 60 && second < 60).then_some(86_400 * date(day)? + seconds)
    }
}

#[inline(always)]
fn date(text: &[u8; 10]) -> Option<i64> {
    let &[a, b, c, d, b'-', e, f, b'-', g, h] = text else { return None };
    let [century, year, month, day] = pairs(u64::from_le_bytes([a, b, c, d, e, f, g, h]) ^ ZEROS)?;
    let year = 100 * century + year;
    let index = (12 * year + month).wrapping_sub(12 * FIRST_YEAR + 1) as usize;
    match MONTH_STARTS.get(index..).and_then(<[i32]>::first_chunk) {
        Some(&[first, next]) if (1..=12).contains(&month) && day.wrapping_sub(1) < (next - first) as u32 => {
            Some(i64::from(first) + i64::from(day) - 1)
        }
        _ => day_number(year, month, day).map(i64::from),
    }
}

/// Each two bytes of `digits` as a number below 100, in the low byte of the two.
#[inline(always)]
fn paired(digits: u64) -> Option<u64> {
    let above_nine = (digits.wrapping_add(u64::from_le_bytes([0x76; 8])) | digits) & HIGH_BITS;
    (above_nine == 0).then(|| (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff)
}

#[inline(always)]
fn pairs(digits: u64) -> Option<[u32; 4]> {
    paired(digits).map(|pairs| [0, 16, 32, 48].map(|shift| u32::from((pairs >> shift) as u8)))
}

/// The number whose digits are the bytes of `digits`, the lowest byte first.
#[inline(always)]
pub(crate) fn eight_digits(digits: u64) -> Option<i64> {
    let fours = (paired(digits)?.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    Some((fours.wrapping_mul(10_000 << 32 | 1) >> 32) as i64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_of_months_agrees_with_the_calendar() {
        for (year, month, day) in
            (1998..2103).flat_map(|y| (0..14).flat_map(move |m| (0..33).map(move |d| (y, m, d))))
        {
            let text = format!("{year}-{month:02}-{day:02}");
            let expected = text
                .parse::<jiff::civil::Date>()
                .ok()
                .map(|date| date.duration_since(jiff::civil::date(1970, 1, 1)).as_hours() / 24);
            assert_eq!(date(text.as_bytes().try_into().unwrap()), expected, "{text}");
        }
    }
}
