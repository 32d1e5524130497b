//! What kind of times a file has: numbers, dates or times of day, and in which zone.

use jiff::tz::TimeZone;

use super::DateEvidence;
use super::date_order::Witness;
use super::swapped::TypedDates;
use super::values::{SERIAL_DATES, compact_date};
use crate::error::quoted;
use crate::read::cells::{WrittenTime, time_of_day};
use crate::read::formats::{Cell, Kind, Row, TOP_ROWS};
use crate::read::rows::Records;
use crate::read::{Field, Request, Role};
use crate::spelling::key;
use crate::time::{
    Clock, DAY, SECOND, Span, TimeFormat, TimeKind, WrittenMoment, WrittenSpan, fixed_zone, zone_named,
};
use crate::{DateOrder, Problem};

#[derive(Clone, Debug, Default)]
pub(in crate::read) struct TimeStyle {
    pub format: TimeFormat,
    /// If any date needs one.
    pub order: Option<DateOrder>,
    /// Whether dates are written as `20260302`.
    pub is_compact: bool,
    /// Whether any cell has a time of day. If none does, a bare span counts days.
    pub has_clocks: bool,
    /// Whether an end names the last day or period that is used.
    pub end_inclusive: bool,
    /// Whether the file has no times, so that nothing depends on their kind.
    pub is_open: bool,
    /// Whether the times have several offsets, and nothing names their zone.
    pub lacks_zone: bool,
}

/// What the cells show.
#[derive(Default)]
struct Survey<'a> {
    numbers: usize,
    compact_dates: usize,
    moments: usize,
    dates: DateEvidence<'a>,
    has_clocks: bool,
    has_clocks_at_ends: bool,
    has_written_midnight: bool,
    has_written_date_alone: bool,
    has_fractions: bool,
    has_part_days: bool,
    with_offset: usize,
    /// The first offset, and whether all are the same.
    offset: Option<(i32, bool)>,
    typed: TypedDates<'a>,
    /// How many numbers could be Unix times, and how many a spreadsheet's counts of days.
    disguised_dates: [usize; 2],
}

impl TimeStyle {
    pub fn of(
        records: &Records,
        request: &Request,
        book: Option<&Self>,
        notes: &mut Vec<String>,
    ) -> Result<Self, Problem> {
        let survey = Survey::of(records);
        let order = match (request.options.date_order, book) {
            _ if !survey.dates.is_needed() => None,
            (Some(order), _) => Some(order),
            (None, book) => {
                let stated = [order_in_header(records), book.and_then(|book| book.order)];
                survey.dates.order(&stated, || hinted_order(records, notes))?
            }
        };
        let is_compact = survey.numbers > 0 && survey.compact_dates == survey.numbers;
        let style = match book.filter(|book| !book.is_open) {
            Some(book) => Self { has_clocks: survey.has_clocks, order, is_compact, ..book.clone() },
            None => Self { order, is_compact, ..survey.style(records, request, is_compact)? },
        };
        if survey.has_clocks_at_ends && style.end_inclusive {
            return Err(Problem::new(
                "--end-inclusive is for dates and numbered periods, but the ends have times of day",
            )
            .remedy("leave out --end-inclusive"));
        }
        survey.refuse_disguised_dates(records, &style)?;
        if request.options.date_order.is_none() {
            survey.typed.check(&survey.dates, order, notes)?;
        }
        survey.note(&style, request, notes);
        notes.extend(note_on_serial_dates(records).filter(|_| style.format.kind == TimeKind::Numbers));
        Ok(style)
    }
}

impl<'a> Survey<'a> {
    fn of(records: &'a Records) -> Self {
        let mut survey = Self::default();
        let unit = records.columns.span_unit();
        for row in records.iter() {
            let clock = |field| records.cell(row, field).and_then(time_of_day);
            for field in Field::MOMENTS {
                let Some(cell) = records.cell(row, field) else { continue };
                let beside = match field {
                    Field::Start => clock(Field::StartTime),
                    Field::End | Field::Due => clock(Field::EndTime),
                    _ => None,
                };
                survey.add(cell, field, beside, (row.number(), records.columns.name(field)));
            }
            survey.has_clocks |= clock(Field::EndTime).is_some_and(Clock::is_telling);
            let is_given = |field| records.cell(row, field).is_some();
            if let Some(duration) = records
                .cell(row, Field::Duration)
                .filter(|_| !is_given(Field::Start) || !is_given(Field::End))
            {
                survey.add_span(duration.text, unit.unwrap_or(DAY));
            }
        }
        survey
    }

    fn add(&mut self, cell: Cell<'a>, field: Field, beside: Option<Clock>, (row, column): (usize, &'a str)) {
        let (moment, clock) = match WrittenTime::of(cell) {
            Some(WrittenTime::Moment(moment)) => (moment, beside.or(moment.clock)),
            Some(WrittenTime::Number(_)) => {
                self.numbers += 1;
                let number = cell.text.parse().unwrap_or(0_i64);
                self.disguised_dates[0] += usize::from(number >= 1_000_000_000);
                self.disguised_dates[1] += usize::from(SERIAL_DATES.contains(&number));
                self.compact_dates += usize::from(compact_date(cell.text).is_some());
                self.has_clocks |= beside.is_some_and(Clock::is_telling);
                return;
            }
            None => return,
        };
        self.moments += 1;
        self.dates.add(moment, cell.text, row, column);
        if cell.kind == Kind::Moment {
            self.typed.add(Witness { text: cell.text, row, column });
        }
        let Some(clock) = clock else {
            self.has_written_date_alone |= cell.kind == Kind::Text;
            return;
        };
        self.has_written_midnight |= !clock.is_telling();
        self.has_clocks |= clock.is_telling();
        self.has_clocks_at_ends |= clock.is_telling() && matches!(field, Field::End | Field::Latest);
        self.has_fractions |= clock.microseconds % SECOND != 0;
        if let Some(offset) = clock.offset {
            self.with_offset += 1;
            self.offset =
                Some(self.offset.map_or((offset, true), |(first, same)| (first, same && first == offset)));
        }
    }

    fn add_span(&mut self, text: &str, unit: i64) {
        let span = match WrittenSpan::parse(text) {
            Ok(WrittenSpan::Measured(span)) => Some(span),
            Ok(WrittenSpan::Bare(count)) => count.certain().and_then(|count| Span::of(count, unit)),
            Err(_) => None,
        };
        self.has_part_days |= span.is_some_and(|span| span.length() % DAY != 0);
        self.has_fractions |= span.is_some_and(|span| span.length() % SECOND != 0);
    }

    fn style(&self, records: &Records, request: &Request, is_compact: bool) -> Result<TimeStyle, Problem> {
        let options = request.options;
        let opens = options.opens.as_deref().and_then(|text| WrittenMoment::parse(text.trim()).ok());
        let period = options.period.as_deref().and_then(|text| WrittenSpan::parse(text.trim()).ok());
        let is_open = self.numbers + self.moments == 0;
        // A plant's periods may begin at any hour, whatever its due dates.
        let is_timed_plant = request.role == Role::Production
            && (opens.is_some_and(|opens| WrittenTime::Moment(opens).has_clock())
                || matches!(period, Some(WrittenSpan::Measured(span)) if span.length() % DAY != 0));
        let end_inclusive = options.end_inclusive && request.role == Role::Calendar;
        let kind = if (self.numbers > self.moments && !is_compact) || (is_open && opens.is_none()) {
            TimeKind::Numbers
        } else if self.has_clocks
            || self.has_part_days
            || is_timed_plant
            || (self.has_written_midnight && !end_inclusive)
        {
            TimeKind::DateTimes
        } else {
            TimeKind::Dates
        };
        let has_clock = kind == TimeKind::DateTimes;
        let zone = self.zone(records, request)?.filter(|_| has_clock);
        let lacks_zone = options.timezone.is_none()
            && zone.as_ref().is_some_and(|zone| zone.to_fixed_offset().is_ok())
            && self.offset.is_some_and(|(_, is_same)| !is_same);
        let format = TimeFormat {
            kind,
            zone,
            end_inclusive: end_inclusive && !has_clock,
            fine: has_clock && self.has_fractions,
        };
        Ok(TimeStyle {
            format,
            has_clocks: self.has_clocks,
            end_inclusive,
            is_open,
            lacks_zone,
            ..TimeStyle::default()
        })
    }

    fn zone(&self, records: &Records, request: &Request) -> Result<Option<TimeZone>, Problem> {
        if let Some(name) = &request.options.timezone {
            return zone_named(name.trim()).map(Some).ok_or_else(|| {
                Problem::new(format!("--timezone: {} is not a time zone", quoted(name)))
                    .remedy("name one such as Europe/Berlin, America/New_York or UTC")
            });
        }
        let Some((offset, is_same)) = self.offset.filter(|_| self.with_offset == self.moments) else {
            return Ok(None);
        };
        let of_column = |field| records.table.storage.zones.get(records.columns.get(field)?)?.clone();
        let of_offsets = || fixed_zone(if is_same { offset } else { 0 });
        Ok(Some(Field::MOMENTS.into_iter().find_map(of_column).unwrap_or_else(of_offsets)))
    }

    fn note(&self, style: &TimeStyle, request: &Request, notes: &mut Vec<String>) {
        if style.is_compact && style.format.kind != TimeKind::Numbers {
            notes.push("Times such as 20260302 are read as dates.".into());
        }
        if self.has_clocks
            && self.has_written_date_alone
            && !style.end_inclusive
            && request.role == Role::Calendar
        {
            notes.push("A date with no time of day is read as the midnight at which that day starts.".into());
        }
    }

    /// Beside numbered times a duration counts periods, so three nights after a Unix time would be three seconds.
    fn refuse_disguised_dates(&self, records: &Records, style: &TimeStyle) -> Result<(), Problem> {
        let is_numbered = style.format.kind == TimeKind::Numbers && self.numbers > 0;
        let Some(unit) = records.columns.span_unit().filter(|_| is_numbered) else { return Ok(()) };
        let what = match self.disguised_dates.map(|count| count == self.numbers) {
            [true, _] if unit > SECOND => "Unix times",
            [_, true] if unit != DAY => "a spreadsheet's dates without their format",
            _ => return Ok(()),
        };
        let cause = format!("the times look like {what}, which do not count in this column's unit");
        let remedy = "write the times as dates; if they do count in this unit, head this column duration";
        Err(records.blame(Field::Duration)(Problem::new(cause).remedy(remedy)))
    }
}

/// It goes by the first rows alone, since the fast path sees no others.
fn note_on_serial_dates(records: &Records) -> Option<String> {
    let rows = records.iter().take(TOP_ROWS / 2);
    let mut times =
        rows.flat_map(|row| Field::MOMENTS.into_iter().filter_map(move |field| records.cell(row, field)));
    let first = times.clone().next()?.text;
    times.all(|time| time.text.parse().is_ok_and(|number| SERIAL_DATES.contains(&number))).then(|| {
        format!("Times such as {first} are read as plain numbers. If they are dates, give their cells a date format.")
    })
}

/// A header such as `Start (dd/mm/yyyy)`. Dates under `yyyy-mm-dd` need an order only once a spreadsheet
/// has spelled them anew, so that one says nothing.
fn order_in_header(records: &Records) -> Option<DateOrder> {
    Field::MOMENTS.into_iter().find_map(|field| match key(records.columns.name(field)) {
        header if header.contains("yyyymmdd") => None,
        header if header.contains("yymmdd") => Some(DateOrder::Ymd),
        header => DateEvidence::only(|order| header.contains(["ddmm", "mmdd"][order])),
    })
}

/// The order that the rest of the file points to, when its times allow both.
fn hinted_order(records: &Records, notes: &mut Vec<String>) -> Option<DateOrder> {
    let sense = DateEvidence::only(|order| records.iter().all(|row| makes_sense(records, row, order)));
    let mut others = DateEvidence::default();
    for (column, cell) in
        records.iter().flat_map(Row::cells).filter(|&(column, _)| records.columns.field_at(column).is_none())
    {
        // A phone number or a part number can look like a date with a short year.
        if let Some(moment) = WrittenMoment::parse(cell.text).ok().filter(|moment| moment.days[2].is_none()) {
            others.add(moment, cell.text, column, "");
        }
    }
    let shown = others.proof().ok().flatten();
    let (order, reason) = match (shown, sense) {
        (Some(shown), Some(sense)) if shown != sense => return None,
        (Some(order), _) => (order, "the dates of another column are written so"),
        (None, order) => (order?, "only then do each order's times agree"),
    };
    let first = if order == DateOrder::Dmy { "day" } else { "month" };
    notes.push(format!("The {first} is taken to come first, since {reason}; --date-order overrides that."));
    Some(order)
}

/// Whether the row's end follows its start, by its number of nights if it has one.
fn makes_sense<'a>(records: &Records<'a>, row: Row<'a>, order: usize) -> bool {
    let time = |field| WrittenTime::of(records.cell(row, field)?)?.rough(order);
    let Some((start, end)) =
        time(Field::Start).zip(time(Field::End)).or(time(Field::Earliest).zip(time(Field::Latest)))
    else {
        return true;
    };
    let counts_days =
        time(Field::Start).is_some() && records.columns.span_unit().is_none_or(|unit| unit == DAY);
    let days = records.text(row, Field::Duration).parse::<i32>().ok().filter(|_| counts_days);
    start <= end && days.is_none_or(|days| ((end - start) / DAY - i64::from(days)).abs() <= 1)
}
