//! One file for each pass. Its `run` proposes reasons, and its `justify` says what a reason changes.

mod epsilon;
mod long;
mod pairs;
mod short;
mod start;
mod terminals;
mod unit;
mod useless;

use super::workbench::Change;
use super::{Fault, Pass, Reason, Workbench};

const OTHER_PASS: Fault = Fault::Unfounded("its reason belongs to another pass");

pub fn run(pass: Pass, workbench: &mut Workbench<'_>) -> Result<(), Fault> {
    let before = workbench.log.steps.len();
    match pass {
        Pass::NewStart => start::run(workbench),
        Pass::EpsilonRules => epsilon::run(workbench),
        Pass::UnitRules => unit::run(workbench),
        Pass::UselessSymbols => useless::run(workbench),
        Pass::Terminals => terminals::run(workbench),
        Pass::LongRules => long::run(workbench),
        Pass::ShortRules => short::run(workbench),
    }?;
    if workbench.log.steps.len() == before {
        workbench.apply(pass, Reason::NothingToDo)?;
    }
    Ok(())
}

/// The rule that `reason` names is known to stand.
pub fn justify(pass: Pass, workbench: &mut Workbench<'_>, reason: &Reason) -> Result<Change, Fault> {
    match pass {
        Pass::NewStart => start::justify(workbench, reason),
        Pass::EpsilonRules => epsilon::justify(workbench, reason),
        Pass::UnitRules => unit::justify(workbench, reason),
        Pass::UselessSymbols => useless::justify(workbench, reason),
        Pass::Terminals => terminals::justify(workbench, reason),
        Pass::LongRules => long::justify(workbench, reason),
        Pass::ShortRules => short::justify(workbench, reason),
    }
}
