//! Dominance: a plan is of no use if another with as many upgrades has as much revenue and stock.
//!
//! Labels are offered in falling order of revenue. Two labels' stocks differ by a linear function of
//! the rate, so the best stock seen at each number of upgrades is a piecewise linear envelope.

use super::label::Label;
use crate::production::concave::last_holding;
use crate::production::ladder::Ladder;

/// The best label from `start` upgrades up to the start of the next piece.
#[derive(Clone, Copy)]
struct Piece {
    start: i64,
    held: i64,
    worked: i64,
}

/// The most stock seen so far for each number of upgrades.
pub struct Envelope<'a> {
    ladder: &'a Ladder,
    /// The last one only marks the end.
    pieces: Vec<Piece>,
    redrawn: Vec<Piece>,
}

impl<'a> Envelope<'a> {
    pub fn new(ladder: &'a Ladder) -> Self {
        let nothing = |start| Piece { start, held: i64::MIN, worked: i64::MAX };
        Self { ladder, pieces: vec![nothing(0), nothing(i64::MAX)], redrawn: Vec::new() }
    }

    /// Raises the envelope to `label`, and returns the label narrowed to where it did so.
    #[inline]
    pub fn offer(&mut self, label: Label) -> Option<Label> {
        let (least, most) = (i64::from(label.least), i64::from(label.most));
        let first = self.pieces.partition_point(|piece| piece.start <= least) - 1;
        let (mut index, mut won) = (first, None::<(i64, i64)>);
        self.redrawn.clear();
        while self.pieces[index].start <= most {
            let (piece, end) = (self.pieces[index], self.pieces[index + 1].start - 1);
            index += 1;
            let Some((from, to)) = self.beats(&label, &piece, piece.start.max(least), end.min(most)) else {
                self.redrawn.push(piece);
                continue;
            };
            if piece.start < from {
                self.redrawn.push(piece);
            }
            if won.is_none_or(|(_, last)| last + 1 < from) {
                self.redrawn.push(Piece { start: from, held: label.held, worked: label.worked });
            }
            if to < end {
                self.redrawn.push(Piece { start: to + 1, ..piece });
            }
            won = Some((won.map_or(from, |(first, _)| first), to));
        }
        let (least, most) = won?;
        if self.redrawn.len() == index - first {
            self.pieces[first..index].copy_from_slice(&self.redrawn);
        } else {
            self.pieces.splice(first..index, self.redrawn.iter().copied());
        }
        Some(Label { least: least as i32, most: most as i32, ..label })
    }

    /// The part of `from..=to` where `label` has more stock than `piece`.
    #[inline]
    fn beats(&self, label: &Label, piece: &Piece, from: i64, to: i64) -> Option<(i64, i64)> {
        let (lead, sooner) = (i128::from(label.held) - i128::from(piece.held), piece.worked - label.worked);
        let wins = |upgrades| lead + i128::from(self.ladder.rate(upgrades)) * i128::from(sooner) > 0;
        match (wins(from), wins(to)) {
            (true, true) => Some((from, to)),
            (true, false) => Some((from, last_holding(from, to, wins))),
            (false, true) => Some((last_holding(to, from, wins), to)),
            (false, false) => None,
        }
    }
}
