"""What the commands give back."""

import html
import os
from abc import ABC, abstractmethod
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, Self, TypeVar

from takeon import _frames, _native
from takeon._records import BrokenRule, Order, Quote, Size, Status
from takeon._times import time_maker, zone_of

if TYPE_CHECKING:
    import pandas
    import polars

R = TypeVar("R")

# A notebook saves all that it shows, so a larger plan shows only its summary.
MOST_ROWS_IN_VIEW = 200_000


class Answer(ABC):
    """What a plan, a curve and a verdict share. `print` shows its summary, and it pickles whole."""

    def __init__(self, native: _native.Answer) -> None:
        self._native = native
        self._facts = native.facts()

    @property
    def status(self) -> Status:
        """`optimal`, `feasible`, `infeasible` or `unknown`; or `broken` for a plan that failed its check."""
        return self._facts["status"]

    @property
    def total(self) -> Decimal | None:
        """What the plan earns, if there is a sound one. For a curve, what its best size earns."""
        return self._facts["total"]

    @property
    def bound(self) -> Decimal | None:
        """No plan earns more. It equals `total` when that is proven best."""
        return self._facts["bound"]

    @property
    def notes(self) -> tuple[str, ...]:
        """How the input was read, each row that was skipped, and what else a person should know."""
        return tuple(self._facts["notes"])

    def write(self, path: str | os.PathLike[str]) -> None:
        """Saves it as .csv, .xlsx, .json, .html or .ics: whole or not at all, and never over an input."""
        self._native.save(path)

    def to_json(self) -> str:
        """What `--json` prints."""
        return self._native.render("json").decode()

    def to_pandas(self) -> "pandas.DataFrame":
        """Its rows, as in its .csv file."""
        return _frames.to_pandas(self._columns(), zone_of(self._facts["zone"], self._facts["offset"]))

    def to_polars(self) -> "polars.DataFrame":
        """Its rows, as in its .csv file."""
        return _frames.to_polars(self._columns(), self._facts["zone"] or "UTC")

    @abstractmethod
    def _columns(self) -> list[_frames.Column]: ...

    def __str__(self) -> str:
        return self._native.summary().rstrip()

    def __repr__(self) -> str:
        return f"<takeon.{type(self).__name__}: {self._native.headline()}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self)._load, (self._native.to_bytes(),)

    @classmethod
    def _load(cls, stored: bytes) -> Self:
        return cls(_native.Answer(stored))

    def _repr_html_(self) -> str:
        if self._facts["kind"] == "check" or self._facts["rows"] > MOST_ROWS_IN_VIEW:
            return f"<pre>{html.escape(str(self))}</pre>"
        # A frame of its own keeps the report and the notebook out of each other's styles and scripts.
        report = html.escape(self._native.render("html").decode())
        return (
            f'<iframe title="{html.escape(self._native.headline())}" sandbox="allow-scripts allow-downloads" '
            f'style="width: 100%; height: 720px; border: 0" srcdoc="{report}"></iframe>'
        )


class Plan(Answer):
    """The answer of `solve` or `produce`. A notebook shows it as its timeline."""

    @property
    def kind(self) -> Literal["calendar", "production"]:
        """`calendar` from `solve`, and `production` from `produce`."""
        return "production" if self._facts["kind"] == "production" else "calendar"

    @cached_property
    def orders(self) -> tuple[Order, ...]:
        """Every row of the book, in its order. Where there is no plan, none is accepted."""
        columns = self._native.columns("orders")
        time = time_maker(self._facts["times"], zone_of(self._facts["zone"], self._facts["offset"]))
        for name in ("start", "end", "due"):
            columns[name] = [None if count is None else time(count) for count in columns[name]]
        return _records(Order, columns)

    @cached_property
    def quotes(self) -> tuple[Quote, ...]:
        """One for each would-be order of `quote`."""
        return _records(Quote, self._native.columns("quotes"))

    @property
    def upgrades(self) -> tuple[range, ...]:
        """The runs of periods that a plant spends upgrading."""
        return tuple(range(*run) for run in self._facts["upgrades"])

    @property
    def conflict(self) -> tuple[str, ...]:
        """If it is `infeasible`: the ids of commitments that cannot all hold."""
        return tuple(self._facts["conflict"])

    @property
    def first_come(self) -> Decimal | None:
        """What first come, first served would have earned, if that takes only a moment to work out."""
        return self._native.first_come()

    def _columns(self) -> list[_frames.Column]:
        return _frames.of_plan(self._native, self._facts)


class Curve(Answer):
    """The answer of `capacity`. A notebook shows it as a chart."""

    @cached_property
    def sizes(self) -> tuple[Size, ...]:
        """Each size of fleet, from one unit on."""
        return _records(Size, self._native.columns("curve"))

    @property
    def best_units(self) -> int | None:
        """The fewest units that earn the most after their cost."""
        return self._facts["best_units"]

    def _columns(self) -> list[_frames.Column]:
        return _frames.of_curve(self._native.columns("curve"), self.best_units)


class Verdict(Answer):
    """The answer of `check`. It is true if the plan keeps every rule."""

    @cached_property
    def broken(self) -> tuple[BrokenRule, ...]:
        """Every rule that the plan breaks."""
        return _records(BrokenRule, self._native.columns("broken"))

    @property
    def best(self) -> Decimal | None:
        """Beside a sound plan: the best total that is known for its book."""
        return self._facts["best"]

    @property
    def upgrades(self) -> tuple[range, ...]:
        """The upgrades of a sound production plan, as it gave them or as they were found for it."""
        return tuple(range(*run) for run in self._facts["upgrades"])

    def __bool__(self) -> bool:
        return self.status in ("optimal", "feasible")

    def _columns(self) -> list[_frames.Column]:
        return _frames.of_broken_rules(self._native.columns("broken"))


def _records(kind: type[R], columns: dict[str, list[Any]]) -> tuple[R, ...]:
    return tuple(kind(**dict(zip(columns, row, strict=True))) for row in zip(*columns.values(), strict=True))
