"""Whatever may stand for a file, as a table that Rust can take."""

import os
import re
import sys
from collections.abc import Iterable, Mapping
from typing import Any, Protocol, TypeAlias

from takeon._native import Table
from takeon._objects import add_objects

# The types that Polars does not export as Arrow has them, wherever they are nested.
POLARS_ONLY = re.compile(r"\b(Null|Object|U?Int128)\b")


class ArrowStream(Protocol):
    """A Polars frame, an Arrow table, or the like."""

    def __arrow_c_stream__(self, requested_schema: Any = None) -> object: ...


class PandasFrame(Protocol):
    """Named by its shape, so that a type checker needs no pandas."""

    @property
    def iloc(self) -> Any: ...


Data: TypeAlias = (
    str | os.PathLike[str] | ArrowStream | PandasFrame | Iterable[Mapping[str, Any]] | Mapping[str, Any]
)


def table_of(name: str, data: Any) -> Table:
    if isinstance(data, str | os.PathLike):
        return Table.at(data)
    table, pandas, polars = Table(name), sys.modules.get("pandas"), sys.modules.get("polars")
    if pandas and isinstance(data, pandas.DataFrame):
        from takeon._pandas import add_frame

        add_frame(table, data)
    elif polars and isinstance(data, polars.DataFrame):
        for column in data.iter_columns():
            if POLARS_ONLY.search(str(column.dtype)):
                add_objects(table, column.name, column.to_list())
            else:
                # A frame would first copy its chunks into one; a series of rows does not.
                table.add_arrow(column.to_frame().to_struct().__arrow_c_stream__())
    elif hasattr(data, "__arrow_c_stream__"):
        table.add_arrow(data.__arrow_c_stream__())
    else:
        for header, values in _columns(name, data).items():
            add_objects(table, str(header), values)
    return table


def _columns(name: str, data: Any) -> dict[Any, list[Any]]:
    if isinstance(data, Mapping):
        if all(
            isinstance(values, Iterable) and not isinstance(values, str | Mapping) for values in data.values()
        ):
            return {header: list(values) for header, values in data.items()}
    elif isinstance(data, Iterable) and not isinstance(data, bytes):
        rows = list(data)
        if all(issubclass(kind, Mapping) for kind in set(map(type, rows))):
            headers = dict.fromkeys(header for row in rows for header in row)
            return {header: [row.get(header) for row in rows] for header in headers}
    raise TypeError(
        f"{name} must be a path, a data frame, an Arrow table, a list of dicts or a dict of lists, "
        f"and this {type(data).__name__} is none of them"
    )
