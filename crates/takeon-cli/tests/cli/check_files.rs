use crate::desk::{CHARTER, Desk};

/// These plans were written once and are never written again: every later version must read them.
#[test]
fn plans_of_format_1_still_pass() {
    let desk = Desk::with_copy_of("crates/takeon-cli/tests/format-1", ".");
    let books = [
        (
            "calendar",
            "--fleet fleet.csv --turnaround 30m --timezone Europe/Berlin",
            "Total 1,391.00, proven best.",
        ),
        ("production", "--opens 2027-01-04 --upgrade-cost 0.50", "Total 9.50, proven best."),
    ];
    for (kind, flags, total) in books {
        for plan in ["plan.json", "plan.csv", "plan.xlsx", "libreoffice.csv", "libreoffice.xlsx"] {
            desk.run(&format!("check {kind}-orders.csv {kind}-{plan} {flags}")).exits(0).prints(total);
        }
    }
}

#[test]
fn json_is_read_from_a_pipe_and_in_the_encoding_of_powershell() {
    let desk = Desk::with(&[("orders.csv", CHARTER)]);
    let plan = desk.run("solve orders.csv --explain --json").out;
    desk.pipe(&plan, "check orders.csv -").exits(0).prints("proven best");
    desk.put(
        "plan.txt",
        format!("\u{feff}{plan}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    );
    desk.run("check orders.csv plan.txt").exits(0).prints("proven best");
}

#[test]
fn a_stale_total_is_noted() {
    let desk = Desk::with(&[("orders.csv", CHARTER)]);
    let plan = desk.run("solve orders.csv --json").out.replacen("true", "false", 1);
    desk.pipe(&plan, "check orders.csv -")
        .exits(0)
        .prints("Total 800.50,")
        .notes("states a total of 1800.50");
}

#[test]
fn what_is_no_plan_is_bad_input() {
    let desk = Desk::with(&[("orders.csv", CHARTER)]);
    for (plan, cause) in [
        (r#"{"format": 1, "orders": [{"id": "A", "acc"#, "line 1"),
        (r#"{"format": 2, "orders": []}"#, "only plans of format 1"),
        (r#"{"format": 1, "status": "infeasible", "conflict": []}"#, "its status is \"infeasible\""),
        (r#"{"format": 1, "curve": []}"#, "it has no \"orders\""),
        (r#"{"orders": [{"id": "A"}]}"#, "accepted"),
        (r#"{"orders": [{"id": null, "accepted": true}]}"#, "a string or a number"),
        (r#"{"orders": [{"id": "A", "accepted": true, "start": "soon"}]}"#, "the start of order \"A\""),
        (CHARTER, "accepted"),
        ("", "empty"),
    ] {
        desk.put("plan.json", plan);
        desk.run("check orders.csv plan.json").notes("plan.json").refuses(cause);
    }
}
