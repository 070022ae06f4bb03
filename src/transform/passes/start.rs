//! A new start. Afterwards the start is on no right side, so an ε-rule for it affects nothing else.

use super::OTHER_PASS;
use crate::analysis::Marking;
use crate::grammar::Symbol;
use crate::transform::change::Change;
use crate::transform::{Fault, Goal, Pass, Reason, Workbench};

pub fn run(workbench: &mut Workbench<'_>) -> Result<(), Fault> {
    // The recipes for CNF always add one, as their books do, and so does a person who asks for one.
    if !matches!(workbench.log.goal, Goal::Cnf(_) | Goal::ByHand) {
        let nullable = Marking::nullable(&workbench.rules(&workbench.standing()), workbench.variable_count());
        if !nullable.contains(workbench.start()) || !workbench.start_is_on_a_right_side() {
            return Ok(());
        }
    }
    workbench.offer_start();
    workbench.apply(Pass::NewStart, Reason::NewStart).map(drop)
}

pub fn justify(workbench: &mut Workbench<'_>, reason: &Reason) -> Result<Change, Fault> {
    let Reason::NewStart = reason else { return Err(OTHER_PASS) };
    let (old, new) = (workbench.start(), workbench.take_fresh()?);
    workbench.move_start(new);
    Ok(Change::add(new, vec![Symbol::Variable(old)]))
}
