//! Files as people really save them, and what is made of them.

mod bad_input;
mod dates;
mod dialects;
mod exports;
mod fleets;
mod fuzz;
mod headers;
mod layout;
mod limits;
mod markup;
mod money;
mod plans;
mod quotes;
mod status;
mod text;
mod workbooks;

use std::io::{Cursor, Read, Write};

use jiff::Timestamp;
use serde_json::{Map, Value, json};
use takeon_io::{Answer, Error, Options, Source, Standing, Time, Watch};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

/// Options from flags such as `--column price=Net pay --skip-bad-rows`.
fn options(flags: &str) -> Options {
    let mut fields = Map::new();
    for flag in flags.split("--").skip(1).map(str::trim) {
        let (name, text) = flag.split_once(' ').unwrap_or((flag, ""));
        let field = fields.entry(name).or_insert(json!([]));
        match name {
            "column" | "status" => field.as_array_mut().unwrap().push(json!(text)),
            "units" | "threads" => *field = json!(text.parse::<u32>().unwrap()),
            _ if text.is_empty() => *field = json!(true),
            _ => *field = json!(text),
        }
    }
    serde_json::from_value(Value::Object(fields)).unwrap()
}

fn file(name: &str, content: impl AsRef<[u8]>) -> Source {
    Source::bytes(name, content.as_ref())
}

fn solve(orders: impl AsRef<[u8]>, options: &Options) -> Result<Answer, Error> {
    takeon_io::solve(&file("orders.csv", orders), options, &Watch::new())
}

#[track_caller]
fn answer(orders: impl AsRef<[u8]>, flags: &str) -> Answer {
    let orders = orders.as_ref();
    let shown = String::from_utf8_lossy(&orders[..orders.len().min(600)]);
    match solve(orders, &options(flags)) {
        Ok(answer) => answer,
        Err(error) => panic!("{error}\n{shown}"),
    }
}

fn shown(time: Time) -> String {
    let clock =
        |microseconds| Timestamp::from_microsecond(microseconds).unwrap().to_string().replace(":00Z", "Z");
    match time {
        Time::Number(number) => number.to_string(),
        Time::Date(day) => clock(day * 86_400_000_000)[..10].to_owned(),
        Time::Clock(microseconds) => clock(microseconds).replace('Z', ""),
        Time::Instant(microseconds) => clock(microseconds),
        _ => unreachable!(),
    }
}

/// Each order as `id times price`, then its quantity unless that is 1 and its standing unless that is open.
fn listing(answer: &Answer) -> String {
    let lines = answer.orders().map(|order| {
        let mut words = vec![order.id().to_string()];
        words.extend([order.start(), order.end(), order.due()].into_iter().flatten().map(shown));
        words.push(order.price().to_string());
        words.extend((order.quantity() != 1).then(|| format!("x{}", order.quantity())));
        words.extend(
            (order.standing() != Standing::Open).then(|| format!("{:?}", order.standing()).to_lowercase()),
        );
        words.join(" ")
    });
    lines.collect::<Vec<_>>().join("; ")
}

#[track_caller]
fn read(orders: impl AsRef<[u8]>, flags: &str) -> String {
    listing(&answer(orders, flags))
}

#[track_caller]
fn has_all(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "{part:?} is not in:\n{text}");
    }
}

#[track_caller]
fn fails(result: Result<Answer, Error>, parts: &[&str]) {
    match result {
        Ok(answer) => panic!("it was read as {}, not refused with {parts:?}", listing(&answer)),
        Err(error) => has_all(&error.to_string(), parts),
    }
}

#[track_caller]
fn refuses(orders: impl AsRef<[u8]>, flags: &str, parts: &[&str]) {
    fails(solve(orders, &options(flags)), parts);
}

#[track_caller]
fn tells(orders: impl AsRef<[u8]>, flags: &str, parts: &[&str]) {
    has_all(&answer(orders, flags).reading().lines().join("\n"), parts);
}

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/reading/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The name and content of each part of a zip archive.
type Parts = Vec<(String, Vec<u8>)>;

fn unzipped(bytes: &[u8]) -> Parts {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).unwrap();
    let part = |index| {
        let (mut entry, mut content) = (archive.by_index(index).unwrap(), Vec::new());
        entry.read_to_end(&mut content).unwrap();
        (String::from_utf8_lossy(entry.name_raw()).into_owned(), content)
    };
    (0..ZipArchive::new(Cursor::new(bytes)).unwrap().len()).map(part).collect()
}

fn zipped(parts: &Parts, method: zip::CompressionMethod) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        archive.start_file(name, SimpleFileOptions::default().compression_method(method)).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The workbook with the first `old` in one of its parts replaced.
#[track_caller]
fn edited(workbook: &[u8], part: &str, old: &str, new: &str) -> Vec<u8> {
    let mut parts = unzipped(workbook);
    let (_, content) = parts.iter_mut().find(|(name, _)| name == part).unwrap();
    let text = String::from_utf8_lossy(content);
    assert!(text.contains(old), "{old} is not in {part}");
    *content = text.replacen(old, new, 1).into_bytes();
    zipped(&parts, zip::CompressionMethod::Deflated)
}
