"""Runs takeon and its peers on the same books, checks that their totals agree, and prints tables."""

import argparse
import os
import platform
import shlex
import subprocess
import tempfile
from importlib.metadata import version
from pathlib import Path

import easy_books
import hard_books
from measure import TAKEON
from plan import Plan
from workloads import Book

SUITES = {
    "flow": easy_books.flow,
    "reading": easy_books.reading,
    "scaling": easy_books.scaling,
    "explanations": easy_books.explanations,
    "production": hard_books.production,
    "rules": hard_books.calendar,
}


def real_book(arguments: str) -> Book:
    path, *flags = shlex.split(arguments)
    return Book(" ".join(Path(word).name for word in [path, *flags]), "solve", Path(path), tuple(flags))


def is_hard(book: Book) -> bool:
    with book.path.open() as file:
        headers = set(file.readline().strip().split(","))
    return "--fleet" in book.flags or bool(headers & {"quantity", "latest"})


def print_setting(plan: Plan) -> None:
    ours = subprocess.run([TAKEON, "--version"], capture_output=True, text=True, check=True).stdout.strip()
    peers = ", ".join(f"{package} {version(package)}" for package in ("ortools", "highspy", "pyscipopt"))
    print(f"{ours}, {peers}; {os.cpu_count()} cores of {platform.machine()}; seeds: {len(plan.seeds)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "books", nargs="*", type=real_book, help="real books, such as 'hotel.csv --units 225'"
    )
    parser.add_argument("--suite", action="append", choices=SUITES, help="run only this; repeatable")
    parser.add_argument("--seeds", type=int, default=3, help="0 runs the real books alone (default 3)")
    parser.add_argument("--peer-seconds", type=float, default=60, help="a peer's time limit (default 60)")
    options = parser.parse_args()
    hard = [book for book in options.books if is_hard(book)]
    easy = [book for book in options.books if book not in hard]
    with tempfile.TemporaryDirectory() as scratch:
        plan = Plan(range(1, options.seeds + 1), options.peer_seconds, Path(scratch), easy, hard)
        print_setting(plan)
        for suite in options.suite or SUITES:
            SUITES[suite](plan)


if __name__ == "__main__":
    main()
