//! Which column is which.

use crate::{answer, read, refuses, tells};

const STAY: &str = "R7 2027-03-02 2027-03-07 500";

#[test]
fn usual_names_in_many_languages() {
    for header in [
        "Confirmation code,Check-in,Check-out,Earnings",
        "Reservation ID,Arrival,Departure,Revenue",
        "Book number,Start date,End date,Amount",
        "booking_ref,checkIn,checkOut,totalPrice",
        "Res. No.,Arr. Date,Dep. Date,Total room revenue",
        "Order #,From,To,Price incl. VAT",
        "Job,Pickup,Return,Total earnings (USD)",
        "Ref,Pick-up date,Drop-off date,Payout",
        "Code,Date in,Date out,Grand total",
        "Buchungsnummer,Anreise,Abreise,Gesamtpreis",
        "Auftragsnr.,Von,Bis,Betrag (inkl. MwSt.)",
        "N° de réservation,Date d’arrivée,Date de départ,Montant TTC",
        "Référence,Du,Au,Prix total",
        "Número de reserva,Fecha de entrada,Fecha de salida,Importe",
        "Localizador,Desde,Hasta,Precio total",
        "Codice prenotazione,Data di arrivo,Data di partenza,Prezzo totale",
        "Numero,Dal,Al,Importo",
        "Reserveringsnummer,Datum van aankomst,Vertrekdatum,Totaalbedrag",
        "Nr,Van,Tot,Prijs",
        "Nº da reserva,Data de chegada,Data de saída,Valor total",
        "Bokningsnummer,Ankomst,Avresa,Pris",
        "Numer rezerwacji,Data przyjazdu,Data wyjazdu,Cena",
        "予約番号,チェックイン日,チェックアウト日,合計金額（円）",
    ] {
        assert_eq!(read(format!("{header}\nR7,2027-03-02,2027-03-07,500\n"), ""), STAY, "{header}");
    }
}

#[test]
fn a_duration_takes_its_unit_from_its_header() {
    for header in
        ["# of nights", "Duration (nights)", "LOS", "Anzahl Nächte", "N.º de noches", "Days", "宿泊数"]
    {
        assert_eq!(read(format!("id,start,{header},price\nR7,2027-03-02,5,500\n"), ""), STAY, "{header}");
    }
    for (header, length) in [
        ("Hours", "1.5"),
        ("Duration (min)", "90"),
        ("duration", "1:30"),
        ("duration", "1h 30m"),
        ("Dauer", "PT90M"),
    ] {
        let text = format!("start,{header},price\n2027-03-02 09:00,{length},5\n");
        assert_eq!(read(text, ""), "1 2027-03-02T09:00 2027-03-02T10:30 5", "{header}");
    }
    refuses("start,duration,price\n2027-03-02 09:00,90,5\n", "", &["row 2", "no unit", "Duration (min)"]);
    refuses("start,Duration (months),price\n2027-03-02,2,5\n", "", &["no end or duration"]);
}

#[test]
fn a_date_and_its_time_of_day_in_two_columns() {
    let expected = "1 2027-03-02T18:00 2027-03-03T01:30 5";
    for text in [
        "Pickup date,Pickup time,Return date,Return time,Price\n2027-03-02,6:00 PM,2027-03-03,1:30 AM,5",
        "Start,Time,End,Time,Price\n2027-03-02,18:00,2027-03-03,0130,5",
        "Pickup,,Return,,Price\nDate,Time,Date,Time,\n2027-03-02,18:00,2027-03-03,1:30,5",
        "Date,Start,End,Price\n2027-03-02,18:00,01:30,5",
        "Datum;Von;Bis;Preis\n02.03.2027;18:00 Uhr;1:30 Uhr;5",
        "Date,Time,Hours,Price\n2027-03-02,18h00,7.5,5",
    ] {
        assert_eq!(read(text, ""), expected, "{text}");
    }
}

#[test]
fn a_short_dotted_date_is_no_time_of_day() {
    assert_eq!(read("Nr;Anreise;Abreise;Preis\nR7;02.03.27;07.03.27;500\n", ""), STAY);
    assert_eq!(read("Nr;Start time;End time;Preis\nR7;02.03.27;07.03.27;500\n", ""), STAY);
}

#[test]
fn a_flight_departs_before_it_arrives() {
    let text = "Flight no,From,To,Departure,Arrival,Price\nF1,ZRH,NCE,2027-03-02 09:00,2027-03-02 10:10,5\n";
    assert_eq!(read(text, ""), "F1 2027-03-02T09:00 2027-03-02T10:10 5");
    assert_eq!(read("Departure,Return,Price\n2027-03-02,2027-03-07,5\n", ""), "1 2027-03-02 2027-03-07 5");
    refuses("Arrival,Departure,Price\n2027-03-07,2027-03-02,5\n", "", &["before its start"]);
}

#[test]
fn a_flight_may_have_its_times_of_day_apart() {
    for text in [
        "Date,Departure,Arrival,Price\n2027-03-02,09:00,10:30,5",
        "Datum,Abflug,Ankunft,Preis\n2027-03-02,09:00,10:30,5",
        "Date,From,Departure time,To,Arrival time,Price\n2027-03-02,ZRH,09:00,NCE,10:30,5",
        "Departure date,Departure time,Arrival time,Price\n2027-03-02,09:00,10:30,5",
        "Departure date,Departure time,Arrival date,Arrival time,Price\n2027-03-02,09:00,2027-03-02,10:30,5",
        "Start date,End date,Departure,Arrival,Price\n2027-03-02,2027-03-02,09:00,10:30,5",
        "Date,Arrival,Departure,Price\n2027-03-02,09:00,10:30,5",
        "Arrival date,Departure time,Arrival time,Price\n2027-03-02,10:30,09:00,5",
    ] {
        assert_eq!(read(text, ""), "1 2027-03-02T09:00 2027-03-02T10:30 5", "{text}");
    }
    let and_back =
        "Departure date,Departure time,Arrival time,Return date,Price\n2027-03-02,09:00,10:30,2027-03-05,5";
    assert_eq!(read(and_back, ""), "1 2027-03-02T09:00 2027-03-05T00:00 5");
    let by_night = "Date,Departure,Arrival,Price\n2027-03-02,22:00,01:00,5";
    assert_eq!(read(by_night, ""), "1 2027-03-02T22:00 2027-03-03T01:00 5");
}

#[test]
fn a_named_date_keeps_its_time_of_day() {
    for (start, end) in
        [("Pickup", "Return"), ("Departure", "Arrival"), ("Departure", "Return"), ("Arrival", "Departure")]
    {
        let text = format!(
            "{start} date,{start} time,{end} date,{end} time,Price\n2027-03-02,20:00,2027-03-03,18:00,5"
        );
        let (start, end) = (format!("--column start={start} date"), format!("--column end={end} date"));
        for flags in [format!("{start} {end}"), start, end] {
            assert_eq!(read(&text, &flags), "1 2027-03-02T20:00 2027-03-03T18:00 5", "{text} {flags}");
        }
    }
    let slots = "Slot,Start date,Start time,Duration,Price\n4,2027-03-02,20:00,2,5";
    assert_eq!(read(slots, "--column start=Slot"), "1 4 6 5");
}

#[test]
fn a_time_of_day_away_from_its_date_is_read_or_told() {
    for text in [
        "Date,Customer,Time,Hours,Total\n2027-03-02,Ames,09:00,2,5",
        "Time,Date,Duration,Total\n09:00,2027-03-02,2h,5",
        "Date,Customer,Time,End,Total\n2027-03-02,Ames,09:00,11:00,5",
    ] {
        assert_eq!(read(text, ""), "1 2027-03-02T09:00 2027-03-02T11:00 5", "{text}");
    }
    for text in [
        "Date,Booked,Time,Hours,Total\n2027-03-02,2027-01-05,09:00,2,5",
        "Date,Slot,Hours,Total\n2027-03-02,09:00,2,5",
        "Arrival,Nights,Time,Total\n2027-03-02,2,09:00,5",
    ] {
        tells(text, "", &["is not read, so orders start with their day", "--column start_time="]);
    }
}

#[test]
fn a_lone_end_that_may_be_none_needs_a_choice() {
    let trip = "Departure date,Days,Price\n2027-03-02,5,9";
    refuses(trip, "", &["could be the start or the end"]);
    assert_eq!(read(trip, "--column start=Departure date"), "1 2027-03-02 2027-03-07 9");
    assert_eq!(read("date,duration,price,due\n2027-01-01,5,9,2027-03-07", ""), "1 2027-03-02 2027-03-07 9");
    for (due, cell) in [("Due", "150"), ("Due date", "2027-04-01")] {
        let stay = format!("Date,Nights,Total,{due}\n2027-03-02,5,9,{cell}");
        refuses(&stay, "", &["could start on \"Date\"", "--column start=\"Date\" --column end="]);
        assert_eq!(read(&stay, "--column start=Date --column end="), "1 2027-03-02 2027-03-07 9");
    }
}

#[test]
fn two_candidates_need_a_choice() {
    let text = "start,end,Amount,Earnings\n0,5,10,8\n";
    refuses(text, "", &["\"Amount\" or \"Earnings\"", "--column price="]);
    assert_eq!(read(text, "--column price=earnings"), "1 0 5 8");
    refuses(text, "--column price=Profit", &["no column is headed \"Profit\"", "\"Amount\""]);
    refuses(text, "--column cost=Amount", &["not a field"]);
    refuses("Arrival,Pickup,end,price\n0,1,5,10\n", "", &["--column start="]);
    let twice = "start,end,price,price\n0,5,10,8\n";
    refuses(twice, "", &["\"price\" or \"price (2)\""]);
    assert_eq!(read(twice, "--column price=price (2)"), "1 0 5 8");
}

#[test]
fn a_rate_is_never_the_total() {
    for rate in [
        "Price per night",
        "Nightly rate",
        "Rate",
        "ADR",
        "Price/hour",
        "Price/month",
        "Price (month)",
        "Price (p.n.)",
        "Price (EUR/guest)",
        "Unit price",
        "Room price",
        "Preis pro Nacht",
        "Tagespreis",
        "Preis (täglich)",
        "Prix / nuit",
        "Precio por noche",
        "Prezzo a notte",
        "Prijs per nacht",
        "料金（1泊）",
        "料金（1泊あたり）",
    ] {
        refuses(format!("start,end,{rate}\n0,5,100\n"), "", &["is a rate", "--column price="]);
        assert_eq!(read(format!("start,end,{rate},Total\n0,5,100,500\n"), ""), "1 0 5 500", "{rate}");
    }
    refuses("start,end,Price,Total\n0,5,100,500\n", "", &["--column price="]);
    let nightly = "start,nights,Price,To be invoiced\n0,5,100,500\n0,1,80,80\n";
    refuses(nightly, "", &["--column price=\"To be invoiced\""]);
    assert_eq!(read(nightly, "--column price=Price"), "1 0 5 100; 2 0 1 80");
    refuses("start,end,Nightly rate,Booking fee\n0,5,100,7\n", "", &["is a rate"]);
    tells("start,end,Rate\n0,5,100\n", "--column price=Rate", &["sounds like a rate"]);
}

#[test]
fn a_column_can_be_ignored() {
    let text = "id,start,end,price,Rooms\nA,0,5,10,2\n";
    assert_eq!(read(text, ""), "A 0 5 10 x2");
    assert_eq!(read(text, "--column quantity= --column id="), "1 0 5 10");
}

#[test]
fn short_headers_of_counts() {
    for rooms in ["Rms", "Nb chambres", "Nbre de chambres"] {
        assert_eq!(read(format!("start,Nb de nuits,price,{rooms},NB\n0,5,10,2,x\n"), ""), "1 0 5 10 x2");
    }
}

#[test]
fn guesses_that_would_change_the_plan_are_told() {
    tells("start,end,price,Group code\n0,5,1,TOUR\n", "", &["at most one is accepted", "--column group="]);
    tells("start,end,price,Zimmer\n0,5,1,1\n", "", &["how many", "--column quantity="]);
    tells("start,end,price,Room\n0,5,1,101\n", "", &["\"Room\" is not read", "--column unit="]);
    tells("start,end,price,type\n0,5,1,van\n", "", &["\"type\" is ignored", "--fleet"]);
    tells("start,end,Revenue,Payout\n0,5,10,8\n", "", &["The price is \"Revenue\", not \"Payout\""]);
}

#[test]
fn a_group_that_is_no_choice_among_dates_is_refused_or_told() {
    let book = |groups: &[&str]| {
        let rows = groups.iter().zip(0..).map(|(group, day)| format!("{day},1,10,{group}\n"));
        format!("start,duration,price,Group\n{}", rows.collect::<String>())
    };
    let total = |text: &str, flags| answer(text, flags).total().unwrap().to_string();
    for flags in [["No", "No", "Yes"], ["FALSE", "FALSE", ""], ["ja", "nein", "nein"]] {
        refuses(book(&flags), "", &["\"Group\" holds yes or no", "--column group="]);
        assert_eq!(total(&book(&flags), "--column group="), "30");
        assert_eq!(total(&book(&flags), "--column group=Group"), "20");
    }
    tells(book(&["0", "0", "1"]), "", &["at most one is accepted"]);
    tells(book(&["Leisure"; 6]), "", &["at most one is accepted"]);
    assert!(!answer(book(&["Ames", "Ames", "No"]), "").reading().lines().concat().contains("at most one"));
}
