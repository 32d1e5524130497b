//! One cell of a table.

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime, Time};

/// What a cell's file says that it is. Every kind but `Text` has one fixed spelling.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    /// As a person typed it.
    #[default]
    Text,
    /// An exact number, as JSON spells it.
    Number,
    /// A float, which may carry noise.
    Float,
    /// A date, with or without a time of day, in ISO 8601.
    Moment,
    /// A time of day or a length of time: `26:30:00`.
    Clock,
    /// `true` or `false`.
    Boolean,
    /// A formula's error, such as `#DIV/0!`.
    Fault,
}

/// One cell. An empty one has no text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cell<'a> {
    /// What to write in a text file.
    pub text: &'a str,
    pub kind: Kind,
}

/// What to write in a workbook.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Value<'a> {
    Empty,
    Text(&'a str),
    Number(f64),
    Boolean(bool),
    Date(Date),
    DateTime(DateTime),
    /// A time of day, or a length of time.
    Clock(SignedDuration),
}

impl<'a> Cell<'a> {
    /// The cell with the type that its file gave it. All of a CSV file is text.
    pub fn value(self) -> Value<'a> {
        let typed = match self.kind {
            _ if self.text.is_empty() => Some(Value::Empty),
            // A longer number would lose digits in a workbook.
            Kind::Number if self.text.len() > 15 => None,
            Kind::Number | Kind::Float => self.text.parse().ok().map(Value::Number),
            Kind::Moment => self.text.parse().ok().map(|at: DateTime| match at.time() == Time::midnight() {
                true => Value::Date(at.date()),
                false => Value::DateTime(at),
            }),
            Kind::Clock => self.text.parse().ok().map(Value::Clock),
            Kind::Boolean => Some(Value::Boolean(self.text == "true")),
            Kind::Text | Kind::Fault => None,
        };
        typed.unwrap_or(Value::Text(self.text))
    }
}
