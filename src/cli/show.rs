//! `cykle samples` and `cykle show`.

use color_eyre::eyre::Result;
use serde_json::json;

use super::arguments::Show;
use super::{Console, Status, load};
use crate::analysis::chomsky_type;
use crate::grammar::Grammar;
use crate::report::{Role, json, listing, text};
use crate::samples::{SAMPLES, Sample, suggested_word};

pub fn samples(console: &mut Console) -> Result<Status> {
    if console.json {
        let entry = |sample: &Sample| json!({"name": sample.name, "about": sample.about(), "word": suggested_word(sample.text)});
        console.json(&SAMPLES.iter().map(entry).collect::<Vec<_>>());
        return Ok(Status::Done);
    }
    let width = SAMPLES.iter().map(|sample| sample.name.len()).max().unwrap_or(0) + 2;
    console.lines(
        SAMPLES.iter().map(|sample| text![Role::Strong.of(sample.name).padded(width), sample.about()]),
    );
    console.line("");
    console.line(Role::Faint.of("Open one with `cykle sample:NAME`."));
    Ok(Status::Done)
}

pub fn grammar(show: &Show, console: &mut Console) -> Result<Status> {
    let grammar = load::grammar(&show.source, false)?;
    if console.json {
        let mut shown = json::grammar(&grammar);
        shown.chomsky_type = Some(chomsky_type(&grammar));
        console.json(&shown);
    } else {
        console.lines(listing::summary(&grammar, console.alphabet).into_iter().map(listing::comment));
        print(&grammar, console);
    }
    Ok(Status::Done)
}

pub fn print(grammar: &Grammar, console: &mut Console) {
    listing::lines(grammar, console.alphabet).iter().for_each(|line| console.verbatim(line));
}
