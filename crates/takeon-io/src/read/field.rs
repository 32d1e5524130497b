//! What a column can mean.

use serde::Serialize;

/// What a column of an order book can mean: the `FIELD` of `--column FIELD=HEADER`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Field {
    /// The order's name.
    Id,
    /// When it starts.
    Start,
    /// The time of day at which it starts, beside a column of dates.
    StartTime,
    /// When it ends.
    End,
    /// The time of day at which it ends or falls due, beside a column of dates.
    EndTime,
    /// How long it lasts.
    Duration,
    /// The start of its window.
    Earliest,
    /// The end of its window.
    Latest,
    /// When a plant must deliver it.
    Due,
    /// What it earns.
    Price,
    /// The currency of its price.
    Currency,
    /// How many units or goods it needs.
    Quantity,
    /// The kind of unit that it asks for.
    Type,
    /// The unit that it must run on.
    Unit,
    /// The group of alternatives that it belongs to.
    Group,
    /// Whether it is open, committed, excluded, or downtime.
    Status,
    /// In a fleet file, the other types that a unit may take.
    Serves,
    /// In a plan, whether the order is accepted.
    Accepted,
}

impl Field {
    pub(crate) const COUNT: usize = 18;
    pub(crate) const ALL: [Self; Self::COUNT] = {
        use Field::*;
        [
            Id, Start, StartTime, End, EndTime, Duration, Earliest, Latest, Due, Price, Currency, Quantity,
            Type, Unit, Group, Status, Serves, Accepted,
        ]
    };
    /// The fields that hold a point in time.
    pub(crate) const MOMENTS: [Self; 5] = [Self::Start, Self::End, Self::Earliest, Self::Latest, Self::Due];
    /// Those, and the duration.
    pub(crate) const TIMES: [Self; 6] =
        [Self::Start, Self::End, Self::Earliest, Self::Latest, Self::Due, Self::Duration];

    /// Its name in `--column`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Id => "id",
            Self::Start => "start",
            Self::StartTime => "start_time",
            Self::End => "end",
            Self::EndTime => "end_time",
            Self::Duration => "duration",
            Self::Earliest => "earliest",
            Self::Latest => "latest",
            Self::Due => "due",
            Self::Price => "price",
            Self::Currency => "currency",
            Self::Quantity => "quantity",
            Self::Type => "type",
            Self::Unit => "unit",
            Self::Group => "group",
            Self::Status => "status",
            Self::Serves => "serves",
            Self::Accepted => "accepted",
        }
    }
}
