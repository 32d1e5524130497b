"""A column of Python objects, as the one type that holds them all, or else as text."""

import math
import sys
from array import array
from collections.abc import Callable
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import Any

from takeon._native import Table
from takeon._times import EPOCH, EPOCH_DAY, MICROSECOND, UTC_EPOCH, span_text, zone_name

# Beyond this many digits on either side of the point, a decimal may not fit 128 bits.
MOST_DIGITS = 18
LARGEST_EXACT_FLOAT = 2**53


def plain(value: Any) -> Any:
    """The value as one of Python's own, and None for every kind of missing value."""
    numpy, pandas = sys.modules.get("numpy"), sys.modules.get("pandas")
    if pandas and (value is pandas.NA or value is pandas.NaT):
        return None
    if numpy and isinstance(value, numpy.generic | numpy.ndarray):
        if isinstance(value, numpy.datetime64 | numpy.timedelta64):
            # With nanoseconds it would come out as a bare number.
            value = value.astype(f"{value.dtype.char}8[us]")
        value = float(str(value)) if isinstance(value, numpy.floating) else value.tolist()
    is_nan = value.is_nan() if isinstance(value, Decimal) else isinstance(value, float) and math.isnan(value)
    return None if is_nan else value


def text(value: Any) -> str:
    """A plain value as a file would spell it."""
    match value:
        case str():
            return value
        case bool():
            return str(value).lower()
        case float() | Decimal():
            return number_text(value)
        case date():
            return value.isoformat()
        case timedelta():
            return span_text(value)
        case bytes():
            return value.decode(errors="backslashreplace")
        case list() | tuple() | set() | frozenset():
            return "|".join(text(item) for item in map(plain, value) if item is not None)
        case _:
            return str(value)


def number_text(number: float | Decimal) -> str:
    exact = Decimal(repr(number).removesuffix(".0")) if isinstance(number, float) else number
    if not exact.is_finite() or abs(exact.adjusted()) > 2 * MOST_DIGITS:
        return str(exact)
    spelled = f"{exact:f}"
    # 1.234 could be read as a thousand and more, and 1.2340 cannot.
    return spelled + "0" if exact.as_tuple().exponent == -3 else spelled


def add_objects(table: Table, header: str, values: list[Any]) -> None:
    kinds = set(map(type, values))
    if not kinds <= {type(None), str, int, bool, date, datetime, timedelta}:
        values = list(map(plain, values))
        kinds = set(map(type, values))
    missing = bytes(value is None for value in values) if type(None) in kinds else b""
    kinds.discard(type(None))
    if kinds <= {str}:
        table.add_text(header, values)
        return
    try:
        is_added = _add_typed(table, header, values, kinds, missing)
    except OverflowError:
        is_added = False
    if not is_added:
        table.add_text(header, [None if value is None else text(value) for value in values])


def _add_typed(table: Table, header: str, values: list[Any], kinds: set[type], missing: bytes) -> bool:
    def counts(count: Callable[[Any], int]) -> "array[int]":
        return array("q", [0 if value is None else count(value) for value in values])

    def are(kind: type) -> bool:
        return all(issubclass(own, kind) for own in kinds)

    present = [value for value in values if value is not None] if missing else values
    if kinds in ({int}, {bool}):
        table.add_counts(header, "one" if int in kinds else "truth", counts(int), missing)
    elif kinds <= {int, float} and all(abs(value) <= LARGEST_EXACT_FLOAT for value in present):
        table.add_floats(header, array("d", [math.nan if value is None else value for value in values]))
    elif kinds <= {int, Decimal}:
        return _add_decimals(table, header, values, missing)
    elif kinds == {date}:
        table.add_counts(header, "day", counts(lambda day: day.toordinal() - EPOCH_DAY), missing)
    elif are(timedelta):
        table.add_counts(header, "length", counts(lambda span: span // MICROSECOND), missing)
    elif are(datetime) and len({value.utcoffset() is None for value in present}) == 1:
        epoch, zone = EPOCH, None
        if present[0].utcoffset() is not None:
            zones = {zone_name(own) for own in {id(at.tzinfo): at.tzinfo for at in present}.values()}
            epoch, zone = UTC_EPOCH, zones.pop() if len(zones) == 1 else "UTC"
        table.add_counts(header, "moment", counts(lambda at: (at - epoch) // MICROSECOND), missing, zone)
    else:
        return False
    return True


def _add_decimals(table: Table, header: str, values: list[Any], missing: bytes) -> bool:
    numbers = [Decimal(value or 0) for value in values]
    if not all(number.is_finite() and number.adjusted() < MOST_DIGITS for number in numbers):
        return False
    scale = max(0, *(-int(number.as_tuple().exponent) for number in numbers))
    if scale > MOST_DIGITS:
        return False
    ratios = (number.as_integer_ratio() for number in numbers)
    table.add_decimals(header, [above * 10**scale // below for above, below in ratios], scale, missing)
    return True
