//! CSV that scripts can parse, and that a spreadsheet opens without running or garbling anything.

use std::io::Write;

use super::stream::{self, push_money};
use super::table::{Entry, Table};
use crate::time::TimeFormat;
use crate::{Answer, Error};

/// Put before text that a spreadsheet would take for a formula.
const GUARD: char = '\'';

pub(super) fn write(answer: &Answer, out: &mut (dyn Write + Send)) -> Result<(), Error> {
    let (table, time) = (Table::main(answer)?, &answer.context().time);
    // Excel reads UTF-8 only after this mark. Scripts trip over it, so ASCII goes without.
    let mut head = String::from(if table.is_ascii { "" } else { "\u{feff}" });
    table.headers.iter().for_each(|header| push_entry(&mut head, Entry::Text(header), time));
    end_row(&mut head);
    out.write_all(head.as_bytes())?;
    Ok(stream::rows(out, table.len, |index, text| {
        (table.row)(index, &mut |entry| push_entry(text, entry, time));
        end_row(text);
    })?)
}

fn push_entry(text: &mut String, entry: Entry, time: &TimeFormat) {
    match entry {
        Entry::Empty => {}
        Entry::Text(value) | Entry::Remark(value) => push_text(text, value),
        Entry::Own(cell) => push_text(text, cell.text),
        Entry::Flag(flag) => text.push_str(if flag { "true" } else { "false" }),
        Entry::Count(count) => text.push_str(itoa::Buffer::new().format(count)),
        Entry::Money(money) => push_money(text, money),
        Entry::Time(tick) => time.write(tick, text),
    }
    text.push(',');
}

fn end_row(text: &mut String) {
    text.pop();
    text.push('\n');
}

fn push_text(text: &mut String, value: &str) {
    let guarded = needs_guard(value);
    let quote = if needs_quotes(value) { "\"" } else { "" };
    if !guarded && quote.is_empty() {
        return text.push_str(value);
    }
    text.push_str(quote);
    text.extend(guarded.then_some(GUARD));
    text.push_str(&value.replace('"', "\"\""));
    text.push_str(quote);
}

/// Beyond what CSV needs: other separators that a spreadsheet may split at, and the zeros of `007`,
/// which some keep only in quotes.
fn needs_quotes(value: &str) -> bool {
    matches!(value.as_bytes(), [b'0', b'0'..=b'9', ..] | [b' ', ..] | [.., b' '])
        || value.bytes().any(|byte| matches!(byte, b',' | b';' | b'"' | ..b' '))
}

/// Whether it could run as a formula.
fn needs_guard(value: &str) -> bool {
    let is_number =
        |rest: &[u8]| rest.iter().all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b',' | b' ' | b'%'));
    match value.trim_start_matches(' ').as_bytes() {
        [b'=' | b'@' | b'\t' | b'\r', ..] => true,
        [b'+' | b'-', rest @ ..] => !is_number(rest),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(value: &str) -> String {
        let mut text = String::new();
        push_text(&mut text, value);
        text
    }

    #[test]
    fn a_formula_is_guarded() {
        for value in ["=1+1", "@SUM(A1)", "+1-555-0100", "-A1"] {
            assert_eq!(written(value), format!("'{value}"));
        }
        assert_eq!(written(" =1"), "\"' =1\"");
    }

    #[test]
    fn other_text_is_only_quoted() {
        for value in ["", "A-1", "-59.76", "+41 79 123", "-", "'t Hooft", "0", "0.5", "1|2"] {
            assert_eq!(written(value), value);
        }
        assert_eq!(
            ["007", "a;b", "6\" pipe", "a\nb"].map(written),
            ["\"007\"", "\"a;b\"", "\"6\"\" pipe\"", "\"a\nb\""]
        );
    }
}
