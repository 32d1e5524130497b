//! An answer as bytes, for a pickle: its inputs, and what the search found.
//!
//! Loading reads the book again but never searches, so a plan that ran out of time stays the same
//! plan. A change to anything that is stored needs a new [`FORMAT`], and a way to load the old one:
//! the Python tests keep pickles of each.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::ffi::OsString;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use takeon::{BreakEven, Outcome, Quote, Swap, calendar, production};

use super::{Kept, Question, inputs_at};
use crate::answer::{Body, Ending, Finding, Planned, Sizes, Solved, Sound, Verdict};
use crate::error::quoted;
use crate::threads::Threads;
use crate::{Answer, BrokenRule, Column, Error, Field, Options, Problem, Source, read};

const FORMAT: &str = "format 1";

#[derive(Serialize, Deserialize)]
struct Stored<'a> {
    orders: Input<'a>,
    fleet: Option<Input<'a>>,
    quote: Option<Input<'a>>,
    options: String,
    /// As text where they are, since only that means the same on every system.
    paths: Vec<Result<String, OsString>>,
    notes: Vec<String>,
    ending: Ending,
    found: Found,
}

#[derive(Serialize, Deserialize)]
enum Input<'a> {
    File(String, Cow<'a, [u8]>),
    Frame(String, Cow<'a, [Column]>),
}

#[derive(Serialize, Deserialize)]
enum Found {
    Calendar(Outcome<calendar::Plan>, Explained),
    Production(Outcome<production::Plan>, Explained),
    Curve(calendar::Curve),
    Verdict { is_production: bool, sound: Option<Sound>, broken: Vec<(String, Vec<String>, String)> },
}

#[derive(Serialize, Deserialize)]
struct Explained {
    orders: Option<Vec<Option<(BreakEven, Swap)>>>,
    quotes: Option<Vec<Quote>>,
}

impl Kept {
    /// The format, a digest of the rest, and the rest.
    pub fn to_bytes(&self) -> Result<Vec<u8>, Error> {
        let Self { question, paths, answer } = self;
        let stored = Stored {
            orders: Input::of(&question.orders)?,
            fleet: question.fleet.as_ref().map(Input::of).transpose()?,
            quote: question.quote.as_ref().map(Input::of).transpose()?,
            options: question.options.clone(),
            paths: paths.iter().map(|path| path.clone().into_os_string().into_string()).collect(),
            notes: answer.notes.clone(),
            ending: answer.ending,
            found: Found::of(&answer.body),
        };
        let fault = |error: postcard::Error| takeon::Error::Internal(error.to_string());
        let body = postcard::to_allocvec(&stored).map_err(fault)?;
        let head = postcard::to_allocvec(&(FORMAT, &Sha256::digest(&body)[..])).map_err(fault)?;
        Ok([head, body].concat())
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let damaged = || Problem::new("this pickle is damaged").remedy("solve the book again");
        let (format, rest) = postcard::take_from_bytes::<&str>(bytes).map_err(|_| damaged())?;
        if format != FORMAT {
            let cause = format!("this pickle is in {}, which this version does not know", quoted(format));
            return Err(Problem::new(cause).remedy("load it with a later version of takeon").into());
        }
        let (digest, body) = postcard::take_from_bytes::<&[u8]>(rest).map_err(|_| damaged())?;
        let stored = (*digest == Sha256::digest(body)[..]).then(|| postcard::from_bytes(body).ok());
        let Stored { orders, fleet, quote, options, paths, notes, ending, found } =
            stored.flatten().ok_or_else(damaged)?;
        let (fleet, quote) = (fleet.map(Input::into_source), quote.map(Input::into_source));
        let question = Question { orders: orders.into_source(), fleet, quote, options };
        let options = question.options()?;
        let threads = Threads::new(options.threads);
        let body = threads.run(|| found.with_book(&question.orders, &options))?;
        let paths: Vec<_> = paths.into_iter().map(|path| path.map_or_else(Into::into, Into::into)).collect();
        let answer = Answer { body, notes, inputs: inputs_at(&paths), threads, ending };
        Ok(Self { question, paths, answer })
    }
}

impl<'a> Input<'a> {
    fn of(source: &'a Source) -> Result<Self, Error> {
        Ok(match source.as_frame() {
            Some(columns) => Self::Frame(source.name().into(), columns.into()),
            None => Self::File(source.name().into(), source.content()?),
        })
    }

    fn into_source(self) -> Source {
        match self {
            Self::File(name, bytes) => Source::bytes(name, bytes),
            Self::Frame(name, columns) => Source::frame(name, columns.into_owned()),
        }
    }
}

impl Found {
    fn of(body: &Body) -> Self {
        match body {
            Body::Plan(solved) => match &solved.planned {
                Planned::Calendar(_, outcome) => Self::Calendar(outcome.clone(), Explained::of(solved)),
                Planned::Production(_, outcome) => Self::Production(outcome.clone(), Explained::of(solved)),
            },
            Body::Capacity(sizes) => Self::Curve(sizes.curve.clone()),
            Body::Check(verdict) => Self::Verdict {
                is_production: verdict.context.reading.columns.contains_key(&Field::Due),
                sound: verdict.sound().cloned(),
                broken: (verdict.broken().iter().cloned())
                    .map(|broken| (broken.rule.into(), broken.orders, broken.message))
                    .collect(),
            },
        }
    }

    fn with_book(self, orders: &Source, options: &Options) -> Result<Body, Error> {
        Ok(match self {
            Self::Calendar(outcome, explained) => {
                explained.of_plan(Planned::Calendar(read::calendar(orders, options)?, outcome))
            }
            Self::Production(outcome, explained) => {
                explained.of_plan(Planned::Production(read::production(orders, options)?, outcome))
            }
            Self::Curve(curve) => {
                let input = read::calendar(orders, &Options { units: options.up_to, ..options.clone() })?;
                Body::Capacity(Box::new(Sizes::new(input, curve)))
            }
            Self::Verdict { is_production, sound, broken } => {
                let context = match is_production {
                    true => read::production(orders, options)?.context,
                    false => read::calendar(orders, options)?.context,
                };
                let revive = |(rule, orders, message)| BrokenRule { rule: interned(rule), orders, message };
                let finding = match sound {
                    Some(sound) => Finding::Sound(sound),
                    None if broken.is_empty() => Finding::Undecided,
                    None => Finding::Broken(broken.into_iter().map(revive).collect()),
                };
                Body::Check(Box::new(Verdict { context, finding }))
            }
        })
    }
}

impl Explained {
    fn of(solved: &Solved) -> Self {
        let orders = solved.explanation.as_ref().map(|explanation| {
            let entry = |order| Some((explanation.break_even(order)?, explanation.swap(order)));
            (0..solved.len()).into_par_iter().map(entry).collect()
        });
        Self { orders, quotes: solved.quotes.clone() }
    }

    fn of_plan(self, planned: Planned) -> Body {
        Solved::new(planned, self.orders.map(Into::into), self.quotes).into()
    }
}

/// There are only a few words for rules, so each may live for ever.
fn interned(word: String) -> &'static str {
    static WORDS: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut words = WORDS.lock().unwrap_or_else(PoisonError::into_inner);
    let kept = words.get(word.as_str()).copied().unwrap_or_else(|| word.leak());
    words.insert(kept);
    kept
}
