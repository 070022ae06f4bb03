//! `cykle parse`: finds the words, and has each one answered.

use std::sync::Arc;

use color_eyre::eyre::{Result, bail};
use rayon::prelude::*;

use super::arguments::Parse;
use super::progress::watched;
use super::verdict::{Answer, Examiner};
use super::{Console, Status, console, load};
use crate::limit::Watch;
use crate::parse::Parser;
use crate::report::json::VerdictJson;
use crate::report::numbers::grouped;
use crate::report::{Names, Role, text};
use crate::syntax::Splitter;
use crate::transform;

/// Words are answered in batches, so that output flows and the answers don't pile up in memory.
const BATCH_WORDS: usize = 1024;

pub fn run(parse: &Parse, console: &mut Console) -> Result<Status> {
    let from_input = [Some(&parse.source.file), parse.input.as_ref(), parse.words.as_ref()];
    if from_input.into_iter().flatten().filter(|path| path.as_os_str() == "-").count() > 1 {
        bail!("standard input can hold the grammar or the words, but not both");
    }
    let grammar = load::grammar(&parse.source, parse.quiet)?;
    let limits = parse.limits.limits();
    let normal_form = match parse.course.recipe.filter(|_| parse.table && !parse.quiet) {
        Some(recipe) => {
            let log =
                watched("converting", |watch| transform::convert_to_cnf(&grammar, Some(recipe), watch))?;
            Some(Parser::new(log.result(), limits))
        }
        None => None,
    };
    let splitter = Splitter::new(&grammar);
    let examiner = Examiner {
        names: Names::new(grammar.vocabulary(), console.alphabet),
        parser: Parser::new(grammar, limits),
        normal_form,
        flags: parse,
    };
    if let Some(path) = &parse.words {
        return Ok(answer_list(&load::word_list(path)?, &splitter, &examiner, console));
    }
    let input = parse.input.as_deref().map(load::whole_word).transpose()?;
    let word = Arc::new(splitter.split(input.as_ref().or(parse.word.as_ref()).map_or("", String::as_str)));
    let answer = watched("parsing", |watch| examiner.examine(&word, watch))?;
    examiner.print(&answer, console);
    Ok(status(&answer))
}

fn answer_list(list: &str, splitter: &Splitter, examiner: &Examiner<'_>, console: &mut Console) -> Status {
    let lines: Vec<&str> = list.lines().collect();
    let mut worst = Status::Done;
    for (batch_number, batch) in lines.chunks(BATCH_WORDS).enumerate() {
        let answers: Vec<Result<Answer>> = watched("parsing", |watch| {
            let done = std::sync::atomic::AtomicU64::new((batch_number * BATCH_WORDS) as u64);
            let answer = |line: &&str| {
                let answer = examiner.examine(&Arc::new(splitter.split(line)), &Watch::default());
                watch.report(done.fetch_add(1, std::sync::atomic::Ordering::Relaxed), lines.len() as u64)?;
                answer
            };
            batch.par_iter().with_max_len(1).map(answer).collect()
        });
        for (line_number, answer) in (batch_number * BATCH_WORDS + 1..).zip(answers) {
            worst = worst.max(answer.as_ref().map_or(Status::Failed, status));
            match answer {
                Ok(answer) => examiner.print(&answer, console),
                Err(error) => {
                    console::error(&format!("line {}: {error:#}", grouped(line_number)));
                    match (examiner.flags.quiet, console.json) {
                        (true, _) => {}
                        (false, true) => console.json(&VerdictJson::default()),
                        (false, false) => console.line(text![Role::Warning.of("? undecided")]),
                    }
                }
            }
        }
    }
    worst
}

fn status(answer: &Answer) -> Status {
    if answer.accepted { Status::Done } else { Status::Rejected }
}
