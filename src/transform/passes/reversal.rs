//! Reversal: every right side is turned round, a variable at a time.

use super::OTHER_PASS;
use crate::grammar::{Rule, Symbol};
use crate::transform::change::Change;
use crate::transform::workbench::require;
use crate::transform::{Fault, Pass, Reason, Workbench};

pub fn run(workbench: &mut Workbench<'_>) -> Result<(), Fault> {
    let mut reasons = workbench.owners().into_iter().map(|variable| Reason::Reverse { variable });
    reasons.try_for_each(|reason| workbench.apply(Pass::Reversal, reason).map(drop))
}

pub fn justify(workbench: &mut Workbench<'_>, reason: &Reason) -> Result<Change, Fault> {
    let Reason::Reverse { variable } = *reason else { return Err(OTHER_PASS) };
    let old = workbench.rules_of(variable);
    require(
        !old.is_empty() && workbench.facts.marked.insert(variable),
        "its variable has no rules to reverse",
    )?;
    // In a character-level grammar, the characters of a literal are reversed too.
    let spelt = |&symbol: &Symbol| match symbol {
        Symbol::Terminal(terminal) => {
            workbench.log.source.spelling(terminal).into_iter().map(Symbol::Terminal).collect()
        }
        Symbol::Variable(_) => vec![symbol],
    };
    let new = old.iter().map(|&rule| {
        let right = workbench.rule(rule).right.iter().flat_map(spelt).rev().collect();
        (Rule { left: variable, right }, [Some(rule), None])
    });
    Ok(Change::replacing(workbench, old.clone(), new))
}

pub fn is_complete(workbench: &Workbench<'_>) -> bool {
    workbench.owners().iter().all(|variable| workbench.facts.marked.contains(variable))
}
