use serde_json::json;

use crate::desk::{Desk, PLANT};

#[test]
fn json_has_upgrades_and_no_times_or_units() {
    let ran =
        Desk::with(&[("orders.csv", PLANT)]).run("produce orders.csv --upgrade-cost 0.5 --json").exits(0);
    let plan = json!({
        "format": 1, "kind": "production", "status": "optimal", "total": 9.5, "bound": 9.5,
        "upgrades": [{"start": 0, "end": 3}],
        "orders": [{"id": "A", "accepted": true, "price": 8.0}, {"id": "B", "accepted": true, "price": 3.0}]});
    assert_eq!(ran.json(), plan);
}

#[test]
fn the_summary_has_a_timeline_with_rate_and_stock() {
    let timeline = "
  period  step                    price  rate  stock
       0  upgrade for 3 periods             4      0
       3  produce for 2 periods             4      8
       5  deliver 1 for order A       8     4      7
       5  produce for 2 periods             4     15
       7  deliver 15 for order B      3     4      0
";
    let ran = Desk::with(&[("orders.csv", PLANT)]).run("produce orders.csv").exits(0);
    ran.prints("3, raising the rate from 1 to 4").prints(timeline);
}

#[test]
fn dates_are_kept_in_every_output() {
    let desk = Desk::with(&[("orders.csv", "id,due,quantity,price\nA,2027-01-18,2,8\n")]);
    let ran = desk.run("produce orders.csv --opens 2027-01-04 --period 7d -o plan.csv -o plan.ics").exits(0);
    ran.prints("2027-01-04  produce for 2 periods");
    assert!(desk.text("plan.csv").ends_with("\nA,true,2027-01-18,2,8,,,\n"));
    assert!(desk.text("plan.ics").contains("DTSTART;VALUE=DATE:20270118\r\n"));
}

#[test]
fn a_conflict_says_how_many_goods_are_missing() {
    let orders = "id,due,quantity,price,status\nA,5,2,8,committed\nB,7,15,3,committed\nC,90,1,1,committed\n";
    let ran = Desk::with(&[("orders.csv", orders)]).run("produce orders.csv").exits(1);
    ran.prints("The plant cannot fill A and B: however it upgrades, it is 1 short at time 7.");
}

#[test]
fn an_explanation_counts_the_cost_of_upgrades() {
    let ran = Desk::with(&[("orders.csv", PLANT)]).run("produce orders.csv --upgrade-cost 2 --explain");
    ran.prints("B (3) is declined: it would not pay for the upgrades that it needs. It wins above 6.");
}
