"""What bad input raises."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, slots=True)
class Problem:
    """One thing that is wrong, and its place."""

    file: str | None
    """A path, or the name of the argument that held the data."""
    row: int | None
    """As a spreadsheet would number it: position 0 of a frame or a list is row 2, under the header."""
    column: str | None
    cause: str
    remedy: str | None


class InputError(ValueError):
    """A table or an option that cannot be used. `file`, `row` and `column` place its first problem."""

    def __init__(self, message: str, problems: Iterable[tuple[Any, ...]] = ()) -> None:
        super().__init__(message)
        self.problems: tuple[Problem, ...] = tuple(Problem(*fields) for fields in problems)
        first = self.problems[0] if self.problems else Problem(None, None, None, message, None)
        self.file: str | None = first.file
        self.row: int | None = first.row
        self.column: str | None = first.column
