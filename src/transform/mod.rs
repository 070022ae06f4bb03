//! Conversions, as logs of steps that a student could have written down.
//!
//! A pass only proposes [`Reason`]s. The workbench checks each one and works out which rules it adds and
//! removes, so a conversion proves itself as it goes, and replaying a saved log is the same act.

mod fresh;
mod goal;
mod log;
mod passes;
mod step;
#[cfg(test)]
mod tests;
mod workbench;

pub use goal::{Goal, Recipe};
pub use log::{Log, Note};
pub use step::{Pass, Reason, RuleNumber, Step, StepIndex};
pub use workbench::{Fault, Workbench};

use crate::grammar::Grammar;
use crate::limit::Watch;

/// Converts by the passes of `goal`, or refuses quickly if they would blow up.
pub fn convert(grammar: &Grammar, goal: Goal, watch: &Watch) -> Result<Log, Fault> {
    let run = |passes: &[Pass]| {
        let mut workbench =
            Workbench::new(grammar.clone(), grammar.vocabulary().as_ref().clone(), goal, watch);
        passes.iter().try_for_each(|&pass| passes::run(pass, &mut workbench))?;
        workbench.finish()
    };
    match run(goal.passes()) {
        Err(Fault::BlowsUp { .. }) if goal == Goal::Simple => {
            run(&[&[Pass::LongRules], goal.passes()].concat())
        }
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
