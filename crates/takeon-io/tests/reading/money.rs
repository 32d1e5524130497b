//! Prices: decimal marks, signs and currencies.

use crate::{answer, read, refuses, tells};

fn priced(prices: &[&str]) -> String {
    format!("start;end;price\n{}", prices.iter().map(|price| format!("0;1;{price}\n")).collect::<String>())
}

#[track_caller]
fn prices(written: &[&str], flags: &str) -> Vec<String> {
    answer(priced(written), flags).orders().map(|order| order.price().to_string()).collect()
}

#[test]
fn spellings_of_a_price() {
    for (expected, spellings) in [
        (
            "1234.50",
            "1,234.50|1.234,50 €|1 234,50|1\u{202f}234,50\u{a0}€|CHF 1’234.50|$1,234.50 USD|R$ 1.234,50|EUR1234.5|1234.5000|1.2345E+3|1 234,50 zł",
        ),
        ("112.80", "112.8 EUR|112,8 euros"),
        ("3500000", "3.500.000 IDR|Rp3.500.000|₹35,00,000"),
        ("36000", "¥36,000|36,000円|￥３６，０００|\\36,000|€ 36.000,-|$36,000|36 000 kr."),
        ("-59.76", "-$59.76|- $59.76|$-59.76|(59.76)|($59.76)|$ (59.76)|−59,76 €|59,76-"),
        ("0", "0|$ -|-   €"),
        ("0.30", "0.30000000000000004|.3"),
        ("0.125", "0.125"),
    ] {
        for spelling in spellings.split('|') {
            assert_eq!(prices(&[spelling], ""), [expected], "{spelling}");
        }
    }
}

#[test]
fn what_is_no_price_is_refused() {
    for text in
        ["ten", "12 pcs", "1,23,4", "1.2.3", "$120/night", "10-12", "15%", "1.2k", "--5", "€5 USD", "inf"]
    {
        refuses(priced(&[text]), "", &["row 2", "\"price\"", "not a number"]);
    }
    refuses(priced(&[""]), "", &["no price"]);
    refuses(priced(&["#DIV/0!"]), "", &["formula"]);
    refuses(priced(&["99999999999999999999"]), "", &["too many digits"]);
    refuses(priced(&["9000000000000000000"]), "", &["too large"]);
}

#[test]
fn the_whole_file_settles_the_decimal_mark() {
    assert_eq!(prices(&["1.400", "12,5"], ""), ["1400.00", "12.50"]);
    assert_eq!(prices(&["1.400", "12.5"], ""), ["1.40", "12.50"]);
    assert_eq!(prices(&["1,400", "12.5"], ""), ["1400.00", "12.50"]);
    refuses(priced(&["1.400", "800"]), "", &["1.40 or 1400", "--decimal"]);
    assert_eq!(prices(&["1.400", "800"], "--decimal ,"), ["1400", "800"]);
    refuses(priced(&["12.5", "12,5"]), "", &["row 3", "row 2", "--decimal"]);
    refuses(priced(&["12.5", "12,5"]), "--decimal ,", &["row 2", "decimal comma"]);
    refuses(priced(&["1.250 KWD"]), "", &["--decimal"]);
}

#[test]
fn a_likely_decimal_mark_is_told() {
    tells(priced(&["1.400 €"]), "", &["\"1.400 €\" is read as 1400", "--decimal ."]);
    tells("start,end,price\n0,1,\"1,400\"\n", "", &["is read as 1400", "--decimal ,"]);
}

#[test]
fn two_currencies_are_never_added() {
    refuses(priced(&["$5", "5 PHP"]), "", &["row 3", "PHP", "$", "row 2"]);
    refuses(priced(&["$5", "5 PHP"]), "--skip-bad-rows", &["two currencies"]);
    refuses("start,end,price,Currency\n0,1,5,EUR\n0,1,5,GBP\n", "", &["row 3", "GBP"]);
    refuses("start,end,price,Currency\n0,1,€5,GBP\n", "", &["row 2", "GBP"]);
    assert_eq!(read(priced(&["€5", "6 EUR", "7", "$0"]), ""), "1 0 1 5; 2 0 1 6; 3 0 1 7; 4 0 1 0");
}

#[test]
fn a_header_may_name_the_currency() {
    let currency = |header| answer(format!("start,end,{header}\n0,1,5\n"), "").reading().currency.clone();
    assert_eq!(
        ["price_usd", "Total (€)", "Price (all in)"].map(currency),
        [Some("USD".into()), Some("€".into()), None]
    );
}

#[test]
fn a_count_such_as_1_000_needs_the_decimal_mark() {
    let book = "id,start,end,quantity,price\nA,0,5,1.000,900\n";
    refuses(book, "", &["row 2", "1.000", "--decimal"]);
    let quantity = |flags| answer(book, flags).order(0).unwrap().quantity();
    assert_eq!(["--decimal .", "--decimal ,"].map(quantity), [1, 1000]);
}
