"""A large frame in Python, beside the same book as CSV on the command line: `make bench-frame`."""

import argparse
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd
import polars as pl
import pyarrow.csv

import takeon
from measure import TAKEON
from tables import heading, row, spread, verdict
from workloads import Book, generate

FIRST_DAY = pd.Timestamp("2027-01-01")
READERS: dict[str, Callable[[Path], Any]] = {
    "pandas": lambda path: dated(pd.read_csv(path)),
    "Polars": partial(pl.read_csv, try_parse_dates=True),
    "Arrow": pyarrow.csv.read_csv,
}


def dated(frame: pd.DataFrame) -> pd.DataFrame:
    if frame["start"].dtype.kind == "i":
        return frame
    return frame.assign(start=pd.to_datetime(frame["start"]), end=pd.to_datetime(frame["end"]))


def as_exported(book: Book, tick: str) -> None:
    """Rewrites the book as a booking system would have it: with text ids, dates, and prices in cents."""
    frame = pd.read_csv(book.path)
    for name in ("start", "end"):
        frame[name] = FIRST_DAY + frame[name] * pd.Timedelta(tick)
    frame.assign(id="R" + frame["id"].astype(str), price=frame["price"] / 100).to_csv(book.path, index=False)


def medians(runs: int, jobs: list[Callable[[], str]]) -> list[float]:
    """The jobs take turns, so that a busy moment of the machine falls on all of them."""

    def seconds(job: Callable[[], object]) -> float:
        began = time.perf_counter()
        job()
        return time.perf_counter() - began

    rounds = [[seconds(job) for job in jobs] for _ in range(runs)]
    return [statistics.median(own) for own in zip(*rounds, strict=True)]


def summary(frame: Any, units: int) -> str:
    """All that the command does, down to the text that it prints."""
    return str(takeon.solve(frame, units=units))


def race(book: Book, runs: int) -> list[float]:
    """The seconds of the command, and then of each kind of frame."""
    units = int(book.flags[1]) if book.flags else 1
    frames = [read(book.path) for read in READERS.values()]
    command = partial(
        subprocess.check_output, [TAKEON, *book.arguments], stderr=subprocess.DEVNULL, text=True
    )
    jobs: list[Callable[[], str]] = [command, *(partial(summary, frame, units) for frame in frames)]
    headlines = {job().splitlines()[0] for job in jobs}
    if len(headlines) > 1:
        raise SystemExit(f"{book.name}: the totals differ: {headlines}")
    return medians(runs, jobs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--orders", type=int, default=1_000_000)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--runs", type=int, default=11)
    options = parser.parse_args()
    single, hotel = f"single-{options.orders}", f"hotel-{options.orders}-200"
    heading("A frame, beside CSV on the command line", "Book", "Command", *READERS, "Slowest frame", "Target")
    with tempfile.TemporaryDirectory() as scratch:
        for name, tick in [(single, None), (single, "1min"), (hotel, None), (hotel, "1D")]:
            races = []
            for seed in range(1, options.seeds + 1):
                book = generate(name, seed, Path(scratch))
                if tick:
                    as_exported(book, tick)
                races.append(race(book, options.runs))
            ratios = [max(frames) / command for command, *frames in races]
            row(
                name + (", with dates and text ids" if tick else ""),
                *(spread((1000 * each for each in own), " ms") for own in zip(*races, strict=True)),
                spread(ratios, "×", "{:.2f}".format),
                verdict("1×", max(ratios) <= 1),
            )


if __name__ == "__main__":
    main()
