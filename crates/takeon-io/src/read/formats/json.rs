//! JSON: an array of objects, an object that holds one, or an object on each line.

use std::borrow::Cow;
use std::fmt;

use foldhash::{HashMap, HashMapExt};
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::{Cell, Grid, Kind};
use crate::Problem;
use crate::error::quoted;

const MAX_DEPTH: usize = 64;

/// Whether `text` starts as JSON does, and not as a title such as `[Draft] Orders`.
pub(super) fn is_json(text: &str) -> bool {
    let mut marks = text.bytes().filter(|byte| !byte.is_ascii_whitespace());
    matches!(
        (marks.next(), marks.next()),
        (Some(b'['), Some(b'{' | b']' | b'[') | None) | (Some(b'{'), Some(b'"' | b'}'))
    )
}

/// The keys are the header, in row 1, and each object is a row.
pub(super) fn read(text: &str) -> Result<Grid, Problem> {
    check_depth(text)?;
    let records = records(text)?;
    let mut grid = Grid::default();
    let mut columns: HashMap<Cow<str>, usize> = HashMap::new();
    for (row, record) in (2..).zip(&records) {
        for (key, _) in members(record, row)? {
            if !columns.contains_key(&key) {
                grid.push(1, columns.len(), Cell::new(&key, Kind::Text))?;
                columns.insert(key, columns.len());
            }
        }
    }
    for (row, record) in (2..).zip(&records) {
        let mut members = members(record, row)?;
        members.sort_by_cached_key(|(key, _)| columns[key]);
        if let Some(pair) = members.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            let problem = Problem::new(format!("the key {} stands twice in one object", quoted(&pair[0].0)));
            return Err(problem.remedy("keep one of them").row(row));
        }
        for (key, value) in members {
            let (text, kind) = scalar(value).map_err(|error| malformed(&error).row(row))?;
            grid.push(row, columns[&key], Cell::new(&text, kind))?;
        }
    }
    Ok(grid)
}

fn malformed(error: &serde_json::Error) -> Problem {
    let remedy =
        if error.is_eof() { "it seems cut off: export it again" } else { "correct it at that place" };
    Problem::new(format!("it is not valid JSON: {error}")).remedy(remedy)
}

fn check_depth(text: &str) -> Result<(), Problem> {
    let (mut depth, mut in_string, mut bytes) = (0_usize, false, text.bytes());
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' => _ = bytes.next(),
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > MAX_DEPTH {
            return Err(Problem::new("its JSON is nested deeper than the limit of 64 levels")
                .remedy("give an array with one flat object for each row"));
        }
    }
    Ok(())
}

fn records(text: &str) -> Result<Vec<&RawValue>, Problem> {
    let array = |text| serde_json::from_str::<Vec<&RawValue>>(text).map_err(|error| malformed(&error));
    if text.trim_start().starts_with('[') {
        return array(text);
    }
    let objects: Result<Vec<&RawValue>, _> = serde_json::Deserializer::from_str(text).into_iter().collect();
    let objects = objects.map_err(|error| malformed(&error))?;
    let [only] = objects[..] else { return Ok(objects) };
    let mut lists = members(only, 1)?;
    let is_column = |value: &RawValue| value.get().starts_with(['{', '[']);
    let has_records = |value: &RawValue| {
        value.get().starts_with('[') && value.get()[1..].trim_start().starts_with(['{', ']'])
    };
    if lists.len() > 1 && lists.iter().all(|(_, value)| is_column(value) && !has_records(value)) {
        return Err(Problem::new("it holds no array of objects").remedy(
            "give one object for each row; in pandas, use to_json(orient=\"records\", date_format=\"iso\")",
        ));
    }
    lists.retain(|(_, value)| value.get().starts_with('[') && is_json(value.get()));
    match (&lists[..], lists.iter().find(|(key, _)| key == "orders")) {
        (_, Some((_, list))) | ([(_, list)], _) => array(list.get()),
        ([], _) => Ok(objects),
        _ => Err(Problem::new("it holds several arrays").remedy("give only the array of rows")),
    }
}

type Members<'a> = Vec<(Cow<'a, str>, &'a RawValue)>;

fn members(record: &RawValue, row: usize) -> Result<Members<'_>, Problem> {
    serde_json::Deserializer::from_str(record.get()).deserialize_map(MembersVisitor).map_err(|_| {
        Problem::new(format!("{} is not an object", quoted(record.get())))
            .remedy("write each row as {\"id\": ..., \"price\": ...}")
            .row(row)
    })
}

/// Text that is borrowed unless it has escapes.
#[derive(serde::Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

/// Keeps an object's keys in their order, repeated ones too.
struct MembersVisitor;

impl<'a> Visitor<'a> for MembersVisitor {
    type Value = Members<'a>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Members<'a>, A::Error> {
        let mut members = Vec::with_capacity(8);
        while let Some((Text(key), value)) = map.next_entry()? {
            members.push((key, value));
        }
        Ok(members)
    }
}

fn scalar(value: &RawValue) -> Result<(Cow<'_, str>, Kind), serde_json::Error> {
    let raw = value.get();
    Ok(match raw.as_bytes().first() {
        Some(b'"') => (Text::deserialize(value)?.0, Kind::Text),
        Some(b'n') => ("".into(), Kind::Text),
        Some(b't' | b'f') => (raw.into(), Kind::Boolean),
        // A list of names, as in a fleet's `serves`, is spelled as a cell would have it.
        Some(b'[' | b'{') => {
            (Vec::<String>::deserialize(value).map_or(raw.into(), |list| list.join("|").into()), Kind::Text)
        }
        _ => (raw.into(), Kind::Number),
    })
}
