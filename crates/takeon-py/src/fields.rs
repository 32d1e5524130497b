//! The pieces of an answer as Python's values, by column. Times stay counts, for frames to take whole.

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyDict, PyList, PyTuple, PyType};
use rayon::prelude::*;
use takeon_io::python::Kept;
use takeon_io::{Answer, BreakEven, BrokenRule, Money, Quote, Reason, Row, Size, Time};

type Dict<'py> = PyResult<Bound<'py, PyDict>>;
type Swap = (Vec<String>, Vec<String>);

/// Becomes a `decimal.Decimal`, by way of text, on which no context's precision bears.
pub(crate) struct Decimal(String);

impl From<Money> for Decimal {
    fn from(money: Money) -> Self {
        Self(money.to_string())
    }
}

impl<'py> IntoPyObject<'py> for Decimal {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        static CLASS: PyOnceLock<Py<PyType>> = PyOnceLock::new();
        CLASS.import(py, "decimal", "Decimal")?.call1((self.0,))
    }
}

/// Becomes a tuple of strings.
struct Names(Vec<String>);

impl<'py> IntoPyObject<'py> for Names {
    type Target = PyTuple;
    type Output = Bound<'py, PyTuple>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        PyTuple::new(py, self.0)
    }
}

fn decimal(money: Option<Money>) -> Option<Decimal> {
    money.map(Into::into)
}

fn infinity() -> Decimal {
    Decimal("Infinity".into())
}

fn proven(value: BreakEven) -> Option<Decimal> {
    match value {
        BreakEven::Price(price) => Some(price.into()),
        BreakEven::Never => Some(infinity()),
        _ => None,
    }
}

fn unproven(value: BreakEven) -> Option<(Decimal, Decimal)> {
    let BreakEven::Between(low, high) = value else { return None };
    Some((low.into(), decimal(high).unwrap_or_else(infinity)))
}

fn count(time: Option<Time>) -> Option<i64> {
    match time? {
        Time::Number(count) | Time::Date(count) | Time::Clock(count) | Time::Instant(count) => Some(count),
        _ => None,
    }
}

/// Fills a dict with one list for each field of some items.
struct Columns<'py, 'a, T> {
    dict: Bound<'py, PyDict>,
    items: &'a [T],
}

impl<'py, 'a, T> Columns<'py, 'a, T> {
    fn of(py: Python<'py>, items: &'a [T]) -> Self {
        Self { dict: PyDict::new(py), items }
    }

    fn with<V: IntoPyObject<'py>>(self, name: &str, field: impl Fn(&'a T) -> V) -> PyResult<Self> {
        self.dict.py().check_signals()?;
        self.dict.set_item(name, PyList::new(self.dict.py(), self.items.iter().map(field))?)?;
        Ok(self)
    }
}

pub(crate) fn facts<'py>(py: Python<'py>, kept: &Kept) -> Dict<'py> {
    let (answer, facts) = (kept.answer(), PyDict::new(py));
    let upgrades: Vec<_> = answer.upgrades().iter().map(|run| (run.start, run.end)).collect();
    facts.set_item("kind", answer.kind().as_str())?;
    facts.set_item("status", answer.status().as_str())?;
    facts.set_item("total", decimal(answer.total()))?;
    facts.set_item("bound", decimal(answer.bound()))?;
    facts.set_item("best", decimal(answer.best()))?;
    facts.set_item("best_units", answer.best_units())?;
    facts.set_item("conflict", answer.conflict())?;
    facts.set_item("upgrades", upgrades)?;
    facts.set_item("notes", answer.notes())?;
    facts.set_item("rows", answer.orders().len())?;
    facts.set_item("times", kept.time_kind())?;
    facts.set_item("zone", answer.time_zone())?;
    facts.set_item("offset", kept.fixed_offset())?;
    Ok(facts)
}

/// What each order displaces and what it admits, which may take a search for each.
pub(crate) fn swaps(answer: &Answer) -> Vec<Swap> {
    let swap = |row: Row| Some((row.displaces()?, row.admits()?));
    let positions = (0..answer.orders().len()).into_par_iter();
    positions.map(|position| answer.order(position).and_then(swap).unwrap_or_default()).collect()
}

pub(crate) fn orders<'py>(py: Python<'py>, answer: &Answer, swaps: &[Swap]) -> Dict<'py> {
    let rows: Vec<Row> = answer.orders().collect();
    let columns = Columns::of(py, &rows)
        .with("id", |row| row.id().to_string())?
        .with("accepted", |row| row.is_accepted())?
        .with("start", |row| count(row.start()))?
        .with("end", |row| count(row.end()))?
        .with("due", |row| count(row.due()))?
        .with("quantity", |row| row.quantity())?
        .with("units", |row| Names(row.units().map(|unit| unit.to_string()).collect()))?
        .with("price", |row| Decimal::from(row.price()))?
        .with("reason", |row| row.reason().map(Reason::as_str))?
        .with("break_even", |row| row.break_even().and_then(proven))?
        .with("break_even_range", |row| row.break_even().and_then(unproven))?;
    let columns = Columns { dict: columns.dict, items: swaps }
        .with("displaces", |swap| Names(swap.0.clone()))?
        .with("admits", |swap| Names(swap.1.clone()))?;
    Ok(columns.dict)
}

pub(crate) fn quotes<'py>(py: Python<'py>, quotes: &[Quote]) -> Dict<'py> {
    let columns = Columns::of(py, quotes)
        .with("id", |quote| &quote.id)?
        .with("price", |quote| decimal(quote.price))?
        .with("break_even", |quote| proven(quote.break_even))?
        .with("break_even_range", |quote| unproven(quote.break_even))?
        .with("displaces", |quote| Names(quote.displaces.clone()))?
        .with("admits", |quote| Names(quote.admits.clone()))?
        .with("blocked_by", |quote| Names(quote.blocked_by.clone()))?;
    Ok(columns.dict)
}

pub(crate) fn curve<'py>(py: Python<'py>, sizes: &[Size]) -> Dict<'py> {
    let columns = Columns::of(py, sizes)
        .with("units", |size| size.units)?
        .with("total", |size| decimal(size.total))?
        .with("gain", |size| decimal(size.gain))?
        .with("net", |size| decimal(size.net))?
        .with("status", |size| size.status.as_str())?
        .with("bound", |size| decimal(size.bound))?
        .with("conflict", |size| Names(size.conflict.clone()))?;
    Ok(columns.dict)
}

pub(crate) fn broken<'py>(py: Python<'py>, rules: &[BrokenRule]) -> Dict<'py> {
    let columns = Columns::of(py, rules)
        .with("rule", |broken| broken.rule)?
        .with("orders", |broken| Names(broken.orders.clone()))?
        .with("message", |broken| &broken.message)?;
    Ok(columns.dict)
}
