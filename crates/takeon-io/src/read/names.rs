//! Lists of ids and other names, with no allocation for each.

use std::borrow::Cow;
use std::fmt;
use std::ops::Deref;
use std::sync::OnceLock;

use foldhash::HashMap;

use crate::money::Amount;
use crate::spelling::narrow;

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

    /// Adds a name at the end.
    pub fn push(&mut self, name: &str) {
        let number = || plain_number(name);
        match self {
            Self::Counting { first, count } if *count == 0 && number().is_some() => {
                (*first, *count) = (number().unwrap_or(*first), 1);
            }
            Self::Counting { first, count } if number() == Some(*first + *count as u64) => *count += 1,
            Self::Text { text, ends } => {
                text.push_str(name);
                ends.push(text.len() as u32);
            }
            _ => {
                let mut spelled = Self::Text { text: String::new(), ends: Vec::new() };
                self.iter().for_each(|known| spelled.push(&known));
                spelled.push(name);
                *self = spelled;
            }
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = Name<'_>> {
        (0..self.len()).map(|position| self.get(position))
    }

    /// A way to look names up. Make it once: it builds a table.
    pub fn index(&self) -> NameIndex<'_> {
        NameIndex { names: self, exact: OnceLock::new(), loose: OnceLock::new() }
    }
}

/// The number that is spelled just as `name` is.
fn plain_number(name: &str) -> Option<u64> {
    name.parse()
        .ok()
        .filter(|_| name.len() <= 18 && (name == "0" || name.starts_with(|c| matches!(c, '1'..='9'))))
}

/// Finds names in a list.
pub(crate) struct NameIndex<'a> {
    names: &'a Names,
    exact: OnceLock<HashMap<Cow<'a, str>, usize>>,
    /// `None` where two names come to the same.
    loose: OnceLock<HashMap<String, Option<usize>>>,
}

impl NameIndex<'_> {
    /// The position of `name`. Failing that, of the one name that a person or a spreadsheet program
    /// could have turned into it, such as `007` for `7`.
    pub fn find(&self, name: &str) -> Option<usize> {
        self.exact(name).or_else(|| match self.names {
            Names::Counting { .. } | Names::Numbers(_) => self.exact(&loosely(name)),
            Names::Text { .. } => *self.loose.get_or_init(|| self.loose_table()).get(&loosely(name))?,
        })
    }

    pub fn exact(&self, name: &str) -> Option<usize> {
        if let Names::Counting { first, count } = *self.names {
            return plain_number(name)?
                .checked_sub(first)
                .filter(|&position| position < count as u64)
                .map(|position| position as usize);
        }
        let spelled = |name| match name {
            Name::Text(text) => Cow::Borrowed(text),
            digits => Cow::Owned(digits.to_string()),
        };
        self.exact.get_or_init(|| self.names.iter().map(spelled).zip(0..).collect()).get(name).copied()
    }

    fn loose_table(&self) -> HashMap<String, Option<usize>> {
        let mut table = HashMap::default();
        for (position, name) in self.names.iter().enumerate() {
            table.entry(loosely(&name)).and_modify(|shared| *shared = None).or_insert(Some(position));
        }
        table
    }
}

/// What is left of a name whatever its letter case and spacing, and whether or not it was taken for a number.
pub(super) fn loosely(name: &str) -> String {
    let name = name.strip_prefix('\'').unwrap_or(name);
    let Some(number) = Amount::parse(name.strip_prefix('+').unwrap_or(name)) else {
        return narrow(name).split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
    };
    (0..=number.scale)
        .find_map(|scale| Some(Amount { digits: number.at_scale(scale)?, scale }))
        .unwrap_or(number)
        .to_string()
}
