//! Runs HiGHS: silent, on one thread, with no gap, and never past the budget.
//!
//! HiGHS looks at its interrupt only now and then, so it runs on a thread of its own. If it has not stopped
//! shortly after the budget is spent, the search goes on without it, and the thread ends when HiGHS does.

use std::ffi::{c_char, c_int, c_void};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use highs::{ColProblem, HighsModelStatus, HighsSolutionStatus, Model, Sense, SolvedModel};
use highs_sys::{HighsCallbackDataIn, HighsCallbackDataOut};

use super::matrix::{Answer, Goal, Matrix};
use crate::limits::Budget;

const POLL: Duration = Duration::from_millis(20);
/// How many polls HiGHS is given to stop.
const GRACE: usize = 12;
const STACK: usize = 32 << 20;

/// `None` if HiGHS fails, or has nothing to show in time.
pub fn solve(matrix: Matrix, goal: Goal, budget: &Budget) -> Option<Answer> {
    if budget.is_spent() {
        return None;
    }
    let (sender, receiver) = mpsc::channel();
    let own_budget = budget.silent();
    let work = move || _ = sender.send(run(&matrix, goal, own_budget));
    std::thread::Builder::new().name("highs".into()).stack_size(STACK).spawn(work).ok()?;
    let mut overdue = 0;
    while overdue < GRACE {
        match receiver.recv_timeout(POLL) {
            Err(RecvTimeoutError::Timeout) => overdue += usize::from(budget.is_spent()),
            ended => return ended.ok()?,
        }
    }
    None
}

fn run(matrix: &Matrix, goal: Goal, budget: Budget) -> Option<Answer> {
    let mut model = load(matrix, goal)?;
    model.try_set_option("threads", 1).ok()?;
    if let Some(left) = budget.remaining() {
        model.try_set_option("time_limit", left.as_secs_f64()).ok()?;
    }
    let mut watch = Watch { budget, iterations: i64::MAX };
    if let Goal::Whole { least, iterations } = goal {
        for (option, value) in
            [("mip_rel_gap", 0.0), ("mip_abs_gap", 0.0), ("objective_bound", matrix.offset - least)]
        {
            model.try_set_option(option, value).ok()?;
        }
        watch.iterations = iterations.map_or(i64::MAX, |iterations| iterations as i64);
        // A search with limited work has a plan to beat already, and no time to start over.
        for option in ["mip_heuristic_run_feasibility_jump", "mip_detect_symmetry", "mip_allow_restart"] {
            model.try_set_option(option, iterations.is_none()).ok()?;
        }
    } else {
        // Presolve would undo the discount.
        model.try_set_option("presolve", "off").ok()?;
    }
    let solved = watch.solve(model)?;
    read(&solved, goal, matrix.offset)
}

/// HiGHS is asked to minimise, since that is the sense in which it reads `objective_bound`.
fn load(matrix: &Matrix, goal: Goal) -> Option<Model> {
    let (mut problem, is_branching) = (ColProblem::new(), matches!(goal, Goal::Whole { .. }));
    let rows: Vec<_> = matrix.rows.iter().map(|&(least, most)| problem.add_row(least..=most)).collect();
    for variable in &matrix.variables {
        let entries =
            matrix.entries[variable.entries.clone()].iter().map(|&(row, factor)| (rows[row], factor));
        let is_whole = variable.is_whole && is_branching;
        // The limit on idle units follows from the rows. It spares branching much work, but in a
        // relaxation it would take over some of the price of time.
        let most = if variable.is_whole || is_branching { variable.most } else { f64::INFINITY };
        problem.add_column_with_integrality(-variable.gain, 0.0..=most, entries, is_whole);
    }
    problem.try_optimise(Sense::Minimise).ok()
}

fn read(solved: &SolvedModel, goal: Goal, offset: f64) -> Option<Answer> {
    use HighsModelStatus::{Infeasible, ObjectiveBound, Optimal, ReachedInterrupt, ReachedTimeLimit};
    let bound = match (goal, solved.status()) {
        (Goal::Relaxation, Optimal) => offset - solved.objective_value(),
        (Goal::Whole { least, .. }, Infeasible | ObjectiveBound) => least,
        (Goal::Whole { least, .. }, Optimal | ReachedInterrupt | ReachedTimeLimit) => least
            .max(offset - solved.double_info_value(c"mip_dual_bound").ok().filter(|bound| !bound.is_nan())?),
        _ => return None,
    };
    if solved.primal_solution_status() != HighsSolutionStatus::Feasible {
        return Some(Answer { values: Vec::new(), reduced_costs: Vec::new(), bound });
    }
    let solution = solved.get_solution();
    Some(Answer {
        values: solution.columns().to_vec(),
        reduced_costs: solution.dual_columns().to_vec(),
        bound,
    })
}

/// When HiGHS is to stop.
struct Watch {
    budget: Budget,
    iterations: i64,
}

/// The callbacks by which the simplex method, the interior point method and branching ask whether to stop.
const INTERRUPTS: [c_int; 3] = [1, 2, BRANCHING_INTERRUPT];
const BRANCHING_INTERRUPT: c_int = 6;

#[allow(unsafe_code, reason = "the `highs` crate has no interface to callbacks")]
impl Watch {
    fn solve(&self, mut model: Model) -> Option<SolvedModel> {
        let (highs, watch) = (model.as_mut_ptr(), std::ptr::from_ref(self).cast_mut().cast());
        // SAFETY: `highs` is the live instance that `model` owns. It calls back only while it is being
        // solved, which is within this borrow of `self`, and the callback only reads through `watch`.
        unsafe {
            highs_sys::Highs_setCallback(highs, Some(Self::interrupt), watch);
            for callback in INTERRUPTS {
                highs_sys::Highs_startCallback(highs, callback);
            }
        }
        model.try_solve().ok()
    }

    unsafe extern "C" fn interrupt(
        callback: c_int,
        _message: *const c_char,
        news: *const HighsCallbackDataOut,
        reply: *mut HighsCallbackDataIn,
        watch: *mut c_void,
    ) {
        // SAFETY: `watch` is the pointer given in `solve`. The others are null, or valid for this call.
        let (watch, news, reply) = unsafe { (&*watch.cast::<Self>(), news.as_ref(), reply.as_mut()) };
        let is_worked_out = callback == BRANCHING_INTERRUPT
            && news.is_some_and(|news| news.mip_total_lp_iterations > watch.iterations);
        if let Some(reply) = reply {
            reply.user_interrupt = c_int::from(is_worked_out || watch.budget.is_spent());
        }
    }
}
