"""OR-Tools' min-cost flow along the time line."""

import signal
import time

from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from .book import Book, Outcome


def solve(book: Book, seconds: float) -> Outcome:
    moments = sorted({moment for order in book.orders for moment in (order.earliest, order.latest)})
    node = {moment: index for index, moment in enumerate(moments)}
    network, units = SimpleMinCostFlow(), book.options.units
    for index in range(1, len(moments)):
        network.add_arc_with_capacity_and_unit_cost(index - 1, index, units, 0)
    for order in book.orders:
        network.add_arc_with_capacity_and_unit_cost(node[order.earliest], node[order.latest], 1, -order.price)
    network.set_node_supply(0, units)
    network.set_node_supply(len(moments) - 1, -units)

    # It has no time limit of its own.
    signal.setitimer(signal.ITIMER_REAL, seconds)
    began = time.perf_counter()
    network.solve()
    took = time.perf_counter() - began
    signal.setitimer(signal.ITIMER_REAL, 0)
    return -network.optimal_cost(), -network.optimal_cost(), took
