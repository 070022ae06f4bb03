//! What a conversion aims at, and the passes that lead there.

use super::Pass;
use crate::analysis::{Marking, is_chomsky_normal_form};
use crate::grammar::{Grammar, Rule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// No useless symbol, no unit rule, and no ε-rule but that of a start which is on no right side.
    Simple,
    Cnf(Recipe),
}

/// Courses define Chomsky normal form differently, and a student needs the steps of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recipe {
    Sipser,
    Hopcroft,
    LewisPapadimitriou,
    Compact,
}

impl Recipe {
    pub const ALL: &[Self] = &[Self::Sipser, Self::Hopcroft, Self::LewisPapadimitriou, Self::Compact];

    pub fn name(self) -> &'static str {
        match self {
            Self::Sipser => "sipser",
            Self::Hopcroft => "hopcroft",
            Self::LewisPapadimitriou => "lewis-papadimitriou",
            Self::Compact => "compact",
        }
    }
}

impl Goal {
    pub fn all() -> impl Iterator<Item = Self> {
        Recipe::ALL.iter().copied().map(Self::Cnf).chain([Self::Simple])
    }

    pub fn form_name(self) -> &'static str {
        if self == Self::Simple { "simple" } else { "cnf" }
    }

    pub fn recipe(self) -> Option<Recipe> {
        match self {
            Self::Simple => None,
            Self::Cnf(recipe) => Some(recipe),
        }
    }

    pub fn passes(self) -> &'static [Pass] {
        use Pass::{EpsilonRules, LongRules, NewStart, ShortRules, Terminals, UnitRules, UselessSymbols};
        match self.recipe() {
            None => &[NewStart, EpsilonRules, UnitRules, UselessSymbols],
            Some(Recipe::Sipser) => {
                &[NewStart, EpsilonRules, UnitRules, UselessSymbols, Terminals, LongRules]
            }
            Some(Recipe::Hopcroft) => &[EpsilonRules, UnitRules, UselessSymbols, Terminals, LongRules],
            Some(Recipe::LewisPapadimitriou) => &[LongRules, EpsilonRules, ShortRules],
            Some(Recipe::Compact) => {
                &[NewStart, Terminals, LongRules, EpsilonRules, UnitRules, UselessSymbols]
            }
        }
    }

    pub(super) fn keeps_empty_word(self) -> bool {
        self.passes().contains(&Pass::NewStart)
    }

    pub(super) fn is_met_by(self, grammar: &Grammar) -> bool {
        let (rules, start) = (grammar.rules(), grammar.start());
        if self == Self::Cnf(Recipe::LewisPapadimitriou) {
            return rules.iter().all(|rule| rule.right.len() == 2);
        }
        let variable_count = grammar.vocabulary().variable_count();
        let productive = Marking::productive(rules, variable_count);
        let reachable = Marking::reachable(rules, variable_count, start);
        let start_is_used = rules.iter().flat_map(Rule::variables).any(|used| used == start);
        let may_be_empty = |rule: &Rule| self.keeps_empty_word() && rule.left == start && !start_is_used;
        let is_simple = rules.iter().all(|rule| {
            reachable.contains(rule.left)
                && rule.variables().all(|variable| productive.contains(variable))
                && rule.unit_target().is_none()
                && (!rule.right.is_empty() || may_be_empty(rule))
        });
        is_simple
            && (self == Self::Simple
                || is_chomsky_normal_form(grammar) && !(self.keeps_empty_word() && start_is_used))
    }
}
