//! Which passes lead a given grammar to a goal: a textbook's where they work, and others where they blow up.

use super::{Fault, Goal, Log, Pass, Recipe, Workbench, passes};
use crate::grammar::Grammar;
use crate::limit::Watch;

/// Converts by the passes of `goal`, or refuses quickly if they would blow up.
pub fn convert(grammar: &Grammar, goal: Goal, watch: &Watch) -> Result<Log, Fault> {
    let follow = |route: &[Pass]| take(Workbench::over(grammar, goal, watch), route);
    let is_declined = |fault: &Fault| matches!(fault, Fault::Declined(_));
    let outcome = match goal {
        Goal::Simple | Goal::Gnf => {
            after_simplifying(grammar, goal, &goal.passes()[Goal::Simple.passes().len()..], watch)
        }
        // The grammar keeps as much of its shape as it can.
        Goal::NoLeftRecursion => follow(goal.passes())
            .or_else(|fault| match is_declined(&fault) {
                true => follow(&[Pass::UselessSymbols, Pass::LeftRecursion]),
                false => Err(fault),
            })
            .or_else(|fault| match is_declined(&fault) {
                true => after_simplifying(grammar, goal, goal.passes(), watch),
                false => Err(fault),
            }),
        Goal::Combined(operation) => return super::combine(operation, grammar, None, watch),
        Goal::Cnf(_) | Goal::LeftFactored | Goal::ByHand => follow(goal.passes()),
    };
    match outcome {
        Err(Fault::Swells { .. }) => by_left_corners(grammar, goal, watch),
        outcome => outcome,
    }
}

/// The polynomial route to Greibach form, or to no left recursion.
pub fn by_left_corners(grammar: &Grammar, goal: Goal, watch: &Watch) -> Result<Log, Fault> {
    use Pass::{LaterTerminals, LeftCorners, RecursiveCorners, SubstituteBack, UselessSymbols};
    let rest: &[Pass] = match goal {
        Goal::Gnf => &[LeftCorners, UselessSymbols, SubstituteBack, UselessSymbols, LaterTerminals],
        _ => &[RecursiveCorners, UselessSymbols],
    };
    after_simplifying(grammar, goal, rest, watch)
}

fn after_simplifying(grammar: &Grammar, goal: Goal, rest: &[Pass], watch: &Watch) -> Result<Log, Fault> {
    let follow = |first: &[Pass]| {
        take(Workbench::over(grammar, goal, watch), &[first, Goal::Simple.passes(), rest].concat())
    };
    match follow(&[]) {
        Err(Fault::BlowsUp { .. }) => follow(&[Pass::LongRules]),
        outcome => outcome,
    }
}

/// Converts to CNF by `recipe`; without one by `sipser`, or by `compact` where that would blow up.
pub fn convert_to_cnf(grammar: &Grammar, recipe: Option<Recipe>, watch: &Watch) -> Result<Log, Fault> {
    match convert(grammar, Goal::Cnf(recipe.unwrap_or(Recipe::Sipser)), watch) {
        Err(Fault::BlowsUp { .. }) if recipe.is_none() => {
            convert(grammar, Goal::Cnf(Recipe::Compact), watch).map(Log::into_fallback)
        }
        outcome => outcome,
    }
}

pub(super) fn take(mut workbench: Workbench<'_>, route: &[Pass]) -> Result<Log, Fault> {
    for (place, &pass) in route.iter().enumerate() {
        // A second search for useless symbols is only worth its steps if it finds some.
        let is_idle = pass == Pass::UselessSymbols
            && route[..place].contains(&pass)
            && !passes::has_useless_rule(&workbench);
        if !is_idle {
            passes::run(pass, &mut workbench)?;
        }
    }
    workbench.finish()
}
