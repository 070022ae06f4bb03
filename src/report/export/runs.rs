//! Runs and sets as the tables that a student writes: a row for each step, or for each variable.

use super::allowance::at_most;
use super::sheet::Sheet;
use super::{Allowance, Refusal};
use crate::analysis::lookahead::{Sets, Topic};
use crate::parse::pushdown::Run;
use crate::report::machine::{MachineNames, run};
use crate::report::parsers::{Commentary, Voice};
use crate::report::{Alphabet, Role, Text, text};

const MOST_STEPS: usize = 5_000;
const MOST_SYMBOLS: usize = 40;

impl Sheet {
    pub fn of_sets(voice: &Voice, sets: &Sets, allowance: &mut Allowance) -> Result<Self, Refusal> {
        let row = |&variable| {
            let [first, follow] = [Topic::First, Topic::Follow].map(|topic| {
                let set = (topic, Some(variable));
                let members = voice.set_members(sets, set).into_iter();
                let listed = Text::join(members.map(|fact| voice.member(set, sets.facts()[fact])), " ");
                if listed.pieces().is_empty() { Role::Faint.of("∅") } else { listed }
            });
            let is_nullable = !sets.members(Topic::Nullable, variable).is_empty();
            [voice.names.variable(variable), if is_nullable { "yes" } else { "no" }.into(), first, follow]
        };
        Self::of_rows(
            ["variable", "nullable", "FIRST", "FOLLOW"],
            voice.grammar.variables().iter().map(row),
            allowance,
        )
    }

    /// Each row has what the parser sees, and what it does about that.
    pub fn of_trace(commentary: Commentary<'_>, allowance: &mut Allowance) -> Result<Self, Refusal> {
        let steps = &commentary.run.steps;
        at_most(commentary.run.step_count(), MOST_STEPS, "steps in a run")?;
        let row = |step: usize| {
            let before = steps[steps[step].action.parent().unwrap_or(step - 1)].now;
            let [stack, input] =
                [commentary.stack(before, MOST_SYMBOLS), commentary.input(before, MOST_SYMBOLS)];
            [text![step.to_string()], stack, input, commentary.brief(step)]
        };
        Self::of_rows(["step", "stack", "input", "action"], (1..steps.len()).map(row), allowance)
    }

    /// The branch that leads to the configuration `last`.
    pub fn of_branch(own: &Run, last: usize, allowance: &mut Allowance) -> Result<Self, Refusal> {
        at_most(own.configurations[last].step, MOST_STEPS, "steps in a run")?;
        let names = MachineNames::of(&own.automaton, Alphabet::Unicode);
        let row = |index: usize| {
            let each = &own.configurations[index];
            [
                text![each.step.to_string()],
                names.state(each.state),
                run::remaining(own, &names, each),
                names.stack(own.stack(each)),
                run::fired(own, each).map(|fired| names.transition(fired)).unwrap_or_default(),
            ]
        };
        Self::of_rows(
            ["step", "state", "input", "stack", "by the move"],
            own.path_to(last).into_iter().map(row),
            allowance,
        )
    }

    fn of_rows<const COLUMNS: usize>(
        heads: [&str; COLUMNS],
        rows: impl Iterator<Item = [Text; COLUMNS]>,
        allowance: &mut Allowance,
    ) -> Result<Self, Refusal> {
        let rows = [heads.map(Text::from)].into_iter().chain(rows).map(|row| allowance.take_all(row));
        Ok(Self { rows: rows.collect::<Result<_, _>>()?, divide: None })
    }
}
