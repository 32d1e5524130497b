//! Reads a plan back from JSON.

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::error::quoted;
use crate::money::Amount;
use crate::read::{Context, EditedPlan, EditedRow};
use crate::write::JSON_FORMAT;
use crate::{Error, Kind, Problem, Source};

const REMEDY: &str = "give a plan as `takeon solve --json` or `takeon produce --json` writes it";

/// Fields that `check` has no use for are passed over, so a later version may add some.
#[derive(Deserialize)]
pub(super) struct JsonPlan {
    format: Option<u64>,
    kind: Option<String>,
    status: Option<String>,
    total: Option<Scalar>,
    orders: Option<Vec<Order>>,
    upgrades: Option<Vec<Run>>,
}

#[derive(Deserialize)]
struct Order {
    id: Scalar,
    accepted: bool,
    price: Option<Scalar>,
    start: Option<Scalar>,
    end: Option<Scalar>,
    units: Option<Vec<Scalar>>,
}

#[derive(Deserialize)]
struct Run {
    start: i64,
    end: i64,
}

/// A string, or a number with the very digits that it was written in.
#[derive(Deserialize)]
#[serde(try_from = "Box<RawValue>")]
struct Scalar(Box<str>);

impl TryFrom<Box<RawValue>> for Scalar {
    type Error = &'static str;

    fn try_from(raw: Box<RawValue>) -> Result<Self, Self::Error> {
        match raw.get().bytes().next() {
            Some(b'-' | b'0'..=b'9') => Ok(Self(raw.into())),
            _ => serde_json::from_str(raw.get()).map(Self).map_err(|_| "expected a string or a number"),
        }
    }
}

impl JsonPlan {
    /// The plan in `source`, or `None` if that holds no JSON object.
    pub fn open(source: &Source) -> Result<Option<Self>, Error> {
        if source.as_frame().is_some() {
            return Ok(None);
        }
        let content = source.content()?;
        let first = content.iter().find(|byte| !b" \t\r\n\0\xef\xbb\xbf\xfe\xff".contains(byte));
        if first != Some(&b'{') {
            return Ok(None);
        }
        // PowerShell saves a command's output as UTF-16, with a mark that this heeds.
        let text = encoding_rs::UTF_8.decode(&content).0;
        let plan = serde_json::from_str::<Self>(&text)
            .map_err(|error| Problem::new(format!("it is not a plan: {error}")).remedy(REMEDY))
            .and_then(Self::validated);
        Ok(Some(plan.map_err(|problem| problem.file(source.name()))?))
    }

    fn validated(self) -> Result<Self, Problem> {
        let cause = match (&self.kind, &self.status) {
            _ if self.format.is_some_and(|format| format != u64::from(JSON_FORMAT)) => {
                let problem = Problem::new(format!("this version reads only plans of format {JSON_FORMAT}"));
                return Err(problem.remedy("check it with the version of takeon that wrote it"));
            }
            (Some(kind), _) if self.kind().is_none() => {
                format!("it is not a plan: its kind is {}", quoted(kind))
            }
            _ if self.orders.is_some() => return Ok(self),
            (_, Some(status)) => format!("it holds no orders to check: its status is {}", quoted(status)),
            (_, None) => "it is not a plan: it has no \"orders\"".to_owned(),
        };
        Err(Problem::new(cause).remedy(REMEDY))
    }

    pub fn kind(&self) -> Option<Kind> {
        let stated = self.kind.as_deref().or(self.upgrades.as_ref().map(|_| Kind::Production.as_str()))?;
        [Kind::Calendar, Kind::Production].into_iter().find(|kind| kind.as_str() == stated)
    }

    pub fn total(&self) -> Option<Amount> {
        Amount::parse(&self.total.as_ref()?.0)
    }

    pub fn upgrades(&self) -> Option<Vec<std::ops::Range<i64>>> {
        Some(self.upgrades.as_ref()?.iter().map(|run| run.start..run.end).collect())
    }

    pub fn rows(&self, book: &Context) -> Result<EditedPlan, Error> {
        let (orders, index) = (self.orders.as_deref().unwrap_or_default(), book.ids.index());
        let mut plan = EditedPlan {
            has_units: orders.iter().any(|order| order.units.is_some()),
            ..EditedPlan::default()
        };
        let mut problems = Vec::new();
        for order in orders {
            match order.row(book) {
                Ok(row) => plan.rows.push(EditedRow { order: index.find(&row.id), ..row }),
                Err(problem) => problems.push(problem),
            }
        }
        Error::from_problems(problems).map_or(Ok(plan), Err)
    }
}

impl Order {
    fn row(&self, book: &Context) -> Result<EditedRow, Problem> {
        let row = EditedRow { id: self.id.0.to_string(), accepted: self.accepted, ..EditedRow::default() };
        if !self.accepted {
            return Ok(row);
        }
        let blame = |field: &str, problem: Problem| Problem {
            cause: format!("the {field} of order {}: {}", quoted(&self.id.0), problem.cause),
            ..problem
        };
        let start = self.start.as_ref().map(|start| book.time.parse(&start.0)).transpose();
        let end = self.end.as_ref().map(|end| book.time.parse_end(&end.0)).transpose();
        Ok(EditedRow {
            start: start.map_err(|problem| blame("start", problem))?,
            end: end.map_err(|problem| blame("end", problem))?,
            units: self.units.iter().flatten().map(|unit| unit.0.to_string()).collect(),
            price: self.price.as_ref().and_then(|price| Amount::parse(&price.0)),
            ..row
        })
    }
}
