use crate::desk::{CHARTER, Desk};

const FLEET: &str = "unit,type\nvan,small\ntruck,large\n";
const ORDERS: &str = "\
id,start,end,earliest,latest,duration,price,quantity,type,unit,group,status
kept,10,14,,,,5,,,,,committed
down,30,32,,,,,,,van,,blocked
near,13,16,,,,5,,,,,
next,14,16,,,,5,,,,,
gone,40,42,,,,5,,,,,excluded
early,0,3,,,,5,,,,,
pair,50,52,,,,5,2,,,,
big,60,62,,,,5,,large,,,
pinned,70,72,,,,5,,,truck,,
first,80,82,,,,5,,,,g,
second,84,86,,,,5,,,,g,
loose,,,90,99,3,5,,,,,
";
const CHECK: &str = "check orders.csv plan.csv --fleet fleet.csv --turnaround 1 --opens 1 --json";

fn rules_broken_by(rows: &str) -> Vec<String> {
    let plan = format!("id,accepted,start,end,units\n{rows}\n");
    let ran = Desk::with(&[("orders.csv", ORDERS), ("fleet.csv", FLEET), ("plan.csv", &plan)]).run(CHECK);
    let broken = ran.broken_rules();
    ran.exits(i32::from(!broken.is_empty()));
    broken
}

#[test]
fn each_rule_is_named_alone_and_all_are_named_together() {
    let cases = [
        ("near,true,13,16,van", "overlap"),
        ("gone,true,40,42,van", "excluded_accepted"),
        ("early,true,0,3,van", "before_opening"),
        ("pair,true,50,52,van", "wrong_quantity"),
        ("big,true,60,62,van", "wrong_type"),
        ("pinned,true,70,72,van", "pin_ignored"),
        ("first,true,80,82,van\nsecond,true,84,86,van", "group_served_twice"),
        ("loose,true,97,100,van", "wrong_time"),
        ("ghost,true,1,2,van", "unknown_order"),
        ("down,false,30,32,", "commitment_dropped"),
        ("next,true,14,16,van", "overlap"),
        ("near,true,20,23,van", "wrong_time"),
        ("near,true,13,15,truck", "wrong_length"),
        ("near,true,13,16,", "missing_unit"),
        ("near,true,13,16,bus", "unknown_unit"),
        ("near,true,13,16,truck|truck", "repeated_unit"),
        ("loose,true,,,van", "missing_time"),
        ("loose,true,30,33,truck", "wrong_time"),
        ("kept,false,10,14,", "repeated_order"),
    ];
    let with_kept = |rows: &str| rules_broken_by(&format!("kept,true,10,14,van\n{rows}"));
    assert_eq!(with_kept("near,true,13,16,truck\npair,true,50,52,van|truck\nloose,true,96,99,van"), [""; 0]);
    for (rows, rule) in cases {
        assert_eq!(with_kept(rows), [rule], "{rows}");
    }
    let (rows, mut expected): (Vec<_>, Vec<_>) = cases[..10].iter().copied().unzip();
    let mut named = with_kept(&rows.join("\n"));
    named.sort();
    expected.sort_unstable();
    assert_eq!(named, expected);
    assert_eq!(rules_broken_by("near,true,13,16,van"), ["commitment_dropped"]);
}

#[test]
fn downtime_that_the_plan_leaves_out_still_holds_its_unit() {
    let orders = "id,start,end,price,unit,status\nservice,0,5,,2,blocked\nA,1,3,9,,\n";
    let desk = Desk::with(&[("orders.csv", orders), ("plan.csv", "id,accepted,units\nA,yes,2\n")]);
    let ran = desk.run("check orders.csv plan.csv --units 2").exits(1);
    ran.prints("A starts on unit 2 at time 1, while service has it from 0 to 5.");
}

#[test]
fn a_sound_plan_is_measured_against_the_best() {
    let desk = Desk::with(&[("orders.csv", CHARTER), ("plan.csv", "id,accepted\nA,no\nB,yes\nC,no\nD,no\n")]);
    let ran = desk.run("check orders.csv plan.csv").exits(0);
    ran.prints("The plan keeps every rule. Total 1,400.00, 400.50 (22.2%) below the best.");
    let report = "\"status\": \"feasible\", \"total\": 1400.00, \"bound\": 1800.50, \"best\": 1800.50";
    desk.run("check orders.csv plan.csv --json").prints(report);
}

#[test]
fn a_plan_with_no_units_has_them_found_or_its_conflicts_named() {
    let desk =
        Desk::with(&[("orders.csv", CHARTER), ("plan.csv", "id,accepted\nA,yes\nB,yes\nC,no\nD,yes\n")]);
    desk.run("check orders.csv plan.csv --units 2").exits(0).prints("Total 3,200.50, proven best.");
    desk.put("plan.csv", "id,accepted\nA,yes\nB,yes\nC,yes\nD,yes\n");
    let ran = desk.run("check orders.csv plan.csv --units 2").exits(1);
    ran.prints("B, C and D need 3 units on 2027-03-07, and the fleet has 2.");
}

#[test]
fn a_flexible_order_with_no_time_has_one_found() {
    let orders = "id,earliest,latest,duration,price\nA,0,6,3,5\nB,0,6,3,5\nC,0,6,1,1\n";
    let desk = Desk::with(&[("orders.csv", orders), ("plan.csv", "id,accepted\nA,yes\nB,yes\nC,no\n")]);
    desk.run("check orders.csv plan.csv").exits(0).prints("Total 10, proven best.");
    desk.put("plan.csv", "id,accepted\nA,yes\nB,yes\nC,yes\n");
    assert_eq!(desk.run("check orders.csv plan.csv --json").exits(1).broken_rules(), ["no_room"]);
}

#[test]
fn accepting_a_row_of_a_written_plan_names_what_it_runs_into() {
    let desk = Desk::with(&[("orders.csv", CHARTER)]);
    desk.run("solve orders.csv -o plan.csv").exits(0);
    desk.put("plan.csv", desk.text("plan.csv").replace("C,false", "C,true"));
    assert_eq!(
        desk.run("check orders.csv plan.csv --json").exits(1).broken_rules(),
        ["missing_unit", "overlap"]
    );
}

#[test]
fn prices_come_from_the_book() {
    let desk = Desk::with(&[("orders.csv", CHARTER), ("plan.csv", "id,accepted,price\nB,yes,9000\n")]);
    let ran = desk.run("check orders.csv plan.csv").exits(0).prints("Total 1,400.00,");
    ran.notes("another price than the book for B").notes("leaves out 3 rows");
}
