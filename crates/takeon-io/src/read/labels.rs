//! Numbers for the names of types, units and groups.

use foldhash::HashMap;

use super::Names;
use super::cells::is_missing;
use super::fleet::FleetFile;
use super::names::loosely;
use crate::Problem;
use crate::error::quoted;

/// Numbers names from 0, in the order that they are met.
#[derive(Clone, Debug, Default)]
pub(super) struct Numbering {
    pub names: Names,
    numbers: HashMap<String, u32>,
    /// `None` where two names differ only in case or in zeros.
    loose: HashMap<String, Option<u32>>,
}

impl Numbering {
    pub fn exact(&self, name: &str) -> Option<u32> {
        self.numbers.get(name).copied()
    }

    /// The number of `name`, or of the one name that differs from it only in case or in zeros.
    pub fn find(&self, name: &str) -> Option<u32> {
        self.exact(name).or_else(|| *self.loose.get(&loosely(name))?)
    }

    /// The number of `name`, which is new if the name is.
    pub fn number(&mut self, name: &str) -> u32 {
        self.exact(name).unwrap_or_else(|| {
            let number = self.names.len() as u32;
            self.names.push(name);
            self.numbers.insert(name.to_owned(), number);
            self.loose.entry(loosely(name)).and_modify(|shared| *shared = None).or_insert(Some(number));
            number
        })
    }
}

/// Reads the cells that name a type, a unit or a group, for a book and its quotes.
#[derive(Clone)]
pub(super) struct Labels<'a> {
    fleet: Option<&'a FleetFile>,
    /// How many units there are without a fleet file.
    identical_units: u32,
    /// The fleet's types, then those that only orders ask for.
    pub kinds: Numbering,
    pub groups: Numbering,
}

impl<'a> Labels<'a> {
    pub fn new(fleet: Option<&'a FleetFile>, identical_units: u32) -> Self {
        let kinds = fleet.map(|fleet| fleet.kinds.clone()).unwrap_or_default();
        Self { fleet, identical_units, kinds, groups: Numbering::default() }
    }

    /// With no fleet file, no order has a kind.
    pub fn kind(&mut self, name: &str) -> Option<u32> {
        let known = self.fleet?.kind(name);
        known.or_else(|| (!is_open_choice(name)).then(|| self.kinds.number(name)))
    }

    pub fn group(&mut self, name: &str) -> Option<u32> {
        (!is_missing(name)).then(|| self.groups.find(name).unwrap_or_else(|| self.groups.number(name)))
    }

    pub fn unit(&self, name: &str) -> Result<Option<u32>, Problem> {
        let numbered =
            || loosely(name).parse::<u32>().ok()?.checked_sub(1).filter(|&unit| unit < self.identical_units);
        let unit =
            if name.is_empty() { None } else { self.fleet.map_or_else(numbered, |fleet| fleet.unit(name)) };
        if unit.is_some() || is_open_choice(name) {
            return Ok(unit);
        }
        let remedy = match self.fleet {
            Some(fleet) if fleet.unit(&format!("{name}-1")).is_some() => {
                format!("name one unit of them, such as {name}-1")
            }
            Some(fleet) => format!("correct it, or add it to {}", fleet.file),
            None if self.identical_units == 1 => {
                "the only unit is named 1: give --units or --fleet, or ignore the column with --column unit="
                    .into()
            }
            None => format!(
                "the units are named 1 to {}: list other names with --fleet, or ignore the column with --column unit=",
                self.identical_units
            ),
        };
        Err(Problem::new(format!("{} is not a unit of the fleet", quoted(name))).remedy(remedy))
    }

    /// Says which types from this number on no unit has or serves, since that is often a typing slip.
    pub fn note_on_strangers(&self, from: usize) -> Option<String> {
        const SHOWN: usize = 5;
        let strangers = self.kinds.names.len() - from;
        let shown: Vec<_> =
            self.kinds.names.iter().skip(from).take(SHOWN).map(|name| quoted(&name)).collect();
        let more = if strangers > SHOWN { format!(" and {} more", strangers - SHOWN) } else { String::new() };
        let file = &self.fleet.filter(|_| strangers > 0)?.file;
        let (noun, them) = if strangers == 1 { ("type", "it") } else { ("types", "them") };
        Some(format!(
            "No row of {file} has the {noun} {}{more}, so no order for {them} can be taken.",
            shown.join(", ")
        ))
    }
}

fn is_open_choice(name: &str) -> bool {
    is_missing(name) || name.eq_ignore_ascii_case("any")
}
