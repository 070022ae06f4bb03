//! Classes of grammars that the shape of the rules decides.

use crate::grammar::{Grammar, Rule, Symbol};

/// Whether every rule is `A → BC`, `A → a`, or `S → ε` for a start that is on no right side.
pub fn is_chomsky_normal_form(grammar: &Grammar) -> bool {
    let start = grammar.start();
    grammar.rules().iter().all(|rule| match rule.right[..] {
        [Symbol::Variable(_), Symbol::Variable(_)] | [Symbol::Terminal(_)] => true,
        [] => {
            rule.left == start && !grammar.rules().iter().flat_map(Rule::variables).any(|used| used == start)
        }
        _ => false,
    })
}

/// The type in the Chomsky hierarchy: 3 if right-linear or left-linear, else 2.
pub fn chomsky_type(grammar: &Grammar) -> u8 {
    let is_terminal = |symbol: &Symbol| symbol.terminal().is_some();
    let rules = || grammar.rules().iter();
    let right_linear = rules().all(|rule| rule.right.iter().rev().skip(1).all(is_terminal));
    let left_linear = rules().all(|rule| rule.right.iter().skip(1).all(is_terminal));
    if right_linear || left_linear { 3 } else { 2 }
}
