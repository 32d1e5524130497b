//! Every plan that is written passes its check, with the same total.

use fastrand::Rng;
use jiff::civil::date;
use jiff::{SignedDuration, Timestamp};
use takeon_io::{Format, Options, Status};

use crate::{Command, check, on_units, run, written};

const IDS: [&str; 16] = [
    "=1+1",
    "007",
    "7",
    "a,b",
    "say \"hi\"",
    "two\nlines",
    "東京",
    "+41 79",
    "-x",
    "@home",
    "1e3",
    "TRUE",
    "a|b",
    "bell\u{7}",
    "_x0041_",
    "'quoted",
];

/// A time of one kind or another. The zoned ones run through the hour that Berlin repeats.
fn time(kind: usize, step: i64) -> String {
    let after = |unit: i64| SignedDuration::from_millis(step * unit);
    match kind {
        0 => (step - 5).to_string(),
        1 => (step + (1 << 55)).to_string(),
        2 => (date(2027, 2, 20) + after(86_400_000)).to_string(),
        3 => (date(1900, 2, 20) + after(86_400_000)).to_string(),
        4 => (date(2027, 2, 28).at(23, 0, 0, 0) + after(617_000)).to_string(),
        5 => (date(2027, 2, 28).at(23, 59, 58, 0) + after(250)).to_string(),
        _ => ("2027-10-30T23:00:00Z".parse::<Timestamp>().unwrap() + after(900_000)).to_string(),
    }
}

fn price(random: &mut Rng, kind: usize) -> String {
    match kind {
        0 => random.i32(-5..100).to_string(),
        1 => format!("{}.{:02}", random.u32(..2000), random.u32(..100)),
        2 => format!("{}.{:03}", random.u32(..9), random.u32(..1000)),
        _ => (9_007_199_254_740_993 + random.u64(..9)).to_string(),
    }
}

fn book(random: &mut Rng, header: &str, mut terms: impl FnMut(&mut Rng) -> String) -> String {
    let (mut ids, money) = (IDS, random.usize(..4));
    random.shuffle(&mut ids);
    let rows = ids[..random.usize(1..9)].iter().map(|id| {
        let (id, status) =
            (id.replace('"', "\"\""), ["", "", "", "committed", "excluded"][random.usize(..5)]);
        format!("\"{id}\",{},{},{status},\"{id}\"\n", terms(random), price(random, money))
    });
    format!("id,{header},price,status,accepted\n{}", rows.collect::<String>())
}

/// Whether there was a plan to check.
fn passes_in_every_format(command: Command, orders: &str, mut options: Options) -> bool {
    options.decimal = Some(takeon_io::DecimalMark::Point);
    let mut explained = options.clone();
    explained.explain = true;
    let answer = run(command, orders, &explained);
    for format in [Format::Json, Format::Csv, Format::Xlsx] {
        let plan = written(&answer, format);
        if answer.status().is_sound() {
            let checked = check(orders, plan, &options);
            let context = format!("{format:?}\n{orders}\n{}{:?}", checked.summary(), checked.notes());
            assert_eq!((checked.status(), checked.total()), (Status::Optimal, answer.total()), "{context}");
            assert!(!checked.notes().iter().any(|note| note.contains("the plan")), "{context}");
        }
    }
    answer.status().is_sound()
}

#[test]
fn calendar_plans_pass() {
    let passed = (0..70).filter(|&seed| {
        let (mut random, kind) = (Rng::with_seed(seed), seed as usize % 7);
        let mut options = on_units(random.u32(1..4));
        options.end_inclusive = kind < 4 && random.bool();
        options.timezone = (kind == 6 && random.bool()).then(|| "Europe/Berlin".into());
        let orders = book(&mut random, "start,end", |random| {
            let start = random.i64(0..16);
            format!("{},{}", time(kind, start), time(kind, start + random.i64(1..6)))
        });
        passes_in_every_format(takeon_io::solve, &orders, options)
    });
    assert!(passed.count() > 50);
}

#[cfg(feature = "highs")]
#[test]
fn plans_with_every_rule_pass() {
    let passed = (0..20).filter(|&seed| {
        let (mut random, kind) = (Rng::with_seed(seed), [0, 2, 4, 6][seed as usize % 4]);
        let mut options = Options::default();
        options.fleet = Some(crate::csv("unit,type,count,serves\n007,small,,\n=van,large,2,small\n"));
        let length = ["2", "2d", "20m", "30m"][seed as usize % 4];
        let orders = book(&mut random, "earliest,latest,duration,quantity,type,unit,group", |random| {
            let (start, quantity) = (random.i64(0..12), random.u32(1..3));
            let (from, to) = (time(kind, start), time(kind, start + random.i64(2..6)));
            let mut pick = |of: [&'static str; 3]| of[random.usize(..3)];
            format!(
                "{from},{to},{length},{quantity},{},{},{}",
                pick(["", "", "small"]),
                pick(["", "", "007"]),
                pick(["", "", "g"])
            )
        });
        // Beyond this the search does not claim a proof.
        !orders.contains("90071992") && passes_in_every_format(takeon_io::solve, &orders, options)
    });
    assert!(passed.count() > 8);
}

#[test]
fn production_plans_pass() {
    let passed = (0..30).filter(|&seed| {
        let (mut random, kind) = (Rng::with_seed(seed), seed as usize % 2 * 2);
        let mut options = Options::default();
        options.opens = (kind > 0).then(|| time(kind, 3));
        options.upgrade_cost = Some(random.u32(..3).to_string());
        let orders = book(&mut random, "due,quantity", |random| {
            format!("{},{}", time(kind, random.i64(0..25)), random.u32(1..20))
        });
        passes_in_every_format(takeon_io::produce, &orders, options)
    });
    assert!(passed.count() > 10);
}
