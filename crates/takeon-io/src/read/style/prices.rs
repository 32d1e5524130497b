//! A file's decimal mark, its currency, and how fine its prices are.

use crate::error::quoted;
use crate::money::{Currency, MoneyFormat, Numeral, scale_for};
use crate::read::cells::try_numeral;
use crate::read::formats::Row;
use crate::read::rows::Records;
use crate::read::{Field, Request};
use crate::{DecimalMark, Problem};

const MARKS: [DecimalMark; 2] = [DecimalMark::Point, DecimalMark::Comma];

#[derive(Clone, Debug, Default)]
pub(in crate::read) struct PriceStyle {
    /// If any price needs one.
    pub mark: Option<DecimalMark>,
    /// The mark that the kind of file suggests, for numbers other than prices.
    pub usual_mark: Option<DecimalMark>,
    pub currency: Option<Currency>,
    pub scale: u32,
}

/// A price, and its row.
#[derive(Clone, Copy)]
struct Witness<'a> {
    text: &'a str,
    row: usize,
    numeral: Numeral,
}

#[derive(Default)]
struct Survey<'a> {
    /// For each mark, the first price that can have no other.
    proof: [Option<Witness<'a>>; 2],
    /// The first price such as `1.234` or `1,234`, by the mark under which it is a whole number.
    doubtful: [Option<Witness<'a>>; 2],
    /// Whether any such price ends in a digit that a round sum would not.
    has_odd_thousandths: bool,
    has_plain_hundreds: bool,
    scales: [u32; 2],
    currency: Option<(Currency, usize)>,
    rounded: Option<Witness<'a>>,
}

impl PriceStyle {
    pub fn of(
        records: &Records,
        request: &Request,
        book: Option<&Self>,
        notes: &mut Vec<String>,
    ) -> Result<Self, Problem> {
        let blame = records.blame(Field::Price);
        let mut survey = Survey::default();
        for row in records.iter() {
            survey.add(records, row).map_err(|problem| blame(problem.row(row.number())))?;
        }
        let in_header = || Currency::in_header(records.columns.name(Field::Price));
        let currency = survey.currency.map(|(currency, _)| currency).or_else(in_header);
        if let Some((own, theirs)) = currency
            .zip(book.and_then(|book| book.currency))
            .filter(|(own, theirs)| own.narrowed(*theirs).is_none())
        {
            let cause = format!("its prices are in {}, but the book's are in {}", own.mark, theirs.mark);
            return Err(blame(Problem::new(cause).remedy("convert them to the book's currency")));
        }
        let storage = &records.table.storage;
        let usual_mark =
            (storage.separator == Some(b',') || storage.is_keyed()).then_some(DecimalMark::Point);
        let mut style = Self { mark: None, usual_mark, currency, scale: book.map_or(0, |book| book.scale) };
        style.mark = match request.options.decimal {
            Some(mark) if request.is_book => Some(mark),
            given => {
                match survey.proven_mark().map_err(&blame)?.or(given).or(book.and_then(|book| book.mark)) {
                    Some(mark) => Some(mark),
                    None => survey.likely_mark(&style, notes).map_err(&blame)?,
                }
            }
        };
        style.scale =
            style.scale.max(scale_for(survey.scales[usize::from(style.mark == Some(DecimalMark::Comma))]));
        notes.extend(survey.rounded.map(|price| {
            format!(
                "Prices with endless decimals, such as {} in row {}, are rounded to six.",
                quoted(price.text),
                price.row
            )
        }));
        Ok(style)
    }

    /// The decimal mark, if it bears on any price.
    pub fn shown_mark(&self) -> Option<DecimalMark> {
        self.mark.filter(|&mark| self.scale > 0 || mark == DecimalMark::Comma)
    }

    pub fn format(&self) -> MoneyFormat {
        MoneyFormat { scale: self.scale, currency: self.currency.map(|currency| currency.mark.to_owned()) }
    }
}

impl<'a> Survey<'a> {
    fn add(&mut self, records: &Records<'a>, row: Row<'a>) -> Result<(), Problem> {
        let Some(cell) = records.cell(row, Field::Price) else { return Ok(()) };
        let Ok(numeral) = try_numeral(cell) else { return Ok(()) };
        let witness = Witness { text: cell.text, row: row.number(), numeral };
        match numeral.readings {
            [Some(point), Some(comma)] if point == comma => {
                self.has_plain_hundreds |= point.scale == 0 && point.digits >= 100
            }
            [Some(point), Some(_)] => {
                self.doubtful[usize::from(point.scale > 0)].get_or_insert(witness);
                self.has_odd_thousandths |=
                    !cell.text.trim_end_matches(|c: char| !c.is_ascii_digit()).ends_with('0');
            }
            [point, _] => _ = self.proof[usize::from(point.is_none())].get_or_insert(witness),
        }
        for (scale, amount) in self.scales.iter_mut().zip(numeral.readings) {
            *scale = amount.map_or(*scale, |amount| amount.scale.max(*scale));
        }
        self.rounded = self.rounded.or(Some(witness).filter(|_| numeral.rounded));
        // Nothing is the same in every currency.
        if numeral.readings.iter().flatten().all(|amount| amount.digits == 0) {
            return Ok(());
        }
        let beside = records.cell(row, Field::Currency).map(|cell| {
            Currency::parse(cell.text).ok_or_else(|| {
                Problem::new(format!("its currency {} is not known", quoted(cell.text)))
                    .remedy("write a code such as EUR, or ignore that column with --column currency=")
            })
        });
        match (numeral.currency, beside.transpose()?) {
            (Some(own), Some(beside)) => self.add_currency(
                own.narrowed(beside).ok_or_else(|| two_currencies(own, beside, witness.row))?,
                witness.row,
            ),
            (own, beside) => {
                own.or(beside).map_or(Ok(()), |currency| self.add_currency(currency, witness.row))
            }
        }
    }

    fn add_currency(&mut self, currency: Currency, row: usize) -> Result<(), Problem> {
        let (first, first_row) = *self.currency.get_or_insert((currency, row));
        if first.is_same(currency) { Ok(()) } else { Err(two_currencies(currency, first, first_row)) }
    }

    fn proven_mark(&self) -> Result<Option<DecimalMark>, Problem> {
        match self.proof {
            [Some(point), Some(comma)] => {
                let (first, later) = if point.row < comma.row { (point, comma) } else { (comma, point) };
                let cause = format!(
                    "{} has another decimal mark than {} in row {}",
                    quoted(later.text),
                    quoted(first.text),
                    first.row
                );
                Err(Problem::new(cause)
                    .remedy("write all prices one way; --decimal . or --decimal , lists those that differ")
                    .row(later.row))
            }
            [point, comma] => Ok(point.map(|_| MARKS[0]).or(comma.map(|_| MARKS[1]))),
        }
    }

    /// The mark of a file whose every marked price is like `1.234` or `1,234`.
    fn likely_mark(
        &self,
        style: &PriceStyle,
        notes: &mut Vec<String>,
    ) -> Result<Option<DecimalMark>, Problem> {
        let Some(price) = self.doubtful[0].or(self.doubtful[1]) else { return Ok(None) };
        let grouped = price.numeral.mark_if_grouped();
        let written = if grouped == DecimalMark::Point { ',' } else { '.' };
        let likely = match style.currency {
            _ if self.doubtful.iter().all(Option::is_some) => None,
            Some(currency) if !currency.may_have_three_decimals(written) => match written {
                ',' => return Ok(Some(grouped)),
                _ => Some(grouped),
            },
            // Where commas part the cells, the decimal mark is a point, unless 1.400 stands beside 800.
            _ if written == '.' => {
                style.usual_mark.filter(|_| self.has_odd_thousandths && !self.has_plain_hundreds)
            }
            Some(_) => None,
            None => style.usual_mark,
        };
        let value = |mark| price.numeral.with(mark).unwrap_or_default();
        let Some(mark) = likely else {
            return Err(Problem::new(format!(
                "{} could be {} or {}",
                quoted(price.text),
                value(MARKS[0]),
                value(MARKS[1])
            ))
            .remedy("name the decimal mark with --decimal . or --decimal ,")
            .row(price.row));
        };
        let other = if mark == DecimalMark::Point { ',' } else { '.' };
        notes.push(format!(
            "{} is read as {}; --decimal {other} overrides that.",
            quoted(price.text),
            value(mark)
        ));
        Ok(Some(mark))
    }
}

fn two_currencies(this: Currency, other: Currency, other_row: usize) -> Problem {
    Problem::new(format!(
        "it is in {}, but row {other_row} has {}: two currencies cannot be added",
        this.mark, other.mark
    ))
    .remedy("convert every price to one currency")
}
