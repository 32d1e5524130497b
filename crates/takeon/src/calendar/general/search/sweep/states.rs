//! A set of partial plans, of which only the best of equals and the best few in all are kept.

use super::super::trail::Link;

/// Units of one pool that are busy until one time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Busy {
    pub end: i64,
    /// Twice the pool, plus one if the jobs are [held](super::super::problem::Problem::is_held).
    lane: u32,
    pub count: u32,
}

impl Busy {
    #[inline]
    pub fn new(pool: u32, end: i64, count: u32, is_held: bool) -> Self {
        Self { end, lane: 2 * pool + u32::from(is_held), count }
    }

    #[inline]
    pub fn pool(&self) -> u32 {
        self.lane / 2
    }

    #[inline]
    pub fn is_held(&self) -> bool {
        self.lane % 2 == 1
    }

    /// A state lists its entries in this order.
    #[inline]
    pub fn rank(&self) -> (u32, i64, u32) {
        (self.pool(), self.end, self.lane)
    }
}

/// A partial plan. Two with the same `busy`, `done` and `grace` have the same future.
#[derive(Clone, Copy)]
pub struct State<'a> {
    pub busy: &'a [Busy],
    /// A bit for each live claim that needs no more thought.
    pub done: &'a [u64],
    /// The point of the grid up to which idle units cost nothing: 0 but for a [phantom](super::phantom).
    pub grace: u32,
    pub loss: i64,
    pub choices: Link,
}

impl State<'_> {
    #[inline]
    fn hash(&self) -> u32 {
        const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
        let mix = |hash: u64, word: u64| (hash.rotate_left(23) ^ word).wrapping_mul(ODD);
        let word =
            |busy: &Busy| (busy.end as u64) ^ (u64::from(busy.lane) << 52) ^ (u64::from(busy.count) << 32);
        let hash = self.busy.iter().map(word).chain(self.done.iter().copied()).fold(self.grace.into(), mix);
        (mix(hash, hash >> 32) >> 32) as u32
    }
}

#[derive(Clone, Copy)]
struct Head {
    loss: i64,
    choices: Link,
    hash: u32,
    grace: u32,
    from: u32,
    to: u32,
}

const VACANT: u32 = u32::MAX;
/// The most memory that the states of one set may fill.
const MOST_BYTES: usize = 96 << 20;

pub struct States {
    heads: Vec<Head>,
    busy: Vec<Busy>,
    done: Vec<u64>,
    words: usize,
    /// An open hash table of positions in `heads`.
    table: Vec<u32>,
    width: usize,
    /// States that lose this much or more are turned away, as better ones have been already.
    cutoff: i64,
    /// The least loss of any state that was dropped for want of room.
    pub least_dropped: i64,
}

impl States {
    /// A set that keeps about `width` states, each with `words` words of bits.
    pub fn new(width: usize, words: usize) -> Self {
        let (heads, busy, done, table) = (Vec::new(), Vec::new(), Vec::new(), vec![VACANT; 16]);
        Self { heads, busy, done, words, table, width, cutoff: i64::MAX, least_dropped: i64::MAX }
    }

    pub fn len(&self) -> usize {
        self.heads.len()
    }

    pub fn width(&self) -> usize {
        self.width
    }

    /// How much there is to read in one pass over the set.
    pub fn bulk(&self) -> usize {
        4 * self.heads.len() + self.busy.len() + self.done.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> State<'_> {
        let head = &self.heads[index];
        State {
            busy: &self.busy[head.from as usize..head.to as usize],
            done: &self.done[index * self.words..][..self.words],
            grace: head.grace,
            loss: head.loss,
            choices: head.choices,
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = State<'_>> {
        (0..self.len()).map(|index| self.get(index))
    }

    pub fn links(&mut self) -> impl Iterator<Item = &mut Link> {
        self.heads.iter_mut().map(|head| &mut head.choices)
    }

    pub fn clear(&mut self) {
        self.table.clear();
        self.table.resize((2 * self.heads.len()).next_power_of_two().max(16), VACANT);
        self.heads.clear();
        self.busy.clear();
        self.done.clear();
        self.cutoff = i64::MAX;
    }

    /// Adds `loss` to every state.
    pub fn charge(&mut self, loss: i64) {
        self.heads.iter_mut().for_each(|head| head.loss = head.loss.saturating_add(loss));
        self.cutoff = i64::MAX;
    }

    /// The least loss of any state that was dropped since this was last asked.
    pub fn take_dropped(&mut self) -> i64 {
        std::mem::replace(&mut self.least_dropped, i64::MAX)
    }

    /// Whether a state with this loss is worth building. If not, it counts as dropped.
    #[inline]
    pub fn admits(&mut self, loss: i64) -> bool {
        if loss >= self.cutoff {
            self.least_dropped = self.least_dropped.min(loss);
        }
        loss < self.cutoff
    }

    #[inline]
    pub fn insert(&mut self, state: State) {
        let (hash, mask) = (state.hash(), self.table.len() - 1);
        let mut cell = hash as usize & mask;
        while self.table[cell] != VACANT {
            let index = self.table[cell] as usize;
            if self.heads[index].hash == hash
                && self.heads[index].grace == state.grace
                && self.get(index).busy == state.busy
                && self.get(index).done.iter().eq(state.done)
            {
                let head = &mut self.heads[index];
                if state.loss < head.loss {
                    (head.loss, head.choices) = (state.loss, state.choices);
                }
                return;
            }
            cell = (cell + 1) & mask;
        }
        self.table[cell] = self.heads.len() as u32;
        let from = self.busy.len() as u32;
        self.busy.extend_from_slice(state.busy);
        self.done.extend(state.done.iter().copied());
        self.heads.push(Head {
            loss: state.loss,
            choices: state.choices,
            hash,
            grace: state.grace,
            from,
            to: self.busy.len() as u32,
        });
        if self.heads.len() >= 2 * self.width || self.bulk() * size_of::<Busy>() > 2 * MOST_BYTES {
            self.keep_best(self.heads.len() / 2);
        } else if 2 * self.heads.len() > self.table.len() {
            self.index(2 * self.table.len());
        }
    }

    /// Cuts the set down to its width, if it is well over.
    pub fn trim(&mut self) {
        if self.heads.len() > self.width + self.width / 4 {
            self.keep_best(self.width);
        }
    }

    fn keep_best(&mut self, count: usize) {
        let mut losses: Vec<i64> = self.heads.iter().map(|head| head.loss).collect();
        let (better, &mut cutoff, _) = losses.select_nth_unstable(count);
        let mut ties = better.iter().filter(|&&loss| loss == cutoff).count();
        let (mut kept, mut filled) = (0, 0);
        for index in 0..self.heads.len() {
            let head = self.heads[index];
            if head.loss < cutoff || (head.loss == cutoff && ties > 0) {
                ties -= usize::from(head.loss == cutoff);
                self.busy.copy_within(head.from as usize..head.to as usize, filled as usize);
                self.done.copy_within(index * self.words..(index + 1) * self.words, kept * self.words);
                self.heads[kept] = Head { from: filled, to: filled + head.to - head.from, ..head };
                (filled, kept) = (self.heads[kept].to, kept + 1);
            }
        }
        self.heads.truncate(kept);
        self.busy.truncate(filled as usize);
        self.done.truncate(kept * self.words);
        (self.cutoff, self.least_dropped) = (cutoff, self.least_dropped.min(cutoff));
        self.index(self.table.len());
    }

    fn index(&mut self, cells: usize) {
        self.table.clear();
        self.table.resize(cells, VACANT);
        for (index, head) in self.heads.iter().enumerate() {
            let mut cell = head.hash as usize & (cells - 1);
            while self.table[cell] != VACANT {
                cell = (cell + 1) & (cells - 1);
            }
            self.table[cell] = index as u32;
        }
    }
}
