//! One step of a sweep: each label either takes an order or does not.
//!
//! Both lists of children fall in revenue as their parents do, so one merge puts them in the order
//! that dominance needs. Long lists are cut into bands of revenue, which threads merge apart.

use rayon::prelude::*;

use super::envelope::Envelope;
use super::label::Label;
use super::moment::Moment;

/// The labels in a band, however many threads there are.
const BAND: usize = 2048;

/// The goods and the money of some orders.
#[derive(Clone, Copy, Default)]
pub struct Taken {
    pub quantity: i64,
    pub price: i64,
}

/// The two ways to decide an item.
pub struct Fork<'a> {
    pub moment: &'a Moment<'a>,
    pub labels: &'a [Label],
    pub advised: Taken,
    /// `None` if no label can afford to stray.
    pub other: Option<Taken>,
    /// Straying lowers a label's height by at least this.
    pub regret: i64,
}

impl Fork<'_> {
    /// The children that are worth keeping, in falling order of revenue.
    pub fn survivors(&self) -> Vec<Label> {
        match self.labels.len().div_ceil(BAND) {
            1 => self.band(0),
            bands => (0..bands).into_par_iter().map(|band| self.band(band)).collect::<Vec<_>>().concat(),
        }
    }

    /// The new labels whose revenues lie in one band. Dominance across bands waits for a later item.
    fn band(&self, band: usize) -> Vec<Label> {
        let follow = self.children(band, self.advised, false);
        let stray = self.other.map_or_else(Vec::new, |other| self.children(band, other, true));
        let ladder = &self.moment.problem.ladder;
        let rank = |label: &Label| (label.revenue, label.bound);
        let (mut envelope, mut kept) =
            (Envelope::new(ladder), Vec::with_capacity(follow.len() + stray.len()));
        let mut stray = stray.into_iter().peekable();
        for label in follow {
            while let Some(first) = stray.next_if(|other| rank(other) > rank(&label)) {
                kept.extend(envelope.offer(first));
            }
            kept.extend(envelope.offer(label));
        }
        kept.extend(stray.filter_map(|label| envelope.offer(label)));
        kept
    }

    fn children(&self, band: usize, taken: Taken, strayed: bool) -> Vec<Label> {
        let edge = |band: usize| match self.labels.get(band * BAND) {
            _ if band == 0 => 0,
            None => self.labels.len(),
            Some(first) => {
                let revenue = first.revenue + self.advised.price - taken.price;
                self.labels.partition_point(|label| label.revenue > revenue)
            }
        };
        let parents = &self.labels[edge(band)..edge(band + 1)];
        let needed = self.moment.target.saturating_add(if strayed { self.regret } else { 0 });
        let mut children = Vec::with_capacity(parents.len() + 1);
        for parent in parents.iter().filter(|parent| parent.height >= needed) {
            let (revenue, held) = (parent.revenue + taken.price, parent.held - taken.quantity);
            self.moment.advance(Label { revenue, held, strayed, ..*parent }, &mut children);
        }
        children
    }
}
