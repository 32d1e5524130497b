//! Excel's workbooks, `.xlsx` and `.xls`.

use std::borrow::Cow;
use std::io::Cursor;
use std::panic::{UnwindSafe, catch_unwind};

use calamine::{
    Data, DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Style, Xls, XlsError, XlsOptions, Xlsx,
};

use super::cell::{clock_text, moment_text};
use super::workbook::{Sheet, Sheets, damaged, locked};
use super::{Cell, Kind};
use crate::Problem;
use crate::money::Currency;
use crate::time::{SECOND, civil_at};

/// An `.xls` sheet is unpacked as a full rectangle, at 32 bytes a cell.
const MAX_XLS_CELLS: usize = 4_000_000;

pub(super) fn read_xlsx(bytes: &[u8]) -> Result<Vec<Sheet>, Problem> {
    contained(|| xlsx_sheets(bytes))
}

pub(super) fn read_xls(bytes: &[u8]) -> Result<Vec<Sheet>, Problem> {
    contained(|| xls_sheets(bytes))
}

/// calamine panics on some damaged records.
fn contained(read: impl FnOnce() -> Result<Vec<Sheet>, Problem> + UnwindSafe) -> Result<Vec<Sheet>, Problem> {
    catch_unwind(read).unwrap_or_else(|_| Err(damaged("a record makes no sense")))
}

fn xlsx_sheets(bytes: &[u8]) -> Result<Vec<Sheet>, Problem> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let from_1904 = workbook.has_1904_epoch();
    let mut sheets = Sheets::for_file(bytes);
    for (name, hidden) in worksheets(workbook.sheets_metadata()) {
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
        let currencies: Vec<_> = cells.styles().iter().map(currency_of).collect();
        sheets.begin(name, hidden)?;
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            let (row, column) = cell.get_position();
            let (text, kind) = match cell.get_value() {
                DataRef::Empty => continue,
                DataRef::SharedString(text) => (Cow::Borrowed(*text), Kind::Text),
                other => spell(&other.clone().into(), from_1904),
            };
            let currency = currencies.get(style).copied().flatten().filter(|_| kind == Kind::Float);
            sheets.push(row as usize + 1, column as usize, Cell { text: &text, kind, currency })?;
        }
    }
    Ok(sheets.finish())
}

fn xls_sheets(bytes: &[u8]) -> Result<Vec<Sheet>, Problem> {
    // A locked `.xlsx` is wrapped in the container of an `.xls`.
    let locked_part: Vec<u8> = "EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let mut options = XlsOptions::default();
    options.max_cells = MAX_XLS_CELLS;
    let mut workbook = Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
        XlsError::Password => locked(),
        XlsError::CellLimitExceeded { .. } => {
            Problem::new("its sheets span more than the limit of 4 million cells")
                .remedy("clear any stray cell far below or beside the table, or save it as .xlsx or .csv")
        }
        _ if memchr::memmem::find(bytes, &locked_part).is_some() => locked(),
        other => damaged(other),
    })?;
    let from_1904 = workbook.has_1904_epoch();
    let mut sheets = Sheets::for_file(bytes);
    for (name, hidden) in worksheets(workbook.sheets_metadata()) {
        let range = workbook.worksheet_range(&name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        sheets.begin(name, hidden)?;
        for (row, column, value) in range.used_cells() {
            let (text, kind) = spell(value, from_1904);
            sheets.push(top as usize + row + 1, left as usize + column, Cell::new(&text, kind))?;
        }
    }
    Ok(sheets.finish())
}

/// The name of each sheet that has cells, and whether it is hidden.
fn worksheets(sheets: &[calamine::Sheet]) -> Vec<(String, bool)> {
    let with_cells = sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    with_cells.map(|sheet| (sheet.name.clone(), sheet.visible != SheetVisible::Visible)).collect()
}

fn spell(value: &Data, from_1904: bool) -> (Cow<'static, str>, Kind) {
    let (text, kind) = match value {
        Data::DateTime(serial) => spell_serial(serial, from_1904),
        Data::Int(_) => (value.to_string(), Kind::Number),
        Data::Float(_) => (value.to_string(), Kind::Float),
        Data::Bool(_) => (value.to_string(), Kind::Boolean),
        Data::DateTimeIso(_) => (value.to_string(), Kind::Moment),
        Data::Error(_) => (value.to_string(), Kind::Fault),
        _ => (value.to_string(), Kind::Text),
    };
    (text.into(), kind)
}

/// A count of days, to the nearest second, which drops the noise of its float.
fn spell_serial(serial: &ExcelDateTime, from_1904: bool) -> (String, Kind) {
    let days = serial.as_f64();
    let microseconds = |days: f64| ((days * 86_400.0).round() as i64).saturating_mul(SECOND);
    // No order dates from the calendar's first weeks: such a cell is a time of day, or a length of time.
    if serial.is_duration() || days < 61.0 {
        return (clock_text(microseconds(days)), Kind::Clock);
    }
    let serial_of_1970 = if from_1904 { 24_107.0 } else { 25_569.0 };
    match civil_at(microseconds(days - serial_of_1970)) {
        Some(at) => (moment_text(at), Kind::Moment),
        None => ("#RANGE!".into(), Kind::Fault),
    }
}

/// The currency in a number format such as `#,##0.00 [$€-407]` or `"$"#,##0`.
fn currency_of(style: &Style) -> Option<Currency> {
    // The built-in formats show whatever currency the reader's machine has.
    let format = style.number_format.as_ref().filter(|format| format.format_id.is_none_or(|id| id >= 164))?;
    let code = format.format_code.split(';').next()?;
    match code.split_once("[$") {
        Some((_, rest)) => Currency::parse(rest.split(['-', ']']).next()?),
        None => code.replace('\\', "").split(|c| "\"#0?,. _*()-".contains(c)).find_map(Currency::parse),
    }
}
