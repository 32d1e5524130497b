//! Damaged files of every kind: each is read, or refused with a printable message, and none panics.
//! The plan of a book that is read passes its check.
//!
//! `TAKEON_FUZZ_ROUNDS=100000` makes a longer run of this and of the other seeded tests of reading.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use takeon_io::{Answer, Error, Format, Watch};
use zip::CompressionMethod;

use crate::fleets::on_fleet;
use crate::plans::check;
use crate::{file, fixture, options, solve, unzipped, zipped};

const BOOKS: [&str; 9] = [
    "id,start,end,price,status\nA,0,5,10.5,open\nB,3,10,14,cancelled\n\"C\",-4,2,-1,\nTotal,,,24,\n",
    "sep=;\nTitel\nNr;Anreise;Nächte;Preis;Währung\n1;Di., 16. März 2027;3;1.234,50 €;EUR\n2;02.03.27;1;(5,-);EUR\n",
    "Date\tStart\tEnd\tHours\tAmount\n3/14/2027\t6:00 PM\t1:30 AM\t7.5\t$1,000\n3/28/27\t02:30\t24:00\t21:30\t-$5.25\n",
    "start,duration,price\n2027-03-28T01:00:00.5+01:00,1d 2h,1e3\n2027-10-31 02:30Z,PT90M,0.30000000000000004\n",
    "earliest,latest,duration,price\n2027-03-01,2027-03-09,2,5\n,20270309,1 week,6\n",
    "id,due,quantity,price\nA,2027-03-06 12:00,3,8\nB,2027-03-08,15,3.25\n",
    r#"{"orders":[{"id":"\u00e9","start":"2027年3月2日(火)","nights":2,"price":1.5e2,"x":[{"y":null}]},{"start":"2027/3/4","nights":1.0,"price":"¥3,000"}]}"#,
    crate::markup::PAGE,
    crate::markup::XML,
];
const FLAGS: [&str; 8] = [
    "",
    "",
    "--skip-bad-rows --units 2",
    "--timezone Europe/Berlin --turnaround 90m",
    "--end-inclusive --date-order ymd",
    "--decimal , --encoding shift_jis",
    "--opens 2027-03-01",
    "--skip-bad-rows --opens 2027-03-01T06:00 --timezone America/Santiago",
];
const PIECES: &str = "\"~,~;~\t~|~\n~\r~-~.~:~/~(~)~[~{~}~<~>~&~ ~\u{a0}~\u{feff}~\0~\u{1b}~é~日~€~e~T~Z~+14:00~ PM~mar~0~00~24~60~\
    9999~0001~1048577~4294967295~4294967296~999999999999999~1152921504606846975~9223372036854775807~-9223372036854775808~\
    1e308~1e-308~e32767~e-32768~NaN~inf~0.0000000000000000001~9999-12-31~0001-01-01~Total";

pub fn rounds(usual: u64) -> u64 {
    std::env::var("TAKEON_FUZZ_ROUNDS").map_or(usual, |rounds| rounds.parse().unwrap())
}

fn mutated(original: &[u8], random: &mut Rng) -> Vec<u8> {
    let (mut bytes, pieces) = (original.to_vec(), PIECES.split('~').collect::<Vec<_>>());
    for _ in 0..random.usize(1..4) {
        let at = random.usize(..=bytes.len());
        let near = at..bytes.len().min(at + random.usize(..12));
        let piece = random.choice(&pieces).unwrap().bytes();
        match random.u8(..8) {
            0 => _ = bytes.drain(near),
            1 => _ = bytes.splice(at..at, bytes[near].to_vec()),
            2 => _ = bytes.splice(near, [random.u8(..)]),
            3 => _ = bytes.splice(at..at, piece),
            4 if random.u8(..4) == 0 => bytes.truncate(at),
            _ => {
                let start = at + bytes[at..].iter().take_while(|byte| !byte.is_ascii_digit()).count();
                let end = start + bytes[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
                bytes.splice(start..end, piece);
            }
        }
    }
    bytes
}

/// In place, since a binary file whose parts have moved is refused at once.
fn overwritten(original: &[u8], random: &mut Rng) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..random.usize(1..6) {
        let (at, byte) = (random.usize(..bytes.len()), [0, 0x7f, 0xff, random.u8(..)][random.usize(..4)]);
        bytes[at..].iter_mut().take(random.usize(1..5)).for_each(|own| *own = byte);
    }
    bytes
}

/// Runs `attempt` once for each seed. Some of its files must be read and some refused.
fn survives(usual_rounds: u64, attempt: impl Fn(&mut Rng) -> Result<Answer, Error>) {
    let (mut read, mut refused, mut panics) = (0, 0, Vec::new());
    for seed in 0..rounds(usual_rounds) {
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            let said = attempt(&mut Rng::with_seed(seed)).map_err(|error| error.to_string()).map(|answer| {
                answer.write(Format::Csv, std::io::sink()).unwrap();
                format!("{}{}", answer.summary(), answer.reading().lines().concat())
            });
            let (Ok(text) | Err(text)) = &said;
            assert!(
                !text.contains(|c: char| c.is_control() && c != '\n') && !text.contains("internal"),
                "{text:?}"
            );
            said.is_ok()
        }));
        match outcome {
            Ok(true) => read += 1,
            Ok(false) => refused += 1,
            Err(_) => panics.push(seed),
        }
    }
    assert!(panics.is_empty(), "these seeds panic: {panics:?}");
    assert!(read > 0 && refused > 0, "{read} read and {refused} refused");
}

#[test]
fn books() {
    survives(2000, |random| {
        let book = random.choice(BOOKS).unwrap();
        let orders = file("orders.csv", mutated(book.as_bytes(), random));
        let mut options = options(random.choice(FLAGS).unwrap());
        options.time_limit = Some("1".into());
        let _ = takeon_io::preview(&orders, &options);
        let command = if book.contains("due") { takeon_io::produce } else { takeon_io::solve };
        let (answer, mut plan) = (command(&orders, &options, &Watch::new())?, Vec::new());
        if answer.status().is_sound() {
            answer.write(Format::Csv, &mut plan).unwrap();
            let checked = takeon_io::check(&orders, &file("plan.csv", &plan), &options, &Watch::new());
            let checked = checked.map(|checked| checked.total()).map_err(|error| error.to_string());
            assert_eq!(checked, Ok(answer.total()), "{}", String::from_utf8_lossy(&plan));
        }
        Ok(answer)
    });
}

#[test]
fn quotes_and_options() {
    survives(600, |random| {
        let book = BOOKS[random.usize(..4)];
        let mut options = options(random.choice(FLAGS).unwrap());
        let mut text =
            |text: &str| Some(String::from_utf8_lossy(&mutated(text.as_bytes(), random)).into_owned());
        let (quotes, turnaround, opens) = (text(book), text("2"), text("2027-03-01 06:00"));
        match random.u8(..4) {
            0 => options.turnaround = turnaround,
            1 => options.opens = opens,
            _ => options.quote = quotes.map(|quotes| file("quotes.csv", quotes)),
        }
        solve(book, &options)
    });
}

#[test]
fn fleets() {
    let fleet = b"unit,type,count,serves\n007,small,,\nvan,large,2,small|tiny\nTotal,,3,\n";
    survives(300, |random| on_fleet("start,end,price,type\n0,5,1,small\n", mutated(fleet, random), ""));
}

#[test]
fn plans() {
    let (orders, mut json) = (fixture("odd-ids.csv"), Vec::new());
    solve(&orders, &options("--units 3")).unwrap().write(Format::Json, &mut json).unwrap();
    let plans = [json, fixture("plan-from-csv.csv"), fixture("plan-in-german.csv")];
    survives(300, |random| check(&orders, mutated(&plans[random.usize(..3)], random), "--units 3"));
}

#[test]
fn the_parts_of_workbooks() {
    let is_read = |name: &str| {
        [
            "content.xml",
            "sheet1.xml",
            "sharedStrings.xml",
            "xl/styles.xml",
            "workbook.xml",
            "workbook.xml.rels",
        ]
        .iter()
        .any(|end| name.ends_with(end))
    };
    let books = ["book.xlsx", "book.ods"].map(|name| unzipped(&fixture(name)));
    survives(200, |random| {
        let mut parts = books[random.usize(..2)].clone();
        let (_, part) =
            random.choice(parts.iter_mut().filter(|(name, _)| is_read(name)).collect::<Vec<_>>()).unwrap();
        let cells =
            part.windows(10).position(|tag| tag == b"<sheetData" || tag == b"<office:bo").unwrap_or(0);
        let changed = mutated(&part.split_off(cells), random);
        part.extend(changed);
        solve(zipped(&parts, CompressionMethod::Stored), &options("--sheet 1"))
    });
}

#[test]
fn the_bytes_of_workbooks() {
    let books = ["book.xls", "book.xls", "book.xlsx", "book.ods"].map(fixture);
    survives(500, |random| solve(overwritten(&books[random.usize(..4)], random), &options("--sheet 1")));
}
