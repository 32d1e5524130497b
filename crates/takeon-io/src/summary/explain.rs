//! Break-even prices and quotes in plain speech, the closest calls first.

use std::collections::BinaryHeap;

use takeon::{BreakEven, Explanation, Quote, Reason, Swap};

use super::layout::Summary;
use super::words::{clipped, id_list};
use crate::answer::{Planned, Solved};

const DECLINED_SHOWN: usize = 12;
const ACCEPTED_SHOWN: usize = 8;
const QUOTES_SHOWN: usize = 40;
const ELSEWHERE: &str = "--json and -o FILE have them all";

/// The few orders with the smallest margins, out of any number.
struct Closest {
    kept: BinaryHeap<(i64, usize)>,
    most: usize,
    seen: usize,
}

impl Closest {
    fn new(most: usize) -> Self {
        Self { kept: BinaryHeap::new(), most, seen: 0 }
    }

    fn offer(&mut self, margin: i64, order: usize) {
        self.seen += 1;
        if self.kept.len() < self.most {
            self.kept.push((margin, order));
        } else if let Some(mut widest) = self.kept.peek_mut().filter(|widest| margin < widest.0) {
            *widest = (margin, order);
        }
    }

    fn show(self, heading: &str, summary: &mut Summary, sentence: impl Fn(usize) -> String) {
        if self.seen > 0 {
            summary.heading(heading);
            self.kept.into_sorted_vec().into_iter().for_each(|(_, order)| summary.item(sentence(order)));
            summary.more(self.seen.saturating_sub(self.most), ELSEWHERE);
        }
    }
}

pub(super) fn orders(solved: &Solved, summary: &mut Summary) {
    let Some(explanation) = &solved.explanation else { return };
    let (mut declined, mut accepted) = (Closest::new(DECLINED_SHOWN), Closest::new(ACCEPTED_SHOWN));
    for order in 0..solved.len() {
        let Some(value) = explanation.break_even(order) else { continue };
        let distance = |value: i64| (value - solved.price(order)).abs();
        let margin = match value {
            BreakEven::Price(value) => distance(value),
            BreakEven::Between(low, Some(high)) => distance(low).max(distance(high)),
            _ => i64::MAX,
        };
        if solved.is_accepted(order) { &mut accepted } else { &mut declined }.offer(margin, order);
    }
    declined
        .show("Declined, nearest misses first", summary, |order| why_declined(solved, explanation, order));
    accepted
        .show("Accepted, narrowest wins first", summary, |order| why_accepted(solved, explanation, order));
}

/// `B (1,400.00)`
fn subject(solved: &Solved, order: usize) -> String {
    let context = solved.context();
    format!("{} ({})", clipped(&context.ids.get(order)), context.money.grouped(solved.price(order)))
}

/// `above 1,800.50`, or as much of that as is proven. `None` if no price would do.
fn threshold(solved: &Solved, value: BreakEven, side: &str) -> Option<String> {
    let money = |units| solved.context().money.grouped(units);
    match value {
        BreakEven::Price(price) => Some(format!("{side} {}", money(price))),
        BreakEven::Between(low, Some(high)) => {
            Some(format!("{side} some price between {} and {}", money(low), money(high)))
        }
        BreakEven::Between(low, None) => Some(format!("{side} some price from {} up, if at all", money(low))),
        _ => None,
    }
}

/// `it would displace A and D, and let in C`. `None` if nothing would give way.
fn change(solved: &Solved, swap: &Swap) -> Option<String> {
    let names = |orders| id_list(solved.context(), orders);
    let admitted =
        if swap.admits.is_empty() { String::new() } else { format!(", and let in {}", names(&swap.admits)) };
    (!swap.displaces.is_empty()).then(|| format!("it would displace {}{admitted}", names(&swap.displaces)))
}

fn why_declined(solved: &Solved, explanation: &Explanation, order: usize) -> String {
    let (subject, value) =
        (subject(solved, order), explanation.break_even(order).unwrap_or(BreakEven::Never));
    let Some(threshold) = threshold(solved, value, "above") else {
        let cause = match solved.reason(order) {
            Some(Reason::NoUnit) if is_before_opening(solved, order) => "it would start before the opening",
            Some(Reason::NoUnit | Reason::CannotBeMade) => impossible(solved),
            _ => "commitments are in the way",
        };
        return format!("{subject} is declined at any price: {cause}.");
    };
    let cause = match (change(solved, &explanation.swap(order)), value) {
        (Some(change), _) => format!(": {change}"),
        _ if solved.price(order) <= 0 => ": it earns nothing".to_owned(),
        (_, BreakEven::Price(_)) if matches!(solved.planned, Planned::Production(..)) => {
            ": it would not pay for the upgrades that it needs".to_owned()
        }
        _ => String::new(),
    };
    format!("{subject} is declined{cause}. It wins {threshold}.")
}

fn why_accepted(solved: &Solved, explanation: &Explanation, order: usize) -> String {
    let subject = subject(solved, order);
    match explanation.break_even(order) {
        Some(BreakEven::Price(0)) => format!("{subject} is accepted, and would be at any price above zero."),
        value => match value.and_then(|value| threshold(solved, value, "below")) {
            Some(threshold) => format!("{subject} is accepted. It loses {threshold}."),
            None => format!("{subject} is accepted."),
        },
    }
}

fn is_before_opening(solved: &Solved, order: usize) -> bool {
    let Planned::Calendar(input, _) = &solved.planned else { return false };
    let order = input.book.order(order);
    input.book.opens().is_some_and(|opens| order.latest - order.duration < opens)
}

fn impossible(solved: &Solved) -> &'static str {
    match solved.planned {
        Planned::Calendar(..) => "no unit could take it even alone",
        Planned::Production(..) => "it could not be made in time even alone",
    }
}

pub(super) fn quotes(solved: &Solved, summary: &mut Summary) {
    let (Some(quotes), Some(ids)) = (&solved.quotes, solved.quote_ids()) else { return };
    summary.heading("Quotes, each alone against the book");
    for (index, quote) in quotes.iter().enumerate().take(QUOTES_SHOWN) {
        summary.item(format!(
            "{} {}",
            clipped(&ids.get(index)),
            advice(solved, quote, solved.quote_price(index))
        ));
    }
    summary.more(quotes.len().saturating_sub(QUOTES_SHOWN), "--json and -o FILE.xlsx have them all");
}

fn advice(solved: &Solved, quote: &Quote, offer: Option<i64>) -> String {
    let Some(threshold) = threshold(solved, quote.break_even, "above") else {
        let names = id_list(solved.context(), &quote.blockers);
        let cause = match quote.blockers.len() {
            0 => impossible(solved).to_owned(),
            1 => format!("the commitment {names} is in the way"),
            _ => format!("the commitments {names} are in the way"),
        };
        return format!("cannot be taken at any price: {cause}.");
    };
    let cause = match (change(solved, &quote.swap), quote.break_even) {
        (Some(change), _) => format!(": {change}"),
        (None, BreakEven::Price(_)) => ": nothing has to give way".to_owned(),
        _ => String::new(),
    };
    let money = |units| solved.context().money.grouped(units);
    let verdict = match (offer, quote.break_even) {
        (Some(offer), BreakEven::Price(price)) => match offer.saturating_sub(price) {
            0 => format!(" Its offer of {} just breaks even.", money(offer)),
            gain @ 1.. => format!(" Its offer of {} would add {}.", money(offer), money(gain)),
            loss => format!(" Its offer of {} is {} short.", money(offer), money(loss.saturating_neg())),
        },
        _ => String::new(),
    };
    format!("is worth taking {threshold}{cause}.{verdict}")
}
