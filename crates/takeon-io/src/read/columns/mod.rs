//! Which column holds which field: by `--column`, else by its header and its first cells.

mod candidates;
mod complete;
mod direction;
mod meaning;
mod notes;
mod phrase;
mod sample;
mod times;
mod vocabulary;

use std::collections::BTreeMap;

use self::candidates::Candidates;
use self::meaning::meanings;
use self::phrase::Phrase;
use super::formats::Row;
use super::table::Table;
use super::{Field, Request, Role};
use crate::error::quoted;
use crate::spelling::{key, trim};
use crate::{Error, Problem};

/// Where each field stands in a table.
#[derive(Clone, Debug, Default)]
pub(crate) struct Columns {
    at: [Option<usize>; Field::COUNT],
    /// Every column's header, made unique.
    pub names: Vec<String>,
    pub notes: Vec<String>,
}

impl Columns {
    /// Finds the columns, and refuses if one is missing or in doubt.
    pub fn find(table: &Table, request: &Request) -> Result<Self, Error> {
        let (columns, mut problems) = Self::guess(table, request);
        if problems.is_empty() && !table.is_void() {
            problems = complete::missing(&columns, request);
        }
        let root_cause = || complete::root_cause(table, &columns).filter(|_| !problems.is_empty());
        if let Some(problem) = complete::refuse_plan(&columns, request).or_else(root_cause) {
            problems = vec![problem];
        }
        let row = table.header().number();
        Error::from_problems(problems.into_iter().map(|problem| problem.row(row)).collect())
            .map_or(Ok(columns), Err)
    }

    /// The columns that are clear, and what is wrong with the others.
    pub fn guess(table: &Table, request: &Request) -> (Self, Vec<Problem>) {
        let mut columns = Self { names: table.names(), ..Self::default() };
        let mut candidates = Candidates::of(table, request);
        let mut problems = Vec::new();
        for (field, header) in request.named_columns() {
            match columns.named(header) {
                _ if header.is_empty() => candidates.settle(field, None),
                Some(column) => {
                    columns.set(field, Some(column));
                    candidates.settle(field, Some(column));
                }
                None if request.is_book
                    && !table.is_void()
                    && !request.is_header_elsewhere(field, header) =>
                {
                    problems.push(columns.no_such(field, header));
                }
                None => {}
            }
        }
        problems.extend(candidates.assign(&mut columns));
        (columns, problems)
    }

    #[inline]
    pub fn get(&self, field: Field) -> Option<usize> {
        self.at[field as usize]
    }

    pub fn has(&self, field: Field) -> bool {
        self.get(field).is_some()
    }

    fn set(&mut self, field: Field, column: Option<usize>) {
        self.at[field as usize] = column;
    }

    /// The fields that have a column, each with its column.
    pub fn fields(&self) -> impl Iterator<Item = (Field, usize)> {
        Field::ALL.into_iter().filter_map(|field| Some((field, self.get(field)?)))
    }

    pub fn field_at(&self, column: usize) -> Option<Field> {
        self.fields().find(|&(_, at)| at == column).map(|(field, _)| field)
    }

    /// The header of the field's column, or the field's own name if it has none.
    pub fn name(&self, field: Field) -> &str {
        self.get(field).map_or(field.as_str(), |column| &self.names[column])
    }

    pub fn by_field(&self) -> BTreeMap<Field, String> {
        self.fields().map(|(field, column)| (field, self.names[column].clone())).collect()
    }

    /// What a bare number in the column of durations counts, in microseconds, if its header says.
    pub fn span_unit(&self) -> Option<i64> {
        let header = &self.names[self.get(Field::Duration)?];
        if header == Field::Duration.as_str() {
            return None;
        }
        let named_apart =
            || crate::spelling::words(header).iter().rev().find_map(|word| crate::time::unit_named(word));
        Phrase::of(header).map_or_else(named_apart, |phrase| phrase.unit)
    }

    fn named(&self, header: &str) -> Option<usize> {
        let exact = self.names.iter().position(|name| name == header);
        exact.or_else(|| self.names.iter().position(|name| is_same_header(name, header)))
    }

    fn no_such(&self, field: Field, header: &str) -> Problem {
        Problem::new(format!("--column {}: no column is headed {}", field.as_str(), quoted(header)))
            .remedy(format!("name one of {}", self.listing()))
    }

    fn listing(&self) -> String {
        const SHOWN: usize = 30;
        let shown: Vec<_> = self.names.iter().take(SHOWN).map(|name| quoted(name)).collect();
        shown.join(", ") + if self.names.len() > SHOWN { ", ..." } else { "" }
    }
}

pub(super) fn is_same_header(name: &str, wanted: &str) -> bool {
    trim(name) == wanted
        || (name.len() <= 4 * wanted.len() && !key(wanted).is_empty() && key(name) == key(wanted))
}

/// How much a row looks like the header that is wanted. More is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Likeness {
    /// Whether it names enough fields to read the file by.
    pub complete: bool,
    pub fields: usize,
}

impl Likeness {
    pub fn of(row: Row, request: &Request) -> Self {
        let (mut found, mut values) = (Vec::new(), 0);
        for (_, cell) in row.cells() {
            let named = request.named_columns().filter(|(_, header)| is_same_header(cell.text, header));
            let guessed = || meanings(cell.text, request.role).first().map(|meaning| meaning.field);
            match named.map(|(field, _)| field).next().or_else(guessed) {
                Some(field) => found.push(field),
                None => values += usize::from(cell.text.starts_with(|c: char| c.is_ascii_digit())),
            }
        }
        found.sort_unstable();
        found.dedup();
        let count = |fields: &[Field]| found.iter().filter(|field| fields.contains(field)).count();
        let enough = match request.role {
            // A title such as `Fleet` stands alone, but so does the header of a plain list.
            Role::Fleet => count(&[Field::Unit]) == 1 || count(&[Field::Type, Field::Quantity]) == 2,
            Role::Plan => count(&[Field::Accepted]) == 1 && found.len() >= 2,
            _ => {
                count(&Field::TIMES) + count(&[Field::Price, Field::Quantity])
                    >= 2 + usize::from(request.is_book)
            }
        };
        // A title such as `From, 1 March, To, 31 March, Total, 900` has a value for each word.
        Self { complete: enough && values < found.len(), fields: found.len() }
    }
}
