//! A text, cut into tokens for one grammar.

use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::Terminal;

/// A token may match several terminals, since character classes overlap, or none, if it is unknown.
#[derive(Clone, Debug, Default)]
pub struct Word {
    text: String,
    tokens: Vec<Token>,
    /// The distinct sets of matching terminals, which tokens share.
    matches: IndexSet<Box<[Terminal]>, FxBuildHasher>,
}

#[derive(Clone, Debug)]
struct Token {
    bytes: Range<usize>,
    matches: u32,
}

impl Word {
    /// A word with no tokens yet, to be cut from `text`.
    pub fn new(text: String) -> Self {
        Self { text, ..Self::default() }
    }

    /// Each token as its text and the terminals that it counts as, with `gap` between them.
    pub fn of_tokens<'text>(
        tokens: impl IntoIterator<Item = (&'text str, Vec<Terminal>)>,
        gap: &str,
    ) -> Self {
        let mut word = Self::default();
        for (text, terminals) in tokens {
            word.text.push_str(if word.is_empty() { "" } else { gap });
            let start = word.text.len();
            word.text.push_str(text);
            word.push(start..word.text.len(), &terminals);
        }
        word
    }

    /// Adds the token that these bytes of the text hold.
    pub fn push(&mut self, bytes: Range<usize>, terminals: &[Terminal]) {
        let matches = match self.matches.get_index_of(terminals) {
            Some(index) => index,
            None => self.matches.insert_full(terminals.into()).0,
        };
        self.tokens.push(Token { bytes, matches: matches as u32 });
    }

    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn bytes(&self, position: usize) -> Range<usize> {
        self.tokens[position].bytes.clone()
    }

    pub fn token_text(&self, position: usize) -> &str {
        &self.text[self.bytes(position)]
    }

    /// Whether the tokens from `position` on begin with these terminals.
    pub fn goes_on_with(&self, position: usize, terminals: &[Terminal]) -> bool {
        terminals.len() <= self.len() - position
            && (position..).zip(terminals).all(|(place, terminal)| self.terminals(place).contains(terminal))
    }

    /// The terminals that the token at `position` counts as.
    pub fn terminals(&self, position: usize) -> &[Terminal] {
        &self.matches[self.tokens[position].matches as usize]
    }
}
