//! Workbooks, as LibreOffice saved them (see `fixtures/make.py`) and as other programs write them.

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};

use crate::{answer, edited, file, fixture, listing, options, read, refuses, tells};

pub const BOOKS: [&str; 6] =
    ["book.xlsx", "book.xls", "book.ods", "book-1904.xlsx", "book-1904.xls", "book-1904.ods"];
pub const ORDERS: &str = "007 2027-03-02T09:30 2027-03-02T17:30 1000.50; R&D 2027-03-14T18:00 2027-03-15T08:00 0.30; \
                          42 2027-03-20T00:00 2027-03-21T00:00 3.30";

/// A workbook with these sheets. In their text `@` marks a date cell, and `~` before a name hides its sheet.
pub fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let (mut workbook, as_date) = (Workbook::new(), Format::new().set_num_format("d/m/yy"));
    for (name, text) in sheets {
        let sheet = workbook.add_worksheet().set_name(name.trim_start_matches('~')).unwrap();
        sheet.set_hidden(name.starts_with('~'));
        for (row, line) in (0..).zip(text.lines()) {
            for (column, cell) in (0..).zip(line.split(',')) {
                let date = cell.strip_prefix('@').map(|date| ExcelDateTime::parse_from_str(date).unwrap());
                match (date, cell.parse::<f64>()) {
                    (Some(date), _) => sheet.write_with_format(row, column, &date, &as_date),
                    (_, Ok(number)) => sheet.write(row, column, number),
                    _ => sheet.write(row, column, cell),
                }
                .unwrap();
            }
        }
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn dates_times_money_and_formulas_in_both_date_systems() {
    for name in BOOKS {
        // The source is called orders.csv, so only its content can tell its format.
        let answer = answer(fixture(name), "--sheet orders");
        let reading = answer.reading();
        assert_eq!((&*listing(&answer), &*reading.left_out), (ORDERS, &[1, 7][..]), "{name}");
        assert!(name.ends_with(reading.format) && reading.notes.is_empty(), "{name}: {reading:?}");
    }
}

#[test]
fn a_cell_s_format_shows_its_currency() {
    refuses(fixture("book.xlsx"), "--sheet Mixed", &["row 3", "£", "€"]);
    refuses(fixture("book.ods"), "--sheet Mixed", &["row 3", "GBP", "EUR"]);
}

#[test]
fn a_failed_formula_is_no_price() {
    for name in &BOOKS[..3] {
        refuses(fixture(name), "--sheet 4", &["row 2", "\"price\"", "formula"]);
    }
}

#[test]
fn one_workbook_may_hold_the_orders_and_the_fleet() {
    for name in &BOOKS[..3] {
        let mut options = options("--sheet Orders");
        options.fleet = Some(file(name, fixture(name)));
        let answer = crate::solve(fixture(name), &options).unwrap();
        assert!(answer.orders().all(|order| order.units().any(|unit| unit.starts_with("AB "))), "{name}");
    }
}

#[test]
fn the_sheet_of_orders_is_found_or_asked_for() {
    let (march, april) = ("start,end,price\n0,5,3", "start,end,price\n0,5,4");
    let one = workbook(&[("Notes", "Call Ann"), ("Empty", ""), ("~Old", april), ("March", march)]);
    assert_eq!(read(&one, ""), "1 0 5 3");
    tells(&one, "", &["Sheet \"March\""]);
    let two = workbook(&[("March", march), ("April", april)]);
    refuses(&two, "", &["\"March\", \"April\"", "--sheet"]);
    assert_eq!([read(&two, "--sheet april"), read(&two, "--sheet 2")], ["1 0 5 4"; 2]);
    refuses(&two, "--sheet May", &["no sheet \"May\"", "\"March\""]);
}

#[test]
fn dates_that_a_spreadsheet_swapped_are_refused() {
    // 11/03 to 12/03 and 13/03 to 14/03, opened with the month first.
    let swapped =
        workbook(&[("Orders", "start,end,price\n@2027-11-03,@2027-12-03,1\n13/03/2027,14/03/2027,1")]);
    refuses(&swapped, "", &["row 2", "swapped", "--date-order dmy"]);
    assert!(read(&swapped, "--date-order dmy").starts_with("1 2027-11-03"));
    let typed =
        workbook(&[("Orders", "start,end,price\n@2027-03-11,@2027-03-12,1\n13/03/2027,14/03/2027,1")]);
    assert_eq!(answer(typed, "").reading().notes, [""; 0]);
}

#[test]
fn a_record_that_makes_no_sense_is_refused() {
    // The record of two numbers side by side, whose columns now end before they start.
    let mut bytes = fixture("book.xls");
    let record = bytes.windows(4).position(|head| head == [0xbd, 0, 18, 0]).unwrap();
    bytes[record + 6] = 0xff;
    refuses(bytes, "--sheet 1", &["damaged"]);
}

#[test]
fn a_sheet_that_is_cut_off_is_refused() {
    refuses(
        edited(
            &fixture("book.ods"),
            "content.xml",
            "</office:spreadsheet></office:body></office:document-content>",
            "",
        ),
        "",
        &["damaged"],
    );
    let whole = fixture("book.xlsx");
    refuses(&whole[..whole.len() / 2], "", &["damaged"]);
}
