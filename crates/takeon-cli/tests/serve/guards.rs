//! Foreign names here are only ever text in a header: every connection goes to the test's own server.

use serde_json::json;

use crate::client::{BOOK, FORM, Reply, Server, form};

#[cfg(target_os = "linux")]
#[test]
fn it_listens_on_loopback_only() {
    const LISTENING: &str = "0A";
    let server = Server::start();
    let tables = ["tcp", "tcp6"].map(|table| std::fs::read_to_string(format!("/proc/self/net/{table}")));
    let sockets = tables.iter().flatten().flat_map(|table| table.lines());
    let mut addresses: Vec<&str> = sockets
        .map(|line| line.split_whitespace().collect::<Vec<_>>())
        .filter(|fields| fields[3] == LISTENING)
        .filter_map(|fields| fields[1].strip_suffix(&format!(":{:04X}", server.port)))
        .collect();
    addresses.dedup();
    assert_eq!(addresses, [format!("{:08X}", u32::from_ne_bytes([127, 0, 0, 1]))]);
}

#[test]
fn a_foreign_host_is_refused() {
    let server = Server::start();
    let port = server.port;
    let get = |headers: &str| Reply::read(server.send("GET /", headers, ""));
    for host in [format!("localhost:{port}"), format!("LocalHost:{port}"), format!("127.0.0.1:{port}")] {
        assert_eq!(get(&format!("Host: {host}\r\n")).status, 200, "{host}");
    }
    for host in [format!("other.test:{port}"), format!("localhost.other.test:{port}"), "localhost".into()] {
        get(&format!("Host: {host}\r\n")).assert_refused(403, "another host");
    }
    get("").assert_refused(403, "another host");
    get(&(server.host() + "Host: other.test\r\n")).assert_refused(403, "another host");
}

#[test]
fn a_foreign_origin_is_refused() {
    let server = Server::start();
    let port = server.port;
    let post = |path: &str, origin: &str| {
        let headers = format!("{}{FORM}Origin: {origin}\r\n", server.host());
        Reply::read(server.send(&format!("POST {path}"), &headers, &form(&[("orders", BOOK)])))
    };
    let foreign = ["null", "http://other.test", "http://127.0.0.1:1", &format!("https://127.0.0.1:{port}")];
    for path in ["/api/solve", "/page/read", "/page/start/solve"] {
        let own = post(path, &format!("http://127.0.0.1:{port}"));
        assert_eq!((own.status, own.header("access-control-allow-origin")), (200, None));
        foreign.iter().for_each(|origin| post(path, origin).assert_refused(403, "another site"));
    }
}

#[test]
fn no_path_in_a_request_is_read() {
    let server = Server::start();
    let path = server.folder.path().join("private.csv");
    std::fs::write(&path, BOOK).unwrap();
    let path = path.to_str().unwrap();
    for option in ["fleet", "quote", "orders", "output"] {
        let options = json!({ option: path }).to_string();
        server
            .post("/api/solve", &[("orders", BOOK), ("options", &options)])
            .assert_refused(400, "unknown field");
    }
    for content in [path, "private.csv", ""] {
        let named = form(&[("orders", content)]).replace("orders.csv", "private.csv");
        assert_eq!(Reply::read(server.send("POST /api/solve", &(server.host() + FORM), &named)).status, 400);
    }
    for target in
        ["/private.csv", "/assets/private.csv", "/assets/../private.csv", "/assets/..%2Fprivate.csv", path]
    {
        server.ask(&format!("GET {target}")).assert_refused(404, "nothing at this address");
    }
}

#[test]
fn every_reply_forbids_framing_caching_and_other_sources() {
    let server = Server::start();
    for reply in
        [server.ask("GET /"), server.ask("GET /none"), server.post("/api/solve", &[("orders", BOOK)])]
    {
        let policy = reply.header("content-security-policy").unwrap();
        assert!(policy.starts_with("default-src 'none'; script-src 'self';"), "{policy}");
        assert!(
            policy.contains("connect-src 'self';") && policy.contains("frame-ancestors 'none'"),
            "{policy}"
        );
        assert_eq!(reply.header("cache-control"), Some("no-store"));
        assert_eq!(reply.header("x-content-type-options"), Some("nosniff"));
    }
}
