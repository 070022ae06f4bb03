//! A grammar as lines that read back as the same grammar.

use super::numbers::counted;
use super::{Alphabet, Names, Role, Text, text};
use crate::analysis::{chomsky_type, is_chomsky_normal_form};
use crate::grammar::{Grammar, Symbol};
use crate::syntax::{self, Mark};

pub fn lines(grammar: &Grammar, alphabet: Alphabet) -> Vec<Text> {
    let line = |pieces: Vec<(Mark, String)>| {
        Text::join(pieces.into_iter().map(|(mark, words)| role(mark).of(words)), "")
    };
    syntax::write_pieces(grammar, alphabet == Alphabet::Ascii).into_iter().map(line).collect()
}

pub fn role(mark: Mark) -> Role {
    match mark {
        Mark::Variable => Role::Variable,
        Mark::Terminal => Role::Terminal,
        Mark::Epsilon => Role::Epsilon,
        Mark::Punctuation | Mark::Comment => Role::Faint,
    }
}

/// A line that a reader of the grammar passes over.
pub fn comment(line: Text) -> Text {
    text![Role::Faint.of("# "), line]
}

/// What was taken for a variable and what for a terminal, and the grammar's class.
pub fn summary(grammar: &Grammar, alphabet: Alphabet) -> [Text; 3] {
    const MOST_LISTED: usize = 20;
    let names = Names::new(grammar.vocabulary(), alphabet);
    let used = grammar
        .rules()
        .iter()
        .flat_map(|rule| [Symbol::Variable(rule.left)].into_iter().chain(rule.right.clone()));
    let used: indexmap::IndexSet<Symbol> =
        [Symbol::Variable(grammar.start())].into_iter().chain(used).collect();
    let (variables, terminals): (Vec<Symbol>, Vec<Symbol>) =
        used.iter().partition(|symbol| symbol.variable().is_some());
    let listed = |symbols: Vec<Symbol>, noun: &str| {
        let more = Role::Faint.of(if symbols.len() > MOST_LISTED { " …" } else { "" });
        let shown = Text::join(symbols.iter().take(MOST_LISTED).map(|&symbol| names.symbol(symbol)), " ");
        text![
            Role::Faint.of(counted(symbols.len(), noun) + if symbols.is_empty() { "" } else { ": " }),
            shown,
            more
        ]
    };
    let class = if chomsky_type(grammar) == 3 { "regular (type 3)" } else { "context-free (type 2)" };
    let form = if is_chomsky_normal_form(grammar) { ", in Chomsky normal form" } else { "" };
    let size = Role::Faint.of(format!("{}, {class}{form}", counted(grammar.rules().len(), "rule")));
    [size, listed(variables, "variable"), listed(terminals, "terminal")]
}
