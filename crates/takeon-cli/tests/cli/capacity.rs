use serde_json::json;

use crate::desk::Desk;

const ORDERS: &str = "id,start,end,price\nA,0,5,10\nB,3,10,14\nC,4,6,3\n";

#[test]
fn json_has_the_curve_and_the_best_size() {
    let ran = Desk::with(&[("orders.csv", ORDERS)]).run("capacity orders.csv --up-to 4 --unit-cost 3 --json");
    let curve = json!([
        {"units": 1, "total": 14}, {"units": 2, "total": 24}, {"units": 3, "total": 27}, {"units": 4, "total": 27}]);
    assert_eq!(ran.exits(0).json(), json!({"format": 1, "curve": curve, "best_units": 2}));
}

#[test]
fn the_table_has_bars_and_a_file_has_every_size() {
    let desk = Desk::with(&[("orders.csv", ORDERS)]);
    let ran = desk.run("capacity orders.csv --up-to 500 --unit-cost 5 -o curve.csv -o curve.xlsx").exits(0);
    ran.prints("Best size: 2 units, for a total of 24 and a net of 14.")
        .prints("███")
        .prints("Further units add nothing.");
    let curve = desk.text("curve.csv");
    assert_eq!((curve.lines().count(), curve.lines().nth(2)), (501, Some("2,24,10,14,true,optimal,24,")));
}

#[test]
fn a_size_too_small_for_the_commitments_is_shown_as_such() {
    let desk =
        Desk::with(&[("orders.csv", "id,start,end,price,status\nK,0,5,1,committed\nL,3,9,1,committed\n")]);
    let curve = desk.run("capacity orders.csv --up-to 2 --json").exits(0).json();
    assert_eq!(
        curve["curve"][0],
        json!({"units": 1, "total": null, "status": "infeasible", "conflict": ["K", "L"]})
    );
    desk.run("capacity orders.csv --up-to 2").prints("too few for the commitments");
    assert_eq!(desk.run("capacity orders.csv --up-to 1 --json").exits(1).json()["best_units"], json!(null));
}

#[test]
fn the_size_must_be_given_and_sensible() {
    let desk = Desk::with(&[("orders.csv", ORDERS)]);
    for flags in ["", "--up-to 0", "--up-to -1", "--up-to 4000000000"] {
        desk.run(&format!("capacity orders.csv {flags}")).refuses("--up-to");
    }
}
