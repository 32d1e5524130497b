"""How sure is the hotel's summer? Solves many scenarios of its demand on a Dask cluster.

    python examples/many_books.py                 on this machine's cores
    python examples/many_books.py tcp://HOST:8786   on a cluster whose workers have takeon

It needs `pip install distributed`.
"""

import csv
import random
import statistics
import sys
from pathlib import Path

from distributed import Client

import takeon

Book = list[dict[str, str]]

ROOMS = 12
SCENARIOS = 200
CHANCE_OF_STAYING = 0.8


def scenario(seed: int) -> Book:
    """The requests of one possible summer: each that is not yet confirmed may fall through."""
    chance = random.Random(seed)
    with Path(__file__).with_name("hotel.csv").open(encoding="utf-8", newline="") as file:
        rows = csv.DictReader(file)
        return [row for row in rows if row["Status"] == "confirmed" or chance.random() < CHANCE_OF_STAYING]


def solve_all(client: Client, books: list[Book]) -> list[takeon.Plan]:
    # Dask gives each task one core, so a solve that took them all would only crowd the others.
    futures = client.map(takeon.solve, client.scatter(books, hash=False), units=ROOMS, threads=1)
    return list(client.gather(futures))


def main(scheduler: str | None = None) -> None:
    with Client(scheduler) if scheduler else Client(dashboard_address=None) as client:
        plans = solve_all(client, [scenario(seed) for seed in range(SCENARIOS)])
    totals = sorted(plan.total for plan in plans if plan.total is not None)
    print(f"{len(totals)} scenarios on {ROOMS} rooms earn {totals[0]:,} to {totals[-1]:,}.")
    print(f"The median is {statistics.median_low(totals):,}.")


if __name__ == "__main__":
    main(*sys.argv[1:])
