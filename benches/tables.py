"""Markdown tables whose cells give the range of a figure over the seeds."""

from collections.abc import Callable, Iterable

from measure import Cost


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    print("|---" * len(columns) + "|")


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def figure(value: float) -> str:
    """Two significant digits, or all the whole ones."""
    return f"{value:,.0f}" if abs(value) >= 10 else f"{value:.2g}"


def spread(values: Iterable[float], unit: str = "", show: Callable[[float], str] = figure) -> str:
    ordered = sorted(values)
    low, high = show(ordered[0]), show(ordered[-1])
    return (low if low == high else f"{low} to {high}") + unit


def times(costs: Iterable[Cost]) -> str:
    seconds = [cost.seconds for cost in costs]
    return spread(seconds, " s") if max(seconds) >= 1 else spread((1000 * each for each in seconds), " ms")


def memory(costs: Iterable[Cost]) -> str:
    return figure(max(cost.peak_bytes for cost in costs) / 1e6) + " MB"


def time_and_memory(costs: Iterable[Cost]) -> str:
    listed = list(costs)
    return f"{times(listed)}, {memory(listed)}"


def verdict(target: str, is_met: bool) -> str:
    """A target is met only if it is met on every seed."""
    return f"{target}: {'met' if is_met else '**missed**'}"
