//! What is said of any plan: its total, its proof, and what it accepts and declines.

use takeon::{Outcome, Reason, Standing};

use super::layout::{Fact, Summary};
use super::words::{aside, count, number, percent};
use super::{conflict, explain, plant, schedule};
use crate::answer::{Ending, Planned, Solved};
use crate::threads::Threads;

/// The largest book whose summary waits for first come, first served.
const FIRST_COME_ORDERS: usize = 50_000;

/// Each reason, and how it reads after a number.
const REASONS: [(Reason, &str); 6] = [
    (Reason::Outbid, "outbid"),
    (Reason::Alternative, "passed over for an alternative"),
    (Reason::NoUnit, "that no unit can take"),
    (Reason::CannotBeMade, "that cannot be made in time"),
    (Reason::Unprofitable, "unprofitable"),
    (Reason::Excluded, "excluded"),
];

pub(super) fn headline(solved: &Solved, ending: Ending) -> String {
    let money = |units| solved.context().money.with_currency(units);
    match solved.totals() {
        Some((total, bound)) if total == bound => format!("Total {}, proven best.", money(total)),
        Some((total, _)) => format!("Total {}, not proven best{}.", money(total), ending.clause()),
        None if solved.conflict().is_some() => "No plan keeps every commitment.".to_owned(),
        None => format!("No plan was found{}.", ending.clause()),
    }
}

pub(super) fn facts(solved: &Solved, ending: Ending, threads: Threads) -> Vec<Fact> {
    let Some((total, bound)) = solved.totals() else {
        return match conflict::describe(solved) {
            Some(words) => vec![("Conflict", words.cause), ("To fix it", words.remedy)],
            None => {
                vec![("To fix it", "Give it a longer --time-limit: the commitments may yet fit.".to_owned())]
            }
        };
    };
    let capacity = || match &solved.planned {
        Planned::Calendar(input, outcome) => outcome.plan().map(|plan| schedule::fullness(input, plan)),
        Planned::Production(input, outcome) => outcome.plan().map(|plan| plant::upgrades(input, plan)),
    };
    let both = || Ok(rayon::join(|| Tally::of(solved), capacity));
    let (tally, capacity) = threads.run(both).unwrap_or_else(|_| (Tally::of(solved), capacity()));
    let first_come = (1..=FIRST_COME_ORDERS).contains(&tally.orders).then(|| solved.first_come(threads));
    let facts = [
        (total < bound).then(|| ("Gap", gap(solved, total, bound, ending))),
        Some(("Accepted", tally.accepted())),
        tally.declined().map(|text| ("Declined", text)),
        capacity,
        first_come.flatten().map(|first| ("Gain", gain(solved, total, first))),
    ];
    facts.into_iter().flatten().collect()
}

pub(super) fn details(solved: &Solved, summary: &mut Summary) {
    match &solved.planned {
        Planned::Calendar(input, Outcome::Planned(plan)) => schedule::table(input, plan, summary),
        Planned::Production(input, Outcome::Planned(plan)) => plant::timeline(input, plan, summary),
        _ => return conflict::table(solved, summary),
    }
    if solved.explanation.is_some() {
        explain::orders(solved, summary);
    }
    explain::quotes(solved, summary);
}

fn gap(solved: &Solved, total: i64, bound: i64, ending: Ending) -> String {
    let money = |units| solved.context().money.grouped(units);
    let advice = if ending == Ending::OutOfTime { "; a longer --time-limit may close it" } else { "" };
    let share = aside(percent(bound - total, bound));
    format!("{}{share}: no plan earns more than {}{advice}", money(bound - total), money(bound))
}

fn gain(solved: &Solved, total: i64, first_come: i64) -> String {
    let money = |units| solved.context().money.grouped(units);
    match total - first_come {
        0 => "none: first come, first served earns as much".to_owned(),
        ..0 => format!("none yet: first come, first served earns {}", money(first_come)),
        gain => {
            let share = aside(percent(gain, first_come));
            format!("{}{share} over first come, first served, which earns {}", money(gain), money(first_come))
        }
    }
}

/// Counts of orders. Downtime is not one.
#[derive(Default)]
struct Tally {
    orders: usize,
    committed: usize,
    declined: [usize; REASONS.len()],
}

impl Tally {
    fn of(solved: &Solved) -> Self {
        let mut tally = Self::default();
        for order in 0..solved.len() {
            if let Some(reason) = solved.reason(order) {
                tally.declined[REASONS.iter().position(|known| known.0 == reason).unwrap_or(0)] += 1;
                tally.orders += 1;
            } else {
                let standing = solved.standing(order);
                tally.orders += usize::from(standing != Standing::Blocked);
                tally.committed += usize::from(standing == Standing::Committed);
            }
        }
        tally
    }

    fn accepted(&self) -> String {
        let accepted = self.orders - self.declined.iter().sum::<usize>();
        let committed = aside((self.committed > 0).then(|| format!("{} committed", number(self.committed))));
        format!("{} of {}{committed}", number(accepted), count(self.orders, "order"))
    }

    fn declined(&self) -> Option<String> {
        let given = self.declined.iter().zip(REASONS).filter(|(count, _)| **count > 0);
        let parts: Vec<String> =
            given.map(|(&count, (_, words))| format!("{} {words}", number(count))).collect();
        match &parts[..] {
            [] => None,
            [only] => Some(only.clone()),
            _ => Some(format!("{}: {}", number(self.declined.iter().sum::<usize>()), parts.join(", "))),
        }
    }
}
