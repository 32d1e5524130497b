"""A solve beside threads, signals, forks and a cluster."""

import json
import os
import runpy
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from distributed import Client, LocalCluster

import takeon

# Far longer than any test waits, so that only a stop can end the search.
AN_HOUR = 3600


def test_other_threads_run_during_a_solve(hard_book):
    """No Python runs on the solving thread after its last call into Rust, so the lock must be free."""
    entered = threading.Event()
    returned = threading.Event()

    def watch(_frame, event, function):
        if getattr(function, "__name__", "") == "ask":
            (entered if event == "c_call" else returned).set()

    def solve():
        sys.setprofile(watch)
        return takeon.solve(hard_book, units=40, time_limit=1)

    with ThreadPoolExecutor(1) as pool:
        solving, turns = pool.submit(solve), 0
        assert entered.wait(60)
        while not returned.wait(0.001):
            turns += 1
    assert solving.result().status == "feasible"
    assert turns > 10


def test_ctrl_c_stops_a_search_and_keeps_its_best_plan(hard_book):
    # It comes from another thread and only once, as a real one would.
    ctrl_c = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))

    def start_once(_line):
        if ctrl_c.ident is None:
            ctrl_c.start()

    with pytest.raises(KeyboardInterrupt) as raised:
        takeon.solve(hard_book, units=40, time_limit=AN_HOUR, progress=start_once)
    assert isinstance(raised.value, takeon.Interrupted)
    plan = raised.value.answer
    assert isinstance(plan, takeon.Plan)
    assert plan.status == "feasible"
    assert takeon.check(hard_book, plan, units=40, time_limit=0.1).total == plan.total


def test_an_error_in_progress_ends_the_search(hard_book):
    def refuse(line):
        raise LookupError(line)

    with pytest.raises(LookupError, match=r"searching|bound"):
        takeon.solve(hard_book, units=40, time_limit=float("inf"), progress=refuse)


def test_ctrl_c_makes_the_command_print_its_best_plan(hard_book):
    Path("book.json").write_text(json.dumps(hard_book))
    command = [
        sys.executable,
        "-m",
        "takeon",
        "solve",
        "book.json",
        "--units=40",
        "--time-limit=1h",
        "--json",
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert process.stderr
            assert process.stderr.readline().startswith("Read")
            process.send_signal(signal.SIGINT)
            assert json.loads(process.communicate(timeout=60)[0])["status"] == "feasible"
        finally:
            process.kill()


def test_a_forked_child_can_solve_after_its_parent_has(python):
    script = """
import multiprocessing, takeon

def totals():
    plain = takeon.solve({"start": range(300_000), "end": range(1, 300_001), "price": [1] * 300_000})
    return str(plain), takeon.solve("examples/vans.csv", fleet="examples/vans-fleet.csv").total

own = totals()
with multiprocessing.get_context("fork").Pool(1) as pool:
    print(pool.apply_async(totals).get(60)[1] == own[1])
"""
    assert python("-c", script) == "True\n"


def test_the_dask_example_agrees_with_serial_answers():
    example = runpy.run_path("examples/many_books.py")
    books = [example["scenario"](seed) for seed in range(12)]
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster,
        Client(cluster) as client,
    ):
        assert len({os.getpid(), *client.run(os.getpid).values()}) == 3
        plans = example["solve_all"](client, books)
        example["main"].__globals__["SCENARIOS"] = 3
        example["main"](cluster.scheduler_address)
    serial = [takeon.solve(book, units=example["ROOMS"]) for book in books]
    assert [plan.to_json() for plan in plans] == [plan.to_json() for plan in serial]
    assert len({plan.total for plan in plans}) > 1
