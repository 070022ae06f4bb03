//! Facts about a grammar, each with its witness.

mod components;
mod form;
mod marking;

pub use components::Components;
pub use form::{chomsky_type, is_chomsky_normal_form};
pub use marking::Marking;
