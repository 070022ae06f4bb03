//! Does this automaton accept this word, and by which run?
//!
//! The verdict comes from the automaton's grammar, so it is exact even where ε-moves push for ever. A
//! leftmost derivation there is a run, move for move. [`Run`] is only for showing.

mod run;
mod stacks;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use run::{Configuration, Ending, Fate, Run};

use super::{Forest, Parser};
use crate::grammar::{Automaton, TransitionIndex, Word};
use crate::limit::{Limits, Stop, Watch};
use crate::transform::machine;

/// An automaton, made ready for any number of words.
pub struct Machine {
    pub automaton: Arc<Automaton>,
    pub parser: Arc<Parser>,
    /// For each rule of the parser's grammar, the move that it stands for, if any.
    origins: Vec<Option<TransitionIndex>>,
}

impl Machine {
    pub fn new(automaton: Arc<Automaton>, limits: Limits, watch: &Watch) -> Result<Self, Stop> {
        let (grammar, origins) = machine::to_grammar(&automaton, watch)?.tidy_grammar();
        Ok(Self { automaton, parser: Parser::new(grammar, limits), origins })
    }

    /// The moves of one accepting run, from a forest of this machine's parser.
    fn accepting_moves(&self, forest: &Forest) -> Result<Option<Vec<TransitionIndex>>, Stop> {
        let moves = |rules: Vec<usize>| rules.into_iter().filter_map(|rule| self.origins[rule]).collect();
        Ok(forest.first_tree()?.map(|tree| moves(tree.leftmost_rules())))
    }

    /// All branches side by side, as far as a budget of moves goes, and an accepting one in any case.
    pub fn run(&self, forest: &Forest, word: &Arc<Word>, budget: u64, watch: &Watch) -> Result<Run, Stop> {
        // A run that is too long to hold can't be shown either, and the verdict stands without it.
        let witness = self.accepting_moves(forest).ok().flatten();
        Run::new(self.automaton.clone(), word.clone(), forest.accepted(), witness.as_deref(), budget, watch)
    }
}
