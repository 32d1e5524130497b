//! An exact decimal number.

use std::fmt;

/// The most decimals that a number may have.
const MAX_SCALE: u32 = 18;

/// `digits` divided by ten to the power of `scale`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Amount {
    pub digits: i64,
    pub scale: u32,
}

impl Amount {
    /// Reads a number as JSON spells it: `-12.50`, `1e3`. `None` if it is none, or does not fit.
    pub fn parse(text: &str) -> Option<Self> {
        let (mantissa, exponent) = match text.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, exponent.parse::<i16>().ok()?),
            None => (text, 0),
        };
        let unsigned = mantissa.strip_prefix('-').unwrap_or(mantissa);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let amount = Self::from_digits(whole.bytes(), fraction, i32::from(exponent))?;
        Some(if unsigned.len() < mantissa.len() { amount.negated() } else { amount })
    }

    /// The number `whole.fraction` times ten to the power of `exponent`.
    pub fn from_digits(whole: impl Iterator<Item = u8>, fraction: &str, exponent: i32) -> Option<Self> {
        // Zeros that pad a database's decimals would only eat up the range.
        let fraction =
            &fraction.as_bytes()[..fraction.trim_end_matches('0').len().max(fraction.len().min(2))];
        let mut digits = whole.chain(fraction.iter().copied()).peekable();
        digits.peek()?;
        let digits = digits.try_fold(0_i64, |sum, byte| {
            sum.checked_mul(10)?.checked_add(i64::from(char::from(byte).to_digit(10)?))
        })?;
        let scale = i32::try_from(fraction.len()).ok()?.checked_sub(exponent)?;
        match u32::try_from(scale) {
            Ok(scale) => (scale <= MAX_SCALE).then_some(Self { digits, scale }),
            Err(_) => Some(Self {
                digits: digits.checked_mul(10_i64.checked_pow(scale.unsigned_abs())?)?,
                scale: 0,
            }),
        }
    }

    /// The decimal that a float stands for: a short one that is exactly the float, or else the
    /// float rounded to six decimals or fifteen digits.
    #[inline]
    pub fn from_float(value: f64) -> Option<Self> {
        const POWERS: [f64; 10] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];
        let at = |scale: usize| Self { digits: (value * POWERS[scale]).round() as i64, scale: scale as u32 };
        if value.abs() >= 1e13 || value.is_nan() {
            return Self::parse(&value.to_string());
        }
        let fits = |scale: usize| value.abs() * POWERS[scale] < if scale <= 6 { 1e15 } else { 1e12 };
        let is_exact = |scale: usize| fits(scale) && at(scale).digits as f64 / POWERS[scale] == value;
        let scale = [2, 3, 4, 5, 6, 7, 8, 9].into_iter().find(|&scale| is_exact(scale));
        let mut amount = at(scale.or_else(|| (2..=6).rev().find(|&scale| fits(scale)))?);
        while amount.scale > 0 && amount.digits % 10 == 0 {
            amount = Self { digits: amount.digits / 10, scale: amount.scale - 1 };
        }
        Some(amount)
    }

    pub fn negated(self) -> Self {
        Self { digits: -self.digits, ..self }
    }

    /// Its digits when it is written with `scale` decimals, if that is exact and fits.
    #[inline]
    pub fn at_scale(self, scale: u32) -> Option<i64> {
        if scale >= self.scale {
            return self.digits.checked_mul(10_i64.checked_pow(scale - self.scale)?);
        }
        let divisor = 10_i64.checked_pow(self.scale - scale)?;
        (self.digits % divisor == 0).then_some(self.digits / divisor)
    }

    /// The nearest float, for a spreadsheet's cell.
    pub fn to_f64(self) -> f64 {
        self.digits as f64 / 10_f64.powi(self.scale as i32)
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.scale == 0 {
            return formatter.write_str(itoa::Buffer::new().format(self.digits));
        }
        let (size, unit) = (self.digits.unsigned_abs(), 10_u64.pow(self.scale));
        let sign = if self.digits < 0 { "-" } else { "" };
        write!(formatter, "{sign}{}.{:02$}", size / unit, size % unit, self.scale as usize)
    }
}
