//! Which options belong to which command. One that would have no effect is refused, never ignored.

use crate::{Error, Options, Problem};

/// Options that go together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Fleet,
    Calendar,
    Plant,
    Explaining,
    Curve,
}

impl Family {
    /// The flags of this family that are set.
    pub fn given(self, options: &Options) -> Vec<&'static str> {
        let flags: &[(&str, bool)] = match self {
            Self::Fleet => &[("units", options.units.is_some()), ("fleet", options.fleet.is_some())],
            Self::Calendar => {
                &[("turnaround", options.turnaround.is_some()), ("end-inclusive", options.end_inclusive)]
            }
            Self::Plant => &[
                ("rate", options.rate.is_some()),
                ("stock", options.stock.is_some()),
                ("upgrade-gain", options.upgrade_gain.is_some()),
                ("upgrade-cost", options.upgrade_cost.is_some()),
                ("max-rate", options.max_rate.is_some()),
                ("period", options.period.is_some()),
            ],
            Self::Explaining => &[("explain", options.explain), ("quote", options.quote.is_some())],
            Self::Curve => &[("up-to", options.up_to.is_some()), ("unit-cost", options.unit_cost.is_some())],
        };
        flags.iter().filter(|flag| flag.1).map(|flag| flag.0).collect()
    }

    fn commands(self) -> &'static str {
        match self {
            Self::Fleet | Self::Calendar => "solve",
            Self::Plant => "produce",
            Self::Explaining => "solve and produce",
            Self::Curve => "capacity",
        }
    }
}

/// Refuses every option that is set and belongs to none of the `allowed` families.
pub(crate) fn allow_only(allowed: &[Family], task: &str, options: &Options) -> Result<(), Error> {
    use Family::{Calendar, Curve, Explaining, Fleet, Plant};
    let foreign =
        [Fleet, Calendar, Plant, Explaining, Curve].into_iter().filter(|family| !allowed.contains(family));
    let problems = foreign.flat_map(|family| {
        family.given(options).into_iter().map(move |flag| {
            Problem::new(format!("--{flag} does not apply to {task}"))
                .remedy(format!("leave it out: it belongs to {}", family.commands()))
        })
    });
    Error::from_problems(problems.collect()).map_or(Ok(()), Err)
}
