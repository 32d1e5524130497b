//! Gives the orders of a block their quantities, and what their statuses and other labels mean.

use takeon::Standing;
use takeon::calendar::Book;

use super::recipe::Rest;
use super::strip::Texts;
use crate::money::Currency;
use crate::read::cells::is_missing;
use crate::read::labels::Labels;
use crate::read::status::Statuses;

/// The block's orders are those from `first` on. Their prices must be in `currency`.
pub(super) fn apply(
    rest: &Rest,
    first: usize,
    book: &mut Book,
    statuses: &Statuses,
    labels: &mut Labels,
    currency: Option<Currency>,
) -> Option<()> {
    let [standings, currencies, kinds, units, groups] = &rest.labels;
    let is_same = |code: &str| {
        is_missing(code) || Currency::parse(code).zip(currency).is_some_and(|(own, first)| own == first)
    };
    Meanings::new(currencies, |code| is_same(code).then_some(()))?;
    let standing = Meanings::new(standings, |word| statuses.standing(word).ok())?;
    let kind = Meanings::new(kinds, |name| Some(labels.kind(name)))?;
    let unit = Meanings::new(units, |name| labels.unit(name).ok())?;
    let group = Meanings::new(groups, |name| Some(labels.group(name)))?;
    if rest.quantities.is_none() && rest.labels.iter().all(Option::is_none) {
        return Some(());
    }
    for row in 0..rest.rows {
        let mut order = book.order(first + row).with_standing(standing.get(row));
        (order.kind, order.unit, order.group) = (kind.get(row), unit.get(row), group.get(row));
        order.quantity = rest.quantities.as_ref().map_or(1, |quantities| quantities[row]);
        if order.standing == Standing::Blocked && order.price != 0 {
            return None;
        }
        book.replace(first + row, order);
    }
    Some(())
}

/// What each row's text means, by row. With no column, it is the default.
struct Meanings<'a, T> {
    of_row: &'a [u32],
    of_text: Vec<T>,
}

impl<'a, T: Copy + Default> Meanings<'a, T> {
    fn new(texts: &'a Option<Texts>, mut read: impl FnMut(&str) -> Option<T>) -> Option<Self> {
        let of_text =
            texts.iter().flat_map(|texts| &texts.texts).map(|text| read(text)).collect::<Option<_>>()?;
        Some(Self { of_row: texts.as_ref().map_or(&[], |texts| &texts.of_row), of_text })
    }

    fn get(&self, row: usize) -> T {
        self.of_row.get(row).map_or_else(T::default, |&text| self.of_text[text as usize])
    }
}
