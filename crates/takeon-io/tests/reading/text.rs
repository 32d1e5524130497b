//! Text files: separators, quotes, line ends, encodings and JSON.

use encoding_rs::{BIG5, EUC_KR, GBK, MACINTOSH, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

use crate::{read, refuses, tells};

const BOOK: &str = "id,start,end,price\nA,0,5,10\nB,3,10,14\n";
const READ: &str = "A 0 5 10; B 3 10 14";

#[test]
fn any_separator_and_line_end() {
    for separator in [",", ";", "\t", "|", " , ", " | "] {
        for line_end in ["\n", "\r\n", "\r", "\r\r\n"] {
            let text = BOOK.replace(',', separator).replace('\n', line_end);
            assert_eq!(read(&text, ""), READ);
            assert_eq!(read(text.trim_end(), ""), READ);
        }
    }
}

#[test]
fn a_sep_line_names_the_separator() {
    assert_eq!(read(format!("sep=:\r\n{}", BOOK.replace(',', ":")), ""), READ);
    assert_eq!(read(format!("\u{feff}\"sep=;\"\n{}", BOOK.replace(',', ";")), ""), READ);
}

#[test]
fn the_header_settles_the_separator_however_many_commas_the_cells_have() {
    assert_eq!(read("id;start;end;price;a, b, c, d, e, f\nA;0;5;1,5;x, y, z, x, y, z\n", ""), "A 0 5 1.50");
}

#[test]
fn quotes_hold_separators_line_breaks_and_quotes() {
    let text = "id,note,start,end,price\n\"A,1\",\"two\r\nlines\",0,5,10\n\"say \"\"B\"\"\",6\" pipe,3,10,14\n=\"007\",,1,2,3";
    assert_eq!(read(text, ""), "A,1 0 5 10; say \"B\" 3 10 14; 007 1 2 3");
}

#[test]
fn a_quote_that_is_not_closed_swallows_no_rows() {
    refuses("id,start,end,price,note\nA,0,5,10,\"open\nB,3,10,14,\n", "", &["row 2", "not closed"]);
    refuses("id,start,end,price,note\nA,0,5,10,\"open\nB,3,10,14,\"shut\"\n", "", &["row 2", "not closed"]);
}

#[test]
fn a_price_split_by_its_own_comma_is_refused() {
    refuses("id,start,end,price\nA,0,5,1,000.50\nB,3,10,14\n", "", &["row 2", "5 cells", "quotes"]);
    refuses("id,start,end,price,note\nA,0,5,1,000.50,\nB,3,10,14,\n", "", &["row 2", "6 cells"]);
    refuses("id,start,end,price,note\nA,0,5,1,000.50\nB,3,10,14\n", "", &["row 2", "1,000.50"]);
    assert_eq!(read("id,start,end,price,note\nA,0,5,10,007\nB,3,10,14,\n", ""), READ);
}

#[test]
fn unicode_with_or_without_a_mark() {
    let text = BOOK.replace('A', "Zoë");
    for text in [format!("\u{feff}{text}"), text] {
        let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
        for bytes in [text.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            assert_eq!(read(bytes, ""), READ.replace('A', "Zoë"));
        }
    }
}

#[test]
fn code_pages_are_told_from_a_few_letters() {
    for (encoding, header, id) in [
        (WINDOWS_1252, "Nr.;Anreise;Nächte;Preis", "Müller"),
        (WINDOWS_1252, "Réf.;Arrivée;Durée;Prix", "Noël"),
        (MACINTOSH, "Réf.;Arrivée;Durée;Prix", "Noël"),
        (WINDOWS_1250, "Numer;Początek;Dni;Cena", "Michał"),
        (WINDOWS_1251, "Номер;Заезд;Ночей;Цена", "Иван"),
        (SHIFT_JIS, "予約番号;開始日;泊数;料金", "山田"),
        (GBK, "订单编号;入住;天数;价格", "张伟"),
        (EUC_KR, "예약번호;체크인;박;가격", "김민수"),
        (BIG5, "id;start;duration;price", "台北市陳先生預訂雙人房"),
    ] {
        let text = format!("{header}\n{id};2027-03-02;5;10\n");
        assert_eq!(
            read(encoding.encode(&text).0, ""),
            format!("{id} 2027-03-02 2027-03-07 10"),
            "{}",
            encoding.name()
        );
    }
    tells(b"id;start;end;price\nA;0;5;10,50\xa0\x80\n", "", &["windows-1252", "prices in €"]);
}

#[test]
fn the_signs_around_prices_are_not_taken_for_letters() {
    for (encoding, id, price) in [
        (WINDOWS_1252, "Zoë", "1\u{a0}200\u{a0}€"),
        (WINDOWS_1252, "Zoë", "£1200"),
        (WINDOWS_1250, "Ł. Wałęsiak z Łodzi", "1200"),
        (WINDOWS_1251, "Иван Петров", "1\u{a0}200"),
    ] {
        let text = format!("id;start;end;price\n{id};0;5;{price}\n");
        assert_eq!(read(encoding.encode(&text).0, ""), format!("{id} 0 5 1200"));
    }
}

#[test]
fn an_encoding_can_be_named() {
    let bytes = b"id,start,end,price\n\xc8,0,5,10\n";
    assert_eq!(read(bytes, "--encoding windows-1251"), "И 0 5 10");
    assert_eq!(read(bytes, "--encoding latin1"), "È 0 5 10");
    refuses(bytes, "--encoding utf-8", &["not valid UTF-8", "--encoding"]);
    refuses(bytes, "--encoding klingon", &["--encoding", "klingon"]);
}

#[test]
fn json_as_an_array_in_an_envelope_or_in_lines() {
    let (a, b) = (
        r#"{"id":"A","start":0,"end":5,"price":10}"#,
        r#"{"price":"14","end":10,"id":"B","start":3,"x":null}"#,
    );
    for text in
        [format!("[{a},\n{b}]"), format!(r#"{{"count":2,"bookings":[{a},{b}]}}"#), format!("{a}\n{b}\n")]
    {
        assert_eq!(read(text, ""), READ);
    }
    assert_eq!(read("[]", ""), "");
    assert_eq!(read(r#"[{"start":0,"end":5,"price":9007199254740993}]"#, ""), "1 0 5 9007199254740993");
}

#[test]
fn json_of_another_shape_is_refused() {
    refuses(r#"[{"start":0,"end":5,"price":1},"#, "", &["cut off"]);
    refuses(r#"[{"start":0,"end":5,"price":1,"price":2}]"#, "", &["row 2", "twice"]);
    refuses("[[0,5,1]]", "", &["not an object"]);
    refuses(r#"{"start":{"0":0},"end":{"0":5},"price":{"0":1}}"#, "", &["orient=\"records\""]);
    refuses(r#"{"start":[0],"end":[5],"price":[1]}"#, "", &["orient=\"records\""]);
}

#[test]
fn rows_between_two_stray_quotes_are_noted() {
    tells(
        "id,start,end,price,note\nA,1,3,100,\"12 inch\nB,3,4,50,x\nC,4,5,5,5\"\n",
        "",
        &["row 2", "stray quote"],
    );
}
