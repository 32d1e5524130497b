//! The algebra of the interior-point method: limits with their multipliers, and a Riccati recursion
//! over two states, the upgrades so far and the stock.

/// The distance to a limit, and that limit's multiplier. Both stay above zero.
#[derive(Clone, Copy)]
pub struct Pair {
    pub slack: f64,
    pub dual: f64,
    /// What the next step should bring their product to.
    pub target: f64,
    slack_step: f64,
    dual_step: f64,
}

impl Pair {
    pub fn new(slack: f64, product: f64) -> Self {
        Self { slack, dual: product / slack, target: 0.0, slack_step: 0.0, dual_step: 0.0 }
    }

    /// Sets the direction, given the slack's.
    pub fn head(&mut self, slack_step: f64) {
        self.slack_step = slack_step;
        self.dual_step = (self.target - self.dual * slack_step) / self.slack - self.dual;
    }

    /// Shortens `reach` so that neither value passes zero.
    pub fn limit(&self, reach: &mut f64) {
        for (value, step) in [(self.slack, self.slack_step), (self.dual, self.dual_step)] {
            if value + *reach * step < 0.0 {
                *reach = -value / step;
            }
        }
    }

    pub fn product_after(&self, length: f64) -> f64 {
        (self.slack + length * self.slack_step) * (self.dual + length * self.dual_step)
    }

    /// Aims at `centre`, allowing for the second-order error of a predictor that went as far as `reach`.
    pub fn aim_at(&mut self, centre: f64, reach: f64) {
        self.target = centre - reach * self.slack_step * self.dual_step;
    }

    /// Moves along the direction, and returns the new product.
    pub fn advance(&mut self, length: f64) -> f64 {
        self.slack += length * self.slack_step;
        self.dual += length * self.dual_step;
        self.slack * self.dual
    }
}

/// A variable between two limits.
#[derive(Clone, Copy)]
pub struct Boxed {
    low: Pair,
    high: Pair,
}

impl Boxed {
    pub fn new(value: f64, room: f64, product: f64) -> Self {
        Self { low: Pair::new(value, product), high: Pair::new(room, product) }
    }

    /// How far it is above its lower limit.
    pub fn value(&self) -> f64 {
        self.low.slack
    }

    /// How far it is below its upper limit.
    pub fn room(&self) -> f64 {
        self.high.slack
    }

    /// How hard it presses on its upper limit, less how hard on its lower.
    pub fn pressure(&self) -> f64 {
        self.high.dual - self.low.dual
    }

    /// The slope of its barrier.
    pub fn pull(&self) -> f64 {
        self.low.target / self.low.slack - self.high.target / self.high.slack
    }

    /// The curvature of its barrier.
    pub fn stiffness(&self) -> f64 {
        self.low.dual / self.low.slack + self.high.dual / self.high.slack
    }

    pub fn head(&mut self, step: f64) {
        self.low.head(step);
        self.high.head(-step);
    }

    pub fn pairs(&mut self) -> [&mut Pair; 2] {
        [&mut self.low, &mut self.high]
    }
}

/// What the stages ahead gain from `u` more upgrades and `s` more stock:
///
/// `pull·u − stiffness·u²/2 − weight·(s + goods_per_upgrade·u − wanted)²/2`
///
/// As a sum of squares it is updated without subtracting one curvature from another, which would
/// lose every digit near the optimum.
#[derive(Clone, Copy, Default)]
pub struct Ahead {
    pull: f64,
    stiffness: f64,
    weight: f64,
    goods_per_upgrade: f64,
    wanted: f64,
}

impl Ahead {
    pub fn weigh_upgrades(&mut self, pull: f64, stiffness: f64) {
        self.pull += pull;
        self.stiffness += stiffness;
    }

    /// Adds the barrier that keeps a stage's stock above zero.
    pub fn weigh_stock(&mut self, stock: &Pair) {
        let (weight, wanted) = (stock.dual / stock.slack, stock.target / stock.dual - stock.slack);
        let sum = self.weight + weight;
        let (old_share, new_share) = (self.weight / sum, weight / sum);
        let tension = weight * old_share * self.goods_per_upgrade;
        self.weigh_upgrades(tension * (self.wanted - wanted), tension * self.goods_per_upgrade);
        self.goods_per_upgrade *= old_share;
        self.wanted = old_share * self.wanted + new_share * wanted;
        self.weight = sum;
    }

    /// Steps back over a stage's orders.
    pub fn pass_orders(&mut self, surplus: f64, elasticity: f64) {
        self.wanted -= surplus;
        self.weight /= 1.0 + elasticity * self.weight;
    }

    /// Steps back over a stage's periods. `control` is the slope and curvature of upgrading in them.
    pub fn pass_upgrades(&mut self, gained: f64, lost: f64, control: Option<(f64, f64)>) -> Response {
        self.goods_per_upgrade += gained;
        let Some((pull, stiffness)) = control else {
            return Response { ahead: *self, ..Response::default() };
        };
        let (goods, give) = (self.goods_per_upgrade - lost, 1.0 / (self.stiffness + stiffness));
        let (base, per_upgrade) = ((self.pull + pull) * give, self.stiffness * give);
        self.weight /= 1.0 + self.weight * goods * goods * give;
        self.goods_per_upgrade -= goods * per_upgrade;
        self.wanted -= goods * base;
        self.pull = self.pull * stiffness * give - pull * per_upgrade;
        self.stiffness = stiffness * per_upgrade;
        Response { ahead: *self, base, per_upgrade, per_price: goods * give }
    }
}

/// How a stage best responds to changes before it.
#[derive(Clone, Copy, Default)]
pub struct Response {
    ahead: Ahead,
    base: f64,
    per_upgrade: f64,
    per_price: f64,
}

impl Response {
    /// The change in the stage's price of goods, and in its own upgrades.
    pub fn to(&self, upgrades: f64, stock: f64) -> (f64, f64) {
        let price = self.ahead.weight * (self.ahead.wanted - stock - self.ahead.goods_per_upgrade * upgrades);
        (price, self.base - self.per_upgrade * upgrades + self.per_price * price)
    }
}
