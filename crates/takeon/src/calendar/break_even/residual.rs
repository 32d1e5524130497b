//! Break-even prices on identical units, as shortest paths in the residual network of the best flow.
//!
//! To accept one more order a unit must come back from its end to its start, and the cheapest way back
//! is its break-even price. Dropping an accepted order frees a unit from its start to its end, and the
//! best that this unit can earn is that order's. One search serves all orders that leave the same node.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use crate::calendar::Plan;
use crate::calendar::packing::Spans;
use crate::calendar::packing::network::{Flow, Network};
use crate::calendar::packing::search::{FORWARDS, Hop, Search};
use crate::calendar::packing::timeline::Timeline;
use crate::calendar::plan::FOREIGN_PLAN;
use crate::limits::Budget;
use crate::{BreakEven, Error, Progress, Swap};

/// What is this span of time worth, to an order that has it or to one that wants it?
pub(super) struct Question {
    pub span: (i64, i64),
    pub accepted: bool,
}

/// The nodes that a unit must go from and to.
type Route = (u32, u32);

pub(super) struct Residual {
    timeline: Timeline,
    network: Network,
    /// No order's break-even price is above what all the open orders earn.
    ceiling: i64,
}

impl Residual {
    /// `onlookers` are the spans that will be asked about and do not bid.
    pub fn new(spans: &Spans, onlookers: &[(i64, i64)], units: u32, plan: &Plan) -> Result<Self, Error> {
        let timeline = Timeline::new(spans, onlookers, units);
        let mut worth = vec![0; timeline.capacity.len()];
        for &(moment, price) in &plan.time_prices {
            *worth.get_mut(timeline.node_at(moment)).ok_or(FOREIGN_PLAN)? += price;
        }
        let taken: Vec<bool> = timeline.spans.iter().map(|&span| plan.is_accepted(span as usize)).collect();
        let ceiling =
            timeline.legs.iter().zip(&taken).map(|(leg, &taken)| if taken { leg.price } else { 0 }).sum();
        let flow = Flow { taken, worth };
        let mut network = Network::new(timeline.rows(), &flow);
        if !network.is_balanced() || network.flow().taken != flow.taken {
            return Err(FOREIGN_PLAN);
        }
        network.centre();
        Ok(Self { timeline, network, ceiling })
    }

    /// The distinct answers, and for each question the place of its own among them.
    pub fn answer(&self, questions: &[Question], budget: &Budget) -> (Vec<(BreakEven, Swap)>, Vec<u32>) {
        let route_of = |question: &Question| {
            let [start, end] =
                [question.span.0, question.span.1].map(|time| self.timeline.node_at(time) as u32);
            if question.accepted { (start, end) } else { (end, start) }
        };
        let asked: Vec<Route> = questions.par_iter().map(route_of).collect();
        let mut routes = asked.clone();
        routes.par_sort_unstable();
        routes.dedup();

        let by_origin: Vec<&[Route]> = routes.chunk_by(|a, b| a.0 == b.0).collect();
        let done = AtomicUsize::new(0);
        // Room for a search is as large as the network, so it is made for long runs of origins at once.
        let per_task = by_origin.len().div_ceil(16 * rayon::current_num_threads()).max(1);
        let answer_task = |task: &[&[Route]]| {
            let mut search = Search::new(self.network.nodes());
            let mut answers = Vec::new();
            for &routes in task {
                if budget.is_spent() {
                    answers.extend(routes.iter().map(|&route| (self.range(route), Swap::default())));
                } else {
                    self.follow(routes, &mut search, &mut answers);
                }
            }
            let done = done.fetch_add(answers.len(), Ordering::Relaxed) + answers.len();
            budget.report(Progress::Explaining {
                done: done * questions.len() / routes.len(),
                of: questions.len(),
            });
            answers
        };
        let answers = by_origin.par_chunks(per_task).flat_map_iter(answer_task).collect();
        (
            answers,
            asked.par_iter().map(|route| routes.partition_point(|other| other < route) as u32).collect(),
        )
    }

    /// Answers routes that share their first node.
    fn follow(&self, routes: &[Route], search: &mut Search, answers: &mut Vec<(BreakEven, Swap)>) {
        let mut waiting = routes.len();
        let is_last_goal = |node: usize| {
            waiting -= usize::from(routes.binary_search_by_key(&(node as u32), |route| route.1).is_ok());
            waiting == 0
        };
        search
            .run::<FORWARDS>(&self.network, routes[0].0 as usize, is_last_goal)
            .expect("no question is asked of a span that commitments fill");
        for &(from, to) in routes {
            let cost = search.cost(to as usize);
            answers.push(if from <= to {
                (BreakEven::Price(-cost), Swap::default())
            } else {
                (
                    BreakEven::Price(cost),
                    self.swap_along(search.trace::<FORWARDS>(&self.network, to as usize)),
                )
            });
        }
    }

    fn swap_along(&self, path: &[Hop]) -> Swap {
        let mut swap = Swap::default();
        for hop in path {
            if let Hop::Bundle { bundle, forwards } = *hop {
                let order = self.timeline.spans[self.network.marginal_leg(bundle, forwards)] as usize;
                if forwards { &mut swap.admits } else { &mut swap.displaces }.push(order);
            }
        }
        swap.displaces.sort_unstable();
        swap.admits.sort_unstable();
        swap
    }

    /// The worth of a span's rows bounds its price: from above if it is accepted, from below if not.
    fn range(&self, (from, to): Route) -> BreakEven {
        let worth = (self.network.potential[to as usize] - self.network.potential[from as usize]).abs();
        if from <= to {
            BreakEven::Between(0, Some(worth))
        } else {
            BreakEven::Between(worth, Some(self.ceiling))
        }
    }
}
