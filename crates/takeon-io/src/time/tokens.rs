//! The numbers, words and marks that a written time is made of.

use crate::spelling::{fold, listed};

/// Each month's names in the main European languages, folded. Any unique start of three letters will do.
const MONTHS: [&str; 12] = [
    "january januar janner janvier enero gennaio janeiro januari stycznia styczen января",
    "february februar fevrier febrero febbraio fevereiro februari lutego luty февраля",
    "march marz maerz mrz mars marzo marco maart mrt marts marca marzec марта",
    "april avril abril aprile kwietnia kwiecien апреля",
    "may mai mayo maggio maio mei maja мая маи",
    "june juni juin junio giugno junho czerwca czerwiec июня",
    "july juli juillet julio luglio julho lipca lipiec июля",
    "august aout agosto augustus augusti sierpnia sierpien августа",
    "september septembre septiembre settembre setembro wrzesnia wrzesien сентября",
    "october oktober octobre octubre ottobre outubro pazdziernika октября",
    "november novembre noviembre novembro listopada ноября",
    "december dezember decembre diciembre dicembre dezembro desember grudnia grudzien декабря",
];

const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch \
    donnerstag freitag samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miercoles \
    jueves viernes sabado domingo lunedi martedi mercoledi giovedi venerdi sabato domenica maandag dinsdag \
    woensdag vrijdag zaterdag zondag segunda terca quarta quinta sexta feira";

/// The signs that Japanese, Chinese and Korean weekdays are written with.
const ASIAN_WEEKDAYS: &str = "日月火水木金土曜星期周一二三四五六天일월화수목금토요";

/// Words that stand between the parts of a date and say nothing.
const LINKS: &str =
    "st nd rd th er o of the de del le am den at a um om alle ore as las r г 年 月 日 년 월 일";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Digits(&'a str),
    Word(&'a str),
    Mark(char),
}

/// What is left of a text. Spaces only part its tokens.
#[derive(Clone, Copy)]
pub(super) struct Tokens<'a>(pub &'a str);

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let text = self.0.trim_ascii_start();
        let first = text.chars().next()?;
        let run = |belongs: fn(char) -> bool| &text[..text.find(|c| !belongs(c)).unwrap_or(text.len())];
        let (token, length) = if first.is_ascii_digit() {
            let digits = &text[..text.bytes().take_while(u8::is_ascii_digit).count()];
            (Token::Digits(digits), digits.len())
        } else if first.is_alphabetic() {
            let word = run(char::is_alphabetic);
            (Token::Word(word), word.len())
        } else {
            (Token::Mark(first), first.len_utf8())
        };
        self.0 = &text[length..];
        Some(token)
    }
}

impl<'a> Tokens<'a> {
    pub fn is_done(self) -> bool {
        self.0.trim_ascii_start().is_empty()
    }

    /// Takes the next token if `pick` makes something of it.
    pub fn pick<T>(&mut self, pick: impl FnOnce(Token<'a>) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let picked = pick(ahead.next()?)?;
        *self = ahead;
        Some(picked)
    }

    pub fn digits(&mut self) -> Option<&'a str> {
        self.pick(|token| if let Token::Digits(digits) = token { Some(digits) } else { None })
    }

    /// Takes the next token if it is one of these marks.
    pub fn mark(&mut self, marks: &str) -> bool {
        self.pick(|token| matches!(token, Token::Mark(mark) if marks.contains(mark)).then_some(())).is_some()
    }

    /// Takes the next token if it is one of these words, in any letter case.
    pub fn word(&mut self, words: &str) -> bool {
        let is_listed = |word: &str| words.split(' ').any(|entry| entry.eq_ignore_ascii_case(word));
        self.pick(|token| matches!(token, Token::Word(word) if is_listed(word)).then_some(())).is_some()
    }
}

/// The month, from 1, that `word` names.
pub(super) fn month_named(word: &str) -> Option<u32> {
    let word = fold(word);
    let names_it = |names: &str| names.split(' ').any(|name| name.starts_with(&word));
    let mut months = (1..).zip(MONTHS).filter(|(_, names)| word.chars().count() >= 3 && names_it(names));
    months.next().filter(|_| months.next().is_none()).map(|(month, _)| month)
}

/// Whether `word` may stand in a date and change nothing.
pub(super) fn is_idle(word: &str) -> bool {
    let word = fold(word);
    listed(LINKS, &word)
        || word.chars().all(|c| ASIAN_WEEKDAYS.contains(c))
        || (word.len() >= 2 && WEEKDAYS.split(' ').any(|day| day.starts_with(&word)))
}
