//! Facts about a grammar, each with its witness.

mod alike;
mod components;
mod determinism;
mod finiteness;
mod form;
mod hierarchy;
pub mod lookahead;
mod marking;
mod shortest;
mod spelling;
mod usefulness;

pub use alike::{alike_characters, only_character};
pub use components::Components;
pub use determinism::{competing_moves, competing_pairs};
pub use finiteness::Finiteness;
pub use form::is_chomsky_normal_form;
pub use hierarchy::ChomskyType;
pub use marking::Marking;
pub use shortest::{Occurrence, Surroundings, beside, occurrences, shortest_words};
pub use spelling::{Length, Spellings, Witness};
pub use usefulness::{Standing, Usefulness};
