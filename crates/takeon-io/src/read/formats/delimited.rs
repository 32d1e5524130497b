//! Text with a separator between its cells.
//!
//! The splitter is our own because a lenient one takes a quote that is never closed to run to the
//! end of the file, which would lose every order after it without a word.

use std::borrow::Cow;

use super::{Cell, Grid, Kind, Rating, TOP_ROWS};
use crate::Problem;

const SEPARATORS: [u8; 4] = *b",;\t|";

/// Splits `text` with the separator that a `sep=` line names, or else that gives the top rows
/// which `rate` likes best.
pub(super) fn read(text: &str, rate: impl Fn(&Grid) -> Rating) -> Result<(Grid, u8), Problem> {
    let separator = best_separator(text, rate).map_or(b',', |(separator, _)| separator);
    let mut grid = Grid::with_capacity(text.len());
    Splitter::new(text, separator).fill(&mut grid, usize::MAX)?;
    Ok((grid, separator))
}

/// The separator, and the rating of the top rows that it gives.
pub(super) fn best_separator(text: &str, rate: impl Fn(&Grid) -> Rating) -> Option<(u8, Rating)> {
    let rated = |separator| {
        let mut grid = Grid::default();
        // A fault is reported when the whole text is split; until then the rows before it count.
        let _ = Splitter::new(text, separator).fill(&mut grid, TOP_ROWS);
        (separator, rate(&grid))
    };
    if let Some((separator, _)) = declared_separator(text) {
        return Some(rated(separator));
    }
    let top = &text.as_bytes()[..text.len().min(1 << 16)];
    let present =
        SEPARATORS.into_iter().rev().filter(|&mark| mark == b',' || memchr::memchr(mark, top).is_some());
    present.map(rated).max_by_key(|&(_, rating)| rating)
}

/// The separator of a first line such as `sep=;`, and the length of that line.
fn declared_separator(text: &str) -> Option<(u8, usize)> {
    let line = &text[..memchr::memchr2(b'\n', b'\r', text.as_bytes())?];
    let (name, rest) = line.trim_start_matches('"').split_at_checked(4)?;
    let separator = *rest.as_bytes().first().filter(|&&byte| byte.is_ascii() && byte != b'"')?;
    let line_end = if text[line.len()..].starts_with("\r\n") { 2 } else { 1 };
    name.eq_ignore_ascii_case("sep=").then_some((separator, line.len() + line_end))
}

struct Splitter<'a> {
    text: &'a str,
    at: usize,
    row: usize,
    separator: u8,
}

impl<'a> Splitter<'a> {
    fn new(text: &'a str, separator: u8) -> Self {
        let (at, row) = declared_separator(text).map_or((0, 1), |(_, length)| (length, 2));
        Self { text, at, row, separator }
    }

    fn fill(&mut self, grid: &mut Grid, most_rows: usize) -> Result<(), Problem> {
        let bytes = self.text.as_bytes();
        let mut column = 0;
        while self.at < bytes.len() && (column > 0 || grid.len() < most_rows) {
            let field = self.field()?;
            grid.push(self.row, column, Cell::new(&field, Kind::Text))?;
            column += 1;
            if bytes.get(self.at) != Some(&self.separator) {
                grid.set_width(self.row, column);
                self.at += usize::from(bytes[self.at..].starts_with(b"\r\n"));
                (self.row, column) = (self.row + 1, 0);
            }
            self.at += 1;
        }
        Ok(())
    }

    /// Takes the text up to the next separator or line end.
    #[inline]
    fn unquoted(&mut self) -> &'a str {
        let rest = &self.text[self.at..];
        let is_end = |byte| byte == self.separator || byte == b'\n' || byte == b'\r';
        let length = rest.bytes().position(is_end).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    #[inline]
    fn field(&mut self) -> Result<Cow<'a, str>, Problem> {
        let rest = &self.text[self.at..];
        let spaces = rest.bytes().take_while(|&byte| byte == b' ' && byte != self.separator).count();
        if rest.as_bytes().get(spaces) == Some(&b'"') {
            return self.quoted(self.at + spaces + 1);
        }
        let field = self.unquoted();
        // Exports write ="007" to keep a spreadsheet from dropping the zeros.
        let guarded = field.strip_prefix("=\"").and_then(|inner| inner.strip_suffix('"'));
        Ok(Cow::Borrowed(guarded.filter(|inner| !inner.contains('"')).unwrap_or(field)))
    }

    /// Takes a field whose opening quote ends at `start`.
    fn quoted(&mut self, start: usize) -> Result<Cow<'a, str>, Problem> {
        let (bytes, row) = (self.text.as_bytes(), self.row);
        let unclosed = || {
            Problem::new("a quote opens a cell here and is not closed")
                .remedy("close it, or double it (\"\") inside a quoted cell; if the file is cut off, export it again")
                .row(row)
        };
        let mut end = start;
        loop {
            end += memchr::memchr(b'"', &bytes[end..]).ok_or_else(unclosed)?;
            if bytes.get(end + 1) != Some(&b'"') {
                break;
            }
            end += 2;
        }
        let inner = &self.text[start..end];
        self.at = end + 1;
        if self.unquoted().trim().is_empty() {
            Ok(if inner.contains('"') {
                Cow::Owned(inner.replace("\"\"", "\""))
            } else {
                Cow::Borrowed(inner)
            })
        } else if inner.contains(['\n', '\r']) {
            Err(unclosed())
        } else {
            // Text such as "Big" Joe only starts with a quote.
            Ok(Cow::Borrowed(&self.text[start - 1..self.at]))
        }
    }
}
