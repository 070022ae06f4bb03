//! The JSON of `classify` and `trace`.

use serde_json::{Value, json};

use super::classes::Judgement;
use super::{Commentary, Conflict, Explanation, Voice};
use crate::analysis::lookahead::{Sets, Topic};
use crate::grammar::{Symbol, Variable};
use crate::limit::Watch;
use crate::parse::example::Example;
use crate::parse::ll::Least;
use crate::parse::lr::Kind;
use crate::parse::parsers::Parsers;
use crate::parse::run::{Action, Ending, Fate, Method, Slot};
use crate::report::json;

/// Whole stacks would make the output quadratic.
const MOST_SLOTS: usize = 32;

pub fn classes(parsers: &Parsers, voice: &Voice, judgements: &[Judgement], watch: &Watch) -> Value {
    let (verdict, lalr) = (parsers.ll_verdict(watch).ok(), parsers.lr_table(Kind::Lalr1, watch).ok());
    let mut undecided: Vec<&str> = judgements
        .iter()
        .filter(|one| one.holds.is_none() && one.method != Method::Ll1)
        .map(|one| one.method.name())
        .collect();
    undecided.extend(
        verdict.as_ref().filter(|verdict| matches!(verdict.strong, Least::Undecided(_))).map(|_| "strong_ll"),
    );
    undecided.extend(lalr.is_none().then_some("conflicts"));
    let recursion = verdict.as_ref().and_then(|verdict| verdict.recursion.as_ref());
    let mut value = json!({
        "ll": verdict.as_ref().and_then(|verdict| verdict.full.k()),
        "strong_ll": verdict.as_ref().and_then(|verdict| verdict.strong.k()),
        "left_recursive": recursion.map(|recursion| name(voice, recursion.variable)),
        "conflicts": lalr.as_ref().map(|table| json!({"shift_reduce": table.tally.shift_reduce, "reduce_reduce": table.tally.reduce_reduce})),
        "states": lalr.map(|table| table.automaton.states.len()),
        "undecided": undecided,
        "reasons": Value::from_iter(judgements.iter().map(|one| (one.method.name(), one.reason.plain()))),
    });
    for judgement in judgements.iter().filter(|one| matches!(one.method, Method::Lr(_))) {
        value[judgement.method.name()] = judgement.holds.into();
    }
    value
}

pub fn sets(voice: &Voice, sets: &Sets) -> Value {
    let variables = || voice.grammar.variables().iter().copied();
    let of = |topic: Topic| {
        let letters = |variable: Variable| {
            sets.members(topic, variable).iter().filter_map(|&fact| sets.facts()[fact].letter)
        };
        let names = |variable| {
            Value::from_iter(letters(variable).map(|letter| voice.grammar.vocabulary().terminal_name(letter)))
        };
        Value::from_iter(variables().map(|variable| (name(voice, variable), names(variable))))
    };
    let nullable = variables().filter(|&variable| sets.is_nullable(Symbol::Variable(variable)));
    json!({
        "nullable": Value::from_iter(nullable.map(|variable| name(voice, variable))),
        "first": of(Topic::First),
        "follow": of(Topic::Follow),
    })
}

pub fn conflict(
    voice: &Voice,
    sets: &Sets,
    method: Method,
    conflict: &Conflict,
    explanation: &Explanation,
) -> Value {
    let example = |example: &Option<Example>| {
        let word = example.as_ref()?.word.as_ref()?;
        let derivation = word.tree(&voice.grammar).leftmost_rules();
        Some(
            json!({"word": voice.word(&word.letters()), "position": word.leaves()[0].len(), "derivation": derivation}),
        )
    };
    let mut value = json!({
        "method": method.name(),
        "kind": conflict.kind(sets),
        "rules": Value::from_iter(explanation.rules.iter().copied().filter(|&rule| rule != voice.grammar.start_rule())),
        "examples": explanation.examples.each_ref().map(example),
        "ambiguous": explanation.is_ambiguous,
        "reason": Vec::from_iter(explanation.paragraphs().map(|(lead, text)| lead.plain() + &text.plain())).join("\n"),
    });
    match conflict {
        Conflict::Ll(clash) => {
            (value["variable"], value["lookahead"]) =
                (name(voice, clash.variable).into(), voice.word(&clash.lookahead).into())
        }
        Conflict::Lr(_, clash) => {
            let prefix =
                explanation.prefix.iter().map(|&symbol| json::symbol(voice.grammar.vocabulary(), symbol));
            (value["state"], value["lookahead"]) = (clash.state.into(), voice.word(&[clash.letter]).into());
            value["prefix"] = json!(Vec::from_iter(prefix));
        }
    }
    value
}

pub fn ending(ending: Ending) -> &'static str {
    match ending {
        Ending::Accepted => "accepted",
        Ending::Rejected => "rejected",
        Ending::Forbidden => "forbidden",
        Ending::Missed => "missed",
        Ending::Stuck => "stuck",
        Ending::Loops => "loops",
        Ending::OutOfBudget => "out-of-budget",
    }
}

#[derive(serde::Serialize)]
pub struct RunJson<'run> {
    accepted: Option<bool>,
    method: &'static str,
    ending: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    derivation: Option<Vec<usize>>,
    /// Where the rules are not the user's.
    #[serde(skip_serializing_if = "Option::is_none")]
    grammar: Option<json::GrammarJson<'run>>,
    #[serde(serialize_with = "steps")]
    steps: Commentary<'run>,
}

pub fn run(commentary: Commentary<'_>) -> RunJson<'_> {
    let run = commentary.run;
    RunJson {
        accepted: run.ending.verdict(),
        method: run.method.name(),
        ending: ending(run.ending),
        derivation: run.result().map(|tree| tree.leftmost_rules()),
        grammar: (run.method == Method::Greibach).then(|| json::grammar(run.grammar.source())),
        steps: commentary,
    }
}

/// One at a time, since a long run is far larger as JSON.
fn steps<Output: serde::Serializer>(
    commentary: &Commentary<'_>,
    output: Output,
) -> Result<Output::Ok, Output::Error> {
    output.collect_seq((1..commentary.run.steps.len()).map(|index| step(*commentary, index)))
}

fn step(commentary: Commentary<'_>, index: usize) -> Value {
    let (run, voice) = (commentary.run, commentary.voice);
    let (action, now) = (&run.steps[index].action, run.steps[index].now);
    let slot = |slot: Slot| match slot {
        Slot::State(_, state) => state.to_string(),
        Slot::Call(item, _) => voice.item(item).plain(),
        _ => slot.symbol().map_or(String::new(), |symbol| voice.names.name(symbol).to_owned()),
    };
    let mut value = json!({
        "action": verb(action),
        "reason": commentary.sentence(index).plain(),
        "position": now.position,
        "stack": Value::from_iter(run.stack(now.stack).take(MOST_SLOTS).map(slot)),
    });
    if let Some(rule) = action.rule() {
        value["rule"] = rule.into();
    }
    if let Action::Branch { parent, fate, .. } = *action {
        value["parent"] = parent.into();
        value["fate"] = Value::from(match fate {
            Fate::Open => "open",
            Fate::Found => "found",
            Fate::WrongPrefix(_) => "wrong-prefix",
            Fate::TooLong(_) => "too-long",
            Fate::TooShort => "too-short",
            Fate::Seen(_) => "seen-before",
            Fate::DeadEnd => "dead-end",
        });
    }
    value
}

fn verb(action: &Action) -> &'static str {
    match action {
        Action::Begin => "begin",
        Action::Match(_) => "match",
        Action::Mismatch(_) => "mismatch",
        Action::Accept { .. } => "accept",
        Action::Exhausted | Action::NoRule { .. } | Action::NoDeed { .. } => "error",
        Action::OutOfBudget { .. } => "give-up",
        Action::Predict { .. } => "predict",
        Action::Clash { .. } => "conflict",
        Action::Shift { .. } => "shift",
        Action::Reduce { .. } => "reduce",
        Action::Branch { .. } => "branch",
        Action::Try { .. } => "try",
        Action::Skip { .. } => "skip",
        Action::Return { .. } => "return",
        Action::Fail(_) => "fail",
        Action::Loop(_) => "loop",
    }
}

fn name(voice: &Voice, variable: Variable) -> &str {
    voice.grammar.vocabulary().variable_name(variable)
}
