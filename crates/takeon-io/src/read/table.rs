//! The one sheet of a file that holds the rows, and its header.

use std::cmp::Reverse;

use foldhash::{HashMap, HashMapExt};

use super::Request;
use super::columns::Likeness;
use super::formats::{Document, Grid, Rating, Row, Sheet, Storage, TOP_ROWS};
use crate::error::quoted;
use crate::spelling::{fold, trim};
use crate::{Error, Problem, Source};

pub(crate) struct Table {
    pub file: String,
    pub storage: Storage,
    pub sheet: Option<String>,
    /// The names of all sheets.
    pub sheets: Vec<String>,
    pub grid: Grid,
    /// The header's position in the grid.
    header: usize,
}

impl Table {
    pub fn open(source: &Source, request: &Request) -> Result<Self, Error> {
        match source.as_frame() {
            Some(columns) => Self::of(source, Document::from_frame(columns, usize::MAX), request),
            None => Self::from_bytes(source, &source.content()?, request),
        }
    }

    /// At least the top rows, which are all that its columns depend on.
    pub fn open_top(source: &Source, request: &Request) -> Result<Self, Error> {
        super::fast::top(source, request).map_or_else(|| Self::open(source, request), Ok)
    }

    /// The table in `bytes`, which are all of `source` or its first lines.
    pub fn from_bytes(source: &Source, bytes: &[u8], request: &Request) -> Result<Self, Error> {
        // `--encoding` speaks of the book. The files beside it may be UTF-8, as our own plans are.
        let encoding =
            request.options.encoding.as_deref().filter(|_| request.is_book || str::from_utf8(bytes).is_err());
        let rate = |grid: &Grid| {
            let (header, likeness) = find_header(grid, request);
            let width = if grid.len() > 0 { grid.row(header).width() } else { 0 };
            Rating { complete: likeness.complete, fields: likeness.fields, width }
        };
        Self::of(source, Document::from_bytes(bytes, encoding, rate), request)
    }

    pub fn of(
        source: &Source,
        document: Result<Document, Problem>,
        request: &Request,
    ) -> Result<Self, Error> {
        let table = document.and_then(|Document { storage, mut sheets }| {
            let names = sheets.iter().filter_map(|sheet| sheet.name.clone()).collect();
            let Sheet { name, grid, .. } = sheets.swap_remove(pick_sheet(&sheets, request)?);
            if grid.len() == 0 && !storage.is_keyed() {
                let cause =
                    name.map_or("it is empty".into(), |name| format!("the sheet {} is empty", quoted(&name)));
                return Err(Problem::new(cause)
                    .remedy("give a table with a header row, and one row under it for each entry"));
            }
            let header = if storage.is_keyed() { 0 } else { find_header(&grid, request).0 };
            Ok(Self { file: source.name().into(), storage, sheet: name, sheets: names, grid, header })
        });
        table.map_err(|problem| problem.file(source.name()).into())
    }

    /// Whether it is an empty list, which has not even a header.
    pub fn is_void(&self) -> bool {
        self.grid.len() == 0
    }

    pub fn header(&self) -> Row<'_> {
        if self.is_void() { self.grid.no_row() } else { self.grid.row(self.header) }
    }

    pub fn above_header(&self) -> impl Iterator<Item = Row<'_>> {
        self.grid.rows().take(self.header)
    }

    /// The positions in the grid of the rows under the header.
    pub fn body(&self) -> std::ops::Range<usize> {
        (self.header + 1).min(self.grid.len())..self.grid.len()
    }

    /// The first rows under the header.
    pub fn top(&self) -> impl Iterator<Item = Row<'_>> {
        self.body().take_while(|&index| index < TOP_ROWS).map(|index| self.grid.row(index))
    }

    /// A name for each column by which `--column` can tell it from the others.
    pub fn names(&self) -> Vec<String> {
        let (header, mut seen) = (self.header(), HashMap::new());
        let name = |column: usize| match header.get(column).text {
            "" => format!("column {}", column + 1),
            text => match *seen.entry(text).and_modify(|count| *count += 1).or_insert(1) {
                1 => text.to_owned(),
                count => format!("{text} ({count})"),
            },
        };
        // In a workbook the last header may be merged over one more column.
        let is_merged = self.storage.separator.is_none()
            && self.top().any(|row| !row.get(header.width()).text.is_empty());
        (0..header.width() + usize::from(is_merged)).map(name).collect()
    }
}

/// The first row that is a complete header, or else the one that comes nearest.
fn find_header(grid: &Grid, request: &Request) -> (usize, Likeness) {
    let mut best = (0, Likeness::default());
    for (index, row) in grid.rows().take(TOP_ROWS).enumerate() {
        let likeness = Likeness::of(row, request);
        // One word alone may be a title, with the header under it.
        let may_be_title = best.1.complete && best.1.fields == 1 && index <= best.0 + 2;
        if best.1.complete && !may_be_title {
            break;
        } else if likeness > best.1 && (!may_be_title || row.cells().len() > grid.row(best.0).cells().len()) {
            best = (index, likeness);
        }
    }
    best
}

fn pick_sheet(sheets: &[Sheet], request: &Request) -> Result<usize, Problem> {
    let names = |among: &[usize]| {
        let names: Vec<_> =
            among.iter().take(20).filter_map(|&sheet| sheets[sheet].name.as_deref()).map(quoted).collect();
        names.join(", ")
    };
    let all: Vec<_> = (0..sheets.len()).collect();
    let asked = request.options.sheet.as_deref().map(|name| (name, sheet_named(sheets, name)));
    match (sheets, asked) {
        ([], _) => {
            return Err(Problem::new("it has no sheet with cells").remedy("save the table as .xlsx or .csv"));
        }
        ([Sheet { name: None, .. }], _) => return Ok(0),
        (_, Some((_, Some(sheet)))) if request.is_book => return Ok(sheet),
        (_, Some((name, None))) if request.is_book => {
            return Err(Problem::new(format!("--sheet: it has no sheet {}", quoted(name)))
                .remedy(format!("name one of {}", names(&all))));
        }
        _ => {}
    }
    let merit = |sheet: &Sheet| {
        let (header, likeness) = find_header(&sheet.grid, request);
        // A list of orders with a `unit` column has the header of a fleet too.
        let is_orders = request.role == super::Role::Fleet
            && find_header(&sheet.grid, &Request::book(request.options, super::Role::Calendar)).1.complete;
        (likeness.complete && !is_orders, !sheet.hidden, sheet.grid.len() > header + 1, likeness.fields)
    };
    let merits: Vec<_> = sheets.iter().map(merit).collect();
    let best = all.iter().copied().max_by_key(|&sheet| (merits[sheet], Reverse(sheet))).unwrap_or(0);
    let is_rival = |&sheet: &usize| matches!(merits[sheet], (true, true, true, _));
    let rivals: Vec<_> = all.iter().copied().filter(is_rival).collect();
    match asked {
        _ if rivals.len() < 2 => Ok(best),
        Some((_, Some(sheet))) if rivals.contains(&sheet) => Ok(sheet),
        _ => Err(Problem::new(format!("more than one sheet could be meant: {}", names(&rivals)))
            .remedy(format!("say which with --sheet, such as --sheet {}", names(&rivals[..1])))),
    }
}

fn sheet_named(sheets: &[Sheet], wanted: &str) -> Option<usize> {
    let find = |is_it: &dyn Fn(&str) -> bool| {
        sheets.iter().position(|sheet| sheet.name.as_deref().is_some_and(is_it))
    };
    let by_number = || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&sheet| sheet < sheets.len());
    find(&|name| name == wanted)
        .or_else(|| find(&|name| fold(trim(name)) == fold(trim(wanted))))
        .or_else(by_number)
}
