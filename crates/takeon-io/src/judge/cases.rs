//! The counts and rows of a contest file, and what is wrong with them.

use std::io::Read;

use takeon::MAX_TIME;

use super::numbers::{Miss, Numbers};
use crate::error::MAX_LISTED;
use crate::{Error, Problem};

/// One of the three numbers of an order: its name, and the least that it may be.
pub(super) type Term = (&'static str, i64);

/// For a number that may have either sign.
pub(super) const ANY: i64 = -LARGEST;

/// Any two such numbers add up to a time that the engines take.
const LARGEST: i64 = MAX_TIME / 4;

/// How many orders are read word by word wherever the quick way has stopped.
const CAREFUL_ORDERS: usize = 4;

fn allows((_, least): Term, number: i64) -> bool {
    (least..=LARGEST).contains(&number)
}

/// Reads on past a bad number, so that several are reported at once.
pub(super) struct Cases<R> {
    numbers: Numbers<R>,
    /// The format in words, as the remedy for any fault.
    layout: &'static str,
    problems: Vec<Problem>,
    is_stopped: bool,
}

impl<R: Read> Cases<R> {
    pub fn new(input: R, layout: &'static str) -> Self {
        Self { numbers: Numbers::new(input), layout, problems: Vec::new(), is_stopped: false }
    }

    /// The count that comes next, or `None` if reading cannot go on.
    pub fn count(&mut self, name: &'static str) -> Option<usize> {
        let count = self.number((name, 0), || format!("the file ends before the {name}"));
        self.is_stopped |= count.is_none();
        count.map(|count| usize::try_from(count).unwrap_or(usize::MAX))
    }

    /// Hands `count` orders to `take`. Returns whether the file is sound so far.
    #[inline]
    pub fn orders(&mut self, count: usize, terms: [Term; 3], mut take: impl FnMut([i64; 3])) -> bool {
        let is_sound =
            |order: [i64; 3]| order.into_iter().zip(terms).all(|(number, term)| allows(term, number));
        let mut read = 0;
        while read < count && !self.is_stopped {
            read += self
                .numbers
                .plain_triples(count - read, |order| is_sound(order).then(|| take(order)).is_some());
            for _ in 0..CAREFUL_ORDERS.min(count - read) {
                let cut_off = || format!("the file ends after {read} of {count} orders: it may be cut off");
                take(terms.map(|term| self.number(term, cut_off).unwrap_or(0)));
                read += 1;
            }
        }
        self.problems.is_empty()
    }

    /// Checks that nothing is left over, and gives every problem that was met.
    pub fn finish(mut self) -> Result<(), Error> {
        if !self.is_stopped && !matches!(self.numbers.next(), Err(Miss::End)) {
            self.blame(Problem::new("there is more after the last order: a count may be too small"));
        }
        Error::from_problems(self.problems).map_or(Ok(()), Err)
    }

    fn number(&mut self, term: Term, at_end: impl FnOnce() -> String) -> Option<i64> {
        if self.is_stopped {
            return None;
        }
        match self.numbers.next() {
            Ok(number) if allows(term, number) => Some(number),
            found => {
                self.refuse(found, term, at_end);
                None
            }
        }
    }

    #[cold]
    fn refuse(&mut self, found: Result<i64, Miss>, (name, least): Term, at_end: impl FnOnce() -> String) {
        self.is_stopped = matches!(found, Err(Miss::End | Miss::Unreadable(_)));
        self.blame(match found {
            Ok(number) if number.unsigned_abs() > LARGEST as u64 => {
                Problem::new(format!("{number} is too large")).column(name)
            }
            Ok(number) => Problem::new(format!("{number} is below {least}")).column(name),
            Err(Miss::Word(cause)) => Problem::new(cause).column(name),
            Err(Miss::End) => Problem::new(at_end()),
            Err(Miss::Unreadable(error)) => Problem::new(format!("it cannot be read: {error}")),
        });
    }

    fn blame(&mut self, problem: Problem) {
        self.problems.push(problem.row(self.numbers.line()).remedy(self.layout));
        self.is_stopped |= self.problems.len() >= MAX_LISTED;
    }
}
