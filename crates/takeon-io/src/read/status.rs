//! What the words of a status column mean.
//!
//! Words whose meaning differs from one business to the next, such as `tentative` or `on hold`, are
//! left out on purpose: `--status` must say.

use takeon::Standing;

use crate::Problem;
use crate::error::quoted;
use crate::spelling::{key, listed, words};

/// Whole statuses, folded and run together.
const PHRASES: [(Standing, &str); 4] = [
    (
        Standing::Open,
        "open pending request requested inquiry enquiry inquired new quote quoted unconfirmed notconfirmed \
         awaitingpayment awaitingconfirmation awaitingapproval pendingapproval pendingconfirmation pendingpayment \
         pendingverification paymentrequestsent preapproved bookingrequest reservationrequest requestpending pendingrequest onrequest offen \
         anfrage angefragt ausstehend unbestatigt nichtbestatigt neu ouvert ouverte enattente demande \
         nonconfirme nonconfirmee abierto abierta pendiente solicitud solicitada solicitado consulta aberto aberta \
         pendente pedido solicitacao aperto aperta inattesa insospeso richiesta aanvraag aangevraagd inafwachting \
         forfragan oczekujaca zapytanie запрос ожидает 保留 保留中 リクエスト 問い合わせ 未確定 待确认",
    ),
    (
        Standing::Committed,
        "committed confirmed booked ok okay checkedin checkin checkedout checkout accepted approved reserved \
         guaranteed paid inhouse completed inprogress currentlyhosting pastguest arrivingtoday arrivingtomorrow \
         checkingouttoday checkingouttomorrow awaitingguestreview reviewguest bookingconfirmed confirmedbooking \
         reservationconfirmed arrived departed duein dueout \
         definite stayed poststay checkouttoday checkouttomorrow fruherergast ehemaligergast aktuellergast angereist \
         abgereist ancienvoyageur sejourencours huespedanterior hospedeanterior ospiteprecedente vorigegast \
         uitgecheckt betaald pagato pagata pago 過去のゲスト 宿泊中 チェックイン済み チェックアウト済み bestatigt bestaetigt gebucht zugesagt angenommen eingecheckt ausgecheckt reserviert \
         bezahlt confirme confirmee reserve reservee accepte acceptee paye payee confirmado confirmada reservado \
         reservada aceptado aceptada aceito aceita pagado pagada confermato confermata prenotato prenotata \
         accettato accettata bevestigd geboekt gereserveerd geaccepteerd ingecheckt bekraftad bokad bekreftet \
         potwierdzona potwierdzone potvrzeno подтверждено подтверждена 確定 確定済み 予約確定 予約済み 確認済み 已确认 확정",
    ),
    (
        Standing::Excluded,
        "excluded exclude void voided lost withdrawn notaccepted notpossible didnotshow didnotarrive \
         nichterschienen nichtangereist nonpresente nonpresentee nonpresentation nopresentado nopresentada \
         nosepresento naocompareceu naocomparencia mancatapresentazione nonpresentato nietverschenen 不泊 ノーショー",
    ),
    (
        Standing::Blocked,
        "blocked block downtime maintenance outoforder outofservice gesperrt blockiert wartung bloque bloquee \
         bloqueado bloqueada mantenimiento manutencao bloccato bloccata manutenzione geblokkeerd onderhoud ブロック",
    ),
];

/// A status with a word that starts so is excluded, whoever did it and why.
const CALLED_OFF: &str = "cancel noshow declin reject denied refus expired storn abgesagt abgelehnt abgelaufen annul \
    anul rechaz rejeit recusad rifiut disdett geannuleerd afgewezen geweigerd avbok avbestil zrusen odwolan отмен \
    キャンセル 取消 已取消 취소";

/// Words that leave it open whether an order was called off, as in `cancellation requested`.
const DOUBTS: &str = "not non un no free policy request requested pending partial partially partly may can \
    cancellable cancelable nicht kostenlos stornierbar angefragt demande demandee annulable solicitada richiesta \
    awaiting change alteration modification payment card";
/// The same, for scripts with no spaces between their words.
const DOUBTING_SIGNS: [&str; 9] = ["待", "不", "未", "無料", "免", "可", "申", "依頼", "요청"];

/// A status that starts with one of these is excluded whatever follows, as in `Cancelled (no fee)`.
const CERTAINLY_OFF: &str = "cancelled canceled declined storniert annule annulee cancelado cancelada anulado anulada \
    annullato annullata cancellato cancellata geannuleerd";

/// What `text` means in most businesses.
pub(super) fn usual_standing(text: &str) -> Option<Standing> {
    let words = words(text);
    let whole = words.concat();
    if let Some(&(standing, _)) = PHRASES.iter().find(|(_, phrases)| listed(phrases, &whole)) {
        return Some(standing);
    } else if whole.starts_with("arrivingin") || whole.starts_with("reviewguest") {
        return Some(Standing::Committed);
    }
    let is_no_show = whole.starts_with("noshow") || whole.ends_with("noshow");
    (is_no_show || is_called_off(&words)).then_some(Standing::Excluded)
}

fn is_called_off(words: &[String]) -> bool {
    let has_stem = |word: &&String| {
        CALLED_OFF.split(' ').any(|stem| word.starts_with(stem) || (!stem.is_ascii() && word.contains(stem)))
    };
    // A request that was declined is off; a cancellation that was requested, or itself declined, may not be.
    let is_doubtful = |(index, word): (usize, &String)| {
        (listed(DOUBTS, word) && (index > 0 || word != "request"))
            || DOUBTING_SIGNS.iter().any(|sign| word.contains(sign))
    };
    words.first().is_some_and(|first| listed(CERTAINLY_OFF, first))
        || (words.iter().filter(has_stem).count() == 1 && !words.iter().enumerate().any(is_doubtful))
}

/// The meanings of status words, with those that `--status` gives.
pub(super) struct Statuses {
    given: Vec<(String, Standing)>,
}

impl Statuses {
    pub fn new(options: &[String]) -> Result<Self, Problem> {
        let parse = |option: &String| {
            let (word, meaning) = option.rsplit_once('=').unwrap_or((option, ""));
            let standing = usual_standing(meaning).ok_or_else(|| {
                Problem::new(format!("--status: {} is not WORD=MEANING", quoted(option))).remedy(
                    "write it as waitlist=open; the meanings are open, committed, excluded and blocked",
                )
            })?;
            Ok((spelling(word), standing))
        };
        Ok(Self { given: options.iter().rev().map(parse).collect::<Result<_, Problem>>()? })
    }

    pub fn standing(&self, text: &str) -> Result<Standing, Problem> {
        let word = spelling(text);
        let given = self.given.iter().find(|(given, _)| *given == word).map(|&(_, standing)| standing);
        let unsaid = || super::cells::is_missing(text).then_some(Standing::Open);
        given.or_else(unsaid).or_else(|| usual_standing(text)).ok_or_else(|| {
            Problem::new(format!("{} is not a known status", quoted(text))).remedy(format!(
                "say what it means with --status, such as --status {}; the meanings are open, committed, excluded and blocked",
                quoted(&format!("{text}=open")),
            ))
        })
    }
}

/// A status of signs alone, such as `?`, has no words to compare.
fn spelling(text: &str) -> String {
    Some(key(text)).filter(|key| !key.is_empty()).unwrap_or_else(|| text.trim().to_owned())
}
