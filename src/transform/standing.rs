//! What the passes ask about the grammar as it stands on the workbench.

use std::sync::Arc;

use super::shape::mentions;
use super::{Fault, RuleNumber, Workbench};
use crate::grammar::{Grammar, Rule, Variable};

impl Workbench<'_> {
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
        self.standing_number(rule).is_some()
    }

    pub(super) fn start_is_on_a_right_side(&self) -> bool {
        !self.standing_where(|rule| rule.variables().any(|used| used == self.start())).is_empty()
    }

    pub(super) fn stands(&self, number: RuleNumber) -> bool {
        number < self.log.rules.len() && self.log.stands_at(number, self.log.steps.len())
    }

    pub(super) fn standing_number(&self, rule: &Rule) -> Option<RuleNumber> {
        self.log.number_of(rule).filter(|&number| self.stands(number))
    }

    /// The variables that have rules, as they are listed.
    pub(super) fn owners(&self) -> Vec<Variable> {
        let mut owners: Vec<Variable> =
            self.standing().into_iter().map(|rule| self.rule(rule).left).collect();
        owners.dedup();
        owners
    }

    /// Whether the variable is the start, or in some rule.
    pub(super) fn is_in_use(&self, variable: Variable) -> bool {
        variable == self.start() || !self.standing_where(|rule| mentions(rule, variable)).is_empty()
    }

    pub(super) fn second(&self) -> Result<Arc<Grammar>, Fault> {
        self.log.second.clone().ok_or(Fault::Unfounded("the log has no second grammar"))
    }

    pub(super) fn name(&self, variable: Variable) -> &str {
        self.log.vocabulary.variable_name(variable)
    }

    /// `cause` goes on from the variable's name, which is quoted so that no capital is made of its first letter.
    pub(super) fn decline(&self, variable: Variable, cause: &str) -> Fault {
        let shown =
            |each: char| if each.is_control() { each.escape_default().to_string() } else { each.into() };
        Fault::Declined(format!("`{}` {cause}", self.name(variable).chars().map(shown).collect::<String>()))
    }
}
