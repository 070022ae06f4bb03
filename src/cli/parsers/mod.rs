//! `cykle classify` and `cykle trace`, and their flags.

use clap::{Args, Subcommand};
use color_eyre::eyre::Result;

use super::arguments::{OutputFlags, Source};
use super::{Console, Status, machine};

#[derive(Subcommand)]
pub enum Command {
    /// Show one parser's run on a word, step by step
    Trace(Trace),
}

#[derive(Args)]
pub struct Trace {
    #[command(flatten)]
    source: Source,
    /// The word; '' and ε are the empty word
    #[arg(allow_negative_numbers = true)]
    word: String,
    /// The parser to run
    #[arg(long, value_name = "METHOD", value_parser = ["pda"])]
    with: String,
    /// The most steps for one run
    #[arg(long, help_heading = "Limits", value_name = "STEPS")]
    search_budget: Option<u64>,
    #[command(flatten)]
    output: OutputFlags,
}

impl Command {
    pub fn output(&self) -> OutputFlags {
        match self {
            Self::Trace(Trace { output, .. }) => *output,
        }
    }

    pub fn run(&self, console: &mut Console) -> Result<Status> {
        match self {
            Self::Trace(flags) => machine::trace(&flags.source, &flags.word, flags.search_budget, console),
        }
    }
}
