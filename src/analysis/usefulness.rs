//! Which variables some word of the language uses.

use super::{Marking, Occurrence, occurrences};
use crate::grammar::{Grammar, Rule, Variable};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Useful,
    /// It derives no word.
    Unproductive,
    /// It derives a word, but no derivation of a word from the start comes to it.
    Unreachable,
}

pub struct Usefulness(Vec<Standing>);

impl Usefulness {
    /// Reaching counts only by rules whose variables are all productive, so that marking comes first.
    pub fn new(grammar: &Grammar) -> Self {
        let count = grammar.vocabulary().variable_count();
        let productive = Marking::productive(grammar.rules(), count);
        let is_productive = |rule: &&Rule| rule.variables().all(|variable| productive.contains(variable));
        let reachable = Marking::reachable(
            &Vec::from_iter(grammar.rules().iter().filter(is_productive)),
            count,
            grammar.start(),
        );
        let standing =
            |variable: Variable| match (productive.contains(variable), reachable.contains(variable)) {
                (false, _) => Standing::Unproductive,
                (true, false) => Standing::Unreachable,
                (true, true) => Standing::Useful,
            };
        Self(grammar.vocabulary().variables().map(standing).collect())
    }

    /// A variable that a conversion brought in later counts as useful.
    pub fn of(&self, variable: Variable) -> Standing {
        self.0.get(variable.index()).copied().unwrap_or(Standing::Useful)
    }

    pub fn is_useful(&self, variable: Variable) -> bool {
        self.of(variable) == Standing::Useful
    }

    pub fn is_productive(&self, rule: &Rule) -> bool {
        rule.variables().all(|variable| self.of(variable) != Standing::Unproductive)
    }

    pub fn has_use_for(&self, rule: &Rule) -> bool {
        self.is_useful(rule.left) && self.is_productive(rule)
    }

    /// The blue paint: from `variable` up through productive rules, until the start is blue or nothing changes.
    ///
    /// Returns, for each further variable in turn, the place of the blue variable that paints it.
    pub fn paint(&self, grammar: &Grammar, variable: Variable) -> Vec<Occurrence> {
        let (rules, places) = (grammar.rules(), occurrences(grammar));
        let is_productive: Vec<bool> = rules.iter().map(|rule| self.is_productive(rule)).collect();
        let mut is_blue = vec![false; places.len()];
        is_blue[variable.index()] = true;
        let (mut strokes, mut next, mut visited) = (Vec::new(), Some(variable), 0);
        while let Some(blue) = next {
            for &place in places[blue.index()].iter().filter(|place| is_productive[place.rule]) {
                if !is_blue[grammar.start().index()]
                    && !std::mem::replace(&mut is_blue[rules[place.rule].left.index()], true)
                {
                    strokes.push(place);
                }
            }
            next = strokes.get(visited).map(|place| rules[place.rule].left);
            visited += 1;
        }
        strokes
    }
}
