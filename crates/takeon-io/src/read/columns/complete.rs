//! The columns that a file cannot do without.

use super::Columns;
use super::meaning::is_rate;
use crate::Problem;
use crate::error::quoted;
use crate::read::cells::{WrittenTime, try_numeral};
use crate::read::formats::Cell;
use crate::read::table::Table;
use crate::read::{Field, Request, Role};

/// The one fault that explains every missing column, if there is one.
pub(super) fn root_cause(table: &Table, columns: &Columns) -> Option<Problem> {
    let mut cells = table.header().cells().map(|(_, cell)| cell);
    let is_value = |cell: &Cell| WrittenTime::of(*cell).is_some() || try_numeral(*cell).is_ok();
    if columns.fields().next().is_some() {
        None
    } else if 2 * cells.clone().filter(is_value).count() > cells.len() {
        let problem = Problem::new("it has no header: its first row holds values");
        Some(problem.remedy("add a row at the top that names each column, such as id,start,end,price"))
    } else if cells.len() == 1 && cells.next()?.text.matches([',', ';', '\t']).count() >= 2 {
        let problem = Problem::new("each of its rows stands in a single cell");
        Some(problem.remedy("give the file as it was exported, or split the cells with Text to Columns"))
    } else {
        None
    }
}

/// In a plan `units` are names, which a book would take for quantities.
pub(super) fn refuse_plan(columns: &Columns, request: &Request) -> Option<Problem> {
    let has = |header| columns.names.iter().any(|name| name == header);
    let is_plan = ["accepted", "units", "reason", "displaces"].into_iter().all(has);
    (is_plan && request.role == Role::Calendar && columns.name(Field::Quantity) == "units").then(|| {
        Problem::new("it is a plan, not a book of orders").remedy(
            "give the file that it was made from; `takeon check` takes the orders first, then the plan",
        )
    })
}

/// A problem for each thing that the file has no column for.
pub(super) fn missing(columns: &Columns, request: &Request) -> Vec<Problem> {
    let lacks = |field| (!columns.has(field)).then(|| no_column(field, columns));
    let problems = match request.role {
        Role::Calendar => vec![missing_times(columns), missing_price(columns, request)],
        Role::Production => vec![lacks(Field::Due), lacks(Field::Quantity), missing_price(columns, request)],
        Role::Fleet if columns.has(Field::Type) && columns.has(Field::Quantity) => vec![],
        Role::Fleet => vec![lacks(Field::Unit)],
        Role::Plan => vec![lacks(Field::Id), lacks(Field::Accepted)],
    };
    problems.into_iter().flatten().collect()
}

fn no_column(field: Field, columns: &Columns) -> Problem {
    Problem::new(format!("there is no {} column", field.as_str())).remedy(how_to_name(field, columns))
}

fn how_to_name(field: Field, columns: &Columns) -> String {
    format!(
        "add one, or name it with --column {}=HEADER; the headers are {}",
        field.as_str(),
        columns.listing()
    )
}

fn missing_price(columns: &Columns, request: &Request) -> Option<Problem> {
    if columns.has(Field::Price) || !request.is_book {
        return None;
    }
    Some(match columns.names.iter().find(|name| is_rate(name)) {
        Some(rate) => Problem::new(format!(
            "there is no price column: {} is a rate, not an order's total",
            quoted(rate)
        ))
        .remedy("add a column with each order's total, or name it with --column price=HEADER"),
        None => no_column(Field::Price, columns),
    })
}

fn missing_times(columns: &Columns) -> Option<Problem> {
    let start = columns.has(Field::Start);
    let end = columns.has(Field::End) || (start && columns.has(Field::EndTime));
    let duration = columns.has(Field::Duration);
    let (cause, field) = match (start, end, duration, columns.has(Field::Latest)) {
        (true, true, ..) | (true, _, true, _) | (_, true, true, _) | (_, _, true, true) => return None,
        (false, false, false, true) => ("there is no duration column for the windows", Field::Duration),
        (false, false, true, _) if columns.has(Field::Earliest) => {
            ("there is no latest column", Field::Latest)
        }
        (true, ..) => ("there is no end or duration column", Field::End),
        (_, true, ..) if columns.has(Field::Quantity) => (
            "there is no start or duration column (orders filled from stock are for `takeon produce`)",
            Field::Start,
        ),
        (_, true, ..) => ("there is no start or duration column", Field::Start),
        (_, _, true, _) => ("there is no start or end column", Field::Start),
        _ => ("there are no columns of times: two of start, end and duration are needed", Field::Start),
    };
    Some(Problem::new(cause).remedy(how_to_name(field, columns)))
}
