//! `takeon capacity`

use std::path::PathBuf;

use takeon_io::{Error, Options};

use crate::Exit;
use crate::flags::{Calendar, source};
use crate::session::Session;

const EXAMPLES: &str = "\
Examples:
  takeon capacity bookings.csv --up-to 30
  takeon capacity bookings.csv --up-to 30 --unit-cost 4000 -o curve.xlsx";

/// Find what each further unit would earn, and the best size of fleet
///
/// Solves the book for every number of identical units from 1 to --up-to. The best size is the fewest
/// units that make the most of the total, less --unit-cost for each.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("output", |arg| arg.help("Also write a .csv, .xlsx, .json or .html file; may be repeated")))]
pub(crate) struct Args {
    /// The orders: CSV, a workbook or JSON; - for standard input
    orders: PathBuf,
    /// The largest number of units to try
    #[arg(long, value_name = "N", help_heading = "Units", allow_negative_numbers = true)]
    up_to: u32,
    /// What a unit costs over the whole time of the book
    #[arg(long, value_name = "MONEY", help_heading = "Units", allow_negative_numbers = true)]
    unit_cost: Option<String>,
    #[command(flatten)]
    calendar: Calendar,
    #[command(flatten)]
    session: Session,
}

impl Args {
    pub fn run(self) -> Result<Exit, Error> {
        let mut options = Options::default();
        options.up_to = Some(self.up_to);
        options.unit_cost = self.unit_cost;
        self.calendar.apply(&mut options);
        self.session.run(options, |options, watch| takeon_io::capacity(&source(self.orders), options, watch))
    }
}
