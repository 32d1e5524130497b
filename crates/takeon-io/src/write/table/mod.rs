//! An answer as rows and columns, which a text file and a workbook each spell in their own way.

mod extras;
mod orders;

pub(super) use extras::further;

use crate::answer::Body;
use crate::read::Cell;
use crate::{Answer, BreakEven, Error, Money};

/// One cell.
#[derive(Clone, Copy, Debug)]
pub(super) enum Entry<'a> {
    Empty,
    Text(&'a str),
    /// Text that no program reads back, so a workbook may cut it short.
    Remark(&'a str),
    Flag(bool),
    Count(i128),
    Money(Money),
    /// A tick of the book's time.
    Time(i64),
    /// A cell of the user's own file.
    Own(Cell<'a>),
}

impl From<Option<Money>> for Entry<'_> {
    fn from(money: Option<Money>) -> Self {
        money.map_or(Self::Empty, Self::Money)
    }
}

/// Takes the cells of a row, from left to right.
pub(super) type Put<'a> = &'a mut dyn FnMut(Entry);
type RowMaker<'a> = Box<dyn Fn(usize, Put) + Sync + 'a>;

/// Rows that are made only as they are written.
pub(super) struct Table<'a> {
    pub name: &'static str,
    pub headers: Vec<String>,
    pub len: usize,
    pub row: RowMaker<'a>,
    /// Whether all its text is ASCII.
    pub is_ascii: bool,
}

impl<'a> Table<'a> {
    /// The table that stands for the whole answer.
    pub fn main(answer: &'a Answer) -> Result<Self, Error> {
        match &answer.body {
            Body::Plan(solved) => orders::table(solved),
            Body::Capacity(sizes) => Ok(extras::curve(sizes)),
            Body::Check(verdict) => Ok(extras::broken_rules(verdict.broken())),
        }
    }

    /// A table whose rows are cheap enough to make twice.
    fn small(name: &'static str, headers: &[&str], len: usize, row: impl Fn(usize, Put) + Sync + 'a) -> Self {
        let mut is_ascii = true;
        for index in 0..len {
            row(index, &mut |entry| {
                if let Entry::Text(text) | Entry::Remark(text) = entry {
                    is_ascii &= text.is_ascii();
                }
            });
        }
        Self {
            name,
            headers: headers.iter().map(|&header| header.into()).collect(),
            len,
            row: Box::new(row),
            is_ascii,
        }
    }
}

/// A price, `never`, or a range in words.
fn put_break_even(value: Option<BreakEven>, put: Put) {
    match value {
        None => put(Entry::Empty),
        Some(BreakEven::Price(price)) => put(Entry::Money(price)),
        Some(BreakEven::Never) => put(Entry::Text("never")),
        Some(BreakEven::Between(low, Some(high))) => put(Entry::Text(&format!("between {low} and {high}"))),
        Some(BreakEven::Between(low, None)) => put(Entry::Text(&format!("at least {low}"))),
    }
}
