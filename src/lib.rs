//! A terminal explorer for context-free grammars.

mod grammar;
mod syntax;
