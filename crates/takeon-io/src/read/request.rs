//! What a file is being read for.

use super::Field;
use super::columns::is_same_header;
use super::fleet::FleetFile;
use super::table::Table;
use crate::error::quoted;
use crate::spelling::{key, trim};
use crate::{Options, Problem};

/// What a table's rows are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Calendar,
    Production,
    Fleet,
    Plan,
}

impl Role {
    pub fn fields(self) -> &'static [Field] {
        use Field::*;
        match self {
            Self::Calendar => &[
                Id, Start, StartTime, End, EndTime, Duration, Earliest, Latest, Price, Currency, Quantity,
                Type, Unit, Group, Status,
            ],
            Self::Production => &[Id, Due, EndTime, Price, Currency, Quantity, Status],
            Self::Fleet => &[Unit, Type, Quantity, Serves],
            Self::Plan => &[Id, Accepted, Start, End, Unit, Price],
        }
    }

    /// The field whose own name, in lower case, this is.
    pub fn field_named(self, name: &str) -> Option<Field> {
        match (self, name) {
            (Self::Calendar, "due") => Some(Field::End),
            (Self::Fleet, "count") => Some(Field::Quantity),
            (Self::Plan, "units") => Some(Field::Unit),
            // A plan's `unit` is the order's pin, passed through, unless there is no other.
            (Self::Plan, "unit") | (_, "start_time" | "end_time") => None,
            _ => self.fields().iter().copied().find(|field| field.as_str() == name),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub options: &'a Options,
    pub role: Role,
    /// Whether the file is the book itself. The options speak of it, and hold for another file only
    /// where they fit.
    pub is_book: bool,
    pub fleet: Option<&'a FleetFile>,
}

impl<'a> Request<'a> {
    pub fn book(options: &'a Options, role: Role) -> Self {
        Self { options, role, is_book: true, fleet: None }
    }

    pub fn beside_book(options: &'a Options, role: Role) -> Self {
        Self { is_book: false, ..Self::book(options, role) }
    }

    /// What `--column` says about this kind of file: each field with its header, which may be empty.
    pub fn named_columns(&self) -> impl Iterator<Item = (Field, &'a str)> {
        let role = self.role;
        self.options.column.iter().filter_map(move |text| {
            let (field, header) = column_option(text).ok()?;
            let field = match (role, field) {
                (Role::Calendar, Field::Due) => Field::End,
                (Role::Production, Field::End) => Field::Due,
                (Role::Plan, _) if field != Field::Accepted => return None,
                (Role::Fleet, _) if header.is_empty() && field != Field::Serves => return None,
                _ => field,
            };
            role.fields().contains(&field).then_some((field, header))
        })
    }

    /// Whether `--column FIELD=HEADER`, which fits no column of the book, is meant for the fleet or the quotes.
    pub fn is_header_elsewhere(&self, field: Field, header: &str) -> bool {
        let in_fleet = |fleet: &FleetFile| {
            Role::Fleet.fields().contains(&field)
                && fleet.headers.iter().any(|name| is_same_header(name, header))
        };
        let in_quotes = |quotes| {
            Table::open_top(quotes, &Self::beside_book(self.options, self.role))
                .is_ok_and(|table| table.names().iter().any(|name| is_same_header(name, header)))
        };
        self.fleet.is_some_and(in_fleet) || self.options.quote.as_ref().is_some_and(in_quotes)
    }

    /// Refuses a `--column` that makes no sense, or that no file of this command has a use for.
    pub fn check_columns(&self) -> Result<(), Problem> {
        for text in &self.options.column {
            let (field, header) = column_option(text)?;
            let is_of_any_book = matches!(field, Field::End | Field::Accepted) || header.is_empty();
            if self.role == Role::Production && !is_of_any_book && !self.role.fields().contains(&field) {
                return Err(Problem::new(format!("--column: a plant's orders have no {}", field.as_str()))
                    .remedy("name id, due, quantity, price or status"));
            }
        }
        Ok(())
    }
}

fn column_option(text: &str) -> Result<(Field, &str), Problem> {
    let (name, header) = text.split_once('=').ok_or_else(|| {
        Problem::new(format!("--column: {} is not FIELD=HEADER", quoted(text)))
            .remedy("write it as price=Earnings")
    })?;
    let name = if key(name) == "count" { "quantity".into() } else { key(name) };
    let field =
        Field::ALL.into_iter().find(|field| field.as_str().replace('_', "") == name).ok_or_else(|| {
            Problem::new(format!("--column: {} is not a field", quoted(&name)))
                .remedy(format!("name one of {}", Field::ALL.map(Field::as_str).join(", ")))
        })?;
    Ok((field, trim(header)))
}
