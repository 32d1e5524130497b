//! Whether a departure starts an order or ends it. A guest arrives and then departs; a flight departs and
//! then arrives, and a tool is checked out before it is checked in.

use super::Columns;
use super::candidates::{Candidate, Candidates};
use super::meaning::{Meaning, Rank};
use super::phrase::Phrase;
use super::vocabulary::{ARRIVAL, DELIVERY, DEPARTURE, END, IN, START, Tags};
use crate::read::Field;

fn arrives(tags: Tags) -> bool {
    tags & (ARRIVAL | IN) != 0 && tags & START == 0
}

fn departs(tags: Tags) -> bool {
    tags & (DEPARTURE | DELIVERY) != 0 && tags & END == 0
}

/// What the header of a column that `--column` named says.
fn named_tags(columns: &Columns, field: Field) -> Tags {
    columns.get(field).and_then(|column| Phrase::of(&columns.names[column])).map_or(0, |phrase| phrase.tags)
}

impl Candidate {
    fn is_arrival(&self) -> bool {
        matches!(self.meaning.field, Field::Start | Field::StartTime) && arrives(self.meaning.phrase.tags)
    }
}

impl Candidates<'_> {
    /// A departure is the start if `--column` says so of one, or if there is a return and no arrival.
    pub fn find_direction_by_headers(&mut self, columns: &Columns) {
        let is_named = |fields: [Field; 2], says: fn(Tags) -> bool| {
            fields.into_iter().any(|field| says(named_tags(columns, field)))
        };
        if is_named([Field::Start, Field::StartTime], departs)
            || is_named([Field::End, Field::EndTime], arrives)
        {
            return self.turn_round();
        }
        let holds_times =
            |start: &Candidate| self.sample.rows.is_empty() || self.sample.has_times(start.column);
        let has_start = self.settled.contains(&Field::Start)
            || self.of_field(Field::Start).any(|start| !start.is_plain_date() && holds_times(start));
        if !has_start && (columns.has(Field::End) || self.return_column().is_some()) {
            self.move_to_start();
        }
    }

    /// Where the dates do not tell, a time of departure to the left of a time of arrival does.
    pub fn find_direction_by_clocks(&mut self, columns: &Columns) {
        let first = |field, says: fn(Tags) -> bool| {
            self.of_field(field).find(|one| says(one.meaning.phrase.tags)).map(|one| one.column)
        };
        let has_start = columns.has(Field::Start) || self.of_field(Field::Start).next().is_some();
        let dates_tell = arrives(named_tags(columns, Field::Start))
            || departs(named_tags(columns, Field::End))
            || first(Field::Start, arrives).is_some()
            || (has_start && first(Field::End, departs).is_some());
        let clocks = first(Field::EndTime, departs).zip(first(Field::StartTime, arrives));
        if !dates_tell && clocks.is_some_and(|(departure, arrival)| departure < arrival) {
            self.turn_round();
        }
    }

    /// With a date for each, the rows tell.
    pub fn swap_if_reversed(&self, start: Candidate, end: Candidate, columns: &mut Columns) {
        let is_reversible = arrives(start.meaning.phrase.tags) && departs(end.meaning.phrase.tags);
        let arrival = (start.column, columns.get(Field::StartTime));
        let departure = (end.column, columns.get(Field::EndTime));
        if is_reversible && end.column < start.column && self.sample.runs_backwards(arrival, departure) {
            columns.at.swap(Field::Start as usize, Field::End as usize);
            columns.at.swap(Field::StartTime as usize, Field::EndTime as usize);
        }
    }

    fn return_column(&self) -> Option<usize> {
        let is_return = |end: &&Candidate| end.meaning.says(END) || end.meaning.rank == Rank::Exact;
        self.of_field(Field::End).find(is_return).map(|end| end.column)
    }

    fn turn_round(&mut self) {
        // An arrival before the return is that of the way out, and ends nothing.
        let back = self.return_column();
        self.list.retain(|one| !(one.is_arrival() && Some(one.column) < back));
        let rank = if back.is_some() { Rank::Weak } else { Rank::Usual };
        self.relabel(arrives, [(Field::Start, Field::End), (Field::StartTime, Field::EndTime)], rank);
        self.move_to_start();
    }

    fn move_to_start(&mut self) {
        self.relabel(departs, [(Field::End, Field::Start), (Field::EndTime, Field::StartTime)], Rank::Usual);
    }

    fn relabel(&mut self, says: fn(Tags) -> bool, changes: [(Field, Field); 2], rank: Rank) {
        for Candidate { meaning, .. } in self.list.iter_mut().filter(|one| says(one.meaning.phrase.tags)) {
            if let Some(&(_, field)) = changes.iter().find(|change| change.0 == meaning.field) {
                *meaning = Meaning { field, rank, ..*meaning };
            }
        }
    }
}
