//! `takeon._native`: carries tables into `takeon-io`, and answers out of it.

mod answer;
mod arrow;
mod fields;
mod table;
mod worker;

use std::ffi::OsString;
use std::io::{self, Write};

use pyo3::prelude::*;

// The same as the command's. The system's allocator is slow to give out large columns.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

pyo3::import_exception!(takeon._errors, InputError);

/// Bad input as Python's exception.
fn raise(error: takeon_io::Error) -> PyErr {
    let problems = error.problems().iter().cloned();
    let problems: Vec<_> = problems.map(|it| (it.file, it.row, it.column, it.cause, it.remedy)).collect();
    InputError::new_err((error.to_string(), problems))
}

/// Runs the `takeon` command, and gives its exit status.
#[pyfunction]
fn run_command(py: Python, arguments: Vec<OsString>) -> u8 {
    let status = py.detach(|| takeon_cli::run(arguments));
    // Python's exit does not flush Rust's buffer.
    let _ = io::stdout().flush();
    status
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::answer::{Answer, ask};
    #[pymodule_export]
    use super::run_command;
    #[pymodule_export]
    use super::table::Table;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
