//! Why a word is not in the language.

use super::repair::{self, Repair};
use super::{Forest, Frontier, Span};
use crate::grammar::Terminal;
use crate::limit::{Stop, Watch};

#[derive(Clone, Debug)]
pub struct Rejection {
    /// The length of the longest prefix that some word of the language starts with.
    pub position: usize,
    /// The terminals that may follow that prefix, by name.
    pub expected: Vec<Terminal>,
    /// Whether that prefix is a word of the language itself.
    pub could_end: bool,
    /// A nearest word; `None` if the language is empty.
    pub repair: Result<Option<Repair>, Stop>,
}

impl Forest {
    /// Explains the verdict on a rejected word.
    pub fn rejection(&self, watch: &Watch) -> Result<Rejection, Stop> {
        let grammar = self.binarised();
        let Frontier { position, mut expected } = self.chart.frontier(grammar, watch)?;
        expected.sort_by_key(|&terminal| self.grammar().vocabulary().terminal_name(terminal));
        let could_end = self.derives(grammar.start(), Span::new(0, position));
        let repair = if expected.is_empty() && !could_end {
            Ok(None)
        } else {
            repair::nearest(self, position, &expected, watch).map(Some)
        };
        Ok(Rejection { position, expected, could_end, repair })
    }
}
