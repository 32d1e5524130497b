//! Min-cost flow along the time line (Arkin and Silverberg, 1987).
//!
//! Units flow from node to node: over a leg, earning its price, or idle over a row. The *potential*
//! of a node is the worth of all rows before it, and the invariant is that flow and potentials agree:
//! a leg is taken if it pays more than its rows are worth and not if it pays less, and no unit idles
//! over a row that is worth something. Nodes may have an *excess* of units, or a lack. Moving each
//! excess along a shortest path keeps the invariant, and once none is left the flow is optimal.
//!
//! Any potentials will do for a start. The better they are, the fewer and shorter the searches.

use super::search::{BACKWARDS, FORWARDS, Hop, Search};
use super::timeline::{Leg, Rows};
use crate::limits::Budget;

/// The cost of an edge that has no room. With prices within `MAX_MONEY`, no path costs as much.
pub(super) const CLOSED: i64 = i64::MAX / 2;
/// How many nodes are settled between two looks at the clock.
const CLOCK_PERIOD: usize = 1 << 16;

/// Which legs are taken, and what each row is worth.
pub(crate) struct Flow {
    pub taken: Vec<bool>,
    pub worth: Vec<i64>,
}

/// Consecutive legs between the same nodes, by falling price. The dearest are taken first, so only
/// the two at the margin matter to a search.
#[derive(Clone, Copy)]
struct Bundle {
    first: u32,
    /// The first leg that is not taken.
    margin: u32,
    end: u32,
    /// Its edges at its first and its last node.
    edges: [u32; 2],
}

/// A bundle, as one of its nodes sees it.
#[derive(Clone, Copy, Default)]
pub(super) struct Edge {
    pub other: u32,
    pub bundle: u32,
    /// Of sending a unit to the other node (`FORWARDS`), and of drawing one from it (`BACKWARDS`).
    pub cost: [i64; 2],
}

pub(crate) struct Network {
    prices: Vec<i64>,
    bundles: Vec<Bundle>,
    first_edge: Vec<u32>,
    edges: Vec<Edge>,
    pub(crate) potential: Vec<i64>,
    pub(super) idle: Vec<i32>,
    excess: Vec<i32>,
}

/// The worth of all rows before each node.
pub(super) fn potentials(worth: &[i64]) -> Vec<i64> {
    let running = worth.iter().scan(0, |sum, worth| {
        *sum += worth;
        Some(*sum)
    });
    std::iter::once(0).chain(running).collect()
}

impl Network {
    /// Starts from the worth of the rows in `guess`. Its legs count only where they pay exactly that worth.
    pub fn new(rows: Rows, guess: &Flow) -> Self {
        let nodes = rows.capacity.len() + 1;
        let potential = potentials(&guess.worth);
        let mut bundles = Vec::new();
        let mut first_edge = vec![0_u32; nodes + 1];
        let mut excess = vec![0_i32; nodes];
        let mut first = 0;
        for run in rows.legs.chunk_by(|a, b| a.nodes() == b.nodes() && a.price >= b.price) {
            let (from, to) = run[0].nodes();
            let worth = potential[to] - potential[from];
            let takes = |(leg, &taken): (&Leg, &bool)| u32::from(leg.price + i64::from(taken) > worth);
            let taken: u32 = run.iter().zip(&guess.taken[first as usize..]).map(takes).sum();
            let end = first + run.len() as u32;
            bundles.push(Bundle { first, margin: first + taken, end, edges: [0; 2] });
            first = end;
            for (node, change) in [(from, -(taken as i32)), (to, taken as i32)] {
                first_edge[node] += 1;
                excess[node] += change;
            }
        }
        for node in 1..=nodes {
            first_edge[node] += first_edge[node - 1];
        }
        let mut network = Self {
            prices: rows.legs.iter().map(|leg| leg.price).collect(),
            edges: vec![Edge::default(); 2 * bundles.len()],
            bundles,
            first_edge,
            potential,
            idle: vec![0; nodes - 1],
            excess,
        };
        network.link_bundles(rows.legs);
        network.fill_rows(rows.capacity, &guess.worth);
        network
    }

    /// `first_edge` comes in marking where each node's edges end, and is counted down to where they begin.
    fn link_bundles(&mut self, legs: &[Leg]) {
        for bundle in (0..self.bundles.len()).rev() {
            let Leg { from, to, .. } = legs[self.bundles[bundle].first as usize];
            self.bundles[bundle].edges = [(from, to), (to, from)].map(|(node, other)| {
                let slot = &mut self.first_edge[node as usize];
                *slot -= 1;
                self.edges[*slot as usize] = Edge { other, bundle: bundle as u32, cost: [0; 2] };
                *slot
            });
            self.price_edges(bundle);
        }
    }

    /// Lets spare units idle over worthless rows. `excess` comes in counting the legs alone.
    fn fill_rows(&mut self, capacity: &[i32], worth: &[i64]) {
        let (mut load, mut surplus_before) = (0, 0);
        for row in 0..capacity.len() {
            load -= self.excess[row];
            self.idle[row] = if worth[row] == 0 { (capacity[row] - load).max(0) } else { 0 };
            let surplus = load + self.idle[row] - capacity[row];
            self.excess[row] = surplus_before - surplus;
            surplus_before = surplus;
        }
        self.excess[capacity.len()] = surplus_before;
    }

    #[inline]
    fn price_edges(&mut self, bundle: usize) {
        let Bundle { first, margin, end, edges } = self.bundles[bundle];
        let take = if margin < end { -self.prices[margin as usize] } else { CLOSED };
        let release = if margin > first { self.prices[margin as usize - 1] } else { CLOSED };
        self.edges[edges[0] as usize].cost = [take, release];
        self.edges[edges[1] as usize].cost = [release, take];
    }

    pub fn nodes(&self) -> usize {
        self.potential.len()
    }

    /// The node's edges, and the index of the first.
    #[inline]
    pub(super) fn edges_of(&self, node: usize) -> (u32, &[Edge]) {
        let first = self.first_edge[node];
        (first, &self.edges[first as usize..self.first_edge[node + 1] as usize])
    }

    /// The node that owns an edge, and the edge's bundle.
    #[inline]
    pub(super) fn owner_of(&self, edge: u32) -> (usize, usize) {
        let bundle = self.edges[edge as usize].bundle as usize;
        let [at_first, at_last] = self.bundles[bundle].edges;
        (self.edges[(at_first ^ at_last ^ edge) as usize].other as usize, bundle)
    }

    /// The leg that a unit takes, or releases, when it goes forwards or back over this bundle.
    pub fn marginal_leg(&self, bundle: usize, forwards: bool) -> usize {
        self.bundles[bundle].margin as usize - usize::from(!forwards)
    }

    /// Clears every excess and lack, from left to right so that searches stay near one another.
    /// Stops short if the budget runs out.
    pub fn balance(&mut self, budget: &Budget) {
        self.balance_within(usize::MAX, budget);
    }

    /// The same, but it also stops once its searches have settled `most_effort` nodes in all.
    pub(super) fn balance_within(&mut self, most_effort: usize, budget: &Budget) {
        let mut search = Search::new(self.nodes());
        let (mut effort, mut next_look) = (0, CLOCK_PERIOD);
        for node in 0..self.nodes() {
            while self.excess[node] != 0 {
                if self.excess[node] > 0 {
                    self.augment::<FORWARDS>(node, &mut search);
                } else {
                    self.augment::<BACKWARDS>(node, &mut search);
                }
                effort += search.settled().len();
                if effort > next_look {
                    if effort > most_effort || budget.is_spent() {
                        return;
                    }
                    next_look = effort + CLOCK_PERIOD;
                }
            }
        }
    }

    /// Gives one more unit to each row that `grows` picks, and leaves the network to be balanced.
    pub fn widen(&mut self, grows: impl Iterator<Item = bool>) {
        let mut before = 0;
        for (excess, grows) in self.excess.iter_mut().zip(grows.chain([false])) {
            *excess += i32::from(grows) - std::mem::replace(&mut before, grows.into());
        }
    }

    /// Gives every row of a balanced network one more unit, and returns what that earns.
    pub fn add_unit(&mut self, search: &mut Search) -> i64 {
        let last = self.nodes() - 1;
        if last > 0 {
            self.widen(std::iter::repeat_n(true, last));
            self.augment::<FORWARDS>(0, search);
        }
        self.potential[last].wrapping_sub(self.potential[0])
    }

    /// Moves units between `origin` and the nearest node that is out of balance the other way.
    fn augment<const DIRECTION: usize>(&mut self, origin: usize, search: &mut Search) {
        let sign = if DIRECTION == FORWARDS { 1 } else { -1 };
        let goal = search
            .run::<DIRECTION>(self, origin, |node| self.excess[node] * sign < 0)
            .expect("taking no leg is always feasible, so every excess has a way to a lack");
        let reach = search.distance::<DIRECTION>(self, goal);
        for &node in search.settled() {
            let shift = (reach - search.distance::<DIRECTION>(self, node as usize)) * i64::from(sign);
            // The origin's own potential is what distances are measured from, so it moves last.
            if node as usize != origin {
                self.potential[node as usize] = self.potential[node as usize].wrapping_add(shift);
            }
        }
        self.potential[origin] = self.potential[origin].wrapping_add(reach * i64::from(sign));

        let path = search.trace::<DIRECTION>(self, goal);
        let room = |hop: &Hop| match *hop {
            Hop::Idle { forwards: true, .. } => i32::MAX,
            Hop::Idle { row, forwards: false } => self.idle[row],
            Hop::Bundle { .. } => 1,
        };
        let units =
            path.iter().map(room).fold(self.excess[origin].abs().min(self.excess[goal].abs()), i32::min);
        for hop in path {
            match *hop {
                Hop::Idle { row, forwards } => self.idle[row] += if forwards { units } else { -units },
                Hop::Bundle { bundle, forwards } => {
                    let margin = &mut self.bundles[bundle].margin;
                    *margin = if forwards { *margin + 1 } else { *margin - 1 };
                    self.price_edges(bundle);
                }
            }
        }
        self.excess[origin] -= units * sign;
        self.excess[goal] += units * sign;
    }

    /// Moves the potentials of a balanced network midway between those that make going right free and
    /// those that make going left free. Both then cost more the further they go, so searches stay local.
    pub fn centre(&mut self) {
        let mut search = Search::new(self.nodes());
        let [rightwards, leftwards] = [0, self.nodes() - 1].map(|origin| {
            search.run::<FORWARDS>(self, origin, |_| false);
            let distance = |&node: &u32| search.distance::<FORWARDS>(self, node as usize);
            // Commitments can cut nodes off. Putting them as far as the furthest keeps the invariant.
            let mut distances = vec![search.settled().last().map_or(0, distance); self.nodes()];
            search.settled().iter().for_each(|node| distances[*node as usize] = distance(node));
            distances
        });
        for (potential, (right, left)) in self.potential.iter_mut().zip(rightwards.into_iter().zip(leftwards))
        {
            *potential = potential.wrapping_sub((right + left) / 2);
        }
    }

    pub fn is_balanced(&self) -> bool {
        self.excess.iter().all(|&excess| excess == 0)
    }

    pub fn flow(&self) -> Flow {
        let mut taken = vec![false; self.prices.len()];
        for bundle in &self.bundles {
            taken[bundle.first as usize..bundle.margin as usize].fill(true);
        }
        Flow { taken, worth: self.potential.windows(2).map(|pair| pair[1].wrapping_sub(pair[0])).collect() }
    }
}
