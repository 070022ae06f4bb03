//! The explorer.
//!
//! An event becomes an action, the action updates the [`Explorer`], and drawing only reads it. All that
//! can take long is asked of a worker thread, whose findings arrive as further events.

mod bindings;
mod breakpoints;
mod canvas;
mod convert_view;
mod document;
mod editor;
mod event_loop;
mod explorer;
mod exporting;
mod geometry;
mod input;
mod language_view;
mod line;
mod list;
mod machine_view;
mod overlay;
mod parse_view;
mod parsers_view;
mod player;
mod playing;
mod practice;
mod rules;
mod saving;
mod screen;
mod search;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod tree;
mod update;
mod word_line;
mod work;

use color_eyre::eyre::Result;

use crate::files::Origin;
use crate::limit::Limits;
use crate::report::{Alphabet, Layout};
use crate::syntax::ReadOptions;
use crate::transform::Recipe;
use document::Document;
use explorer::Explorer;

/// What the command line can choose before the explorer opens.
#[derive(Clone)]
pub struct Settings {
    pub options: ReadOptions,
    pub recipe: Option<Recipe>,
    pub layout: Layout,
    pub alphabet: Alphabet,
    pub limits: Limits,
    /// The most steps for an LL or LR table.
    pub table_steps: u64,
}

/// Runs until the user quits. `bytes` is what `origin` holds.
pub fn explore(origin: Origin, bytes: Vec<u8>, word: Option<String>, settings: &Settings) -> Result<()> {
    let document = Document::open(origin, bytes, settings.options.clone())?;
    event_loop::run(Explorer::new(document, word, settings), settings)
}
