//! The verifier, on plans that each break one rule.

use takeon::Standing;
use takeon::calendar::{Book, Fleet, Order, Schedule, Violation, verify};

type Row = (usize, i64, &'static [u32]);

const JET: u32 = 0;
const PROP: u32 = 1;

/// A sound plan, which leaves out orders 6 to 9.
const SOUND: [Row; 6] =
    [(0, 10, &[0]), (1, 16, &[0]), (2, 10, &[1, 2]), (3, 32, &[1]), (4, 0, &[2]), (5, 50, &[2])];

fn judge(rows: impl IntoIterator<Item = Row>) -> Result<i64, Vec<Violation>> {
    let book = Book::from_iter([
        Order::fixed(10, 15, 1).with_kind(JET),
        Order::fixed(16, 20, 2).with_kind(PROP).with_standing(Standing::Committed),
        Order::fixed(10, 14, 4).with_quantity(2),
        Order::flexible(30, 40, 4, 8).with_group(7),
        Order::fixed(0, 10, 0).with_kind(PROP).with_standing(Standing::Blocked),
        Order::fixed(50, 51, 16).with_unit(2),
        Order::fixed(60, 61, 32).with_standing(Standing::Excluded),
        Order::fixed(70, 71, 64).with_group(7),
        Order::fixed(2, 3, 128),
        Order::fixed(20, 22, 256).with_kind(JET),
    ]);
    let fleet = Fleet::new().with_units(1, Some(JET), &[PROP]).with_units(2, Some(PROP), &[]);
    let mut schedule = Schedule::new();
    rows.into_iter().for_each(|(order, start, units)| schedule.place(order, start, units));
    verify(&book.with_turnaround(1).with_opens(5), &fleet, &schedule).unwrap()
}

fn changing(row: Row) -> Result<i64, Vec<Violation>> {
    judge(SOUND.into_iter().filter(|sound| sound.0 != row.0).chain([row]))
}

#[test]
fn a_sound_plan_gets_its_total() {
    assert_eq!(judge(SOUND), Ok(31));
    assert_eq!(changing((3, 36, &[0])), Ok(31));
}

#[test]
fn each_broken_rule_is_named() {
    let cases: [(Row, Violation); 15] = [
        ((10, 0, &[0]), Violation::UnknownOrder { order: 10 }),
        ((6, 60, &[0]), Violation::ExcludedAccepted { order: 6 }),
        ((0, 9, &[0]), Violation::WrongTime { order: 0 }),
        ((3, 37, &[1]), Violation::WrongTime { order: 3 }),
        ((3, i64::MAX, &[1]), Violation::WrongTime { order: 3 }),
        ((8, 2, &[0]), Violation::BeforeOpening { order: 8 }),
        ((2, 10, &[1]), Violation::WrongQuantity { order: 2, given: 1 }),
        ((0, 10, &[]), Violation::WrongQuantity { order: 0, given: 0 }),
        ((3, 32, &[1, 1]), Violation::RepeatedUnit { order: 3, unit: 1 }),
        ((3, 32, &[3]), Violation::UnknownUnit { order: 3, unit: 3 }),
        ((9, 20, &[1]), Violation::WrongKind { order: 9, unit: 1 }),
        ((4, 0, &[0]), Violation::WrongKind { order: 4, unit: 0 }),
        ((5, 50, &[1]), Violation::PinIgnored { order: 5, unit: 2 }),
        ((9, 20, &[0]), Violation::Overlap { order: 9, other: 1, unit: 0 }),
        ((7, 70, &[0]), Violation::GroupServedTwice { order: 7, other: 3 }),
    ];
    for (row, violation) in cases {
        assert_eq!(changing(row), Err(vec![violation]));
    }
    assert_eq!(judge(SOUND.into_iter().chain([SOUND[0]])), Err(vec![Violation::PlacedTwice { order: 0 }]));
    for order in [1, 4] {
        assert_eq!(
            judge(SOUND.into_iter().filter(|row| row.0 != order)),
            Err(vec![Violation::CommitmentDropped { order }])
        );
    }
}

#[test]
fn a_long_order_clashes_with_every_order_inside_it() {
    let book = Book::from_iter([Order::fixed(3, 4, 1), Order::fixed(0, 9, 1), Order::fixed(1, 2, 1)]);
    let mut schedule = Schedule::new();
    book.orders().enumerate().for_each(|(position, order)| schedule.place(position, order.earliest, &[0]));
    let clashes = [2, 0].map(|order| Violation::Overlap { order, other: 1, unit: 0 });
    assert_eq!(verify(&book, &Fleet::identical(1), &schedule), Ok(Err(clashes.to_vec())));
}

#[test]
fn a_broken_rule_is_found_anywhere_in_a_long_schedule() {
    let book: Book = (0..10_000).map(|at| Order::fixed(2 * at, 2 * at + 2, 3)).collect();
    let with_late = |late: Option<usize>| {
        let mut schedule = Schedule::new();
        for order in 0..book.len() {
            schedule.place(order, 2 * order as i64 + i64::from(late == Some(order)), &[0]);
        }
        verify(&book, &Fleet::identical(1), &schedule).unwrap()
    };
    assert_eq!(with_late(None), Ok(30_000));
    // On either side of where the verifier cuts its work.
    for order in [0, 127, 128, 4095, 4096, 8191, 8192, 9998] {
        let clash = Violation::Overlap { order: order + 1, other: order, unit: 0 };
        assert_eq!(with_late(Some(order)), Err(vec![Violation::WrongTime { order }, clash]));
    }
}

#[test]
fn an_overlap_is_found_on_any_unit_of_a_vast_fleet() {
    let book = Book::from_iter([Order::fixed(0, 5, 1), Order::fixed(3, 9, 1), Order::fixed(4, 6, 1)]);
    for unit in [0, 4095, 4096, 3_000_000_000] {
        let mut schedule = Schedule::new();
        schedule.place(0, 0, &[unit]);
        schedule.place(1, 3, &[unit + 1]);
        schedule.place(2, 4, &[unit]);
        let found = verify(&book, &Fleet::identical(u32::MAX), &schedule).unwrap();
        assert_eq!(found, Err(vec![Violation::Overlap { order: 2, other: 0, unit }]));
    }
}
