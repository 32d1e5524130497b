"""A clean CSV book as whole numbers, read without takeon so that the peers check its reading too."""

import argparse
import csv
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from pathlib import Path

Outcome = tuple[int, int, float]


@dataclass(frozen=True)
class Order:
    earliest: int
    latest: int
    duration: int
    price: int
    quantity: int
    kind: str


@dataclass(frozen=True)
class Pool:
    """Units that are alike. With no kinds, they take any order."""

    size: int
    kinds: frozenset[str] | None


@dataclass(frozen=True)
class Book:
    orders: list[Order]
    pools: list[Pool]
    options: argparse.Namespace
    money_unit: Decimal


def ticks(text: str) -> int:
    if text.isdigit():
        return int(text)
    return (datetime.fromisoformat(text) - datetime.min) // timedelta(seconds=1)


def rows_of(path: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(path.read_text().splitlines()))


def read_book(arguments: list[str]) -> Book:
    parser = argparse.ArgumentParser(prog="a book for the peers")
    parser.add_argument("orders", type=Path)
    parser.add_argument("--fleet", type=Path)
    parser.add_argument("--column", action="append", default=[])
    for flag in ("--units", "--rate", "--upgrade-gain"):
        parser.add_argument(flag, type=int, default=1)
    for flag in ("--stock", "--upgrade-cost"):
        parser.add_argument(flag, type=int, default=0)
    options = parser.parse_args(arguments)

    rows = rows_of(options.orders)
    for field, header in (pair.split("=") for pair in options.column):
        rows = [{**row, field: row[header]} for row in rows]
    money_unit = Decimal(10) ** -max(len(row["price"].partition(".")[2]) for row in rows)
    pools = [Pool(options.units, None)]
    if options.fleet:
        fleet = rows_of(options.fleet)
        pools = [
            Pool(int(row["count"]), frozenset([row["type"], *row["serves"].split("|")])) for row in fleet
        ]
    return Book([order_of(row, money_unit) for row in rows], pools, options, money_unit)


def order_of(row: dict[str, str], money_unit: Decimal) -> Order:
    earliest = ticks(row.get("start") or row.get("earliest") or "0")
    latest = ticks(row.get("end") or row.get("latest") or row["due"])
    duration = int(row.get("duration", latest - earliest))
    price = int(Decimal(row["price"]) / money_unit)
    return Order(earliest, latest, duration, price, int(row.get("quantity", 1)), row.get("type", ""))
