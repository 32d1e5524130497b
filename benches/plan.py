"""Which books one run of the benchmark takes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from workloads import Book, generate


@dataclass(frozen=True)
class Plan:
    seeds: range
    peer_seconds: float
    scratch: Path
    real_easy: list[Book]
    real_hard: list[Book]

    def books(self, names: Iterable[str], real: Iterable[Book] = ()) -> Iterator[tuple[str, Iterable[Book]]]:
        """Each name with its books, one for each seed. Each seed's book replaces the one before."""
        for name in names if self.seeds else ():
            yield name, (generate(name, seed, self.scratch) for seed in self.seeds)
        for book in real:
            yield book.name, [book]
