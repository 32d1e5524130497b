"""Keyword arguments, as the flags that they stand for."""

import json
import math
import operator
from collections.abc import Callable, Iterable, Mapping
from datetime import date, timedelta, tzinfo
from decimal import Decimal
from typing import Any, Literal, TypeAlias, TypedDict

from takeon._objects import plain, text
from takeon._times import span_text, zone_name

Span: TypeAlias = str | float | timedelta
Money: TypeAlias = str | float | Decimal
Ids: TypeAlias = str | int | Iterable[str | int]

FOR_EVER = "36500d"


class Options(TypedDict, total=False):
    """What every command takes. Each is the flag of the same name, and None leaves it out."""

    opens: str | int | date | None
    time_limit: Span | None
    threads: int | None
    commit: Ids | None
    exclude: Ids | None
    reopen: Ids | None
    column: Mapping[str, str | None] | str | Iterable[str] | None
    status: Mapping[str, str] | str | Iterable[str] | None
    sheet: str | int | None
    date_order: Literal["dmy", "mdy", "ymd"] | None
    decimal: Literal[".", ","] | None
    encoding: str | None
    timezone: str | tzinfo | None
    skip_bad_rows: bool | None
    progress: Callable[[str], object] | None


def as_json(options: Mapping[str, Any]) -> str:
    flags = {}
    for name, value in options.items():
        if value is not None:
            try:
                flags[name.replace("_", "-")] = SPELLINGS.get(name, _scalar)(plain(value))
            except TypeError:
                raise TypeError(f"{name} cannot be {value!r}") from None
    return json.dumps(flags, ensure_ascii=False).encode(errors="replace").decode()


def _scalar(value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float | Decimal | date):
        raise TypeError
    return text(value)


def _whole(value: Any) -> int:
    if isinstance(value, bool):
        raise TypeError
    return operator.index(value)


def _switch(value: Any) -> bool:
    if value not in (True, False):
        raise TypeError
    return bool(value)


def _span(value: Any) -> str:
    if not isinstance(value, timedelta):
        return _scalar(value)
    return f"{value.days}d" if value == timedelta(value.days) else span_text(value)


def _several(values: Any) -> list[str]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        return [_scalar(values)]
    return [_scalar(plain(value)) for value in values]


def _pairs(pairs: Any) -> list[str]:
    if not isinstance(pairs, Mapping):
        return _several(pairs)
    return [f"{text(key)}={'' if value is None else value}" for key, value in pairs.items()]


SPELLINGS: dict[str, Callable[[Any], object]] = {
    **dict.fromkeys(["units", "rate", "stock", "upgrade_gain", "max_rate", "threads", "up_to"], _whole),
    **dict.fromkeys(["end_inclusive", "explain", "skip_bad_rows"], _switch),
    **dict.fromkeys(["turnaround", "period"], _span),
    **dict.fromkeys(["commit", "exclude", "reopen"], _several),
    **dict.fromkeys(["column", "status"], _pairs),
    "time_limit": lambda limit: FOR_EVER if limit == math.inf else _span(limit),
    "timezone": lambda zone: (
        zone_name(zone, or_else=str(zone)) if isinstance(zone, tzinfo) else _scalar(zone)
    ),
}
