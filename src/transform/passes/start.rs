//! A new start. Afterwards the start is on no right side, so an ε-rule for it affects nothing else.

use super::OTHER_PASS;
use crate::analysis::Marking;
use crate::grammar::Symbol;
use crate::transform::workbench::{Change, require};
use crate::transform::{Fault, Goal, Pass, Reason, Workbench};

pub fn run(workbench: &mut Workbench<'_>) -> Result<(), Fault> {
    // The recipes for CNF always add one, as their books do.
    if workbench.log.goal == Goal::Simple {
        let nullable = Marking::nullable(&workbench.rules(&workbench.standing()), workbench.variable_count());
        if !nullable.contains(workbench.start()) || !workbench.start_is_on_a_right_side() {
            return Ok(());
        }
    }
    let name = workbench.names.start(workbench.log.vocabulary.variable_name(workbench.log.source.start()));
    workbench.offer(&name);
    workbench.apply(Pass::NewStart, Reason::NewStart).map(drop)
}

pub fn justify(workbench: &mut Workbench<'_>, reason: &Reason) -> Result<Change, Fault> {
    let Reason::NewStart = reason else { return Err(OTHER_PASS) };
    require(workbench.log.new_start.is_none(), "there is a new start already")?;
    let (old, new) = (workbench.start(), workbench.take_fresh()?);
    workbench.log.new_start = Some((workbench.log.steps.len() + 1, new));
    Ok(Change::add(new, vec![Symbol::Variable(old)]))
}
