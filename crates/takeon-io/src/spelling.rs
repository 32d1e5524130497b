//! Evens out how people spell: spaces, letter case, accents and wide characters.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

/// Letters with their accents, after the plain letter that each run folds to.
const ACCENTS: [(char, &str); 17] = [
    ('a', "àáâãäåāăą"),
    ('c', "çćč"),
    ('d', "ďđ"),
    ('e', "èéêëēėęě"),
    ('g', "ğ"),
    ('i', "ìíîïīı"),
    ('l', "łľ"),
    ('n', "ñńň"),
    ('o', "òóôõöøōő"),
    ('r', "ř"),
    ('s', "śšşș"),
    ('t', "ťţț"),
    ('u', "ùúûüūůű"),
    ('y', "ýÿ"),
    ('z', "źżž"),
    ('е', "ё"),
    ('и', "й"),
];

/// Whether `c` shows as nothing: any space, a padding NUL, or a mark of width or direction.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\0' | '\u{1a}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}')
}

#[inline]
pub(crate) fn trim(text: &str) -> &str {
    match text.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] | [b'!'..=b'~'] => text,
        _ => text.trim_matches(is_blank),
    }
}

/// With each accent joined to its letter, and plain characters for full-width ones and for every
/// kind of space, dash and apostrophe.
pub(crate) fn narrow(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }
    let plain = |c: char| match c {
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(c) - 0xfee0).unwrap_or(c),
        '\u{2010}'..='\u{2014}' | '\u{2212}' => '-',
        '\u{2019}' => '\'',
        '￥' => '¥',
        '￦' => '₩',
        _ if is_blank(c) => ' ',
        _ => c,
    };
    Cow::Owned(text.nfc().map(plain).collect())
}

/// In lower case and without accents.
pub(crate) fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let plain =
        |c: char| ACCENTS.iter().find(|(_, accented)| accented.contains(c)).map_or(c, |entry| entry.0);
    let is_accent = |c: &char| matches!(c, '\u{300}'..='\u{36f}');
    narrow(text).chars().flat_map(char::to_lowercase).filter(|c| !is_accent(c)).map(plain).collect()
}

/// The folded words of a header or a status. `checkIn` is two words, and `#` is one.
pub(crate) fn words(text: &str) -> Vec<String> {
    let mut spaced = String::with_capacity(text.len() + 4);
    let mut after_lower_case = false;
    for c in text.chars() {
        match c {
            '#' | '№' | '%' => spaced.extend([' ', if c == '%' { '%' } else { '#' }, ' ']),
            'º' | '°' => spaced.push_str("o "),
            _ if after_lower_case && c.is_uppercase() => spaced.extend([' ', c]),
            _ => spaced.push(c),
        }
        after_lower_case = c.is_lowercase();
    }
    let is_break = |c: char| !c.is_alphanumeric() && c != '#' && c != '%';
    fold(&spaced).split(is_break).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// The folded words run together, so that `Check-in`, `check_in` and `CHECKIN` are alike.
pub(crate) fn key(text: &str) -> String {
    words(text).concat()
}

/// Whether `word` is one of the words of `list`.
pub(crate) fn listed(list: &str, word: &str) -> bool {
    list.split(' ').any(|entry| entry == word)
}
