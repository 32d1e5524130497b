//! From the bytes of a text file to its text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_KR, Encoding, GBK, MACINTOSH, REPLACEMENT, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250,
    WINDOWS_1251, WINDOWS_1252,
};

use crate::Problem;
use crate::error::quoted;

/// How much of a file's start shows what kind of file it is.
const HEAD: usize = 4096;

// In Windows-1252.
const NO_BREAK_SPACE: u8 = 0xa0;
const EURO: u8 = 0x80;
const POUND: u8 = 0xa3;
const YEN: u8 = 0xa5;

/// The encoding that `--encoding` names.
pub(super) fn encoding_named(label: &str) -> Result<&'static Encoding, Problem> {
    let lower = label.trim().to_ascii_lowercase();
    let known = match lower.replace(['_', '-'], "").as_str() {
        "cp932" | "sjis" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "cp874" => "windows-874",
        "latin1" | "ansi" => "windows-1252",
        "macroman" => "macintosh",
        "utf8sig" => "utf-8",
        "utf16" | "utf16le" => "utf-16le",
        "utf16be" => "utf-16be",
        _ => &lower,
    };
    let found =
        Encoding::for_label(known.as_bytes()).or(Encoding::for_label(lower.replace('_', "-").as_bytes()));
    found.filter(|&encoding| encoding != REPLACEMENT).ok_or_else(|| {
        Problem::new(format!("--encoding: {} is not an encoding", quoted(label)))
            .remedy("name one such as utf-8, utf-16, windows-1252, windows-1251, shift_jis or gbk")
    })
}

/// The text, and the encoding that it was in. A byte-order mark outranks `named`.
pub(super) fn decode<'a>(
    bytes: &'a [u8],
    named: Option<&'static Encoding>,
    has_header: impl Fn(&str) -> bool,
) -> Result<(Cow<'a, str>, &'static Encoding), Problem> {
    let marked = Encoding::for_bom(bytes);
    let bytes = &bytes[marked.map_or(0, |(_, length)| length)..];
    let stated = marked.map(|(encoding, _)| encoding).or(named).or_else(|| unmarked_utf16(bytes));
    if stated.is_none_or(Encoding::is_ascii_compatible) {
        refuse_binary(bytes)?;
    }
    let encoding =
        stated.unwrap_or_else(|| if is_mostly_utf8(bytes) { UTF_8 } else { best_guess(bytes, has_header) });
    let text = match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) => text,
        None if encoding == UTF_8 && named.is_none() => Cow::Owned(mend_utf8(bytes)),
        None => {
            return Err(Problem::new(format!("it is not valid {} text", encoding.name()))
                .remedy("name its encoding with --encoding, or save it as UTF-8"));
        }
    };
    refuse_binary(text.as_bytes())?;
    Ok((text, encoding))
}

/// Digits and separators make every other byte of UTF-16 zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(HEAD)];
    let zeros = |first| head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let leads = |many: usize, few: usize| many * 4 > head.len() && few * 10 < many;
    let (even, odd) = (zeros(0), zeros(1));
    leads(odd, even).then_some(UTF_16LE).or(leads(even, odd).then_some(UTF_16BE))
}

fn refuse_binary(bytes: &[u8]) -> Result<(), Problem> {
    let head = &bytes[..bytes.len().min(HEAD)];
    let controls = head.iter().filter(|&&byte| byte < b' ' && !b"\t\n\r\x0c\x1a\x1b".contains(&byte)).count();
    let (cause, remedy) = match head {
        [0x1f, 0x8b, ..] => ("it is compressed with gzip", "unpack it first"),
        [b'%', b'P', b'D', b'F', ..] => ("it is a PDF document", "export the table as .csv or .xlsx"),
        _ if controls * 16 > head.len() => {
            ("it is a binary file, not a table", "save the table as .csv or .xlsx")
        }
        _ => return Ok(()),
    };
    Err(Problem::new(cause).remedy(remedy))
}

/// Whether it is UTF-8, but for a stray byte that an edit on another system left.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    if Encoding::utf8_valid_up_to(bytes) == bytes.len() {
        return true;
    }
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        bad += chunk.invalid().len();
    }
    good >= 4 * bad
}

fn mend_utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    text
}

/// A few letters are too little for the detector, so an encoding in which the header makes sense outranks it.
fn best_guess(bytes: &[u8], has_header: impl Fn(&str) -> bool) -> &'static Encoding {
    let (head, detected) = (&bytes[..bytes.len().min(HEAD)], guess(bytes));
    let likely =
        [detected, WINDOWS_1252, WINDOWS_1250, WINDOWS_1251, SHIFT_JIS, GBK, EUC_KR, BIG5, MACINTOSH];
    likely
        .into_iter()
        .find(|encoding| has_header(&encoding.decode_without_bom_handling(head).0))
        .unwrap_or(detected)
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let telling = bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii());
    let (mut letters, mut signs) = (Vec::new(), Vec::new());
    for line in telling.take(2000).map(|line| &line[..line.len().min(HEAD)]) {
        let mut rest = line;
        for run in line.chunk_by(|a, b| is_in_word(*a) == is_in_word(*b)) {
            rest = &rest[run.len()..];
            // The detector would take the signs around a price for letters.
            let is_signs = match run {
                [EURO] => true,
                [POUND | YEN] => rest.trim_ascii_start().first().is_some_and(u8::is_ascii_digit),
                _ => {
                    let is_sign =
                        |byte: &u8| matches!(*byte, NO_BREAK_SPACE | EURO | POUND | YEN | b'A'..=b'Z');
                    run.contains(&NO_BREAK_SPACE) && run.iter().all(is_sign)
                }
            };
            let own = run.iter().filter(|byte| !byte.is_ascii());
            if is_signs { signs.extend(own) } else { letters.extend(run) }
        }
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&letters, false);
    let detected = detector.guess(None, Utf8Detection::Deny);
    let text = |encoding: &'static Encoding| encoding.decode_without_bom_handling(&signs).0;
    if letters.is_ascii() || text(detected) != text(WINDOWS_1252) { WINDOWS_1252 } else { detected }
}

fn is_in_word(byte: u8) -> bool {
    !byte.is_ascii() || byte.is_ascii_alphabetic()
}
