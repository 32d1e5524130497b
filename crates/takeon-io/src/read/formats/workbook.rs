//! What the workbook formats share: their sheets, and the limits that keep a small file from
//! unpacking into a huge one.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::BytesRef;
use zip::ZipArchive;

use super::{Cell, Grid};
use crate::Problem;

pub(super) const MAX_ROWS: usize = 1 << 20;
const MAX_SHEETS: usize = 1000;
const MAX_UNPACKED_BYTES: u64 = 1 << 30;
/// Real workbooks shrink by a factor of 5 to 80.
const MAX_RATIO: u64 = 200;
/// Up to this size any ratio is harmless.
const SMALL_BYTES: u64 = 32 << 20;

pub(crate) struct Sheet {
    pub name: Option<String>,
    pub hidden: bool,
    pub grid: Grid,
}

/// The sheets that have been read so far.
pub(super) struct Sheets {
    sheets: Vec<Sheet>,
    /// How many more bytes their cells may take. Shared strings and repeated rows multiply a file's text.
    room: u64,
}

impl Sheets {
    pub fn for_file(bytes: &[u8]) -> Self {
        Self { sheets: Vec::new(), room: unpacked_limit(bytes) }
    }

    pub fn begin(&mut self, name: String, hidden: bool) -> Result<(), Problem> {
        if self.sheets.len() >= MAX_SHEETS {
            return Err(too_large("it has more than the limit of 1,000 sheets"));
        }
        self.sheets.push(Sheet { name: Some(name), hidden, grid: Grid::default() });
        Ok(())
    }

    /// Refuses unless there is room for this many cells with this much text in all.
    pub fn make_room(&self, cells: u64, text: u64) -> Result<u64, Problem> {
        let left = self.room.checked_sub(cells.saturating_mul(8).saturating_add(text));
        left.ok_or_else(|| {
            too_large("its cells unpack to more than the limit of 1 GiB, or 200 times its size")
        })
    }

    /// Adds a cell to the last sheet. Rows count from 1 and columns from 0.
    pub fn push(&mut self, row: usize, column: usize, cell: Cell) -> Result<(), Problem> {
        if row > MAX_ROWS {
            return Err(too_large("it has more than the limit of 1,048,576 rows on a sheet"));
        }
        self.room = self.make_room(1, cell.text.len() as u64)?;
        self.sheets.last_mut().map_or(Ok(()), |sheet| sheet.grid.push(row, column, cell))
    }

    pub fn finish(self) -> Vec<Sheet> {
        self.sheets
    }
}

fn unpacked_limit(bytes: &[u8]) -> u64 {
    (bytes.len() as u64).saturating_mul(MAX_RATIO).clamp(SMALL_BYTES, MAX_UNPACKED_BYTES)
}

pub(super) fn too_large(cause: &str) -> Problem {
    Problem::new(cause).remedy("save the sheet of orders as .csv")
}

pub(super) fn damaged(error: impl Display) -> Problem {
    Problem::new(format!("it is a damaged workbook: {error}")).remedy("export it again, or save it as .csv")
}

pub(super) fn locked() -> Problem {
    Problem::new("it is locked with a password").remedy("save a copy without the password")
}

/// Appends what a reference such as `&amp;` or `&#10;` stands for.
pub(super) fn push_reference(text: &mut String, name: &BytesRef) -> Result<(), Problem> {
    match name.resolve_char_ref().map_err(damaged)? {
        Some(c) => text.push(c),
        None => text.extend(resolve_xml_entity(&name.xml10_content())),
    }
    Ok(())
}

/// Opens a zip archive, having made sure that it unpacks to no more than the limit.
pub(super) fn open_archive(bytes: &[u8]) -> Result<ZipArchive<Cursor<&[u8]>>, Problem> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut room = unpacked_limit(bytes);
    let too_much = || too_large("it unpacks to more than the limit of 1 GiB, or 200 times its size");
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(damaged)?;
        let stated = entry.size();
        room = room.checked_sub(stated).ok_or_else(too_much)?;
        // The size that an archive states may be a lie.
        if io::copy(&mut entry.take(stated + 1), &mut io::sink()).map_err(damaged)? > stated {
            return Err(damaged("a part is larger than it says"));
        }
    }
    Ok(archive)
}
