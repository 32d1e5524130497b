//! From a source to the cells of its sheets. The content tells the format, never the extension.

mod cell;
mod decode;
mod delimited;
mod excel;
mod excel_xml;
mod frame;
mod grid;
mod html;
mod json;
mod ods;
mod workbook;

use jiff::tz::TimeZone;

pub(crate) use cell::{Cell, Kind, Value};
pub(crate) use grid::{Grid, MAX_CELL_BYTES, Row};
pub(crate) use workbook::Sheet;

use crate::{Column, Problem};

/// How many rows at the top of a sheet are looked at to find its header and to tell its columns apart.
pub(crate) const TOP_ROWS: usize = 100;

/// How a file is stored.
#[derive(Clone, Debug, Default)]
pub(crate) struct Storage {
    pub format: &'static str,
    pub encoding: Option<&'static str>,
    pub separator: Option<u8>,
    /// The zone of each column of a data frame.
    pub zones: Vec<Option<TimeZone>>,
}

impl Storage {
    /// Whether the format itself names its columns, so that every row under them is a record.
    pub fn is_keyed(&self) -> bool {
        matches!(self.format, "json" | "frame")
    }
}

/// How much a grid looks like the table that is wanted. More is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rating {
    /// Whether its header names enough fields to read it by.
    pub complete: bool,
    pub fields: usize,
    pub width: usize,
}

/// The cells of a file.
pub(crate) struct Document {
    pub storage: Storage,
    pub sheets: Vec<Sheet>,
}

impl Document {
    fn single(storage: Storage, grid: Grid) -> Self {
        Self { storage, sheets: vec![Sheet { name: None, hidden: false, grid }] }
    }

    fn workbook(format: &'static str, sheets: Vec<Sheet>) -> Self {
        Self { storage: Storage { format, ..Storage::default() }, sheets }
    }

    /// At most `most_rows` rows of a data frame.
    pub fn from_frame(columns: &[Column], most_rows: usize) -> Result<Self, Problem> {
        let (grid, zones) = frame::read(columns, most_rows)?;
        Ok(Self::single(Storage { format: "frame", zones, ..Storage::default() }, grid))
    }

    /// `rate` settles the separator, and helps to tell the encoding.
    pub fn from_bytes(
        bytes: &[u8],
        encoding: Option<&str>,
        rate: impl Fn(&Grid) -> Rating,
    ) -> Result<Self, Problem> {
        let named = encoding.map(decode::encoding_named).transpose()?;
        if bytes.starts_with(b"PK\x03\x04") {
            return Self::from_archive(bytes);
        } else if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            return Ok(Self::workbook("xls", excel::read_xls(bytes)?));
        }
        let has_header =
            |head: &str| delimited::best_separator(head, &rate).is_some_and(|(_, rating)| rating.complete);
        let (text, encoding) = decode::decode(bytes, named, has_header)?;
        let storage = Storage { encoding: Some(encoding.name()), ..Storage::default() };
        if json::is_json(&text) {
            return Ok(Self::single(Storage { format: "json", ..storage }, json::read(&text)?));
        } else if excel_xml::is_workbook(&text) {
            return Ok(Self::workbook("xml", excel_xml::read(&text)?));
        } else if html::is_markup(&text) {
            return Ok(Self::single(Storage { format: "html", ..storage }, html::read(&text)?));
        }
        let (grid, separator) = delimited::read(&text, rate)?;
        Ok(Self::single(Storage { format: "csv", separator: Some(separator), ..storage }, grid))
    }

    fn from_archive(bytes: &[u8]) -> Result<Self, Problem> {
        let mut archive = workbook::open_archive(bytes)?;
        let has = |part: &str| archive.index_for_name(part).is_some();
        if has("[Content_Types].xml") && !has("xl/workbook.bin") && !has("word/document.xml")
            || has("xl/workbook.xml")
        {
            return Ok(Self::workbook("xlsx", excel::read_xlsx(bytes)?));
        } else if has("encrypted-package") {
            return Err(workbook::locked());
        }
        let content = archive.by_name("content.xml").map_err(|_| {
            Problem::new("it is a zip archive, but not an .xlsx or .ods workbook")
                .remedy("unpack it, or save the table as .xlsx or .csv")
        })?;
        Ok(Self::workbook("ods", ods::read(bytes, content)?))
    }
}
