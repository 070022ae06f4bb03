//! Deciding emptiness, usefulness and finiteness: first the variables that matter, and then the verdict.

use super::cell::{read_variables, variable_list};
use super::{NAMES, Question, compare};
use crate::analysis::Standing;
use crate::grammar::Variable;
use crate::language::Finding;
use crate::report::decision::Narrator;
use crate::report::{Text, text};

/// The first question from this position of a replay on, and the position that its answer leads to.
pub fn question<'source>(
    narrator: Narrator<'source>,
    steps: &'source [Finding],
    position: usize,
) -> Option<(Question<'source>, usize)> {
    let is_groundwork = |step: &&Finding| {
        matches!(
            step,
            Finding::Substituted { .. }
                | Finding::Productive { .. }
                | Finding::Stuck { .. }
                | Finding::SetAside { .. }
        )
    };
    let (groundwork, last) = (steps.iter().take_while(is_groundwork).count(), steps.last()?);
    match last {
        _ if position >= steps.len() => None,
        Finding::Finiteness if position < groundwork => Some((useless(narrator), groundwork)),
        _ if position < groundwork => Some((productive(narrator), groundwork)),
        _ => Some((verdict(narrator, last), steps.len())),
    }
}

fn productive(narrator: Narrator<'_>) -> Question<'_> {
    let Narrator { decisions, names, .. } = narrator;
    let mut wanted = decisions.variables();
    wanted.retain(|&variable| decisions.shortest.has(variable));
    let why_not = move |&extra: &Variable| {
        let is_its = |step: &Finding| matches!(*step, Finding::Stuck { variable, .. } if variable == extra);
        let stuck = decisions.stuck().into_iter().find(is_its);
        narrator.sentence(&stuck.unwrap_or(Finding::Stuck { variable: extra, needs: Vec::new() }))
    };
    let missed = move |&missing: &Variable| text!["Try to derive a word from ", names.variable(missing), "."];
    Question::new(
        "Which variables derive a word?".into(),
        NAMES,
        variable_list(names, &wanted),
        move |answer| {
            compare(&read_variables(decisions.grammar.vocabulary(), names, answer)?, &wanted, why_not, missed)
        },
    )
}

fn useless(narrator: Narrator<'_>) -> Question<'_> {
    let (Narrator { decisions, names, .. }, wanted) = (narrator, narrator.decisions.useless());
    let missed = move |&missing: &Variable| match decisions.usefulness.of(missing) {
        Standing::Unproductive => text!["Try to derive a word from ", names.variable(missing), "."],
        _ => {
            text!["Try to reach ", names.variable(missing), " from the start, by rules that can give a word."]
        }
    };
    Question::new(
        "Which variables are useless?".into(),
        NAMES,
        variable_list(names, &wanted),
        move |answer| {
            let given = read_variables(decisions.grammar.vocabulary(), names, answer)?;
            compare(&given, &wanted, |&extra| narrator.usefulness(extra), missed)
        },
    )
}

fn verdict<'source>(narrator: Narrator<'source>, last: &'source Finding) -> Question<'source> {
    let decisions = narrator.decisions;
    let (prompt, holds): (Text, bool) = match *last {
        Finding::Usefulness { variable } => (
            text!["Does the derivation of some word use ", narrator.names.variable(variable), "?"],
            decisions.usefulness.is_useful(variable),
        ),
        Finding::Finiteness => ("Is the language finite?".into(), decisions.finiteness.is_finite()),
        _ => ("Is the language empty?".into(), decisions.is_empty()),
    };
    Question::new(prompt, "yes or no", if holds { "yes" } else { "no" }.into(), move |answer| {
        match (answer.trim().to_lowercase().as_str(), holds) {
            ("y" | "yes", true) | ("n" | "no", false) => Ok(Ok(())),
            ("y" | "yes" | "n" | "no", _) => Ok(Err(narrator.sentence(last))),
            _ => Err("Answer yes or no.".into()),
        }
    })
}
