//! Made-up orders, laid out as booking sites, spreadsheets and data frames export them.

use crate::{read, refuses, tells};

const STAYS: &str = "H1 2027-03-02 2027-03-07 1000.50 committed; H2 2027-03-14 2027-03-16 0.00 excluded";

#[test]
fn a_host_s_reservations_in_each_language() {
    for text in [
        "Confirmation code,Status,Guest name,Contact,# of adults,# of children,# of infants,Start date,End date,# of nights,Booked,Listing,Earnings\n\
         H1,Currently hosting,Ann,+1 555-0100,2,0,0,3/2/2027,3/7/2027,5,2027-01-02,Loft,\"$1,000.50\"\n\
         H2,Canceled by you,Bo,,1,0,0,3/14/2027,3/16/2027,2,2027-01-03,Loft,$0.00",
        "Bestätigungs-Code,Status,Name des Gastes,Anzahl der Erwachsenen,Startdatum,Enddatum,Anzahl der Nächte,Gebucht,Inserat,Einkünfte\n\
         H1,Früherer Gast,Ann,2,2.3.2027,7.3.2027,5,2027-01-02,Loft,\"1.000,50\u{a0}€\"\n\
         H2,Vom Gast storniert,Bo,1,14.3.2027,16.3.2027,2,2027-01-03,Loft,\"0,00\u{a0}€\"",
        "Code de confirmation,Statut,Nom du voyageur,# des adultes,Date de début,Date de fin,# des nuits,Réservée,Annonce,Revenus\n\
         H1,Confirmée,Ann,2,02/03/2027,07/03/2027,5,2027-01-02,Loft,\"1\u{202f}000,50\u{a0}€\"\n\
         H2,Annulée par le voyageur,Bo,1,14/03/2027,16/03/2027,2,2027-01-03,Loft,\"0,00\u{a0}€\"",
        "Código de confirmación,Estado,Nombre del huésped,N.º de adultos,Fecha de inicio,Fecha de finalización,N.º de noches,Reservada,Ingresos\n\
         H1,Confirmada,Ann,2,2/3/2027,7/3/2027,5,2027-01-02,\"1000,50 €\"\n\
         H2,Cancelada por el huésped,Bo,1,14/3/2027,16/3/2027,2,2027-01-03,\"0,00 €\"",
        "Codice di conferma,Stato,Nome dell'ospite,N. di adulti,Data di inizio,Data di fine,N. di notti,Prenotata,Guadagni\n\
         H1,Ospite precedente,Ann,2,2/3/2027,7/3/2027,5,2027-01-02,\"1.000,50 €\"\n\
         H2,Cancellata dall'ospite,Bo,1,14/3/2027,16/3/2027,2,2027-01-03,\"0,00 €\"",
        "Bevestigingscode;Status;Naam van de gast;# volwassenen;Begindatum;Einddatum;# nachten;Gereserveerd;Inkomsten\n\
         H1;Bevestigd;Ann;2;2-3-2027;7-3-2027;5;2027-01-02;€ 1.000,50\n\
         H2;Geannuleerd door gast;Bo;1;14-3-2027;16-3-2027;2;2027-01-03;€ 0,00",
        "Código de confirmação;Status;Nome do hóspede;Nº de adultos;Data de início;Data de término;Nº de noites;Reservado;Ganhos\n\
         H1;Confirmada;Ann;2;02/03/2027;07/03/2027;5;2027-01-02;R$1.000,50\n\
         H2;Cancelada pelo hóspede;Bo;1;14/03/2027;16/03/2027;2;2027-01-03;R$0,00",
        "確認コード,ステータス,ゲスト名,大人の人数,開始日,終了日,宿泊日数,予約済み,収入\n\
         H1,確定,Ann,2,2027/3/2,2027/3/7,5,2027-01-02,\"¥1,000.50\"\n\
         H2,キャンセル済み,Bo,1,2027/3/14,2027/3/16,2,2027-01-03,¥0",
    ] {
        assert_eq!(read(text, ""), STAYS, "{text}");
    }
}

#[test]
fn a_host_s_transactions_with_payouts_between_the_stays() {
    let text = "Date,Arriving by date,Type,Confirmation code,Booking date,Start date,End date,Nights,Guest,Listing,Details,\
                Reference code,Currency,Amount,Paid out,Service fee,Cleaning fee,Gross earnings,Occupancy taxes,Earnings year\n\
                03/03/2027,03/08/2027,Payout,,,,,,,,Transfer to 1234,P-1,USD,,970.00,,,,,\n\
                03/03/2027,,Reservation,H1,01/20/2027,03/02/2027,03/07/2027,5,Ann,Loft,,,USD,970.00,,30.00,50.00,1000.00,0.00,2027\n";
    assert_eq!(read(text, ""), "H1 2027-03-02 2027-03-07 970.00");
    tells(text, "", &["left out row 2", "not \"Gross earnings\""]);
}

#[test]
fn a_travel_agency_s_extranet() {
    let text = "Book number;Booked by;Guest name(s);Check-in;Check-out;Booked on;Status;Rooms;Persons;Adults;Price;Commission %;\
                Commission amount;Payment status;Booker group;Unit type;Duration (nights);Cancellation date;Phone number\n\
                4100000001;Lee, Ann;Ann Lee;2027-03-02;2027-03-07;2027-01-02 10:11:12;ok;2;4;4;1000.5 EUR;15;150.075 EUR;;Genius;Double, Twin;5;;\n\
                4100000002;Ek, Bo;Bo Ek;2027-03-14;2027-03-16;2027-01-03 09:00:00;cancelled_by_guest;1;1;1;112.805 EUR;15;;;;Twin;2;2027-01-09 08:00:00;\n";
    assert_eq!(
        read(text, "--units 2"),
        "4100000001 2027-03-02 2027-03-07 1000.500 x2 committed; 4100000002 2027-03-14 2027-03-16 112.805 excluded"
    );
}

#[test]
fn a_car_sharing_host_s_trips() {
    let text = "Reservation ID,Guest,Vehicle,Vehicle name,Trip start,Trip end,Pickup location,Return location,Trip status,\
                Check-in odometer,Check-out odometer,Trip days,Trip price,Boost price,3-day discount,Delivery,Late fee,Total earnings\n\
                501,Ann L.,Van (#AB1),Van 2021,2027-03-02 10:00 AM,2027-03-04 12:30 PM,Airport,Airport,Completed,100,420,3,$180.00,$0.00,- $9.00,$25.00,$0.00,$196.00\n\
                502,Bo E.,Van (#AB1),Van 2021,2027-03-05 09:00 AM,2027-03-09 09:00 AM,Home,Home,Guest cancellation,,,0,$0.00,$0.00,$0.00,$0.00,$0.00,$0.00\n";
    assert_eq!(
        read(text, ""),
        "501 2027-03-02T10:00 2027-03-04T12:30 196.00 committed; 502 2027-03-05T09:00 2027-03-09T09:00 0.00 excluded"
    );
}

#[test]
fn a_holiday_let_s_list_with_no_prices_says_so() {
    let text = "Reservation ID,Listing Number,Property Name,Created On,Inquirer,Check-in,Check-out,Nights Stay,Adults,Status,Source\n\
                HA-1,1001,Cabin,2027-01-02,Ann,2027-03-02,2027-03-07,5,2,Booked,Web\n";
    refuses(text, "", &["no price column", "--column price="]);
}

#[test]
fn a_hotel_system_s_report() {
    let text = "Seaview Hotel\nReservations from 01-MAR-27 to 31-MAR-27\n\n\
                Name\tReservation Number\tThird Party Confirmation Number\tRoom Number\tAmount Paid\tCheck in Date\tCheck out Date\t\
                Nights\tRoom Type\tRate Code\tADR\tGrand Total\tBalance Due\tReservation Date\tStatus\n\
                Ann\tH1\t991\t101\t200.00\t02-MAR-27\t07-MAR-27\t5\tDBL\tBAR\t200.10\t1,000.50\t800.50\t02-JAN-27\tIn-House\n\
                Bo\tH2\t\tN/A\t0.00\t14-MAR-27\t16-MAR-27\t2\tSGL\tBAR\t0.00\t0.00\t0.00\t03-JAN-27\tNo Show\n\
                Grand Total\t\t\t\t200.00\t\t\t7\t\t\t\t1,000.50\t800.50\t\t\nPage 1 of 1\n";
    assert_eq!(read(text, ""), STAYS);
}

#[test]
fn what_data_frames_write() {
    let expected = "A 2027-03-02T00:00 2027-03-07T11:00 0.30 x2; B 2027-03-14T15:00 2027-03-16T00:00 1200.00";
    for text in [
        ",id,start,end,price,quantity,status\n0,A,2027-03-02 00:00:00,2027-03-07 11:00:00,0.30000000000000004,2.0,\n\
         1,B,2027-03-14 15:00:00,2027-03-16 00:00:00,1200.0,,NaN",
        "id,start,duration,price,quantity\nA,2027-03-02,5 days 11:00:00,0.3,2\nB,2027-03-14 15:00:00,1 days 09:00:00,1.2e3,<NA>",
        "id,start,end,price,quantity\nA,2027-03-02T00:00:00.000000,2027-03-07T11:00:00.000000,0.3,2\n\
         B,2027-03-14T15:00:00.000000,2027-03-16T00:00:00.000000,1200.0,null",
        r#"[{"id":"A","start":"2027-03-02T00:00:00.000","duration":"P5DT11H0M0S","price":0.3,"quantity":2.0},
            {"id":"B","start":"2027-03-14T15:00:00.000","duration":"P1DT9H0M0S","price":1200.0,"quantity":null}]"#,
    ] {
        assert_eq!(read(text, "--units 2"), expected, "{text}");
    }
}
