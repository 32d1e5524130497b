//! Each limit is kept, and a small file cannot make the reader hold a large one.
//!
//! The allocator of this test program counts what each thread holds.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use rust_xlsxwriter::Workbook;
use takeon_io::{Source, Watch};

use crate::fleets::on_fleet;
use crate::workbooks::{ORDERS, workbook};
use crate::{edited, fails, fixture, options, read, refuses};

const SHEET: &str = "xl/worksheets/sheet1.xml";
const ROW: &str = "<table:table-row";

thread_local! {
    /// What this thread has allocated and not freed, and the most that it has been.
    static HELD: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn count(bytes: isize) {
    let (now, most) = HELD.get();
    HELD.set((now + bytes, most.max(now + bytes)));
}

#[allow(unsafe_code)]
// SAFETY: every request is passed on unchanged, and counting allocates nothing.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// Runs `work`, which must hold at most this many MiB on this thread.
#[track_caller]
pub fn within<T>(mebibytes: isize, work: impl FnOnce() -> T) -> T {
    HELD.set((0, 0));
    let result = work();
    let (_, most) = HELD.get();
    assert!(most <= mebibytes << 20, "it held {} MiB", most >> 20);
    result
}

fn small_workbook() -> Vec<u8> {
    workbook(&[("Orders", "start,end,price\n0,5,3")])
}

#[test]
fn a_file_that_is_too_large_is_not_read() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((2 << 30) + 1).unwrap();
    within(4, || {
        fails(takeon_io::solve(&Source::path(file.path()), &options(""), &Watch::new()), &["2 GiB"])
    });
}

#[test]
fn a_workbook_that_unpacks_too_far() {
    let bomb =
        edited(&small_workbook(), SHEET, "<sheetData>", &format!("<sheetData>{}", " ".repeat(33 << 20)));
    within(4, || refuses(&bomb, "", &["unpacks to more than the limit"]));
}

#[test]
fn an_archive_that_lies_about_its_size() {
    let mut archive = small_workbook();
    let entry = archive.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap();
    archive[entry + 24..][..4].copy_from_slice(&1_u32.to_le_bytes());
    refuses(archive, "", &["damaged"]);
}

#[test]
fn a_long_text_that_every_cell_shares() {
    let (mut workbook, text) = (Workbook::new(), "x".repeat(32_000));
    workbook.add_worksheet().write_column(0, 0, vec![&*text; 2000]).unwrap();
    let bytes = workbook.save_to_buffer().unwrap();
    within(128, || refuses(&bytes, "", &["unpack to more than the limit"]));
}

#[test]
fn rows_that_repeat_without_end() {
    let bomb = r#"<table:table-row table:number-rows-repeated="1000000"><table:table-cell office:value-type="float"
        office:value="1" table:number-columns-repeated="16000"/></table:table-row><table:table-row"#;
    let bomb = edited(&fixture("book.ods"), "content.xml", ROW, bomb);
    within(4, || refuses(&bomb, "", &["unpack to more than the limit"]));
}

#[test]
fn a_stray_cell_in_the_far_corner_costs_nothing() {
    let corner = |row| format!(r#"<row r="{row}"><c r="XFD{row}"><v>1</v></c></row></sheetData>"#);
    let xlsx = edited(&small_workbook(), SHEET, "</sheetData>", &corner(1_048_576));
    assert_eq!(within(4, || read(&xlsx, "")), "1 0 5 3");
    refuses(edited(&small_workbook(), SHEET, "</sheetData>", &corner(1_048_577)), "", &["orders.csv"]);

    let corner = r#"<table:table-row table:number-rows-repeated="1048000"/><table:table-row><table:table-cell
        table:number-columns-repeated="16383"/><table:table-cell><text:p>x</text:p></table:table-cell></table:table-row></table:table>"#;
    let ods = edited(&fixture("book.ods"), "content.xml", "</table:table>", corner);
    assert_eq!(within(4, || read(&ods, "--sheet 1")), ORDERS);

    within(4, || refuses(fixture("far-corner.xls"), "", &["4 million cells", "stray cell"]));
}

#[test]
fn counts_that_a_workbook_only_claims() {
    let strings =
        edited(&small_workbook(), "xl/sharedStrings.xml", "uniqueCount=\"3", "uniqueCount=\"4000000000");
    let claims = edited(&strings, SHEET, "A1:C2", "A1:XFD1048576");
    assert_eq!(within(64, || read(&claims, "")), "1 0 5 3");
}

#[test]
fn long_cells_wide_rows_and_deep_json() {
    let with_note = |length| format!("start,end,price,note\n0,5,3,{}\n", "x".repeat(length));
    assert_eq!(read(with_note(128 << 10), ""), "1 0 5 3");
    refuses(with_note((128 << 10) + 1), "", &["row 2", "128 KiB"]);
    refuses(format!("start,end,price{}\n", ",x".repeat(16_382)), "", &["row 1", "16,384 columns"]);
    let nested = |depth| {
        format!(r#"[{{"start":0,"end":5,"price":3,"x":{}{}}}]"#, "[".repeat(depth), "]".repeat(depth))
    };
    assert_eq!(read(nested(62), ""), "1 0 5 3");
    refuses(nested(63), "", &["64 levels"]);
    within(4, || refuses("[".repeat(200_000), "", &["64 levels"]));
}

#[test]
fn a_fleet_that_is_too_large() {
    let orders = "start,end,price\n0,5,3\n";
    for fleet in ["unit,count\nvan,4000000000\n", "unit,count\nvan,1\ncar,1000000\n"] {
        within(4, || fails(on_fleet(orders, fleet, ""), &["fleet.csv", "1,000,000 units"]));
    }
    fails(on_fleet(orders, format!("unit\n{}\n", "x".repeat(201)), ""), &["200 bytes"]);
    refuses("start,end,price,quantity\n0,5,3,1000001\n", "", &["row 2", "1,000,000"]);
}
