"""Every kind of table means what its Python values say."""

import json
import random
from datetime import UTC, date, datetime, time, timedelta, timezone
from decimal import Decimal, localcontext
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from dateutil import tz

import takeon

BERLIN = ZoneInfo("Europe/Berlin")
NUMBERED = {"start": [0, 3, 6], "end": [5, 10, 15]}


def in_pieces(columns):
    table = pa.table(columns)
    return pa.concat_tables([table.slice(0, 1), table.slice(1, 0), table.slice(1)])


def in_polars_pieces(columns):
    frame = pl.DataFrame(columns)
    return pl.concat([frame, frame[:1], frame[1:]], rechunk=False)[len(frame) :]


def cut_from_polars(columns):
    frame = pl.DataFrame(columns)
    return pl.concat([frame.reverse(), frame], rechunk=True)[len(frame) :]


SHAPES = {
    "dicts": lambda columns: [
        dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)
    ],
    "lists": dict,
    "pandas": pd.DataFrame,
    "pandas objects": lambda columns: pd.DataFrame(columns, dtype=object),
    "pandas nullable": lambda columns: pd.DataFrame(columns).convert_dtypes(),
    "pandas categories": lambda columns: pd.DataFrame(columns).astype("category"),
    "pandas arrow": lambda columns: pa.table(columns).to_pandas(types_mapper=pd.ArrowDtype),
    "pandas records": lambda columns: pd.DataFrame(columns).to_dict("records"),
    "polars": pl.DataFrame,
    "polars pieces": in_polars_pieces,
    "polars cut": cut_from_polars,
    "arrow": pa.table,
    "arrow pieces": in_pieces,
    "arrow coded": lambda columns: pa.table(
        {name: pa.array(own).dictionary_encode() for name, own in columns.items()}
    ),
}


@pytest.fixture(params=SHAPES)
def shape(request):
    return SHAPES[request.param]


def test_float_noise_is_dropped(shape):
    plan = takeon.solve(shape({**NUMBERED, "price": [0.1 + 0.2, 0.25, 19.99]}))
    assert (str(plan.orders[0].price), str(plan.total)) == ("0.30", "20.29")


def test_decimals_are_exact_in_any_context(shape):
    table = shape({**NUMBERED, "price": [Decimal("1.234"), Decimal("-7.000"), Decimal("12345678901234.567")]})
    with localcontext(prec=3):
        total = takeon.solve(table).total
    assert total == Decimal("12345678901235.801")


def test_dates_and_lengths(shape):
    days = [date(2027, 2, 27), date(2027, 3, 1)]
    plan = takeon.solve(shape({"start": days, "duration": [timedelta(days=2)] * 2, "price": [1, 2]}))
    assert [(order.accepted, order.end) for order in plan.orders] == [
        (True, days[1]),
        (True, date(2027, 3, 3)),
    ]


def test_clock_times_keep_their_microseconds(shape):
    noon, blink = datetime(2027, 3, 1, 12), timedelta(microseconds=1)
    plan = takeon.solve(shape({"start": [noon - blink, noon], "end": [noon + blink] * 2, "price": [2, 1]}))
    assert (plan.total, plan.orders[0].start) == (2, noon - blink)


def test_a_zone_is_kept_through_the_hour_that_repeats(shape):
    starts = [datetime(2027, 10, 31, hour, 30, tzinfo=UTC) for hour in (0, 1)]
    columns = {"start": [at.astimezone(BERLIN) for at in starts], "price": [1, 2]}
    plan = takeon.solve(shape({**columns, "duration": [timedelta(hours=1)] * 2}))
    assert plan.total == 3
    assert [str(order.start) for order in plan.orders] == [
        "2027-10-31 02:30:00+02:00",
        "2027-10-31 02:30:00+01:00",
    ]
    for frame in (plan.to_pandas(), plan.to_polars()):
        assert [(at.timestamp(), str(at.tzinfo)) for at in frame["start"]] == [
            (at.timestamp(), "Europe/Berlin") for at in starts
        ]


def test_missing_values_are_empty_cells(shape):
    columns = {"quantity": [None, 2, None], "status": [None, None, "excluded"], "price": [5, 4, None]}
    plan = takeon.solve(shape({**NUMBERED, **columns, "group": [None] * 3}), units=2)
    assert [(order.quantity, order.reason) for order in plan.orders] == [
        (1, None),
        (2, "outbid"),
        (1, "excluded"),
    ]


def test_a_missing_time_is_named(shape):
    days = [datetime(2027, 1, 1, 9), datetime(2027, 1, 2, 9)]
    with pytest.raises(takeon.InputError) as raised:
        takeon.solve(shape({"start": [days[0], None], "end": [days[1]] * 2, "price": [1, 2]}))
    assert (raised.value.file, raised.value.row, raised.value.column) == ("orders", 3, "start")


def test_other_columns_come_back_with_their_types(shape):
    own = {
        "guest": ["Zoë", None, "Al"],
        "party": [2, 3, 4],
        "weight": [0.5, 1.25, 2.0],
        "vip": [True, False, True],
        "asked": [datetime(2026, 1, day, 9) for day in (1, 2, 3)],
        "waited": [timedelta(hours=hours) for hours in (1, 30, -2)],
    }
    plan = takeon.solve(shape({**NUMBERED, "price": [10, 14, 8], **own}))
    assert plan.to_polars().select(list(own)).to_dict(as_series=False) == own
    assert pa.table(plan.to_pandas()[list(own)]).to_pydict() == own


def test_a_fleet_may_list_what_it_serves(shape):
    is_coded = shape in (SHAPES["pandas categories"], SHAPES["arrow coded"])
    serves = ["s|m"] if is_coded else [["s", "m"]]
    fleet = shape({"unit": ["Van"], "type": ["l"], "serves": serves})
    plan = takeon.solve({**NUMBERED, "price": [10, 99, 8], "type": ["s", "x", "m"]}, fleet=fleet)
    assert [order.units for order in plan.orders] == [("Van",), (), ("Van",)]


@pytest.mark.parametrize("times", ["numbers", "dates", "clocks", "zoned"])
def test_a_large_frame_reads_as_the_general_reader_reads_json(shape, times):
    """Past its top rows a frame is read by column, and JSON never is."""
    chance, count = random.Random(times), 9000
    time_at = {
        "numbers": lambda tick: tick,
        "dates": lambda tick: date(2027, 1, 1) + timedelta(days=tick),
        "clocks": lambda tick: datetime(2027, 1, 1) + timedelta(minutes=tick),
        "zoned": lambda tick: (datetime(2027, 1, 1, tzinfo=UTC) + timedelta(hours=tick)).astimezone(BERLIN),
    }[times]
    starts = [chance.randrange(7000) for _ in range(count)]
    columns = {
        "id": [f"R{row}" for row in range(count)] if times == "dates" else chance.sample(range(10**6), count),
        "start": [time_at(start) for start in starts],
        "end": [time_at(start + chance.randint(1, 9)) for start in starts],
        # Cents show only in the last block.
        "price": [chance.randint(-5, 999) / (100 if row > 8500 else 1) for row in range(count)],
        "status": chance.choices([None, "open", "excluded"], k=count),
    }
    Path("book.json").write_text(json.dumps(SHAPES["dicts"](columns), default=str))
    zone = BERLIN if times == "zoned" else None
    assert takeon.solve(shape(columns)).to_json() == takeon.solve("book.json", timezone=zone).to_json()


@pytest.mark.parametrize("dtype", ["float32", "Float32", "float32[pyarrow]"])
def test_a_short_float_means_what_it_prints_as(dtype):
    frame = pd.DataFrame({**NUMBERED, "price": pd.Series([1219.99, 1, 0.1], dtype=dtype)})
    assert str(takeon.solve(frame).total) == "1220.09"


@pytest.mark.parametrize("unit", ["s", "ms", "us", "ns"])
def test_every_unit_of_time(unit):
    columns = {
        "start": np.array(["2027-03-01T09:30"], dtype=f"M8[{unit}]"),
        "duration": np.array([90], dtype="m8[m]").astype(f"m8[{unit}]"),
        "price": np.array([7], dtype="uint64"),
    }
    for table in (columns, pd.DataFrame(columns), pa.table(columns)):
        assert takeon.solve(table).orders[0].end == datetime(2027, 3, 1, 11)


@pytest.mark.parametrize("zone", [tz.gettz("Asia/Kolkata"), timezone(timedelta(hours=5, minutes=30))])
def test_other_kinds_of_zone(zone):
    naive = {"start": [datetime(2027, 3, 1, 9)], "duration": ["1h"], "price": [1]}
    aware = {**naive, "start": [datetime(2027, 3, 1, 9, tzinfo=zone)]}
    for table, given in [(aware, None), (pd.DataFrame(aware), None), (naive, zone)]:
        plan = takeon.solve(table, timezone=given)
        assert str(plan.orders[0].start) == "2027-03-01 09:00:00+05:30"


def test_a_time_of_day_beside_a_date(shape):
    days = [date(2027, 3, 1)]
    columns = {"start date": days, "start time": [time(9, 30)], "end date": days, "end time": [time(11)]}
    assert takeon.solve(shape({**columns, "price": [1]})).orders[0].start == datetime(2027, 3, 1, 9, 30)


def test_a_column_of_mixed_types():
    plan = takeon.solve({**NUMBERED, "id": [7, "B", 9.0], "price": [1.234, "$1", Decimal("2.50")]})
    assert ([order.id for order in plan.orders], plan.total) == (["7", "B", "9"], Decimal("3.734"))


def test_a_number_is_never_read_by_a_decimal_comma():
    with pytest.raises(takeon.InputError, match="decimal"):
        takeon.solve({**NUMBERED, "price": [1.234, "1,50", "2,50"]})
    curve = takeon.capacity({**NUMBERED, "price": ["1,50"] * 3}, up_to=1, unit_cost=Decimal("1.234"))
    assert curve.sizes[0].net == Decimal("1.766")


def test_only_an_index_with_a_name_is_a_column():
    frame = pd.DataFrame({**NUMBERED, "price": [10, 14, 8], "id": list("ABC")})
    assert [order.id for order in takeon.solve(frame.set_index("id")[::-2]).orders] == ["C", "A"]
    assert [order.id for order in takeon.solve(frame.drop(columns="id")[1:]).orders] == ["1", "2"]


def test_a_column_of_a_strange_type_matters_only_if_it_is_read():
    strange = [{"a": 1}] * 3
    for make in (pa.table, pl.DataFrame, pd.DataFrame):
        assert takeon.solve(make({**NUMBERED, "price": [10, 14, 8], "extra": strange})).total == 18
        with pytest.raises(takeon.InputError, match="quantity"):
            takeon.solve(make({**NUMBERED, "price": [10, 14, 8], "quantity": strange}))


def test_the_types_that_only_polars_has():
    own = [pl.Series("id", ["A", 2, "C"], pl.Object), pl.Series("price", [10, 14, 8], pl.Int128)]
    plan = takeon.solve(pl.DataFrame({**NUMBERED, "tags": [[], [], []]}).with_columns(own))
    assert ([order.id for order in plan.orders], plan.total) == (["A", "2", "C"], 18)


def test_an_empty_book():
    frame = pd.DataFrame({**NUMBERED, "price": [1, 2, 3]})[:0]
    for table in ([], frame, pl.from_pandas(frame), pa.table(frame)):
        plan = takeon.solve(table)
        assert (plan.status, plan.total, plan.orders) == ("optimal", 0, ())
        assert len(plan.to_pandas()) == len(plan.to_polars()) == 0


@pytest.mark.parametrize(
    ("absent", "table"),
    [("numpy pandas polars pyarrow", "book"), ("pyarrow", "pandas"), ("numpy pandas pyarrow", "polars")],
)
def test_no_library_is_required(python, absent, table):
    script = f"""
import sys
sys.modules.update(dict.fromkeys({absent!r}.split()))
import datetime, takeon
book = [{{"id": "A", "start": datetime.datetime(2027, 1, 1, 9), "duration": "2h", "price": 1.5}}]
if {table!r} != "book":
    book = __import__({table!r}).DataFrame(book)
    print(getattr(takeon.solve(book), "to_{table}")()["end"][0])
else:
    print(takeon.solve(book).orders[0].end)
"""
    assert python("-c", script) == "2027-01-01 11:00:00\n"
