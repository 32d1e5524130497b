//! How a file writes its times and money. The whole file settles each question, never one row.

mod date_order;
mod prices;
mod settings;
mod swapped;
mod times;
mod values;

pub(super) use date_order::DateEvidence;
pub(super) use prices::PriceStyle;
pub(super) use settings::{cost, rescaled};
pub(super) use times::TimeStyle;
pub(super) use values::Length;

use super::Request;
use super::rows::Records;
use crate::Problem;

#[derive(Clone, Debug)]
pub(crate) struct Style {
    pub(super) times: TimeStyle,
    pub(super) prices: PriceStyle,
    /// What a bare duration counts, in microseconds, if its header says.
    span_unit: Option<i64>,
    pub(super) notes: Vec<String>,
}

impl Style {
    /// The style of `records`. Would-be orders count in the ticks of their `book`, and take its
    /// style for what they leave open.
    pub(super) fn of(records: &Records, request: &Request, book: Option<&Self>) -> Result<Self, Problem> {
        let mut notes = Vec::from_iter(records.note_on_swallowed_rows());
        let prices = PriceStyle::of(records, request, book.map(|book| &book.prices), &mut notes)?;
        let times = TimeStyle::of(records, request, book.map(|book| &book.times), &mut notes)?;
        Ok(Self { times, prices, span_unit: records.columns.span_unit(), notes })
    }
}
