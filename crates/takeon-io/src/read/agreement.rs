//! Whatever the fast path takes, the general reader must read in just the same way. The fast path
//! reports no errors of its own, so it must also give up on whatever the general reader refuses.

use fastrand::Rng;
use jiff::ToSpan;
use jiff::civil::date;
use takeon::calendar::Book;

use super::calendar::read_book;
use super::fleet::FleetFile;
use super::labels::Labels;
use super::table::Table;
use super::{Context, Request, Role, fast};
use crate::time::microseconds_at;
use crate::{Column, DecimalMark, Options, Source, Values};

const UNITS: u32 = 3;
const FLEET: &str = "unit,type\n1,small\n2,large\n3,large\n";

/// Cells that are wrong, or that are right and change how the rest of the file is read.
const ODD_CELLS: &str = "~ ~0~-0~-1~+7~007~1.5~1.50~1.234~1,234~\"1,5\"~12.3456~.5~5.~1e2~$5~(5)~n/a~-~Total~ 7~7 ~\
    \"7\"~\"\"~\"a\"\"b\"~\"a\nb\"~a\"b~\"open~=\"7\"~\u{a0}7~é~\r~99999999999999999~999999999999999~2027-02-30~\
    2027-03-02~2027-03-02 00:00~2027-03-02 24:00~2027-03-02 10:00:00.5~2027-03-02T10:00Z~2027-03-02T10:00+01:00~\
    03/04/2027~0000-01-01~9999-12-31~20270302~2h~cancelled~blocked~maybe~USD~any~id~price~#N/A";

fn time(kind: usize, step: i64) -> String {
    let at = date(2027, 3, 1).at(9, 0, 0, 0) + (37 * step).minutes();
    match kind {
        0 => (step - 20).to_string(),
        1 => (date(2027, 2, 1) + step.days()).to_string(),
        2 => at.strftime("%Y-%m-%d %H:%M").to_string(),
        _ => format!("{at}Z"),
    }
}

/// The header and the cells of each column of a regular book.
fn regular_columns(random: &mut Rng) -> Vec<(&'static str, Vec<String>)> {
    let (rows, kind, ids, cents_from) =
        (random.usize(120..200), random.usize(..4), random.u8(..3), random.usize(..300));
    let times: Vec<_> = (0..rows).map(|_| (random.i64(0..200), random.i64(1..9))).collect();
    let mut column = |header, cell: &dyn Fn(&mut Rng, usize) -> String| {
        (header, (0..rows).map(|row| cell(random, row)).collect::<Vec<_>>())
    };
    let one_of = |words: &'static str| {
        move |random: &mut Rng, _| random.choice(words.split('~').collect::<Vec<_>>()).unwrap().to_owned()
    };
    let mut timing = vec![
        column("start", &|_, row| time(kind, times[row].0)),
        column("end", &|_, row| time(kind, times[row].0 + times[row].1)),
        column(["duration", "nights", "minutes", "minutes"][kind], &|_, row| {
            (times[row].1 * [1, 1, 37, 37][kind]).to_string()
        }),
    ];
    let price = column("price", &|random, row| match random.i32(-9..2000) {
        whole if row < cents_from => whole.to_string(),
        whole => format!("{whole}.{}", random.u32(..100)),
    });
    let mut columns = vec![
        column("id", &|_, row| {
            [format!("{}", row + 1), format!("{}", row * 7919 % 1009), format!("R-{row}")][usize::from(ids)]
                .clone()
        }),
        column("quantity", &one_of("1~1~2")),
        column("status", &one_of("~open~Confirmed~cancelled")),
        column("currency", &one_of("EUR~EUR~")),
        column("type", &one_of("~small~LARGE~bus")),
        column("unit", &one_of("~~1~3")),
        column("group", &one_of("~~a~b~ a")),
        column("guest", &one_of("~Zoë~\"Lee, Ann\"~12")),
    ];
    columns.retain(|&(header, _)| random.u8(..4) < if header == "id" { 3 } else { 1 });
    if random.u8(..4) > 0 {
        timing.swap_remove(random.usize(..3));
    }
    columns.extend(timing.into_iter().chain([price]));
    random.shuffle(&mut columns);
    columns
}

fn as_text(columns: &[(&str, Vec<String>)], random: &mut Rng) -> Source {
    let (separator, line_end) =
        ([",", ",", ";", "\t", "|"][random.usize(..5)], ["\n", "\r\n"][random.usize(..2)]);
    let mut lines = vec![columns.iter().map(|(header, _)| *header).collect::<Vec<_>>().join(separator)];
    let row = |row: usize| columns.iter().map(|(_, cells)| &*cells[row]).collect::<Vec<_>>().join(separator);
    lines.extend((0..columns[0].1.len()).map(row));
    let (at, header) = (random.usize(..=lines.len()), lines[0].clone());
    match random.u8(..16) {
        0 => lines.insert(0, "Orders for spring".into()),
        1 => lines.insert(at, String::new()),
        2 => lines.insert(at, header),
        3 => lines.insert(at, separator.repeat(columns.len() - 1)),
        4 => lines.push(row(random.usize(..100))),
        5 => lines[0].insert(0, '\u{feff}'),
        _ => {}
    }
    Source::bytes("orders.csv", lines.join(line_end) + &line_end.repeat(random.usize(..3)))
}

fn as_frame(columns: &[(&str, Vec<String>)], random: &mut Rng) -> Source {
    fn all<T: std::str::FromStr>(cells: &[String]) -> Option<Vec<T>> {
        cells.iter().map(|cell| if cell.is_empty() { "0" } else { cell }.parse().ok()).collect()
    }
    let column = |(header, cells): &(&str, Vec<String>)| {
        let timestamps = || {
            let zone = cells[0].ends_with('Z').then(|| "Europe/Berlin".to_owned());
            let clocks = all(&cells.iter().map(|cell| cell.replace('Z', "")).collect::<Vec<_>>())?;
            Some(Values::Timestamps { microseconds: clocks.into_iter().map(microseconds_at).collect(), zone })
        };
        let integers = all(cells).map(Values::Integers).filter(|_| random.u8(..4) > 0);
        let typed = integers
            .or_else(|| all(cells).map(Values::Floats))
            .or_else(timestamps)
            .filter(|_| random.u8(..4) > 0);
        Column::new(*header, typed.unwrap_or_else(|| Values::text(cells)))
            .with_missing(cells.iter().map(String::is_empty).collect())
    };
    Source::frame("frame", columns.iter().map(column).collect())
}

/// All that the rest of the program can learn of a book.
fn described((book, context): (Book, Context), labels: Labels) -> Vec<String> {
    let orders = (0..book.len())
        .map(|order| format!("{} {} {:?}", context.row(order), context.ids.get(order), book.order(order)));
    let whole = format!(
        "{:?}",
        (&context.money, &context.time, &context.reading, labels.kinds.names, labels.groups.names)
    );
    orders.chain([whole]).collect()
}

#[test]
fn the_fast_path_reads_as_the_general_reader_does() {
    let rounds = std::env::var("TAKEON_FUZZ_ROUNDS").map_or(400, |rounds| rounds.parse().unwrap());
    let odd_cells: Vec<_> = ODD_CELLS.split('~').collect();
    let (mut taken, mut refused) = (0, 0);
    for seed in 0..rounds {
        let random = &mut Rng::with_seed(seed);
        let mut columns = regular_columns(random);
        for _ in 0..random.usize(..5) / 2 {
            let column = random.usize(..columns.len());
            *random.choice(&mut columns[column].1[90..]).unwrap() =
                (*random.choice(&odd_cells).unwrap()).into();
        }
        let source = if seed % 4 == 0 { as_frame(&columns, random) } else { as_text(&columns, random) };
        let options = Options {
            end_inclusive: random.u8(..6) == 0,
            skip_bad_rows: random.u8(..4) == 0,
            timezone: random
                .choice(["UTC", "Europe/Berlin"])
                .filter(|_| random.u8(..8) == 0)
                .map(String::from),
            decimal: random.choice([DecimalMark::Point, DecimalMark::Comma]).filter(|_| random.u8(..8) == 0),
            ..Options::default()
        };
        let fleet =
            random.bool().then(|| FleetFile::read(&Source::bytes("fleet.csv", FLEET), &options).unwrap());
        let request = Request { fleet: fleet.as_ref(), ..Request::book(&options, Role::Calendar) };
        let [mut fast_labels, mut labels] = [(); 2].map(|()| Labels::new(fleet.as_ref(), UNITS));
        let fast = fast::read(&source, &request, &mut fast_labels, 64 << random.u32(..9));
        let general = Table::open(&source, &request)
            .and_then(|table| read_book(&source, &table, &request, &mut labels));
        refused += u64::from(general.is_err());
        let Some(fast) = fast else { continue };
        let general =
            general.unwrap_or_else(|error| panic!("seed {seed}: only the general reader says {error}"));
        let (fast, general) = (described(fast, fast_labels), described(general, labels));
        assert_eq!(fast.len(), general.len(), "seed {seed}");
        fast.iter().zip(&general).for_each(|(fast, general)| assert_eq!(fast, general, "seed {seed}"));
        taken += 1;
    }
    assert!(taken > rounds / 6 && refused > rounds / 6, "{taken} taken and {refused} refused of {rounds}");
}
