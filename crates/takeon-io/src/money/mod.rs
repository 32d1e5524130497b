//! Exact money: how it is read, and how a book's totals are written.

mod amount;
mod currency;
mod numeral;

pub(crate) use amount::Amount;
pub(crate) use currency::Currency;
pub(crate) use numeral::{NotANumber, Numeral};

/// The scale of a book whose finest price has this many decimals: 0.5 is shown as 0.50.
pub(crate) fn scale_for(decimals: u32) -> u32 {
    if decimals == 1 { 2 } else { decimals }
}

/// How a book counts its money. The engines see whole numbers of its smallest unit.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct MoneyFormat {
    /// How many decimals the smallest unit has.
    pub scale: u32,
    /// The currency as the file marks it: `$`, `€`, `IDR`.
    pub currency: Option<String>,
}

impl MoneyFormat {
    /// These smallest units as a decimal, whose `Display` has the exact digits: `-1800.50`.
    pub fn exact(&self, units: i64) -> Amount {
        Amount { digits: units, scale: self.scale }
    }

    /// For a person, with no currency: `-1,800.50`.
    pub fn grouped(&self, units: i64) -> String {
        let exact = self.exact(units).to_string();
        let (sign, digits) = exact.split_at(usize::from(units < 0));
        let (whole, fraction) = digits.split_at(digits.find('.').unwrap_or(digits.len()));
        let mut text = sign.to_owned();
        for (index, digit) in whole.chars().enumerate() {
            if index > 0 && (whole.len() - index) % 3 == 0 {
                text.push(',');
            }
            text.push(digit);
        }
        text + fraction
    }

    /// For a person, with the currency if there is one: `-$1,800.50`, `1,800.50 EUR`.
    pub fn with_currency(&self, units: i64) -> String {
        let grouped = self.grouped(units);
        match &self.currency {
            None => grouped,
            Some(code) if code.chars().all(char::is_alphabetic) => format!("{grouped} {code}"),
            Some(symbol) => {
                let (sign, digits) = grouped.split_at(usize::from(units < 0));
                format!("{sign}{symbol}{digits}")
            }
        }
    }

    /// `amount` in smallest units, or `None` if it is finer than they are, or too large.
    pub fn units(&self, amount: Amount) -> Option<i64> {
        amount.at_scale(self.scale)
    }
}
