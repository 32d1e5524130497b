//! `check` on plans that only mark orders, against trying every way to carry them out.

use fastrand::Rng;
use takeon_io::{Options, Status};

use crate::{check, on_units};

fn plan(accepted: &[bool]) -> String {
    let rows = (1..).zip(accepted).map(|(id, accepted)| format!("{id},{accepted}\n"));
    format!("id,accepted\n{}", rows.collect::<String>())
}

/// Starts, ends and pins. `busy` has the unit, start and end of those that are placed already.
fn can_place(orders: &[(i64, i64, Option<u32>)], units: u32, busy: &[(u32, i64, i64)]) -> bool {
    let Some((&(start, end, pin), rest)) = orders.split_first() else { return true };
    (1..=units).filter(|&unit| pin.is_none_or(|pin| pin == unit)).any(|unit| {
        busy.iter().all(|other| other.0 != unit || other.2 <= start || end <= other.1)
            && can_place(rest, units, &[busy, &[(unit, start, end)]].concat())
    })
}

#[test]
fn a_calendar_plan_is_sound_exactly_if_its_orders_can_be_placed() {
    let mut verdicts = [0; 2];
    for seed in 0..150 {
        let mut random = Rng::with_seed(seed);
        let (units, with_pins) = (random.u32(1..4), cfg!(feature = "highs") && random.bool());
        let order = |random: &mut Rng| {
            let start = random.i64(0..10);
            (start, start + random.i64(1..6), (with_pins && random.bool()).then(|| random.u32(1..=units)))
        };
        let orders: Vec<_> = (0..7).map(|_| order(&mut random)).collect();
        let accepted: Vec<bool> = orders.iter().map(|_| random.bool()).collect();
        let rows = orders.iter().map(|(start, end, pin)| {
            format!("{start},{end},1,{}\n", pin.map(|pin| pin.to_string()).unwrap_or_default())
        });
        let answer = check(
            &format!("start,end,price,unit\n{}", rows.collect::<String>()),
            plan(&accepted),
            &on_units(units),
        );
        let taken: Vec<_> = orders.iter().zip(&accepted).filter(|pair| *pair.1).map(|pair| *pair.0).collect();
        let is_sound = can_place(&taken, units, &[]);
        assert_eq!(
            answer.total().map(|total| total.digits()),
            is_sound.then_some(taken.len() as i64),
            "seed {seed}"
        );
        assert_eq!(answer.status() == Status::Broken, !is_sound, "seed {seed}");
        verdicts[usize::from(is_sound)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 30), "{verdicts:?}");
}

/// The fewest of the first eight periods that must be spent upgrading to fill these dues and quantities.
fn fewest_upgrades(orders: &[(u32, i64)]) -> Option<u32> {
    let fills = |upgrading: &u32| {
        let (mut rate, mut stock) = (1, 0);
        (0..8).all(|period| {
            if upgrading >> period & 1 == 1 {
                rate += 1
            } else {
                stock += rate
            }
            stock -= orders.iter().filter(|order| order.0 == period + 1).map(|order| order.1).sum::<i64>();
            stock >= 0
        })
    };
    (0..1 << 8).filter(fills).map(u32::count_ones).min()
}

#[test]
fn a_production_plan_pays_for_the_fewest_upgrades_that_fill_it() {
    let mut options = Options::default();
    options.upgrade_cost = Some("1".into());
    let mut verdicts = [0; 2];
    for seed in 0..150 {
        let mut random = Rng::with_seed(seed);
        let orders: Vec<_> = (0..5).map(|_| (random.u32(3..=8), random.i64(1..8))).collect();
        let accepted: Vec<bool> = orders.iter().map(|_| random.bool()).collect();
        let rows: String = orders.iter().map(|(due, quantity)| format!("{due},{quantity},10\n")).collect();
        let answer = check(&format!("due,quantity,price\n{rows}"), plan(&accepted), &options);
        let taken: Vec<_> = orders.iter().zip(&accepted).filter(|pair| *pair.1).map(|pair| *pair.0).collect();
        let total = fewest_upgrades(&taken).map(|upgrades| 10 * taken.len() as i64 - i64::from(upgrades));
        assert_eq!(answer.total().map(|total| total.digits()), total, "seed {seed}");
        verdicts[usize::from(total.is_some())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 30), "{verdicts:?}");
}
