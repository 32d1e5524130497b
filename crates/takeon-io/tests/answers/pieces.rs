//! An answer taken apart, as Python and other callers do.

use std::sync::{Arc, Mutex};

use takeon_io::{BreakEven, Cancel, Format, Kind, Options, Progress, Reason, Status, Time, Watch};

use crate::{csv, on_units, run};

const ORDERS: &str = "id,start,end,price\nA,1970-01-02,1970-01-06,10.50\nB,1970-01-04,1970-01-11,9\n";

#[test]
fn rows_have_typed_values() {
    let mut options = Options::default();
    options.explain = true;
    let answer = run(takeon_io::solve, ORDERS, &options);
    let [a, b] = answer.orders().collect::<Vec<_>>()[..] else { panic!("the book has two orders") };
    assert_eq!(
        (&*a.id(), a.is_accepted(), a.start(), a.end()),
        ("A", true, Some(Time::Date(1)), Some(Time::Date(5)))
    );
    assert_eq!(a.units().map(|unit| unit.to_string()).collect::<Vec<_>>(), ["1"]);
    assert_eq!((a.price().digits(), a.price().scale(), a.displaces()), (1050, 2, None));
    assert_eq!((b.reason(), b.break_even()), (Some(Reason::Outbid), Some(BreakEven::Price(a.price()))));
    assert_eq!((b.displaces(), b.units().count()), (Some(vec!["A".to_owned()]), 0));
    assert_eq!(
        (answer.kind(), answer.first_come(), answer.order(2).is_none()),
        (Kind::Calendar, answer.total(), true)
    );
}

#[test]
fn a_zoned_time_is_an_instant() {
    let mut options = Options::default();
    options.timezone = Some("Asia/Tokyo".into());
    let answer = run(takeon_io::solve, "start,end,price\n1970-01-01 09:00,1970-01-01 09:01,1\n", &options);
    assert_eq!(answer.order(0).unwrap().end(), Some(Time::Instant(60_000_000)));
    assert_eq!(answer.time_zone(), Some("Asia/Tokyo"));
}

#[test]
fn an_option_of_another_command_is_refused() {
    let mut options = on_units(2);
    options.up_to = Some(3);
    let refusal =
        |command: crate::Command| command(&csv(ORDERS), &options, &Watch::new()).unwrap_err().to_string();
    assert!(refusal(takeon_io::solve).starts_with("--up-to does not apply to solve"));
    assert!(refusal(takeon_io::produce).starts_with("--units does not apply to produce"));
    assert!(refusal(takeon_io::capacity).starts_with("--units does not apply to capacity"));
}

#[test]
fn a_watch_hears_the_start_and_every_note() {
    let heard = Arc::new(Mutex::new(Vec::new()));
    let (notes, news) = (Arc::clone(&heard), Arc::clone(&heard));
    let watch = Watch::new().on_note(move |note| notes.lock().unwrap().push(note.to_owned())).on_progress(
        move |progress| {
            news.lock().unwrap().extend((progress == Progress::Started).then(|| progress.to_string()));
        },
    );
    let answer = takeon_io::solve(&csv(ORDERS), &Options::default(), &watch).unwrap();
    assert_eq!(*heard.lock().unwrap(), [&["searching".to_owned()], answer.notes()].concat());
}

#[test]
fn a_cancelled_run_still_answers() {
    let cancel = Cancel::new();
    cancel.cancel();
    let answer = takeon_io::solve(&csv(ORDERS), &on_units(2), &Watch::new().cancel(cancel)).unwrap();
    assert!(matches!(answer.status(), Status::Optimal | Status::Feasible));
    assert!(answer.total().unwrap().digits() <= 1950 && answer.bound().unwrap().digits() >= 1950);
}

#[test]
fn saving_never_replaces_an_input_even_unannounced() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("orders.csv");
    std::fs::write(&path, ORDERS).unwrap();
    let answer =
        takeon_io::solve(&takeon_io::Source::path(&path), &Options::default(), &Watch::new()).unwrap();
    assert!(answer.save(&path).unwrap_err().to_string().contains("never overwritten"));
    assert_eq!(std::fs::read_to_string(&path).unwrap(), ORDERS);
}

#[test]
fn a_format_that_does_not_fit_writes_nothing() {
    let (answer, mut out) =
        (run(takeon_io::solve, "start,end,price\n0,1,1\n", &Options::default()), Vec::new());
    assert!(!answer.fits(Format::Ics) && answer.write(Format::Ics, &mut out).is_err() && out.is_empty());
}
