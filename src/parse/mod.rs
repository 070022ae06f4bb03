//! Is this word in the language, by which trees, and if not, why not?

mod binarised;
mod cyk;
mod earley;
mod forest;
mod rejection;
mod repair;
#[cfg(test)]
mod tests;
mod tree;

use std::sync::Arc;

use binarised::{Binarised, Node};
pub use cyk::{Absence, FillStep, Stage, Table, Use};
pub use forest::{Census, Cycle, Forest, TreeCount};
pub use rejection::Rejection;
pub use repair::{Edit, Piece, Repair};
pub use tree::{Derivation, Direction, Tree};

use crate::grammar::{Grammar, Word};
use crate::limit::{Limits, Stop, Watch};

/// A grammar, made ready for any number of words.
pub struct Parser {
    grammar: Grammar,
    binarised: Binarised,
    limits: Limits,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    #[default]
    Auto,
    Cyk,
    Earley,
}

/// The tokens from `start` up to but without `end`, counted from 0. Also names a cell of the table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

/// What an engine found out about a word. It holds at least every node of every tree.
trait Chart: Send + Sync {
    /// Whether `node` derives `span`, which is not empty.
    fn holds(&self, node: Node, span: Span) -> bool;

    /// Adds, in rising order, each place strictly inside `span` at which `left` can end and `right`
    /// begin. Returns the number of places it tried.
    fn splits(&self, left: Node, right: Node, span: Span, found: &mut Vec<usize>) -> usize;

    /// The elementary steps that filling it took.
    fn work(&self) -> u64;
}

/// Up to this length, packed CYK is quick whatever the grammar.
const SHORT_WORD: usize = 512;

impl Parser {
    pub fn new(grammar: Grammar, limits: Limits) -> Arc<Self> {
        Arc::new(Self { binarised: Binarised::new(&grammar), grammar, limits })
    }

    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    pub fn parse(self: &Arc<Self>, word: &Arc<Word>, engine: Engine, watch: &Watch) -> Result<Forest, Stop> {
        let earley_budget = match engine {
            Engine::Earley => Some(u64::MAX),
            Engine::Auto if word.len() > SHORT_WORD => Some(earley::fair_budget(word.len())),
            Engine::Auto | Engine::Cyk => None,
        };
        if let Some(budget) = earley_budget
            && let Some(sets) = earley::Sets::fill(self, word, budget, watch)?
        {
            return Ok(Forest::new(self.clone(), word.clone(), Arc::new(sets)));
        }
        Ok(self.table(word, watch)?.forest())
    }

    /// The whole CYK table, with the cells that no tree uses.
    pub fn table(self: &Arc<Self>, word: &Arc<Word>, watch: &Watch) -> Result<Table, Stop> {
        Table::fill(self, word, watch)
    }
}

impl Engine {
    pub const ALL: &[Self] = &[Self::Auto, Self::Cyk, Self::Earley];

    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Cyk => "cyk",
            Self::Earley => "earley",
        }
    }
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    pub fn len(self) -> usize {
        self.end - self.start
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    pub fn contains(self, position: usize) -> bool {
        (self.start..self.end).contains(&position)
    }

    pub fn split_at(self, place: usize) -> [Self; 2] {
        [Self::new(self.start, place), Self::new(place, self.end)]
    }
}
