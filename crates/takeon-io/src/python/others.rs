//! The book's own columns, for a data frame of the plan.

use super::Kept;
use crate::Error;
use crate::read::{Cell, CellKind};

/// A column that the plan has none of its own for.
#[derive(Debug)]
pub struct OtherColumn {
    pub header: String,
    /// What all its cells spell: `number`, `float`, `moment`, `clock` or `boolean`; or else `text`.
    pub kind: &'static str,
    /// One for each order.
    pub cells: Vec<Option<String>>,
}

impl Kept {
    pub fn other_columns(&self) -> Result<Vec<OtherColumn>, Error> {
        let context = self.answer.context();
        let original = context.original()?;
        let column_at = |&column: &usize| {
            let cell = |order| Some(original.cell(order, column)).filter(|cell| !cell.text.is_empty());
            let cells = (0..context.ids.len()).map(cell);
            let kinds = cells.clone().flatten().map(kind_of);
            OtherColumn {
                header: original.headers[column].clone(),
                kind: kinds.reduce(|all, own| if all == own { all } else { "text" }).unwrap_or("text"),
                cells: cells.map(|cell| Some(cell?.text.to_owned())).collect(),
            }
        };
        Ok(original.others.iter().map(column_at).collect())
    }
}

fn kind_of(cell: Cell) -> &'static str {
    match cell.kind {
        CellKind::Number => "number",
        CellKind::Float => "float",
        CellKind::Moment => "moment",
        CellKind::Clock => "clock",
        CellKind::Boolean => "boolean",
        _ => "text",
    }
}
