//! A fleet: identical units, or those that a file lists.

use takeon::calendar::Fleet;

use super::cells::is_missing;
use super::columns::Columns;
use super::formats::Row;
use super::labels::Numbering;
use super::rows::{Records, is_prose, is_rule, is_total_label};
use super::style::PriceStyle;
use super::table::Table;
use super::{Field, Name, Names, Request, Role};
use crate::error::quoted;
use crate::spelling::trim;
use crate::{Error, Options, Problem, Source};

const MAX_UNITS: i64 = 1_000_000;
const MAX_NAME_BYTES: usize = 200;

/// The names and types of a fleet's units, which are numbered from 0.
#[derive(Clone, Debug, Default)]
pub(crate) struct Units {
    /// Use `names.index()` to look a unit up.
    pub names: Names,
    kinds: Vec<Option<u32>>,
}

impl Units {
    pub(super) fn identical(count: u32) -> Self {
        Self { names: Names::Counting { first: 1, count: count as usize }, kinds: Vec::new() }
    }

    pub fn name(&self, unit: u32) -> Name<'_> {
        self.names.get(unit as usize)
    }

    /// The unit's type, as a position in [`Calendar::kinds`](super::Calendar::kinds).
    pub fn kind(&self, unit: u32) -> Option<u32> {
        self.kinds.get(unit as usize).copied().flatten()
    }
}

#[derive(Default)]
pub(crate) struct FleetFile {
    pub(super) file: String,
    pub(super) headers: Vec<String>,
    pub(super) kinds: Numbering,
    pub(super) notes: Vec<String>,
    pub(super) skipped: Vec<Problem>,
    fleet: Fleet,
    units: Numbering,
    kind_of_unit: Vec<Option<u32>>,
}

impl FleetFile {
    pub(super) fn read(source: &Source, options: &Options) -> Result<Self, Error> {
        let request = Request::beside_book(options, Role::Fleet);
        let table = Table::open(source, &request)?;
        let columns = Columns::find(&table, &request).map_err(|error| error.in_file(source.name()))?;
        let has_headings = may_have_headings(&table, &columns);
        let last = table.grid.rows().last().map(Row::number);
        let records = Records::filter(&table, columns, |columns, row| {
            let has_field = columns.fields().any(|(_, column)| !row.get(column).text.is_empty());
            let is_remark = is_rule(row) || (has_headings && is_lone_phrase(row));
            let is_sum = Some(row.number()) == last && is_total(&table, columns, row);
            has_field && !is_remark && !is_sum
        });
        let mut fleet = Self { file: source.name().into(), headers: table.names(), ..Self::default() };
        // Every type is known before `serves` is read, which may name that of a later row.
        for name in
            records.iter().map(|row| records.text(row, Field::Type)).filter(|name| !matches!(*name, "" | "-"))
        {
            fleet.kind_or_new(name);
        }
        fleet.skipped = records.read(options.skip_bad_rows, |_, row| fleet.add(&records, row))?;
        if fleet.kind_of_unit.is_empty() {
            return Err(Problem::new("it lists no units")
                .remedy("add a row for each unit")
                .file(source.name())
                .into());
        }
        fleet.notes.extend(fleet.note_on_guesses(&records));
        fleet.notes.extend(note_on_headings(&records));
        fleet.notes.extend(records.columns.notes.iter().cloned());
        Ok(fleet)
    }

    /// Says how the file was read, unless it has only the fields' own headers and a unit in each row.
    fn note_on_guesses(&self, records: &Records) -> Option<String> {
        let is_plain = |header: &str| Role::Fleet.field_named(&header.to_ascii_lowercase()).is_some();
        if records.table.header().cells().all(|(_, cell)| is_plain(cell.text)) && records.left_out.is_empty()
        {
            return None;
        }
        let columns = records.columns.by_field().into_iter().map(|(field, header)| {
            let field = if field == Field::Quantity { "count" } else { field.as_str() };
            format!("{field} = {}", quoted(&header))
        });
        let (count, columns) = (self.kind_of_unit.len(), columns.collect::<Vec<_>>().join(", "));
        Some(format!("{} lists {count} {}: {columns}.", self.file, if count == 1 { "unit" } else { "units" }))
    }

    pub(super) fn unit(&self, name: &str) -> Option<u32> {
        self.units.find(name)
    }

    pub(super) fn kind(&self, name: &str) -> Option<u32> {
        self.kinds.find(name)
    }

    pub(super) fn into_parts(self) -> (Fleet, Units) {
        (self.fleet, Units { names: self.units.names, kinds: self.kind_of_unit })
    }

    fn kind_or_new(&mut self, name: &str) -> u32 {
        self.kind(name).unwrap_or_else(|| self.kinds.number(name))
    }

    fn add<'a>(&mut self, records: &Records<'a>, row: Row<'a>) -> Result<(), Problem> {
        let count = self.count(records, row).map_err(records.blame(Field::Quantity))?;
        let named_by = if records.columns.has(Field::Unit) { Field::Unit } else { Field::Type };
        let names = self.new_names(records.text(row, named_by), count).map_err(records.blame(named_by))?;
        let kind = self.kind(records.text(row, Field::Type));
        let serves = self.served(records.text(row, Field::Serves));
        for name in names {
            self.units.number(&name);
            self.kind_of_unit.push(kind);
        }
        self.fleet = std::mem::take(&mut self.fleet).with_units(count as u32, kind, &serves);
        Ok(())
    }

    fn count<'a>(&self, records: &Records<'a>, row: Row<'a>) -> Result<i64, Problem> {
        let Some(cell) = records.cell(row, Field::Quantity) else { return self.with_room(1) };
        match PriceStyle::default().count(cell)? {
            ..0 => Err(Problem::new(format!("{} is negative", quoted(cell.text)))
                .remedy("write how many such units there are")),
            count => self.with_room(count),
        }
    }

    fn with_room(&self, count: i64) -> Result<i64, Problem> {
        if count <= MAX_UNITS - self.kind_of_unit.len() as i64 {
            return Ok(count);
        }
        Err(Problem::new("it takes the fleet past the limit of 1,000,000 units")
            .remedy("correct it; for more units that are all alike, use --units"))
    }

    fn new_names(&self, name: &str, count: i64) -> Result<Vec<String>, Problem> {
        let refuse = |cause: String, remedy| Err(Problem::new(cause).remedy(remedy));
        if name.is_empty() {
            return refuse("it has no name".into(), "name the unit");
        } else if name.contains('|') {
            return refuse(
                format!("{} has a |, which parts the units in a plan", quoted(name)),
                "rename the unit",
            );
        } else if name.len() > MAX_NAME_BYTES {
            return refuse(format!("{} is longer than the limit of 200 bytes", quoted(name)), "shorten it");
        }
        let names =
            (1..=count).map(|number| if count == 1 { name.to_owned() } else { format!("{name}-{number}") });
        match names.clone().find(|name| self.units.exact(name).is_some()) {
            Some(twice) => refuse(
                format!("the unit {} is listed already", quoted(&twice)),
                "give each unit its own name",
            ),
            None => Ok(names.collect()),
        }
    }

    /// Commas and semicolons part types too, unless they are in a type's name.
    fn served(&mut self, list: &str) -> Vec<u32> {
        let mut kinds = Vec::new();
        for part in list.split('|').map(trim) {
            match self.kind(part) {
                Some(kind) => kinds.push(kind),
                None => kinds.extend(
                    part.split([',', ';'])
                        .map(trim)
                        .filter(|name| !is_missing(name))
                        .map(|name| self.kind_or_new(name)),
                ),
            }
        }
        kinds
    }
}

/// Whether the row holds a few words and nothing else, as `First floor` does.
fn is_lone_phrase(row: Row) -> bool {
    row.cells().len() == 1
        && row.cells().all(|(_, cell)| cell.text.contains([' ', ':']) && is_prose(cell.text))
}

/// Whether the units have types and names such as `101`, so that a lone phrase is none of them.
fn may_have_headings(table: &Table, columns: &Columns) -> bool {
    let (Some(unit), Some(kind)) = (columns.get(Field::Unit), columns.get(Field::Type)) else { return false };
    let is_numbered =
        |row: Row| row.get(unit).text.contains(char::is_numeric) && !is_prose(row.get(unit).text);
    let mut typed = table.top().filter(|row| !is_missing(row.get(kind).text)).peekable();
    !columns.name(Field::Unit).eq_ignore_ascii_case("unit")
        && typed.peek().is_some()
        && typed.all(is_numbered)
}

/// Among fuller rows a lone phrase may be a heading or a unit, so this tells which it was taken for.
fn note_on_headings(records: &Records) -> Option<String> {
    let table = records.table;
    let rows = || table.body().map(|index| table.grid.row(index));
    let row = rows().find(|&row| is_lone_phrase(row) && records.cell(row, Field::Unit).is_some())?;
    let (number, name) = (row.number(), quoted(records.text(row, Field::Unit)));
    if records.left_out.contains(&number) {
        Some(format!(
            "In {}, rows such as {number}, {name}, are taken for no unit. If one is, give it a type or -.",
            table.file
        ))
    } else {
        rows().any(|row| row.cells().len() > 1).then(|| {
            format!(
                "In {}, rows such as {number}, {name}, count as units. Delete any that is a heading.",
                table.file
            )
        })
    }
}

/// Whether the row sums up the fleet, and is not a unit with a name such as `Villa Summa`.
fn is_total(table: &Table, columns: &Columns, row: Row) -> bool {
    let Some((_, label)) = row.cells().next().filter(|(_, cell)| is_total_label(cell.text)) else {
        return false;
    };
    let has_figure = row.cells().any(|(_, cell)| cell.text.contains(char::is_numeric));
    let has_type = columns.get(Field::Type).is_some_and(|column| {
        let own = row.get(column).text;
        let is_shared = |other: Row| other.number() != row.number() && other.get(column).text == own;
        !own.is_empty() && table.grid.rows().any(is_shared)
    });
    !has_type && (has_figure || !label.text.contains(' '))
}
