//! The fields that a header could stand for.

use super::phrase::Phrase;
use super::vocabulary::*;
use crate::read::{Field, Role};
use crate::spelling::trim;

/// How sure a header's meaning is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// It often means something else, so it counts only if its cells fit.
    Weak,
    Usual,
    /// It is the field's own name.
    Exact,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Meaning {
    pub field: Field,
    pub rank: Rank,
    pub phrase: Phrase,
}

impl Meaning {
    pub fn says(&self, tags: Tags) -> bool {
        self.phrase.tags & tags != 0
    }

    /// Whether the header is `Time`, with nothing to say of what.
    pub fn is_bare_time(&self) -> bool {
        self.phrase.tags & !OTHER == TIME
    }
}

/// A header means the field if it has a word of the first set, and no word outside both sets.
type Rule = (Tags, Tags, Field, Rank);

const WHEN: Tags = DATE | TIME | ORDER | TRIP | SPAN | SPANS | OTHER;
const COUNT: Tags = NUMBER | QUANTITY | TOTAL;

/// The first rule that a header meets for a field gives its rank.
const RULES: [Rule; 25] = [
    (START | ARRIVAL, WHEN, Field::Start, Rank::Usual),
    (END | DEPARTURE, WHEN, Field::End, Rank::Usual),
    (DUE | DEADLINE | DELIVERY, WHEN, Field::Due, Rank::Usual),
    (EARLIEST, WHEN | START | ARRIVAL, Field::Earliest, Rank::Usual),
    (LATEST, WHEN | END | DUE | DEPARTURE | DELIVERY, Field::Latest, Rank::Usual),
    (DURATION, COUNT | WHEN & !OTHER, Field::Duration, Rank::Usual),
    (SPANS, COUNT | SPAN | ORDER | TRIP, Field::Duration, Rank::Usual),
    (SPAN, COUNT | TIME | ORDER | TRIP, Field::Duration, Rank::Weak),
    (PRICE | TOTAL, OTHER, Field::Price, Rank::Usual),
    (PRICE | TOTAL | MONEY, GROSS | ORDER | TRIP | OTHER, Field::Price, Rank::Weak),
    (ID | NUMBER, ORDER | OTHER, Field::Id, Rank::Usual),
    (ID | NUMBER | ORDER, TRIP | NAME | OTHER, Field::Id, Rank::Weak),
    (QUANTITY | UNITS, COUNT | ORDER | OTHER, Field::Quantity, Rank::Usual),
    (QUANTITY, UNIT | OTHER, Field::Quantity, Rank::Usual),
    (UNIT, 0, Field::Quantity, Rank::Weak),
    (UNIT, ID | NUMBER | NAME | OTHER, Field::Unit, Rank::Usual),
    (TYPE, UNIT | OTHER, Field::Type, Rank::Usual),
    (GROUP, ID | NUMBER, Field::Group, Rank::Usual),
    (STATUS, ORDER | TRIP | OTHER, Field::Status, Rank::Usual),
    (STATE, ORDER | TRIP, Field::Status, Rank::Weak),
    (CURRENCY, ID | PRICE, Field::Currency, Rank::Usual),
    (SERVES, TYPE | OTHER, Field::Serves, Rank::Usual),
    (ACCEPTED, OTHER, Field::Accepted, Rank::Usual),
    (DATE, TIME | TRIP | OTHER, Field::Start, Rank::Weak),
    (TIME, OTHER, Field::StartTime, Rank::Weak),
];

/// What `header` could mean in a file of this role.
pub(super) fn meanings(header: &str, role: Role) -> Vec<Meaning> {
    if let Some(field) = role.field_named(&trim(header).to_ascii_lowercase()) {
        let tags = if header.eq_ignore_ascii_case("due") { DUE } else { 0 };
        return vec![Meaning { field, rank: Rank::Exact, phrase: Phrase { tags, unit: None } }];
    }
    let Some(phrase) = Phrase::of(header) else { return Vec::new() };
    let mut found: Vec<Meaning> = Vec::new();
    for van in if phrase.tags & VAN == 0 { &[0][..] } else { &[FROM, UNIT] } {
        let phrase = Phrase { tags: phrase.tags & !VAN | van, ..phrase };
        for (field, rank) in general_meanings(phrase.tags) {
            let Some((field, rank)) = in_role(field, rank, phrase.tags, role) else { continue };
            if found.iter().all(|known| known.field != field) {
                found.push(Meaning { field, rank, phrase });
            }
        }
    }
    found
}

fn general_meanings(all: Tags) -> Vec<(Field, Rank)> {
    let tags = all & !(FROM | TO | IN);
    if tags & !(DATE | TIME | OTHER) == 0 {
        match all & (FROM | TO | IN) {
            FROM | IN => return vec![(Field::Start, Rank::Weak)],
            TO => return vec![(Field::End, Rank::Weak)],
            _ => {}
        }
    }
    // `Total room revenue` is a total, where `Room price` may be a rate.
    let tags = if tags & TOTAL != 0 && tags & PRICE != 0 { tags & !UNIT } else { tags };
    let met =
        RULES.iter().filter(|(needed, allowed, ..)| tags & needed != 0 && tags & !(needed | allowed) == 0);
    let named = (tags == NAME).then_some((Field::Id, Rank::Weak));
    met.map(|&(_, _, field, rank)| (field, rank)).chain(named).collect()
}

fn in_role(field: Field, rank: Rank, tags: Tags, role: Role) -> Option<(Field, Rank)> {
    let (field, rank) = match (role, field) {
        (Role::Fleet, Field::Id) => (Field::Unit, Rank::Weak),
        (Role::Fleet | Role::Plan, Field::Quantity) if tags & QUANTITY == 0 && rank == Rank::Weak => {
            return None;
        }
        (_, Field::Id) if tags == NAME => return None,
        (_, Field::Id) if tags & ORDER == 0 || tags & (ID | NUMBER) == 0 => (field, Rank::Weak),
        (Role::Production, Field::End) => (Field::Due, rank),
        (Role::Production, Field::Latest) => (Field::Due, Rank::Weak),
        (Role::Production, Field::Start) if tags & DATE != 0 && rank == Rank::Weak => (Field::Due, rank),
        (Role::Production, Field::StartTime) => (Field::EndTime, rank),
        // Beside an end, a due date is that of the payment.
        (Role::Calendar | Role::Plan, Field::Due) => (Field::End, Rank::Weak),
        _ => (field, rank),
    };
    role.fields().contains(&field).then_some((field, rank))
}

/// Whether `header` is that of a price for each night, hour, person or piece.
pub(super) fn is_rate(header: &str) -> bool {
    Phrase::of(header).is_some_and(|Phrase { tags, .. }| {
        tags & PER != 0
            || (tags & (PRICE | MONEY) != 0 && tags & (SPAN | SPANS | MONTHS | DATE | TIME | UNIT) != 0)
    })
}
