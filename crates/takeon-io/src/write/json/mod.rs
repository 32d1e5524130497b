//! JSON for programs: one line for each order, quote, size or broken rule.

mod object;

use std::io::{self, Write};

use object::Object;

use super::{JSON_FORMAT, stream};
use crate::answer::{Body, Sizes, Solved, Verdict, names};
use crate::{Answer, BreakEven, BrokenRule, Error, Kind, Quote, Row, Size, Status};

type Out<'a> = &'a mut (dyn Write + Send);

pub(super) fn write(answer: &Answer, out: Out) -> Result<(), Error> {
    match &answer.body {
        Body::Plan(solved) => plan(answer, solved, out),
        Body::Capacity(sizes) => curve(sizes, out),
        Body::Check(verdict) => check(answer, verdict, out),
    }?;
    Ok(out.write_all(b"}\n")?)
}

/// Opens the outer object with the members that plans and checks share, and `more`.
fn head(answer: &Answer, out: Out, more: impl FnOnce(&mut Object)) -> io::Result<()> {
    let mut text = String::new();
    let mut head = Object::open(&mut text);
    head.count("format", JSON_FORMAT).string("kind", answer.kind().as_str());
    head.string("status", answer.status().as_str());
    if let Some(total) = answer.total() {
        head.money("total", total).money("bound", answer.bound());
    }
    more(&mut head);
    out.write_all(text.as_bytes())
}

/// A member whose value is a list of `count` objects, each on a line of its own.
fn objects(out: Out, key: &str, count: usize, fill: impl Fn(usize, &mut Object) + Sync) -> io::Result<()> {
    write!(out, ",\n \"{key}\": [")?;
    stream::rows(out, count, |index, text| {
        text.push_str(if index == 0 { "\n  " } else { ",\n  " });
        let mut object = Object::open(text);
        fill(index, &mut object);
        object.close();
    })?;
    out.write_all(b"]")
}

fn plan(answer: &Answer, solved: &Solved, out: Out) -> io::Result<()> {
    let has_plan = solved.status().is_sound();
    head(answer, out, |head| {
        if let Some(conflict) = solved.conflict() {
            head.strings("conflict", names(solved.context(), &conflict.orders));
            if !conflict.minimal {
                head.flag("conflict_minimal", false);
            }
        } else if has_plan && answer.kind() == Kind::Production {
            upgrades(answer, head);
        }
    })?;
    if has_plan {
        objects(out, "orders", solved.len(), |position, object| order(solved.row(position), object))?;
    }
    if solved.quotes.is_some() {
        let quotes = solved.named_quotes();
        objects(out, "quotes", quotes.len(), |index, object| quote(&quotes[index], object))?;
    }
    Ok(())
}

fn upgrades(answer: &Answer, object: &mut Object) {
    object.list("upgrades", answer.upgrades(), |text, run| {
        Object::open(text).count("start", run.start).count("end", run.end).close();
    });
}

fn order(row: Row, object: &mut Object) {
    let context = row.solved.context();
    object.string("id", &row.id()).flag("accepted", row.is_accepted()).money("price", row.price());
    if let Some(reason) = row.reason() {
        object.string("reason", reason.as_str());
    } else if let Some((start, end)) = row.ticks() {
        object
            .time("start", &context.time, start)
            .time("end", &context.time, end)
            .strings("units", row.units());
    }
    if let Some(value) = row.break_even() {
        break_even(value, object);
    }
    if let Some(swap) = row.swap() {
        object.strings("displaces", names(context, &swap.displaces));
        if !swap.admits.is_empty() {
            object.strings("admits", names(context, &swap.admits));
        }
    }
}

fn break_even(value: BreakEven, object: &mut Object) {
    match value {
        BreakEven::Price(price) => object.money("break_even", price),
        BreakEven::Never => object.money("break_even", None),
        BreakEven::Between(low, high) => object.range("break_even_range", low, high),
    };
}

fn quote(quote: &Quote, object: &mut Object) {
    object.string("id", &quote.id);
    break_even(quote.break_even, object);
    object.strings("displaces", quote.displaces.iter().map(String::as_str));
    for (key, ids) in [("admits", &quote.admits), ("blocked_by", &quote.blocked_by)] {
        if !ids.is_empty() {
            object.strings(key, ids.iter().map(String::as_str));
        }
    }
}

fn curve(sizes: &Sizes, out: Out) -> io::Result<()> {
    write!(out, "{{\"format\": {JSON_FORMAT}")?;
    objects(out, "curve", sizes.curve.up_to() as usize, |index, object| {
        size(&sizes.size(index as u32 + 1), object)
    })?;
    let best = sizes.best_units.map_or("null".to_owned(), |units| units.to_string());
    write!(out, ",\n \"best_units\": {best}")
}

fn size(size: &Size, object: &mut Object) {
    object.count("units", size.units).money("total", size.total);
    if size.status != Status::Optimal {
        object.string("status", size.status.as_str());
    }
    match size.status {
        Status::Feasible => object.money("bound", size.bound),
        Status::Infeasible => object.strings("conflict", size.conflict.iter().map(String::as_str)),
        _ => object,
    };
}

fn check(answer: &Answer, verdict: &Verdict, out: Out) -> io::Result<()> {
    head(answer, out, |head| {
        let Some(sound) = verdict.sound() else { return };
        head.money("best", answer.best());
        if sound.upgrades.is_some() {
            upgrades(answer, head);
        }
    })?;
    objects(out, "broken", verdict.broken().len(), |index, object| {
        let BrokenRule { rule, orders, message } = &verdict.broken()[index];
        object
            .string("rule", rule)
            .strings("orders", orders.iter().map(String::as_str))
            .string("message", message);
    })
}
