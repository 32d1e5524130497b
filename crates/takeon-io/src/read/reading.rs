//! How a file was read, so that a wrong guess shows.

use std::collections::BTreeMap;

use serde::Serialize;

use super::Field;
use crate::{DateOrder, DecimalMark, Problem, printable};

/// How a file of orders was read.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Reading {
    /// The file's name.
    pub file: String,
    /// `csv`, `xlsx`, `xls`, `ods`, `xml`, `html`, `json` or `frame`.
    pub format: &'static str,
    /// The encoding of a text file.
    pub encoding: Option<&'static str>,
    /// The sheet of a workbook.
    pub sheet: Option<String>,
    /// Every column's header.
    pub headers: Vec<String>,
    /// The header of the column that each field was read from.
    pub columns: BTreeMap<Field, String>,
    /// The order of day and month, if any date needed one.
    pub date_order: Option<DateOrder>,
    /// The decimal mark, if any price needed one.
    pub decimal: Option<DecimalMark>,
    /// The currency, if the file marks one.
    pub currency: Option<String>,
    /// How many orders there are, downtime included.
    pub orders: usize,
    /// The rows that hold no order: a title, a total, a header that is repeated. Not the empty ones.
    pub left_out: Vec<usize>,
    /// Why each row was skipped, with `skip_bad_rows`.
    pub skipped: Vec<Problem>,
    /// What else a person should know.
    pub notes: Vec<String>,
}

impl Reading {
    /// For a person, and safe for a terminal: a line or two on how the file was read, then a line
    /// for each note and each skipped row.
    pub fn lines(&self) -> Vec<String> {
        let notes = self.notes.iter().map(|note| format!("Note: {note}"));
        let skipped = self.skipped.iter().map(|problem| format!("Skipped {}", problem.headline()));
        let lines = [self.columns_line()].into_iter().chain(self.details_line()).chain(notes).chain(skipped);
        lines.map(|line| printable(&line).into_owned()).collect()
    }

    fn columns_line(&self) -> String {
        let columns = self.columns.iter().map(|(field, header)| match field.as_str() {
            name if header.eq_ignore_ascii_case(name) => name.to_owned(),
            name => format!("{name} = {}", crate::error::quoted(header)),
        });
        let orders = if self.orders == 1 { "1 order".to_owned() } else { format!("{} orders", self.orders) };
        format!("Read {orders} from {}: {}.", self.file, columns.collect::<Vec<_>>().join(", "))
    }

    fn details_line(&self) -> Option<String> {
        let details = [
            self.sheet.as_ref().map(|sheet| format!("sheet {}", crate::error::quoted(sheet))),
            self.encoding.filter(|&name| name != "UTF-8").map(|name| format!("encoding {name}")),
            self.date_order.map(|order| match order {
                DateOrder::Dmy => "dates day first (dmy)".to_owned(),
                DateOrder::Mdy => "dates month first (mdy)".to_owned(),
                DateOrder::Ymd => "dates year first (ymd)".to_owned(),
            }),
            (self.decimal == Some(DecimalMark::Comma)).then(|| "decimal commas".to_owned()),
            self.currency.as_ref().map(|currency| format!("prices in {currency}")),
            self.left_out_phrase(),
        ];
        let mut line = details.into_iter().flatten().collect::<Vec<_>>().join("; ");
        line.get_mut(..1)?.make_ascii_uppercase();
        Some(line + ".")
    }

    fn left_out_phrase(&self) -> Option<String> {
        const SHOWN: usize = 8;
        let rows: Vec<_> = self.left_out.iter().take(SHOWN).map(usize::to_string).collect();
        match self.left_out.len() {
            0 => None,
            1 => Some(format!("left out row {}, which holds no order", rows[0])),
            2..=SHOWN => Some(format!("left out rows {}, which hold no order", rows.join(", "))),
            all => Some(format!(
                "left out rows {} and {} more, which hold no order",
                rows.join(", "),
                all - SHOWN
            )),
        }
    }
}

/// The top of a file, for a person to pick its columns from.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Preview {
    /// Every sheet of a workbook.
    pub sheets: Vec<String>,
    /// The sheet that is shown.
    pub sheet: Option<String>,
    /// Every column's header.
    pub headers: Vec<String>,
    /// The first rows under the header, each with one cell for each header.
    pub rows: Vec<Vec<String>>,
    /// The header that each field would be read from, as far as that is clear.
    pub columns: BTreeMap<Field, String>,
}
