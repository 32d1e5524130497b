//! The columns of anything that offers an Arrow stream.

use std::fmt::Write;
use std::iter;

use arrow_array::cast::AsArray;
use arrow_array::ffi_stream::RecordBatchStreamReader;
use arrow_array::types::{self as t, ArrowPrimitiveType};
use arrow_array::{Array, ArrayRef, RecordBatch, RecordBatchReader, new_null_array};
use arrow_schema::TimeUnit::{self, Microsecond, Millisecond, Nanosecond, Second};
use arrow_schema::{ArrowError, DataType, Field, IntervalUnit};
use pyo3::prelude::*;
use pyo3::types::PyCapsule;
use takeon_io::{Column, Values};

use crate::table::{column, decimals};

const DAY_MICROSECONDS: i64 = 86_400_000_000;

pub(crate) fn columns(capsule: &Bound<PyCapsule>) -> PyResult<Result<Vec<Column>, ArrowError>> {
    let stream = capsule.pointer_checked(Some(c"arrow_array_stream"))?;
    #[allow(unsafe_code)]
    // SAFETY: a capsule of this name holds an `ArrowArrayStream`, which its consumer may move out.
    let reader = unsafe { RecordBatchStreamReader::from_raw(stream.cast().as_ptr()) };
    Ok(capsule.py().detach(|| {
        let reader = reader?;
        let (schema, batches) = (reader.schema(), reader.collect::<Result<Vec<RecordBatch>, _>>()?);
        let read = |(index, field): (usize, &Field)| {
            let arrays: Vec<_> = batches.iter().map(|batch| batch.column(index).clone()).collect();
            column(field.name().clone(), Chunks::of(&arrays).values(field), missing(&arrays))
        };
        Ok(schema.fields().iter().map(AsRef::as_ref).enumerate().map(read).collect())
    }))
}

/// Empty if nothing is.
fn missing(arrays: &[ArrayRef]) -> Vec<bool> {
    let mut missing = Vec::new();
    if arrays.iter().any(|array| array.logical_null_count() > 0) {
        for array in arrays {
            match array.logical_nulls() {
                Some(nulls) => missing.extend(nulls.iter().map(|is_valid| !is_valid)),
                None => missing.extend(iter::repeat_n(false, array.len())),
            }
        }
    }
    missing
}

/// A day too far off stays too far off, and is refused with its row.
pub(crate) fn day(count: i64) -> i32 {
    count.try_into().unwrap_or(i32::MAX)
}

/// The arrays of one column. Each of a dictionary comes as its values, and which of them each row has.
struct Chunks(Vec<Chunk>);

type Chunk = (ArrayRef, Option<Vec<usize>>);

/// Where in its array each of a chunk's rows is.
fn rows_of((array, keys): &Chunk) -> impl ExactSizeIterator<Item = usize> {
    (0..keys.as_ref().map_or(array.len(), Vec::len))
        .map(move |row| keys.as_ref().map_or(row, |keys| keys[row]))
}

impl Chunks {
    fn of(arrays: &[ArrayRef]) -> Self {
        let chunk = |array: &ArrayRef| match array.as_any_dictionary_opt() {
            Some(coded) if coded.values().is_empty() => {
                (new_null_array(coded.values().data_type(), array.len()), None)
            }
            Some(coded) => (coded.values().clone(), Some(coded.normalized_keys())),
            None => (array.clone(), None),
        };
        Self(arrays.iter().map(chunk).collect())
    }

    fn len(&self) -> usize {
        self.0.iter().map(|chunk| rows_of(chunk).len()).sum()
    }

    fn map<T: ArrowPrimitiveType, V>(&self, mut convert: impl FnMut(T::Native) -> V) -> Vec<V> {
        let mut all = Vec::with_capacity(self.len());
        for (array, keys) in &self.0 {
            let values = array.as_primitive::<T>().values();
            match keys {
                Some(keys) => all.extend(keys.iter().map(|&key| convert(values[key]))),
                None => all.extend(values.iter().map(|&value| convert(value))),
            }
        }
        all
    }

    fn widened<T: ArrowPrimitiveType<Native: Into<V>>, V>(&self) -> Vec<V> {
        self.map::<T, V>(Into::into)
    }

    fn cells(&self) -> impl Iterator<Item = (&dyn Array, usize)> {
        self.0.iter().flat_map(|chunk| rows_of(chunk).map(|row| (chunk.0.as_ref(), row)))
    }

    fn values(&self, field: &Field) -> Values {
        // Its numbers count months or weeks, which would pass for numbered times.
        if field.extension_type_name() == Some("pandas.period") {
            return Values::text(iter::repeat_n("<period>", self.len()));
        }
        let data_type = match field.data_type() {
            DataType::Dictionary(_, values) => values,
            plain => plain,
        };
        self.numbers(data_type).or_else(|| self.times(data_type)).unwrap_or_else(|| self.text())
    }

    fn numbers(&self, data_type: &DataType) -> Option<Values> {
        let scale = |scale: i8| u32::try_from(scale).ok();
        Some(match *data_type {
            DataType::Boolean => {
                Values::Booleans(self.cells().map(|(array, row)| array.as_boolean().value(row)).collect())
            }
            DataType::Int8 => Values::Integers(self.widened::<t::Int8Type, _>()),
            DataType::Int16 => Values::Integers(self.widened::<t::Int16Type, _>()),
            DataType::Int32 => Values::Integers(self.widened::<t::Int32Type, _>()),
            DataType::Int64 => Values::Integers(self.widened::<t::Int64Type, _>()),
            DataType::UInt8 => Values::Integers(self.widened::<t::UInt8Type, _>()),
            DataType::UInt16 => Values::Integers(self.widened::<t::UInt16Type, _>()),
            DataType::UInt32 => Values::Integers(self.widened::<t::UInt32Type, _>()),
            DataType::UInt64 => {
                let signed = self.map::<t::UInt64Type, _>(u64::cast_signed);
                match signed.iter().all(|&value| value >= 0) {
                    true => Values::Integers(signed),
                    false => decimals(self.widened::<t::UInt64Type, _>(), 0),
                }
            }
            DataType::Float32 => {
                // As it is printed: 19.99, which widening would make 19.989999771118164.
                let mut text = String::new();
                Values::Floats(self.map::<t::Float32Type, _>(|value| {
                    text.clear();
                    write!(text, "{value}").ok().and_then(|()| text.parse().ok()).unwrap_or(value.into())
                }))
            }
            DataType::Float16 => Values::Floats(self.widened::<t::Float16Type, _>()),
            DataType::Float64 => Values::Floats(self.widened::<t::Float64Type, _>()),
            DataType::Decimal32(_, own) => decimals(self.widened::<t::Decimal32Type, _>(), scale(own)?),
            DataType::Decimal64(_, own) => decimals(self.widened::<t::Decimal64Type, _>(), scale(own)?),
            DataType::Decimal128(_, own) => decimals(self.widened::<t::Decimal128Type, _>(), scale(own)?),
            DataType::Decimal256(_, own) => {
                let digits = self.map::<t::Decimal256Type, _>(|digits| digits.to_i128());
                decimals(digits.into_iter().collect::<Option<_>>()?, scale(own)?)
            }
            _ => return None,
        })
    }

    fn microseconds<T: ArrowPrimitiveType<Native: Into<i64>>>(&self, unit: TimeUnit) -> Vec<i64> {
        self.map::<T, _>(|count| match (count.into(), unit) {
            (count, Second) => i64::saturating_mul(count, 1_000_000),
            (count, Millisecond) => count.saturating_mul(1000),
            (count, Microsecond) => count,
            (count, Nanosecond) => count.saturating_add(500).div_euclid(1000),
        })
    }

    fn times(&self, data_type: &DataType) -> Option<Values> {
        Some(match *data_type {
            DataType::Date32 => Values::Dates(self.widened::<t::Date32Type, _>()),
            DataType::Date64 => {
                Values::Dates(self.map::<t::Date64Type, _>(|at| day(at.div_euclid(DAY_MICROSECONDS / 1000))))
            }
            DataType::Timestamp(unit, ref zone) => Values::Timestamps {
                microseconds: match unit {
                    Second => self.microseconds::<t::TimestampSecondType>(unit),
                    Millisecond => self.microseconds::<t::TimestampMillisecondType>(unit),
                    Microsecond => self.microseconds::<t::TimestampMicrosecondType>(unit),
                    Nanosecond => self.microseconds::<t::TimestampNanosecondType>(unit),
                },
                zone: zone.as_deref().map(Into::into),
            },
            _ => Values::Durations(self.lengths(data_type)?),
        })
    }

    /// A time of day is the length of time since midnight, as in a workbook.
    fn lengths(&self, data_type: &DataType) -> Option<Vec<i64>> {
        Some(match *data_type {
            DataType::Duration(unit @ Second) => self.microseconds::<t::DurationSecondType>(unit),
            DataType::Duration(unit @ Millisecond) => self.microseconds::<t::DurationMillisecondType>(unit),
            DataType::Duration(unit @ Microsecond) => self.microseconds::<t::DurationMicrosecondType>(unit),
            DataType::Duration(unit @ Nanosecond) => self.microseconds::<t::DurationNanosecondType>(unit),
            DataType::Time32(unit @ Second) => self.microseconds::<t::Time32SecondType>(unit),
            DataType::Time32(unit @ Millisecond) => self.microseconds::<t::Time32MillisecondType>(unit),
            DataType::Time64(unit @ Microsecond) => self.microseconds::<t::Time64MicrosecondType>(unit),
            DataType::Time64(unit @ Nanosecond) => self.microseconds::<t::Time64NanosecondType>(unit),
            DataType::Interval(IntervalUnit::MonthDayNano) => {
                let lengths = self.map::<t::IntervalMonthDayNanoType, _>(|span| {
                    let days = i64::from(span.days).checked_mul(DAY_MICROSECONDS)?;
                    days.checked_add(span.nanoseconds / 1000).filter(|_| span.months == 0)
                });
                lengths.into_iter().collect::<Option<_>>()?
            }
            _ => return None,
        })
    }

    fn text(&self) -> Values {
        let (mut text, mut ends) = (String::new(), Vec::with_capacity(self.len()));
        for chunk @ (array, keys) in &self.0 {
            let push = |cell: Option<&str>| {
                text.push_str(cell.unwrap_or_default());
                ends.push(text.len());
            };
            // Plain text, such as a million ids, is not asked for its type at each cell.
            match (array.data_type(), keys) {
                (DataType::Utf8, None) => array.as_string::<i32>().iter().for_each(push),
                (DataType::LargeUtf8, None) => array.as_string::<i64>().iter().for_each(push),
                (DataType::Utf8View, None) => array.as_string_view().iter().for_each(push),
                _ => rows_of(chunk).for_each(|row| {
                    spell(array, row, &mut text);
                    ends.push(text.len());
                }),
            }
        }
        Values::Text { text, ends }
    }
}

fn spell(array: &dyn Array, row: usize, text: &mut String) {
    match array.data_type() {
        _ if array.is_null(row) => {}
        DataType::Null => {}
        DataType::Utf8 => text.push_str(array.as_string::<i32>().value(row)),
        DataType::LargeUtf8 => text.push_str(array.as_string::<i64>().value(row)),
        DataType::Utf8View => text.push_str(array.as_string_view().value(row)),
        DataType::Binary => spell_bytes(array.as_binary::<i32>().value(row), text),
        DataType::LargeBinary => spell_bytes(array.as_binary::<i64>().value(row), text),
        DataType::BinaryView => spell_bytes(array.as_binary_view().value(row), text),
        DataType::FixedSizeBinary(_) => spell_bytes(array.as_fixed_size_binary().value(row), text),
        DataType::List(_) => spell_list(&array.as_list::<i32>().value(row), text),
        DataType::LargeList(_) => spell_list(&array.as_list::<i64>().value(row), text),
        DataType::Int32 => text.push_str(&array.as_primitive::<t::Int32Type>().value(row).to_string()),
        DataType::Int64 => text.push_str(&array.as_primitive::<t::Int64Type>().value(row).to_string()),
        // No time, number or status is spelled so, and a column that is not read does no harm.
        other => _ = write!(text, "<{other}>"),
    }
}

fn spell_bytes(bytes: &[u8], text: &mut String) {
    match str::from_utf8(bytes) {
        Ok(own) => text.push_str(own),
        Err(_) => bytes.iter().for_each(|byte| _ = write!(text, "{byte:02x}")),
    }
}

/// As a file lists units or types.
fn spell_list(items: &ArrayRef, text: &mut String) {
    for (index, (array, row)) in Chunks::of(std::slice::from_ref(items)).cells().enumerate() {
        text.extend((index > 0).then_some('|'));
        spell(array, row, text);
    }
}
