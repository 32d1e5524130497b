//! Lines of toned text, and tables of them. All text enters through [`Span::new`], which makes it
//! safe for a terminal.

use std::fmt;

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use super::words::number;

/// What a piece of text means. Colour only repeats what the words say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tone {
    Plain,
    Strong,
    Faint,
    Good,
    Doubt,
    Bad,
    Bar,
}

impl Tone {
    pub fn of(self, text: impl AsRef<str>) -> Span {
        Span::new(self, text.as_ref())
    }

    fn style(self) -> Style {
        match self {
            Self::Plain => Style::new(),
            Self::Strong => Style::new().bold(),
            Self::Faint => Style::new().dimmed(),
            Self::Good => AnsiColor::Green.on_default().bold(),
            Self::Doubt => AnsiColor::Yellow.on_default().bold(),
            Self::Bad => AnsiColor::Red.on_default().bold(),
            Self::Bar => AnsiColor::Cyan.on_default(),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Span {
    tone: Tone,
    text: String,
}

impl Span {
    fn new(tone: Tone, text: &str) -> Self {
        Self { tone, text: crate::printable(text).into_owned() }
    }

    fn spaces(count: usize) -> Self {
        Self { tone: Tone::Plain, text: " ".repeat(count) }
    }
}

impl<T: AsRef<str>> From<T> for Span {
    fn from(text: T) -> Self {
        Self::new(Tone::Plain, text.as_ref())
    }
}

/// An answer in a few lines, for a person. It holds no control characters, whatever the book does.
#[derive(Clone, Debug, Default)]
pub struct Summary {
    lines: Vec<Vec<Span>>,
}

impl Summary {
    /// The same text with ANSI colours.
    pub fn styled(&self) -> impl fmt::Display + '_ {
        fmt::from_fn(|out| self.write(out, Tone::style))
    }

    fn write(&self, out: &mut fmt::Formatter<'_>, style_of: fn(Tone) -> Style) -> fmt::Result {
        for line in &self.lines {
            for span in line {
                let style = style_of(span.tone);
                write!(out, "{style}{}{style:#}", span.text)?;
            }
            writeln!(out)?;
        }
        Ok(())
    }

    pub(crate) fn line(&mut self, spans: impl IntoIterator<Item = Span>) {
        self.lines.push(spans.into_iter().collect());
    }

    pub(crate) fn gap(&mut self) {
        self.lines.push(Vec::new());
    }

    pub(crate) fn heading(&mut self, text: &str) {
        self.gap();
        self.line([Tone::Strong.of(text)]);
    }

    /// An indented line.
    pub(crate) fn item(&mut self, span: impl Into<Span>) {
        self.line([Span::spaces(2), span.into()]);
    }

    /// Says how many lines were left out, if any, and where to find them.
    pub(crate) fn more(&mut self, left_out: usize, elsewhere: &str) {
        if left_out > 0 {
            self.item(Tone::Faint.of(format!("... and {} more: {elsewhere}.", number(left_out))));
        }
    }

    /// Facts in two columns, after a gap.
    pub(crate) fn facts(&mut self, facts: &[Fact]) {
        if !facts.is_empty() {
            self.gap();
        }
        let rows = facts.iter().map(|(name, text)| vec![Tone::Faint.of(name), text.into()]);
        self.rows(&[Align::Left; 2], rows.collect());
    }

    /// A table under its header. A column that is empty in every row is left out.
    pub(crate) fn table(&mut self, columns: &[(&str, Align)], mut rows: Vec<Vec<Span>>) {
        let header = columns.iter().enumerate().map(|(column, (name, _))| {
            let used = rows.iter().any(|row| row.get(column).is_some_and(|cell| !cell.text.is_empty()));
            Tone::Faint.of(if used { name } else { "" })
        });
        rows.insert(0, header.collect());
        self.rows(&columns.iter().map(|column| column.1).collect::<Vec<_>>(), rows);
    }

    fn rows(&mut self, aligns: &[Align], rows: Vec<Vec<Span>>) {
        let widest =
            |column: usize| rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.text.width()).max();
        let widths: Vec<usize> = (0..aligns.len()).map(|column| widest(column).unwrap_or(0)).collect();
        for row in rows {
            let mut line = Vec::new();
            // Padding is owed until more text follows, so that no line ends in spaces.
            let mut owed = 0;
            for ((cell, &width), &align) in
                row.into_iter().zip(&widths).zip(aligns).filter(|cell| *cell.0.1 > 0)
            {
                let padding = width - cell.text.width();
                if cell.text.is_empty() {
                    owed += 2 + padding;
                    continue;
                }
                let before = if align == Align::Right { padding } else { 0 };
                line.extend([Span::spaces(owed + 2 + before), cell]);
                owed = padding - before;
            }
            self.lines.push(line);
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(out, |_| Style::new())
    }
}

/// A name and what there is to say of it. The summary sheet of a workbook shows these too.
pub(crate) type Fact = (&'static str, String);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Align {
    Left,
    Right,
}

/// A bar that fills `share` of `width` cells. Anything above nothing shows.
pub(crate) fn bar(share: f64, width: usize) -> Span {
    const EIGHTHS: [&str; 8] = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];
    let eighths = (share.clamp(0.0, 1.0) * (8 * width) as f64).ceil() as usize;
    Tone::Bar.of("█".repeat(eighths / 8) + EIGHTHS[eighths % 8])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_aligns_by_width_and_drops_empty_columns() {
        let mut summary = Summary::default();
        let rows = [["東京", "", "5"], ["b", "", "100"]].map(|row| row.map(Span::from).to_vec());
        summary.table(&[("id", Align::Left), ("note", Align::Left), ("n", Align::Right)], rows.to_vec());
        assert_eq!(summary.to_string(), "  id      n\n  東京    5\n  b     100\n");
    }

    #[test]
    fn only_the_styled_text_has_escapes() {
        let mut summary = Summary::default();
        summary.line([Tone::Strong.of("a\u{1b}[2J")]);
        assert!(!summary.to_string().contains('\u{1b}'));
        assert_eq!(summary.styled().to_string().matches('\u{1b}').count(), 2);
    }
}
