"""SCIP on the convex model of production that docs/production.md derives.

Over a long horizon its numerics need time counted in thousands of periods, and upgrades may then be
fractional. That only relaxes the problem, so it favours SCIP.
"""

from itertools import groupby

from pyscipopt import Model, quicksum

from .book import Book, Outcome

LONG_HORIZON = 10_000
# On more orders its nonlinear subsolver corrupts the heap, and SCIP crashes or hangs.
MOST_ORDERS_FOR_SUBSOLVER = 500


def solve(book: Book, seconds: float) -> Outcome:
    plant, model = book.options, Model()
    orders = sorted(book.orders, key=lambda order: order.latest)
    periods = 1000 if orders[-1].latest > LONG_HORIZON else 1
    goods, rate, gain = periods**2, plant.rate / periods, plant.upgrade_gain
    choices = [(order, model.addVar(vtype="B")) for order in orders]

    due_before, upgrades_before, credit_before = 0, 0, plant.stock / goods
    for due, together in groupby(choices, key=lambda choice: choice[0].latest):
        length = (due - due_before) / periods
        fresh = model.addVar(vtype="I" if periods == 1 else "C", ub=length)
        fresh_squared, upgrades, credit = model.addVar(), model.addVar(), model.addVar(lb=None)
        delivered = quicksum(order.quantity / goods * accepted for order, accepted in together)
        made = length * (rate + gain * upgrades) - gain / 2 * fresh_squared
        model.addCons(upgrades - upgrades_before == fresh)
        model.addCons(fresh * fresh <= fresh_squared)
        model.addCons(credit - credit_before == made - delivered)
        model.addCons(rate * upgrades + gain / 2 * upgrades * upgrades <= credit)
        due_before, upgrades_before, credit_before = due, upgrades, credit
    earned = quicksum(order.price * accepted for order, accepted in choices)
    model.setObjective(earned - periods * plant.upgrade_cost * upgrades_before, "maximize")

    model.hideOutput()
    model.setParam("numerics/feastol", 1e-8)
    model.setParam("nlp/disable", len(orders) > MOST_ORDERS_FOR_SUBSOLVER)
    model.setParam("limits/time", seconds)
    model.optimize()
    total = round(model.getObjVal()) if model.getNSols() else 0
    bound = total if model.getStatus() == "optimal" else round(model.getDualbound())
    return total, bound, model.getSolvingTime()
