"""Seeded order books of any size, named FAMILY-ORDERS or FAMILY-ORDERS-UNITS."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

Column = NDArray[np.int64]
ROWS_PER_WRITE = 100_000


@dataclass(frozen=True)
class Book:
    """A file, with takeon's command and flags for it."""

    name: str
    command: str
    path: Path
    flags: tuple[str, ...] = ()

    @property
    def arguments(self) -> list[str]:
        return [*self.command.split(), str(self.path), *self.flags]


@dataclass
class Draft:
    columns: dict[str, Column]
    command: str = "solve"
    flags: list[str] = field(default_factory=list)
    fleet: str = ""


def between(rng: Generator, low: int, high: int | Column, count: int) -> Column:
    return np.asarray(rng.integers(low, high, count, endpoint=True), dtype=np.int64)


def single(rng: Generator, count: int, _units: int) -> Draft:
    """One unit, with about fifty orders wanting any moment."""
    start = between(rng, 0, 20 * count - 1, count)
    end = start + between(rng, 1, 2000, count)
    return Draft({"start": start, "end": end, "price": between(rng, 1, 99_999, count)})


def stays(rng: Generator, count: int, nights_on_offer: float) -> dict[str, Column]:
    """Stays of a few nights. Half of them crowd towards midsummer, when rates peak too."""
    days = max(30, int(3.5 * count / nights_on_offer))
    season = min(days, 365)
    seasonal = rng.triangular(0, season / 2, season, count).astype(np.int64)
    day = np.where(rng.random(count) < 0.5, seasonal, between(rng, 0, season - 1, count))
    start = day + 365 * between(rng, 0, max(0, days // 365 - 1), count)
    nights = np.minimum(1 + rng.exponential(3, count).astype(np.int64), 28)
    rate = between(rng, 14_000, 22_000, count) - 16_000 * np.abs(day - season // 2) // season
    return {"start": start, "end": start + nights, "price": nights * rate}


def hotel(rng: Generator, count: int, units: int) -> Draft:
    """Identical rooms by the night, 1.6 times overbooked."""
    return Draft(stays(rng, count, 1.6 * units), flags=["--units", str(units)])


def mixed(rng: Generator, count: int, units: int) -> Draft:
    """Four grades of room, each of which may also take a guest who asked for the grade below."""
    columns = stays(rng, count, 1.4 * units)
    grade = rng.choice(4, count, p=[0.5, 0.3, 0.15, 0.05])
    columns.update(price=columns["price"] + columns["price"] * grade // 4, type=grade)
    rooms = [f"grade{g},{g},{units * (4 - g) // 10},{g - 1 if g else ''}\n" for g in range(4)]
    return Draft(columns, fleet="".join(["unit,type,count,serves\n", *rooms]))


def rental(rng: Generator, count: int, units: int) -> Draft:
    """Identical vehicles by the minute, twice overbooked. Few orders share a time."""
    start = between(rng, 0, 750 * count // units - 1, count)
    minutes = 60 + rng.exponential(24 * 60, count).astype(np.int64)
    price = 2000 + minutes * between(rng, 5, 15, count)
    return Draft({"start": start, "end": start + minutes, "price": price}, flags=["--units", str(units)])


def quantity(rng: Generator, count: int, units: int) -> Draft:
    """Orders for up to a quarter of the fleet at once."""
    start, length = between(rng, 0, count // 2 - 1, count), between(rng, 1, 20, count)
    wanted = between(rng, 1, units // 4, count)
    price = wanted * length * between(rng, 50, 150, count)
    columns = {"start": start, "end": start + length, "quantity": wanted, "price": price}
    return Draft(columns, flags=["--units", str(units)])


def windows(rng: Generator, count: int, units: int) -> Draft:
    """Orders that may slide by up to twenty periods."""
    earliest, duration = between(rng, 0, 5 * count // units - 1, count), between(rng, 1, 20, count)
    latest = earliest + duration + between(rng, 0, 20, count)
    price = duration * between(rng, 50, 150, count)
    columns = {"earliest": earliest, "latest": latest, "duration": duration, "price": price}
    return Draft(columns, flags=["--units", str(units)])


def deadlines(rng: Generator, count: int, _units: int) -> Draft:
    """One line, and orders that may run at any time before their deadlines."""
    duration, price = between(rng, 1, 100, count), between(rng, 1, 100, count)
    latest = duration + between(rng, 5 * count, 25 * count, count)
    return Draft({"earliest": np.zeros_like(latest), "latest": latest, "duration": duration, "price": price})


def factory(rng: Generator, count: int, _units: int) -> Draft:
    """The contest's plant, asked for about three times what it can make."""
    due = between(rng, 1000, 100_000, count)
    goods = between(rng, 1, np.minimum(9 * due**2 // (2 * count), 10**9), count)
    price = 1 + goods * between(rng, 20, 180, count) // 1000
    return Draft({"due": due, "quantity": goods, "price": price}, "produce")


def plant(rng: Generator, count: int, _units: int) -> Draft:
    """A running plant over one year, whose upgrades cost money."""
    due, goods = between(rng, 5, 365, count), between(rng, 1, 400_000 // count, count)
    flags = ["--rate", "100", "--stock", "500", "--upgrade-gain", "5", "--upgrade-cost", "20000"]
    return Draft(
        {"due": due, "quantity": goods, "price": goods * between(rng, 20, 60, count)}, "produce", flags
    )


FAMILIES: dict[str, Callable[[Generator, int, int], Draft]] = {
    make.__name__: make
    for make in (single, hotel, mixed, rental, quantity, windows, deadlines, factory, plant)
}


def lines(columns: list[Column], separator: str) -> str:
    template = separator.join(["%d"] * len(columns)) + "\n"
    return (template * len(columns[0])) % tuple(np.column_stack(columns).ravel().tolist())


def contest(family: str, rng: Generator, count: int, cases: int) -> str:
    """An input at the largest values that its contest allows."""
    ranges = {
        "rent": [(0, 999_999), (1, 999_999), (1, 99_999)],
        "sushi": [(1, 100), (2000, 10**8), (1, 2000)],
    }[family]
    texts = [
        f"{count}\n" + lines([between(rng, *limits, count) for limits in ranges], " ") for _ in range(cases)
    ]
    return "".join([f"{cases}\n" if family == "rent" else "", *texts])


def generate(name: str, seed: int, folder: Path) -> Book:
    """Writes the book into folder, over that of another seed. For rent, the last number counts the cases."""
    family, *numbers = name.split("-")
    count, units = [*map(int, numbers), 1][:2]
    rng, path = np.random.default_rng(seed), folder / f"{name}.csv"
    if family not in FAMILIES:
        path.write_text(contest(family, rng, count, units))
        return Book(name, f"judge {family}", path)
    draft = FAMILIES[family](rng, count, units)
    columns = {"id": np.arange(count), **draft.columns}
    with path.open("w") as file:
        file.write(",".join(columns) + "\n")
        for first in range(0, count, ROWS_PER_WRITE):
            file.write(lines([column[first : first + ROWS_PER_WRITE] for column in columns.values()], ","))
    if draft.fleet:
        (folder / "fleet.csv").write_text(draft.fleet)
        draft.flags += ["--fleet", str(folder / "fleet.csv")]
    return Book(name, draft.command, path, tuple(draft.flags))
