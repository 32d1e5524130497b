//! What the view needs to tell a book's times without a time zone database of its own.

use std::ops::RangeInclusive;

use serde::Serialize;

use super::columns::Whole;
use crate::time::{TimeFormat, TimeKind};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Clock {
    kind: TimeKind,
    origin: Whole,
    microseconds: i64,
    end_inclusive: bool,
    zone: Option<String>,
    /// From each time on, the seconds that clocks are ahead of UTC.
    offsets: Vec<(Whole, i32)>,
}

impl Clock {
    /// For a book whose times all lie among `ticks`.
    pub fn new(format: &TimeFormat, ticks: impl Iterator<Item = i64> + Clone) -> Self {
        let range = ticks.clone().min().unwrap_or(0)..=ticks.max().unwrap_or(0);
        let offsets = offsets(format, &range).unwrap_or_default();
        let unnamed = || offsets.first().map(|&(_, seconds)| offset_name(seconds));
        Self {
            kind: format.kind,
            origin: Whole(*range.start()),
            microseconds: format.tick_microseconds(),
            end_inclusive: format.end_inclusive,
            zone: format.zone.as_ref().and_then(|zone| zone.iana_name()).map(str::to_owned).or_else(unnamed),
            offsets,
        }
    }

    /// Times count from the book's first, which keeps them short, and exact enough to draw.
    pub fn at(&self, tick: i64) -> Whole {
        Whole(tick - self.origin.0)
    }
}

fn offsets(format: &TimeFormat, range: &RangeInclusive<i64>) -> Option<Vec<(Whole, i32)>> {
    let (zone, first) = (format.zone.as_ref()?, format.timestamp(*range.start())?);
    let changes = zone
        .following(first)
        .map(|change| (change.timestamp().as_microsecond() / format.tick_microseconds(), change.offset()));
    let all = [(*range.start(), zone.to_offset(first))].into_iter().chain(changes);
    let within = all.take_while(|(tick, _)| range.contains(tick));
    Some(within.map(|(tick, offset)| (Whole(tick - range.start()), offset.seconds())).collect())
}

fn offset_name(seconds: i32) -> String {
    let (sign, minutes) = (if seconds < 0 { '-' } else { '+' }, seconds.abs() / 60);
    if seconds == 0 { "UTC".to_owned() } else { format!("UTC{sign}{:02}:{:02}", minutes / 60, minutes % 60) }
}
