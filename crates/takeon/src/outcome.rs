//! What a solve can end in, and the words that both kinds of book share.

/// How a solve ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "_python", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Outcome<P> {
    /// A verified plan. It says itself whether it is proven best.
    Planned(P),
    /// No plan keeps every commitment.
    Infeasible(Conflict),
    /// Time ran out before any plan was found.
    Unknown,
}

impl<P> Outcome<P> {
    /// The plan, if there is one.
    pub fn plan(&self) -> Option<&P> {
        match self {
            Self::Planned(plan) => Some(plan),
            _ => None,
        }
    }

    /// Gives up the plan, if there is one.
    pub fn into_plan(self) -> Option<P> {
        match self {
            Self::Planned(plan) => Some(plan),
            _ => None,
        }
    }
}

/// Commitments that cannot all hold.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "_python", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Conflict {
    /// Their positions in the book, ascending.
    pub orders: Vec<usize>,
    /// Whether the rest would hold if any one were dropped. False only when time ran out.
    pub minimal: bool,
}

/// How far an order's fate is already settled: the `status` column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Standing {
    /// The plan decides.
    #[default]
    Open,
    /// It must be accepted.
    Committed,
    /// It must be declined.
    Excluded,
    /// Not an order but downtime, with no price and no turnaround. Calendar books only.
    Blocked,
}

impl Standing {
    /// Whether every plan must accept it.
    pub fn is_binding(self) -> bool {
        matches!(self, Self::Committed | Self::Blocked)
    }

    /// Its word in the `status` column.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Open => "open",
            Self::Committed => "committed",
            Self::Excluded => "excluded",
            Self::Blocked => "blocked",
        }
    }
}

/// Why an order was declined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "_python", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Reason {
    /// The capacity earns more elsewhere, or is promised elsewhere.
    Outbid,
    /// It could not run even if it were the only order.
    NoUnit,
    /// Another order of its group was accepted.
    Alternative,
    /// It was marked as excluded.
    Excluded,
    /// Its price is zero or less.
    Unprofitable,
    /// The plant could not fill it even if it were the only order.
    CannotBeMade,
}

impl Reason {
    /// Its word in a written plan.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Outbid => "outbid",
            Self::NoUnit => "no_unit",
            Self::Alternative => "alternative",
            Self::Excluded => "excluded",
            Self::Unprofitable => "unprofitable",
            Self::CannotBeMade => "cannot_be_made",
        }
    }
}
