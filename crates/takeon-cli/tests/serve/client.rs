//! A server to test, and a client plain enough to send what a well-behaved one would not.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use serde_json::Value;
use tempfile::TempDir;

pub const TAKEON: &str = env!("CARGO_BIN_EXE_takeon");
pub const BOOK: &str = "id,start,end,price\nA,0,5,10.50\nB,3,10,14\nC,5,14,7\nD,6,15,8\n";
pub const FORM: &str = "Content-Type: multipart/form-data; boundary=edge\r\n";

/// Only a test that has already failed waits this long.
pub const PATIENCE: Duration = Duration::from_secs(120);

pub struct Server {
    pub process: Child,
    pub port: u16,
    /// Its working folder and its home. Its folder for temporary files does not exist.
    pub folder: TempDir,
}

impl Server {
    pub fn start() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut process = Command::new(TAKEON)
            .args(["serve", "--port", "0", "--no-browser"])
            .current_dir(&folder)
            .env("HOME", folder.path())
            .env("TMPDIR", folder.path().join("absent"))
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let mut line = String::new();
        BufReader::new(process.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        let (_, port) = line.split_once("http://127.0.0.1:").expect("it prints its address");
        Self { process, port: port.trim_end().trim_end_matches('/').parse().unwrap(), folder }
    }

    pub fn host(&self) -> String {
        format!("Host: 127.0.0.1:{}\r\n", self.port)
    }

    /// Sends a request line and headers, each ending in a line break, and nothing more.
    pub fn begin(&self, head: &str) -> TcpStream {
        let mut stream = TcpStream::connect((Ipv4Addr::LOCALHOST, self.port)).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        stream.write_all(format!("{head}\r\n").as_bytes()).unwrap();
        stream
    }

    /// Sends a whole request. The reply to HTTP/1.0 comes in one piece, and ends with the connection.
    pub fn send(&self, target: &str, headers: &str, body: &str) -> TcpStream {
        let mut stream =
            self.begin(&format!("{target} HTTP/1.0\r\n{headers}Content-Length: {}\r\n", body.len()));
        stream.write_all(body.as_bytes()).unwrap();
        stream
    }

    pub fn ask(&self, target: &str) -> Reply {
        Reply::read(self.send(target, &self.host(), ""))
    }

    pub fn submit(&self, path: &str, parts: &[(&str, &str)]) -> TcpStream {
        self.send(&format!("POST {path}"), &(self.host() + FORM), &form(parts))
    }

    pub fn post(&self, path: &str, parts: &[(&str, &str)]) -> Reply {
        Reply::read(self.submit(path, parts))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// Each part is a file named after it.
pub fn form(parts: &[(&str, &str)]) -> String {
    let part = |(name, text): &(&str, &str)| {
        format!(
            "--edge\r\nContent-Disposition: form-data; name=\"{name}\"; filename=\"{name}.csv\"\r\n\r\n{text}\r\n"
        )
    };
    parts.iter().map(part).collect::<String>() + "--edge--\r\n"
}

pub struct Reply {
    pub status: u16,
    head: String,
    body: BufReader<TcpStream>,
}

impl Reply {
    /// Waits for the head only.
    pub fn read(stream: TcpStream) -> Self {
        let mut body = BufReader::new(stream);
        let lines = (&mut body).lines().map(Result::unwrap).take_while(|line| !line.is_empty());
        let head = lines.collect::<Vec<_>>().join("\n");
        Self { status: head.split(' ').nth(1).expect("a reply").parse().unwrap(), head, body }
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        self.head.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": "))
    }

    pub fn bytes(mut self) -> Vec<u8> {
        let mut bytes = vec![0; self.header("content-length").unwrap().parse().unwrap()];
        self.body.read_exact(&mut bytes).unwrap();
        bytes
    }

    pub fn text(self) -> String {
        String::from_utf8(self.bytes()).unwrap()
    }

    pub fn json(self) -> Value {
        serde_json::from_slice(&self.bytes()).unwrap()
    }

    /// The first line still to come of a stream of JSON that has this key.
    pub fn line_with(&mut self, key: &str) -> Value {
        let mut lines =
            (&mut self.body).lines().map(|line| serde_json::from_str::<Value>(&line.unwrap()).unwrap());
        lines.find(|line| line.get(key).is_some()).unwrap_or_else(|| panic!("no line has {key}"))
    }

    /// Requires a refusal with this status, whose cause holds these words, and which gives a remedy.
    #[track_caller]
    pub fn assert_refused(self, status: u16, words: &str) {
        let (found, refusal) = (self.status, self.json());
        assert_eq!(found, status, "{refusal}");
        assert!(refusal["error"].as_str().unwrap().contains(words), "{refusal}");
        assert!(refusal["problems"][0]["remedy"].is_string(), "{refusal}");
    }
}
