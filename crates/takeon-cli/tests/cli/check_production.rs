use serde_json::json;

use crate::desk::{Desk, PLANT};

const ORDERS: &str = "\
id,due,quantity,price,status
A,5,1,8,committed
B,7,15,3,
C,7,2,1,
X,90,1,1,excluded
past,-1,1,1,
";

#[test]
fn upgrades_are_found_for_a_plan_that_only_marks_orders() {
    let desk = Desk::with(&[("orders.csv", PLANT), ("plan.csv", "id,accepted\nA,no\nB,yes\n")]);
    let report = desk.run("check orders.csv plan.csv --json").exits(0).json();
    assert_eq!((&report["total"], &report["best"]), (&json!(3), &json!(11)));
    assert_eq!(report["upgrades"], json!([{"start": 0, "end": 2}]));
    desk.run("check orders.csv plan.csv").prints("2, in periods 0 to 1");
}

#[test]
fn the_first_delivery_that_falls_short_is_named_beside_the_other_rules() {
    let plan = "id,accepted\nA,no\nB,yes\nC,yes\nX,yes\npast,yes\n";
    let desk = Desk::with(&[("orders.csv", ORDERS), ("plan.csv", plan)]);
    let rules = desk.run("check orders.csv plan.csv --json").exits(1).broken_rules();
    assert_eq!(rules, ["commitment_dropped", "excluded_accepted", "before_opening", "shortfall"]);
    let ran = desk.run("check orders.csv plan.csv");
    ran.prints("The delivery of B and C at time 7 falls 1 short, however the plant upgrades.");
}

#[test]
fn upgrades_that_a_plan_states_are_held_to() {
    let desk = Desk::with(&[("orders.csv", PLANT)]);
    let check = |upgrades, flags: &str| {
        let orders = json!([{"id": "A", "accepted": true}, {"id": "B", "accepted": true}]);
        desk.put("plan.json", json!({"orders": orders, "upgrades": upgrades}).to_string());
        desk.run(&format!("check orders.csv plan.json --json {flags}"))
    };
    let run = |start: i64, end: i64| json!({"start": start, "end": end});
    assert_eq!(check(json!([run(0, 3), run(8, 9)]), "--upgrade-cost 1").exits(0).json()["total"], 7);
    assert_eq!(check(json!([run(0, 2)]), "").notes("other upgrades would").broken_rules(), ["shortfall"]);
    assert_eq!(check(json!([run(0, 3), run(1, 2)]), "").broken_rules(), ["invalid_upgrades"]);
    assert_eq!(check(json!([run(0, 3), run(9, 8)]), "").broken_rules(), ["invalid_upgrades"]);
    assert_eq!(check(json!([run(0, 3), run(8, 9)]), "--max-rate 4").broken_rules(), ["past_max_rate"]);
    assert_eq!(check(json!([run(0, 1)]), "--rate 9 --upgrade-gain 0").broken_rules(), ["upgrades_off"]);
}

#[test]
fn options_of_both_kinds_are_refused() {
    let desk = Desk::with(&[("orders.csv", PLANT), ("plan.csv", "id,accepted\nA,yes\n")]);
    desk.run("check orders.csv plan.csv --units 2 --rate 2").refuses("--rate does not apply");
}
