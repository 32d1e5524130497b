//! Dijkstra's search in the residual network, by reduced costs, stopped at the first goal.
//!
//! It touches only the nodes nearer than that goal, and costs nothing for the rest of the time line.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::network::{CLOSED, Network};

/// Searches for where a unit can be sent.
pub(crate) const FORWARDS: usize = 0;
/// Searches for where a unit can be drawn from.
pub(crate) const BACKWARDS: usize = 1;

/// Dearer than any path, and cheaper than any way over a closed edge.
const UNREACHED: i64 = CLOSED / 2;
const FROM_LEFT: u32 = u32::MAX;
const FROM_RIGHT: u32 = u32::MAX - 1;

/// One move of a unit, with time (`forwards`) or against it.
#[derive(Clone, Copy)]
pub(crate) enum Hop {
    Idle { row: usize, forwards: bool },
    Bundle { bundle: usize, forwards: bool },
}

/// A node in the heap. The nearest is the greatest, and only distances are compared, which takes no branch.
#[derive(Clone, Copy, Eq)]
struct Waiting {
    distance: i64,
    node: u32,
}

impl Ord for Waiting {
    fn cmp(&self, other: &Self) -> Ordering {
        other.distance.cmp(&self.distance)
    }
}

impl PartialOrd for Waiting {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Waiting {
    fn eq(&self, other: &Self) -> bool {
        self.distance == other.distance
    }
}

/// Room for searches in one network, to be used again and again.
pub(crate) struct Search {
    origin: usize,
    /// The true cost of the best way to each node.
    cost: Vec<i64>,
    /// The last edge of that way, or the neighbour that it idled from.
    via: Vec<u32>,
    reached: Vec<u32>,
    settled: Vec<u32>,
    heap: BinaryHeap<Waiting>,
    path: Vec<Hop>,
}

impl Search {
    pub fn new(nodes: usize) -> Self {
        Self {
            origin: 0,
            cost: vec![UNREACHED; nodes],
            via: vec![0; nodes],
            reached: Vec::new(),
            settled: Vec::new(),
            heap: BinaryHeap::new(),
            path: Vec::new(),
        }
    }

    /// The nodes whose ways are final, nearest first.
    pub fn settled(&self) -> &[u32] {
        &self.settled
    }

    /// The true cost of the way to a settled node.
    pub fn cost(&self, node: usize) -> i64 {
        self.cost[node]
    }

    /// Its reduced cost, which never falls along a way.
    #[inline]
    pub fn distance<const DIRECTION: usize>(&self, network: &Network, node: usize) -> i64 {
        let rise = network.potential[node].wrapping_sub(network.potential[self.origin]);
        if DIRECTION == FORWARDS { self.cost[node] + rise } else { self.cost[node] - rise }
    }

    /// Settles nodes from `origin` until `is_goal` accepts one. It is asked once for each.
    pub fn run<const DIRECTION: usize>(
        &mut self,
        network: &Network,
        origin: usize,
        mut is_goal: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        for node in self.reached.drain(..) {
            self.cost[node as usize] = UNREACHED;
        }
        self.heap.clear();
        self.settled.clear();
        self.origin = origin;
        self.cost[origin] = 0;
        self.reached.push(origin as u32);
        self.settled.push(origin as u32);
        let (mut scanned, mut radius) = (0, 0);
        loop {
            while scanned == self.settled.len() {
                let Waiting { distance, node } = self.heap.pop()?;
                if distance == self.distance::<DIRECTION>(network, node as usize) {
                    radius = distance;
                    self.settled.push(node);
                }
            }
            let node = self.settled[scanned] as usize;
            scanned += 1;
            if is_goal(node) {
                return Some(node);
            }
            self.scan::<DIRECTION>(network, node, radius);
        }
    }

    #[inline]
    fn scan<const DIRECTION: usize>(&mut self, network: &Network, node: usize, radius: i64) {
        let here = self.cost[node];
        if node + 1 < network.nodes() && (DIRECTION == FORWARDS || network.idle[node] > 0) {
            self.relax::<DIRECTION>(network, node + 1, here, FROM_LEFT, radius);
        }
        if node > 0 && (DIRECTION == BACKWARDS || network.idle[node - 1] > 0) {
            self.relax::<DIRECTION>(network, node - 1, here, FROM_RIGHT, radius);
        }
        let (first, edges) = network.edges_of(node);
        for (index, edge) in (first..).zip(edges) {
            self.relax::<DIRECTION>(network, edge.other as usize, here + edge.cost[DIRECTION], index, radius);
        }
    }

    #[inline(always)]
    fn relax<const DIRECTION: usize>(
        &mut self,
        network: &Network,
        node: usize,
        cost: i64,
        via: u32,
        radius: i64,
    ) {
        let known = self.cost[node];
        if cost >= known {
            return;
        }
        if known == UNREACHED {
            self.reached.push(node as u32);
        }
        self.cost[node] = cost;
        self.via[node] = via;
        let distance = self.distance::<DIRECTION>(network, node);
        // Most edges that matter cost nothing, and their nodes can skip the heap.
        if distance == radius {
            self.settled.push(node as u32);
        } else {
            self.heap.push(Waiting { distance, node: node as u32 });
        }
    }

    /// The moves of a unit between the origin and a settled node.
    pub fn trace<const DIRECTION: usize>(&mut self, network: &Network, mut node: usize) -> &[Hop] {
        self.path.clear();
        while node != self.origin {
            let (previous, bundle) = match self.via[node] {
                FROM_LEFT => (node - 1, None),
                FROM_RIGHT => (node + 1, None),
                edge => {
                    let (owner, bundle) = network.owner_of(edge);
                    (owner, Some(bundle))
                }
            };
            let forwards = (previous < node) == (DIRECTION == FORWARDS);
            self.path.push(match bundle {
                Some(bundle) => Hop::Bundle { bundle, forwards },
                None => Hop::Idle { row: previous.min(node), forwards },
            });
            node = previous;
        }
        &self.path
    }
}
