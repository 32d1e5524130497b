"""An answer's rows as a data frame. Each column has a kind, so that an empty one has its type too."""

from collections.abc import Callable, Iterable
from datetime import UTC, datetime, timedelta, tzinfo
from decimal import Decimal
from typing import TYPE_CHECKING, Any, NamedTuple

from takeon import _native
from takeon._times import EPOCH, MICROSECOND, UTC_EPOCH

if TYPE_CHECKING:
    import pandas
    import polars

POLARS_DIGITS = 38


class Column(NamedTuple):
    name: str
    kind: str
    values: list[Any]


def of_plan(native: _native.Answer, facts: "_native.Facts") -> list[Column]:
    rows, times = native.columns("orders"), facts["times"]
    if facts["kind"] == "production":
        own = [Column("due", times, rows["due"]), Column("quantity", "number", rows["quantity"])]
    else:
        own = [
            Column("start", times, rows["start"]),
            Column("end", times, rows["end"]),
            _listed("units", rows),
        ]
    conflict = set(facts["conflict"])
    reasons = (
        ["conflict" if name in conflict else None for name in rows["id"]] if conflict else rows["reason"]
    )
    columns = [
        Column("id", "text", rows["id"]),
        Column("accepted", "boolean", rows["accepted"]),
        *own,
        Column("price", "decimal", rows["price"]),
        Column("reason", "text", reasons),
        _finite("break_even", rows["break_even"]),
        _listed("displaces", rows),
    ]
    if any(ranges := rows["break_even_range"]):
        for side, name in enumerate(("break_even_low", "break_even_high")):
            columns.append(_finite(name, (pair and pair[side] for pair in ranges)))
    for header, kind, cells in native.other_columns():
        while header.strip().lower() in {column.name.strip().lower() for column in columns}:
            header += " (book)"
        columns.append(_typed(header, kind, cells))
    return columns


def of_curve(rows: dict[str, list[Any]], best_units: int | None) -> list[Column]:
    return [
        Column("units", "number", rows["units"]),
        *(Column(name, "decimal", rows[name]) for name in ("total", "gain", "net")),
        Column("best", "boolean", [units == best_units for units in rows["units"]]),
        Column("status", "text", rows["status"]),
        Column("bound", "decimal", rows["bound"]),
        _listed("conflict", rows),
    ]


def of_broken_rules(rows: dict[str, list[Any]]) -> list[Column]:
    return [
        Column("rule", "text", rows["rule"]),
        _listed("orders", rows),
        Column("message", "text", rows["message"]),
    ]


def _listed(name: str, rows: dict[str, list[Any]]) -> Column:
    return Column(name, "text", ["|".join(names) or None for names in rows[name]])


def _finite(name: str, values: Iterable[Decimal | None]) -> Column:
    """Neither Polars nor Parquet has an infinite decimal."""
    return Column(
        name, "decimal", [value if value is None or value.is_finite() else None for value in values]
    )


def _typed(header: str, kind: str, cells: list[str | None]) -> Column:
    """One of the book's own columns, with the type that its source gave it."""

    def column(kind: str, read: Callable[[str], Any]) -> Column:
        return Column(header, kind, [None if cell is None else read(cell) for cell in cells])

    present = [cell for cell in cells if cell is not None]
    try:
        match kind:
            case "number" if all(cell.lstrip("-").isdigit() and abs(int(cell)) < 2**63 for cell in present):
                return column("number", int)
            case "number" if all(
                len(cell) <= POLARS_DIGITS // 2 and "e" not in cell.lower() for cell in present
            ):
                return column("decimal", Decimal)
            case "float":
                return column("float", float)
            case "boolean":
                return column("boolean", lambda cell: cell == "true")
            case "clock":
                return column("length", _length)
            case "moment":
                epoch = EPOCH if datetime.fromisoformat(present[0]).tzinfo is None else UTC_EPOCH
                times = "instant" if epoch.tzinfo is UTC else "clock"
                return column(times, lambda cell: (datetime.fromisoformat(cell) - epoch) // MICROSECOND)
    except (ValueError, TypeError):
        # A year that Python has no date for, or times both with and without a zone, stay text.
        pass
    return Column(header, "text", cells)


def _length(face: str) -> int:
    hours, minutes, seconds = map(float, face.removeprefix("-").split(":"))
    length = timedelta(hours=hours, minutes=minutes, seconds=seconds) // MICROSECOND
    return -length if face.startswith("-") else length


def to_pandas(columns: list[Column], zone: tzinfo) -> "pandas.DataFrame":
    import numpy as np
    import pandas as pd

    def series(kind: str, values: list[Any]) -> Any:
        match kind:
            case "number":
                return pd.Series(values, dtype="Int64" if None in values else "int64")
            case "boolean":
                return pd.Series(values, dtype="boolean" if None in values else "bool")
            case "float":
                return pd.Series(values, dtype="float64")
            case "date":
                return pd.Series(np.array(values, dtype="datetime64[D]").astype("datetime64[us]"))
            case "clock":
                return pd.Series(np.array(values, dtype="datetime64[us]"))
            case "instant":
                return series("clock", values).dt.tz_localize(UTC).dt.tz_convert(zone)
            case "length":
                return pd.Series(np.array(values, dtype="timedelta64[us]"))
            case "text":
                return pd.Series(values, dtype=pd.Series([""]).dtype)
            case _:
                return pd.Series(values, dtype=object)

    return pd.DataFrame({name: series(kind, values) for name, kind, values in columns})


def to_polars(columns: list[Column], zone: str) -> "polars.DataFrame":
    import polars as pl

    plain: dict[str, Any] = {
        "number": pl.Int64,
        "boolean": pl.Boolean,
        "float": pl.Float64,
        "text": pl.String,
    }
    counted: dict[str, Any] = {"date": pl.Date, "clock": pl.Datetime("us"), "length": pl.Duration("us")}

    def series(name: str, kind: str, values: list[Any]) -> pl.Series:
        if kind == "decimal":
            scale = max((-value.as_tuple().exponent for value in values if value is not None), default=0)
            return pl.Series(name, values, pl.Decimal(POLARS_DIGITS, scale))
        if kind == "instant":
            return series(name, "clock", values).dt.replace_time_zone("UTC").dt.convert_time_zone(zone)
        if kind in counted:
            return pl.Series(name, values, pl.Int64).cast(counted[kind])
        return pl.Series(name, values, plain[kind])

    return pl.DataFrame([series(*column) for column in columns])
