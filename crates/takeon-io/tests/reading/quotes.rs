//! Files of would-be orders.

use takeon_io::{Answer, BreakEven, Error};

use crate::{fails, file, options, solve};

const ORDERS: &str = "id,start,end,Earnings\nA,02/03/2027,07/03/2027,€10\nB,14/03/2027,16/03/2027,€7\n";

fn quoting(quotes: &str, flags: &str) -> Result<Answer, Error> {
    let mut options = options(flags);
    options.quote = Some(file("quotes.csv", quotes));
    solve(ORDERS, &options)
}

#[track_caller]
fn quote(quotes: &str, flags: &str) -> String {
    let quote = quoting(quotes, flags).unwrap().quotes().remove(0);
    let BreakEven::Price(break_even) = quote.break_even else { panic!("{:?}", quote.break_even) };
    format!("{:?} {break_even}", quote.price.map(|price| price.to_string()))
}

#[test]
fn quotes_have_their_own_style_and_borrow_what_they_leave_open() {
    assert_eq!(quote("Anfragen\nAnreise;Nächte\n04.03.2027;1\n", ""), "None 10");
    assert_eq!(quote("start,end\n03/03/2027,04/03/2027\n", ""), "None 10");
    assert_eq!(quote("start,end,price\n3/15/2027,3/16/2027,6.50\n", ""), "Some(\"6.50\") 7.00");
}

#[test]
fn a_column_of_the_quotes_can_be_named() {
    let quotes = "start,end,Amount,Revenue\n2027-03-03,2027-03-04,1,2\n";
    fails(quoting(quotes, ""), &["quotes.csv", "--column price="]);
    assert_eq!(quote(quotes, "--column price=Revenue"), "Some(\"2\") 10");
}

#[test]
fn a_bad_quote_gets_the_errors_of_a_bad_order() {
    for (quotes, parts) in [
        ("start,end\n2027-03-05,2027-03-03\n", ["row 2", "before its start"]),
        ("id,start,end\nQ,2027-03-03,2027-03-04\nQ,2027-03-03,2027-03-04\n", ["row 3", "already"]),
        ("start,end\n3,4\n", ["row 2", "plain number"]),
        ("start,end\n2027-03-03 10:00,2027-03-04\n", ["row 2", "whole days"]),
        ("start,end,price\n2027-03-03,2027-03-04,$5\n", ["in $", "in €"]),
        ("start\n2027-03-03\n", ["row 1", "no end or duration"]),
        ("", ["it is empty", "help:"]),
    ] {
        fails(quoting(quotes, ""), &[&["quotes.csv"][..], &parts].concat());
    }
}
