//! The typed columns of a data frame.

/// The values of one column of a data frame.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "_python", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Values {
    /// Whole numbers.
    Integers(Vec<i64>),
    /// Floats, read without their noise: 0.1 + 0.2 is 0.30. Not-a-number is a missing value.
    Floats(Vec<f64>),
    /// Exact decimals.
    Decimals {
        /// Each value times ten to the power of `scale`.
        digits: Vec<i128>,
        /// How many of the digits are decimals.
        scale: u32,
    },
    /// Text, read as a cell of a CSV file would be.
    Text {
        /// The values, one after another.
        text: String,
        /// Where each value ends in `text`, in bytes.
        ends: Vec<usize>,
    },
    /// Days since 1970-01-01.
    Dates(Vec<i32>),
    /// Dates with a time of day.
    Timestamps {
        /// Microseconds since 1970-01-01 00:00: in UTC if there is a zone, else on the clock.
        microseconds: Vec<i64>,
        /// A name such as `Europe/Berlin`, or an offset such as `+02:00`.
        zone: Option<String>,
    },
    /// Lengths of time, in microseconds.
    Durations(Vec<i64>),
    /// True or false.
    Booleans(Vec<bool>),
}

impl Values {
    /// A column of text.
    pub fn text(values: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let (mut text, mut ends) = (String::new(), Vec::new());
        for value in values {
            text.push_str(value.as_ref());
            ends.push(text.len());
        }
        Self::Text { text, ends }
    }

    /// The value in this row of a column of text.
    pub(crate) fn text_at(&self, row: usize) -> Option<&str> {
        let Self::Text { text, ends } = self else { return None };
        text.get(row.checked_sub(1).map_or(0, |previous| ends[previous])..ends[row])
    }

    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Integers(values) | Self::Durations(values) => values.len(),
            Self::Timestamps { microseconds, .. } => microseconds.len(),
            Self::Floats(values) => values.len(),
            Self::Decimals { digits, .. } => digits.len(),
            Self::Text { ends, .. } => ends.len(),
            Self::Dates(values) => values.len(),
            Self::Booleans(values) => values.len(),
        }
    }
}

/// One column of a data frame.
///
/// ```
/// use takeon_io::{Column, Options, Source, Values, Watch};
///
/// let columns = vec![
///     Column::new("start", Values::Integers(vec![0, 3])),
///     Column::new("end", Values::Integers(vec![5, 10])),
///     Column::new("price", Values::Floats(vec![0.1 + 0.2, 0.25])),
/// ];
/// let answer = takeon_io::solve(&Source::frame("orders", columns), &Options::default(), &Watch::new())?;
/// assert_eq!(answer.total().unwrap().to_string(), "0.30");
/// # Ok::<(), takeon_io::Error>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "_python", derive(serde::Serialize, serde::Deserialize))]
pub struct Column {
    pub(crate) header: String,
    pub(crate) values: Values,
    pub(crate) missing: Vec<bool>,
}

impl Column {
    /// A column with no missing value.
    pub fn new(header: impl Into<String>, values: Values) -> Self {
        Self { header: header.into(), values, missing: Vec::new() }
    }

    /// Marks the rows whose value is missing. Whatever stands in their place is not read.
    #[must_use]
    pub fn with_missing(self, missing: Vec<bool>) -> Self {
        Self { missing, ..self }
    }

    pub(crate) fn is_missing(&self, row: usize) -> bool {
        self.missing.get(row).is_some_and(|&missing| missing)
    }
}
