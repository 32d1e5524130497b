use std::io::Write;
use std::time::Instant;

use serde_json::json;

use crate::client::{BOOK, FORM, PATIENCE, Reply, Server};

const SOLVES_AT_ONCE: usize = 4;
const MAX_BODY: usize = 64 << 20;
const ENDLESS: &str = r#"{"units": 40, "explain": true, "time-limit": "1h", "threads": 1}"#;

/// A book that no test outlasts the solving and explaining of.
fn hard_book() -> String {
    let mut random = fastrand::Rng::with_seed(7);
    let order = |_| {
        let (start, length, quantity) = (random.u32(..400), random.u32(5..60), random.u32(1..16));
        format!("{start},{length},{quantity},{}\n", length * quantity * 10 + random.u32(..50))
    };
    "start,duration,quantity,price\n".to_owned() + &(0..1500).map(order).collect::<String>()
}

/// Asks until `wanted` is the status of the reply.
fn until(wanted: u16, ask: impl Fn() -> Reply) -> Reply {
    let began = Instant::now();
    loop {
        let reply = ask();
        if reply.status == wanted {
            return reply;
        }
        assert!(began.elapsed() < PATIENCE, "still {}", reply.status);
    }
}

#[test]
fn a_body_past_the_limit_is_refused() {
    let server = Server::start();
    let head = format!("POST /api/solve HTTP/1.1\r\n{}{FORM}", server.host());
    let announced = server.begin(&format!("{head}Content-Length: {}\r\n", MAX_BODY + 1));
    Reply::read(announced).assert_refused(413, "64 MiB");

    // With no length announced, and sent to its end before the reply is read.
    let mut unannounced = server.begin(&format!("{head}Transfer-Encoding: chunked\r\n"));
    let chunk = format!("100000\r\n{}\r\n", "x".repeat(1 << 20));
    (0..80).for_each(|_| unannounced.write_all(chunk.as_bytes()).unwrap());
    unannounced.write_all(b"0\r\n\r\n").unwrap();
    Reply::read(unannounced).assert_refused(413, "64 MiB");
    assert_eq!(server.post("/api/solve", &[("orders", BOOK)]).status, 200);
}

#[test]
fn a_body_of_some_megabytes_is_taken() {
    let orders = format!("start,end,price,note\n{}", format!("0,1,5,{}\n", "x".repeat(1000)).repeat(3000));
    assert_eq!(Server::start().post("/api/solve", &[("orders", &orders)]).json()["total"], json!(5));
}

#[test]
fn solves_at_once_are_limited_and_a_closed_connection_ends_its_own() {
    let (server, book) = (Server::start(), hard_book());
    let parts = [("orders", book.as_str()), ("options", ENDLESS)];
    let small = || server.post("/api/solve", &[("orders", BOOK)]);
    let mut tabs: Vec<Reply> =
        (1..SOLVES_AT_ONCE).map(|_| server.post("/page/start/solve", &parts)).collect();
    assert_eq!(small().status, 200, "long solves hold up no other");

    let program = server.submit("/api/solve", &parts);
    let busy = until(503, small);
    assert_eq!(busy.header("retry-after"), Some("5"));
    busy.assert_refused(503, "busy with 4 requests");

    drop(program);
    tabs.push(until(200, || server.post("/page/start/solve", &parts)));
    drop(tabs.remove(0));
    until(200, small);
}

#[test]
fn a_stopped_solve_gives_its_best_plan_so_far() {
    let server = Server::start();
    let mut reply = server.post("/page/start/solve", &[("orders", &hard_book()), ("options", ENDLESS)]);
    let run = format!("/page/runs/{}", reply.line_with("run")["run"].as_str().unwrap());
    while reply.line_with("progress")["progress"].get("total").is_none() {}
    assert_eq!(server.ask(&format!("POST {run}/stop")).status, 204);
    let shown = reply.line_with("report")["report"]["plan"].take();
    assert!(shown["total"].as_i64() > Some(0));
    assert_eq!(server.ask(&format!("GET {run}/as/json")).json()["total"], shown["total"]);
}
