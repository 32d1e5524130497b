"""An answer stays whole and the same, wherever it goes."""

import html
import pickle
import re
import shutil
import zipfile
from decimal import Decimal
from pathlib import Path

import pandas as pd
import pytest

import takeon

CHARTER = "examples/charter.csv"
QUESTIONS = {
    "explained": lambda: takeon.solve(CHARTER, explain=True, quote="examples/quotes.csv"),
    "fleet": lambda: takeon.solve("examples/vans.csv", fleet="examples/vans-fleet.csv", explain=True),
    "frame": lambda: takeon.solve(pd.read_csv(CHARTER, parse_dates=["start", "end"]), units=2),
    "conflict": lambda: takeon.solve(CHARTER, commit="Q-102"),
    "plant": lambda: takeon.produce("examples/plant.csv", opens="2027-03-01", rate=50, explain=True),
    "curve": lambda: takeon.capacity(CHARTER, up_to=3, unit_cost=10),
    "sound": lambda: takeon.check(CHARTER, [{"id": "Q-101", "accepted": True}]),
    "broken": lambda: takeon.check(
        "examples/plant.csv", [{"id": "Q-206", "accepted": True}], opens="2027-03-01"
    ),
}
WRITE_ALL = """
from pathlib import Path
import takeon

Path(folder).mkdir()
for extension in ("csv", "xlsx", "json", "html", "ics"):
    try:
        answer.write(f"{folder}/answer.{extension}")
    except takeon.InputError as error:
        assert "cannot be written as" in str(error)
answer.to_pandas().to_csv(f"{folder}/pandas.csv")
shown = [answer._repr_html_(), str(answer), repr(answer), repr(getattr(answer, "orders", ())), *answer.notes]
Path(folder, "shown.txt").write_text("\\n".join(shown), encoding="utf-8")
"""


def content(path):
    """Without the time at which it was written."""
    if path.suffix != ".xlsx":
        return re.sub(rb"DTSTAMP:\w+", b"", path.read_bytes())
    with zipfile.ZipFile(path) as workbook:
        return {name: workbook.read(name) for name in workbook.namelist() if name.startswith("xl/")}


@pytest.mark.parametrize("question", QUESTIONS)
def test_in_another_process_with_the_files_gone(python, question):
    answer = QUESTIONS[question]()
    exec(WRITE_ALL, {"answer": answer, "folder": "before"})
    shutil.rmtree("examples")
    Path("answer.pickle").write_bytes(pickle.dumps(answer))
    python(
        "-c", f"import pickle; folder, answer = 'after', pickle.load(open('answer.pickle', 'rb')){WRITE_ALL}"
    )
    before, after = (
        {path.name: content(path) for path in Path(name).iterdir()} for name in ("before", "after")
    )
    assert len(before) >= 5
    assert after == before


def test_a_plan_that_ran_out_of_time_stays_the_same_plan(hard_book):
    plan = takeon.solve(hard_book, units=40, time_limit=0.5, explain=True)
    copy = pickle.loads(pickle.dumps(plan))
    assert plan.status == "feasible"
    assert (copy.to_json(), copy.orders, repr(copy)) == (plan.to_json(), plan.orders, repr(plan))
    low, high = next(order.break_even_range for order in copy.orders if order.break_even_range)
    assert low < high
    assert copy.to_polars()["break_even_low"].drop_nulls()[0] == low


def test_a_file_that_changes_later_does_not_change_the_plan():
    plan = takeon.solve(CHARTER)
    Path(CHARTER).write_text(Path(CHARTER).read_text().replace("Olbia", "Paris"))
    assert plan.to_pandas()["route"][0] == "Zurich - Olbia"


def test_pickles_of_format_1_still_load():
    """The file was written once and is never written again: every later version must read it."""
    plan, plant, curve, verdict = pickle.loads(Path(__file__).with_name("format-1.pickle").read_bytes())
    assert (plan.status, plan.total, plan.quotes[0].break_even) == ("optimal", Decimal("18.50"), 4.5)
    assert [(order.id, order.accepted, order.break_even) for order in plan.orders] == [
        ("A", True, 6),
        ("B", False, Decimal("18.50")),
        ("C", True, Decimal("3.50")),
    ]
    assert list(plan.to_pandas()["customer"]) == ["Ames", "Baker", "Chen"]
    assert (plant.total, [order.accepted for order in plant.orders]) == (11, [True, True])
    assert (curve.best_units, verdict.status) == (2, "broken")


def test_a_later_format_or_a_damaged_pickle_is_refused():
    stored = pickle.dumps(takeon.solve(CHARTER))
    with pytest.raises(takeon.InputError, match='"format 9"'):
        pickle.loads(stored.replace(b"format 1", b"format 9", 1))
    with pytest.raises(takeon.InputError, match="damaged"):
        pickle.loads(stored.replace(b"18400.00", b"98400.00"))


def test_a_notebook_shows_the_report():
    plan = takeon.solve([{"id": '"></iframe>&amp;', "start": 0, "end": 1, "price": 1}])
    plan.write("report.html")
    view = re.fullmatch(r'<iframe [^<>]* srcdoc="([^"<>]*)"></iframe>', plan._repr_html_())
    assert view
    assert html.unescape(view[1]) == Path("report.html").read_text(encoding="utf-8")
