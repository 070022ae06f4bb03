//! The word of the language that the fewest insertions, deletions and replacements lead to.

mod distance;
mod trace;

use std::sync::Arc;

use distance::Distances;

use super::{Engine, Forest, Parser};
use crate::grammar::{Terminal, Word};
use crate::limit::{Stop, Watch};

/// A word of the language, told as changes to the user's word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub pieces: Vec<Piece>,
}

/// One token of a repaired word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    /// The user's token at this position.
    Kept(usize),
    New(Terminal),
}

/// Positions are those of the user's word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    Insert { before: usize, terminal: Terminal },
    Delete { position: usize },
    Replace { position: usize, terminal: Terminal },
}

/// The engine steps that trying single edits may take.
const SINGLE_EDIT_BUDGET: u64 = 20_000_000;
/// With more expected terminals than this, the full search is quicker than trying each.
const MOST_SINGLE_EDITS: usize = 200;

/// `position` and `expected` tell where the rejected word stops being viable. The language is not empty.
pub fn nearest(
    forest: &Forest,
    position: usize,
    expected: &[Terminal],
    watch: &Watch,
) -> Result<Repair, Stop> {
    match single_edit(forest, position, expected, watch)? {
        Some(repair) => Ok(repair),
        None => search(&forest.parser, forest.word(), 1, watch),
    }
}

impl Parser {
    /// A word of the language with about this many tokens, for a user who has given none.
    pub fn example(&self, length: usize, watch: &Watch) -> Option<Repair> {
        // The word nearest to unknown tokens, with deleting dearer than inserting so that it isn't short.
        let mut unknown = Word::default();
        (0..length).for_each(|_| unknown.push(0..0, &[]));
        search(self, &unknown, 4, watch).ok()
    }
}

fn search(parser: &Parser, word: &Word, deletion_cost: usize, watch: &Watch) -> Result<Repair, Stop> {
    let distances = Distances::new(&parser.binarised, word, deletion_cost, watch)?;
    trace::nearest_word(&distances).map(|pieces| Repair { pieces })
}

/// No word is nearer than one edit, and one at the place of the fault is what a person would suggest.
/// It is also found in words far too long for the full search.
fn single_edit(
    forest: &Forest,
    position: usize,
    expected: &[Terminal],
    watch: &Watch,
) -> Result<Option<Repair>, Stop> {
    let word = forest.word();
    let insertions = expected.iter().map(|&terminal| (Some(terminal), position));
    let replacements = expected.iter().map(|&terminal| (Some(terminal), position + 1));
    let deletion = (None, position + 1);
    let trials = insertions.chain([deletion]).chain(replacements).filter(|&(_, resume)| resume <= word.len());
    let (mut spent, mut cost) = (0, forest.chart.work());
    for (terminal, resume) in trials.take(if expected.len() > MOST_SINGLE_EDITS { 0 } else { usize::MAX }) {
        spent += cost + word.len() as u64;
        if spent > SINGLE_EDIT_BUDGET {
            break;
        }
        let kept = |range: std::ops::Range<usize>| range.map(Piece::Kept);
        let pieces = kept(0..position).chain(terminal.map(Piece::New)).chain(kept(resume..word.len()));
        let repair = Repair { pieces: pieces.collect() };
        let trial = forest.parser.parse(&Arc::new(repair.tokens(word)), Engine::Auto, watch)?;
        if trial.accepted() {
            return Ok(Some(repair));
        }
        cost = trial.chart.work();
    }
    Ok(None)
}

impl Repair {
    /// The edits, from left to right.
    pub fn edits(&self, word: &Word) -> Vec<Edit> {
        let mut edits = Vec::new();
        let (mut position, mut new) = (0, Vec::new());
        for piece in self.pieces.iter().copied().chain([Piece::Kept(word.len())]) {
            match piece {
                Piece::New(terminal) => new.push(terminal),
                Piece::Kept(kept) => {
                    let mut new = new.drain(..);
                    edits.extend((position..kept).map(|position| match new.next() {
                        Some(terminal) => Edit::Replace { position, terminal },
                        None => Edit::Delete { position },
                    }));
                    edits.extend(new.map(|terminal| Edit::Insert { before: kept, terminal }));
                    position = kept + 1;
                }
            }
        }
        edits
    }

    /// The repaired word for an engine: tokens without text.
    pub(super) fn tokens(&self, word: &Word) -> Word {
        let mut repaired = Word::default();
        for piece in &self.pieces {
            match *piece {
                Piece::Kept(position) => repaired.push(0..0, word.terminals(position)),
                Piece::New(terminal) => repaired.push(0..0, &[terminal]),
            }
        }
        repaired
    }
}
