//! The verifier, on plans that break one rule each.

use std::ops::Range;

use fastrand::Rng;
use takeon::Standing;
use takeon::production::{Order, Plant, Violation, verify};

use crate::books::{self, book};
use crate::oracle;

const SOUND: [usize; 2] = [0, 1];

fn plant() -> Plant {
    Plant::new().with_upgrade_cost(1).with_max_rate(4)
}

fn check(plant: Plant, accepted: &[usize], upgrades: &[Range<i64>]) -> Result<i64, Vec<Violation>> {
    let orders = [
        Order::new(5, 1, 8).with_standing(Standing::Committed),
        Order::new(7, 15, 3),
        Order::new(30, 1, 2).with_standing(Standing::Excluded),
        Order::new(-1, 0, 2),
        Order::new(7, 1, 2),
    ];
    verify(&book(&orders), &plant, accepted, upgrades).unwrap()
}

#[test]
fn a_sound_plan_has_its_total_in_any_order() {
    assert_eq!(check(plant(), &SOUND, &[0..3]), Ok(8));
    assert_eq!(check(plant(), &[1, 0], &[2..3, 0..2]), Ok(8));
}

#[test]
fn each_rule_on_orders_is_named() {
    for (accepted, broken) in [
        (&[0, 1, 5][..], Violation::UnknownOrder { order: 5 }),
        (&[0, 1, 1], Violation::PlacedTwice { order: 1 }),
        (&[1], Violation::CommitmentDropped { order: 0 }),
        (&[0, 1, 2], Violation::ExcludedAccepted { order: 2 }),
        (&[0, 1, 3], Violation::BeforeOpening { order: 3 }),
    ] {
        assert_eq!(check(plant(), accepted, &[0..3]), Err(vec![broken]));
    }
}

#[test]
fn each_rule_on_upgrades_is_named() {
    for (extra, broken) in [
        (-2..-1, Violation::InvalidRun(-2..-1)),
        (9..9, Violation::InvalidRun(9..9)),
        (1..2, Violation::OverlappingRuns(1..2)),
        (10..12, Violation::PastMaxRate(10..12)),
    ] {
        assert_eq!(check(plant(), &SOUND, &[0..3, extra]), Err(vec![broken]));
    }
    assert_eq!(check(plant().with_upgrade_gain(0), &[0], &[0..1]), Err(vec![Violation::UpgradesOff(0..1)]));
}

#[test]
fn one_good_too_few_is_a_shortfall() {
    for (accepted, upgrades, short) in [(&[0, 1, 4][..], 0..3, &[1, 4][..]), (&SOUND, 0..2, &[1])] {
        let broken = check(plant(), accepted, &[upgrades]).unwrap_err();
        assert!(
            matches!(&broken[..], [Violation::Shortfall { period: 7, orders, missing: 1, .. }] if orders == short)
        );
    }
}

#[test]
fn random_plans_pass_only_if_they_can_be_played() {
    let mut sound = 0;
    for seed in 0..5000 {
        let ((orders, plant), mut random) = (books::small(seed), Rng::with_seed(!seed));
        let orders: Vec<_> = orders.iter().map(|order| order.with_standing(Standing::Open)).collect();
        let chosen: Vec<usize> = (0..orders.len()).filter(|_| random.u8(..3) == 0).collect();
        let upgrades: Vec<_> =
            (0..15).filter(|_| random.u8(..6) == 0).map(|period| period..period + 1).collect();
        let prices: i64 = chosen.iter().map(|&order| orders[order].price).sum();
        let total = prices - upgrades.len() as i64 * plant.upgrade_cost;
        let expected = oracle::play(&orders, &plant, &chosen, &upgrades).map(|_| total);
        assert_eq!(verify(&book(&orders), &plant, &chosen, &upgrades).unwrap().ok(), expected, "seed {seed}");
        sound += usize::from(expected.is_some());
    }
    assert!((1000..4000).contains(&sound));
}
