"""The rows of an answer."""

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import Literal, TypeAlias

Status: TypeAlias = Literal["optimal", "feasible", "infeasible", "unknown", "broken"]
Time: TypeAlias = int | date | datetime


@dataclass(frozen=True, slots=True, kw_only=True)
class Order:
    """What a plan does with one row of its book."""

    id: str
    accepted: bool
    price: Decimal
    quantity: int
    start: Time | None
    """None for a plant's order, and for a flexible one that is declined."""
    end: Time | None
    due: Time | None
    """For a plant's order."""
    units: tuple[str, ...]
    reason: str | None
    """Why it is declined, as the word of the JSON plan."""
    break_even: Decimal | None
    """With `explain`: above this price it is accepted. Infinite if no price would get it in."""
    break_even_range: tuple[Decimal, Decimal] | None
    """In place of `break_even`, if time ran out before that was proven."""
    displaces: tuple[str, ...]
    """With `explain`: the orders that would give way to this declined one."""
    admits: tuple[str, ...]
    """With `explain`: the declined orders that would get in beside it."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Quote:
    """The lowest price worth taking for a would-be order. Its fields mean what an `Order`'s do."""

    id: str
    price: Decimal | None
    break_even: Decimal | None
    break_even_range: tuple[Decimal, Decimal] | None
    displaces: tuple[str, ...]
    admits: tuple[str, ...]
    blocked_by: tuple[str, ...]
    """Where no price would do: the commitments in its way."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Size:
    """What one size of fleet earns."""

    units: int
    status: Status
    total: Decimal | None
    bound: Decimal | None
    gain: Decimal | None
    """What its last unit adds."""
    net: Decimal | None
    """With `unit_cost`: the total less the cost of the units."""
    conflict: tuple[str, ...]
    """If it is too small: commitments that cannot all hold."""


@dataclass(frozen=True, slots=True, kw_only=True)
class BrokenRule:
    """A rule that a checked plan breaks."""

    rule: str
    """A word for scripts, such as `overlap`."""
    orders: tuple[str, ...]
    message: str
