"""The manual's Python is run, and its types are checked.

A page's blocks run in order as one script. A comment after a `print` is the line that it prints.
"""

import re
from pathlib import Path

import pytest


def script_of(page):
    return "\n".join(re.findall(r"^```python\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S))


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_every_block_runs_and_prints_what_it_says(repository, python, page):
    script = script_of(repository / page)
    assert script, f"{page} has no Python"
    Path("page.py").write_text(script, encoding="utf-8")
    printed = iter(python("page.py").splitlines())
    for promised in re.findall(r"^ *print\(.*\) +# (.*)$", script, re.M):
        assert promised in printed


def test_the_stub_matches_the_extension(python):
    assert "Success" in python("-m", "mypy.stubtest", "takeon._native", "--mypy-config-file", mypy_settings())


def test_a_type_checker_takes_good_calls_and_refuses_bad_ones(python):
    Path("calls.py").write_text("""
from datetime import timedelta
from decimal import Decimal
from typing import assert_type
import pandas, polars, takeon

plan = takeon.solve([{"start": 0}], units=2, turnaround=timedelta(1), column={"price": "Fare"})
assert_type(plan.total, Decimal | None)
assert_type(plan.orders[0].units, tuple[str, ...])
assert_type(takeon.check(plan.to_pandas(), plan, fleet=plan.to_polars()), takeon.Verdict)
takeon.solve("a.csv", units="2")  # type: ignore[arg-type]
takeon.solve("a.csv", rate=2)  # type: ignore[call-arg]
takeon.solve(5)  # type: ignore[arg-type]
takeon.capacity("a.csv")  # type: ignore[call-arg]
""")
    assert "Success" in python("-m", "mypy", "calls.py", "--strict", "--config-file", mypy_settings())


def mypy_settings():
    """Both runs share one cache, since reading the types of pandas and Polars is slow."""
    cache = Path(__file__).resolve().parents[3] / "target" / "mypy"
    Path("mypy.ini").write_text(f"[mypy]\ncache_dir = {cache}\nignore_missing_imports = True\n")
    return "mypy.ini"
