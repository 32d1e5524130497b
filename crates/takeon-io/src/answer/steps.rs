//! A production plan as what the plant does, one step after another.

use takeon::production::Plan;

use crate::read::Production;

/// What the plant does in a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Work {
    Upgrade { periods: i64 },
    Produce { periods: i64 },
    Deliver { order: usize },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    /// The tick at which it begins.
    pub at: i64,
    pub work: Work,
    /// The rate once it is done.
    pub rate: i64,
    /// The stock once it is done.
    pub stock: i128,
}

/// Every step up to the last delivery.
pub(crate) fn steps<'a>(input: &'a Production, plan: &'a Plan) -> impl Iterator<Item = Step> + 'a {
    let (mut runs, mut deliveries) = (plan.upgrades(), plan.deliveries().iter().peekable());
    let (mut now, mut upgrades, mut stock) = (0, 0, i128::from(input.plant.stock));
    std::iter::from_fn(move || {
        let delivery = **deliveries.peek()?;
        let (began, mut at) = (now, input.periods.start_of(now));
        let work = match runs.first() {
            _ if delivery.period <= now => {
                deliveries.next();
                (at, stock) = (input.due[delivery.order], delivery.stock);
                Work::Deliver { order: delivery.order }
            }
            Some(run) if run.start <= now => {
                now = run.end.min(delivery.period);
                upgrades += now - began;
                runs = &runs[usize::from(now == run.end)..];
                Work::Upgrade { periods: now - began }
            }
            next => {
                now = next.map_or(delivery.period, |run| run.start.min(delivery.period));
                stock += i128::from(input.plant.rate_after(upgrades)) * i128::from(now - began);
                Work::Produce { periods: now - began }
            }
        };
        Some(Step { at, work, rate: input.plant.rate_after(upgrades), stock })
    })
}
