//! Facts about a grammar, each with its witness.

mod alike;
mod components;
mod finiteness;
mod form;
pub mod lookahead;
mod marking;
mod shortest;
mod spelling;
mod usefulness;

pub use alike::{alike_characters, only_character};
pub use components::Components;
pub use finiteness::Finiteness;
pub use form::{chomsky_type, is_chomsky_normal_form};
pub use marking::Marking;
pub use shortest::{Occurrence, Surroundings, beside, occurrences, shortest_words};
pub use spelling::{Length, Spellings, Witness};
pub use usefulness::{Standing, Usefulness};
