//! An input as Python hands it over: a file, or a frame that is filled column by column.

use std::path::PathBuf;

use pyo3::buffer::PyBuffer;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyCapsule, PyList, PyString};
use takeon_io::{Column, Problem, Source, Values};

use crate::{arrow, raise};

#[pyclass(module = "takeon._native")]
pub(crate) struct Table {
    name: String,
    file: Option<Source>,
    columns: Vec<Column>,
}

impl Table {
    fn of_file(file: Source) -> Self {
        Self { name: file.name().into(), file: Some(file), columns: Vec::new() }
    }

    /// Gives up its columns, which are too large to copy.
    pub fn take(&mut self) -> Source {
        self.file.clone().unwrap_or_else(|| Source::frame(&self.name, std::mem::take(&mut self.columns)))
    }

    /// `missing` has a byte for each row, or none at all.
    fn add(&mut self, header: String, values: Values, missing: &[u8]) {
        let missing = missing.iter().map(|&byte| byte != 0).collect();
        self.columns.push(column(header, values, missing));
    }
}

#[pymethods]
impl Table {
    #[new]
    fn new(name: String) -> Self {
        Self { name, file: None, columns: Vec::new() }
    }

    #[staticmethod]
    fn at(path: PathBuf) -> Self {
        Self::of_file(Source::path(path))
    }

    #[staticmethod]
    fn of_bytes(name: String, content: &[u8]) -> Self {
        Self::of_file(Source::bytes(name, content))
    }

    fn add_arrow(&mut self, stream: &Bound<PyCapsule>) -> PyResult<()> {
        let refuse = |error| {
            let problem = Problem::new(format!("it cannot be read through Arrow: {error}")).file(&self.name);
            raise(problem.remedy("leave out the columns of unusual types, or convert them").into())
        };
        let columns = arrow::columns(stream)?.map_err(refuse)?;
        self.columns.extend(columns);
        Ok(())
    }

    fn add_floats(&mut self, py: Python, header: String, values: PyBuffer<f64>) -> PyResult<()> {
        let values = values.to_vec(py)?;
        let missing = if values.iter().all(|value| value.is_nan()) { vec![1; values.len()] } else { vec![] };
        self.add(header, Values::Floats(values), &missing);
        Ok(())
    }

    /// `unit` says what the numbers count: `one`, `truth`, `day`, `moment` or `length`. The last two
    /// are in microseconds.
    #[pyo3(signature = (header, unit, values, missing, zone=None))]
    fn add_counts(
        &mut self,
        py: Python,
        header: String,
        unit: &str,
        values: PyBuffer<i64>,
        missing: &[u8],
        zone: Option<String>,
    ) -> PyResult<()> {
        let counts = values.to_vec(py)?;
        let values = match unit {
            "one" => Values::Integers(counts),
            "truth" => Values::Booleans(counts.into_iter().map(|count| count != 0).collect()),
            "day" => Values::Dates(counts.into_iter().map(arrow::day).collect()),
            "moment" => Values::Timestamps { microseconds: counts, zone },
            "length" => Values::Durations(counts),
            _ => return Err(PyValueError::new_err(format!("{unit} is not a unit"))),
        };
        self.add(header, values, missing);
        Ok(())
    }

    fn add_decimals(&mut self, header: String, digits: Vec<i128>, scale: u32, missing: &[u8]) {
        self.add(header, decimals(digits, scale), missing);
    }

    /// What is not a string is missing.
    fn add_text(&mut self, header: String, values: &Bound<PyList>) {
        let (mut text, mut ends) = (String::new(), Vec::with_capacity(values.len()));
        for value in values {
            if let Ok(value) = value.cast::<PyString>() {
                text.push_str(&value.to_string_lossy());
            }
            ends.push(text.len());
        }
        self.add(header, Values::Text { text, ends }, &[]);
    }
}

/// A column with no values has no type either, whatever its library made of it.
pub(crate) fn column(header: String, values: Values, missing: Vec<bool>) -> Column {
    if !missing.is_empty() && missing.iter().all(|&missing| missing) {
        return Column::new(header, Values::text(missing.iter().map(|_| "")));
    }
    Column::new(header, values).with_missing(missing)
}

/// Without the zeros past the cents that a column's type has padded every value with.
pub(crate) fn decimals(mut digits: Vec<i128>, mut scale: u32) -> Values {
    while scale > 2 && digits.iter().all(|digits| digits % 10 == 0) {
        digits.iter_mut().for_each(|digits| *digits /= 10);
        scale -= 1;
    }
    Values::Decimals { digits, scale }
}
