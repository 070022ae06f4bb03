//! LL(k): which k is enough, the table, its conflicts, and the predictive parser.

mod contexts;
mod cure;
mod least;
mod parser;
mod strings;
mod table;
#[cfg(test)]
mod tests;

pub use contexts::Evidence;
pub use cure::cure;
pub use least::{Least, Verdict};
pub use parser::run;
pub use table::{Clash, Context, Table};
