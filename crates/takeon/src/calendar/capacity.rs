//! The best total for each size of fleet.
//!
//! For an easy book each further unit is one more shortest path through the flow network. For any
//! other, each size is solved in turn.

use super::packing::network::Network;
use super::packing::optimise;
use super::packing::reserved::{Reserved, load_steps};
use super::packing::search::Search;
use super::packing::timeline::Timeline;
use super::plain::Plain;
use super::solve::solve_valid;
use super::{Book, Fleet};
use crate::limits::Budget;
use crate::{Conflict, Error, Limits, Outcome, Progress, Standing};

/// What the best plan found for one size of fleet earns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "_python", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Point {
    /// Its total.
    pub total: i64,
    /// No plan for this size earns more. Equal to the total when that is proven best.
    pub bound: i64,
}

/// The best totals for fleets of 1 to some number of identical units.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "_python", derive(serde::Serialize, serde::Deserialize))]
pub struct Curve {
    /// From one unit on. Every size past the last is like the last.
    points: Vec<Outcome<Point>>,
    up_to: u32,
}

impl Curve {
    /// The largest size on the curve.
    pub fn up_to(&self) -> u32 {
        self.up_to
    }

    /// The outcome for this many units: `Unknown` for a size that is not on the curve.
    pub fn at(&self, units: u32) -> Outcome<Point> {
        if !(1..=self.up_to).contains(&units) {
            return Outcome::Unknown;
        }
        self.points.get(units as usize - 1).or(self.points.last()).cloned().unwrap_or(Outcome::Unknown)
    }

    /// The fewest units that make the most of the total less `unit_cost` for each, if any size has a plan.
    pub fn best_units(&self, unit_cost: i64) -> Option<u32> {
        let net = |units: u32| {
            let total = self.at(units).into_plan()?.total;
            Some((i128::from(total) - i128::from(units) * i128::from(unit_cost), std::cmp::Reverse(units)))
        };
        (1..=self.points.len() as u32).chain([self.up_to]).filter_map(net).max().map(|best| best.1.0)
    }
}

/// The best total of `book` on each number of identical units from 1 to `up_to`.
///
/// An order that is pinned to a unit cannot run on a fleet too small to have it.
///
/// ```
/// use takeon::calendar::{Book, Order, capacity};
///
/// let book = Book::from_iter([Order::fixed(0, 5, 10), Order::fixed(3, 10, 14), Order::fixed(4, 6, 3)]);
/// let curve = capacity(&book, 3, &takeon::Limits::new())?;
/// assert_eq!(curve.at(2).plan().map(|point| point.total), Some(24));
/// assert_eq!(curve.best_units(5), Some(2));
/// # Ok::<(), takeon::Error>(())
/// ```
///
/// # Errors
/// As for [`solve`](super::solve), or if `up_to` is 0.
pub fn capacity(book: &Book, up_to: u32, limits: &Limits) -> Result<Curve, Error> {
    if up_to == 0 {
        return Err(Error::InvalidOption { option: "up-to", cause: "must be at least 1" });
    }
    limits.run(|budget| {
        let fleet = Fleet::identical(up_to);
        book.validate(&fleet)?;
        let points = match Plain::new(book, &fleet) {
            Some(plain) => plain_points(&plain, up_to, budget),
            None => general_points(book, up_to, budget)?,
        };
        Ok(Curve { points, up_to })
    })
}

fn peak_load(reserved: &[Reserved]) -> i64 {
    load_steps(reserved).iter().map(|step| step.1).max().unwrap_or(0)
}

fn plain_points(plain: &Plain, up_to: u32, budget: &Budget) -> Vec<Outcome<Point>> {
    let fewest = peak_load(&plain.reserved).clamp(1, up_to.into()) as u32;
    let mut points: Vec<_> =
        (1..=fewest).map_while(|units| plain.conflict(units)).map(Outcome::Infeasible).collect();
    if points.len() == fewest as usize {
        return points;
    }
    let spans = plain.spans();
    let timeline = Timeline::new(&spans, &[], fewest);
    let flow = optimise(timeline.rows(), budget);
    let taken = timeline.legs.iter().zip(&flow.taken).filter(|(_, taken)| **taken);
    let mut total =
        plain.committed_total() + timeline.uncontested_total + taken.map(|(leg, _)| leg.price).sum::<i64>();
    let mut network = Network::new(timeline.rows(), &flow);
    if !network.is_balanced() {
        points.push(Outcome::Unknown);
        return points;
    }
    let mut search = Search::new(network.nodes());
    points.push(Outcome::Planned(Point { total, bound: total }));
    while points.len() < up_to as usize {
        if budget.is_spent() {
            points.push(Outcome::Unknown);
            break;
        }
        match network.add_unit(&mut search) {
            0 => break,
            gain => total += gain,
        }
        points.push(Outcome::Planned(Point { total, bound: total }));
        budget.report(Progress::Explaining { done: points.len(), of: up_to as usize });
    }
    points
}

fn general_points(book: &Book, up_to: u32, budget: &Budget) -> Result<Vec<Outcome<Point>>, Error> {
    let sizes = enough_units(book).clamp(1, up_to.into()) as u32;
    let mut points: Vec<Outcome<Point>> = Vec::new();
    for units in 1..=sizes {
        if budget.is_spent() && units > 1 {
            points.push(Outcome::Unknown);
            break;
        }
        // Most sizes end early, so each may use twice its even share of the time that is left.
        let share = budget.remaining().map(|left| left / (sizes - units + 1).div_ceil(2));
        let mut outcome = solve_on(book, units, &share.map_or(budget.silent(), |share| budget.slice(share)))?;
        if let (Outcome::Planned(point), Some(Outcome::Planned(smaller))) = (&mut outcome, points.last()) {
            point.total = point.total.max(smaller.total);
        }
        points.push(outcome);
        budget.report(Progress::Explaining { done: units as usize, of: sizes as usize });
    }
    Ok(points)
}

/// A size past which more units change nothing: all that orders are pinned to, and the peak of all windows.
fn enough_units(book: &Book) -> i64 {
    let live = || book.orders().filter(|order| order.standing != Standing::Excluded);
    let windows: Vec<Reserved> = live()
        .map(|order| Reserved {
            start: order.earliest,
            end: order.latest + book.turnaround(),
            quantity: order.quantity,
        })
        .collect();
    live().filter_map(|order| order.unit).max().map_or(0, |unit| i64::from(unit) + 1) + peak_load(&windows)
}

fn solve_on(book: &Book, units: u32, budget: &Budget) -> Result<Outcome<Point>, Error> {
    let mut fitted = book.clone();
    for (position, mut order) in book.orders().enumerate().filter(|(_, order)| order.unit >= Some(units)) {
        if order.standing == Standing::Committed {
            return Ok(Outcome::Infeasible(Conflict { orders: vec![position], minimal: true }));
        }
        (order.unit, order.standing) = (None, Standing::Excluded);
        fitted.replace(position, order);
    }
    Ok(match solve_valid(&fitted, &Fleet::identical(units), budget)? {
        Outcome::Planned(plan) => Outcome::Planned(Point { total: plan.total(), bound: plan.bound() }),
        Outcome::Infeasible(conflict) => Outcome::Infeasible(conflict),
        Outcome::Unknown => Outcome::Unknown,
    })
}
