//! The kinds of value that the view's data is made of.

use foldhash::HashMap;
use serde::{Serialize, Serializer};

/// A whole number, written as text if JavaScript would round it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Whole<T = i64>(pub T);

impl<T: Copy + Into<i128>> Serialize for Whole<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let value: i128 = self.0.into();
        match value.unsigned_abs() < 1 << 53 {
            true => serializer.serialize_i64(value as i64),
            false => serializer.collect_str(&value),
        }
    }
}

/// A column of text that holds each distinct word once.
#[derive(Debug, Default, Serialize)]
pub(super) struct Coded {
    words: Vec<String>,
    codes: Vec<u32>,
}

impl Coded {
    pub fn is_blank(&self) -> bool {
        self.words.iter().all(String::is_empty)
    }

    /// About how many bytes it takes to write.
    pub fn size(&self) -> usize {
        let code = 2 + self.words.len().max(1).ilog10() as usize;
        self.words.iter().map(|word| word.len() + 3).sum::<usize>() + code * self.codes.len()
    }
}

impl<'a> FromIterator<&'a str> for Coded {
    fn from_iter<I: IntoIterator<Item = &'a str>>(cells: I) -> Self {
        let (mut known, mut words) = (HashMap::default(), Vec::new());
        let codes = cells.into_iter().map(|cell| {
            *known.entry(cell).or_insert_with(|| {
                words.push(cell.to_owned());
                words.len() as u32 - 1
            })
        });
        Self { codes: codes.collect(), words }
    }
}

#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum BreakEven {
    Never,
    #[serde(untagged)]
    Price(Whole),
    #[serde(untagged)]
    Between(Whole, Option<Whole>),
}

impl From<takeon::BreakEven> for BreakEven {
    fn from(value: takeon::BreakEven) -> Self {
        match value {
            takeon::BreakEven::Price(price) => Self::Price(Whole(price)),
            takeon::BreakEven::Between(low, high) => Self::Between(Whole(low), high.map(Whole)),
            _ => Self::Never,
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn numbers_that_a_double_would_round_are_text() {
        let largest = (1 << 53) - 1;
        let written = json!([largest, -largest, largest + 1, i64::MIN].map(Whole));
        assert_eq!(written, json!([largest, -largest, "9007199254740992", "-9223372036854775808"]));
    }

    #[test]
    fn each_word_is_held_once() {
        let column = Coded::from_iter(["web", "", "web", "agent"]);
        assert_eq!(json!(column), json!({"words": ["web", "", "agent"], "codes": [0, 1, 0, 2]}));
    }
}
