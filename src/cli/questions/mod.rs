//! The commands that ask about a whole language, and their flags.

mod analyze;
mod pump;
mod search;
mod words;

use std::path::PathBuf;

use clap::{Args, Subcommand};
use color_eyre::eyre::Result;

use super::arguments::{LimitFlags, OutputFlags, Source};
use super::{Console, Status};
use crate::language::Bounds;

#[derive(Subcommand)]
pub enum Question {
    /// Tell whether the language is empty or finite, and which variables are useless or nullable
    Analyze(Analyze),
    /// List the words up to a length, or draw random ones
    Words(Words),
    /// Find a shortest word with two trees
    Ambiguity(Ambiguity),
    /// Find a shortest word that only one of two grammars has
    Compare(Compare),
    /// Split a word as the pumping lemma does
    Pump(Pump),
}

#[derive(Args)]
pub struct Analyze {
    #[command(flatten)]
    source: Source,
    /// Print every step of each decision
    #[arg(long)]
    steps: bool,
    /// Also tell whether some word uses this variable, and which
    #[arg(long, value_name = "NAME")]
    variable: Option<String>,
    #[command(flatten)]
    output: OutputFlags,
}

#[derive(Args)]
pub struct Words {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    reach: Reach,
    /// Only the words of exactly this length
    #[arg(long, value_name = "N", conflicts_with = "max_length")]
    length: Option<usize>,
    /// Draw this many words of --length, each as likely as any other
    #[arg(long, value_name = "COUNT", requires = "length")]
    random: Option<usize>,
    /// The same seed draws the same words
    #[arg(long, default_value_t = 0, requires = "random")]
    seed: u64,
    /// Print only how many words each length has
    #[arg(long, conflicts_with = "random")]
    count: bool,
    #[command(flatten)]
    output: OutputFlags,
}

#[derive(Args)]
pub struct Ambiguity {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    reach: Reach,
    #[command(flatten)]
    output: OutputFlags,
}

#[derive(Args)]
pub struct Compare {
    #[command(flatten)]
    source: Source,
    /// The grammars to compare with the first, each on its own
    #[arg(required = true, value_name = "OTHER")]
    others: Vec<PathBuf>,
    #[command(flatten)]
    reach: Reach,
    #[command(flatten)]
    output: OutputFlags,
}

#[derive(Args)]
pub struct Pump {
    #[command(flatten)]
    source: Source,
    /// A word of the language
    #[arg(allow_negative_numbers = true)]
    word: String,
    #[command(flatten)]
    budget: Budget,
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    limits: LimitFlags,
}

#[derive(Args)]
struct Reach {
    /// The longest words to look at
    #[arg(long, value_name = "N", default_value_t = 10)]
    max_length: usize,
    #[command(flatten)]
    budget: Budget,
}

#[derive(Args)]
struct Budget {
    /// The most steps for one search
    #[arg(long, help_heading = "Limits", value_name = "STEPS", default_value_t = Bounds::STEPS)]
    search_budget: u64,
}

impl Question {
    pub fn output(&self) -> OutputFlags {
        match self {
            Self::Analyze(Analyze { output, .. })
            | Self::Words(Words { output, .. })
            | Self::Ambiguity(Ambiguity { output, .. })
            | Self::Compare(Compare { output, .. })
            | Self::Pump(Pump { output, .. }) => *output,
        }
    }

    pub fn run(&self, console: &mut Console) -> Result<Status> {
        match self {
            Self::Analyze(flags) => analyze::run(flags, console),
            Self::Words(flags) => words::run(flags, console),
            Self::Ambiguity(flags) => search::ambiguity(flags, console),
            Self::Compare(flags) => search::compare(flags, console),
            Self::Pump(flags) => pump::run(flags, console),
        }
    }
}

impl Reach {
    fn bounds(&self) -> Bounds {
        Bounds { length: self.max_length, steps: self.budget.search_budget }
    }
}
