//! Commands on pushdown automata, and on grammars that are not context-free.

pub mod convert;
pub mod derivation;
pub mod run;

use std::ops::ControlFlow;
use std::sync::Arc;

use color_eyre::eyre::Result;

use super::arguments::Source;
use super::progress::watched;
use super::{Console, Status, load};
use crate::grammar::{Definition, Grammar};
use crate::transform::machine::{self, Strategy};

/// `trace --with pda`. A grammar stands for its top-down automaton.
pub fn trace(source: &Source, word: &str, budget: Option<u64>, console: &mut Console) -> Result<Status> {
    let loaded = load::input(source, false)?;
    let automaton = match &loaded.definition {
        Definition::Automaton(automaton) => automaton.clone(),
        _ => {
            let grammar = loaded.context_free(false)?;
            let construction =
                watched("converting", |watch| machine::to_automaton(&grammar, Strategy::TopDown, watch))?;
            console.note(
                "this is the run of the grammar's top-down automaton, which `cykle convert --to pda` prints",
            );
            Arc::new(construction.automaton())
        }
    };
    run::trace(automaton, word, budget, console)
}

/// The grammar for any other method of `trace`. If it is not context-free and the method is a plain search,
/// its derivation is printed instead.
pub fn trace_unless_context_free(
    source: &Source,
    word: &str,
    is_plain_search: bool,
    budget: Option<u64>,
    console: &mut Console,
) -> Result<ControlFlow<Status, Grammar>> {
    let loaded = load::input(source, false)?;
    Ok(match &loaded.definition {
        Definition::General(grammar) if is_plain_search => {
            ControlFlow::Break(derivation::trace(grammar.clone(), word, budget, console))
        }
        _ => ControlFlow::Continue(loaded.context_free(false)?),
    })
}
