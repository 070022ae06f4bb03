//! Results as text and JSON, shared by the command line and the explorer.

pub mod cell;
pub mod conversion;
pub mod decision;
mod density;
pub mod derivation;
pub mod diagnostics;
mod drawing;
pub mod export;
pub mod general;
pub mod gradebook;
mod grid;
pub mod json;
pub mod language;
pub mod listing;
pub mod machine;
pub mod marks;
mod names;
pub mod outline;
pub mod parsers;
#[cfg(test)]
mod rewrite_tests;
mod rewrites;
pub mod saved_log;
mod saved_step;
pub mod table;
#[cfg(test)]
mod tests;
mod text;
mod titles;
mod typist;
pub mod verdict;

pub use density::Density;
pub use drawing::{Drawing, Stroke};
pub use grid::{Grid, Layout};
pub use names::{Alphabet, Names, is_hidden, visible};
pub(crate) use text::text;
pub use text::{Role, Text, sentence};
pub use typist::Typist;
