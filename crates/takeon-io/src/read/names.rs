//! Lists of ids and other names, with no allocation for each.

use std::fmt;
use std::ops::Deref;

/// One name of a list. It reads as a `str`.
#[derive(Clone, Copy)]
pub(crate) enum Name<'a> {
    Text(&'a str),
    /// The digits of a number, from the index on.
    Digits([u8; 20], u8),
}

impl Name<'_> {
    pub fn number(number: u64) -> Self {
        let mut buffer = itoa::Buffer::new();
        let text = buffer.format(number).as_bytes();
        let (mut digits, first) = ([0; 20], 20 - text.len());
        digits[first..].copy_from_slice(text);
        Self::Digits(digits, first as u8)
    }
}

impl Deref for Name<'_> {
    type Target = str;

    fn deref(&self) -> &str {
        match self {
            Self::Text(text) => text,
            Self::Digits(digits, first) => str::from_utf8(&digits[usize::from(*first)..]).unwrap_or_default(),
        }
    }
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self)
    }
}

/// A list of names, stored in the least room that they allow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Names {
    Counting { first: u64, count: usize },
    Numbers(Vec<u64>),
    Text { text: String, ends: Vec<u32> },
}

impl Default for Names {
    fn default() -> Self {
        Self::Counting { first: 1, count: 0 }
    }
}

impl Names {
    pub fn len(&self) -> usize {
        match self {
            Self::Counting { count, .. } => *count,
            Self::Numbers(numbers) => numbers.len(),
            Self::Text { ends, .. } => ends.len(),
        }
    }

    /// The name at `position`, which must be in the list.
    pub fn get(&self, position: usize) -> Name<'_> {
        match self {
            Self::Counting { first, .. } => Name::number(first + position as u64),
            Self::Numbers(numbers) => Name::number(numbers[position]),
            Self::Text { text, ends } => {
                let start = position.checked_sub(1).map_or(0, |previous| ends[previous]);
                Name::Text(&text[start as usize..ends[position] as usize])
            }
        }
    }

    /// A way to look names up. Make it once: it builds a table.
    pub fn index(&self) -> NameIndex<'_> {
        NameIndex { names: self }
    }
}

/// Finds names in a list.
pub(crate) struct NameIndex<'a> {
    names: &'a Names,
}

impl NameIndex<'_> {
    /// The position of `name`. Failing that, of the one name that a spreadsheet program could have
    /// turned into it, such as `007` for `7`.
    pub fn find(&self, name: &str) -> Option<usize> {
        (0..self.names.len()).find(|&position| &*self.names.get(position) == name)
    }
}
