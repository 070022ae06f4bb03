//! Setting exercises, and marking the grammars that come back.

mod cnf_exercise;
mod cyk_exercise;
mod exercise;
mod form;
mod marking;
#[cfg(test)]
mod tests;

pub use exercise::{Exercise, Task, Topic};
pub use form::{Flaw, NormalForm};
pub use marking::{Comparison, Evidence, FormMark, Marks, Rubric, WrongWord};
