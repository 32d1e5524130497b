//! A workbook: the main table first, so that `check` and other programs find it, then the summary.

mod cells;

use std::io::Write;

use cells::Speller;
use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, IgnoreError, Workbook, Worksheet, XlsxError};

use super::table::{Entry, Table, further};
use crate::{Answer, Error, Problem};

/// A sheet of up to this many rows always waits in memory.
const ROWS_IN_MEMORY: usize = 50_000;
/// Columns are as wide as these first rows need.
const ROWS_MEASURED: usize = 2_000;
const WIDEST_COLUMN: usize = 50;
/// Room in a header for its filter's button.
const BUTTON_WIDTH: usize = 3;

/// Where a long sheet may wait until the workbook is packed. The page promises to keep nothing on disk.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scratch {
    Memory,
    Disk,
}

pub(super) fn write(answer: &Answer, out: &mut (dyn Write + Send), scratch: Scratch) -> Result<(), Error> {
    let (main, speller) = (Table::main(answer)?, Speller::new(answer.context()));
    let mut workbook = Workbook::new();
    let mut fill = || {
        add_table(&mut workbook, &main, &speller, scratch)?;
        add_summary(workbook.add_worksheet(), answer)?;
        further(answer).iter().try_for_each(|table| add_table(&mut workbook, table, &speller, scratch))?;
        workbook.save_to_writer(&mut *out)
    };
    fill().map_err(|error| match error {
        XlsxError::IoError(error) => error.into(),
        _ => Problem::new(format!("a workbook cannot hold it: {error}"))
            .remedy("write it as .csv or .json")
            .into(),
    })
}

fn add_table(
    workbook: &mut Workbook,
    table: &Table,
    speller: &Speller,
    scratch: Scratch,
) -> Result<(), XlsxError> {
    let last_row = u32::try_from(table.len).map_err(|_| XlsxError::RowColumnLimitError)?;
    let last_column = u16::try_from(table.headers.len() - 1).map_err(|_| XlsxError::RowColumnLimitError)?;
    let sheet = if scratch == Scratch::Disk && table.len > ROWS_IN_MEMORY {
        workbook.add_worksheet_with_constant_memory()?
    } else {
        workbook.add_worksheet()
    };
    sheet.set_name(table.name)?.set_freeze_panes(1, 0)?.autofilter(0, 0, last_row, last_column)?;
    sheet.ignore_error_range(0, 0, last_row, last_column, IgnoreError::NumberStoredAsText)?;
    let heading =
        Format::new().set_bold().set_background_color(0xE8EDF2).set_border_bottom(FormatBorder::Thin);
    for (column, (header, width)) in (0..).zip(table.headers.iter().zip(widths(table, speller))) {
        sheet
            .set_column_width(column, width as f64)?
            .write_string_with_format(0, column, header, &heading)?;
    }
    for row in 1..=last_row {
        let (mut column, mut written) = (0, Ok(()));
        (table.row)(row as usize - 1, &mut |entry| {
            if written.is_ok() {
                written = speller.write(sheet, row, column, entry);
                column += 1;
            }
        });
        written?;
    }
    Ok(())
}

fn widths(table: &Table, speller: &Speller) -> Vec<usize> {
    let header_width = |header: &String| speller.width(Entry::Text(header)) + BUTTON_WIDTH;
    let mut widths: Vec<usize> = table.headers.iter().map(header_width).collect();
    // The last row too, since numbered ids and totals grow downwards.
    for index in (0..table.len.min(ROWS_MEASURED)).chain(table.len.checked_sub(1)) {
        let mut columns = widths.iter_mut();
        (table.row)(index, &mut |entry| {
            if let Some(width) = columns.next() {
                *width = speller.width(entry).max(*width);
            }
        });
    }
    widths.into_iter().map(|width| WIDEST_COLUMN.min(width + 2)).collect()
}

fn add_summary(sheet: &mut Worksheet, answer: &Answer) -> Result<(), XlsxError> {
    let speller = Speller::new(answer.context());
    let label = Format::new().set_bold().set_align(FormatAlign::Top);
    let wrapped = Format::new().set_text_wrap().set_align(FormatAlign::Top);
    sheet
        .set_name("Summary")?
        .set_screen_gridlines(false)
        .set_column_width(0, 16)?
        .set_column_width(1, 90)?;
    sheet.write_string_with_format(0, 0, answer.headline(), &Format::new().set_bold().set_font_size(14))?;
    let mut row = 2;
    for (name, money) in [("Total", answer.total()), ("Bound", answer.bound())] {
        let Some(money) = money else { continue };
        sheet.write_string_with_format(row, 0, name, &label)?;
        speller.write_money(sheet, row, 1, money, &speller.money.clone().set_align(FormatAlign::Left))?;
        row += 1;
    }
    let status = ("Status", answer.status().as_str().to_owned());
    let notes = answer.notes().iter().take(ROWS_MEASURED).enumerate();
    let notes = notes.map(|(index, note)| (if index == 0 { "Notes" } else { "" }, note.clone()));
    for (row, (name, text)) in (row..).zip([status].into_iter().chain(answer.facts()).chain(notes)) {
        sheet.write_string_with_format(row, 0, name, &label)?;
        sheet.write_string_with_format(row, 1, cells::fitted(&text), &wrapped)?;
    }
    Ok(())
}
