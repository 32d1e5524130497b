"""Bad input is refused with its place."""

import pickle
from datetime import timedelta
from decimal import Decimal
from pathlib import Path

import pandas as pd
import polars as pl
import pytest

import takeon

BOOK = {"start": [0, 3], "end": [5, 10], "price": [10, 14]}


@pytest.mark.parametrize(
    "price", ["soon", None, float("nan"), float("inf"), 10**40, 1e300, Decimal("1E+999999"), True, object()]
)
def test_a_bad_price_has_its_row_and_column(price):
    with pytest.raises(ValueError, match='orders, row 3, column "price"') as raised:
        takeon.solve({**BOOK, "price": [1, price]})
    error = pickle.loads(pickle.dumps(raised.value))
    assert isinstance(error, takeon.InputError)
    assert (error.row, error.column, len(error.problems)) == (3, "price", 1)
    assert error.problems[0].remedy
    assert "position 1" in error.__notes__[0]


def test_every_bad_row_of_a_large_frame_is_listed():
    frame = pd.DataFrame({"start": range(20_000), "end": range(1, 20_001), "price": 1})
    frame.loc[[500, 19_000], "end"] = 0
    with pytest.raises(takeon.InputError) as raised:
        takeon.solve(frame)
    assert [problem.row for problem in raised.value.problems] == [502, 19_002]


@pytest.mark.parametrize(
    ("orders", "options", "message"),
    [
        ("missing.csv", {}, "missing.csv: there is no such file"),
        ({**BOOK, "price": [1]}, {}, "not as long"),
        (BOOK, {"units": 0}, "units must be at least 1"),
        (BOOK, {"units": -1}, "units: -1 is out of range"),
        (BOOK, {"units": 10**30}, "units: .* is out of range"),
        (BOOK, {"units": 2, "fleet": [{"unit": "A"}]}, "cannot both be given"),
        (BOOK, {"time_limit": timedelta(seconds=-1)}, "time-limit: .* is negative"),
        (BOOK, {"turnaround": timedelta(hours=1)}, "times are plain numbers"),
        (BOOK, {"date_order": "dd"}, "date-order: .*dmy"),
    ],
)
def test_bad_values(orders, options, message):
    with pytest.raises(takeon.InputError, match=message):
        takeon.solve(orders, **options)


@pytest.mark.parametrize(
    "options",
    [{"units": 1.5}, {"units": True}, {"explain": "no"}, {"rate": 1}, {"opens": []}, {"progress": True}],
)
def test_a_keyword_of_the_wrong_type_or_name(options):
    with pytest.raises(TypeError, match=next(iter(options))):
        takeon.solve(BOOK, **options)


@pytest.mark.parametrize("orders", [None, 5, b"a,b", [(0, 5, 10)], {"start": 0}, pl.LazyFrame(BOOK)])
def test_what_is_no_table(orders):
    with pytest.raises(TypeError, match="orders must be a path"):
        takeon.solve(orders)


def test_an_input_is_never_overwritten():
    path = Path("examples/charter.csv")
    before, plan = path.read_bytes(), takeon.solve(path)
    for each in (plan, pickle.loads(pickle.dumps(plan))):
        with pytest.raises(takeon.InputError, match="never overwritten"):
            each.write(path.resolve())
    assert path.read_bytes() == before
