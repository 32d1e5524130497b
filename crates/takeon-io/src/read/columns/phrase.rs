//! Takes a header apart into known words, so that `Anreisedatum`, `Fecha de llegada` and
//! `arrival_date` all say the same. One unknown word, as in `Pickup location`, and it says nothing.

use super::vocabulary::{DURATION, MONEY, MONTHS, OTHER, PER, PRICE, SPAN, SPANS, Tags, tags_of};
use crate::money::Currency;
use crate::spelling::{key, listed, words};
use crate::time::unit_named;

/// Longer text is no header that we know.
const LONGEST: usize = 100;
/// The longest word of the vocabulary, in bytes.
const LONGEST_WORD: usize = 27;

/// Per night, per person per night, and so on.
const SHORT_RATES: &str = "pn pd ph pw pm pcm ppn pppn prpn";

/// What the words of a header say together.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Phrase {
    pub tags: Tags,
    /// The unit of time that it names, in microseconds.
    pub unit: Option<i64>,
}

impl Phrase {
    pub fn of(header: &str) -> Option<Self> {
        if header.len() > LONGEST || header.starts_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let plain = crate::spelling::narrow(header).replace("(s)", "s").replace("d'", " ").replace("D'", " ");
        let (main, aside) = plain.split_once(['(', '[']).unwrap_or((&plain, ""));
        let mut phrase = Self::of_words(&words(main))?;
        for word in words(aside) {
            let word = word.trim_start_matches(|c: char| c.is_ascii_digit()).to_owned();
            let said = Self::of_words(&[word]).unwrap_or(Self { tags: OTHER, unit: None });
            // In brackets only a unit or a rate changes the meaning: `(incl. VAT)` and `(dd/mm/yyyy)` do not.
            let kept = said.tags & (PER | SPAN | SPANS | MONTHS | OTHER | DURATION);
            phrase = phrase.and(Self { tags: kept | said.unit.map_or(0, |_| SPAN), ..said });
        }
        if phrase.tags & (PRICE | MONEY) != 0 && (aside.contains('/') || listed(SHORT_RATES, &key(aside))) {
            phrase.tags |= PER;
        }
        Some(phrase)
    }

    fn of_words(words: &[String]) -> Option<Self> {
        let is_currency =
            |word: &str| word.len() >= 3 && tags_of(word).is_none() && Currency::parse(word).is_some();
        let mut letters = Letters { text: String::new(), breaks: 1, dead_ends: 0 };
        for word in words.iter().filter(|word| !is_currency(word)) {
            letters.text.push_str(word);
            letters.breaks |= 1_u128.checked_shl(letters.text.len() as u32)?;
        }
        letters.phrase_from(0)
    }

    fn and(self, other: Self) -> Self {
        Self { tags: self.tags | other.tags, unit: self.unit.or(other.unit) }
    }
}

/// A header's words run together. The two sets hold positions in `text`.
struct Letters {
    text: String,
    breaks: u128,
    dead_ends: u128,
}

impl Letters {
    /// Covers the text from `start` on with known words, trying the longest first.
    fn phrase_from(&mut self, start: usize) -> Option<Phrase> {
        if start == self.text.len() {
            return Some(Phrase::default());
        } else if self.dead_ends >> start & 1 == 1 {
            return None;
        }
        let found = (start + 1..=self.text.len().min(start + LONGEST_WORD)).rev().find_map(|end| {
            let word = self.word(start, end)?;
            Some(word.and(self.phrase_from(end)?))
        });
        self.dead_ends |= u128::from(found.is_none()) << start;
        found
    }

    fn word(&self, start: usize, end: usize) -> Option<Phrase> {
        let word = self.text.get(start..end)?;
        let (opens, closes) = (self.breaks >> start & 1 == 1, self.breaks >> end & 1 == 1);
        match word {
            // The joint of a compound, as in `Buchungsnummer` or `Buchungs-Nr.`.
            "s" if !opens && end < self.text.len() => Some(Phrase::default()),
            "e" | "n" if !opens && !closes => Some(Phrase::default()),
            // Short words would be found inside any other.
            _ if word.len() < 3 && !(closes && (opens || matches!(word, "id" | "nr" | "no"))) => None,
            _ => Some(Phrase { tags: tags_of(word)?, unit: unit_named(word) }),
        }
    }
}
