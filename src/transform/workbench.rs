//! The one place where a grammar changes: by a step whose reason holds.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::fresh::FreshNames;
use super::{Goal, Log, Pass, Reason, RuleNumber, Step, StepIndex, passes};
use crate::grammar::{Grammar, Rule, Symbol, Terminal, Variable, Vocabulary};
use crate::limit::Watch;

pub(super) const MOST_STEPS: usize = 1_000_000;
const MOST_SYMBOLS: usize = 20_000_000;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("{cause} would add more than the limit of {limit} rules; the recipe `compact` avoids that")]
    BlowsUp { cause: &'static str, limit: usize },
    #[error("the conversion needs more than the limit of {limit} {what}")]
    TooLarge { what: &'static str, limit: usize },
    #[error("the work was cancelled")]
    Cancelled,
    /// Only a log that was changed by hand has such a step.
    #[error("{0}")]
    Unfounded(&'static str),
}

pub struct Workbench<'watch> {
    pub(super) log: Log,
    pub(super) facts: Facts,
    pub(super) names: FreshNames,
    /// The variables that the source and the steps so far have brought in; the vocabulary may hold more.
    introduced: usize,
    symbols: usize,
    begun: Vec<Pass>,
    watch: &'watch Watch,
}

/// What the steps of the current pass have established.
#[derive(Default)]
pub(super) struct Facts {
    /// Nullable or productive, as the pass has it.
    pub marked: FxHashSet<Variable>,
    pub reachable: FxHashSet<Variable>,
    pub stand_ins: FxHashMap<Terminal, Variable>,
    /// The fresh variable whose one rule has these two symbols.
    pub tails: FxHashMap<[Symbol; 2], Variable>,
    /// How many of the pass's conditions for removing rules have been checked. Nothing is added after one.
    pub checks_passed: u8,
}

#[derive(Default)]
pub(super) struct Change {
    pub added: Vec<Rule>,
    pub removed: Option<RuleNumber>,
}

impl<'watch> Workbench<'watch> {
    /// `vocabulary` is the source's, followed by any fresh variables that are known already.
    pub fn new(source: Grammar, vocabulary: Vocabulary, goal: Goal, watch: &'watch Watch) -> Self {
        let introduced = source.vocabulary().variable_count();
        let log = Log {
            rules: source.rules().iter().cloned().collect(),
            lives: vec![0..usize::MAX; source.rules().len()],
            vocabulary: Arc::new(vocabulary),
            source,
            goal,
            steps: Vec::new(),
            new_start: None,
            is_fallback: false,
        };
        let names = FreshNames::new(&log.vocabulary);
        Self { log, facts: Facts::default(), names, introduced, symbols: 0, begun: Vec::new(), watch }
    }

    pub fn log(&self) -> &Log {
        &self.log
    }

    /// Takes the step that `reason` calls for, if it holds.
    pub fn apply(&mut self, pass: Pass, reason: Reason) -> Result<StepIndex, Fault> {
        if self.begun.last() != Some(&pass) {
            require(!self.begun.contains(&pass), "its pass is over already")?;
            self.begun.push(pass);
            self.facts = Facts::default();
        }
        require(reason.rule().is_none_or(|rule| self.stands(rule)), "its rule is not in the grammar")?;
        let change = match reason {
            Reason::NothingToDo => Change::default(),
            _ => passes::justify(pass, self, &reason)?,
        };
        require(
            change.added.is_empty() || self.facts.checks_passed == 0,
            "it adds a rule after the removals",
        )?;
        let (index, first) = (self.log.steps.len(), self.log.rules.len());
        for rule in change.added {
            self.symbols += rule.right.len();
            require(self.log.rules.insert(rule), "it adds a rule that was there before")?;
            self.log.lives.push(index + 1..usize::MAX);
        }
        if let Some(removed) = change.removed {
            self.log.lives[removed].end = index + 1;
        }
        self.log.steps.push(Step {
            pass,
            reason,
            added: first..self.log.rules.len(),
            removed: change.removed,
        });
        if index >= MOST_STEPS {
            return Err(Fault::TooLarge { what: "steps", limit: MOST_STEPS });
        }
        if self.symbols > MOST_SYMBOLS {
            return Err(Fault::TooLarge { what: "symbols in its rules", limit: MOST_SYMBOLS });
        }
        self.carry_on().map(|()| index)
    }

    pub fn finish(self) -> Result<Log, Fault> {
        require(self.log.goal.is_met_by(&self.log.result()), "the steps end before the form is reached")?;
        Ok(self.log)
    }

    pub(super) fn carry_on(&self) -> Result<(), Fault> {
        let done = self.begun.len().saturating_sub(1) as u64;
        self.watch.report(done, self.log.goal.passes().len() as u64).map_err(|_| Fault::Cancelled)
    }

    pub(super) fn start(&self) -> Variable {
        self.log.start_at(usize::MAX)
    }

    pub(super) fn rule(&self, number: RuleNumber) -> &Rule {
        self.log.rule(number)
    }

    /// The rules that stand now, as they are listed.
    pub(super) fn standing(&self) -> Vec<RuleNumber> {
        self.log.rules_at(self.log.steps.len())
    }

    pub(super) fn standing_where(&self, test: impl Fn(&Rule) -> bool) -> Vec<RuleNumber> {
        self.standing().into_iter().filter(|&number| test(self.rule(number))).collect()
    }

    /// Those of the standing rules that pass `test`, indexed by [`Variable::index`].
    pub(super) fn standing_by_variable(&self, test: impl Fn(&Rule) -> bool) -> Vec<Vec<RuleNumber>> {
        let mut groups = vec![Vec::new(); self.variable_count()];
        self.standing_where(test)
            .into_iter()
            .for_each(|number| groups[self.rule(number).left.index()].push(number));
        groups
    }

    pub(super) fn rules(&self, numbers: &[RuleNumber]) -> Vec<&Rule> {
        numbers.iter().map(|&number| self.rule(number)).collect()
    }

    pub(super) fn has(&self, rule: &Rule) -> bool {
        self.log.number_of(rule).is_some_and(|number| self.stands(number))
    }

    pub(super) fn start_is_on_a_right_side(&self) -> bool {
        !self.standing_where(|rule| rule.variables().any(|used| used == self.start())).is_empty()
    }

    pub(super) fn variable_count(&self) -> usize {
        self.introduced
    }

    /// Puts a name into the vocabulary, for a coming step to take.
    pub(super) fn offer(&mut self, name: &str) {
        Arc::make_mut(&mut self.log.vocabulary).variable(name);
    }

    pub(super) fn take_fresh(&mut self) -> Result<Variable, Fault> {
        let variable = self.log.vocabulary.nth_variable(self.introduced);
        self.introduced += 1;
        variable.ok_or(Fault::Unfounded("the log has no fresh name left for it"))
    }

    /// Makes sure of the pass's `nth` condition for removing rules, which is checked only once.
    pub(super) fn check_once(
        &mut self,
        nth: u8,
        holds: fn(&Self) -> bool,
        fault: &'static str,
    ) -> Result<(), Fault> {
        if self.facts.checks_passed < nth {
            require(holds(self), fault)?;
            self.facts.checks_passed = nth;
        }
        Ok(())
    }

    fn stands(&self, number: RuleNumber) -> bool {
        number < self.log.rules.len() && self.log.stands_at(number, self.log.steps.len())
    }
}

impl Change {
    pub fn add(left: Variable, right: Vec<Symbol>) -> Self {
        Self { added: vec![Rule { left, right }], removed: None }
    }

    pub fn remove(rule: RuleNumber) -> Self {
        Self { added: Vec::new(), removed: Some(rule) }
    }
}

pub(super) fn require(holds: bool, fault: &'static str) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(Fault::Unfounded(fault)) }
}
