//! Substituting a variable's right sides into one rule. Several passes share this.

use crate::grammar::{Rule, Symbol};
use crate::transform::change::Change;
use crate::transform::workbench::{MOST_SYMBOLS, TOO_MANY_SYMBOLS, require};
use crate::transform::{Fault, Pass, Reason, RuleNumber, Workbench};

/// How many rules a pass may still make.
pub struct Allowance {
    left: usize,
    limit: usize,
}

impl Allowance {
    /// For a construction that can be exponential, and that has another to fall back on.
    pub fn modest(workbench: &Workbench<'_>) -> Self {
        Self::of(10_000 + 10 * workbench.standing().len())
    }

    /// For a polynomial construction.
    pub fn generous() -> Self {
        Self::of(500_000)
    }

    pub fn spend(&mut self, rules: usize) -> Result<(), Fault> {
        self.left = self.left.checked_sub(rules).ok_or(Fault::Swells { limit: self.limit })?;
        Ok(())
    }

    fn of(limit: usize) -> Self {
        Self { left: limit, limit }
    }
}

/// Takes the step, and returns the rules that it adds.
pub fn take(
    workbench: &mut Workbench<'_>,
    pass: Pass,
    (rule, position): (RuleNumber, usize),
    allowance: &mut Allowance,
) -> Result<std::ops::Range<RuleNumber>, Fault> {
    /// Rules that grow in length, and not in number, are a blow-up too.
    const SYMBOLS_PER_RULE: usize = 200;
    if let Some(variable) = workbench.rule(rule).right[position].variable() {
        let inner = workbench.rules_of(variable);
        allowance.spend(inner.len() + symbols_made(workbench, rule, &inner) / SYMBOLS_PER_RULE)?;
    }
    let step = workbench.apply(pass, Reason::Expand { rule, position })?;
    Ok(workbench.log.steps[step].added.clone())
}

pub fn justify(workbench: &mut Workbench<'_>, rule: RuleNumber, position: usize) -> Result<Change, Fault> {
    let outer = workbench.rule(rule).clone();
    let variable = outer.right.get(position).and_then(|symbol| symbol.variable());
    let variable = variable.ok_or(Fault::Unfounded("its rule has no variable at that position"))?;
    require(variable != outer.left, "it substitutes a variable into its own rule")?;
    let mut inner = workbench.rules_of(variable);
    // `B → B` would only give the rule back.
    inner.retain(|&each| workbench.rule(each).right != [Symbol::Variable(variable)]);
    if symbols_made(workbench, rule, &inner) > MOST_SYMBOLS {
        return Err(TOO_MANY_SYMBOLS);
    }
    let substituted = inner.into_iter().map(|each| {
        let right = [&outer.right[..position], &workbench.rule(each).right, &outer.right[position + 1..]];
        (Rule { left: outer.left, right: right.concat() }, [Some(rule), Some(each)])
    });
    Ok(Change::replacing(workbench, vec![rule], substituted))
}

fn symbols_made(workbench: &Workbench<'_>, outer: RuleNumber, inner: &[RuleNumber]) -> usize {
    let length = |rule: RuleNumber| workbench.rule(rule).right.len();
    inner.iter().map(|&each| length(outer) - 1 + length(each)).sum()
}
