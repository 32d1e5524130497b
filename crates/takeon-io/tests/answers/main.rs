//! Answers as a library's caller sees them, and seeded properties of written and checked plans.

mod checking;
mod pieces;
mod round_trip;

use takeon_io::{Answer, Error, Format, Options, Source, Watch};

type Command = fn(&Source, &Options, &Watch) -> Result<Answer, Error>;

fn csv(text: &str) -> Source {
    Source::bytes("orders.csv", text)
}

#[track_caller]
fn run(command: Command, orders: &str, options: &Options) -> Answer {
    command(&csv(orders), options, &Watch::new()).unwrap_or_else(|error| panic!("{error}\n{orders}"))
}

#[track_caller]
fn check(orders: &str, plan: impl Into<Vec<u8>>, options: &Options) -> Answer {
    let plan = Source::bytes("plan", plan);
    takeon_io::check(&csv(orders), &plan, options, &Watch::new())
        .unwrap_or_else(|error| panic!("{error}\n{orders}"))
}

fn written(answer: &Answer, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    answer.write(format, &mut bytes).unwrap();
    bytes
}

fn on_units(units: u32) -> Options {
    let mut options = Options::default();
    options.units = Some(units);
    options
}
