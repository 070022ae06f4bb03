//! Grammars as people type and paste them, and NLTK's files.
//!
//! The stages: `lines` sorts the lines, `token` cuts right sides into tokens, `trailing` takes comments,
//! full stops and weights off them, `productions` finds the alternatives, and `symbols` says what each
//! token is, with the help of `cutting` and `epsilon`.

mod cutting;
mod epsilon;
mod head;
mod header;
mod lines;
mod productions;
mod symbols;
mod token;
mod trailing;

use super::draft::Draft;

pub fn read(text: &str, draft: &mut Draft) {
    let mut statements = lines::statements(text, draft);
    trailing::remove_comments(text, &mut statements, draft);
    let mut statements = productions::separate(text, statements, draft);
    trailing::remove_terminators(&mut statements, draft);
    let mut productions = productions::alternatives(text, statements, draft);
    trailing::remove_weights(&mut productions, draft);
    symbols::resolve(text, &productions, draft);
}
