//! The left-corner construction, which removes left recursion and stays polynomial.
//!
//! A *corner* of `A` is a variable that `A` can begin with. For each corner `B`, a fresh variable derives
//! what remains of `A` after that `B`, so `A` can be built from its first terminal upwards. For Greibach form
//! every leading variable is a corner; to remove left recursion, only those that lead back to `A`.
//!
//! Every step reads the rules as they were when the pass began. Reading the rebuilt ones would be exponential.

use std::rc::Rc;

use indexmap::IndexSet;

use super::OTHER_PASS;
use super::expand::Allowance;
use crate::analysis::Components;
use crate::grammar::{Symbol, Variable};
use crate::transform::change::{Change, made};
use crate::transform::shape::first_variable;
use crate::transform::workbench::require;
use crate::transform::{Fault, Pass, Reason, RuleNumber, Workbench};

/// Each variable's rules, with the corner that each begins with.
pub struct Beginnings(Vec<Vec<(RuleNumber, Option<Variable>)>>);

/// Rebuilds only the variables that the start still reaches.
pub fn run(workbench: &mut Workbench<'_>, pass: Pass) -> Result<(), Fault> {
    let (beginnings, mut allowance) = (beginnings(workbench, pass)?, Allowance::generous());
    let (mut reached, mut visited) = (IndexSet::from([workbench.start()]), 0);
    while let Some(&variable) = reached.get_index(visited) {
        let corners = beginnings.corners(variable);
        if !corners.is_empty() {
            allowance.spend(corners.iter().map(|&corner| beginnings.of(corner).len()).sum())?;
            for corner in corners {
                let name = format!("{}_after_{}", workbench.name(variable), workbench.name(corner));
                let name = workbench.names.like(name);
                workbench.offer(&name);
            }
            workbench.apply(pass, Reason::LeftCorners { variable })?;
        }
        for rule in workbench.rules_of(variable) {
            reached.extend(workbench.rule(rule).variables());
        }
        visited += 1;
    }
    Ok(())
}

pub fn justify(workbench: &mut Workbench<'_>, pass: Pass, reason: &Reason) -> Result<Change, Fault> {
    let Reason::LeftCorners { variable } = *reason else { return Err(OTHER_PASS) };
    let beginnings = beginnings(workbench, pass)?;
    let corners = beginnings.corners(variable);
    require(
        !corners.is_empty() && workbench.facts.marked.insert(variable),
        "its variable has no corner left",
    )?;
    let rests = corners.iter().map(|_| workbench.take_fresh()).collect::<Result<Vec<_>, _>>()?;
    let inner = corners.iter().zip(&rests).map(|(&corner, &rest)| (corner, Some(Symbol::Variable(rest))));
    let mut new = Vec::new();
    for (owner, rest) in [(variable, None)].into_iter().chain(inner) {
        for &(rule, corner) in beginnings.of(owner) {
            let right = &workbench.rule(rule).right;
            new.push(match corner.and_then(|corner| corners.get_index_of(&corner)) {
                Some(place) => made(rests[place], &[&right[1..], rest.as_slice()], Some(rule)),
                None => made(variable, &[right, rest.as_slice()], Some(rule)),
            });
        }
    }
    new.sort_by_key(|(rule, _)| rule.left);
    let old = workbench.rules_of(variable);
    Ok(Change::replacing(workbench, old, new))
}

fn beginnings(workbench: &mut Workbench<'_>, pass: Pass) -> Result<Rc<Beginnings>, Fault> {
    if let Some(known) = &workbench.facts.beginnings {
        return Ok(known.clone());
    }
    let standing = workbench.standing();
    let (rules, start) = (workbench.rules(&standing), workbench.start());
    let may_be_empty = (!workbench.start_is_on_a_right_side()).then_some(start);
    let is_proper = rules.iter().all(|rule| {
        rule.unit_target().is_none() && (!rule.right.is_empty() || Some(rule.left) == may_be_empty)
    });
    require(is_proper, "the grammar still has an ε-rule or a unit rule")?;
    let edges = rules.iter().filter_map(|rule| Some((rule.left, first_variable(rule)?)));
    let components = Components::new(&workbench.log.vocabulary, edges);
    let mut groups = vec![Vec::new(); workbench.variable_count()];
    for (number, rule) in standing.into_iter().zip(rules) {
        let counts =
            |&first: &Variable| pass == Pass::LeftCorners || components.are_together(rule.left, first);
        groups[rule.left.index()].push((number, first_variable(rule).filter(counts)));
    }
    Ok(workbench.facts.beginnings.insert(Rc::new(Beginnings(groups))).clone())
}

impl Beginnings {
    fn of(&self, variable: Variable) -> &[(RuleNumber, Option<Variable>)] {
        self.0.get(variable.index()).map_or(&[], Vec::as_slice)
    }

    /// The variable itself is among them just if it is left-recursive.
    fn corners(&self, variable: Variable) -> IndexSet<Variable> {
        let (mut corners, mut next, mut visited) = (IndexSet::new(), Some(variable), 0);
        while let Some(owner) = next {
            corners.extend(self.of(owner).iter().filter_map(|&(_, corner)| corner));
            next = corners.get_index(visited).copied();
            visited += 1;
        }
        corners
    }
}
