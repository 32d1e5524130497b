//! What a person should know of columns that were read on a guess, or that were passed over.

use foldhash::HashSet;
use takeon::Standing;

use super::Columns;
use super::candidates::{Candidate, Candidates};
use super::meaning::Rank;
use super::phrase::Phrase;
use super::vocabulary::STATUS;
use crate::error::quoted;
use crate::read::cells::truth;
use crate::read::status::usual_standing;
use crate::read::{Field, Role};
use crate::spelling::{key, words};

impl Candidates<'_> {
    pub fn add_notes(&self, columns: &mut Columns) {
        let is_of_orders = matches!(self.request.role, Role::Calendar | Role::Production);
        if is_of_orders && self.request.is_book {
            let notes = [
                self.unread_unit(columns),
                self.unread_status(columns),
                self.unread_clocks(columns),
                self.unread_zone(columns),
                self.unread_group(columns),
                self.guessed_group(columns),
                self.guessed_quantity(columns),
            ];
            columns.notes.extend(notes.into_iter().flatten());
        } else if self.request.role == Role::Fleet {
            let note = self.unread_state_of_units(columns);
            columns.notes.extend(note);
        }
    }

    /// Times of day in a book that is read by whole days.
    fn unread_clocks(&self, columns: &Columns) -> Option<String> {
        let start = columns.get(Field::Start)?;
        if columns.has(Field::StartTime)
            || self.settled.contains(&Field::StartTime)
            || !self.sample.has_dates_alone(start)
        {
            return None;
        }
        let column = self.unread(columns).find(|&column| self.sample.has_clocks(column))?;
        let name = quoted(&columns.names[column]);
        Some(format!(
            "{name} is not read, so orders start with their day. To go by it, use --column start_time={name}."
        ))
    }

    /// A fleet's column that may say which units are out of use.
    fn unread_state_of_units(&self, columns: &Columns) -> Option<String> {
        let tells_state = |&column: &usize| {
            let is_status =
                Phrase::of(&columns.names[column]).is_some_and(|phrase| phrase.tags & STATUS != 0);
            (is_status && !self.sample.is_empty(column))
                || self.sample.cells(column).any(|cell| usual_standing(cell.text) == Some(Standing::Blocked))
        };
        let name = quoted(&columns.names[self.unread(columns).find(tells_state)?]);
        Some(format!(
            "The fleet's {name} is not read, so every unit may be given orders. Delete those that may not."
        ))
    }

    /// A column such as `Room` may only record where an order was once put, so it is no pin unless
    /// it names units of the fleet.
    fn unread_unit(&self, columns: &Columns) -> Option<String> {
        let is_unread = |candidate: &&Candidate| {
            columns.field_at(candidate.column).is_none() && !self.sample.is_empty(candidate.column)
        };
        let unread = self.of_field(Field::Unit).find(is_unread).filter(|_| !columns.has(Field::Unit))?;
        let name = quoted(&columns.names[unread.column]);
        Some(format!(
            "{name} is not read, so an order may go to any unit. To keep each on its own, use --fleet and --column unit={name}."
        ))
    }

    fn unread_status(&self, columns: &Columns) -> Option<String> {
        if columns.has(Field::Status) || self.settled.contains(&Field::Status) {
            return None;
        }
        self.status_by_header(columns).or_else(|| self.status_by_cells(columns))
    }

    /// A column of any name in which an order is called cancelled.
    fn status_by_cells(&self, columns: &Columns) -> Option<String> {
        let mut seen = HashSet::default();
        let cells = self.sample.rows.iter().flat_map(|row| row.cells());
        let mut words = cells.filter(|&(column, cell)| {
            let is_word = (4..30).contains(&cell.text.len()) && cell.text.starts_with(char::is_alphabetic);
            is_word && columns.field_at(column).is_none() && seen.insert(cell.text)
        });
        let (column, cell) = words.find(|(_, cell)| usual_standing(cell.text) == Some(Standing::Excluded))?;
        let name = quoted(columns.names.get(column)?);
        Some(format!(
            "{name} is not read, so an order marked {} may be accepted. To go by it, use --column status={name}.",
            quoted(cell.text)
        ))
    }

    /// A column such as `Cancelled`, of yes and no or of dates.
    fn status_by_header(&self, columns: &Columns) -> Option<String> {
        self.table.header().cells().find_map(|(column, header)| {
            let word = key(header.text);
            let standing = usual_standing(word.strip_prefix("is").unwrap_or(&word))
                .filter(|_| columns.field_at(column).is_none())?;
            let name = quoted(header.text);
            let meaning = match standing {
                Standing::Excluded => "excluded",
                Standing::Committed => "committed",
                _ => return None,
            };
            let remedy = if self.sample.mostly(column, |cell| truth(cell.text).is_some()) {
                let word = |wanted| self.sample.cells(column).find(|cell| truth(cell.text) == Some(wanted));
                let yes = word(true).map_or("yes", |cell| cell.text);
                let no = word(false).map(|cell| format!(" --status {}=open", cell.text)).unwrap_or_default();
                format!("use --column status={name} --status {yes}={meaning}{no}")
            } else if standing == Standing::Excluded && self.sample.has_dates(column) {
                "add a column headed status, and write excluded in it".into()
            } else {
                return None;
            };
            Some(format!("{name} is not read, so every order is open. To go by it, {remedy}."))
        })
    }

    /// A column of zones, or a header that names another zone than `--timezone` does.
    fn unread_zone(&self, columns: &Columns) -> Option<String> {
        let is_utc = |word: &str| ["utc", "gmt"].iter().any(|name| word.eq_ignore_ascii_case(name));
        if let Some(name) = columns.names.iter().find(|name| matches!(&*key(name), "timezone" | "tz")) {
            return Some(format!(
                "{} is not read, so all times are in one zone. If they are not, add an offset to each.",
                quoted(name)
            ));
        }
        let zone = self.request.options.timezone.as_deref().filter(|zone| !is_utc(zone.trim()))?;
        let mut names = Field::MOMENTS.into_iter().map(|field| columns.name(field));
        let name = names.find(|name| words(name).iter().any(|word| is_utc(word)))?;
        Some(format!(
            "Times with no offset under {} are read in {}. If they are in UTC, use --timezone UTC.",
            quoted(name),
            quoted(zone)
        ))
    }

    fn unread_group(&self, columns: &Columns) -> Option<String> {
        let mut names = columns.names.iter().filter(|_| self.request.role == Role::Production);
        let name = quoted(names.find(|name| key(name) == "group")?);
        Some(format!("{name} is not read: a plant may fill several orders of one group."))
    }

    /// To a hotel, a group is guests who come together, or a part of its market, and not a choice among dates.
    fn guessed_group(&self, columns: &Columns) -> Option<String> {
        const MOST_ALTERNATIVES: usize = 5;
        let column = columns.get(Field::Group)?;
        let (different, all) = self.sample.variety(column);
        let is_flag = all > different && self.sample.cells(column).all(|cell| truth(cell.text).is_some());
        let is_odd = is_flag || all > MOST_ALTERNATIVES * different;
        let name = self
            .guessed(Field::Group, Rank::Usual, columns)
            .or_else(|| self.guessed(Field::Group, Rank::Exact, columns).filter(|_| is_odd))?;
        Some(format!(
            "Of the orders that share a {name}, at most one is accepted; --column group= turns that off."
        ))
    }

    fn guessed_quantity(&self, columns: &Columns) -> Option<String> {
        let name = self.guessed(Field::Quantity, Rank::Weak, columns)?;
        Some(format!("{name} is read as how many are needed, not which; --column quantity= turns that off."))
    }

    /// The header of the field's column, if it was picked with this rank.
    fn guessed(&self, field: Field, rank: Rank, columns: &Columns) -> Option<String> {
        let column = columns.get(field)?;
        let is_it =
            |one: &Candidate| (one.column, one.meaning.field, one.meaning.rank) == (column, field, rank);
        self.list.iter().any(is_it).then(|| quoted(&columns.names[column]))
    }
}
