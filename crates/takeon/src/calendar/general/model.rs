//! From a book and a fleet to jobs and pools, and back.
//!
//! Units that no order of the book tells apart form one pool. A unit that some order is pinned to is a
//! pool of its own, which is how an order comes to keep the same units throughout.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::search::{Draft, Job, Pools, Problem, Share};
use crate::Standing;
use crate::calendar::colour::{Stay, colour};
use crate::calendar::{Book, Fleet, Order, Schedule};

/// All that decides which classes of unit suit an order: its kind, and whether it is downtime.
type Demand = (Option<u32>, bool);

/// What the units of a pool share: how many demands they meet, which, and the unit itself if it is pinned.
type Likeness = (usize, Vec<usize>, Option<u32>);

fn demand(order: &Order) -> Demand {
    (order.kind, order.standing == Standing::Blocked)
}

pub struct Model {
    /// Every order that is not excluded and could run on the empty fleet. To be solved, jobs must first be
    /// [selected](super::selection::Selection) from it.
    pub problem: Problem,
    /// The position in the book of each job.
    pub orders: Vec<usize>,
    /// The other orders that are not excluded, ascending.
    pub misfits: Vec<usize>,
    /// The units of each pool.
    units: Vec<Vec<Range<u32>>>,
}

impl Model {
    /// A `newcomer` is taken to follow the book's last order.
    pub fn new(book: &Book, fleet: &Fleet, newcomer: Option<Order>) -> Self {
        let orders = || {
            let orders = book.orders().chain(newcomer).enumerate();
            orders.filter(|(_, order)| order.standing != Standing::Excluded)
        };
        let layout = Layout::new(fleet, orders().map(|(_, order)| order));
        let (mut jobs, mut misfits) = (Vec::new(), Vec::new());
        for (position, order) in orders() {
            match layout.job(book, &order) {
                Some(job) => jobs.push((job, position)),
                None => misfits.push(position),
            }
        }
        jobs.sort_by_key(|(job, _)| job.first);
        let (jobs, orders) = jobs.into_iter().unzip();
        Self {
            problem: Problem { pools: Arc::new(layout.pools), jobs },
            orders,
            misfits,
            units: layout.units,
        }
    }

    /// The jobs that pass `test`, ascending.
    pub fn jobs_where(&self, test: impl Fn(u32, &Job) -> bool) -> Vec<u32> {
        (0..)
            .zip(&self.problem.jobs)
            .filter(|&(index, job)| test(index, job))
            .map(|(index, _)| index)
            .collect()
    }

    /// The positions in the book of these jobs, ascending.
    pub fn positions(&self, jobs: impl IntoIterator<Item = u32>) -> Vec<usize> {
        let mut positions: Vec<usize> = jobs.into_iter().map(|job| self.orders[job as usize]).collect();
        positions.sort_unstable();
        positions
    }

    /// Gives the jobs of `draft` their units.
    pub fn schedule(&self, draft: &Draft) -> Schedule {
        let mut stays = vec![Vec::new(); self.units.len()];
        for &Share { job, pool, count, start } in draft.shares() {
            let end = start + self.problem.jobs[job as usize].length;
            stays[pool as usize].push(Stay { start, end, quantity: count, order: job });
        }
        let mut named: Vec<(i64, u32, u32)> = Vec::new();
        for (stays, ranges) in stays.iter().zip(&self.units) {
            let (mut names, mut unused) = (Vec::new(), ranges.iter().cloned().flatten());
            colour(stays, |stay, numbers| {
                for &number in numbers {
                    names.extend(unused.by_ref().take((number as usize + 1).saturating_sub(names.len())));
                    // An overfull pool yields a unit that no fleet has, which the verifier will refuse.
                    named.push((
                        stay.start,
                        stay.order,
                        names.get(number as usize).map_or(u32::MAX, |&unit| unit),
                    ));
                }
            });
        }
        named.sort_unstable();
        let (mut schedule, mut units) = (Schedule::new(), Vec::new());
        for run in named.chunk_by(|a, b| a.1 == b.1) {
            units.clear();
            units.extend(run.iter().map(|&(_, _, unit)| unit));
            schedule.place(self.orders[run[0].1 as usize], run[0].0, &units);
        }
        schedule
    }

    /// The reverse, for a schedule that has passed the verifier.
    pub fn draft(&self, schedule: &Schedule) -> Draft {
        let job_of: foldhash::HashMap<usize, u32> = self.orders.iter().copied().zip(0..).collect();
        let firsts = self
            .units
            .iter()
            .zip(0..)
            .flat_map(|(ranges, pool)| ranges.iter().map(move |units| (units.start, pool)));
        let pool_from: BTreeMap<u32, u32> = firsts.collect();
        let mut shares = Vec::new();
        for placement in schedule.placements() {
            let pool_of = |unit: &u32| pool_from.range(..=unit).next_back().map(|(_, &pool)| pool);
            let mut pools: Vec<u32> = placement.units.iter().filter_map(pool_of).collect();
            pools.sort_unstable();
            let (job, start) = (job_of[&placement.order], placement.start);
            let share = |same: &[u32]| Share { job, pool: same[0], count: same.len() as u32, start };
            shares.extend(pools.chunk_by(|a, b| a == b).map(share));
        }
        Draft::new(&self.problem, shares)
    }
}

/// A fleet divided into pools for one book.
struct Layout {
    pools: Pools,
    units: Vec<Vec<Range<u32>>>,
    /// The menu that meets each demand, and how many units it has.
    menus: BTreeMap<Demand, (u32, u32)>,
    /// The pool of each unit that some order is pinned to.
    pins: BTreeMap<u32, u32>,
}

impl Layout {
    fn new(fleet: &Fleet, orders: impl Iterator<Item = Order>) -> Self {
        let (mut samples, mut pins) = (BTreeMap::new(), BTreeMap::new());
        for order in orders {
            samples.entry(demand(&order)).or_insert(order);
            pins.extend(order.unit.map(|unit| (unit, 0)));
        }
        // The least versatile pools sort first, so that they are tried first.
        let mut alike: BTreeMap<Likeness, Vec<Range<u32>>> = BTreeMap::new();
        for class in &fleet.classes {
            let suited = samples.values().enumerate().filter(|(_, order)| fleet.suits(class, order));
            let met: Vec<usize> = suited.map(|(demand, _)| demand).collect();
            let mut add = |units: Range<u32>, pin| {
                if !units.is_empty() {
                    alike.entry((met.len(), met.clone(), pin)).or_default().push(units);
                }
            };
            let mut from = class.units.start;
            for (&unit, _) in pins.range(class.units.clone()) {
                add(from..unit, None);
                add(unit..unit + 1, Some(unit));
                from = unit + 1;
            }
            add(from..class.units.end, None);
        }
        let mut serving = vec![Vec::new(); samples.len()];
        for ((_, met, pin), pool) in alike.keys().zip(0..) {
            met.iter().for_each(|&demand| serving[demand].push(pool));
            pins.extend(pin.map(|unit| (unit, pool)));
        }
        let keys: Vec<_> = alike.keys().collect();
        let classes = keys.chunk_by(|a, b| a.1 == b.1).zip(0..);
        let class = classes.flat_map(|(pools, class)| vec![class; pools.len()]).collect();
        let units: Vec<Vec<Range<u32>>> = alike.into_values().collect();
        let mut pools = Pools::new(
            units.iter().map(|ranges| ranges.iter().map(|units| units.end - units.start).sum()).collect(),
        );
        pools.class = class;
        let menu = |(demand, serving): (Demand, Vec<u32>)| {
            let size = serving.iter().map(|&pool| pools.capacity[pool as usize]).sum();
            (demand, (pools.add_menu(serving), size))
        };
        let menus = samples.into_keys().zip(serving).map(menu).collect();
        Self { pools, units, menus, pins }
    }

    /// `None` if the order could not run even on the empty fleet.
    fn job(&self, book: &Book, order: &Order) -> Option<Job> {
        let (first, last) = (book.first_start(order), order.latest - order.duration);
        let (menu, size) = self.menus[&demand(order)];
        let pin = order.unit.map(|unit| self.pins[&unit]);
        let pin_suits = pin.is_none_or(|pool| self.pools.menus[menu as usize].binary_search(&pool).is_ok());
        let (menu, anchor) = match pin {
            Some(pool) if order.quantity == 1 => (pool, None),
            _ => (menu, pin),
        };
        (first <= last && order.quantity <= size && pin_suits).then(|| Job {
            first,
            last,
            length: book.occupies(order),
            price: order.price,
            quantity: order.quantity,
            menu,
            anchor,
            group: order.group,
            required: order.standing.is_binding(),
        })
    }
}
