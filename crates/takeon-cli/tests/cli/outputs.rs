use std::fs;

use crate::desk::{CHARTER, Desk};

fn desk() -> Desk {
    Desk::with(&[("orders.csv", CHARTER)])
}

#[test]
fn csv_has_the_plan_and_then_the_other_columns() {
    let desk = desk();
    desk.run("solve orders.csv --explain -o plan.csv").exits(0).notes("Wrote plan.csv.");
    let plan = "\
id,accepted,start,end,units,price,reason,break_even,displaces,customer
A,true,2027-03-01,2027-03-06,1,1000.00,,599.50,,Ames
B,false,2027-03-04,2027-03-11,,1400.00,outbid,1800.50,A|D,Baker
C,false,2027-03-06,2027-03-15,,700.00,outbid,800.50,D,Chen
D,true,2027-03-07,2027-03-16,1,800.50,,700.00,,Diaz
";
    assert_eq!(desk.text("plan.csv"), plan);
}

#[test]
fn csv_runs_no_formula_and_marks_its_encoding_when_it_must() {
    let desk = Desk::with(&[("orders.csv", "id,start,end,price,reason\n=1+1,0,1,5,@A1\n007,1,2,5,Zürich\n")]);
    desk.run("solve orders.csv -o plan.csv").exits(0);
    let plan = "\u{feff}id,accepted,start,end,units,price,reason,break_even,displaces,reason (book)
'=1+1,true,0,1,1,5,,,,'@A1
\"007\",true,1,2,1,5,,,,Zürich
";
    assert_eq!(desk.text("plan.csv"), plan);
}

#[test]
fn a_calendar_has_an_event_for_each_accepted_order_with_a_lasting_id() {
    let desk = desk();
    desk.run("solve orders.csv -o one.ics").exits(0);
    desk.run("solve orders.csv --units 2 --end-inclusive -o two.ics").exits(0);
    let lines = |file, name| -> Vec<String> {
        desk.text(file).split("\r\n").filter_map(|line| line.strip_prefix(name)).map(String::from).collect()
    };
    assert_eq!(lines("one.ics", "UID:"), ["A@takeon", "D@takeon"]);
    assert_eq!(lines("two.ics", "UID:"), ["A@takeon", "B@takeon", "D@takeon"]);
    assert_eq!(lines("one.ics", "SUMMARY:"), ["A on unit 1", "D on unit 1"]);
    assert_eq!(lines("one.ics", "DTEND;VALUE=DATE:"), ["20270306", "20270316"]);
    assert_eq!(lines("two.ics", "DTEND;VALUE=DATE:")[0], "20270307");
}

#[test]
fn a_calendar_holds_the_date_that_stands_for_never() {
    let desk = Desk::with(&[("orders.csv", "start,end,price\n2027-03-01,9999-12-31,5\n")]);
    for flags in ["", "--end-inclusive"] {
        desk.run(&format!("solve orders.csv -o plan.ics {flags}")).exits(0);
        assert!(desk.text("plan.ics").contains("\r\nDTEND;VALUE=DATE:99991231\r\n"), "{flags}");
    }
}

#[test]
fn a_calendar_escapes_text_and_has_zoned_times_in_utc() {
    let orders = "id,start,end,price\n\"a;b\r\nEND:VEVENT\",2027-07-01 09:30,2027-07-01 11:00,5\n";
    let desk = Desk::with(&[("orders.csv", orders)]);
    desk.run("solve orders.csv -o clock.ics").exits(0);
    desk.run("solve orders.csv --timezone Europe/Berlin -o zoned.ics").exits(0);
    assert!(desk.text("clock.ics").contains("\r\nDTSTART:20270701T093000\r\n"));
    let zoned = desk.text("zoned.ics");
    assert!(zoned.contains("\r\nDTSTART:20270701T073000Z\r\n") && zoned.contains("SUMMARY:a\\;b"), "{zoned}");
    assert_eq!(zoned.matches("\nEND:VEVENT").count(), 1);
}

#[test]
fn a_bad_output_is_refused_before_the_orders_are_read() {
    let desk = desk();
    fs::create_dir(desk.path("folder.csv")).unwrap();
    for (output, cause) in [
        ("plan.pdf", ".csv, .xlsx, .json, .html or .ics"),
        ("plan", "which format"),
        ("nowhere/plan.csv", "its folder does not exist"),
        ("folder.csv", "it is a folder"),
    ] {
        desk.run(&format!("solve missing.csv -o good.json -o {output}")).notes(output).refuses(cause);
    }
    desk.run("capacity missing.csv --up-to 2 -o curve.ics")
        .refuses("a capacity curve cannot be written as .ics");
    assert_eq!(desk.names(), ["folder.csv", "orders.csv"]);
}

#[test]
fn a_failed_run_leaves_old_outputs_as_they_were() {
    let desk = Desk::with(&[("orders.csv", "start,end,price\n0,1,5\n"), ("plan.csv", "old")]);
    desk.run("solve orders.csv -o plan.csv -o plan.ics").refuses("a calendar needs dates");
    assert_eq!((desk.text("plan.csv").as_str(), desk.names().len()), ("old", 2));
}

#[test]
fn a_workbook_that_fails_halfway_leaves_nothing_behind() {
    let desk = Desk::with(&[("orders.csv", "start,end,price,quantity\n0,1,5,9000\n")]);
    desk.run("solve orders.csv --units 9000 -o plan.xlsx")
        .exits(2)
        .notes("a workbook cannot hold it")
        .prints("Total 5,");
    assert_eq!(desk.names(), ["orders.csv"]);
}

#[test]
fn no_input_is_overwritten() {
    let desk = desk();
    desk.put("fleet.csv", "unit\njet\n");
    desk.put("quotes.csv", CHARTER);
    fs::create_dir(desk.path("folder")).unwrap();
    fs::hard_link(desk.path("orders.csv"), desk.path("twin.csv")).unwrap();
    for output in ["orders.csv", "./folder/../orders.csv", "twin.csv", "fleet.csv", "quotes.csv"] {
        desk.run(&format!("solve orders.csv --fleet fleet.csv --quote quotes.csv -o {output}"))
            .refuses("never overwritten");
    }
    desk.run("check orders.csv quotes.csv -o quotes.csv").refuses("never overwritten");
    let redirected = desk
        .command("solve - -o orders.csv")
        .stdin(fs::File::open(desk.path("orders.csv")).unwrap())
        .output();
    assert_eq!((redirected.unwrap().status.code(), desk.text("orders.csv").as_str()), (Some(2), CHARTER));
}

#[cfg(unix)]
#[test]
fn links_are_followed_and_permissions_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let desk = desk();
    let mode = |name| fs::metadata(desk.path(name)).unwrap().permissions().mode() & 0o777;
    symlink("orders.csv", desk.path("alias.csv")).unwrap();
    desk.run("solve orders.csv -o alias.csv").refuses("never overwritten");
    desk.run("solve alias.csv -o orders.csv").refuses("never overwritten");
    desk.put("private.csv", "old");
    fs::set_permissions(desk.path("private.csv"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("private.csv", desk.path("latest.csv")).unwrap();
    desk.run("solve orders.csv -o latest.csv -o new.csv").exits(0);
    assert!(desk.path("latest.csv").is_symlink() && desk.text("private.csv").starts_with("id,accepted"));
    assert_eq!((mode("private.csv"), mode("new.csv")), (0o640, mode("orders.csv")));
}
