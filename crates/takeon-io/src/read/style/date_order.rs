//! Whether the day or the month comes first.

use std::ops::RangeInclusive;

use crate::error::quoted;
use crate::time::WrittenMoment;
use crate::{DateOrder, Problem};

const ORDERS: [DateOrder; 3] = [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd];

const MOST_OF_A_YEAR: i32 = 300;
const TEN_YEARS: i32 = 3650;
/// Long leases start on the 1st or the 15th, which as a year would lie before this day.
const YEAR_2016: i32 = 16_801;

/// A date, and where it stands.
#[derive(Clone, Copy)]
pub(in crate::read) struct Witness<'a> {
    pub text: &'a str,
    pub row: usize,
    pub column: &'a str,
}

impl Witness<'_> {
    pub fn problem(self, cause: &str) -> Problem {
        Problem::new(format!("{} {cause}", quoted(self.text))).row(self.row).column(self.column)
    }
}

/// What a file's dates show of their order.
#[derive(Default)]
pub(in crate::read) struct DateEvidence<'a> {
    /// The first date whose day depends on the order.
    first: Option<Witness<'a>>,
    /// The first that is one day if the day comes first, and another if the month does.
    doubtful: Option<Witness<'a>>,
    /// For each order, the first date that rules it out.
    against: [Option<Witness<'a>>; 3],
    /// For each order, the first and last day.
    extent: [Option<RangeInclusive<i32>>; 3],
    has_undotted: bool,
}

impl<'a> DateEvidence<'a> {
    pub fn add(&mut self, moment: WrittenMoment, text: &'a str, row: usize, column: &'a str) {
        let [dmy, mdy, ymd] = moment.days;
        if dmy == mdy && mdy == ymd {
            return;
        }
        let witness = Witness { text, row, column };
        self.first.get_or_insert(witness);
        self.has_undotted |= !moment.is_dotted;
        if dmy.zip(mdy).is_some_and(|(dmy, mdy)| dmy != mdy) {
            self.doubtful.get_or_insert(witness);
        }
        for (order, day) in moment.days.into_iter().enumerate() {
            match (day, &self.extent[order]) {
                (None, _) => _ = self.against[order].get_or_insert(witness),
                (Some(day), None) => self.extent[order] = Some(day..=day),
                (Some(day), Some(days)) => {
                    self.extent[order] = Some(day.min(*days.start())..=day.max(*days.end()))
                }
            }
        }
    }

    /// Whether any date needs an order.
    pub fn is_needed(&self) -> bool {
        self.first.is_some()
    }

    /// The first and the last day of those that need an order, under this one.
    pub fn extent(&self, order: DateOrder) -> Option<RangeInclusive<i32>> {
        self.extent[order as usize].clone()
    }

    /// Whether any date is one day if the day comes first, and another if the month does.
    pub fn has_doubtful(&self) -> bool {
        self.doubtful.is_some()
    }

    /// The one order that the dates allow, if there is just one.
    pub fn proof(&self) -> Result<Option<DateOrder>, Problem> {
        if let (Some(first), Some(days), None) = (self.first, &self.extent[2], self.against[2]) {
            let length = |days: &RangeInclusive<i32>| days.end() - days.start();
            let others = (0..2).filter(|&order| self.against[order].is_none());
            // As day-month-year, 26/03/02 to 26/03/29 would be one day in March over 27 years.
            match others.flat_map(|order| &self.extent[order]).map(|other| length(other) - length(days)).min()
            {
                None => return Ok(Some(DateOrder::Ymd)),
                Some(TEN_YEARS..) if *days.start() >= YEAR_2016 => return Ok(Some(DateOrder::Ymd)),
                Some(MOST_OF_A_YEAR..) => {
                    return Err(first
                        .problem("could have its year first or last")
                        .remedy("say which with --date-order ymd, --date-order dmy or --date-order mdy"));
                }
                Some(_) => {}
            }
        }
        match self.against {
            [Some(not_dmy), Some(not_mdy), _] => {
                let cause = format!(
                    "has the month first, but {} in row {} has the day first",
                    quoted(not_mdy.text),
                    not_mdy.row
                );
                Err(not_dmy
                    .problem(&cause)
                    .remedy("write all dates one way; --date-order dmy or mdy lists those that differ"))
            }
            [Some(_), None, _] => Ok(Some(DateOrder::Mdy)),
            [None, Some(_), _] => Ok(Some(DateOrder::Dmy)),
            _ => Ok(None),
        }
    }

    /// The order of these dates: the first that is `stated` and that they allow, or else the one that they
    /// show. Where they allow both day first and month first, `hint` is asked.
    pub fn order(
        &self,
        stated: &[Option<DateOrder>],
        hint: impl FnOnce() -> Option<DateOrder>,
    ) -> Result<Option<DateOrder>, Problem> {
        if let Some(&order) = stated.iter().flatten().find(|&&order| self.against[order as usize].is_none()) {
            return Ok(self.is_needed().then_some(order));
        }
        let dotted = || (self.is_needed() && !self.has_undotted).then_some(DateOrder::Dmy);
        match (self.proof()?, self.doubtful) {
            (Some(order), _) => Ok(Some(order)),
            (None, None) => Ok(None),
            (None, Some(doubtful)) => hint().or_else(dotted).map(Some).ok_or_else(|| {
                doubtful
                    .problem("could have the day or the month first, and no date in the file shows which")
                    .remedy("say which with --date-order dmy or --date-order mdy")
            }),
        }
    }

    /// The order with more `hits` than any other.
    pub fn most(hits: [usize; 3]) -> Option<DateOrder> {
        ORDERS
            .into_iter()
            .find(|&order| hits.iter().filter(|&&other| other >= hits[order as usize]).count() == 1)
    }

    /// Of day first and month first, the one that `holds`, if the other does not.
    pub fn only(holds: impl Fn(usize) -> bool) -> Option<DateOrder> {
        let (dmy, mdy) = (holds(0), holds(1));
        (dmy != mdy).then_some(ORDERS[usize::from(mdy)])
    }
}
