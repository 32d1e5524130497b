"""HiGHS on the plain integer program, with no gap allowed."""

import math
import os
from itertools import accumulate

import highspy

from .book import Book, Outcome
from .model import model_of


def solve(book: Book, seconds: float) -> Outcome:
    model, program = model_of(book), highspy.HighsLp()
    program.sense_ = highspy.ObjSense.kMaximize
    program.num_col_, program.num_row_ = len(model.prices), len(model.rows)
    program.col_cost_ = model.prices
    program.col_lower_, program.col_upper_ = [0] * len(model.prices), model.ceilings
    program.integrality_ = [highspy.HighsVarType.kInteger] * len(model.prices)
    program.row_lower_ = [row.limit if row.is_exact else 0 for row in model.rows]
    program.row_upper_ = [row.limit for row in model.rows]
    matrix = program.a_matrix_
    matrix.format_ = highspy.MatrixFormat.kRowwise
    matrix.start_ = [0, *accumulate(len(row.weights) for row in model.rows)]
    matrix.index_ = [column for row in model.rows for column in row.weights]
    matrix.value_ = [weight for row in model.rows for weight in row.weights.values()]

    solver = highspy.Highs()
    solver.silent()
    solver.setOptionValue("mip_rel_gap", 0.0)
    solver.setOptionValue("threads", os.cpu_count() or 1)
    solver.setOptionValue("time_limit", seconds)
    solver.passModel(program)
    solver.run()
    info = solver.getInfo()
    total = round(info.objective_function_value) if math.isfinite(info.objective_function_value) else 0
    if solver.getModelStatus() == highspy.HighsModelStatus.kOptimal:
        return total, total, solver.getRunTime()
    return total, math.ceil(min(abs(info.mip_dual_bound), sum(model.prices))), solver.getRunTime()
