//! What is wrong with an input, where, and what to do about it.

use std::borrow::Cow;
use std::fmt;

use serde::Serialize;

/// The most problems that one error lists. The rest are only counted.
pub(crate) const MAX_LISTED: usize = 20;

/// One thing that is wrong, and its place.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Problem {
    /// The file's name, as the user gave it.
    pub file: Option<String>,
    /// The row, numbered as a spreadsheet shows it: a header on the first line is row 1.
    pub row: Option<usize>,
    /// The column's header.
    pub column: Option<String>,
    /// What is wrong.
    pub cause: String,
    /// What would put it right.
    pub remedy: Option<String>,
}

impl Problem {
    /// A problem with no place yet.
    pub fn new(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), ..Self::default() }
    }

    /// Says what would put it right.
    #[must_use]
    pub fn remedy(self, remedy: impl Into<String>) -> Self {
        Self { remedy: Some(remedy.into()), ..self }
    }

    /// Names the file.
    #[must_use]
    pub fn file(self, file: impl Into<String>) -> Self {
        Self { file: Some(file.into()), ..self }
    }

    /// Names the row.
    #[must_use]
    pub fn row(self, row: usize) -> Self {
        Self { row: Some(row), ..self }
    }

    /// Names the column.
    #[must_use]
    pub fn column(self, column: impl Into<String>) -> Self {
        Self { column: Some(column.into()), ..self }
    }

    /// The place and the cause on one line, safe for a terminal.
    pub fn headline(&self) -> String {
        let row = self.row.map(|row| format!("row {row}"));
        let column = self.column.as_ref().map(|column| format!("column {}", quoted(column)));
        let place = [self.file.clone(), row, column].into_iter().flatten().collect::<Vec<_>>().join(", ");
        let line = if place.is_empty() { self.cause.clone() } else { format!("{place}: {}", self.cause) };
        printable(&line).into_owned()
    }

    /// Blames the value of the option `--flag`.
    pub(crate) fn of_option(self, flag: &str) -> Self {
        Self { cause: format!("--{flag}: {}", self.cause), ..self }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.headline())?;
        self.remedy.iter().try_for_each(|remedy| write!(formatter, "\n  help: {}", printable(remedy)))
    }
}

/// Bad input or usage: one problem or several. Its `Display` is safe for a terminal.
///
/// ```
/// use takeon_io::{Options, Source, Watch};
///
/// let orders = Source::bytes("orders.csv", "start,end,price\n0,5,10\n3,10,ask\n");
/// let error = takeon_io::solve(&orders, &Options::default(), &Watch::new()).unwrap_err();
/// let problem = &error.problems()[0];
/// assert_eq!((problem.row, problem.column.as_deref()), (Some(3), Some("price")));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Error {
    problems: Vec<Problem>,
    unlisted: usize,
}

impl Error {
    /// The first problems of `count` in all, or `None` if there are none.
    pub(crate) fn listing(problems: impl IntoIterator<Item = Problem>, count: usize) -> Option<Self> {
        let problems: Vec<_> = problems.into_iter().take(MAX_LISTED).collect();
        let unlisted = count.saturating_sub(problems.len());
        (!problems.is_empty()).then_some(Self { problems, unlisted })
    }

    /// All of these problems at once, or `None` if there are none.
    pub(crate) fn from_problems(problems: Vec<Problem>) -> Option<Self> {
        let count = problems.len();
        Self::listing(problems, count)
    }

    /// The problems, in the order of their rows. There is at least one.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// How many more there are than are listed.
    pub fn unlisted(&self) -> usize {
        self.unlisted
    }

    /// Names `file` in every problem that names none.
    #[must_use]
    pub(crate) fn in_file(mut self, file: &str) -> Self {
        for problem in &mut self.problems {
            problem.file.get_or_insert_with(|| file.to_owned());
        }
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, problem) in self.problems.iter().enumerate() {
            if index > 0 {
                formatter.write_str("\n")?;
            }
            // A run of rows with the same remedy says it once, at its end.
            match self.problems.get(index + 1) {
                Some(next) if next.remedy == problem.remedy => formatter.write_str(&problem.headline())?,
                _ => problem.fmt(formatter)?,
            }
        }
        match self.unlisted {
            0 => Ok(()),
            more => write!(formatter, "\n... and {more} more"),
        }
    }
}

impl std::error::Error for Error {}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self { problems: vec![problem], unlisted: 0 }
    }
}

impl From<takeon::Error> for Error {
    fn from(error: takeon::Error) -> Self {
        match error {
            takeon::Error::InvalidOrder { order, field, cause, .. } => {
                Problem::new(format!("order {}: {cause}", order + 1)).column(field)
            }
            takeon::Error::InvalidOption { option, cause, .. } => Problem::new(format!("--{option} {cause}")),
            takeon::Error::Overflow(_) => Problem::new(error.to_string())
                .remedy("count in larger units, or with fewer decimals, so that the numbers are smaller"),
            _ => Problem::new(error.to_string()),
        }
        .into()
    }
}

/// Users' text made safe for a terminal: control characters, and those that reorder text, are
/// spelled out as escapes such as `\n` and `\u{1b}`.
pub fn printable(text: &str) -> Cow<'_, str> {
    let is_unsafe =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(is_unsafe) {
        return Cow::Borrowed(text);
    }
    let mut safe = String::with_capacity(text.len() + 8);
    for c in text.chars() {
        if is_unsafe(c) { safe.extend(c.escape_default()) } else { safe.push(c) }
    }
    Cow::Owned(safe)
}

/// Users' text for a message: in quotes, and cut short if it is long.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("\"{}...\"", &text[..cut]),
        None => format!("\"{text}\""),
    }
}
