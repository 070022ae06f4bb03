//! What a parser can tell from the next tokens: FIRST and FOLLOW, and which words begin a given way.
//!
//! A **letter** is a terminal that overlaps no other, so that each token is exactly one letter. Literals
//! are letters, and character classes are cut into letters.

mod augmented;
mod opening;
mod recursion;
mod sets;

pub use augmented::{Augmented, Item};
pub use opening::{Move, Opening};
pub use recursion::LeftRecursion;
pub use sets::{Fact, Ground, LetterSet, Sets, Topic};
