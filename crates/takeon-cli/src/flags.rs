//! The groups of flags that several commands have. Each only fills in [`Options`].

use std::path::PathBuf;

use clap::Args;
use takeon_io::{DateOrder, DecimalMark, Options, Source};

/// The file at `path`, or standard input for `-`.
pub(crate) fn source(path: PathBuf) -> Source {
    if path.as_os_str() == "-" { Source::stdin() } else { Source::path(path) }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Units")]
pub(crate) struct Fleet {
    /// How many identical units there are, named 1 to N [default: 1]
    #[arg(long, value_name = "N", conflicts_with = "fleet", allow_negative_numbers = true)]
    units: Option<u32>,
    /// A file that lists the units: unit, and optionally type, count and serves
    #[arg(long, value_name = "FILE")]
    fleet: Option<PathBuf>,
}

impl Fleet {
    pub fn apply(self, options: &mut Options) {
        options.units = self.units;
        options.fleet = self.fleet.map(source);
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Units")]
pub(crate) struct Calendar {
    /// How long a unit stays idle after an order: 90m, 2h, 1d, 1:30 or a number
    #[arg(long, value_name = "SPAN", allow_negative_numbers = true)]
    turnaround: Option<String>,
    /// An end names the last day or period that is used, not the first that is free
    #[arg(long)]
    end_inclusive: bool,
}

impl Calendar {
    pub fn apply(self, options: &mut Options) {
        options.turnaround = self.turnaround;
        options.end_inclusive = self.end_inclusive;
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Plant")]
pub(crate) struct Plant {
    /// Goods made in a period [default: 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    rate: Option<i64>,
    /// Goods in stock at the start [default: 0]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    stock: Option<i64>,
    /// How much a period spent upgrading raises the rate; 0 turns upgrades off [default: 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    upgrade_gain: Option<i64>,
    /// What each upgrade costs [default: 0]
    #[arg(long, value_name = "MONEY", allow_negative_numbers = true)]
    upgrade_cost: Option<String>,
    /// The rate that no upgrade may pass
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    max_rate: Option<i64>,
    /// How long a period lasts, when orders are due on dates [default: 1d]
    #[arg(long, value_name = "SPAN", allow_negative_numbers = true)]
    period: Option<String>,
}

impl Plant {
    pub fn apply(self, options: &mut Options) {
        options.rate = self.rate;
        options.stock = self.stock;
        options.upgrade_gain = self.upgrade_gain;
        options.upgrade_cost = self.upgrade_cost;
        options.max_rate = self.max_rate;
        options.period = self.period;
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Explanations")]
pub(crate) struct Explaining {
    /// Give each open order its break-even price, and say what a declined one would displace
    #[arg(long)]
    explain: bool,
    /// Find the lowest price worth taking for each would-be order in this file
    #[arg(long, value_name = "FILE")]
    quote: Option<PathBuf>,
}

impl Explaining {
    pub fn apply(self, options: &mut Options) {
        options.explain = self.explain;
        options.quote = self.quote.map(source);
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Search")]
pub(crate) struct Search {
    /// Stop after this long, with the best plan so far; a bare number is seconds [default: 60s]
    #[arg(long, value_name = "SPAN", allow_negative_numbers = true)]
    time_limit: Option<String>,
    /// How many threads to use [default: every core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..), allow_negative_numbers = true)]
    threads: Option<u16>,
}

impl Search {
    pub fn apply(self, options: &mut Options) {
        options.time_limit = self.time_limit;
        options.threads = self.threads.map(usize::from);
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Orders")]
pub(crate) struct Book {
    /// The time before which no order starts; for a plant, when period 0 starts
    #[arg(long, value_name = "TIME", allow_negative_numbers = true)]
    opens: Option<String>,
    /// Take this order as committed, whatever its status; may be repeated
    #[arg(long, value_name = "ID")]
    commit: Vec<String>,
    /// Take this order as excluded; may be repeated
    #[arg(long, value_name = "ID")]
    exclude: Vec<String>,
    /// Take this order as open; may be repeated
    #[arg(long, value_name = "ID")]
    reopen: Vec<String>,
}

impl Book {
    pub fn apply(self, options: &mut Options) {
        options.opens = self.opens;
        options.commit = self.commit;
        options.exclude = self.exclude;
        options.reopen = self.reopen;
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Reading files")]
pub(crate) struct Reading {
    /// Name the column of a field; FIELD= ignores the one that would be picked; may be repeated
    #[arg(long, value_name = "FIELD=HEADER")]
    column: Vec<String>,
    /// The sheet of a workbook, by name or by number from 1
    #[arg(long)]
    sheet: Option<String>,
    /// Whether the day or the month comes first in 01/02/2027
    #[arg(long, value_name = "dmy|mdy|ymd")]
    date_order: Option<DateOrder>,
    /// The decimal mark in a price such as 1.234
    #[arg(long, value_name = ".|,")]
    decimal: Option<DecimalMark>,
    /// The encoding of a text file, such as windows-1252
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// The zone of clock times, such as Europe/Berlin
    #[arg(long, value_name = "ZONE")]
    timezone: Option<String>,
    /// Say that a status word means open, committed, excluded or blocked; may be repeated
    #[arg(long, value_name = "WORD=MEANING")]
    status: Vec<String>,
    /// Go on without the rows that cannot be read, and list them
    #[arg(long)]
    skip_bad_rows: bool,
}

impl Reading {
    pub fn apply(self, options: &mut Options) {
        options.column = self.column;
        options.sheet = self.sheet;
        options.date_order = self.date_order;
        options.decimal = self.decimal;
        options.encoding = self.encoding;
        options.timezone = self.timezone;
        options.status = self.status;
        options.skip_bad_rows = self.skip_bad_rows;
    }
}
