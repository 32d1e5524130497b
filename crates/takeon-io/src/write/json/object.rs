//! Appends JSON to a string. Money keeps its exact digits, which no float would.

use std::fmt::Write;
use std::ops::Deref;

use crate::Money;
use crate::time::{TimeFormat, TimeKind};
use crate::write::stream::push_money;

/// An object whose closing brace is still to come.
pub(super) struct Object<'a> {
    text: &'a mut String,
    is_empty: bool,
}

impl<'a> Object<'a> {
    pub fn open(text: &'a mut String) -> Self {
        text.push('{');
        Self { text, is_empty: true }
    }

    pub fn close(&mut self) {
        self.text.push('}');
    }

    /// Starts a member, and gives the text to append its value to.
    #[inline(always)]
    fn key(&mut self, key: &str) -> &mut String {
        if std::mem::take(&mut self.is_empty) {
            self.text.push('"')
        } else {
            self.text.push_str(", \"")
        }
        self.text.push_str(key);
        self.text.push_str("\": ");
        self.text
    }

    #[inline(always)]
    pub fn string(&mut self, key: &str, value: &str) -> &mut Self {
        push_string(self.key(key), value);
        self
    }

    #[inline(always)]
    pub fn flag(&mut self, key: &str, value: bool) -> &mut Self {
        self.key(key).push_str(if value { "true" } else { "false" });
        self
    }

    pub fn count(&mut self, key: &str, value: impl itoa::Integer) -> &mut Self {
        self.key(key).push_str(itoa::Buffer::new().format(value));
        self
    }

    /// `None` is written as `null`.
    #[inline(always)]
    pub fn money(&mut self, key: &str, value: impl Into<Option<Money>>) -> &mut Self {
        push_money_or_null(self.key(key), value.into());
        self
    }

    pub fn range(&mut self, key: &str, low: Money, high: Option<Money>) -> &mut Self {
        self.list(key, [Some(low), high], push_money_or_null)
    }

    pub fn time(&mut self, key: &str, format: &TimeFormat, tick: i64) -> &mut Self {
        let quote = if format.kind == TimeKind::Numbers { "" } else { "\"" };
        self.key(key).push_str(quote);
        format.write(tick, self.text);
        self.text.push_str(quote);
        self
    }

    pub fn strings(&mut self, key: &str, values: impl IntoIterator<Item: Deref<Target = str>>) -> &mut Self {
        self.list(key, values, |text, value| push_string(text, &value))
    }

    pub fn list<T>(
        &mut self,
        key: &str,
        values: impl IntoIterator<Item = T>,
        push: impl Fn(&mut String, T),
    ) -> &mut Self {
        self.key(key).push('[');
        for (index, value) in values.into_iter().enumerate() {
            if index > 0 {
                self.text.push_str(", ");
            }
            push(self.text, value);
        }
        self.text.push(']');
        self
    }
}

fn push_money_or_null(text: &mut String, value: Option<Money>) {
    match value {
        Some(money) => push_money(text, money),
        None => text.push_str("null"),
    }
}

/// Escapes more than JSON needs, so that the text is safe on a terminal too.
fn push_string(text: &mut String, value: &str) {
    text.push('"');
    if value.bytes().all(|byte| matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\') {
        text.push_str(value);
    } else {
        value.chars().for_each(|c| push_escaped(text, c));
    }
    text.push('"');
}

fn push_escaped(text: &mut String, c: char) {
    match c {
        '"' | '\\' | '\n' | '\r' | '\t' => text.extend(c.escape_default()),
        _ if c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}') => {
            // Writing to a string cannot fail.
            let _ = write!(text, "\\u{:04x}", u32::from(c));
        }
        _ => text.push(c),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_string_reads_back_and_shows_no_control_character() {
        let value: String = ('\0'..'\u{200}').chain(['\u{2028}', '\u{202e}', '東', '🚐']).collect();
        let mut text = String::new();
        push_string(&mut text, &value);
        assert_eq!(serde_json::from_str::<String>(&text).unwrap(), value);
        assert_eq!(crate::printable(&text), text);
    }
}
