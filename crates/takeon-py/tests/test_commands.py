"""Python gives what the command line gives."""

import inspect
import json
import logging
import re
import shlex
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path

import pytest

import takeon
from takeon._options import Options

PLANT = {"opens": date(2027, 3, 1), "rate": 40, "stock": 100, "upgrade_gain": 12, "max_rate": 90}
PLANT_FLAGS = "--opens 2027-03-01 --rate 40 --stock 100 --upgrade-gain 12 --max-rate 90"
CLASH = [{"id": name, "start": 0, "end": 5, "price": 10, "status": "committed"} for name in "AB"]


@pytest.mark.parametrize(
    ("command", "book", "options", "flags"),
    [
        ("solve", "charter", {}, ""),
        ("solve", "charter", {"units": 2, "turnaround": timedelta(days=1)}, "--units 2 --turnaround 1"),
        ("solve", "charter", {"end_inclusive": True, "explain": True}, "--end-inclusive --explain"),
        ("solve", "charter", {"quote": Path("examples/quotes.csv")}, "--quote examples/quotes.csv"),
        ("solve", "charter", {"commit": "Q-105", "exclude": ["Q-112"]}, "--commit Q-105 --exclude Q-112"),
        (
            "solve",
            "charter",
            {"column": {"id": "route", "status": None}},
            "--column id=route --column status=",
        ),
        ("solve", "charter", {"status": {"committed": "excluded"}}, "--status committed=excluded"),
        ("solve", "vans", {"fleet": "examples/vans-fleet.csv"}, "--fleet examples/vans-fleet.csv"),
        ("produce", "plant", {**PLANT, "upgrade_cost": 450.125}, f"{PLANT_FLAGS} --upgrade-cost 450.125"),
        ("produce", "plant", {**PLANT, "period": timedelta(hours=12)}, f"{PLANT_FLAGS} --period 12h"),
        ("capacity", "charter", {"up_to": 3, "unit_cost": Decimal("9E+4")}, "--up-to 3 --unit-cost 90000"),
    ],
)
def test_keywords_are_the_flags(python, command, book, options, flags):
    path = f"examples/{book}.csv"
    answer = getattr(takeon, command)(path, **options)
    shown = python("-m", "takeon", command, path, *shlex.split(flags), "-o", "plan.json")
    assert json.loads(answer.to_json()) == json.loads(Path("plan.json").read_text())
    assert answer.status == "optimal"
    assert str(answer).splitlines()[1:3] == shown.splitlines()[1:3]


@pytest.mark.parametrize("command", ["solve", "produce", "capacity", "check"])
def test_every_flag_has_a_keyword(python, command):
    flags = re.findall(r"^ +(?:-\w, )?--([a-z-]+)", python("-m", "takeon", command, "--help"), re.MULTILINE)
    keywords = {*inspect.signature(getattr(takeon, command)).parameters, *Options.__optional_keys__}
    own = {"orders", "plan", "options", "progress"}
    assert {flag.replace("-", "_") for flag in flags} - {"json", "output", "help"} == keywords - own


def test_orders_say_what_the_json_says():
    plan = takeon.solve("examples/vans.csv", fleet="examples/vans-fleet.csv", explain=True)
    written = json.loads(plan.to_json(), parse_float=Decimal)
    assert (plan.kind, plan.total, plan.bound) == ("calendar", written["total"], written["bound"])
    for order, row in zip(plan.orders, written["orders"], strict=True):
        assert (order.id, order.accepted, order.price) == (row["id"], row["accepted"], row["price"])
        assert order.reason == row.get("reason")
        for name in ("units", "displaces", "admits"):
            assert list(getattr(order, name)) == row.get(name, [])
        if order.accepted:
            assert (str(order.start), str(order.end)) == (row["start"], row["end"])
        never = "break_even" in row and row["break_even"] is None
        assert order.break_even == (Decimal("Infinity") if never else row.get("break_even"))


def test_a_plant_has_upgrades():
    plan = takeon.produce({"due": [5, 7], "quantity": [1, 15], "price": [8, 3]})
    assert (plan.kind, plan.total, plan.upgrades) == ("production", 11, (range(3),))
    assert [(order.due, order.quantity, order.start) for order in plan.orders] == [
        (5, 1, None),
        (7, 15, None),
    ]


def test_quotes():
    asked = [{"id": "N", "start": 4, "end": 6}, {"id": "M", "start": 11, "end": 12, "price": 1}]
    book = {"start": [0, 10], "end": [5, 15], "price": [10, 3], "status": [None, "committed"]}
    fits, never = takeon.solve(book, quote=asked).quotes
    assert (fits.id, fits.price, fits.break_even, fits.displaces) == ("N", None, 10, ("1",))
    assert (never.price, never.break_even, never.blocked_by) == (1, Decimal("Infinity"), ("2",))


def test_commitments_that_clash_are_an_answer():
    plan = takeon.solve(CLASH)
    assert (plan.status, plan.total, plan.bound, plan.conflict) == ("infeasible", None, None, ("A", "B"))
    assert plan.to_pandas()["reason"].tolist() == ["conflict", "conflict"]


def test_capacity():
    curve = takeon.capacity([*CLASH, {"id": "C", "start": 1, "end": 2, "price": 3}], up_to=3, unit_cost=4)
    assert [(size.units, size.total, size.net) for size in curve.sizes] == [
        (1, None, None),
        (2, 20, 12),
        (3, 23, 11),
    ]
    assert (curve.best_units, curve.sizes[0].conflict, curve.sizes[2].gain) == (2, ("A", "B"), 3)
    assert curve.to_polars()["best"].to_list() == curve.to_pandas()["best"].tolist() == [False, True, False]


def test_check_takes_a_plan_in_every_shape():
    book, fleet = "examples/vans.csv", "examples/vans-fleet.csv"
    plan = takeon.solve(book, fleet=fleet)
    plan.write("plan.xlsx")
    bare = [{"id": order.id, "accepted": order.accepted} for order in plan.orders]
    for shape in (plan, "plan.xlsx", plan.to_pandas(), plan.to_polars(), bare):
        verdict = takeon.check(book, shape, fleet=fleet)
        assert verdict
        assert (verdict.status, verdict.total, verdict.best) == ("optimal", plan.total, plan.total)


def test_check_names_what_is_broken():
    verdict = takeon.check(CLASH, [{"id": "A", "accepted": True}, {"id": "B", "accepted": True}])
    assert not verdict
    assert [(rule.rule, sorted(rule.orders)) for rule in verdict.broken] == [("overlap", ["A", "B"])]
    assert verdict.to_pandas()["rule"].tolist() == ["overlap"]


def test_a_skipped_row_is_logged(caplog):
    plan = takeon.solve({"start": [0, "soon"], "end": [5, 6], "price": [1, 2]}, skip_bad_rows=True)
    (warning,) = [record.getMessage() for record in caplog.records if record.levelno == logging.WARNING]
    assert (plan.total, warning) == (1, plan.notes[-1])
    assert "row 3" in warning


def test_the_command_keeps_its_exit_status_and_reads_standard_input(python):
    assert python("-m", "takeon", "judge", "factory", stdin="2  5 1 8  7 15 3") == "11\n"
    assert python("-m", "takeon", "--version") == f"takeon {takeon.__version__}\n"
    assert python("-m", "takeon", "solve", "missing.csv", status=2) == ""
