//! Asks a question, and holds its answer.

use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};
use takeon_io::python::{Command, Kept, Question};
use takeon_io::{Cancel, Error, Format, Watch};

use crate::table::Table;
use crate::worker::{unlocked, watched};
use crate::{fields, raise};

/// The answer, and what Ctrl-C or `progress` raised to cut its search short.
#[pyfunction]
pub(crate) fn ask(
    py: Python,
    command: &str,
    tables: &Bound<PyDict>,
    options: String,
    progress: Option<Py<PyAny>>,
) -> PyResult<(Answer, Option<Py<PyAny>>)> {
    let source = |name| -> PyResult<_> {
        tables.get_item(name)?.map(|table| Ok(table.cast::<Table>()?.borrow_mut().take())).transpose()
    };
    let unknown = || PyValueError::new_err(format!("{command} is not a command for these tables"));
    let command = match (command, source("plan")?) {
        ("solve", None) => Command::Solve,
        ("produce", None) => Command::Produce,
        ("capacity", None) => Command::Capacity,
        ("check", Some(plan)) => Command::Check(plan),
        _ => return Err(unknown()),
    };
    let orders = source("orders")?.ok_or_else(unknown)?;
    let question = Question { orders, fleet: source("fleet")?, quote: source("quote")?, options };
    let threads = question.options().map_err(raise)?.threads;

    let (cancel, news, mut stop) = (Cancel::new(), Arc::new(Mutex::new(None)), None);
    let latest = Arc::clone(&news);
    let watch = Watch::new().cancel(cancel.clone()).on_progress(move |progress| {
        _ = latest.lock().map(|mut latest| latest.replace(progress));
    });
    let listen = |py: Python| {
        py.check_signals()?;
        match (&progress, news.lock().ok().and_then(|mut news| news.take())) {
            (Some(listener), Some(news)) => listener.call1(py, (news.to_string(),)).map(drop),
            _ => Ok(()),
        }
    };
    let tick = |py: Python| {
        if stop.is_none() {
            stop = listen(py).err().inspect(|_| cancel.cancel());
        }
    };
    match (watched(py, threads, || Kept::ask(&command, &question, &watch), tick)?, stop) {
        (Ok(kept), stop) => Ok((Answer(kept), stop.map(|stop| stop.into_value(py).into_any()))),
        (Err(error), stop) => Err(stop.unwrap_or_else(|| raise(error))),
    }
}

#[pyclass(frozen, module = "takeon._native")]
pub(crate) struct Answer(Kept);

impl Answer {
    fn work<T: Send>(&self, py: Python, work: impl FnOnce(&Kept) -> Result<T, Error> + Send) -> PyResult<T> {
        unlocked(py, || work(&self.0))?.map_err(raise)
    }
}

#[pymethods]
impl Answer {
    #[new]
    fn new(py: Python, stored: &[u8]) -> PyResult<Self> {
        unlocked(py, || Kept::from_bytes(stored))?.map(Self).map_err(raise)
    }

    fn to_bytes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        Ok(PyBytes::new(py, &self.work(py, Kept::to_bytes)?))
    }

    /// What is cheap to tell.
    fn facts<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        fields::facts(py, &self.0)
    }

    /// The fields of its `orders`, `quotes`, `curve` or `broken` rules, as one list for each.
    fn columns<'py>(&self, py: Python<'py>, of: &str) -> PyResult<Bound<'py, PyDict>> {
        let answer = self.0.answer();
        match of {
            "orders" => {
                let swaps = self.work(py, |kept| Ok(fields::swaps(kept.answer())))?;
                fields::orders(py, answer, &swaps)
            }
            "quotes" => fields::quotes(py, &answer.quotes()),
            "curve" => fields::curve(py, &answer.curve()),
            "broken" => fields::broken(py, answer.broken_rules()),
            _ => Err(PyValueError::new_err(format!("an answer has no {of}"))),
        }
    }

    /// The header, the kind and the cells of each of the book's other columns.
    fn other_columns(&self, py: Python) -> PyResult<Vec<OtherColumn>> {
        let columns = self.work(py, Kept::other_columns)?;
        Ok(columns.into_iter().map(|column| (column.header, column.kind, column.cells)).collect())
    }

    fn first_come(&self, py: Python) -> PyResult<Option<fields::Decimal>> {
        self.work(py, |kept| Ok(kept.answer().first_come().map(Into::into)))
    }

    fn headline(&self, py: Python) -> PyResult<String> {
        self.work(py, |kept| Ok(kept.answer().headline()))
    }

    fn summary(&self, py: Python) -> PyResult<String> {
        self.work(py, |kept| Ok(kept.answer().summary().to_string()))
    }

    fn render<'py>(&self, py: Python<'py>, format: &str) -> PyResult<Bound<'py, PyBytes>> {
        let mut bytes = Vec::new();
        self.work(py, |kept| kept.answer().write(format.parse::<Format>()?, &mut bytes))?;
        Ok(PyBytes::new(py, &bytes))
    }

    fn save(&self, py: Python, path: PathBuf) -> PyResult<()> {
        self.work(py, |kept| kept.answer().save(path))
    }
}

type OtherColumn = (String, &'static str, Vec<Option<String>>);
