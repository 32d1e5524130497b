//! An answer as the JSON that the view reads. `assets/types.js` describes the same shapes.

use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use super::curve::Curve;
use super::plan::Plan;
use crate::answer::Body;
use crate::{Answer, Error, printable};

#[derive(Serialize)]
pub(crate) struct Report<'a> {
    /// Without its folder, which is no business of whoever the report is sent to.
    pub(super) file: &'a str,
    money: Money<'a>,
    notes: Vec<String>,
    plan: Option<Plan>,
    curve: Option<Curve>,
}

#[derive(Serialize)]
struct Money<'a> {
    scale: u32,
    currency: Option<&'a str>,
}

impl<'a> Report<'a> {
    pub fn of(answer: &'a Answer) -> Result<Self, Error> {
        let (path, money) = (&answer.reading().file, &answer.context().money);
        let file = Path::new(path).file_name().and_then(|name| name.to_str()).unwrap_or(path);
        let (plan, curve) = match &answer.body {
            Body::Plan(solved) => (Some(Plan::of(solved, answer.threads)?), None),
            Body::Capacity(sizes) => (None, Some(Curve::of(sizes))),
            Body::Check(_) => (None, None),
        };
        Ok(Self {
            file,
            money: Money { scale: money.scale, currency: money.currency.as_deref() },
            notes: answer
                .notes()
                .iter()
                .map(|note| note.replace(&*printable(path), &printable(file)))
                .collect(),
            plan,
            curve,
        })
    }

    /// Writes one line of JSON that holds no `<`, so that no text in it can end a `<script>`.
    pub fn write(&self, out: impl Write) -> io::Result<()> {
        Ok(self.serialize(&mut Serializer::with_formatter(out, NoMarkup))?)
    }
}

struct NoMarkup;

impl Formatter for NoMarkup {
    fn write_string_fragment<W: Write + ?Sized>(&mut self, out: &mut W, text: &str) -> io::Result<()> {
        for (index, piece) in text.split('<').enumerate() {
            if index > 0 {
                out.write_all(br"\u003c")?;
            }
            out.write_all(piece.as_bytes())?;
        }
        Ok(())
    }
}
