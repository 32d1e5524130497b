//! `takeon produce`

use std::path::PathBuf;

use takeon_io::{Error, Options};

use crate::Exit;
use crate::flags::{Explaining, Plant, source};
use crate::session::Session;

const EXAMPLES: &str = "\
Columns:
  due       When the order leaves the stock: a period number, or a date with --opens
  quantity  How many goods it takes
  price     What it earns
  id        Its name; by default its position
  status    open, committed or excluded

Examples:
  takeon produce orders.csv --rate 100 --upgrade-gain 0
  takeon produce orders.csv --rate 100 --upgrade-gain 20 --upgrade-cost 500 --max-rate 200
  takeon produce orders.xlsx --opens 2027-01-04 --period 7d --explain -o plan.xlsx";

/// Choose the orders to fill from stock, and when to upgrade the plant
///
/// In each period the plant either produces, or stops to upgrade and so raises its rate. An accepted
/// order takes its whole quantity from stock when it falls due. The plan earns the most in prices,
/// less the cost of its upgrades.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The orders: CSV, a workbook or JSON; - for standard input
    orders: PathBuf,
    #[command(flatten)]
    plant: Plant,
    #[command(flatten)]
    explaining: Explaining,
    #[command(flatten)]
    session: Session,
}

impl Args {
    pub fn run(self) -> Result<Exit, Error> {
        let mut options = Options::default();
        self.plant.apply(&mut options);
        self.explaining.apply(&mut options);
        self.session.run(options, |options, watch| takeon_io::produce(&source(self.orders), options, watch))
    }
}
