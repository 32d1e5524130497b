//! What the Python package needs beyond the public interface. None of it is promised.

mod others;
mod stored;

use std::path::{self, PathBuf};

pub use others::OtherColumn;
use serde_json::{Map, Value};

use crate::inputs::Inputs;
use crate::{Answer, Error, Options, Problem, Source, Time, Watch};

/// What to do with the orders.
#[derive(Clone, Debug)]
pub enum Command {
    Solve,
    Produce,
    Capacity,
    Check(Source),
}

/// A book with its options.
#[derive(Clone, Debug)]
pub struct Question {
    pub orders: Source,
    pub fleet: Option<Source>,
    pub quote: Option<Source>,
    /// The other [`Options`], as JSON.
    pub options: String,
}

impl Question {
    /// Its options, with an error that names the one at fault.
    pub fn options(&self) -> Result<Options, Error> {
        let refuse = |error: serde_json::Error| Problem::new(error.to_string());
        let given: Map<String, Value> = serde_json::from_str(&self.options).map_err(refuse)?;
        for (flag, value) in &given {
            let alone = Map::from_iter([(flag.clone(), value.clone())]);
            serde_json::from_value::<Options>(alone.into()).map_err(|error| {
                let problem = match value {
                    Value::Number(number) => Problem::new(format!("{number} is out of range")),
                    _ => refuse(error),
                };
                problem.of_option(flag)
            })?;
        }
        let options = serde_json::from_value(given.into()).map_err(refuse)?;
        Ok(Options { fleet: self.fleet.clone(), quote: self.quote.clone(), ..options })
    }

    fn in_memory(&self) -> Result<Self, Error> {
        let hold = |source: &Source| match source.as_path() {
            Some(_) => Ok::<_, Error>(Source::bytes(source.name(), source.content()?)),
            None => Ok(source.clone()),
        };
        Ok(Self {
            orders: hold(&self.orders)?,
            fleet: self.fleet.as_ref().map(hold).transpose()?,
            quote: self.quote.as_ref().map(hold).transpose()?,
            options: self.options.clone(),
        })
    }
}

/// An answer that holds its inputs, so that it stays the same whatever becomes of their files.
#[derive(Debug)]
pub struct Kept {
    question: Question,
    /// Where the inputs were read from, which saving must still never replace.
    paths: Vec<PathBuf>,
    answer: Answer,
}

impl Kept {
    pub fn ask(command: &Command, question: &Question, watch: &Watch) -> Result<Self, Error> {
        let plan = if let Command::Check(plan) = command { Some(plan) } else { None };
        let sources = [Some(&question.orders), question.fleet.as_ref(), question.quote.as_ref(), plan];
        let paths = sources.into_iter().filter_map(|source| path::absolute(source?.as_path()?).ok());
        let question = question.in_memory()?;
        let (orders, options) = (&question.orders, &question.options()?);
        let answer = match command {
            Command::Solve => crate::solve(orders, options, watch),
            Command::Produce => crate::produce(orders, options, watch),
            Command::Capacity => crate::capacity(orders, options, watch),
            Command::Check(plan) => crate::check(orders, plan, options, watch),
        }?;
        let paths: Vec<_> = paths.collect();
        Ok(Self { question, answer: Answer { inputs: inputs_at(&paths), ..answer }, paths })
    }

    pub fn answer(&self) -> &Answer {
        &self.answer
    }

    /// What all its times are, even where no order has one to show.
    pub fn time_kind(&self) -> &'static str {
        match Time::new(&self.answer.context().time, 0) {
            Time::Number(_) => "number",
            Time::Date(_) => "date",
            Time::Clock(_) => "clock",
            Time::Instant(_) => "instant",
        }
    }

    /// How many seconds ahead of UTC the book's zone is, if it is always the same.
    pub fn fixed_offset(&self) -> Option<i32> {
        Some(self.answer.context().time.zone.as_ref()?.to_fixed_offset().ok()?.seconds())
    }
}

fn inputs_at(paths: &[PathBuf]) -> Inputs {
    let sources: Vec<_> = paths.iter().map(Source::path).collect();
    Inputs::new(&sources.iter().collect::<Vec<_>>())
}
