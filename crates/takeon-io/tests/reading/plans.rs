//! Plans that a person has edited, or that a spreadsheet program has saved again.

use takeon_io::{Answer, Error, Status, Watch};

use crate::{fails, file, fixture, options};

const ORDERS: &str = "id,start,end,price\n007,2027-03-02,2027-03-07,1000.50\nB,2027-03-05,2027-03-12,14\nC,2027-03-08,2027-03-09,2\n";

pub fn check(orders: impl AsRef<[u8]>, plan: impl AsRef<[u8]>, flags: &str) -> Result<Answer, Error> {
    takeon_io::check(&file("orders.csv", orders), &file("plan", plan), &options(flags), &Watch::new())
}

#[track_caller]
fn is_best(orders: impl AsRef<[u8]>, plan: impl AsRef<[u8]>, flags: &str, name: &str) {
    let answer = check(orders, plan, flags).unwrap_or_else(|error| panic!("{name}: {error}"));
    let has_doubts = answer.notes().iter().any(|note| note.contains("the plan"));
    assert!(
        answer.status() == Status::Optimal && !has_doubts,
        "{name}: {}{:?}",
        answer.summary(),
        answer.notes()
    );
}

#[test]
fn plans_pass_after_libreoffice_has_saved_them() {
    for name in [
        "plan-from-xlsx.xlsx",
        "plan-from-xlsx.ods",
        "plan-from-xlsx.csv",
        "plan-from-csv.xlsx",
        "plan-from-csv.csv",
        "plan-in-german.csv",
    ] {
        is_best(fixture("odd-ids.csv"), fixture(name), "--units 3", name);
    }
}

#[test]
fn plans_in_other_locales_and_layouts() {
    for plan in [
        "id;accepted;start;end;units;price\n7;WAHR;02.03.2027;07.03.2027;1;1.000,50 €\nB;FALSCH;;;;14\nC;WAHR;08.03.27;09.03.27;1;2\n",
        "id,accepted,start,end,units,price\n7,TRUE,3/2/2027,3/7/2027,1.0,\"1,000.50\"\nB,FALSE,,,,14\nC,TRUE,3/8/2027,3/9/2027,1,2\n",
        "id;accepted;start;end\n'007;VRAI;02/03/2027;07/03/2027\nB;FAUX;;\nC;VRAI;08/03/2027;09/03/2027\n",
        "Final plan\n\nAccepted\tID\tPrice\nx\tc\t2\n\tB\t14\nyes\t007\t1000.5\n\tTotal\t1002.5\nChecked by Ann\n",
    ] {
        is_best(ORDERS, plan, "", plan);
    }
}

#[test]
fn ids_that_a_spreadsheet_has_garbled_are_matched_while_the_rows_keep_their_order() {
    let orders =
        "id,start,end,price\n007,0,5,1\n7,0,5,2\n123456789012,5,6,1\n123456789013,5,6,2\n3-4,7,8,1\n";
    is_best(orders, "id,accepted\n7,0\n7,1\n1.23457E+11,0\n1.23457E+11,1\n04-Mar,1\n", "", "garbled");
    is_best(orders, "id,accepted\n7,1\n007,0\n123456789012,0\n123456789013,1\n3-4,1\n", "", "sorted");
    for plan in [
        "7,0\n7,1\n04-Mar,1\n1.23457E+11,0\n1.23457E+11,1\n",
        "007,0\n7,1\n123456789012,0\n123456789013,1\n3-5,1\n",
    ] {
        assert_eq!(
            check(orders, format!("id,accepted\n{plan}"), "").unwrap().status(),
            Status::Broken,
            "{plan}"
        );
    }
}

#[test]
fn an_edit_is_not_explained_away() {
    for plan in
        ["id,accepted,start\n007,true,3/3/2027\n", "id,accepted\n007,true\nB,true\n", "id,accepted\nD,true\n"]
    {
        assert_eq!(check(ORDERS, plan, "").unwrap().status(), Status::Broken, "{plan}");
    }
}

#[test]
fn a_bad_plan_is_refused() {
    for (plan, parts) in [
        ("id,accepted\n007,maybe\n", ["row 2", "neither true nor false"]),
        ("id,accepted\n007,10\n", ["row 2", "neither true nor false"]),
        ("id,accepted,price\n,true,5\n", ["row 2", "no id"]),
        ("id,accepted,start\n007,true,########\n", ["row 2", "\"start\""]),
        ("id,price\n007,5\n", ["no accepted column", "--column accepted="]),
    ] {
        fails(check(ORDERS, plan, ""), &parts);
    }
}
