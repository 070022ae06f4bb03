//! The item sets of an LR table.

use super::{Voice, at_most, spaced};
use crate::analysis::lookahead::{Item, LetterSet};
use crate::grammar::Symbol;
use crate::parse::lr::{StateIndex, Table};
use crate::report::{Role, Text, text};

impl Voice {
    /// A shortest stack that leads to the state.
    pub fn way_to(&self, table: &Table, state: StateIndex) -> Text {
        if state == 0 { Role::Faint.of("start") } else { self.ending(&table.automaton.prefix(state)) }
    }

    pub fn item_with_lookaheads(&self, item: Item, lookaheads: Option<&LetterSet>, most: usize) -> Text {
        let letters = lookaheads.into_iter().flat_map(|set| self.grammar.members(set));
        let letters = spaced(at_most(letters.map(|letter| self.names.terminal(letter)), most));
        match letters.pieces() {
            [] => self.item(item),
            _ => text![self.item(item), Role::Faint.of("  { "), letters, Role::Faint.of(" }")],
        }
    }

    /// What an item calls for: `go to 4`, `shift 5`, `reduce 2` or `accept`.
    pub fn item_deed(&self, table: &Table, state: StateIndex, item: Item) -> Text {
        let Some(&next) = self.grammar.rest(item).first() else {
            return format!("reduce {}", self.rule_number(item.rule)).into();
        };
        let targets = at_most(table.automaton.after(state, next).map(|target| target.to_string().into()), 3);
        match next {
            _ if targets.is_empty() => "accept".into(),
            Symbol::Variable(_) => text!["go to ", spaced(targets)],
            Symbol::Terminal(_) => text!["shift ", spaced(targets)],
        }
    }
}
