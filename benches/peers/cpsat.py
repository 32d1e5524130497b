"""OR-Tools' CP-SAT on the plain integer program."""

import os

from ortools.sat.python.cp_model import FEASIBLE, OPTIMAL, CpModel, CpSolver, LinearExpr

from .book import Book, Outcome
from .model import model_of

# With fewer workers it leaves out some of its strategies.
FULL_PORTFOLIO = 8


def solve(book: Book, seconds: float) -> Outcome:
    model, program = model_of(book), CpModel()
    columns = [program.new_int_var(0, ceiling, f"x{index}") for index, ceiling in enumerate(model.ceilings)]
    for row in model.rows:
        load = LinearExpr.weighted_sum([columns[index] for index in row.weights], list(row.weights.values()))
        program.add(load == row.limit if row.is_exact else load <= row.limit)
    program.maximize(LinearExpr.weighted_sum(columns, model.prices))

    solver = CpSolver()
    solver.parameters.num_workers = max(FULL_PORTFOLIO, os.cpu_count() or 1)
    solver.parameters.max_time_in_seconds = seconds
    if solver.solve(program) not in (OPTIMAL, FEASIBLE):
        return 0, sum(model.prices), solver.wall_time
    return round(solver.objective_value), round(solver.best_objective_bound), solver.wall_time
