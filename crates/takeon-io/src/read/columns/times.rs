//! Which columns hold the times. Their headers depend on one another: a departure is a guest's end
//! and a flight's start, and `Start` beside `Date` is a time of day.

use super::Columns;
use super::candidates::{Candidate, Candidates};
use super::meaning::{Meaning, Rank};
use super::phrase::Phrase;
use super::vocabulary::{ARRIVAL, DATE, DEADLINE, DELIVERY, DEPARTURE, END, FROM, IN, START, TIME};
use crate::Problem;
use crate::error::quoted;
use crate::read::{Field, Role};
use crate::time::DAY;

impl Candidates<'_> {
    pub fn assign_times(&mut self, columns: &mut Columns) -> Vec<Problem> {
        if self.request.role == Role::Calendar {
            self.find_start_among_ends(columns);
        }
        if self.request.role.fields().contains(&Field::EndTime) {
            self.set_clocks_apart(columns);
        }
        let mut problems = Vec::new();
        let mut choose = |this: &mut Self, field, columns: &mut Columns| {
            this.choose(field, columns).unwrap_or_else(|problem| {
                problems.push(problem);
                None
            })
        };
        for field in [Field::Due, Field::Earliest, Field::Latest] {
            choose(self, field, columns);
        }
        let end = choose(self, Field::End, columns);
        let duration = choose(self, Field::Duration, columns);
        if columns.has(Field::Duration) && (columns.has(Field::End) || columns.has(Field::Latest)) {
            // Beside these, a plain `Date` is when the order came in.
            self.list.retain(|candidate| !is_plain_date(candidate));
        }
        let start = choose(self, Field::Start, columns);
        self.place_bare_clocks(columns);
        for (clock, date) in [(Field::StartTime, Field::Start), (Field::EndTime, Field::End)] {
            if columns.get(date).or(columns.get(Field::Due)).or(columns.get(Field::Start)).is_some() {
                choose(self, clock, columns);
            }
        }
        if let (Some(start), Some(end)) = (start, end) {
            self.swap_if_reversed(start, end, columns);
        }
        if let Some(duration) = duration {
            self.drop_if_beside_the_point(duration, columns);
        }
        problems.extend(end.and_then(|end| self.settle_lone_end(end, columns).err()));
        problems
    }

    fn of_field(&self, field: Field) -> impl Iterator<Item = &Candidate> {
        self.list.iter().filter(move |candidate| candidate.meaning.field == field)
    }

    /// With a return and no arrival, a departure or a delivery is the start.
    fn find_start_among_ends(&mut self, columns: &Columns) {
        let holds_times =
            |candidate: &&Candidate| self.sample.rows.is_empty() || self.sample.has_times(candidate.column);
        let has_start = self.settled.contains(&Field::Start)
            || self
                .of_field(Field::Start)
                .filter(|start| !is_plain_date(start))
                .any(|start| holds_times(&start));
        let is_return = |end: &Candidate| end.meaning.says(END) || end.meaning.rank == Rank::Exact;
        if !has_start && (columns.has(Field::End) || self.of_field(Field::End).any(is_return)) {
            for candidate in
                self.list.iter_mut().filter(|candidate| candidate.meaning.says(DEPARTURE | DELIVERY))
            {
                if candidate.meaning.field == Field::End {
                    (candidate.meaning.field, candidate.meaning.rank) = (Field::Start, Rank::Usual);
                }
            }
        }
    }

    /// Makes a start or an end that holds only times of day the partner of a column of dates.
    fn set_clocks_apart(&mut self, columns: &Columns) {
        let dates = [Field::Start, Field::End, Field::Due];
        let named = dates.iter().filter_map(|&field| columns.get(field));
        let guessed = self.list.iter().filter(|candidate| dates.contains(&candidate.meaning.field));
        let has_rivals = self.list.iter().any(|candidate| {
            dates.contains(&candidate.meaning.field) && (candidate.meaning.rank < Rank::Exact)
        });
        let all: Vec<_> = named.chain(guessed.map(|candidate| candidate.column)).collect();
        if !has_rivals && self.settled.is_empty() {
            return;
        }
        let is_blank =
            self.sample.rows.is_empty() && self.list.iter().any(|candidate| candidate.meaning.says(DATE));
        if !is_blank && !all.iter().any(|&column| self.sample.has_dates(column)) {
            return;
        }
        for Candidate { column, meaning } in
            self.list.iter_mut().filter(|one| dates.contains(&one.meaning.field))
        {
            let says_time = meaning.says(TIME) && !meaning.says(DATE);
            if self.sample.has_clocks(*column) || (says_time && self.sample.may_have_clocks(*column)) {
                meaning.field = if meaning.field == Field::Start { Field::StartTime } else { Field::EndTime };
            } else if says_time && !self.sample.has_dates(*column) {
                // Such as an `Arrival time` of `between 14:00 and 15:00`.
                meaning.rank = Rank::Weak;
            }
        }
        self.list.retain(|candidate| !self.settled.contains(&candidate.meaning.field));
    }

    /// A column headed only `Time` belongs to the date on its left, and so does one under that date's merged header.
    fn place_bare_clocks(&mut self, columns: &Columns) {
        for (date, field) in
            [(Field::Start, Field::StartTime), (Field::End, Field::EndTime), (Field::Due, Field::EndTime)]
        {
            let is_wanted = self.request.role.fields().contains(&field) && !self.settled.contains(&field);
            let Some(column) = columns.get(date).map(|left| left + 1).filter(|_| is_wanted) else { continue };
            let is_unheaded = column < columns.names.len() && self.table.header().get(column).text.is_empty();
            if is_unheaded && self.sample.has_clocks(column) {
                let phrase = Phrase { tags: TIME, unit: None };
                self.list.push(Candidate { column, meaning: Meaning { field, rank: Rank::Weak, phrase } });
            }
        }
        let is_clock = |field| matches!(field, Field::StartTime | Field::EndTime);
        self.list.retain_mut(|Candidate { column, meaning }| {
            if !is_clock(meaning.field) {
                return true;
            } else if meaning.phrase.tags & !super::vocabulary::OTHER == TIME {
                meaning.field = match column.checked_sub(1).and_then(|left| columns.field_at(left)) {
                    Some(Field::Start) => Field::StartTime,
                    Some(Field::End | Field::Due) => Field::EndTime,
                    _ => return false,
                };
            }
            self.sample.rows.is_empty()
                || (!self.sample.is_empty(*column) && self.sample.may_have_clocks(*column))
        });
    }

    /// A flight departs before it arrives, and a tool is checked out before it is checked in.
    fn swap_if_reversed(&self, start: Candidate, end: Candidate, columns: &mut Columns) {
        let is_reversible = start.meaning.says(ARRIVAL | IN) && end.meaning.says(DEPARTURE | DELIVERY);
        if is_reversible && end.column < start.column && self.sample.runs_backwards(start.column, end.column)
        {
            columns.at.swap(Field::Start as usize, Field::End as usize);
            columns.at.swap(Field::StartTime as usize, Field::EndTime as usize);
        }
    }

    /// Beside a start and an end, `Week` is the week's number, and beside two dates `Hours` are those flown.
    fn drop_if_beside_the_point(&self, duration: Candidate, columns: &mut Columns) {
        let (Some(start), Some(end)) = (columns.get(Field::Start), columns.get(Field::End)) else { return };
        let counts_days = || {
            self.sample.has_dates(start)
                && !(columns.has(Field::StartTime) || columns.has(Field::EndTime))
                && !(self.sample.has_dates_with_clocks(start) || self.sample.has_dates_with_clocks(end))
        };
        let is_given_throughout = || {
            self.sample.rows.iter().all(|row| row.get(start).text.is_empty() == row.get(end).text.is_empty())
        };
        let is_finer = duration.meaning.phrase.unit.is_some_and(|unit| unit < DAY);
        let is_doubtful = duration.meaning.rank == Rank::Weak || (is_finer && counts_days());
        if is_doubtful && !columns.has(Field::Latest) && is_given_throughout() {
            columns.set(Field::Duration, None);
        }
    }

    /// With no start, what was taken for the end may be the end of a window, or even the start.
    fn settle_lone_end(&self, end: Candidate, columns: &mut Columns) -> Result<(), Problem> {
        if columns.has(Field::Start) || columns.has(Field::Latest) || !columns.has(Field::Duration) {
            return Ok(());
        }
        let name = quoted(&columns.names[end.column]);
        if end.meaning.says(DEADLINE) || (end.meaning.says(DELIVERY) && columns.has(Field::Earliest)) {
            columns.at.swap(Field::End as usize, Field::Latest as usize);
        } else if self.is_due(end.column) && columns.has(Field::Earliest) {
            return Err(Problem::new(format!(
                "{name} could be when each order ends, or the latest that it may"
            ))
            .remedy(format!("say which with --column end={name} or --column latest={name}")));
        } else if end.meaning.says(DEPARTURE)
            && (columns.has(Field::EndTime) || self.sample.has_dates_with_clocks(end.column))
        {
            return Err(Problem::new(format!("{name} could be the start or the end"))
                .remedy(format!("say which with --column start={name} or --column end={name}")));
        }
        Ok(())
    }
}

fn is_plain_date(candidate: &Candidate) -> bool {
    let meaning = candidate.meaning;
    meaning.field == Field::Start && meaning.rank == Rank::Weak && !meaning.says(START | ARRIVAL | FROM | IN)
}
