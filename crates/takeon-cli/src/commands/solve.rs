//! `takeon solve`

use std::path::PathBuf;

use takeon_io::{Error, Options};

use crate::Exit;
use crate::flags::{Calendar, Explaining, Fleet, source};
use crate::session::Session;

const EXAMPLES: &str = "\
Columns:
  start, end, duration  Any two; for a flexible order: earliest, latest and duration
  price                 What the order earns
  id                    Its name; by default its position
  status                open, committed, excluded, or blocked for downtime
  quantity, type, unit  How many units it needs, of which type, or which one
  group                 At most one order of a group is accepted

Examples:
  takeon solve charter.csv
  takeon solve bookings.xlsx --units 12 -o plan.xlsx -o report.html
  takeon solve rentals.csv --fleet vans.csv --turnaround 90m
  takeon solve charter.csv --explain --quote enquiries.csv
  takeon solve trips.csv --column start=pickup --column price=fare --json";

/// Choose the orders to accept on airplanes, rooms, vans or lines
///
/// A unit serves one order at a time, and an order keeps the same units from start to end. The plan
/// earns the most that any plan can, and gives each accepted order its units.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The orders: CSV, a workbook or JSON; - for standard input
    orders: PathBuf,
    #[command(flatten)]
    fleet: Fleet,
    #[command(flatten)]
    calendar: Calendar,
    #[command(flatten)]
    explaining: Explaining,
    #[command(flatten)]
    session: Session,
}

impl Args {
    pub fn run(self) -> Result<Exit, Error> {
        let mut options = Options::default();
        self.fleet.apply(&mut options);
        self.calendar.apply(&mut options);
        self.explaining.apply(&mut options);
        self.session.run(options, |options, watch| takeon_io::solve(&source(self.orders), options, watch))
    }
}
