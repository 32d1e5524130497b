"""Times whole processes, and reads takeon's totals."""

import json
import re
import shlex
import subprocess
import tempfile
import time
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

BUILD = Path(__file__).resolve().parent.parent / "target"
TAKEON = str(BUILD / "release" / "takeon")
MOST_RUNS = 41
SECONDS_OF_RUNS = 1.5
TURNS = 3


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_bytes: int


@dataclass(frozen=True)
class Result:
    """What a solver found. One that was stopped with nothing to show has no total."""

    cost: Cost
    total: Decimal | None = None
    bound: Decimal | None = None

    @property
    def is_proven(self) -> bool:
        return self.total is not None and self.total == self.bound


def run_once(command: list[str]) -> tuple[subprocess.CompletedProcess[str], Cost]:
    """GNU time reads the peak, because a child of this process would inherit this process's own."""
    with tempfile.NamedTemporaryFile("r") as report:
        began = time.perf_counter()
        watched = ["/usr/bin/time", "--quiet", "--format=%M", f"--output={report.name}", *command]
        done = subprocess.run(watched, capture_output=True, text=True, check=False)
        return done, Cost(time.perf_counter() - began, 1024 * int(report.read()))


def cost_of(command: list[str]) -> Cost:
    """The median of as many runs as fit in a second or two, after one to warm the file cache."""
    done, first = run_once(command)
    if done.returncode != 0:
        raise SystemExit(f"{shlex.join(command)} failed:\n{done.stderr}")
    runs = min(MOST_RUNS, int(SECONDS_OF_RUNS / first.seconds))
    if runs == 0:
        return first
    with tempfile.NamedTemporaryFile("r") as report:
        timer = ["hyperfine", "--shell=none", f"--runs={max(runs, 3)}", f"--export-json={report.name}"]
        subprocess.run([*timer, shlex.join(command)], capture_output=True, check=True)
        return Cost(json.load(report)["results"][0]["median"], first.peak_bytes)


def costs_in_turn(*commands: list[str]) -> list[Cost]:
    """Each command's middle cost over a few turns, so that a drift in the machine's speed hits all alike."""
    turns = [[cost_of(command) for command in commands] for _ in range(TURNS)]
    return [sorted(costs, key=lambda cost: cost.seconds)[TURNS // 2] for costs in zip(*turns, strict=True)]


def totals_in(plan: str) -> tuple[Decimal, Decimal]:
    found = re.search(r'"total":\s*([-\d.]+),\s*"bound":\s*([-\d.]+)', plan)
    if not found:
        raise SystemExit(f"takeon gave no plan: {plan[:200]}")
    return Decimal(found[1]), Decimal(found[2])


def solve(arguments: list[str]) -> Result:
    """For a book that is sure to be proven: the cost of its summary, and the totals of its JSON."""
    with subprocess.Popen(
        [TAKEON, *arguments, "--json"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as process:
        assert process.stdout
        totals = totals_in(process.stdout.read(1000))
        process.kill()
    return Result(cost_of([TAKEON, *arguments]), *totals)


def search(arguments: list[str], seconds: float) -> Result:
    """For a book that may outlast its time limit, so that a long run's time and totals belong together."""
    command = [TAKEON, *arguments, f"--time-limit={seconds:g}"]
    done, cost = run_once([*command, "--json"])
    return Result(cost_of(command) if cost.seconds < SECONDS_OF_RUNS else cost, *totals_in(done.stdout))
