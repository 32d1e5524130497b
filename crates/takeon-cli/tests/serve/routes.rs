use std::process::Command;

use serde_json::json;

use crate::client::{BOOK, Reply, Server, TAKEON};

const DATED: &str = "id,start,end,price\nA,2027-03-01,2027-03-04,300\nB,2027-03-02,2027-03-03,120\n";

#[test]
fn each_route_answers_as_its_command_does() {
    let server = Server::start();
    let plant = "due,quantity,price\n5,1,8\n7,15,3\n";
    for (command, orders, options, flags) in [
        ("solve", BOOK, json!({}), ""),
        (
            "solve",
            BOOK,
            json!({"units": 2, "turnaround": "1", "explain": true}),
            "--units 2 --turnaround 1 --explain",
        ),
        ("produce", plant, json!({"upgrade-cost": "0.25"}), "--upgrade-cost 0.25"),
        ("capacity", BOOK, json!({"up-to": 3, "unit-cost": "9"}), "--up-to 3 --unit-cost 9"),
    ] {
        let path = server.folder.path().join("orders.csv");
        std::fs::write(&path, orders).unwrap();
        let run =
            Command::new(TAKEON).arg(command).arg(path).arg("--json").args(flags.split_whitespace()).output();
        let reply =
            server.post(&format!("/api/{command}"), &[("orders", orders), ("options", &options.to_string())]);
        assert_eq!((reply.status, reply.header("content-type")), (200, Some("application/json")));
        assert_eq!(reply.text(), String::from_utf8(run.unwrap().stdout).unwrap(), "{command} {flags}");
    }
}

#[test]
fn a_fleet_and_quotes_come_as_parts() {
    let parts = [("orders", BOOK), ("fleet", "unit\nAda\n"), ("quote", "id,start,end\nQ,0,2\n")];
    let plan = Server::start().post("/api/solve", &parts).json();
    assert_eq!(plan["orders"][0]["units"], json!(["Ada"]));
    assert_eq!((&plan["total"], &plan["quotes"][0]["break_even"]), (&json!(18.5), &json!(4.5)));
}

#[test]
fn every_format_comes_as_a_file_and_leaves_nothing_on_disk() {
    let server = Server::start();
    let starts =
        [("csv", "id,"), ("xlsx", "PK"), ("json", "{"), ("html", "<!doctype"), ("ics", "BEGIN:VCALENDAR")];
    for (format, start) in starts {
        let reply = server.post(&format!("/api/solve?format={format}"), &[("orders", DATED)]);
        assert_eq!(
            (reply.status, reply.header("content-disposition")),
            (200, Some("attachment")),
            "{format}"
        );
        assert!(
            String::from_utf8_lossy(&reply.bytes()).trim_start_matches('\u{feff}').starts_with(start),
            "{format}"
        );
    }
    assert_eq!(server.folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn commitments_that_clash_are_an_answer() {
    let reply =
        Server::start().post("/api/solve", &[("orders", BOOK), ("options", r#"{"commit": ["A", "B"]}"#)]);
    assert_eq!(reply.status, 200);
    let plan = reply.json();
    assert_eq!((&plan["status"], &plan["conflict"]), (&json!("infeasible"), &json!(["A", "B"])));
}

#[test]
fn a_bad_file_is_refused_with_its_row_and_column() {
    let reply = Server::start().post("/api/solve", &[("orders", &BOOK.replace("14\n", "lots\n"))]);
    assert_eq!(reply.status, 400);
    let problem = &reply.json()["problems"][0];
    assert_eq!(
        json!([problem["file"], problem["row"], problem["column"]]),
        json!(["orders.csv", 3, "price"])
    );
}

#[test]
fn a_bad_request_is_told_what_is_wrong() {
    let server = Server::start();
    let with = |name, text| server.post("/api/solve", &[("orders", BOOK), (name, text)]);
    with("options", "{").assert_refused(400, "options cannot be read");
    with("options", r#"{"unit": 3}"#).assert_refused(400, "unknown field `unit`");
    with("options", r#"{"rate": 3}"#).assert_refused(400, "--rate does not apply");
    with("plan", BOOK).assert_refused(400, r#"a part named "plan""#);
    with("orders", BOOK).assert_refused(400, "two parts");
    server.post("/api/solve", &[("options", "{}")]).assert_refused(400, "no part named");
    server.post("/api/solve?format=pdf", &[("orders", BOOK)]).assert_refused(400, "not a format");
    server.post("/api/solve?format=ics", &[("orders", BOOK)]).assert_refused(400, "needs dates");
    server.post("/api/solve?units=2", &[("orders", BOOK)]).assert_refused(400, "nothing but one format");
    server.post("/api/judge", &[("orders", BOOK)]).assert_refused(404, "nothing at this address");
    Reply::read(server.send("POST /api/solve", &server.host(), BOOK)).assert_refused(400, "not a form");
    server.ask("GET /api/solve").assert_refused(405, "method");
}

#[test]
fn the_page_can_download_a_run_until_it_lets_go() {
    let server = Server::start();
    let mut reply = server.post("/page/start/solve", &[("orders", BOOK)]);
    let run = format!("/page/runs/{}", reply.line_with("run")["run"].as_str().unwrap());
    assert_eq!(reply.line_with("report")["formats"], json!(["xlsx", "csv", "html", "json"]));
    assert_eq!(server.ask(&format!("GET {run}/as/json")).json()["total"], json!(18.5));
    assert_eq!(server.ask(&format!("DELETE {run}")).status, 204);
    server.ask(&format!("GET {run}/as/json")).assert_refused(404, "no longer holds");
}

#[test]
fn a_port_in_use_is_bad_usage() {
    let server = Server::start();
    let port = server.port.to_string();
    let second = Command::new(TAKEON).args(["serve", "--no-browser", "--port", &port]).output().unwrap();
    assert_eq!(second.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&second.stderr).contains(&format!("cannot listen on port {port}")));
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_it_cleanly() {
    let mut server = Server::start();
    assert_eq!(server.ask("GET /").status, 200);
    Command::new("sh").args(["-c", &format!("kill -INT {}", server.process.id())]).status().unwrap();
    assert_eq!(server.process.wait().unwrap().code(), Some(0));
}
