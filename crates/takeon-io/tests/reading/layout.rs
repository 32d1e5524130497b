//! What stands around the orders: titles, totals, remarks, empty rows and columns.

use crate::{answer, listing, read, refuses, tells};

const READ: &str = "A 2027-03-02 2027-03-07 10; B 2027-03-05 2027-03-12 14";

fn book(above: &str, between: &str, below: &str) -> String {
    format!(
        "{above}id,start,end,price\nA,2027-03-02,2027-03-07,10\n{between}B,2027-03-05,2027-03-12,14\n{below}"
    )
}

#[test]
fn rows_that_hold_no_order_are_left_out_and_named() {
    for (above, between, below, left_out) in [
        ("Bookings for spring\n\n", "", "", &[1][..]),
        ("[Draft] Orders,,,\nFrom,2027-03-01,To,2027-03-31\n", "", "", &[1, 2]),
        ("\n,,,\n", "\n , ,,\n", "\n\n,,,\n", &[]),
        ("", "", "Total,,,24\n", &[4]),
        ("", "", ",,Gesamtsumme:,24\nPrinted on 2027-02-01,,,\n", &[4, 5]),
        ("", "", ",,,24\n", &[4]),
        ("", "", "Total,2,,24\n", &[4]),
        ("", "", ",2 bookings,,24\n", &[4]),
        ("", "", "合計,,,24\n", &[4]),
        ("", "Subtotal,,,10\nSecond week\n", "", &[3, 4]),
        ("", "id,start,end,price\n", "", &[3]),
        ("", "---,---,---,---\n", ",,,0\n", &[3, 5]),
    ] {
        let answer = answer(book(above, between, below), "");
        assert_eq!(
            (&*listing(&answer), &*answer.reading().left_out),
            (READ, left_out),
            "{above}{between}{below}"
        );
    }
    tells(book("Spring\n", "", "Total,,,24\n"), "", &["rows 1, 5"]);
}

#[test]
fn an_order_that_lacks_its_times_is_not_taken_for_a_total() {
    refuses(book("", "", "C,,,24\n"), "", &["row 4", "no start"]);
    refuses(book("", "", ",,,23\n"), "", &["row 4", "no start"]);
    refuses(book("", "", ",2 March,,23\n"), "", &["row 4", "with its year"]);
    refuses(book("", "C\n", ""), "", &["row 3", "no start"]);
    refuses(book("", "C;2027-03-02;2027-03-07;10\n", ""), "", &["row 3"]);
}

#[test]
fn a_row_of_units_under_the_header_is_left_out() {
    assert_eq!(read("id,start,end,price\n,(day),(day),EUR\nA,0,5,10\n", ""), "A 0 5 10");
    refuses("id,start,end,price\nB,soon,later,ask\nA,0,5,10\n", "", &["row 2", "not a time"]);
}

#[test]
fn a_total_may_add_up_numbered_times_too() {
    for count in [2, 5000] {
        let rows: String = (1..=count).map(|id| format!("{id},3,5,10\n")).collect();
        let book = format!("id,start,end,price\n{rows}");
        assert_eq!(
            read(format!("{book}Total,{},{},{}\n", 3 * count, 5 * count, 10 * count), ""),
            read(&book, "")
        );
    }
}

#[test]
fn an_order_may_be_called_total() {
    assert_eq!(read("id,start,end,price\nA,0,5,10\nTotal,5,9,10\n", ""), "A 0 5 10; Total 5 9 10");
}

#[test]
fn empty_columns_spaces_and_letter_case_change_nothing() {
    let text = ", ID ,,START\u{a0},End,pRICE,\n,\u{a0}A ,,2027-03-02 , 2027-03-07,10\u{200b},\n,B,,2027-03-05,2027-03-12,\t14,\n";
    assert_eq!(read(text, ""), READ);
}

#[test]
fn a_markdown_table_is_a_table() {
    assert_eq!(
        read("```\n| id | start | end | price |\n|---|---|---|---:|\n| A | 0 | 5 | 10 |\n```", ""),
        "A 0 5 10"
    );
}

#[test]
fn an_order_with_no_id_is_named_by_its_position() {
    assert_eq!(read("start,end,price\n0,5,10\n\n5,9,3\n", ""), "1 0 5 10; 2 5 9 3");
    assert_eq!(read("id,start,end,price\n2,0,5,10\n,5,9,3\n", ""), "2 0 5 10; 2* 5 9 3");
}
