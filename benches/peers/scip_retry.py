"""SCIP without its nonlinear subsolver, which corrupts the heap on some large books."""

from . import scip
from .book import Book, Outcome


def solve(book: Book, seconds: float) -> Outcome:
    return scip.solve(book, seconds, has_subsolver=False)
