//! `takeon check`

use std::path::PathBuf;

use takeon_io::{Error, Options};

use crate::Exit;
use crate::flags::{Calendar, Fleet, Plant, source};
use crate::session::Session;

const EXAMPLES: &str = "\
Examples:
  takeon check bookings.csv plan.xlsx --units 12
  takeon check orders.csv plan.csv --rate 100 --upgrade-gain 20
  takeon solve charter.csv --json | takeon check charter.csv -";

/// Check a plan against its orders, and say how far it is from the best
///
/// Names every rule that the plan breaks. Give the same options as to solve or produce. A plan needs
/// only the columns id and accepted: units and upgrades that it does not name are found for it.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("output", |arg| arg.help("Also write a .csv, .xlsx or .json file; may be repeated")))]
pub(crate) struct Args {
    /// The orders: CSV, a workbook or JSON; - for standard input
    orders: PathBuf,
    /// The plan, as takeon wrote it or a person edited it: JSON, CSV or a workbook
    plan: PathBuf,
    #[command(flatten)]
    fleet: Fleet,
    #[command(flatten)]
    calendar: Calendar,
    #[command(flatten)]
    plant: Plant,
    #[command(flatten)]
    session: Session,
}

impl Args {
    pub fn run(self) -> Result<Exit, Error> {
        let mut options = Options::default();
        self.fleet.apply(&mut options);
        self.calendar.apply(&mut options);
        self.plant.apply(&mut options);
        let (orders, plan) = (source(self.orders), source(self.plan));
        self.session.run(options, |options, watch| takeon_io::check(&orders, &plan, options, watch))
    }
}
