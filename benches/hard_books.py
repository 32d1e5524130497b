"""NP-hard calendar books and production books, beside general solvers."""

from collections.abc import Iterable
from decimal import Decimal

from measure import Result, search
from plan import Plan
from rivals import python_peer, require_agreement
from tables import figure, heading, memory, row, spread, times, verdict
from workloads import Book

OUR_SECONDS = 10
PEER_NAMES = {"highs": "HiGHS", "cpsat": "CP-SAT", "scip": "SCIP"}
# SCIP's model is a relaxation in floating point.
TOLERANCES = {"scip": Decimal("1e-5")}

# How many times sooner than the faster peer a book is to be proven. With none, the total counts.
CALENDAR_LEADS = {
    "mixed-20000-100": 1,
    "deadlines-10000": 20,
    "windows-200-1": 1,
    "windows-1000-4": None,
    "quantity-200-40": 1,
    "quantity-2000-40": None,
}
REAL_LEADS = {"hotel-resort.csv --fleet hotel-resort-fleet.csv": 5, "knapsack-I5.csv --units 100": 1}
PRODUCTION_LEADS = {
    "factory-15": None,
    "factory-200": 10,
    "factory-1000": None,
    "plant-50": 10,
    "plant-500": None,
}
# These books have a time for their target instead.
MOST_SECONDS = {"factory-15": 0.01}


def calendar(plan: Plan) -> None:
    books = plan.books(CALENDAR_LEADS, plan.real_hard)
    race("Quantities, mixed fleets and windows", books, ["highs", "cpsat"], CALENDAR_LEADS | REAL_LEADS, plan)


def production(plan: Plan) -> None:
    race("Production", plan.books(PRODUCTION_LEADS), ["scip"], PRODUCTION_LEADS, plan)


def race(
    title: str,
    books: Iterable[tuple[str, Iterable[Book]]],
    peers: list[str],
    targets: dict[str, int | None],
    plan: Plan,
) -> None:
    heading(title, "Book", "takeon", *(PEER_NAMES[peer] for peer in peers), "Lead", "Target")
    for name, seeds in books:
        heats = [heat(book, peers, plan.peer_seconds) for book in seeds]
        sides = [describe([results[side] for results in heats]) for side in range(1 + len(peers))]
        lead, outcome = judge(heats, targets.get(name))
        if most := MOST_SECONDS.get(name):
            is_met = all(ours.is_proven and ours.cost.seconds <= most for ours, *_ in heats)
            outcome = verdict(f"{most} s", is_met)
        row(name, *sides, lead, outcome)


def heat(book: Book, peers: list[str], seconds: float) -> list[Result]:
    """takeon's result, then each peer's. A peer is stopped once it has lost to one before it."""
    results = [search(book.arguments, OUR_SECONDS)]
    for peer in peers:
        results.append(python_peer(peer, book, seconds))
        require_agreement(book, results[0], results[-1], TOLERANCES.get(peer, Decimal(0)))
        if results[-1].is_proven:
            seconds = results[-1].cost.seconds
    return results


def describe(results: list[Result]) -> str:
    proven = [result.cost for result in results if result.is_proven]
    stopped = [result for result in results if not result.is_proven]
    parts = [f"proven in {times(proven)}"] if proven else []
    if stopped:
        gaps = [100 * float(1 - (result.total or 0) / (result.bound or Decimal(1))) for result in stopped]
        parts.append(f"gap {spread(gaps, '%')} after {times(result.cost for result in stopped)}")
    return f"{' or '.join(parts)}, {memory(result.cost for result in results)}"


def judge(heats: list[list[Result]], target: int | None) -> tuple[str, str]:
    """takeon's lead, in time where it has a proof and in total where no peer has, and the verdict."""
    leads, margins = [], []
    for ours, *peers in heats:
        proofs = [peer.cost.seconds for peer in peers if peer.is_proven]
        leads.append(
            min(proofs or [peer.cost.seconds for peer in peers]) / ours.cost.seconds if ours.is_proven else 0
        )
        if best := max(peer.total or Decimal(0) for peer in peers):
            margins.append(100 * float((ours.total or 0) / best - 1))
    lead = []
    if min(leads) > 0:
        is_floor = not all(any(peer.is_proven for peer in peers) for _, *peers in heats)
        lead.append(f"over {spread([min(leads)], '×')}" if is_floor else spread(leads, "×"))
    if any(margins) or (margins and not lead):
        lead.append("total " + spread(margins, "%", lambda margin: "+" * (margin > 0) + figure(margin)))
    if len(margins) < len(heats):
        lead.append(f"no peer has a plan on {len(heats) - len(margins)} of {len(heats)} seeds")
    if target is None:
        return "; ".join(lead), verdict("as high a total", all(margin >= 0 for margin in margins))
    return "; ".join(lead), verdict(f"{target}×", min(leads) >= target)
