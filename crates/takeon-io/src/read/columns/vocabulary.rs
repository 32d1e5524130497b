//! The words that headers are made of, folded to lower case without accents.

use std::sync::LazyLock;

use foldhash::HashMap;

/// What a word says about its column: a set of the constants below.
pub(super) type Tags = u64;

pub(super) const START: Tags = 1;
pub(super) const END: Tags = 1 << 1;
/// A guest's start, and a flight's end.
pub(super) const ARRIVAL: Tags = 1 << 2;
/// A guest's end, and a flight's start.
pub(super) const DEPARTURE: Tags = 1 << 3;
pub(super) const DELIVERY: Tags = 1 << 4;
pub(super) const DUE: Tags = 1 << 5;
pub(super) const DEADLINE: Tags = 1 << 6;
pub(super) const EARLIEST: Tags = 1 << 7;
pub(super) const LATEST: Tags = 1 << 8;
pub(super) const DATE: Tags = 1 << 9;
pub(super) const TIME: Tags = 1 << 10;
pub(super) const DURATION: Tags = 1 << 11;
/// Units of time in the plural, which can head a column of durations by themselves.
pub(super) const SPANS: Tags = 1 << 12;
pub(super) const SPAN: Tags = 1 << 13;
pub(super) const PRICE: Tags = 1 << 14;
/// Money that may or may not be what the order earns.
pub(super) const MONEY: Tags = 1 << 15;
pub(super) const TOTAL: Tags = 1 << 16;
pub(super) const GROSS: Tags = 1 << 17;
pub(super) const PER: Tags = 1 << 18;
pub(super) const ID: Tags = 1 << 19;
pub(super) const NUMBER: Tags = 1 << 20;
pub(super) const NAME: Tags = 1 << 21;
pub(super) const ORDER: Tags = 1 << 22;
pub(super) const TRIP: Tags = 1 << 23;
pub(super) const QUANTITY: Tags = 1 << 24;
pub(super) const UNIT: Tags = 1 << 25;
pub(super) const UNITS: Tags = 1 << 26;
pub(super) const TYPE: Tags = 1 << 27;
pub(super) const GROUP: Tags = 1 << 28;
pub(super) const STATUS: Tags = 1 << 29;
pub(super) const STATE: Tags = 1 << 30;
pub(super) const CURRENCY: Tags = 1 << 31;
pub(super) const SERVES: Tags = 1 << 32;
pub(super) const ACCEPTED: Tags = 1 << 33;
/// Little words that mean a start when they stand alone, and nothing in a phrase.
pub(super) const FROM: Tags = 1 << 34;
pub(super) const TO: Tags = 1 << 35;
pub(super) const IN: Tags = 1 << 36;
/// A word in brackets that is not known.
pub(super) const OTHER: Tags = 1 << 37;
/// Lengths of no fixed size, which make a price a rate, and must not be taken for days.
pub(super) const MONTHS: Tags = 1 << 38;
/// A vehicle in English, and `from` in Dutch.
pub(super) const VAN: Tags = 1 << 39;
/// Words that would pass for a field's, but head a column that is about something else.
const UNRELATED: Tags = 1 << 40;
const FILLER: Tags = 0;

/// A word that stands in two lists has the tags of the first.
const WORDS: &[(Tags, &str)] = &[
    (
        START,
        "start starts starting begin begins beginning beginn anfang debut inicio inicial comienzo inizio iniziale \
         aanvang ingang startar alku alkaa poczatek rozpoczecia zacatek начало начала 開始 开始 시작",
    ),
    (
        END,
        "end ends ending finish stop return returns returned dropoff ende ruckgabe rueckgabe ruckkehr ruckflug fin \
         retour restitution devolucion regreso retorno fim termino devolucao fine riconsegna ritorno rientro finalizacion eind \
         einde inlever inleveren slut slutt loppu koniec zakonczenia zwrot zwrotu konec конец окончание окончания \
         終了 返却 结束 結束 종료 반납",
    ),
    (
        ARRIVAL,
        "arrival arrdate arrive arrives arriving checkin pickup collection anreise ankunft abholung abhol arrivee retrait \
         priseencharge llegada entrada recogida chegada retirada levantamento arrivo ritiro aankomst inchecken \
         incheck ophaal ophalen ankomst incheckning innsjekking indtjekning saapuminen przyjazd przyjazdu \
         zameldowanie zameldowania odbior odbioru prijezd prijezdu заезд заезда チェックイン 到着 貸出 入住 체크인",
    ),
    (
        DEPARTURE,
        "departure depdate depart departs departing checkout out abreise abfahrt abflug salida saida partida \
         partenza vertrek uitchecken uitcheck avresa avreise afrejse utcheckning utsjekking udtjekning lahto wyjazd \
         wyjazdu wymeldowanie wymeldowania odjezd odjezdu выезд выезда チェックアウト 出発 退房 离店 체크아웃",
    ),
    (
        DELIVERY,
        "delivery deliver ship shipping lieferung liefer livraison entrega consegna levering lever leverans \
         dostawa dostawy 納品 交货",
    ),
    (DUE, "due dueby fallig faellig falligkeit echeance vencimiento vencimento scadenza verval 納期 交期"),
    (DEADLINE, "deadline frist limite plazo prazo 期限 締切"),
    (
        EARLIEST,
        "earliest notbefore release windowstart fruhester fruheste fruhestens fruehester fruehestens plustot \
         temprano vroegste tidigast",
    ),
    (
        LATEST,
        "latest notafter windowend spatester spatestes spateste spatestens spaetestens plustard uiterste uiterlijk \
         senast",
    ),
    (
        DATE,
        "date day datum tag termin jour fecha dia data giorno dag dato paiva dzien дата 日付 日 日期 날짜 일",
    ),
    (
        TIME,
        "time timestamp hour zeit uhrzeit zeitpunkt heure hora horario ora orario tijd tijdstip tid klo godzina \
         cas время 時刻 時 时间 시간",
    ),
    (
        DURATION,
        "duration length los periods dauer laufzeit duree duracion duracao durata duur varaktighet varighet kesto \
         czastrwania длительность 期間 所要",
    ),
    (
        SPANS,
        "nights days hours hrs minutes mins seconds secs weeks nts nachte naechte ubernachtungen tage tagen \
         stunden minuten sekunden wochen nuits nuitees jours heures semaines noches dias horas minutos semanas \
         noites notti giorni ore minuti settimane nachten dagen uren weken natter netter dagar dage timmar minuter \
         noce nocy dni godziny minuty ночеи днеи часы минуты 泊 宿泊数 日数 晚 天数 박",
    ),
    (
        SPAN,
        "night week minute min sec hr std nacht stunde woche nuit semaine noche noite notte semana uur d h m s 時間 分",
    ),
    (
        PRICE,
        "price earnings earning revenue roomrevenue amount income preis betrag umsatz einnahmen einkunfte erlos erloes verdienst \
         prix montant revenu revenus recette recettes chiffredaffaires gains precio importe monto ingreso ingresos \
         ganancias preco valor receita ganhos rendimentos montante prezzo importo ricavo ricavi guadagni incasso \
         prijs bedrag omzet inkomsten opbrengst pris belopp belob belop intakter hinta cena kwota przychod castka \
         цена сумма стоимость выручка 料金 金額 価格 売上 収入 价格 金额 收入 가격 금액 요금",
    ),
    (
        MONEY,
        "value fare payout profit sales fee charge charges cost offer bid wert entgelt miete auszahlung valeur cout coste \
         costo custo valore waarde uitbetaling wartosc",
    ),
    (
        TOTAL,
        "total linetotal grand sum gesamt summe totale totali totais totales totaux totaal totalt summa razem suma celkem \
         celkova итого 合計 総 总 合计 총 합계",
    ),
    (
        GROSS,
        "gross net final quoted agreed offered brutto netto brut bruts bruto brutos neto lordo liquido 税込 \
         税抜 inclvat exclvat incvat exvat incltax excltax inklmwst exklmwst ttc ht coniva siniva comiva semiva \
         ivaincluido ivainclusa inclbtw exclbtw",
    ),
    (
        PER,
        "per each rate adr daily nightly hourly weekly monthly average avg pp pro je par por tarif tarifa tariffa \
         tarief satz diaria diario unitaire unitario einzel stuck person 単価 あたり taglich monatlich \
         journalier mensuel mensual mensal giornaliero giornaliera mensile dagelijks",
    ),
    (
        ID,
        "id code ref reference identifier key kennung referenz identifiant codigo referencia localizador codice \
         riferimento referentie kenmerk kod код コード",
    ),
    (NUMBER, "# no nr num number nummer numero nombre n nro numer cislo номер 番号 号 编号 번호"),
    (NAME, "name label bezeichnung nom nome naam namn navn nazwa название 名 名前 名称"),
    (
        ORDER,
        "order booking book reservation res confirmation conf request job quote enquiry inquiry contract buchung \
         reservierung auftrag bestell bestellung bestatigung bestaetigung anfrage commande demande dossier reserva \
         reservacion pedido confirmacion confirmacao encomenda prenotazione ordine conferma boeking reservering \
         bevestiging opdracht bestelling bokning bestilling varaus rezerwacja rezerwacji zamowienie zamowienia \
         rezervace бронирования брони заказ заказа 予約 注文 確認 受注 订单 预订 예약 주문",
    ),
    (
        TRIP,
        "trip stay rental rent hire charter flight event lease miet aufenthalt reise fahrt flug sejour voyage \
         estancia alquiler viaje estadia aluguer aluguel soggiorno noleggio viaggio verblijf huur pobytu 宿泊 利用",
    ),
    (
        QUANTITY,
        "quantity qty quantityordered qtyordered count anzahl menge stuckzahl stueckzahl quantite qte cantidad quantidade qtd quantita qta \
         aantal hoeveelheid antal antall maara ilosc liczba pocet mnozstvi количество 数量 数 台数 수량",
    ),
    (
        UNIT,
        "unit room vehicle car aircraft plane tail registration reg plate licenseplate licenceplate boat \
         machine line resource asset apartment cabin einheit zimmer fahrzeug kennzeichen flugzeug maschine wohnung \
         raum unite chambre vehicule immatriculation unidad habitacion vehiculo matricula unidade quarto veiculo \
         viatura unita camera veicolo targa eenheid kamer voertuig kenteken rum pokoj pokoju 部屋 客室 室 車両 房间 객실",
    ),
    (
        UNITS,
        "units rooms rms roomsbooked roomsreserved vehicles cars vans planes boats machines pieces pcs boxes goods einheiten fahrzeuge unites \
         chambres vehicules unidades habitaciones vehiculos quartos veiculos camere veicoli pezzi eenheden kamers \
         voertuigen stuks pokoje pokoi hebergements alojamientos alojamentos unterkunfte alloggi accommodaties",
    ),
    (
        TYPE,
        "type kind category class typ art kategorie klasse categorie classe tipo categoria clase tipologia soort \
         rodzaj тип категория タイプ 種類 类型",
    ),
    (GROUP, "group gruppe groupe grupo gruppo groep grupp grupa группа グループ"),
    (
        STATUS,
        "status currentstatus statut etat estado estatus situacao stato stav статус ステータス 状態 状況 状态 상태",
    ),
    (STATE, "state stage zustand stand stan"),
    (CURRENCY, "currency ccy wahrung waehrung devise moneda divisa moeda valuta waluta валюта 通貨 货币"),
    (SERVES, "serves serve canserve alsoserves bedient dessert sirve"),
    (ACCEPTED, "accepted accept taken angenommen accepte aceptado accettato aceito geaccepteerd"),
    (FROM, "from von vom ab de du des del desde da dal dalla di della do dos fran fra od с"),
    (TO, "to until till til thru through by bis a au jusqu al hasta ate alla tot tm по до"),
    (IN, "in en em im"),
    (MONTHS, "month months year years monat monate jahr jahre mois mes meses mese mesi maand maanden 月"),
    (VAN, "van"),
    (UNRELATED, "arrivingby bookingfee reservationfee"),
    (
        FILLER,
        "nb nbre nbr of the and at on for local utc gmt scheduled planned requested required needed expected der und la le el \
         et y e o geplant geplante gewunscht prevue prevista の",
    ),
    (DATE | TIME, "datetime 日時"),
    (TOTAL | GROSS, "subtotal totaldue totaltopay"),
    (UNIT | TYPE, "房型 車種"),
];

static TAGS: LazyLock<HashMap<&str, Tags>> = LazyLock::new(|| {
    let mut known = HashMap::with_capacity_and_hasher(1500, Default::default());
    known
        .extend(WORDS.iter().rev().flat_map(|&(tags, words)| words.split(' ').map(move |word| (word, tags))));
    known
});

/// What `word` says, if it is known.
pub(super) fn tags_of(word: &str) -> Option<Tags> {
    TAGS.get(word).copied()
}

#[cfg(test)]
mod tests {
    use super::WORDS;
    use crate::spelling::key;

    #[test]
    fn every_word_is_spelled_as_headers_are_folded() {
        for word in WORDS.iter().flat_map(|(_, words)| words.split(' ')) {
            assert_eq!(key(word), word);
        }
    }
}
