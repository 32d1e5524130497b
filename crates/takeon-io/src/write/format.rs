//! The formats that an answer is written in, and which answers each can hold.

use std::path::Path;
use std::str::FromStr;

use crate::error::quoted;
use crate::read::Context;
use crate::time::TimeKind;
use crate::{Error, Kind, Problem};

/// The rows of a sheet, less its header.
const MAX_SHEET_ROWS: usize = (1 << 20) - 1;

const ALL: [Format; 5] = [Format::Csv, Format::Xlsx, Format::Json, Format::Html, Format::Ics];

/// A format to write an answer in. It parses from its extension.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// One row for each order, with the book's other columns.
    Csv,
    /// The same rows in a workbook, with a summary.
    Xlsx,
    /// For programs.
    Json,
    /// A report with a timeline, in one file.
    Html,
    /// One calendar event for each accepted order.
    Ics,
}

impl Format {
    /// The format that the extension of `path` names.
    ///
    /// # Errors
    /// If it names none.
    pub fn of_path(path: &Path) -> Result<Self, Error> {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        extension.parse().map_err(|_| {
            Problem::new("its name does not say which format to write")
                .remedy("end it in .csv, .xlsx, .json, .html or .ics")
                .file(path.display().to_string())
                .into()
        })
    }

    /// Its extension, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::Xlsx => "xlsx",
            Self::Json => "json",
            Self::Html => "html",
            Self::Ics => "ics",
        }
    }

    /// Its media type, for a download.
    pub fn media_type(self) -> &'static str {
        match self {
            Self::Csv => "text/csv; charset=utf-8",
            Self::Xlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            Self::Json => "application/json",
            Self::Html => "text/html; charset=utf-8",
            Self::Ics => "text/calendar; charset=utf-8",
        }
    }

    /// Refuses a kind of answer that this format has no place for.
    pub(super) fn require_kind(self, kind: Kind) -> Result<(), Problem> {
        let (what, others) = match (kind, self) {
            (Kind::Capacity, Self::Ics) => ("a capacity curve", ".csv, .xlsx, .json or .html"),
            (Kind::Check, Self::Ics | Self::Html) => ("the result of a check", ".csv, .xlsx or .json"),
            _ => return Ok(()),
        };
        let problem = Problem::new(format!("{what} cannot be written as .{}", self.extension()));
        Err(problem.remedy(format!("write it as {others}")))
    }

    /// Refuses, as well, a book whose plan this format cannot hold.
    pub(super) fn require_fit(self, kind: Kind, book: &Context) -> Result<(), Problem> {
        self.require_kind(kind)?;
        let is_plan = matches!(kind, Kind::Calendar | Kind::Production);
        match self {
            Self::Ics if book.time.kind == TimeKind::Numbers && book.ids.len() > 0 => {
                Err(Problem::new("a calendar needs dates, and this book's times are plain numbers")
                    .remedy("write the plan as .csv, .xlsx, .json or .html"))
            }
            Self::Xlsx if is_plan && book.ids.len() > MAX_SHEET_ROWS => {
                Err(Problem::new("a sheet holds at most 1,048,575 orders, and this book has more")
                    .remedy("write the plan as .csv or .json"))
            }
            _ => Ok(()),
        }
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        ALL.into_iter().find(|format| text.eq_ignore_ascii_case(format.extension())).ok_or_else(|| {
            Problem::new(format!("{} is not a format", quoted(text)))
                .remedy("use csv, xlsx, json, html or ics")
                .into()
        })
    }
}
