//! Which symbols a variable derives by rules of one symbol. The passes for unit and short rules share this.

use rustc_hash::FxHashSet;

use super::OTHER_PASS;
use crate::grammar::{Rule, Symbol, Variable};
use crate::transform::change::Change;
use crate::transform::workbench::require;
use crate::transform::{Fault, Pass, Reason, RuleNumber, StepIndex, Workbench};

/// One pair of two different symbols, and the step that found it.
#[derive(Clone, Copy)]
pub struct Pair {
    pub from: Variable,
    pub to: Symbol,
    pub step: StepIndex,
}

/// Finds all pairs by the rules that pass `is_link`, with a step for each.
pub fn find(
    workbench: &mut Workbench<'_>,
    pass: Pass,
    is_link: fn(&Rule) -> bool,
) -> Result<Vec<Pair>, Fault> {
    let links = workbench.standing_by_variable(is_link);
    let mut owners: Vec<Variable> =
        workbench.standing_where(is_link).into_iter().map(|rule| workbench.rule(rule).left).collect();
    owners.dedup();
    let mut pairs: Vec<Pair> = Vec::new();
    for from in owners {
        let mut seen = FxHashSet::from_iter([Symbol::Variable(from)]);
        let mut next = pairs.len();
        let mut reached = Some((Symbol::Variable(from), None));
        while let Some((symbol, earlier)) = reached {
            for &rule in symbol.variable().map_or(&[][..], |variable| &links[variable.index()]) {
                let to = workbench.rule(rule).right[0];
                if seen.insert(to) {
                    pairs.push(Pair {
                        from,
                        to,
                        step: workbench.apply(pass, Reason::Pair { from, earlier, rule })?,
                    });
                }
            }
            reached = pairs.get(next).map(|pair| (pair.to, Some(pair.step)));
            next += 1;
        }
    }
    Ok(pairs)
}

/// Gives the first of each pair those of the second's rules that are no links and that it lacks.
pub fn inherit(
    workbench: &mut Workbench<'_>,
    pass: Pass,
    pairs: &[Pair],
    is_link: fn(&Rule) -> bool,
) -> Result<(), Fault> {
    let others = workbench.standing_by_variable(|rule| !is_link(rule));
    for &Pair { from, to, step } in pairs {
        workbench.carry_on()?;
        for &rule in to.variable().map_or(&[][..], |variable| &others[variable.index()]) {
            if !has_copy(workbench, from, rule) {
                workbench.apply(pass, Reason::Inherit { pair: step, rule })?;
            }
        }
    }
    Ok(())
}

pub fn justify(
    workbench: &Workbench<'_>,
    reason: &Reason,
    is_link: fn(&Rule) -> bool,
) -> Result<Change, Fault> {
    match *reason {
        Reason::Pair { from, earlier, rule } => {
            let rule = workbench.rule(rule);
            let owner = earlier.map_or(Ok(rule.left), |step| leading_to(workbench, step, rule.left))?;
            require(is_link(rule) && owner == from, "its rule doesn't make such a pair")?;
            Ok(Change::default())
        }
        Reason::Inherit { pair, rule } => {
            let rule = workbench.rule(rule);
            Ok(Change::add(leading_to(workbench, pair, rule.left)?, rule.right.clone()))
        }
        _ => Err(OTHER_PASS),
    }
}

/// Whether `owner` has a rule with the right side of `rule`.
pub fn has_copy(workbench: &Workbench<'_>, owner: Variable, rule: RuleNumber) -> bool {
    workbench.has(&Rule { left: owner, right: workbench.rule(rule).right.clone() })
}

/// The first of the pair that `step` found, whose second must be `second`.
fn leading_to(workbench: &Workbench<'_>, step: StepIndex, second: Variable) -> Result<Variable, Fault> {
    let is_of_this_pass = workbench.log.passes.last().is_some_and(|&(_, first)| first <= step);
    let pair = workbench.log.pair(step).filter(|&(_, to)| is_of_this_pass && to == Symbol::Variable(second));
    pair.map(|(from, _)| from).ok_or(Fault::Unfounded("no earlier step found the pair that it needs"))
}
