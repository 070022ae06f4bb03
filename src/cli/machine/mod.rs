//! Commands on pushdown automata.

use color_eyre::eyre::{Result, bail};

use super::arguments::Source;
use super::{Console, Status};

pub fn trace(_source: &Source, _word: &str, _budget: Option<u64>, _console: &mut Console) -> Result<Status> {
    bail!("pushdown automata can't be traced yet")
}
