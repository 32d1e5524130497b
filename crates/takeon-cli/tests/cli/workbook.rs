use calamine::{Data, Range, Reader, Xlsx, open_workbook};

use crate::desk::{CHARTER, Desk, PLANT};

fn sheets(desk: &Desk) -> Vec<(String, Range<Data>)> {
    open_workbook::<Xlsx<_>, _>(desk.path("plan.xlsx")).unwrap().worksheets()
}

fn text(text: &str) -> Data {
    Data::String(text.into())
}

#[test]
fn dates_and_money_are_real_cells() {
    let desk = Desk::with(&[("orders.csv", CHARTER), ("quotes.csv", CHARTER)]);
    desk.run("solve orders.csv --explain --quote quotes.csv -o plan.xlsx").exits(0);
    let sheets = sheets(&desk);
    assert_eq!(sheets.iter().map(|sheet| &sheet.0).collect::<Vec<_>>(), ["Plan", "Summary", "Quotes"]);
    let row = &sheets[0].1[4];
    assert!(
        matches!(row[2], Data::DateTime(start) if start.to_ymd_hms_milli() == (2027, 3, 7, 0, 0, 0, 0)),
        "{row:?}"
    );
    assert_eq!(
        [&row[1], &row[5], &row[7], &row[9]],
        [&Data::Bool(true), &800.5.into(), &700.0.into(), &text("Diaz")]
    );
    assert_eq!(sheets[1].1[0][0], text("Total 1,800.50, proven best."));
}

#[test]
fn text_stays_text_and_no_number_loses_a_digit() {
    let orders = "id,start,end,price,note\n=1+1,0,1,9007199254740993,007\n007,1,2,5,4\n";
    let desk = Desk::with(&[("orders.csv", orders)]);
    desk.run("solve orders.csv -o plan.xlsx").exits(0);
    let plan = &sheets(&desk)[0].1;
    assert_eq!([&plan[1][0], &plan[2][0], &plan[1][9]], [&text("=1+1"), &text("007"), &text("007")]);
    assert_eq!([&plan[1][5], &plan[2][9]], [&text("9007199254740993"), &4.0.into()]);
}

#[test]
fn a_plant_has_its_timeline_on_a_sheet() {
    let desk = Desk::with(&[("orders.csv", PLANT)]);
    desk.run("produce orders.csv -o plan.xlsx").exits(0);
    let (name, timeline) = &sheets(&desk)[2];
    assert_eq!((name.as_str(), timeline.height()), ("Timeline", 6));
    assert_eq!(timeline[1][..3], [0.0.into(), text("upgrade"), 3.0.into()]);
}

#[test]
fn a_book_too_long_for_a_sheet_is_refused_before_it_is_solved() {
    let desk = Desk::with(&[("orders.csv", &format!("start,end,price\n{}", "0,1,1\n".repeat(1 << 20)))]);
    desk.run("solve orders.csv -o plan.xlsx").refuses("at most 1,048,575 orders");
}
