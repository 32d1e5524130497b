"""`solve`, `produce`, `capacity` and `check`."""

import logging
from collections.abc import Mapping
from typing import Any, TypeVar, Unpack

from takeon import _native
from takeon._answers import Answer, Curve, Plan, Verdict
from takeon._errors import InputError
from takeon._options import Money, Options, Span, as_json
from takeon._tables import Data, table_of

A = TypeVar("A", bound=Answer)

TABLES = ("orders", "plan", "fleet", "quote")
FIRST_ROW = 2

logger = logging.getLogger("takeon")


class Interrupted(KeyboardInterrupt):
    """Ctrl-C has stopped a search. `answer` is the best that it had found, with a true bound."""

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        self.answer = answer


def solve(
    orders: Data,
    *,
    units: int | None = None,
    fleet: Data | None = None,
    turnaround: Span | None = None,
    end_inclusive: bool = False,
    explain: bool = False,
    quote: Data | None = None,
    **options: Unpack[Options],
) -> Plan:
    """The most profitable orders to accept on airplanes, rooms, vans or lines.

    Each keyword is the flag of `takeon solve` with that name. Bad input raises `InputError`.
    Commitments that cannot all hold do not: the plan is then `infeasible`, and has a `conflict`.
    """
    return _ask("solve", Plan, locals())


def produce(
    orders: Data,
    *,
    rate: int | None = None,
    stock: int | None = None,
    upgrade_gain: int | None = None,
    upgrade_cost: Money | None = None,
    max_rate: int | None = None,
    period: Span | None = None,
    explain: bool = False,
    quote: Data | None = None,
    **options: Unpack[Options],
) -> Plan:
    """The most profitable orders to fill from a plant's stock, and when to upgrade the plant.

    Each keyword is the flag of `takeon produce` with that name.
    """
    return _ask("produce", Plan, locals())


def capacity(
    orders: Data,
    *,
    up_to: int,
    unit_cost: Money | None = None,
    turnaround: Span | None = None,
    end_inclusive: bool = False,
    **options: Unpack[Options],
) -> Curve:
    """The best total for each number of identical units from 1 to `up_to`.

    Each keyword is the flag of `takeon capacity` with that name.
    """
    return _ask("capacity", Curve, locals())


def check(
    orders: Data,
    plan: Plan | Data,
    *,
    units: int | None = None,
    fleet: Data | None = None,
    turnaround: Span | None = None,
    end_inclusive: bool = False,
    rate: int | None = None,
    stock: int | None = None,
    upgrade_gain: int | None = None,
    upgrade_cost: Money | None = None,
    max_rate: int | None = None,
    period: Span | None = None,
    **options: Unpack[Options],
) -> Verdict:
    """Every rule that `plan` breaks, or if it breaks none, how far it is from the best.

    The plan needs only the columns `id` and `accepted`. Give the same keywords as to `solve` or `produce`.
    """
    return _ask("check", Verdict, locals())


def _ask(command: str, kind: type[A], arguments: Mapping[str, Any]) -> A:
    if strangers := arguments["options"].keys() - Options.__optional_keys__:
        raise TypeError(f"{command}() got an unexpected keyword argument {min(strangers)!r}")
    options = {name: value for name, value in arguments.items() if name != "options"} | arguments["options"]
    progress = options.pop("progress", None)
    if progress is not None and not callable(progress):
        raise TypeError(f"progress cannot be {progress!r}")
    given = {name: options.pop(name, None) for name in TABLES}
    needed = ("orders", "plan") if command == "check" else ("orders",)
    tables = {name: _table(name, data) for name, data in given.items() if data is not None or name in needed}
    try:
        native, stop = _native.ask(command, tables, as_json(options), progress)
    except InputError as error:
        if error.file in tables and error.row is not None and error.row >= FIRST_ROW:
            error.add_note(
                f"Row {error.row} is position {error.row - FIRST_ROW}: the header counts as row 1."
            )
        raise
    answer = kind(native)
    for note in answer.notes:
        logger.log(logging.WARNING if note.startswith(("Note:", "Skipped")) else logging.INFO, "%s", note)
    if isinstance(stop, KeyboardInterrupt):
        raise Interrupted(answer)
    if stop is not None:
        raise stop
    return answer


def _table(name: str, data: Plan | Data) -> _native.Table:
    if name == "plan" and isinstance(data, Plan):
        return _native.Table.of_bytes(name, data.to_json().encode())
    return table_of(name, data)
