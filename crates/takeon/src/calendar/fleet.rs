//! The units that orders run on.

use std::ops::Range;

use super::Order;
use crate::{Error, Standing};

/// Consecutive units that are alike.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Class {
    pub units: Range<u32>,
    kind: Option<u32>,
    serves: Vec<u32>,
}

/// Airplanes, rooms, vans or lines, numbered from 0 in the order that they were added.
///
/// ```
/// use takeon::calendar::Fleet;
///
/// const JET: u32 = 0;
/// const PROP: u32 = 1;
/// // One jet, which may also fly for a propeller order, and two propeller planes.
/// let fleet = Fleet::new().with_units(1, Some(JET), &[PROP]).with_units(2, Some(PROP), &[]);
/// assert_eq!(fleet.size(), 3);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Fleet {
    pub(crate) classes: Vec<Class>,
    ignores_kinds: bool,
    overflowed: bool,
}

impl Fleet {
    /// A fleet with no units yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// This many units that take any order, whatever kind it asks for.
    pub fn identical(units: u32) -> Self {
        Self { ignores_kinds: true, ..Self::new().with_units(units, None, &[]) }
    }

    /// Adds `count` units of `kind`. They take orders for that kind, for the kinds in `serves`, and
    /// for no kind at all.
    #[must_use]
    pub fn with_units(mut self, count: u32, kind: Option<u32>, serves: &[u32]) -> Self {
        let first = self.size();
        match first.checked_add(count) {
            Some(end) if count > 0 => {
                self.classes.push(Class { units: first..end, kind, serves: serves.to_vec() })
            }
            Some(_) => {}
            None => self.overflowed = true,
        }
        self
    }

    /// How many units there are.
    #[inline]
    pub fn size(&self) -> u32 {
        self.classes.last().map_or(0, |class| class.units.end)
    }

    /// Whether units of `class` are of a kind that `order` may run on.
    ///
    /// Downtime of a kind falls on that very kind: a jet cannot stand in for a propeller plane's service.
    #[inline]
    pub(crate) fn suits(&self, class: &Class, order: &Order) -> bool {
        let Some(kind) = order.kind.filter(|_| !self.ignores_kinds) else { return true };
        class.kind == Some(kind) || (order.standing != Standing::Blocked && class.serves.contains(&kind))
    }

    /// The class that holds `unit`, if the fleet has such a unit.
    #[inline]
    pub(crate) fn class_of(&self, unit: u32) -> Option<&Class> {
        self.classes.get(self.classes.partition_point(|class| class.units.end <= unit))
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        if self.overflowed { Err(Error::Overflow("the number of units is")) } else { Ok(()) }
    }
}
