//! The tables of a web page, which is what many sites export under the name `.xls`.

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

use super::grid::MAX_COLUMNS;
use super::{Cell, Grid, Kind};
use crate::Problem;

/// Whether `text` starts as a web page or an XML document does, and not as a title such as `<Draft>`.
pub(super) fn is_markup(text: &str) -> bool {
    let start = text.trim_start().chars().take(6).collect::<String>().to_ascii_lowercase();
    let tags = ["<?xml", "<!", "<html", "<head", "<meta", "<style", "<body", "<div", "<table"];
    tags.iter().any(|tag| start.starts_with(tag))
}

/// The rows of all tables, one under another, as a spreadsheet program would open them.
pub(super) fn read(text: &str) -> Result<Grid, Problem> {
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let (mut page, mut open_tables, mut in_code) = (Page::default(), 0_usize, false);
    for Ok(token) in Tokenizer::new_with_emitter(text, emitter) {
        match token {
            Token::StartTag(tag) => match &tag.name[..] {
                b"table" => open_tables += 1,
                b"tr" => page.begin_row()?,
                b"td" | b"th" => page.begin_cell(&tag)?,
                b"br" | b"p" | b"div" => page.add_text(" "),
                b"script" | b"style" => in_code = true,
                _ => {}
            },
            Token::EndTag(tag) => match &tag.name[..] {
                b"table" => {
                    page.end_cell()?;
                    page.taken_until.clear();
                    open_tables = open_tables.saturating_sub(1);
                }
                b"td" | b"th" | b"tr" => page.end_cell()?,
                b"script" | b"style" => in_code = false,
                _ => {}
            },
            Token::String(part) if !in_code => page.add_text(&String::from_utf8_lossy(&part)),
            _ => {}
        }
    }
    if open_tables > 0 {
        Err(Problem::new("it is a web page whose table is cut off").remedy("export it again"))
    } else if page.grid.len() == 0 {
        Err(Problem::new("it is a web page or an XML document with no table")
            .remedy("export the table as .csv or .xlsx"))
    } else {
        Ok(page.grid)
    }
}

#[derive(Default)]
struct Page {
    grid: Grid,
    /// From 1, once the first row has begun.
    row: usize,
    next_column: usize,
    /// The column of the cell that is being read, and its text so far.
    cell: Option<(usize, String)>,
    /// For each column, the last row that a cell from above reaches into.
    taken_until: Vec<usize>,
}

impl Page {
    fn begin_row(&mut self) -> Result<(), Problem> {
        self.end_cell()?;
        (self.row, self.next_column) = (self.row + 1, 0);
        Ok(())
    }

    fn begin_cell(&mut self, tag: &StartTag<()>) -> Result<(), Problem> {
        self.end_cell()?;
        self.row = self.row.max(1);
        let span = |name: &[u8]| {
            let count =
                tag.attributes.get(name).and_then(|count| str::from_utf8(count).ok()?.trim().parse().ok());
            usize::from(count.unwrap_or(1_u16).max(1))
        };
        let taken = self.taken_until.iter().skip(self.next_column).take_while(|&&until| until >= self.row);
        let column = self.next_column + taken.count();
        self.next_column = column + span(b"colspan");
        if span(b"rowspan") > 1 && self.next_column <= MAX_COLUMNS {
            self.taken_until.resize(self.taken_until.len().max(self.next_column), 0);
            self.taken_until[column..self.next_column].fill(self.row + span(b"rowspan") - 1);
        }
        self.cell = Some((column, String::new()));
        Ok(())
    }

    fn add_text(&mut self, part: &str) {
        if let Some((_, text)) = &mut self.cell {
            text.push_str(part);
        }
    }

    fn end_cell(&mut self) -> Result<(), Problem> {
        let Some((column, text)) = self.cell.take() else { return Ok(()) };
        let shown = text.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
        self.grid.push(self.row, column, Cell::new(&shown, Kind::Text))
    }
}
