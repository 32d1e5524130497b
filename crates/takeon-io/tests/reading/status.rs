//! The words of a status column.

use crate::{read, refuses, tells};

fn with_status(status: &str) -> String {
    format!("start;end;price;Status\n0;1;0;{status}\n")
}

#[test]
fn usual_words() {
    for (meaning, words) in [
        ("", "|open|Pending|Request|INQUIRY|Anfrage|En attente|Pendiente|n/a"),
        (
            " committed",
            "Confirmed|booked|ok|Checked in|checked_in|In-progress|Past guest|Review guest - expires soon|Arriving in 3 days|Due out|Bestätigt|Confirmée|Bevestigd|確定",
        ),
        (
            " excluded",
            "Cancelled|Canceled by guest|cancelled_by_hotel|Guest cancellation|Cancelled (no fee)|Cancelled - non-payment|\
             Declined|Request declined|No-show|no_show|Expired|Vom Gast storniert|Annulée|Cancelada|No presentado|\
             Geannuleerd door gast|ゲストによりキャンセル",
        ),
        (" blocked", "blocked|Out of order|Wartung"),
    ] {
        for word in words.split('|') {
            assert_eq!(read(with_status(word), ""), format!("1 0 1 0{meaning}"), "{word}");
        }
    }
}

#[test]
fn a_word_that_could_mean_either_is_refused() {
    let words = "Tentative|On hold|Waitlist|Cancellation requested|Cancellation declined|Change declined|Not cancelled|\
                 Free cancellation|Partially cancelled|Nicht storniert|キャンセル待ち|キャンセル不可|免费取消|?|1";
    for word in words.split('|') {
        refuses(with_status(word), "", &["row 2", word, "--status"]);
    }
}

#[test]
fn a_meaning_can_be_given() {
    assert_eq!(read(with_status("On Hold"), "--status on hold=committed"), "1 0 1 0 committed");
    assert_eq!(read(with_status("ok"), "--status OK=open"), "1 0 1 0");
    refuses(with_status("ok"), "--status ok=fine", &["--status", "WORD=MEANING"]);
}

#[test]
fn an_excluded_row_needs_no_price_nights_or_rooms() {
    let text = "start,end,nights,price,status,rooms\n0,2,2,,cancelled,1\n0,2,0,refunded,cancelled,0\n";
    assert_eq!(read(text, ""), "1 0 2 0 excluded; 2 0 2 0 excluded");
    refuses("start,end,price,status\n0,2,,confirmed\n", "", &["row 2", "no price"]);
    refuses("start,end,price,status\n0,2,5,blocked\n", "", &["row 2", "downtime has no price"]);
}

#[test]
fn other_columns_are_not_taken_for_the_status() {
    assert_eq!(read("start,end,price,State,Payment status\n0,1,5,OK,paid\n", ""), "1 0 1 5");
}

#[test]
fn a_column_of_cancellations_is_pointed_out() {
    let (text, flags) = (
        "start,end,price,is_canceled\n0,1,5,0\n0,1,5,1\n",
        "--column status=\"is_canceled\" --status 1=excluded --status 0=open",
    );
    tells(text, "", &[flags]);
    tells("start,end,price,Outcome\n0,1,5,won\n0,1,5,Cancelled\n", "", &["--column status=\"Outcome\""]);
    assert_eq!(read(text, &flags.replace('"', "")), "1 0 1 5; 2 0 1 5 excluded");
    tells(
        "start,end,price,Cancellation date\n0,1,5,\n0,1,5,2027-01-05\n",
        "",
        &["\"Cancellation date\" is not read"],
    );
}
