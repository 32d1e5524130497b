//! The ids of a file's rows, each of which must be unique.

use std::borrow::Cow;

use foldhash::{HashMap, HashMapExt};
use takeon::Standing;

use super::formats::Row;
use super::rows::Records;
use super::{Field, Name, Names};
use crate::error::quoted;
use crate::{Error, Options, Problem};

/// Collects the ids and the row numbers of the orders that are read.
pub(super) struct Roll<'a> {
    records: &'a Records<'a>,
    /// The first row of each id.
    first_rows: HashMap<&'a str, u32>,
    pub ids: Names,
    pub rows: Vec<u32>,
}

impl<'a> Roll<'a> {
    pub fn new(records: &'a Records<'a>) -> Self {
        let mut first_rows = HashMap::new();
        if records.columns.has(Field::Id) {
            first_rows.reserve(records.len());
            for row in records.iter() {
                first_rows.entry(records.text(row, Field::Id)).or_insert(row.number() as u32);
            }
        }
        Self { records, first_rows, ids: Names::default(), rows: Vec::with_capacity(records.len()) }
    }

    /// Adds the row, which is the record at `position`.
    pub fn add(&mut self, position: usize, row: Row<'a>) -> Result<(), Problem> {
        let id = self.records.text(row, Field::Id);
        if id.is_empty() {
            let number = Name::number(position as u64 + 1);
            let mut name = Cow::Borrowed(&*number);
            // Another row may have this position for its id.
            while self.first_rows.contains_key(&*name) {
                name.to_mut().push('*');
            }
            self.ids.push(&name);
        } else if let Some(&first) = self.first_rows.get(id).filter(|&&first| first as usize != row.number())
        {
            return Err(self.records.blame(Field::Id)(
                Problem::new(format!("the id {} is already that of row {first}", quoted(id)))
                    .remedy("give each order its own id, or number the orders instead with --column id="),
            ));
        } else {
            self.ids.push(id);
        }
        self.rows.push(row.number() as u32);
        Ok(())
    }
}

/// The standings that `--commit`, `--exclude` and `--reopen` give, each after its order's position.
pub(super) fn decisions(
    options: &Options,
    ids: &Names,
    standing: impl Fn(usize) -> Standing,
) -> Result<Vec<(usize, Standing)>, Error> {
    let lists = [
        ("commit", &options.commit, Standing::Committed),
        ("exclude", &options.exclude, Standing::Excluded),
        ("reopen", &options.reopen, Standing::Open),
    ];
    if lists.iter().all(|(_, list, _)| list.is_empty()) {
        return Ok(Vec::new());
    }
    let (index, mut decided, mut problems) = (ids.index(), HashMap::new(), Vec::new());
    for (flag, id, wanted) in
        lists.into_iter().flat_map(|(flag, list, wanted)| list.iter().map(move |id| (flag, id, wanted)))
    {
        let (cause, remedy) = match index.exact(id.trim()) {
            None => ("is not the id of an order", "check it against the book"),
            Some(order) if standing(order) == Standing::Blocked => {
                ("is downtime, not an order", "change it in the file")
            }
            Some(order) if *decided.entry(order).or_insert(wanted) == wanted => continue,
            Some(_) => ("is named by another of --commit, --exclude and --reopen too", "name it once"),
        };
        problems.push(Problem::new(format!("{} {cause}", quoted(id))).remedy(remedy).of_option(flag));
    }
    Error::from_problems(problems).map_or_else(|| Ok(decided.into_iter().collect()), Err)
}
