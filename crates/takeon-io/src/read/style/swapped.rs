//! Dates whose day and month a spreadsheet program has swapped.
//!
//! Opened in another locale, 03/04/2026 becomes a date in the wrong month while 13/04/2026 stays text.

use super::date_order::{DateEvidence, Witness};
use crate::time::day_number;
use crate::{DateOrder, Problem};

/// The dates that a workbook holds as dates.
#[derive(Default)]
pub(super) struct TypedDates<'a> {
    /// The first that a swap would change.
    first: Option<Witness<'a>>,
    has_day_past_twelfth: bool,
    /// The first and the last day: as they stand, and swapped.
    extents: Option<[(i32, i32); 2]>,
}

impl<'a> TypedDates<'a> {
    /// Adds a date that is spelled in ISO 8601.
    pub fn add(&mut self, date: Witness<'a>) {
        let part = |digits: std::ops::Range<usize>| date.text.get(digits)?.parse::<u32>().ok();
        let (Some(year), Some(month), Some(day)) = (part(0..4), part(5..7), part(8..10)) else { return };
        let Some((own, swapped)) = day_number(year, month, day).zip(day_number(year, day, month)) else {
            self.has_day_past_twelfth = true;
            return;
        };
        self.first = self.first.or((own != swapped).then_some(date));
        let extents = self.extents.get_or_insert([(own, own), (swapped, swapped)]);
        for ((first, last), day) in extents.iter_mut().zip([own, swapped]) {
            (*first, *last) = (day.min(*first), day.max(*last));
        }
    }

    /// Refuses if swapping them would bring them much nearer the dates that are `written` as text,
    /// and warns if they could have been swapped at all.
    pub fn check(
        &self,
        written: &DateEvidence,
        order: Option<DateOrder>,
        notes: &mut Vec<String>,
    ) -> Result<(), Problem> {
        let could_be_swapped = !self.has_day_past_twelfth && !written.has_doubtful();
        let (true, Some(first), Some(extents), Some(order)) =
            (could_be_swapped, self.first, self.extents, order)
        else {
            return Ok(());
        };
        let Some(texts) = written.extent(order) else { return Ok(()) };
        let [own, swapped] = extents.map(|(first, last)| last.max(*texts.end()) - first.min(*texts.start()));
        if 2 * swapped < own {
            let flag = if order == DateOrder::Mdy { "mdy" } else { "dmy" };
            return Err(first
                .problem("seems to have had its day and month swapped, since every date past the twelfth is still text")
                .remedy(format!("give the file as it was exported; if the dates are right, add --date-order {flag}")));
        } else if swapped <= 2 * own {
            notes.push(
                "Some dates are text and the others are all on days 1 to 12: check that the spreadsheet has not \
                 swapped their day and month."
                    .into(),
            );
        }
        Ok(())
    }
}
