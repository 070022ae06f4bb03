//! `cykle convert` and `cykle replay`.

use color_eyre::eyre::{Result, WrapErr, bail};

use super::arguments::{Convert, Form, Replay};
use super::progress::watched;
use super::{Console, Status, load, show};
use crate::files::{self, Origin};
use crate::report::numbers::counted;
use crate::report::{Alphabet, Names, Role, Text, conversion, json, listing, saved_log, text};
use crate::syntax;
use crate::transform::{self, Goal, Log};

pub fn run(convert: &Convert, console: &mut Console) -> Result<Status> {
    if convert.to != Form::Cnf && convert.recipe.is_some() {
        bail!("--recipe goes with `--to cnf` only");
    }
    if convert.log.is_some() && convert.log == convert.destination {
        bail!("--log and --output name the same file");
    }
    let grammar = load::grammar(&convert.source, false)?;
    let log = watched("converting", |watch| match convert.to {
        Form::Simple => transform::convert(&grammar, Goal::Simple, watch),
        Form::Cnf => transform::convert_to_cnf(&grammar, convert.recipe, watch),
    })?;
    if let Some(path) = &convert.destination {
        let text = files::format_for(path, &log.result(), console.alphabet == Alphabet::Ascii)?;
        files::write_atomically(path, text.as_bytes())?;
    }
    if let Some(path) = &convert.log {
        files::write_atomically(path, saved_log::write(&log)?.as_bytes())?;
    }
    print(&log, log.steps().len(), convert.steps, convert.destination.is_none(), console);
    Ok(Status::Done)
}

pub fn replay(replay: &Replay, console: &mut Console) -> Result<Status> {
    let origin = Origin::file_or_input(&replay.log);
    let log = saved_log::read(&syntax::decode(&origin.read()?).text).wrap_err_with(|| origin.label())?;
    let position = replay.step.unwrap_or(log.steps().len());
    if position > log.steps().len() {
        bail!("there is no step {position}: the log has {}", counted(log.steps().len(), "step"));
    }
    print(&log, position, replay.steps, true, console);
    Ok(Status::Done)
}

fn print(log: &Log, position: usize, with_steps: bool, with_grammar: bool, console: &mut Console) {
    let grammar = log.grammar_at(position);
    let names = Names::new(log.vocabulary(), console.alphabet);
    if console.json {
        console.json(&json::conversion(log, position, &grammar));
    } else {
        if with_steps {
            print_steps(log, &names, position, console);
        }
        if with_grammar {
            show::print(&grammar, console);
        }
    }
    if position == log.steps().len() {
        log.notes().iter().for_each(|note| console.note(conversion::note(log, &names, note)));
    }
}

/// As comments, so that the whole output still reads back as the grammar.
fn print_steps(log: &Log, names: &Names, position: usize, console: &mut Console) {
    let alphabet = console.alphabet;
    let mut comment = |line: Text| console.line(listing::comment(line));
    let digits = position.to_string().len();
    let passes = log.passes().into_iter().take_while(|(_, steps)| steps.start < position);
    for (number, (pass, steps)) in (1..).zip(passes) {
        comment(Role::Strong.of(format!("Pass {number}: {}", conversion::pass_title(pass))));
        for step in steps.start..steps.end.min(position) {
            comment(text![
                Role::Faint.of(format!("  {:>digits$}. ", step + 1)),
                conversion::sentence(log, names, step)
            ]);
        }
        let changes =
            log.steps()[steps.clone()].iter().any(|step| !step.added.is_empty() || !step.removed.is_empty());
        if changes && steps.end < position {
            comment(Text::default());
            listing::lines(&log.grammar_at(steps.end), alphabet)
                .into_iter()
                .for_each(|line| comment(text!["    ", line]));
        }
        comment(Text::default());
    }
}
