//! Each fault is named with its file, row, column, cause and remedy.

use takeon_io::{Answer, Error, Source, Watch};

use crate::{answer, fails, file, listing, options, read, refuses, solve, tells};

fn produce(orders: &str, flags: &str) -> Result<Answer, Error> {
    takeon_io::produce(&file("orders.csv", orders), &options(flags), &Watch::new())
}

#[test]
fn every_bad_row_is_reported_at_once() {
    let text = "id,start,end,price,quantity,unit\nA,0,5,1,,\nB,5,3,1,,\nA,0,5,1,,\nC,0,5,ten,,\nD,4,4,1,,\nE,0,5,1,0,\nF,0,5,1,1.5,\nG,0,5,1,,9\nH,0,,1,,\n";
    let error = solve(text, &options("")).err().unwrap();
    let expected = [
        ("end", "before its start"),
        ("id", "already that of row 2"),
        ("price", "not a number"),
        ("end", "the same as its start"),
        ("quantity", "below 1"),
        ("quantity", "not a whole number"),
        ("unit", "not a unit of the fleet"),
        ("end", "no end"),
    ];
    assert_eq!(error.problems().len(), expected.len(), "{error}");
    for ((problem, (column, cause)), row) in error.problems().iter().zip(expected).zip(3..) {
        let place = (problem.file.as_deref(), problem.row, problem.column.as_deref());
        assert_eq!(place, (Some("orders.csv"), Some(row), Some(column)));
        assert!(problem.cause.contains(cause) && problem.remedy.is_some(), "{problem}");
    }
    let skipping = answer(text, "--skip-bad-rows");
    assert_eq!((&*listing(&skipping), &*skipping.reading().skipped), ("A 0 5 1", error.problems()));
}

#[test]
fn a_long_list_is_cut_short_unless_its_rows_are_skipped() {
    let text = format!("start,end,price\n0,1,1\n{}", "0,1,x\n".repeat(50));
    refuses(&text, "", &["row 22", "and 30 more"]);
    tells(&text, "--skip-bad-rows", &["row 3,", "row 52,"]);
    refuses("start,end,price\n0,1,x\n", "--skip-bad-rows", &["row 2"]);
}

#[test]
fn what_is_no_table() {
    for (bytes, cause) in [
        (&b""[..], "empty"),
        (b"\xef\xbb\xbf\n \n", "empty"),
        (b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\x01\x02\x03", "binary"),
        (b"%PDF-1.7\n", "PDF"),
        (b"\x1f\x8b\x08\0", "gzip"),
        (b"PK\x03\x04 cut off", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut off", "damaged"),
        (b"<html><table></table></html>", "web page"),
        (b"A,0,5,10\nB,3,10,14\n", "no header"),
        (b"\"id,start,end,price\"\n\"A,0,5,10\"\n", "single cell"),
        (
            b"id,accepted,start,end,units,price,reason,break_even,displaces\nA,true,0,5,2,10,,,\n",
            "it is a plan",
        ),
    ] {
        refuses(bytes, "", &["orders.csv", cause, "help:"]);
    }
    let at = |path| takeon_io::solve(&Source::path(path), &options(""), &Watch::new());
    fails(at("no-such-file.csv"), &["no-such-file.csv", "no such file"]);
    fails(at(env!("CARGO_MANIFEST_DIR")), &["folder"]);
}

#[test]
fn a_missing_column_lists_the_headers() {
    refuses(
        "id,start,price\nA,0,1\n",
        "",
        &["no end or duration", "--column end=", "\"id\", \"start\", \"price\""],
    );
    refuses("due,quantity,price\n5,1,8\n", "", &["takeon produce"]);
    assert_eq!(read("id,start,end,price\n", ""), "");
}

#[test]
fn three_times_must_agree() {
    let text = "start,end,days,price\n2027-03-02,2027-03-04,3,1\n";
    refuses(text, "", &["row 2", "\"days\"", "--end-inclusive"]);
    assert_eq!(read(text, "--end-inclusive"), "1 2027-03-02 2027-03-04 1");
    refuses("start,end,duration,price\n0,5,9,1\n", "", &["does not agree", "--column duration="]);
    refuses("start,duration,price\n0,-2,1\n", "", &["row 2", "negative"]);
    refuses("start,duration,price\n0,0,1\n", "", &["row 2", "no time"]);
}

#[test]
fn a_window_must_hold_its_duration() {
    refuses(
        "earliest,latest,duration,price\n2,6,5,1\n",
        "",
        &["row 2", "\"latest\"", "shorter than its duration"],
    );
    refuses("latest,duration,price\n2027-03-09,2,1\n", "", &["row 2", "--opens"]);
}

#[test]
fn control_characters_never_reach_a_terminal() {
    refuses("start,end,price\n0,1,\x1b[2J\n", "", &["\\u{1b}[2J"]);
    tells("start,end,x\x1b[2J\n0,1,2\n", "--column price=x\x1b[2J", &["x\\u{1b}[2J"]);
}

#[test]
fn a_plant_s_orders() {
    let text = "Auftrag;Liefertermin;Menge;Betrag\nA;06.01.2027;1.200;8,50 €\nB;30.12.2026;1;3 €\n";
    assert_eq!(
        listing(&produce(text, "--opens 2027-01-01").unwrap()),
        "A 2027-01-06 8.50 x1200; B 2026-12-30 3.00"
    );
    fails(produce(text, ""), &["orders.csv", "--opens"]);
    fails(produce("due,quantity,price\n5,-1,8\n5,,8\n", ""), &["row 2", "negative", "row 3", "no quantity"]);
    fails(produce("due,quantity,price\n5,99999999999999999999,8\n", ""), &["row 2", "too many digits"]);
    fails(produce("due,quantity,price\n5,9000000000000000000,8\n", ""), &["row 2", "\"quantity\""]);
    fails(produce("due,quantity,Unit price\n5,1,8\n", ""), &["is a rate"]);
    fails(produce("due,quantity,price\n5,1,8\n", "--upgrade-cost -1"), &["--upgrade-cost", "negative"]);
}
