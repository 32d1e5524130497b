//! The three contest formats.

use takeon_io::Source;
use takeon_io::judge::{Answers, Format, judge};

fn run(format: Format, input: impl Into<Vec<u8>>) -> Result<Answers, String> {
    judge(format, &Source::bytes("in.txt", input), None).map_err(|error| error.to_string())
}

fn totals(format: Format, input: &str) -> Vec<i64> {
    run(format, input).unwrap().totals
}

/// The best total of the subsets in which no two of these `(first day, last day, price)` share a day.
fn best_subset(orders: &[(i64, i64, i64)]) -> i64 {
    let Some((&(first, last, price), rest)) = orders.split_first() else { return 0 };
    let apart: Vec<_> = rest.iter().copied().filter(|other| other.1 < first || last < other.0).collect();
    best_subset(rest).max(price + best_subset(&apart))
}

#[test]
fn a_rental_may_start_when_another_ends_but_a_sushi_order_uses_its_due_day() {
    assert_eq!(totals(Format::Rent, "1 2  0 5 10  5 5 7"), [17]);
    assert_eq!(totals(Format::Sushi, "2  10 5 5  7 9 5"), [10]);
    assert_eq!(totals(Format::Sushi, "2  10 5 5  7 10 5"), [17]);
}

#[test]
fn rent_agrees_with_every_subset_and_keeps_its_cases_in_order() {
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut input, mut expected) = (String::from("400\n"), Vec::new());
    for _ in 0..400 {
        let orders: Vec<_> =
            (0..rng.usize(..10)).map(|_| (rng.i64(0..20), rng.i64(1..8), rng.i64(0..99))).collect();
        input += &format!("{}\r\n", orders.len());
        input.extend(orders.iter().map(|(start, duration, price)| format!("{start} {duration} {price}\r\n")));
        expected.push(best_subset(&orders.iter().map(|&(s, d, p)| (s, s + d - 1, p)).collect::<Vec<_>>()));
    }
    for threads in [1, 3] {
        let answers = judge(Format::Rent, &Source::bytes("in.txt", input.clone()), Some(threads)).unwrap();
        assert_eq!(answers.totals, expected);
    }
}

#[test]
fn sushi_agrees_with_every_subset() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..300 {
        let orders: Vec<_> =
            (0..rng.usize(..10)).map(|_| (rng.i64(1..99), rng.i64(1..20), rng.i64(1..8))).collect();
        let rows: String = orders.iter().map(|(boxes, due, days)| format!(" {boxes} {due} {days}")).collect();
        let possible: Vec<_> =
            orders.iter().map(|&(b, due, days)| (due - days + 1, due, b)).filter(|o| o.0 >= 1).collect();
        let answers = run(Format::Sushi, format!("{}{rows}", orders.len())).unwrap();
        assert_eq!(answers.totals, [best_subset(&possible)]);
        assert_eq!(answers.notes.is_empty(), possible.len() == orders.len());
    }
}

#[test]
fn factory_fills_exactly_the_most_that_can_be_made() {
    assert_eq!(totals(Format::Factory, "1  7 16 3"), [3]);
    assert_eq!(totals(Format::Factory, "1  7 17 3"), [0]);
    assert_eq!(totals(Format::Factory, "0"), [0]);
}

#[test]
fn a_bad_file_is_refused_with_its_place_and_cause() {
    let refusals: [(Format, &[u8], &str); 10] = [
        (Format::Rent, b"", "in.txt, row 1: the file ends before the number of cases"),
        (Format::Rent, b"2\n1\n0 5 10", "row 3: the file ends before the number of orders"),
        (Format::Rent, b"1\n2\n0 5 10\n3 7", "row 4: the file ends after 1 of 2 orders"),
        (Format::Rent, b"1\n1\n0 0 10", "row 3, column \"duration\": 0 is below 1"),
        (Format::Rent, b"1\n1\n0 5 10\n3 7 14", "row 4: there is more after the last order"),
        (Format::Sushi, b"-1", "column \"number of orders\": -1 is below 0"),
        (Format::Sushi, b"99999999999999999\n1 2 1", "ends after 1 of 99999999999999999 orders"),
        (
            Format::Sushi,
            b"1\n1 99999999999999999999 1",
            "column \"due\": \"99999999999999999999\" is too large",
        ),
        (Format::Factory, b"1\n5 -1 8", "column \"quantity\": -1 is below 0"),
        (Format::Factory, b"\x7fELF\x02\0\0\xff", "it is not plain text"),
    ];
    for (format, input, cause) in refusals {
        let message = run(format, input).unwrap_err();
        assert!(message.contains(cause) && message.contains("help: give the number of"), "{message}");
    }
}

#[test]
fn several_bad_numbers_are_reported_at_once() {
    let message = run(Format::Rent, "2\n1\n0 5 ten\n1\n1.5 7 14\n").unwrap_err();
    assert!(message.contains("row 3, column \"price\": \"ten\" is not a whole number"), "{message}");
    assert!(message.contains("row 5, column \"start\": \"1.5\" is not a whole number"), "{message}");
}

#[test]
fn totals_that_would_overflow_are_refused() {
    let message = run(Format::Rent, format!("1 4 {}", "0 1 250000000000000000 ".repeat(4))).unwrap_err();
    assert!(message.contains("the sum of the prices is too large"), "{message}");
}
