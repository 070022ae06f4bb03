//! A conversion's steps and every rule that they touch, from which any state can be read off.

use std::ops::Range;
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Goal, Pass, Reason, RuleNumber, Step, StepIndex};
use crate::grammar::{Grammar, Rule, Symbol, Terminal, Variable, Vocabulary};

/// A *position* in a log is the number of steps taken, so 0 is the source.
#[derive(Clone, Debug)]
pub struct Log {
    pub(super) source: Grammar,
    pub(super) goal: Goal,
    /// The source's, and then the fresh variables.
    pub(super) vocabulary: Arc<Vocabulary>,
    pub(super) rules: IndexSet<Rule, FxBuildHasher>,
    /// The positions at which each rule stands.
    pub(super) lives: Vec<Range<usize>>,
    pub(super) steps: Vec<Step>,
    /// The new start, and the position from which it is the start.
    pub(super) new_start: Option<(usize, Variable)>,
    pub(super) is_fallback: bool,
}

/// What a user should know about a result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Note {
    /// The default recipe would have blown up.
    FellBackToCompact,
    /// Simplifying would have blown up on the rules as they were.
    SplitLongRulesFirst,
    LosesEmptyWord,
    LosesOneSymbolWords(Vec<Terminal>),
    NoRulesLeft,
}

impl Log {
    pub fn source(&self) -> &Grammar {
        &self.source
    }

    pub fn goal(&self) -> Goal {
        self.goal
    }

    pub fn vocabulary(&self) -> &Arc<Vocabulary> {
        &self.vocabulary
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    pub fn rule(&self, number: RuleNumber) -> &Rule {
        &self.rules[number]
    }

    pub fn number_of(&self, rule: &Rule) -> Option<RuleNumber> {
        self.rules.get_index_of(rule)
    }

    pub fn added_by(&self, number: RuleNumber) -> Option<StepIndex> {
        self.lives[number].start.checked_sub(1)
    }

    pub fn removed_by(&self, number: RuleNumber) -> Option<StepIndex> {
        Some(self.lives[number].end - 1).filter(|&step| step < self.steps.len())
    }

    pub fn stands_at(&self, number: RuleNumber, position: usize) -> bool {
        self.lives[number].contains(&position)
    }

    pub fn start_at(&self, position: usize) -> Variable {
        self.new_start.filter(|&(from, _)| from <= position).map_or(self.source.start(), |(_, start)| start)
    }

    /// Every rule that ever stands, grouped by variable: the start first, then by first rule.
    pub fn listing(&self) -> Vec<RuleNumber> {
        let mut groups = vec![Vec::new(); self.vocabulary.variable_count()];
        self.rules.iter().enumerate().for_each(|(number, rule)| groups[rule.left.index()].push(number));
        let lefts = self.rules.iter().map(|rule| rule.left);
        let order = [self.start_at(usize::MAX), self.source.start()].into_iter().chain(lefts);
        order.flat_map(|variable| std::mem::take(&mut groups[variable.index()])).collect()
    }

    pub fn rules_at(&self, position: usize) -> Vec<RuleNumber> {
        let mut rules = self.listing();
        rules.retain(|&number| self.stands_at(number, position));
        rules
    }

    pub fn grammar_at(&self, position: usize) -> Grammar {
        let numbers =
            if position == 0 { (0..self.source.rules().len()).collect() } else { self.rules_at(position) };
        let rules = numbers.into_iter().map(|number| self.rules[number].clone()).collect();
        Grammar::new(self.vocabulary.clone(), self.start_at(position), rules, self.source.splitting().clone())
    }

    pub fn result(&self) -> Grammar {
        self.grammar_at(self.steps.len())
    }

    /// The steps of each pass, in order.
    pub fn passes(&self) -> Vec<(Pass, Range<StepIndex>)> {
        let mut passes = Vec::new();
        let mut first = 0;
        while let Some(&Step { pass, .. }) = self.steps.get(first) {
            // No pass runs twice, so its steps are all in one run.
            let end = first + self.steps[first..].partition_point(|step| step.pass == pass);
            passes.push((pass, first..end));
            first = end;
        }
        passes
    }

    /// The two symbols that a step found to be a pair.
    pub fn pair(&self, step: StepIndex) -> Option<(Variable, Symbol)> {
        match self.steps.get(step)?.reason {
            Reason::Pair { from, rule, .. } => Some((from, self.rules[rule].right[0])),
            _ => None,
        }
    }

    /// The rules that this one was made from, the main one first.
    pub fn origins(&self, number: RuleNumber) -> Vec<RuleNumber> {
        let Some(reason) = self.added_by(number).map(|step| &self.steps[step].reason) else {
            return Vec::new();
        };
        let pairs = match *reason {
            Reason::Inherit { pair, .. } => [Some(pair), None],
            Reason::Substitute { pairs, .. } => pairs,
            _ => [None, None],
        };
        let mut origins = Vec::from_iter(reason.rule());
        for mut next in pairs {
            let first = origins.len();
            while let Some(&Reason::Pair { earlier, rule, .. }) = next.map(|step| &self.steps[step].reason) {
                origins.push(rule);
                next = earlier;
            }
            origins[first..].reverse();
        }
        origins
    }

    pub fn notes(&self) -> Vec<Note> {
        let start = self.start_at(usize::MAX);
        let start_is_nullable = self.steps.iter().any(|step| match step.reason {
            Reason::Nullable { rule } => self.rules[rule].left == start,
            _ => false,
        });
        let pairs = (0..self.steps.len()).filter_map(|step| self.pair(step));
        let lost: Vec<Terminal> =
            pairs.filter_map(|(from, to)| to.terminal().filter(|_| from == start)).collect();
        let splits = self.passes().iter().any(|(pass, _)| *pass == Pass::LongRules);
        let is_bare = !(0..self.rules.len()).any(|number| self.stands_at(number, self.steps.len()));
        let notes = [
            self.is_fallback.then_some(Note::FellBackToCompact),
            (self.goal == Goal::Simple && splits).then_some(Note::SplitLongRulesFirst),
            (start_is_nullable && !self.goal.keeps_empty_word()).then_some(Note::LosesEmptyWord),
            (!lost.is_empty()).then_some(Note::LosesOneSymbolWords(lost)),
            is_bare.then_some(Note::NoRulesLeft),
        ];
        notes.into_iter().flatten().collect()
    }

    pub(super) fn into_fallback(mut self) -> Self {
        self.is_fallback = true;
        self
    }
}
