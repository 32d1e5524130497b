//! The columns that could hold each field, and the choice among them.

use super::Columns;
use super::meaning::{Meaning, Rank, is_rate, meanings};
use super::phrase::Phrase;
use super::sample::Sample;
use super::vocabulary::{ARRIVAL, DUE, FROM, IN, ORDER, QUANTITY, START, TOTAL, TYPE, UNIT};
use crate::Problem;
use crate::error::quoted;
use crate::read::cells::truth;
use crate::read::status::usual_standing;
use crate::read::table::Table;
use crate::read::{Field, Request, Role};
use crate::spelling::key;

#[derive(Clone, Copy, Debug)]
pub(super) struct Candidate {
    pub column: usize,
    pub meaning: Meaning,
}

impl Candidate {
    /// Whether the header is `Date`, with nothing to say of what.
    pub fn is_plain_date(&self) -> bool {
        let meaning = self.meaning;
        meaning.field == Field::Start
            && meaning.rank == Rank::Weak
            && !meaning.says(START | ARRIVAL | FROM | IN)
    }
}

pub(super) struct Candidates<'a> {
    pub list: Vec<Candidate>,
    pub sample: Sample<'a>,
    pub request: &'a Request<'a>,
    /// The fields that `--column` has settled.
    pub settled: Vec<Field>,
    pub table: &'a Table,
}

impl<'a> Candidates<'a> {
    pub fn of(table: &'a Table, request: &'a Request<'a>) -> Self {
        let list = table.header().cells().flat_map(|(column, cell)| {
            meanings(cell.text, request.role).into_iter().map(move |meaning| Candidate { column, meaning })
        });
        Self {
            list: list.collect(),
            sample: Sample { rows: table.top().collect() },
            request,
            settled: Vec::new(),
            table,
        }
    }

    /// Takes the field, and the column that it was given, out of the running. The rivals of a column stay
    /// for now, since one may turn out to hold its time of day.
    pub fn settle(&mut self, field: Field, column: Option<usize>) {
        self.list.retain(|one| column.map_or(one.meaning.field != field, |column| one.column != column));
        self.settled.push(field);
    }

    pub fn of_field(&self, field: Field) -> impl Iterator<Item = &Candidate> {
        self.list.iter().filter(move |candidate| candidate.meaning.field == field)
    }

    /// The headed columns that no field has taken.
    pub fn unread(&self, columns: &Columns) -> impl Iterator<Item = usize> {
        let headed = self.table.header().cells().map(|(column, _)| column);
        headed.filter(|&column| columns.field_at(column).is_none())
    }

    /// Gives each field its best column, and says where two are equally good.
    pub fn assign(mut self, columns: &mut Columns) -> Vec<Problem> {
        let mut problems = self.assign_times(columns);
        for field in [Field::Unit, Field::Type, Field::Quantity, Field::Id, Field::Price] {
            problems.extend(self.choose(field, columns).err());
        }
        for field in [Field::Currency, Field::Group, Field::Status, Field::Serves, Field::Accepted] {
            problems.extend(self.choose(field, columns).err());
        }
        if problems.is_empty() {
            problems.extend(self.find_type_by_cells(columns).err());
        }
        problems.extend(self.check_price(columns).err());
        problems.extend(self.check_group(columns).err());
        self.add_notes(columns);
        problems
    }

    /// Picks the field's column, unless it has one already.
    pub fn choose(&mut self, field: Field, columns: &mut Columns) -> Result<Option<Candidate>, Problem> {
        if columns.has(field) {
            return Ok(None);
        }
        let is_free = |candidate: &&Candidate| columns.field_at(candidate.column).is_none();
        let free: Vec<_> = self.of_field(field).filter(is_free).copied().collect();
        let merit = |candidate: &Candidate| match candidate.meaning.rank {
            // A plan has its own columns first, whatever they hold.
            Rank::Exact if free.len() == 1 || self.request.role == Role::Plan => Some((true, Rank::Exact)),
            rank => {
                Some((self.fits(candidate), rank)).filter(|&(fits, _)| fits || self.counts_unfit(candidate))
            }
        };
        let rated: Vec<_> =
            free.iter().filter_map(|candidate| Some((merit(candidate)?, *candidate))).collect();
        let Some(best) = rated.iter().map(|(merit, _)| *merit).max() else { return Ok(None) };
        let winners: Vec<_> =
            rated.iter().filter(|(merit, _)| *merit == best).map(|(_, candidate)| *candidate).collect();
        let any_will_do = self.request.role == Role::Plan || (field == Field::Id && best.1 == Rank::Weak);
        if winners.len() > 1 && !any_will_do {
            return Err(rivals(field, winners.iter().map(|candidate| candidate.column), columns));
        }
        columns.set(field, Some(winners[0].column));
        Ok(Some(winners[0]))
    }

    /// Whether its cells look like the field's.
    fn fits(&self, &Candidate { column, meaning }: &Candidate) -> bool {
        let (sample, request) = (&self.sample, self.request);
        let any = |passes: &dyn Fn(&str) -> bool| sample.cells(column).any(|cell| passes(cell.text));
        match meaning.field {
            _ if sample.rows.is_empty() && request.role != Role::Fleet => {
                meaning.field != Field::Quantity || meaning.rank > Rank::Weak
            }
            Field::Duration => sample.has_spans(column),
            field if Field::TIMES.contains(&field) => sample.has_times(column),
            Field::Price => sample.has_numbers(column),
            // German has one word for a room and for rooms.
            Field::Quantity if meaning.rank == Rank::Weak => {
                key(self.table.header().get(column).text) == "zimmer"
                    && sample.mostly(column, |cell| cell.text == "1")
            }
            Field::Quantity => sample.has_numbers(column),
            Field::Id => {
                let (different, all) = sample.variety(column);
                let is_varied = if meaning.says(ORDER) { 2 * different >= all } else { different == all };
                all > 0 && (meaning.rank > Rank::Weak || (is_varied && !sample.has_dates(column)))
            }
            Field::Unit if request.role == Role::Calendar => {
                request.fleet.is_some_and(|fleet| any(&|name| fleet.unit(name).is_some()))
            }
            Field::Type if request.role == Role::Calendar => {
                request.fleet.is_some_and(|fleet| any(&|name| fleet.kind(name).is_some()))
            }
            // A `State` of `OK` may be Oklahoma.
            Field::Status if meaning.rank == Rank::Weak => {
                sample.mostly(column, |cell| cell.text.len() > 2 && usual_standing(cell.text).is_some())
            }
            Field::Status => any(&|word| usual_standing(word).is_some()),
            Field::Currency => any(&|code| crate::money::Currency::parse(code).is_some()),
            _ => !sample.is_empty(column),
        }
    }

    /// Whether it is read even so, for an error about its cells says more than none about its header.
    fn counts_unfit(&self, &Candidate { column, meaning }: &Candidate) -> bool {
        match (meaning.rank, meaning.field) {
            (Rank::Exact, _) => true,
            (Rank::Weak, _) => false,
            (_, Field::Type) => self.request.fleet.is_some() && meaning.says(UNIT),
            (_, Field::Quantity) => meaning.says(QUANTITY),
            (_, Field::Duration) => !self.sample.is_empty(column),
            (_, Field::Unit) => self.request.role != Role::Calendar,
            (_, field) => !matches!(field, Field::Currency | Field::Id),
        }
    }

    /// A column of any name, such as `Van size`, in which most orders name a type of the fleet.
    fn find_type_by_cells(&mut self, columns: &mut Columns) -> Result<(), Problem> {
        let is_wanted = self.request.role == Role::Calendar && !self.settled.contains(&Field::Type);
        let Some(fleet) = self.request.fleet.filter(|_| is_wanted && !columns.has(Field::Type)) else {
            return Ok(());
        };
        let is_type = |text: &str| text.contains(char::is_alphabetic) && fleet.kind(text).is_some();
        let meaning =
            Meaning { field: Field::Type, rank: Rank::Weak, phrase: Phrase { tags: TYPE, unit: None } };
        let names_types = |&column: &usize| {
            2 * self.sample.cells(column).filter(|cell| is_type(cell.text)).count() > self.sample.rows.len()
        };
        let found: Vec<_> = self.unread(columns).filter(names_types).collect();
        self.list.extend(found.into_iter().map(|column| Candidate { column, meaning }));
        self.choose(Field::Type, columns).map(drop)
    }

    /// Refuses a price that another column shows to be a rate, and tells of any that was passed over.
    fn check_price(&self, columns: &mut Columns) -> Result<(), Problem> {
        let Some(price) = columns.get(Field::Price).filter(|_| self.request.role != Role::Plan) else {
            return Ok(());
        };
        let name = quoted(&columns.names[price]);
        if self.settled.contains(&Field::Price) && is_rate(&columns.names[price]) {
            columns.notes.push(format!(
                "{name} sounds like a rate, but is taken as each order's total, as --column asks."
            ));
        }
        let is_rival = |other: &&Candidate| other.column != price && self.fits(other);
        let others: Vec<_> = self.of_field(Field::Price).filter(is_rival).collect();
        let is_total = self.list.iter().any(|own| own.column == price && own.meaning.says(TOTAL));
        let outdoes =
            |other: &&&Candidate| other.meaning.says(TOTAL) || self.sample.is_multiple(other.column, price);
        if let Some(total) = others.iter().find(outdoes).filter(|_| !is_total) {
            return Err(rivals(Field::Price, [price, total.column].into_iter(), columns));
        } else if let Some(total) = self.product_of(price, columns).filter(|_| !is_total) {
            return Err(rivals(Field::Price, [total, price].into_iter(), columns));
        } else if let Some(other) = others.first() {
            let other = quoted(&columns.names[other.column]);
            columns
                .notes
                .push(format!("The price is {name}, not {other}: change that with --column price={other}."));
        }
        Ok(())
    }

    /// Refuses a `Group` of yes and no, which would let in one order of each.
    fn check_group(&self, columns: &Columns) -> Result<(), Problem> {
        let Some(group) = columns.get(Field::Group).filter(|_| !self.settled.contains(&Field::Group)) else {
            return Ok(());
        };
        let cells = || self.sample.cells(group);
        let is_word = |text: &str| text.chars().filter(|c| c.is_alphabetic()).count() > 1;
        if !cells().all(|cell| truth(cell.text).is_some()) || !cells().any(|cell| is_word(cell.text)) {
            return Ok(());
        }
        let name = quoted(&columns.names[group]);
        Err(Problem::new(format!(
            "{name} holds yes or no, but a group names orders of which only one may be accepted"
        ))
        .remedy(format!("ignore it with --column group=, or confirm it with --column group={name}")))
    }

    /// A column that is the price times the nights or the quantity, whatever it is called.
    fn product_of(&self, price: usize, columns: &Columns) -> Option<usize> {
        let factors = [Field::Duration, Field::Quantity].map(|field| columns.get(field));
        self.unread(columns)
            .find(|&column| {
                factors.iter().flatten().any(|&factor| self.sample.is_product(column, price, factor))
            })
            .filter(|_| !self.settled.contains(&Field::Price))
    }

    /// Whether the column was a candidate as a due time.
    pub fn is_due(&self, column: usize) -> bool {
        self.list.iter().any(|candidate| candidate.column == column && candidate.meaning.says(DUE))
    }
}

pub(super) fn rivals(field: Field, rivals: impl Iterator<Item = usize>, columns: &Columns) -> Problem {
    let names: Vec<_> = rivals.take(8).map(|column| quoted(&columns.names[column])).collect();
    let field = field.as_str();
    Problem::new(format!("the {field} could be {}", names.join(" or ")))
        .remedy(format!("say which with --column, such as --column {field}={}", names[0]))
}
