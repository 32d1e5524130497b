//! OpenDocument spreadsheets, read as a stream so that empty rows and columns cost nothing.

use std::io::{BufRead, BufReader, Read};

use jiff::SignedDuration;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::cell::{clock_text, to_the_second};
use super::grid::MAX_CELL_BYTES;
use super::workbook::{Sheet, Sheets, damaged, push_reference};
use super::{Cell, Kind};
use crate::Problem;
use crate::money::Currency;
use crate::time::SECOND;

/// A cell that stands `repeats` times side by side.
#[derive(Default)]
struct Run {
    column: usize,
    repeats: usize,
    text: String,
    kind: Kind,
    currency: Option<Currency>,
}

struct Content<R> {
    xml: Reader<R>,
    buffer: Vec<u8>,
    sheets: Sheets,
}

/// Reads `content`, the `content.xml` of the archive `bytes`.
pub(super) fn read(bytes: &[u8], content: impl Read) -> Result<Vec<Sheet>, Problem> {
    let mut xml = Reader::from_reader(BufReader::new(content));
    xml.config_mut().expand_empty_elements = true;
    let mut content = Content { xml, buffer: Vec::new(), sheets: Sheets::for_file(bytes) };
    content.read_sheets()?;
    Ok(content.sheets.finish())
}

impl<R: BufRead> Content<R> {
    fn next(&mut self) -> Result<Event<'_>, Problem> {
        self.buffer.clear();
        match self.xml.read_event_into(&mut self.buffer).map_err(damaged)? {
            Event::Eof => Err(damaged("it is cut off")),
            event => Ok(event),
        }
    }

    fn read_sheets(&mut self) -> Result<(), Problem> {
        let (mut row, mut style, mut hidden_styles) = (1_usize, None, foldhash::HashSet::default());
        loop {
            match self.next()? {
                Event::Start(tag) => match tag.local_name().as_ref() {
                    "style" => style = attribute(&tag, "style:name")?,
                    "table-properties" if attribute(&tag, "table:display")?.as_deref() == Some("false") => {
                        hidden_styles.insert(style.take());
                    }
                    "table" => {
                        let hidden = hidden_styles.contains(&attribute(&tag, "table:style-name")?);
                        let name = attribute(&tag, "table:name")?.unwrap_or_default();
                        self.sheets.begin(name, hidden)?;
                        row = 1;
                    }
                    "table-row" => {
                        let repeats = count(&tag, "table:number-rows-repeated")?;
                        let runs = self.read_row()?;
                        self.place(&runs, row, repeats)?;
                        row = row.saturating_add(repeats);
                    }
                    _ => {}
                },
                Event::End(tag) if tag.local_name().as_ref() == "body" => return Ok(()),
                _ => {}
            }
        }
    }

    fn read_row(&mut self) -> Result<Vec<Run>, Problem> {
        let (mut runs, mut column) = (Vec::new(), 0_usize);
        loop {
            match self.next()? {
                Event::Start(tag) if tag.local_name().as_ref().ends_with("table-cell") => {
                    let mut run = typed_cell(&tag, column)?;
                    let shown = self.read_shown_text()?;
                    if run.text.is_empty() {
                        run.text = shown;
                    }
                    column = column.saturating_add(run.repeats);
                    runs.extend(Some(run).filter(|run| !run.text.trim().is_empty()));
                }
                Event::End(tag) if tag.local_name().as_ref() == "table-row" => return Ok(runs),
                _ => {}
            }
        }
    }

    /// Reads to the end of a cell. Its own paragraphs count; those of a comment or a drawing do not.
    fn read_shown_text(&mut self) -> Result<String, Problem> {
        let (mut text, mut depth, mut paragraphs, mut inside) = (String::new(), 0_usize, 0, false);
        loop {
            let is_wanted = inside && text.len() <= MAX_CELL_BYTES;
            match self.next()? {
                Event::Start(tag) => {
                    match tag.local_name().as_ref() {
                        "p" if depth == 0 => {
                            text.extend((paragraphs > 0).then_some('\n'));
                            (paragraphs, inside) = (paragraphs + 1, true);
                        }
                        "s" if is_wanted => text.push_str(&" ".repeat(count(&tag, "text:c")?.min(256))),
                        "tab" if is_wanted => text.push('\t'),
                        "line-break" if is_wanted => text.push('\n'),
                        _ => {}
                    }
                    depth += 1;
                }
                Event::End(_) if depth == 0 => return Ok(text),
                Event::End(_) => (depth, inside) = (depth - 1, inside && depth > 1),
                Event::Text(part) if is_wanted => text.push_str(&part.xml10_content()),
                Event::GeneralRef(name) if is_wanted => push_reference(&mut text, &name)?,
                _ => {}
            }
        }
    }

    fn place(&mut self, runs: &[Run], first_row: usize, repeats: usize) -> Result<(), Problem> {
        if runs.is_empty() {
            return Ok(());
        }
        let total = |size: fn(&Run) -> usize| {
            let row = runs
                .iter()
                .fold(0_usize, |sum, run| sum.saturating_add(run.repeats.saturating_mul(size(run))));
            row.saturating_mul(repeats) as u64
        };
        self.sheets.make_room(total(|_| 1), total(|run| run.text.len()))?;
        for row in (0..repeats).map(|offset| first_row.saturating_add(offset)) {
            for run in runs {
                let cell = Cell { text: &run.text, kind: run.kind, currency: run.currency };
                (0..run.repeats)
                    .try_for_each(|offset| self.sheets.push(row, run.column.saturating_add(offset), cell))?;
            }
        }
        Ok(())
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Result<Option<String>, Problem> {
    let Some(found) = tag.try_get_attribute(name).map_err(damaged)? else { return Ok(None) };
    Ok(Some(found.normalized_value(XmlVersion::Implicit1_0).map_err(damaged)?.into_owned()))
}

fn count(tag: &BytesStart, name: &str) -> Result<usize, Problem> {
    attribute(tag, name)?.map_or(Ok(1), |text| text.parse().map_err(damaged))
}

/// A cell with the value that its attributes give, if they give one.
fn typed_cell(tag: &BytesStart, column: usize) -> Result<Run, Problem> {
    let value = |name| attribute(tag, name).map(Option::unwrap_or_default);
    let (text, kind) = match value("office:value-type")?.as_str() {
        _ if value("calcext:value-type")? == "error" => (String::new(), Kind::Fault),
        "float" | "currency" | "percentage" => (value("office:value")?, Kind::Float),
        "date" => (to_the_second(value("office:date-value")?), Kind::Moment),
        "time" => {
            let length: SignedDuration = value("office:time-value")?.parse().map_err(damaged)?;
            (clock_text((length.as_secs_f64().round() as i64).saturating_mul(SECOND)), Kind::Clock)
        }
        "boolean" => (value("office:boolean-value")?, Kind::Boolean),
        _ => (value("office:string-value")?, Kind::Text),
    };
    let currency = attribute(tag, "office:currency")?.and_then(|code| Currency::parse(&code));
    Ok(Run { column, repeats: count(tag, "table:number-columns-repeated")?, text, kind, currency })
}
