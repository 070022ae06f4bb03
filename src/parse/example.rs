//! A word of the language, with its tree and the point at which a parser has to choose.

use super::{Tree, sketch};
use crate::analysis::lookahead::{Augmented, Item, Move, Opening};
use crate::grammar::{Symbol, Terminal};

#[derive(Clone, Debug)]
pub struct Example {
    /// With a variable for each part that doesn't matter.
    pub form: Plot,
    /// `None` if the shortest such word is huge.
    pub word: Option<Plot>,
}

/// The moves that build one tree of the start, and how many of them come before the choice.
#[derive(Clone, Debug, Default)]
pub struct Plot {
    pub moves: Vec<Move>,
    pub point: usize,
}

impl Example {
    /// After the point, the word goes on with the letters of the opening.
    pub fn new(form: Plot, opening: &Opening<'_>) -> Self {
        Self { word: form.spelt(opening), form }
    }
}

impl Plot {
    /// Has the symbols on the stack, and the point after them.
    pub fn after(prefix: impl IntoIterator<Item = Symbol>) -> Self {
        let moves: Vec<Move> = prefix.into_iter().map(Move::Push).collect();
        Self { point: moves.len(), moves }
    }

    /// Finishes these items in turn, from the innermost out. The last is of the start rule.
    pub fn finished(mut self, grammar: &Augmented, spine: &[Item]) -> Self {
        for &item in spine {
            let rest = grammar.rest(item).iter().filter(|symbol| symbol.terminal() != Some(grammar.end()));
            self.moves.extend(rest.copied().map(Move::Push));
            self.moves.extend((item.rule != grammar.start_rule()).then_some(Move::Reduce(item.rule)));
        }
        self
    }

    /// The leaves before the point, and those after it.
    pub fn leaves(&self) -> [Vec<Symbol>; 2] {
        let pushed = |next: &Move| if let Move::Push(symbol) = *next { Some(symbol) } else { None };
        <[_; 2]>::from(self.moves.split_at(self.point)).map(|moves| moves.iter().filter_map(pushed).collect())
    }

    pub fn letters(&self) -> Vec<Terminal> {
        self.leaves().into_iter().flatten().filter_map(Symbol::terminal).collect()
    }

    pub fn tree(&self, grammar: &Augmented) -> Tree {
        sketch::upward(grammar, &self.moves)
    }

    fn spelt(&self, opening: &Opening<'_>) -> Option<Self> {
        let (last, [_, mut after]) = (opening.last_stage(), self.leaves());
        after.push(Symbol::Terminal(opening.grammar.end()));
        let stages = opening.route(&after, 0, last)?;
        let (mut ends, mut word) = (stages.windows(2), Self::default());
        for (place, &next) in self.moves.iter().enumerate() {
            match next {
                Move::Reduce(_) => word.moves.push(next),
                Move::Push(symbol) if place < self.point => {
                    opening.spell(symbol, last, last, &mut word.moves)?
                }
                Move::Push(symbol) => {
                    let ends = ends.next()?;
                    opening.spell(symbol, ends[0], ends[1], &mut word.moves)?;
                }
            }
            if place < self.point {
                word.point = word.moves.len();
            }
        }
        Some(word)
    }
}
