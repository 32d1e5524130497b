"""Runs a peer on a book, in a process of its own, and holds its totals against takeon's."""

import signal
import statistics
import subprocess
import sys
from decimal import Decimal
from functools import cache
from pathlib import Path

from measure import BUILD, Cost, Result, run_once
from peers.book import read_book
from workloads import Book

PEERS = Path(__file__).resolve().parent / "peers"
LEMON_ALGORITHMS = ("cost-scaling", "network-simplex", "capacity-scaling")
# A peer that outlasts its limit by this many seconds has hung.
GRACE = 120


def outcome(command: list[str], seconds: float, unit: Decimal) -> Result:
    """A peer prints its total, its bound and the seconds of its solve, or dies by its own alarm."""
    watchdog = ["timeout", "--foreground", "--verbose", "--signal=KILL", str(seconds + GRACE)]
    done, cost = run_once([*watchdog, *command])
    if done.returncode == 128 + signal.SIGALRM:
        return Result(Cost(seconds, cost.peak_bytes))
    if done.returncode != 0:
        raise SystemExit(f"{' '.join(command)} failed:\n{done.stderr}")
    total, bound, took = done.stdout.split()[-3:]
    return Result(Cost(float(took), cost.peak_bytes), int(total) * unit, int(bound) * unit)


def python_peer(peer: str, book: Book, seconds: float) -> Result:
    command = [sys.executable, str(PEERS.parent / "run_peer.py"), peer, str(seconds), *book.arguments[1:]]
    return outcome(command, seconds, read_book(book.arguments[1:]).money_unit)


@cache
def lemon_program() -> str:
    program = str(BUILD / "lemon-flow")
    subprocess.run(
        ["c++", "-std=c++17", "-O3", "-march=native", "-w", PEERS / "lemon.cpp", "-o", program], check=True
    )
    return program


def lemon(book: Book, seconds: float, scratch: Path) -> tuple[str, Result]:
    """LEMON's fastest algorithm for this book. Each is stopped once it has lost to one before it."""
    orders = read_book(book.arguments[1:])
    spans = scratch / "spans.txt"
    spans.write_text("".join(f"{order.earliest} {order.latest} {order.price}\n" for order in orders.orders))
    results = {}
    for algorithm in LEMON_ALGORITHMS:
        command = [lemon_program(), algorithm, str(seconds), str(spans), str(orders.options.units)]
        runs = [outcome(command, seconds, orders.money_unit)]
        if runs[0].is_proven:
            runs += [
                outcome(command, seconds, orders.money_unit)
                for _ in range(4 if runs[0].cost.seconds < 1 else 0)
            ]
            median = statistics.median_low(run.cost.seconds for run in runs)
            results[algorithm] = next(run for run in runs if run.cost.seconds == median)
            seconds = min(seconds, 1.5 * median)
    if not results:
        return "stopped", runs[0]
    return min(results.items(), key=lambda item: item[1].cost.seconds)


def require_agreement(book: Book, ours: Result, theirs: Result, tolerance: Decimal = Decimal(0)) -> None:
    """Neither side's total may be above the other's bound."""
    for total, bound in ((ours.total, theirs.bound), (theirs.total, ours.bound)):
        if total is not None and bound is not None and total > bound * (1 + tolerance):
            raise SystemExit(
                f"The totals for {book.name} disagree: takeon has {ours}, and its peer {theirs}."
            )
