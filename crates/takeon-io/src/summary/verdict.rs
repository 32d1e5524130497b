//! The verdict on a checked plan.

use super::layout::{Fact, Summary};
use super::words::{aside, count, list, number, percent};
use crate::answer::{Ending, Finding, Sound, Verdict};

const RULES_SHOWN: usize = 200;
const RUNS_SHOWN: usize = 6;

pub(super) fn headline(verdict: &Verdict, ending: Ending) -> String {
    let money = |units| verdict.context.money.with_currency(units);
    match verdict.finding {
        Finding::Broken(ref broken) => format!("The plan breaks {}.", count(broken.len(), "rule")),
        Finding::Undecided => {
            format!("The plan names no units, and none were found for it{}.", ending.clause())
        }
        Finding::Sound(Sound { total, best, bound, .. }) => {
            let standing = match (total == best, bound == Some(best)) {
                (true, true) => "proven best".to_owned(),
                (true, false) => format!("and no better plan was found{}", ending.clause()),
                (false, proven) => {
                    let which = if proven { "the best" } else { "the best that was found" };
                    format!("{}{} below {which}", money(best - total), aside(percent(best - total, best)))
                }
            };
            format!("The plan keeps every rule. Total {}, {standing}.", money(total))
        }
    }
}

pub(super) fn facts(verdict: &Verdict) -> Vec<Fact> {
    let Some(sound) = verdict.sound() else { return Vec::new() };
    let money = |units| verdict.context.money.grouped(units);
    let facts = [
        Some(("Accepted", count(sound.accepted, "order"))),
        sound.upgrades.as_deref().map(|runs| ("Upgrades", periods(runs))),
        (sound.best > sound.total).then(|| ("Best", money(sound.best))),
        sound.bound.filter(|&bound| bound > sound.best).map(|bound| ("At most", money(bound))),
    ];
    facts.into_iter().flatten().collect()
}

fn periods(runs: &[std::ops::Range<i64>]) -> String {
    let spelled = runs.iter().map(|run| match run.end - 1 {
        last if last == run.start => last.to_string(),
        last => format!("{} to {last}", run.start),
    });
    match runs.iter().map(|run| run.end - run.start).sum::<i64>() {
        0 => "none".to_owned(),
        1 => format!("1, in period {}", list(spelled, RUNS_SHOWN)),
        all => format!("{}, in periods {}", number(all), list(spelled, RUNS_SHOWN)),
    }
}

pub(super) fn details(verdict: &Verdict, summary: &mut Summary) {
    let broken = verdict.broken();
    if !broken.is_empty() {
        summary.gap();
        broken.iter().take(RULES_SHOWN).for_each(|rule| summary.item(&rule.message));
        summary.more(broken.len().saturating_sub(RULES_SHOWN), "--json and -o FILE list them all");
    }
}
