//! The one type through which the command line, the web page and Python pass their options.

use std::str::FromStr;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::error::quoted;
use crate::{Error, Problem, Source, time};

const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(60);

/// Every option of every command, named as its flag is. What is not set takes its default.
///
/// Spans, times and money are text, because their meaning depends on the file. In JSON the names
/// are the flags' own (`end-inclusive`); the two files cannot be named there.
///
/// ```
/// let mut options = takeon_io::Options::default();
/// options.units = Some(12);
/// options.turnaround = Some("90m".into());
/// ```
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Options {
    /// How many identical units there are. Default 1.
    pub units: Option<u32>,
    /// A file that lists the units, in place of `units`.
    #[serde(skip)]
    pub fleet: Option<Source>,
    /// How long a unit stays idle after an order.
    pub turnaround: Option<String>,
    /// Whether `end` and `latest` name the last day or period that is used.
    pub end_inclusive: bool,
    /// The time before which no order starts; for a plant, when period 0 starts.
    pub opens: Option<String>,
    /// Goods that the plant makes in a period. Default 1.
    pub rate: Option<i64>,
    /// Goods in stock at the start. Default 0.
    pub stock: Option<i64>,
    /// How much an upgrade raises the rate. Default 1; 0 turns upgrades off.
    pub upgrade_gain: Option<i64>,
    /// What an upgrade costs. Default 0.
    pub upgrade_cost: Option<String>,
    /// The rate that no upgrade may pass.
    pub max_rate: Option<i64>,
    /// How long a period lasts, when due times are dates. Default `1d`.
    pub period: Option<String>,
    /// When to stop the search. A bare number is seconds. Default `60s`.
    pub time_limit: Option<String>,
    /// How many threads to use. Default: every core.
    pub threads: Option<usize>,
    /// Whether to work out break-even prices.
    pub explain: bool,
    /// A file of would-be orders to price.
    #[serde(skip)]
    pub quote: Option<Source>,
    /// Each is `FIELD=HEADER`, or `FIELD=` to ignore the column that would be picked.
    pub column: Vec<String>,
    /// The sheet of a workbook, by name or by number from 1.
    pub sheet: Option<String>,
    /// Whether the day or the month comes first in a date such as `01/02/2026`.
    pub date_order: Option<DateOrder>,
    /// The decimal mark in a price such as `1.234`.
    pub decimal: Option<DecimalMark>,
    /// The encoding of a text file, such as `windows-1252`.
    pub encoding: Option<String>,
    /// The zone of clock times, such as `Europe/Berlin`.
    pub timezone: Option<String>,
    /// Each is `WORD=MEANING`, where the meaning is open, committed, excluded or blocked.
    pub status: Vec<String>,
    /// The ids of orders that must be accepted, whatever the file says.
    pub commit: Vec<String>,
    /// The ids of orders that must not be accepted, whatever the file says.
    pub exclude: Vec<String>,
    /// The ids of committed or excluded orders that the plan may decide after all.
    pub reopen: Vec<String>,
    /// Whether to go on without the rows that cannot be read.
    pub skip_bad_rows: bool,
    /// The largest fleet on a capacity curve.
    pub up_to: Option<u32>,
    /// What each unit costs, on a capacity curve.
    pub unit_cost: Option<String>,
}

impl Options {
    /// How long the whole run may take.
    ///
    /// # Errors
    /// If `time_limit` is not a span.
    pub fn allowed_time(&self) -> Result<Duration, Error> {
        let Some(text) = &self.time_limit else { return Ok(DEFAULT_TIME_LIMIT) };
        Ok(time::parse_time_limit(text).map_err(|problem| problem.of_option("time-limit"))?)
    }
}

/// Which comes first in a date such as `01/02/2026`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum DateOrder {
    /// Day, month, year.
    Dmy,
    /// Month, day, year.
    Mdy,
    /// Year, month, day, for a date such as `26/03/02`. A year of four digits needs no saying.
    Ymd,
}

impl FromStr for DateOrder {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.to_ascii_lowercase().as_str() {
            "dmy" => Ok(Self::Dmy),
            "mdy" => Ok(Self::Mdy),
            "ymd" => Ok(Self::Ymd),
            _ => {
                Err(Problem::new(format!("{} is not a date order: write dmy, mdy or ymd", quoted(text)))
                    .into())
            }
        }
    }
}

/// What stands between the whole part of a number and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum DecimalMark {
    /// `1,234.50`
    #[serde(rename = ".")]
    Point,
    /// `1.234,50`
    #[serde(rename = ",")]
    Comma,
}

impl FromStr for DecimalMark {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text {
            "." => Ok(Self::Point),
            "," => Ok(Self::Comma),
            _ => Err(Problem::new(format!("{} is not a decimal mark: write . or ,", quoted(text))).into()),
        }
    }
}
