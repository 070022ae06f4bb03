//! Questions about whole languages, each answered with evidence.

mod caveat;
mod decisions;
mod diagram;
mod layers;
mod letters;
mod lexicon;
mod pumping;
mod repetition;
mod search;
mod stand_in;
#[cfg(test)]
mod tests;

pub use caveat::Caveat;
pub use decisions::{Decisions, Finding};
pub use letters::{Letter, Letters, word_of};
pub use lexicon::Lexicon;
pub use pumping::{Pump, PumpingLength};
pub use search::{Bounds, Difference, Searched, ambiguity, compare};
pub use stand_in::StandIn;
