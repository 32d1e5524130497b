//! Currency signs and codes, and which of them mean the same.

use std::sync::LazyLock;

use foldhash::HashMap;

use crate::spelling::listed;

/// ISO 4217, so that `12 pcs` is not money.
const CODES: &str = "AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTN BWP \
    BYN BZD CAD CDF CHF CLP CNY COP CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD \
    GNF GTQ GYD HKD HNL HRK HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK \
    LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB \
    PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SOS SRD SSP STN SYP SZL THB TJS \
    TMT TND TOP TRY TTD TWD TZS UAH UGX USD UYU UZS VES VND VUV WST XAF XCD XCG XOF XPF YER ZAR ZMW ZWG";

/// Signs, and the codes that each can stand for, the likeliest first.
const SIGNS: [(&str, &str); 40] = [
    ("$", "USD CAD AUD NZD MXN SGD HKD ARS CLP COP TWD UYU"),
    ("€ euro euros", "EUR"),
    ("£", "GBP EGP GIP"),
    // Japanese and Korean code pages keep their currency sign where ASCII has the backslash.
    ("¥ \\", "JPY CNY KRW"),
    ("円", "JPY"),
    ("元 RMB CN¥", "CNY"),
    ("₩ 원", "KRW"),
    ("₹", "INR"),
    ("Rs", "INR PKR LKR NPR MUR"),
    ("₽ руб р", "RUB"),
    ("₴ грн", "UAH"),
    ("₺ TL", "TRY"),
    ("₱", "PHP"),
    ("฿", "THB"),
    ("₫ đ", "VND"),
    ("₪", "ILS"),
    ("₦", "NGN"),
    ("₡", "CRC"),
    ("₸", "KZT"),
    ("₾", "GEL"),
    ("US$ $US", "USD"),
    ("C$ CA$ $CA", "CAD"),
    ("A$ AU$", "AUD"),
    ("NZ$", "NZD"),
    ("HK$", "HKD"),
    ("S$", "SGD"),
    ("NT$", "TWD"),
    ("MX$", "MXN"),
    ("R$", "BRL"),
    ("R", "ZAR"),
    ("RM", "MYR"),
    ("Rp", "IDR"),
    ("kr", "SEK NOK DKK ISK"),
    ("zł", "PLN"),
    ("Kč", "CZK"),
    ("Ft", "HUF"),
    ("lei", "RON"),
    ("лв", "BGN"),
    ("Fr SFr", "CHF"),
    ("S/", "PEN"),
];

/// Codes that are words too, unless they are in capitals.
const ALSO_WORDS: &str = "all top try cup pen mad sos";

/// Each sign and code, as it is spelled and in capitals.
static KNOWN: LazyLock<HashMap<String, Currency>> = LazyLock::new(|| {
    let codes = CODES.split(' ').map(|code| (code, code));
    let signs = SIGNS.iter().flat_map(|&(marks, codes)| marks.split(' ').map(move |mark| (mark, codes)));
    let entries = codes.chain(signs).flat_map(|(mark, codes)| {
        let currency = Currency { mark: if mark == "\\" { "¥" } else { mark }, codes };
        [(mark.to_owned(), currency), (mark.to_uppercase(), currency)]
    });
    entries.collect()
});

/// A currency as a file marks it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Currency {
    pub mark: &'static str,
    /// The codes that the mark can stand for.
    codes: &'static str,
}

impl Currency {
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim_end_matches('.');
        KNOWN.get(text).or_else(|| KNOWN.get(&text.to_uppercase())).copied()
    }

    /// The currency in a header such as `Price (EUR)`, `price_usd` or `Total €`.
    pub fn in_header(header: &str) -> Option<Self> {
        let parts = header.split(|c: char| c.is_whitespace() || "()[]_,:-".contains(c));
        let is_word = |part: &str| listed(ALSO_WORDS, &part.to_lowercase()) && part != part.to_uppercase();
        parts.filter(|part| !is_word(part)).find_map(Self::parse)
    }

    fn code(self) -> &'static str {
        &self.codes[..3]
    }

    /// Whether two prices are in the same currency: `€` and `EUR` are, `$` and `CAD` may not be.
    pub fn is_same(self, other: Self) -> bool {
        self.code() == other.code()
    }

    /// The more exact of two marks on one price, as in `$10 CAD`. `None` if they disagree.
    pub fn narrowed(self, other: Self) -> Option<Self> {
        let (wide, exact) = if self.codes.len() > other.codes.len() { (self, other) } else { (other, self) };
        listed(wide.codes, exact.code()).then_some(if self.codes == other.codes { self } else { exact })
    }

    /// Whether three digits after `mark` could well be decimals of this currency.
    pub fn may_have_three_decimals(self, mark: char) -> bool {
        listed("BHD IQD JOD KWD LYD OMR TND", self.code()) || (mark == '.' && listed("USD GBP", self.code()))
    }
}
