"""The integer program that a modeller would write for a calendar book."""

from bisect import bisect_left
from dataclasses import dataclass, field
from itertools import pairwise

from .book import Book, Order


@dataclass
class Row:
    """The sum of weight times column is at most the limit, or exactly that."""

    weights: dict[int, int]
    limit: int
    is_exact: bool = False


@dataclass
class Model:
    """Each column is a whole number from 0 to its ceiling, and earns its price for each."""

    prices: list[int] = field(default_factory=list)
    ceilings: list[int] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)

    def column(self, price: int, ceiling: int = 1) -> int:
        self.prices.append(price)
        self.ceilings.append(ceiling)
        return len(self.prices) - 1


def model_of(book: Book) -> Model:
    is_one_line = sum(pool.size for pool in book.pools) == 1
    if is_one_line and all(order.earliest == 0 for order in book.orders):
        return by_deadline(book.orders)
    return by_start(book)


def by_deadline(orders: list[Order]) -> Model:
    """Accepted orders can run in the order of their deadlines, so a running sum of work is enough."""
    model = Model()
    work_before: dict[int, int] = {}
    for order in sorted(orders, key=lambda order: order.latest):
        accepted, work = model.column(order.price), model.column(0, order.latest)
        model.rows.append(Row({**work_before, accepted: order.duration, work: -1}, 0, is_exact=True))
        work_before = {work: 1}
    return model


def by_start(book: Book) -> Model:
    """A column for each way to run an order, and a row wherever a pool's load can peak."""
    model = Model()
    runs: list[list[tuple[int, int, int, int]]] = [[] for _ in book.pools]
    for order in book.orders:
        first_column = len(model.prices)
        for pool, pool_runs in zip(book.pools, runs, strict=True):
            if pool.kinds is None or order.kind in pool.kinds:
                starts = range(order.earliest, order.latest - order.duration + 1)
                pool_runs += [
                    (at, at + order.duration, order.quantity, model.column(order.price)) for at in starts
                ]
        if len(model.prices) > first_column + 1:
            model.rows.append(Row(dict.fromkeys(range(first_column, len(model.prices)), 1), 1))
    for pool, pool_runs in zip(book.pools, runs, strict=True):
        model.rows += [
            row for row in peak_rows(pool_runs, pool.size) if sum(row.weights.values()) > pool.size
        ]
    return model


def peak_rows(runs: list[tuple[int, int, int, int]], size: int) -> list[Row]:
    """The load peaks at each start that an end follows."""
    events = sorted({(start, True) for start, *_ in runs} | {(end, False) for _, end, *_ in runs})
    peaks = [moment for (moment, rises), (_, rises_next) in pairwise(events) if rises and not rises_next]
    rows = [Row({}, size) for _ in peaks]
    for start, end, quantity, column in runs:
        for row in rows[bisect_left(peaks, start) : bisect_left(peaks, end)]:
            row.weights[column] = quantity
    return rows
