//! Estimates what goods are worth over time, by solving the relaxation in floating point.
//!
//! The relaxation lets orders and upgrades be fractions. It is convex, and each stage touches only its
//! neighbours, so a primal-dual interior-point method solves it at O(orders) an iteration: Mehrotra's
//! predictor and corrector, each found by one pass backwards over the stages and one forwards.
//!
//! Nothing here needs to be right. The estimates only steer: [`Prices`](super::prices::Prices) turns
//! any of them into a true bound.

use super::barrier::{Ahead, Boxed, Pair, Response};
use super::problem::Problem;

/// Gives a fixed number of upgrades the interior that the method needs.
const LEEWAY: f64 = 1e-4;

/// The share of the way to the nearest limit that one step may go.
const STEP_SHARE: f64 = 0.995;

/// The estimates for one stage.
pub struct Estimate {
    /// How much the price of goods falls once this stage is over.
    pub price_drop: f64,
    /// The upgrades so far.
    pub upgrades: f64,
}

/// An open order, and the share of it that is accepted.
struct Share {
    accepted: Boxed,
    quantity: f64,
    price: f64,
}

struct Link {
    span: f64,
    required: f64,
    shares: Vec<Share>,
    /// The upgrades within the stage, if there can be any.
    upgrades: Option<Boxed>,
    /// The stock at its end, paired with the drop in price.
    stock: Pair,
    slopes: Slopes,
    response: Response,
}

/// A stage's balance of goods, linearised.
#[derive(Clone, Copy, Default)]
struct Slopes {
    price: f64,
    /// The goods gained by one more upgrade so far, and those lost if it falls within this stage.
    gained: f64,
    lost: f64,
    /// What the stock is short of the balance, once the orders have moved at today's price.
    surplus: f64,
    /// The goods that orders give up when the price rises by one.
    elasticity: f64,
}

/// The current point of the method.
pub struct Relaxation {
    links: Vec<Link>,
    /// The upgrades in all, if there can be any.
    upgrades: Option<Boxed>,
    stock: f64,
    rate: f64,
    gain: f64,
    cost: f64,
}

impl Relaxation {
    pub fn new(problem: &Problem) -> Self {
        let ladder = &problem.ladder;
        let open = || problem.items.iter().filter(|item| !item.required);
        let goods = problem.items.iter().map(|item| item.quantity as f64).sum::<f64>() + 1.0;
        let money = open().map(|item| item.price as f64).sum::<f64>();
        let money = money + ladder.cost as f64 * problem.most_upgrades as f64 + 1.0;
        let weight = money / (problem.stages.len() + open().count()) as f64;

        let range = (problem.most_upgrades > 0)
            .then_some((problem.fewest_upgrades as f64, problem.most_upgrades as f64));
        let horizon = problem.stages.last().map_or(1.0, |stage| stage.due as f64);
        let links = problem.stages.iter().map(|stage| {
            let (items, span) = (&problem.items[stage.items.clone()], stage.span as f64);
            let share = |quantity, price| Share { accepted: Boxed::new(0.5, 0.5, weight), quantity, price };
            let open = items.iter().filter(|item| !item.required);
            let upgrading =
                range.filter(|_| span > 0.0).map(|(low, high)| (low + high) / 2.0 * span / horizon);
            Link {
                span,
                required: items.iter().filter(|item| item.required).map(|item| item.quantity as f64).sum(),
                shares: open.map(|item| share(item.quantity as f64, item.price as f64)).collect(),
                upgrades: upgrading.map(|periods| Boxed::new(periods, span - periods, weight)),
                stock: Pair::new(goods, weight),
                slopes: Slopes::default(),
                response: Response::default(),
            }
        });
        let half_widths = range.map(|(low, high)| (high - low) / 2.0 + LEEWAY);
        Self {
            links: links.collect(),
            upgrades: half_widths.map(|half| Boxed::new(half, half, weight)),
            stock: ladder.stock as f64,
            rate: ladder.first_rate as f64,
            gain: ladder.gain as f64,
            cost: ladder.cost as f64,
        }
    }

    /// The estimates for each stage.
    pub fn estimates(&self) -> Vec<Estimate> {
        let mut upgrades = 0.0;
        let estimate = |link: &Link| {
            upgrades += link.upgrades.map_or(0.0, |within| within.value());
            Estimate { price_drop: link.stock.dual, upgrades }
        };
        self.links.iter().map(estimate).collect()
    }

    /// For each open item, in order: how much it matters that it is neither wholly taken nor left.
    /// Its price counts for most, as even a sliver of a large order can hold the bound up.
    pub fn doubts(&self) -> impl Iterator<Item = f64> {
        let shares = self.links.iter().flat_map(|link| &link.shares);
        shares.map(|share| share.price * share.accepted.value().min(share.accepted.room()).cbrt())
    }

    /// What it would be worth to shift the range for the number of upgrades up by one.
    pub fn pressure(&self) -> f64 {
        self.upgrades.map_or(0.0, |all| all.pressure())
    }

    /// Takes one step, and returns roughly how much money the estimates may still be off by.
    pub fn step(&mut self) -> f64 {
        self.for_each_pair(|pair| pair.target = 0.0);
        let reach = self.find_direction().min(1.0);
        let (mut now, mut predicted, mut pairs) = (0.0, 0.0, 0.0);
        self.for_each_pair(|pair| {
            now += pair.product_after(0.0);
            predicted += pair.product_after(reach);
            pairs += 1.0;
        });
        let centre = (predicted / now).powi(3).clamp(1e-3, 1.0) * now / pairs;
        self.for_each_pair(|pair| pair.aim_at(centre, reach));
        let length = (self.find_direction() * STEP_SHARE).min(1.0);
        let mut gap = 0.0;
        self.for_each_pair(|pair| gap += pair.advance(length));
        gap
    }

    fn for_each_pair(&mut self, mut visit: impl FnMut(&mut Pair)) {
        for link in &mut self.links {
            visit(&mut link.stock);
            let boxes = link.shares.iter_mut().map(|share| &mut share.accepted).chain(&mut link.upgrades);
            boxes.flat_map(Boxed::pairs).for_each(&mut visit);
        }
        self.upgrades.iter_mut().flat_map(Boxed::pairs).for_each(visit);
    }

    /// Newton's direction towards the pairs' targets. Returns how far it can be followed.
    fn find_direction(&mut self) -> f64 {
        self.linearise();
        self.look_ahead();
        let (mut upgrades, mut stock) = (0.0, 0.0);
        for link in &mut self.links {
            let (price, within) = link.response.to(upgrades, stock);
            let Slopes { gained, lost, surplus, elasticity, .. } = link.slopes;
            upgrades += within;
            stock += gained * upgrades - lost * within + surplus + elasticity * price;
            link.stock.head(stock);
            link.upgrades.iter_mut().for_each(|boxed| boxed.head(within));
            for share in &mut link.shares {
                let pull = share.price - (link.slopes.price + price) * share.quantity + share.accepted.pull();
                share.accepted.head(pull / share.accepted.stiffness());
            }
        }
        self.upgrades.iter_mut().for_each(|all| all.head(upgrades));
        let mut reach = f64::INFINITY;
        self.for_each_pair(|pair| pair.limit(&mut reach));
        reach
    }

    fn linearise(&mut self) {
        let mut price = 0.0;
        for link in self.links.iter_mut().rev() {
            price += link.stock.dual;
            link.slopes.price = price;
        }
        let (mut rate, mut stock) = (self.rate, self.stock);
        for link in &mut self.links {
            let (upgrading, working) =
                link.upgrades.map_or((0.0, link.span), |within| (within.value(), within.room()));
            // Half of a lone period's upgrade is worth half of the whole, not the formula's bit more.
            let lone_gain = if link.span == 1.0 { self.gain / 2.0 } else { 0.0 };
            rate += self.gain * upgrading;
            let price = link.slopes.price;
            let made = (rate - lone_gain * upgrading) * working;
            let (mut surplus, mut elasticity) = (stock + made - link.required - link.stock.slack, 0.0);
            for share in &link.shares {
                let give = share.quantity / share.accepted.stiffness();
                let pull = share.price - price * share.quantity + share.accepted.pull();
                surplus -= share.quantity * share.accepted.value() + give * pull;
                elasticity += give * share.quantity;
            }
            let lost = rate + lone_gain * (working - upgrading);
            link.slopes = Slopes { price, gained: self.gain * working, lost, surplus, elasticity };
            stock = link.stock.slack;
        }
    }

    /// Works out, from the last stage back, how each should respond to changes before it.
    fn look_ahead(&mut self) {
        let mut ahead = Ahead::default();
        if let Some(all) = self.upgrades {
            ahead.weigh_upgrades(all.pull() - self.cost, all.stiffness());
        }
        for link in self.links.iter_mut().rev() {
            let Slopes { price, gained, lost, surplus, elasticity } = link.slopes;
            ahead.weigh_stock(&link.stock);
            ahead.weigh_upgrades(price * gained, self.gain * link.stock.dual);
            ahead.pass_orders(surplus, elasticity);
            let curvature = if link.span == 1.0 { 0.0 } else { self.gain * price };
            let control =
                link.upgrades.map(|within| (within.pull() - price * lost, within.stiffness() + curvature));
            link.response = ahead.pass_upgrades(gained, lost, control);
        }
    }
}
