"""The columns of a pandas frame, straight from their arrays, so that pyarrow is not needed."""

from typing import Any, Literal

import numpy as np
import pandas as pd

from takeon._native import Table
from takeon._objects import add_objects
from takeon._times import zone_name

MICROSECONDS_IN = {"s": 1_000_000, "ms": 1000, "us": 1}
LARGEST = 2**63 - 1


def add_frame(table: Table, frame: pd.DataFrame) -> None:
    """An index with a name is a column that was set aside. One without only numbers the rows."""
    for level, name in enumerate(frame.index.names):
        if name is not None and name not in frame.columns:
            _add(table, str(name), frame.index.get_level_values(level).array)
    for name, column in frame.items():
        _add(table, " ".join(map(str, name)).strip() if isinstance(name, tuple) else str(name), column.array)


def _add(table: Table, header: str, values: Any) -> None:
    dtype = values.dtype
    if isinstance(dtype, pd.CategoricalDtype):
        categories = (
            values.categories.astype(object) if dtype.categories.dtype.kind in "iu" else values.categories
        )
        _add(table, header, categories.array.take(values.codes, allow_fill=True))
    elif isinstance(values, pd.arrays.ArrowExtensionArray):
        import pyarrow

        table.add_arrow(pyarrow.table([pyarrow.array(values)], names=[header]).__arrow_c_stream__())
    elif dtype.kind in "Mm":
        zone = getattr(dtype, "tz", None)
        unit: Literal["moment", "length"] = "moment" if dtype.kind == "M" else "length"
        table.add_counts(header, unit, _microseconds(values), _missing(values), zone and zone_name(zone))
    elif dtype.kind == "f":
        floats = _filled(values, np.nan)
        # A short float means what it prints as: 19.99, and not 19.989999771118164.
        table.add_floats(
            header, (floats.astype(str) if floats.itemsize < 8 else floats).astype(float, copy=False)
        )
    elif dtype.kind in "ib" or (dtype.kind == "u" and _filled(values, 0).max(initial=0) <= LARGEST):
        counts = _filled(values, False).astype(np.int64, copy=False)
        table.add_counts(header, "truth" if dtype.kind == "b" else "one", counts, _missing(values))
    else:
        add_objects(table, header, values.to_numpy(dtype=object, na_value=None).tolist())


def _filled(values: Any, filler: Any) -> Any:
    """A NumPy array, which for a NumPy column is no copy."""
    if isinstance(values, pd.arrays.NumpyExtensionArray | pd.arrays.SparseArray):
        return np.asarray(values)
    dtype = values.dtype.numpy_dtype
    return values.to_numpy(dtype=dtype, na_value=dtype.type(filler))


def _missing(values: Any) -> bytes:
    missing = np.asarray(values.isna())
    return missing.tobytes() if missing.any() else b""


def _microseconds(values: Any) -> Any:
    counts = values.asi8
    if values.unit == "ns":
        return (np.minimum(counts, LARGEST - 500) + 500) // 1000
    factor = MICROSECONDS_IN[values.unit]
    return counts if factor == 1 else counts.clip(-LARGEST // factor + 1, LARGEST // factor) * factor
