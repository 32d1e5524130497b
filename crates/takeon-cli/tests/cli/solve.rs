use serde_json::json;

use crate::desk::{CHARTER, Desk};

fn desk(orders: &str) -> Desk {
    Desk::with(&[("orders.csv", orders)])
}

#[test]
fn json_has_exactly_the_promised_fields() {
    let ran = desk("start,duration,price\n0,5,10\n3,7,14\n").run("solve orders.csv --json").exits(0);
    let orders = json!([
        {"id": "1", "accepted": false, "price": 10, "reason": "outbid"},
        {"id": "2", "accepted": true, "price": 14, "start": 3, "end": 10, "units": ["1"]}]);
    let plan = json!({"format": 1, "kind": "calendar", "status": "optimal", "total": 14, "bound": 14, "orders": orders});
    assert_eq!(ran.json(), plan);
}

#[test]
fn money_keeps_its_digits() {
    desk("start,end,price\n0,1,0.10\n1,2,0.20\n").run("solve orders.csv --json").prints("\"total\": 0.30,");
    let large = desk("start,end,price\n0,1,9007199254740993\n1,2,2\n");
    large.run("solve orders.csv --json").prints("\"total\": 9007199254740995,");
}

#[test]
fn an_end_follows_the_convention_of_the_book() {
    let ran =
        desk("start,end,price\n2027-03-01,2027-03-01,5\n").run("solve orders.csv --end-inclusive --json");
    assert_eq!(ran.json()["orders"][0]["end"], "2027-03-01");
}

#[test]
fn the_summary_has_the_total_the_counts_and_the_schedule() {
    let orders = "id,start,end,price\nB,3,10,14\nA,0,5,10\nC,6,15,8\nfree,20,21,0\n";
    let summary = "\
Total 18, proven best.

  Accepted  2 of 4 orders
  Declined  2: 1 outbid, 1 unprofitable
  In use    93.3% of 1 unit, from 0 to 15
  Gain      4 (28.6%) over first come, first served, which earns 14

  id  start  end  price
  A       0    5     10
  C       6   15      8

  Decline B and free.
";
    assert_eq!(desk(orders).run("solve orders.csv").exits(0).notes("Read 4 orders").out, summary);
}

#[test]
fn the_summary_of_a_large_book_stays_short() {
    let rows: String = (0..50_001).map(|start| format!("{start},{},1\n", start + 1)).collect();
    let ran =
        desk(&format!("start,end,price\n{rows}")).run("solve orders.csv --explain").prints("Total 50,001,");
    assert!(ran.out.lines().count() < 30 && !ran.out.contains("first come"), "{}", ran.out);
}

#[test]
fn an_empty_book_has_an_empty_plan() {
    let desk = desk("id,start,end,price\n");
    desk.run("solve orders.csv --explain -o a.csv -o a.xlsx -o a.ics -o a.json")
        .exits(0)
        .prints("Total 0, proven best.");
    for plan in ["a.csv", "a.xlsx", "a.json"] {
        desk.run(&format!("check orders.csv {plan}")).exits(0);
    }
}

#[test]
fn a_conflict_names_its_commitments_and_what_to_do() {
    let desk = desk("id,start,end,price,status\nK,0,4,1,committed\nL,9,12,1,committed\nM,5,8,1,committed\n");
    let ran = desk.run("solve orders.csv --turnaround 1 --json").exits(0);
    assert_eq!(ran.json()["total"], 3);
    desk.put(
        "orders.csv",
        "id,start,end,price,status\nK,0,4,1,committed\nL,20,22,1,committed\nM,5,8,1,committed\n",
    );
    let infeasible = json!({"format": 1, "kind": "calendar", "status": "infeasible", "conflict": ["K", "M"]});
    assert_eq!(desk.run("solve orders.csv --turnaround 2 --json").exits(1).json(), infeasible);
    desk.run("solve orders.csv --turnaround 2 -o plan.csv -o plan.xlsx")
        .exits(1)
        .prints("K and M need 2 units at time 5, counting the turnaround of 2, and the fleet has 1.")
        .prints("Release any one of them");
    assert!(desk.text("plan.csv").contains("\nK,,0,4,,1,conflict,,,committed\nL,,20,22,,1,,,,committed\n"));
}

#[test]
fn each_kind_of_conflict_has_its_own_words() {
    let header = "id,start,end,price,status,quantity,unit,group";
    for (rows, words) in [
        ("K,0,4,1,committed,,2,\nM,3,8,,blocked,,2,", "K and M both need unit 2 at time 3."),
        ("K,0,4,1,committed,,,g\nM,5,8,1,committed,,,g", "K and M are both in group g,"),
        ("K,0,4,1,committed,3,,", "K cannot run even alone: it needs 3 units, and the fleet has 2."),
        ("K,-1,4,1,committed,,,", "it would start before the opening"),
        (
            "K,0,9,1,committed,,,\nL,0,2,1,committed,,1,\nM,5,8,1,committed,,2,",
            "K, L and M cannot all keep units",
        ),
    ] {
        desk(&format!("{header}\n{rows}\n"))
            .run("solve orders.csv --units 2 --opens 0")
            .exits(1)
            .prints(words);
    }
}

#[test]
fn explanations_read_as_speech_with_the_nearest_miss_first() {
    let ran = desk(CHARTER).run("solve orders.csv --explain").exits(0);
    ran.prints(
        "  C (700.00) is declined: it would displace D. It wins above 800.50.\n  \
         B (1,400.00) is declined: it would displace A and D. It wins above 1,800.50.\n",
    )
    .prints("D (800.50) is accepted. It loses below 700.00.");
}

#[test]
fn only_open_orders_have_a_break_even_price() {
    let orders =
        "id,start,end,price,status\nK,0,4,1,committed\nA,2,5,9,\nB,5,7,3,\nC,6,8,2,\nX,9,10,5,excluded\n";
    let plan = desk(orders).run("solve orders.csv --explain --json").json();
    let explained = |id: usize| ["break_even", "displaces"].map(|key| plan["orders"][id].get(key).cloned());
    assert_eq!([explained(0), explained(4)], [[None, None], [None, None]]);
    assert_eq!(explained(1), [Some(json!(null)), Some(json!([]))]);
    assert_eq!(explained(2), [Some(json!(2)), None]);
    assert_eq!(explained(3), [Some(json!(3)), Some(json!(["B"]))]);
}

#[test]
fn quotes_are_priced_against_the_book() {
    let desk = desk("id,start,end,price,status\nK,0,4,1,committed\nA,5,9,20,\n");
    desk.put("quotes.csv", "id,start,end,price\nlate,8,12,15\nblocked,3,5,\nfree,10,11,\n");
    let quotes = json!([
        {"id": "late", "break_even": 20, "displaces": ["A"]},
        {"id": "blocked", "break_even": null, "displaces": [], "blocked_by": ["K"]},
        {"id": "free", "break_even": 0, "displaces": []}]);
    assert_eq!(desk.run("solve orders.csv --quote quotes.csv --json").json()["quotes"], quotes);
    desk.run("solve orders.csv --quote quotes.csv")
        .prints("late is worth taking above 20: it would displace A. Its offer of 15 is 5 short.")
        .prints("blocked cannot be taken at any price: the commitment K is in the way.");
}

#[test]
fn statuses_can_be_changed_without_editing_the_book() {
    let desk = desk(CHARTER);
    desk.run("solve orders.csv --commit B").prints("Total 1,400.00,");
    desk.run("solve orders.csv --exclude D").prints("Total 1,700.00,");
}
