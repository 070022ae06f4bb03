//! The grammars, logs and words that arguments name.

use std::io;
use std::path::Path;

use clap::CommandFactory;
use color_eyre::eyre::{Report, Result, WrapErr, eyre};

use super::arguments::{Arguments, ReadingFlags, Source};
use super::console::remark;
use crate::files::Origin;
use crate::grammar::Grammar;
use crate::report::numbers::counted;
use crate::report::{diagnostics, saved_log};
use crate::syntax::{self, Decoded, ReadOptions, Severity};

/// Tells what the reader has to say, except that `quiet` leaves out all but errors. A log stands for its source.
pub fn grammar(source: &Source, quiet: bool) -> Result<Grammar> {
    grammar_at(&source.file, &source.reading, quiet)
}

pub fn grammar_at(file: &Path, flags: &ReadingFlags, quiet: bool) -> Result<Grammar> {
    let origin = Origin::from_argument(file)?;
    let decoded = syntax::decode(&origin.read()?);
    if saved_log::is_log(&decoded.text) {
        return Ok(saved_log::read(&decoded.text).wrap_err_with(|| origin.label())?.source().clone());
    }
    let options = ReadOptions { extension: origin.extension(), ..flags.options() };
    let mut reading = syntax::read(&decoded.text, &options);
    reading.diagnostics.retain(|diagnostic| !quiet || diagnostic.severity == Severity::Error);
    if !quiet {
        tell_encoding(&decoded, &origin);
    }
    remark(&diagnostics::render(&reading.diagnostics, &decoded.text, &origin.label()));
    let errors =
        reading.diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error).count();
    reading.grammar.ok_or_else(|| eyre!("{} has {}", origin.label(), counted(errors, "error")))
}

pub fn whole_word(path: &Path) -> Result<String> {
    text(path, syntax::decode_verbatim)
}

pub fn word_list(path: &Path) -> Result<String> {
    text(path, syntax::decode)
}

/// A missing file whose name has no extension is likely a mistyped command.
pub fn with_hint(error: Report, origin: &Origin) -> Report {
    let is_missing =
        error.downcast_ref::<io::Error>().is_some_and(|cause| cause.kind() == io::ErrorKind::NotFound);
    if !is_missing || origin.extension().is_some() {
        return error;
    }
    let program = Arguments::command();
    let commands: Vec<&str> = program.get_subcommands().map(clap::Command::get_name).collect();
    eyre!("`{}` is neither a file nor a command; the commands are {}", origin.label(), commands.join(", "))
}

fn text(path: &Path, decode: fn(&[u8]) -> Decoded) -> Result<String> {
    let origin = Origin::file_or_input(path);
    let decoded = decode(&origin.read()?);
    tell_encoding(&decoded, &origin);
    Ok(decoded.text)
}

fn tell_encoding(decoded: &Decoded, origin: &Origin) {
    if let Some(note) = &decoded.note {
        remark(&format!("note: {}: {note}\n", origin.label()));
    }
}
