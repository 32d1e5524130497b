//! Remembers where each label went against the advice of the prices, as a tree that labels share.

use super::label::Label;

/// The entry of a label that has never strayed.
pub const START: u32 = 0;

/// Smaller trails are not worth tidying.
const TIDY_FROM: usize = 1 << 16;

#[derive(Clone, Copy)]
struct Entry {
    item: u32,
    previous: u32,
}

pub struct Trail {
    entries: Vec<Entry>,
    tidy_at: usize,
}

impl Trail {
    pub fn new() -> Self {
        Self { entries: vec![Entry { item: 0, previous: START }], tidy_at: TIDY_FROM }
    }

    /// Gives an entry to each label that has just strayed, at `item`.
    pub fn record(&mut self, item: usize, labels: &mut [Label]) {
        for label in labels.iter_mut().filter(|label| label.strayed) {
            self.entries.push(Entry { item: item as u32, previous: label.trail });
            label.trail = (self.entries.len() - 1) as u32;
        }
        if self.entries.len() >= self.tidy_at {
            self.tidy(labels);
        }
    }

    /// The items at which `label` strayed.
    pub fn items(&self, label: &Label) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(label.trail), |&entry| Some(self.entries[entry as usize].previous))
            .take_while(|&entry| entry != START)
            .map(|entry| self.entries[entry as usize].item as usize)
    }

    /// Drops the entries that no label leads to.
    fn tidy(&mut self, labels: &mut [Label]) {
        const WANTED: u32 = u32::MAX;
        let mut moved_to = vec![START; self.entries.len()];
        labels.iter().for_each(|label| moved_to[label.trail as usize] = WANTED);
        for index in (1..self.entries.len()).rev() {
            if moved_to[index] == WANTED {
                moved_to[self.entries[index].previous as usize] = WANTED;
            }
        }
        moved_to[START as usize] = START;
        let mut kept = 1;
        for index in 1..self.entries.len() {
            if moved_to[index] == WANTED {
                let Entry { item, previous } = self.entries[index];
                self.entries[kept] = Entry { item, previous: moved_to[previous as usize] };
                moved_to[index] = kept as u32;
                kept += 1;
            }
        }
        self.entries.truncate(kept);
        labels.iter_mut().for_each(|label| label.trail = moved_to[label.trail as usize]);
        self.tidy_at = TIDY_FROM + 2 * (kept + labels.len());
    }
}
