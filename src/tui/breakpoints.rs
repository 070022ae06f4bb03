//! Places at which playing stops. They go by name, so they outlast edits and serve all views.

use std::collections::BTreeSet;

use crate::grammar::{Rule, Variable};
use crate::parse::Span;
use crate::parse::lr::StateIndex;
use crate::report::Names;

#[derive(Default)]
pub struct Breakpoints {
    variables: BTreeSet<String>,
    rules: BTreeSet<String>,
    cells: BTreeSet<Span>,
    states: BTreeSet<StateIndex>,
}

#[derive(Clone, Debug)]
pub enum Breakpoint {
    Variable(String),
    Rule(String),
    Cell(Span),
    /// Of an LR parser.
    State(StateIndex),
}

impl Breakpoint {
    pub fn variable(names: &Names, variable: Variable) -> Self {
        Self::Variable(names.variable(variable).plain())
    }

    pub fn rule(names: &Names, rule: &Rule) -> Self {
        Self::Rule(names.rule(rule).plain())
    }

    pub fn label(&self) -> String {
        match self {
            Self::Variable(name) | Self::Rule(name) => name.clone(),
            Self::Cell(cell) => format!("cell {}", crate::report::cell::place(*cell)),
            Self::State(state) => format!("state {state}"),
        }
    }
}

impl Breakpoints {
    /// Tells whether it is set now.
    pub fn toggle(&mut self, breakpoint: Breakpoint) -> bool {
        fn toggle<Key: Ord>(set: &mut BTreeSet<Key>, key: Key) -> bool {
            !set.remove(&key) && set.insert(key)
        }
        match breakpoint {
            Breakpoint::Variable(name) => toggle(&mut self.variables, name),
            Breakpoint::Rule(name) => toggle(&mut self.rules, name),
            Breakpoint::Cell(cell) => toggle(&mut self.cells, cell),
            Breakpoint::State(state) => toggle(&mut self.states, state),
        }
    }

    pub fn len(&self) -> usize {
        self.variables.len() + self.rules.len() + self.cells.len() + self.states.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn watches_rules(&self) -> bool {
        !self.rules.is_empty()
    }

    pub fn has_variable(&self, names: &Names, variable: Variable) -> bool {
        !self.variables.is_empty() && self.variables.contains(&names.variable(variable).plain())
    }

    pub fn has_rule(&self, names: &Names, rule: &Rule) -> bool {
        self.watches_rules() && self.rules.contains(&names.rule(rule).plain())
    }

    pub fn has(&self, breakpoint: &Breakpoint) -> bool {
        match breakpoint {
            Breakpoint::Variable(name) => self.variables.contains(name),
            Breakpoint::Rule(name) => self.rules.contains(name),
            Breakpoint::Cell(cell) => self.has_cell(*cell),
            Breakpoint::State(state) => self.has_state(*state),
        }
    }

    pub fn has_state(&self, state: StateIndex) -> bool {
        self.states.contains(&state)
    }

    pub fn has_cell(&self, cell: Span) -> bool {
        self.cells.contains(&cell)
    }
}
