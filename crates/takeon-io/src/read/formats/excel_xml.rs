//! Excel 2003's workbook in plain XML, which reporting tools still export under the name `.xls`.

use jiff::civil::DateTime;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::cell::{clock_text, to_the_second};
use super::workbook::{Sheet, Sheets, damaged, push_reference};
use super::{Cell, Kind};
use crate::Problem;
use crate::time::{DAY, microseconds_at};

pub(super) fn is_workbook(text: &str) -> bool {
    let head = &text[..text.floor_char_boundary(2048)];
    head.contains("office:spreadsheet") && (head.contains("<Workbook") || head.contains("<ss:Workbook"))
}

pub(super) fn read(text: &str) -> Result<Vec<Sheet>, Problem> {
    let (mut xml, mut sheets) = (Reader::from_str(text), Sheets::for_file(text.as_bytes()));
    xml.config_mut().expand_empty_elements = true;
    // Both count from 1, and a row or a cell that names no place takes the next.
    let (mut row, mut next_row, mut column, mut next_column) = (1, 1, 1, 1);
    loop {
        match xml.read_event().map_err(damaged)? {
            Event::Start(tag) => match tag.local_name().as_ref() {
                "Worksheet" => {
                    sheets.begin(attribute(&tag, "Name")?.unwrap_or_default(), false)?;
                    next_row = 1;
                }
                "Row" => {
                    row = number(&tag, "Index")?.unwrap_or(next_row);
                    (next_row, next_column) = (row + 1 + number(&tag, "Span")?.unwrap_or(0), 1);
                }
                "Cell" => {
                    column = number(&tag, "Index")?.unwrap_or(next_column).max(1);
                    next_column = column + 1 + number(&tag, "MergeAcross")?.unwrap_or(0);
                }
                "Comment" => _ = xml.read_to_end(tag.name()).map_err(damaged)?,
                "Data" => {
                    let (text, kind) =
                        typed(content(&mut xml)?, &attribute(&tag, "Type")?.unwrap_or_default());
                    sheets.push(row, column - 1, Cell::new(&text, kind))?;
                }
                _ => {}
            },
            Event::End(tag) if tag.local_name().as_ref() == "Workbook" => return Ok(sheets.finish()),
            Event::Eof => return Err(damaged("it is cut off")),
            _ => {}
        }
    }
}

/// The text up to the end of a `Data` element, without its fonts and colours.
fn content(xml: &mut Reader<&[u8]>) -> Result<String, Problem> {
    let mut text = String::new();
    loop {
        match xml.read_event().map_err(damaged)? {
            Event::Text(part) => text.push_str(&part.xml10_content()),
            Event::CData(part) => text.push_str(&part.xml10_content()),
            Event::GeneralRef(name) => push_reference(&mut text, &name)?,
            Event::End(tag) if tag.local_name().as_ref() == "Data" => return Ok(text),
            Event::Eof => return Err(damaged("it is cut off")),
            _ => {}
        }
    }
}

fn typed(text: String, kind: &str) -> (String, Kind) {
    match (kind, text.parse::<DateTime>()) {
        // A time of day alone is written on the day before the calendar's first.
        ("DateTime", Ok(at)) if at.year() < 1900 => {
            (clock_text(microseconds_at(at).rem_euclid(DAY)), Kind::Clock)
        }
        ("DateTime", Ok(_)) => (to_the_second(text), Kind::Moment),
        ("Number", _) if text.parse::<f64>().is_ok() => (text, Kind::Float),
        ("Boolean", _) => ((text == "1").to_string(), Kind::Boolean),
        ("Error", _) => (text, Kind::Fault),
        _ => (text, Kind::Text),
    }
}

/// The attribute with this name, with or without a prefix.
fn attribute(tag: &BytesStart, name: &str) -> Result<Option<String>, Problem> {
    for attribute in tag.attributes() {
        let attribute = attribute.map_err(damaged)?;
        if attribute.key.local_name().as_ref() == name {
            return Ok(Some(
                attribute.normalized_value(XmlVersion::Implicit1_0).map_err(damaged)?.into_owned(),
            ));
        }
    }
    Ok(None)
}

fn number(tag: &BytesStart, name: &str) -> Result<Option<usize>, Problem> {
    attribute(tag, name)?
        .map(|text| text.parse::<u32>().map(|number| number as usize).map_err(damaged))
        .transpose()
}
