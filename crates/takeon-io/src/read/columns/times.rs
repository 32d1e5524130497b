//! Which columns hold the times. Their headers depend on one another: `Start` beside `Date` is a time of day.

use super::Columns;
use super::candidates::{Candidate, Candidates};
use super::meaning::{Meaning, Rank};
use super::phrase::Phrase;
use super::vocabulary::{DATE, DEADLINE, DELIVERY, DEPARTURE, TIME};
use crate::Problem;
use crate::error::quoted;
use crate::read::{Field, Role};
use crate::time::DAY;

impl Candidates<'_> {
    pub fn assign_times(&mut self, columns: &mut Columns) -> Vec<Problem> {
        if self.request.role == Role::Calendar {
            self.find_direction_by_headers(columns);
        }
        if self.request.role.fields().contains(&Field::EndTime) {
            self.set_clocks_apart(columns);
        }
        if self.request.role == Role::Calendar {
            self.find_direction_by_clocks(columns);
        }
        self.drop_settled(columns);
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
        let plain_date =
            self.list.iter().find(|one| one.is_plain_date() && self.sample.has_dates(one.column)).copied();
        if columns.has(Field::Duration) && (columns.has(Field::End) || columns.has(Field::Latest)) {
            // Beside these, a plain `Date` is when the order came in.
            self.list.retain(|candidate| !candidate.is_plain_date());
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
        problems.extend(end.and_then(|end| self.settle_lone_end(end, plain_date, columns).err()));
        problems
    }

    /// Drops the rivals of the columns that `--column` named, and times of day that those have no use for.
    fn drop_settled(&mut self, columns: &Columns) {
        self.list.retain(|Candidate { meaning, .. }| {
            let named_date = match meaning.field {
                _ if meaning.is_bare_time() => None,
                Field::StartTime => columns.get(Field::Start),
                Field::EndTime => columns.get(Field::End).or(columns.get(Field::Due)),
                _ => None,
            };
            !self.settled.contains(&meaning.field)
                && named_date.is_none_or(|date| self.sample.has_dates_alone(date))
        });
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
    }

    /// A column headed only `Time` belongs to the date on its left, and so does one under that date's merged header.
    /// Elsewhere it belongs to the one date of orders that last for hours.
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
        let lasts_hours = self.of_field(Field::EndTime).any(|end| !end.meaning.is_bare_time())
            || columns
                .get(Field::Duration)
                .is_some_and(|column| self.sample.has_short_spans(column, columns.span_unit()));
        let lacks_clock = columns.get(Field::Start).is_some_and(|start| self.sample.has_dates_alone(start));
        let is_clock = |field| matches!(field, Field::StartTime | Field::EndTime);
        self.list.retain_mut(|Candidate { column, meaning }| {
            if !is_clock(meaning.field) {
                return true;
            } else if meaning.is_bare_time() {
                let follows_date = column.checked_sub(1).is_some_and(|left| self.sample.has_dates(left));
                meaning.field = match column.checked_sub(1).and_then(|left| columns.field_at(left)) {
                    Some(Field::Start) => Field::StartTime,
                    Some(Field::End | Field::Due) => Field::EndTime,
                    _ if lasts_hours && lacks_clock && !follows_date => Field::StartTime,
                    _ => return false,
                };
            }
            self.sample.rows.is_empty()
                || (!self.sample.is_empty(*column) && self.sample.may_have_clocks(*column))
        });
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

    /// With no start, what was taken for the end may be the end of a window, the day to pay, or even the start.
    fn settle_lone_end(
        &self,
        end: Candidate,
        plain_date: Option<Candidate>,
        columns: &mut Columns,
    ) -> Result<(), Problem> {
        if columns.has(Field::Start) || columns.has(Field::Latest) || !columns.has(Field::Duration) {
            return Ok(());
        }
        let name = quoted(&columns.names[end.column]);
        let has_own_names = end.meaning.rank == Rank::Exact
            && columns.name(Field::Duration).eq_ignore_ascii_case(Field::Duration.as_str())
            && self.sample.has_dates(end.column);
        if end.meaning.says(DEADLINE) || (end.meaning.says(DELIVERY) && columns.has(Field::Earliest)) {
            columns.at.swap(Field::End as usize, Field::Latest as usize);
        } else if self.is_due(end.column) && columns.has(Field::Earliest) {
            return Err(Problem::new(format!(
                "{name} could be when each order ends, or the latest that it may"
            ))
            .remedy(format!("say which with --column end={name} or --column latest={name}")));
        } else if let Some(date) = plain_date.filter(|_| self.is_due(end.column) && !has_own_names) {
            let date = quoted(&columns.names[date.column]);
            return Err(Problem::new(format!("each order could start on {date}, or end on {name}")).remedy(
                format!("say which with --column end={name}, or with --column start={date} --column end="),
            ));
        } else if end.meaning.says(DEPARTURE) {
            return Err(Problem::new(format!("{name} could be the start or the end"))
                .remedy(format!("say which with --column start={name} or --column end={name}")));
        }
        Ok(())
    }
}
