//! A terminal explorer for context-free grammars.

mod analysis;
mod grammar;
mod limit;
mod parse;
mod syntax;
#[cfg(test)]
mod testing;
mod transform;
