//! One book, written in random dialects, gives one plan.

use encoding_rs::WINDOWS_1252;
use fastrand::Rng;
use jiff::ToSpan;
use jiff::civil::{DateTime, date};
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
use takeon_io::Answer;

use crate::{answer, listing};

/// The headers of id, start, end, nights, price and status, and the words for open, committed and excluded.
const LANGUAGES: [&str; 7] = [
    "id|start|end|days|price|status|open|committed|excluded",
    "Confirmation code|Check-in|Check-out|# of nights|Earnings|Status|Pending|Confirmed|Canceled by guest",
    "RESERVATION ID|TRIP START|TRIP END|TRIP DAYS|TOTAL EARNINGS|TRIP STATUS|REQUEST|BOOKED|NO-SHOW",
    "Buchungsnr.|Anreise|Abreise|Nächte|Gesamtpreis|Status|Anfrage|Bestätigt|Storniert",
    "Référence|Arrivée|Départ|Nuits|Montant|Statut|En attente|Confirmée|Annulée",
    "Nº de reserva|Entrada|Salida|Noches|Importe|Estado|Pendiente|Confirmada|Cancelada",
    "Nr|Van|Tot|Nachten|Bedrag|Status||Bevestigd|Geannuleerd",
];
const DATES: [&str; 10] = [
    "%F",
    "%d/%m/%Y",
    "%-m/%-d/%Y",
    "%d.%m.%y",
    "%m/%d/%y",
    "%Y/%-m/%-d",
    "%d-%b-%y",
    "%B %-d, %Y",
    "%a %-d %b %Y",
    "%d-%m-%Y",
];
const CLOCKS: [&str; 4] = ["%H:%M", "%-H:%M:%S", "%-I:%M %p", "%Hh%M"];
/// What stands before a price, between its thousands, before its cents and after it.
const MONEY: [[&str; 4]; 7] = [
    ["", "", ".", ""],
    ["", "", ",", ""],
    ["$", ",", ".", ""],
    ["", ".", ",", " €"],
    ["", "\u{a0}", ",", "\u{a0}€"],
    ["CHF ", "'", ".", ""],
    ["", "", ".", " EUR"],
];

struct Order {
    id: String,
    start: DateTime,
    nights: i64,
    cents: i64,
    standing: usize,
}

#[derive(Clone)]
enum Cell {
    Text(String),
    Time(DateTime, String),
    Number(f64, String),
}

impl Cell {
    fn text(&self) -> &str {
        let (Self::Text(text) | Self::Time(_, text) | Self::Number(_, text)) = self;
        text
    }
}

fn book(random: &mut Rng, has_clocks: bool) -> Vec<Order> {
    let order = |number: usize| Order {
        id: format!("{}{number}", ["R-", "Zoë ", "00", "a;b,", "\"q\" "][random.usize(..5)]),
        // The first order's day is past the twelfth, so the dates are never in doubt.
        start: date(2027, 11, 13).at(0, 0, 0, 0)
            + (if number == 0 { 0 } else { random.i64(..).rem_euclid(70) }).days()
            + (if has_clocks { random.i64(1..96) * 15 } else { 0 }).minutes(),
        nights: random.i64(1..12),
        cents: 10 * random.i64(-999..99_999) + 1,
        standing: if number == 0 { 1 } else { [0, 0, 0, 2][random.usize(..4)] },
    };
    (0..20).map(order).collect()
}

fn money(cents: i64, [before, group, mark, after]: [&str; 4], in_brackets: bool) -> Cell {
    let (whole, fraction) = (cents.abs() / 100, cents.abs() % 100);
    let whole =
        if whole < 1000 { whole.to_string() } else { format!("{}{group}{:03}", whole / 1000, whole % 1000) };
    let size = format!("{before}{whole}{mark}{fraction:02}{after}");
    let text = match (cents < 0, in_brackets) {
        (false, _) => size,
        (true, true) => format!("({size})"),
        (true, false) => format!("-{size}"),
    };
    Cell::Number(cents as f64 * 0.01, text)
}

/// The header and the rows of `orders`, with their columns in any order.
fn table(orders: &[Order], has_clocks: bool, random: &mut Rng) -> Vec<Vec<Cell>> {
    let words: Vec<_> = random.choice(LANGUAGES).unwrap().split('|').collect();
    let clock = if has_clocks { random.choice(CLOCKS).unwrap() } else { "" };
    let format = format!("{} {clock}", random.choice(DATES).unwrap());
    let (style, in_brackets) = (random.choice(MONEY).unwrap(), random.bool());
    let time = |at: DateTime| Cell::Time(at, at.strftime(format.trim()).to_string());
    let row = |order: &Order| {
        vec![
            Cell::Text(order.id.clone()),
            time(order.start),
            time(order.start + order.nights.days()),
            Cell::Number(order.nights as f64, order.nights.to_string()),
            money(order.cents, style, in_brackets),
            Cell::Text(words[6 + order.standing].into()),
            Cell::Text("late, \"VIP\";\nsee | notes".into()),
        ]
    };
    let header = words[..6].iter().chain(&["Remarks"]).map(|&word| Cell::Text(word.into())).collect();
    let left_out = [random.usize(2..5), 6 + random.usize(..2)];
    let mut columns: Vec<_> = (0..7).filter(|column| *column == 4 || !left_out.contains(column)).collect();
    random.shuffle(&mut columns);
    let pick = |row: Vec<Cell>| columns.iter().map(|&column| row[column].clone()).collect();
    [header].into_iter().chain(orders.iter().map(row)).map(pick).collect()
}

/// With a title, empty rows, an empty column and a total, or some of them.
fn decorated(mut rows: Vec<Vec<Cell>>, random: &mut Rng) -> Vec<Vec<Cell>> {
    let text = |text: &str| Cell::Text(text.into());
    if random.bool() {
        let is_price = |cell: &Cell| matches!(cell, Cell::Number(value, _) if value.fract() != 0.0);
        let mut total: Vec<_> =
            rows[1].iter().map(|cell| if is_price(cell) { cell.clone() } else { text("") }).collect();
        *total.iter_mut().find(|cell| cell.text().is_empty()).unwrap() = text("Total");
        rows.push(total);
    }
    if random.bool() {
        rows.iter_mut().for_each(|row| row.insert(0, text("")));
    }
    for _ in 0..random.usize(..3) {
        rows.insert(random.usize(..=rows.len()), vec![text(""); random.usize(..4)]);
    }
    if random.bool() {
        rows.insert(0, vec![text("Bookings, winter 2027")]);
    }
    rows
}

fn as_csv(rows: &[Vec<Cell>], random: &mut Rng) -> Vec<u8> {
    let (separator, line_end) =
        (random.choice([",", ";", "\t", "|"]).unwrap(), random.choice(["\n", "\r\n", "\r"]).unwrap());
    let (always_quoted, padding) = (random.bool(), random.choice(["", "", " ", "\u{a0}"]).unwrap());
    let field = |cell: &Cell| match format!("{padding}{}{padding}", cell.text()) {
        text if always_quoted || text.contains(separator) || text.contains(['"', '\n']) => {
            format!("\"{}\"", text.replace('"', "\"\""))
        }
        text => text,
    };
    let mut text = if random.u8(..5) == 0 { format!("sep={separator}{line_end}") } else { String::new() };
    text.extend(rows.iter().map(|row| row.iter().map(field).collect::<Vec<_>>().join(separator) + line_end));
    match random.u8(..4) {
        0 => text.into_bytes(),
        1 => format!("\u{feff}{text}").into_bytes(),
        2 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ => WINDOWS_1252.encode(&text).0.into_owned(),
    }
}

fn as_json(rows: &[Vec<Cell>]) -> Vec<u8> {
    let object = |row: &Vec<Cell>| {
        let value =
            |cell: &Cell| if let Cell::Number(value, _) = *cell { value.into() } else { cell.text().into() };
        rows[0].iter().zip(row).map(|(key, cell)| (key.text().to_owned(), value(cell))).collect()
    };
    serde_json::to_vec(&rows[1..].iter().map(object).collect::<Vec<serde_json::Map<_, _>>>()).unwrap()
}

fn as_xlsx(rows: &[Vec<Cell>], is_typed: bool) -> Vec<u8> {
    let (mut workbook, as_time) = (Workbook::new(), Format::new().set_num_format("dd/mm/yyyy hh:mm"));
    let sheet = workbook.add_worksheet();
    for (row, cells) in (0..).zip(rows) {
        for (column, cell) in (0..).zip(cells) {
            match cell {
                Cell::Time(at, _) if is_typed => sheet.write_with_format(
                    row,
                    column,
                    ExcelDateTime::parse_from_str(&at.to_string()).unwrap(),
                    &as_time,
                ),
                Cell::Number(value, _) if is_typed => sheet.write(row, column, *value),
                _ => sheet.write(row, column, cell.text()),
            }
            .unwrap();
        }
    }
    workbook.save_to_buffer().unwrap()
}

fn clean(orders: &[Order], has_clocks: bool) -> String {
    let row = |order: &Order| {
        let time = |at: DateTime| if has_clocks { at.to_string() } else { at.date().to_string() };
        let (id, end) = (order.id.replace('"', "\"\""), order.start + order.nights.days());
        let status = ["open", "committed", "excluded"][order.standing];
        format!(
            "\"{id}\",{},{},{},{status}\n",
            time(order.start),
            time(end),
            money(order.cents, MONEY[0], false).text()
        )
    };
    format!("id,start,end,price,status\n{}", orders.iter().map(row).collect::<String>())
}

fn plan(answer: &Answer) -> (String, String) {
    let mut json = Vec::new();
    answer.write(takeon_io::Format::Json, &mut json).unwrap();
    let json: serde_json::Value = serde_json::from_slice(&json).unwrap();
    (listing(answer), format!("{} {} {}", json["status"], json["total"], json["orders"]))
}

#[test]
fn every_dialect_gives_the_plan_of_the_clean_file() {
    for seed in 0..crate::fuzz::rounds(400) / 10 {
        let random = &mut Rng::with_seed(seed);
        let has_clocks = random.bool();
        let orders = book(random, has_clocks);
        let expected = plan(&answer(clean(&orders, has_clocks), "--units 2"));
        for dialect in 0..10 {
            let rows = table(&orders, has_clocks, random);
            let bytes = match dialect {
                0 => as_json(&rows),
                1 | 2 => as_xlsx(&decorated(rows, random), dialect == 1),
                _ => as_csv(&decorated(rows, random), random),
            };
            let shown = String::from_utf8_lossy(&bytes[..bytes.len().min(600)]);
            assert_eq!(plan(&answer(&bytes, "--units 2")), expected, "seed {seed}:\n{shown}");
        }
    }
}
