//! Dates, times of day and zones.

use crate::{answer, fails, file, options, read, refuses, solve, tells};

fn starting(start: &str) -> String {
    format!("start;days;price\n{start};1;1\n")
}

#[track_caller]
fn all_are(expected: &str, spellings: &str) {
    for spelling in spellings.split('|') {
        assert_eq!(read(starting(spelling), "").split(' ').nth(1), Some(expected), "{spelling}");
    }
}

#[test]
fn spellings_of_a_date() {
    all_are(
        "2027-03-16",
        "2027-03-16|2027/3/16|20270316|16/03/2027|3/16/2027|16.3.27|3/16/27|16-Mar-27|16MAR2027|March 16th, 2027|\
         Tue, Mar 16, 2027|Mar 16 27|Tuesday 16 March 2027|Di., 16. März 2027|16 Mrz 2027|mardi 16 mars 2027|\
         mar. 16 mars 2027|mar, 16 mar 2027|mar 16/03/2027|16 de marzo de 2027|16 de mar. de 2027|16 maart 2027|\
         terça-feira, 16 de março de 2027|2027年3月16日|2027年3月16日(火)|2027年3月16日火曜日|2027/03/16（火）|\
         ２０２７／３／１６|2027. 3. 16.|16 марта 2027 г.",
    );
}

#[test]
fn spellings_of_a_time_of_day() {
    all_are(
        "2027-03-16T18:00",
        "2027-03-16 18:00|2027-03-16T18:00:00.000000000|3/16/2027 6:00 PM|3/16/27 6:00:00\u{202f}PM|Mar 16 2027 6PM|\
         Mar 16 27 6:00 PM|Mar 16 27 6 PM|March 16, 2027 at 6:00 p.m.|16.03.2027, 18:00 Uhr|16/03/2027 à 18h00|\
         16/03/2027 18.00|16-3-2027 18u00|16 marzo 2027 ore 18:00|18:00 16/03/2027|2027年3月16日 18時00分|2027/3/16 午後6:00",
    );
    all_are("2027-03-16T00:30", "2027-03-16 12:30 AM|2027-03-16 0:30");
    all_are("2027-03-16T12:30", "2027-03-16 12:30 PM");
    all_are("2027-03-17T00:00", "2027-03-16 24:00");
    all_are(
        "2027-03-16T17:00Z",
        "2027-03-16T17:00:00Z|2027-03-16 17:00:00 UTC|2027-03-16 18:00 CET|3/16/2027 1:00 PM EDT|2027-03-16 18:00:00+01:00|2027-03-16T18:00:00.000000+0100|\
         2027-03-16 12:00:00-05|2027-03-16T18:00+01:00[Europe/Paris]|Tue Mar 16 2027 18:00:00 GMT+0100 (Central European Time)",
    );
}

#[test]
fn what_is_no_time_is_refused() {
    for (text, cause) in [
        ("2027-02-29", "not a day of the calendar"),
        ("31/31/2027", "not a day of the calendar"),
        ("16 March", "with its year"),
        ("soon", "not a time"),
        ("18:00", "no date"),
        ("2027-03-16 25:00", "no clear time of day"),
        ("2027-03-16 10:00 - 12:00", "no clear time of day"),
        ("2027-03-16 10:00 CST", "offset"),
        ("#REF!", "formula"),
    ] {
        refuses(starting(text), "", &["row 2", "\"start\"", cause]);
    }
    refuses("start,end,price\n2027-03-01,2027-03-02,1\n4,5,1\n", "", &["row 3", "plain number"]);
}

#[test]
fn one_date_settles_the_order_for_the_whole_file() {
    let book = |last| format!("start,days,price\n03/04/2027,1,1\n{last},1,1\n");
    assert!(read(book("13/04/2027"), "").starts_with("1 2027-04-03"));
    assert!(read(book("04/13/2027"), "").starts_with("1 2027-03-04"));
    tells(book("04/13/2027"), "", &["month first"]);
    refuses(book("05/04/2027"), "", &["row 2", "--date-order dmy"]);
    assert!(read(book("05/04/2027"), "--date-order mdy").starts_with("1 2027-03-04"));
    refuses(book("13/04/2027"), "--date-order mdy", &["row 3", "if the month comes first"]);
    refuses(book("13/04/2027,1,1\n04/13/2027"), "", &["row 4", "row 3", "--date-order"]);
}

#[test]
fn the_rest_of_the_file_may_settle_it() {
    for text in [
        "start,end,nights,price\n03/04/2027,05/04/2027,2,1",
        "start,end,price,booked\n03/04/2027,05/04/2027,1,25/01/2027",
        "Start (dd/mm/yyyy),end,price\n03/04/2027,05/04/2027,1",
        "start,end,price\n03.04.2027,05.04.2027,1",
    ] {
        assert_eq!(read(text, ""), "1 2027-04-03 2027-04-05 1", "{text}");
    }
}

#[test]
fn a_short_year_may_come_first() {
    assert_eq!(read("start,end,price\n27/03/02,27/03/19,1\n", ""), "1 2027-03-02 2027-03-19 1");
    refuses("start,end,price\n27/03/02,27/03/05,1\n", "", &["--date-order ymd"]);
    assert_eq!(
        read("start,end,price\n27/03/02,27/03/05,1\n", "--date-order ymd"),
        "1 2027-03-02 2027-03-05 1"
    );
    refuses("start,end,price\n27.03.02,27.03.03,1\n", "", &["year first or last"]);
    assert_eq!(read("Start (yy/mm/dd),end,price\n27/03/02,27/03/03,1\n", ""), "1 2027-03-02 2027-03-03 1");
    let three_years = "start,days,price\n25/01/05,1,1\n27/12/28,1,1\n";
    assert!(read(three_years, "").starts_with("1 2025-01-05"));
}

#[test]
fn long_leases_from_one_day_of_the_month_do_not_put_the_year_first() {
    assert_eq!(read("start,end,price\n15/03/26,15/06/46,1\n", ""), "1 2026-03-15 2046-06-15 1");
    for (start, end) in [("01/03/26", "01/07/31"), ("28/03/26", "28/07/31")] {
        refuses(format!("start,end,price\n{start},{end},1\n"), "", &["--date-order"]);
        let read = read(format!("Start (dd/mm/yy),end,price\n{start},{end},1\n"), "");
        assert!(read.starts_with(&format!("1 2026-03-{}", &start[..2])), "{read}");
    }
}

#[test]
fn a_header_that_the_dates_no_longer_follow_settles_nothing() {
    for dates in ["03/04/2027,05/04/2027", "03/04/27,05/04/27"] {
        refuses(format!("Start (yyyy-mm-dd),end,price\n{dates},1\n"), "", &["--date-order dmy"]);
    }
    assert!(read("Start (mm/dd/yyyy),days,price\n13/04/2027,1,1\n", "").starts_with("1 2027-04-13"));
}

#[test]
fn a_zone_gives_clock_times_their_offsets() {
    let berlin = "--timezone Europe/Berlin";
    let night = "start,hours,price\n2027-03-28 01:00,2,1\n";
    assert_eq!(read(night, ""), "1 2027-03-28T01:00 2027-03-28T03:00 1");
    assert_eq!(read(night, berlin), "1 2027-03-28T00:00Z 2027-03-28T02:00Z 1");
    assert_eq!(read(starting("2027-03-27 12:00"), berlin), "1 2027-03-27T11:00Z 2027-03-28T10:00Z 1");
    refuses(starting("2027-03-28 02:30"), berlin, &["row 2", "does not exist"]);
    refuses(starting("2027-10-31 02:30"), berlin, &["row 2", "happens twice"]);
    refuses(night, "--timezone Mars", &["--timezone", "Mars"]);
    let mixed = "start,end,price\n2027-03-02 09:00,2027-03-02 09:00Z,1\n";
    refuses(mixed, "", &["--timezone"]);
    assert_eq!(read(mixed, berlin), "1 2027-03-02T08:00Z 2027-03-02T09:00Z 1");
}

#[test]
fn a_date_alone_beside_times_of_day_is_told() {
    tells("start,end,price\n2027-03-02 15:00,2027-03-04,1\n", "", &["midnight"]);
}

#[test]
fn dates_that_have_lost_their_format_are_pointed_out() {
    tells("start,end,price\n46448,46451,1\n", "", &["46448 are read as plain numbers"]);
    refuses("start,end,price\n46448.5,46451,1\n", "", &["row 2", "date format"]);
}

#[test]
fn nights_are_not_added_to_unix_times() {
    refuses(r#"[{"start":1803945600000,"nights":3,"price":1}]"#, "", &["Unix times", "nights"]);
    refuses("start,hours,price\n46448,3,1\n", "", &["without their format"]);
    assert_eq!(read("start,nights,price\n46448,3,1\n", ""), "1 46448 46451 1");
    assert_eq!(read("start,seconds,price\n1803945600,3,1\n", ""), "1 1803945600 1803945603 1");
}

#[test]
fn beside_several_offsets_a_clock_time_needs_the_zone() {
    let book = "start,end,price\n2027-03-27T09:00+01:00,2027-03-27T12:00+01:00,10\n\
        2027-03-29T09:00+02:00,2027-03-29T12:00+02:00,10\n";
    refuses(book, "--opens 2027-03-27T09:00", &["--opens", "--timezone"]);
    for flags in ["--opens 2027-03-27T09:00+01:00", "--opens 2027-03-27T09:00 --timezone Europe/Berlin"] {
        assert_eq!(answer(book, flags).total().unwrap().to_string(), "20");
    }
    let mut quoting = options("");
    quoting.quote = Some(file("quotes.csv", "start,end\n2027-03-29T10:00,2027-03-29T11:00\n"));
    fails(solve(book, &quoting), &["quotes.csv", "row 2", "--timezone"]);
}

#[test]
fn a_zone_that_the_file_states_but_that_is_not_used_is_noted() {
    let order = "2027-03-01 10:00,2027-03-01 12:00,1";
    tells(format!("start (UTC),end (UTC),price\n{order}\n"), "--timezone Europe/Berlin", &["--timezone UTC"]);
    tells(format!("start,end,price,Time zone\n{order},Europe/London\n"), "", &["\"Time zone\" is not read"]);
}
