"""Books on identical units: beside the flow peers, beside `wc -l`, at scale, and explained."""

from collections.abc import Iterator

from measure import TAKEON, TURNS, Cost, Result, costs_in_turn, solve
from plan import Plan
from rivals import lemon, python_peer, require_agreement
from tables import figure, heading, row, spread, time_and_memory, times, verdict
from workloads import Book, generate

LEADS_OVER_LEMON = {
    "hotel-100000-200": 3,
    "rental-100000-20": 20,
    "rental-100000-500": 10,
    "single-100000": 0,
    "hotel-2000-20": 0,
}
REAL_LEADS = {"hotel-city.csv --units 225": 3}


def beside_lemon(book: Book, plan: Plan) -> tuple[Result, str, Result]:
    """The sides take turns, since a machine's speed drifts. The turn with the middle lead counts."""
    turns = [(solve(book.arguments), *lemon(book, plan.peer_seconds, plan.scratch))]
    while len(turns) < TURNS and turns[0][2].cost.seconds < 1:
        turns.append((solve(book.arguments), *lemon(book, plan.peer_seconds, plan.scratch)))
    return sorted(turns, key=lambda turn: turn[2].cost.seconds / turn[0].cost.seconds)[len(turns) // 2]


def flow(plan: Plan) -> None:
    heading("Identical units", "Book", "takeon", "LEMON's best", "OR-Tools flow", "Lead over LEMON", "Target")
    for name, books in plan.books(LEADS_OVER_LEMON, plan.real_easy):
        ours, lemons, algorithms, others = [], [], set(), []
        for book in books:
            mine, algorithm, result = beside_lemon(book, plan)
            ours.append(mine)
            algorithms.add(algorithm)
            lemons.append(result)
            others.append(python_peer("flow", book, max(2, result.cost.seconds)))
            for theirs in (lemons[-1], others[-1]):
                require_agreement(book, ours[-1], theirs)
        leads = [theirs.cost.seconds / mine.cost.seconds for mine, theirs in zip(ours, lemons, strict=True)]
        target = (LEADS_OVER_LEMON | REAL_LEADS).get(name)
        row(
            name,
            time_and_memory(result.cost for result in ours),
            f"{time_and_memory(result.cost for result in lemons)} ({', '.join(sorted(algorithms))})",
            ("" if all(result.is_proven for result in others) else "stopped at ")
            + times(r.cost for r in others),
            spread(leads, "×"),
            verdict(f"{target}×", min(leads) >= target) if target else "",
        )


def reading(plan: Plan) -> None:
    # For each book: the most times `wc -l`, the most seconds, and the most bytes.
    targets: dict[str, tuple[int | None, float | None, float | None]] = {
        "single-1000000": (None, 0.5, None),
        "single-3000000": (15, None, 120 * 3e6),
        "rent-10000-30": (8, None, None),
        "sushi-150000": (None, 0.1, 24e6),
    }
    heading("One unit, beside counting the file's lines", "Book", "takeon", "`wc -l`", "Ratio", "Target")
    for name, books in plan.books(targets):
        pairs = [costs_in_turn([TAKEON, *book.arguments], ["wc", "-l", str(book.path)]) for book in books]
        ours, ratios = [pair[0] for pair in pairs], [mine.seconds / count.seconds for mine, count in pairs]
        ratio, seconds, peak = targets[name]
        verdicts = [
            verdict(f"{ratio}×", max(ratios) <= ratio) if ratio else "",
            verdict(f"{seconds} s", all(cost.seconds <= seconds for cost in ours)) if seconds else "",
            verdict(f"{figure(peak / 1e6)} MB", all(cost.peak_bytes <= peak for cost in ours))
            if peak
            else "",
        ]
        counts = times(pair[1] for pair in pairs)
        row(name, time_and_memory(ours), counts, spread(ratios, "×"), "; ".join(filter(None, verdicts)))


def scaling(plan: Plan) -> None:
    heading("Ten times the orders", "Book", "takeon", "Time grows", "Memory grows", "Target")
    for family in ("single-{}", "hotel-{}-200", "rental-{}-20"):
        names = [family.format(10**power) for power in (5, 6, 7)]
        by_seed = [
            costs_in_turn(*([TAKEON, *generate(name, seed, plan.scratch).arguments] for name in names))
            for seed in plan.seeds
        ]
        before: tuple[Cost, ...] = ()
        for name, costs in zip(names, zip(*by_seed, strict=True), strict=False):
            growth = ["", "", ""]
            if before:
                time = [new.seconds / old.seconds for old, new in zip(before, costs, strict=True)]
                peak = [new.peak_bytes / old.peak_bytes for old, new in zip(before, costs, strict=True)]
                is_met = max(time) <= 13 and max(peak) <= 11
                growth = [spread(time, "×"), spread(peak, "×"), verdict("13× and 11×", is_met)]
            row(name, time_and_memory(costs), *growth)
            before = costs


def questions(book: Book, plan: Plan) -> Iterator[tuple[str, list[str], float | None, float | None]]:
    """What to ask of a book: a label, the arguments, the most seconds, and the most times a plain solve."""
    explain = [*book.arguments, "--explain"]
    if book.command == "produce":
        yield "--explain", explain, 5, None
    elif "--units" not in book.flags:
        yield "--explain", explain, None, 5
    else:
        header, *orders = book.path.read_text().splitlines()
        quote = plan.scratch / "quote.csv"
        quote.write_text(f"{header}\nnew{orders[len(orders) // 2]}\n")
        yield "--explain", explain, 3, None
        yield "--quote", [*book.arguments, "--quote", str(quote)], None, 1.5
        yield "capacity --up-to 300", ["capacity", str(book.path), "--up-to", "300"], 1, None


def explanations(plan: Plan) -> None:
    heading("Explanations", "Book", "Question", "takeon", "Times a plain solve", "Target")
    for name, books in plan.books(["single-1000000", "hotel-100000-200", "factory-40"], plan.real_easy):
        answers: dict[tuple[str, float | None, float | None], list[tuple[Cost, float]]] = {}
        for book in books:
            for label, arguments, seconds, ratio in questions(book, plan):
                plain, cost = costs_in_turn([TAKEON, *book.arguments], [TAKEON, *arguments])
                answers.setdefault((label, seconds, ratio), []).append((cost, cost.seconds / plain.seconds))
        for (label, seconds, ratio), runs in answers.items():
            is_met = all(cost.seconds <= seconds if seconds else rise <= (ratio or 0) for cost, rise in runs)
            target = verdict(f"{seconds} s" if seconds else f"{ratio}×", is_met)
            row(
                name,
                f"`{label}`",
                time_and_memory(run[0] for run in runs),
                spread((r[1] for r in runs), "×"),
                target,
            )
