//! The textbook's CYK as one would write it for speed without leaving the book: a bit set for each cell.

use crate::grammar::{Grammar, Symbol, Word};

/// `grammar` is in CNF and has at most 64 variables, and `word` is not empty.
pub fn accepts(grammar: &Grammar, word: &Word) -> bool {
    let mut pairs = Vec::new();
    let mut tokens = vec![0u64; word.len()];
    for rule in grammar.rules() {
        let parent = 1 << rule.left.index();
        match rule.right[..] {
            [Symbol::Variable(left), Symbol::Variable(right)] => {
                pairs.push((parent, 1u64 << left.index(), 1u64 << right.index()));
            }
            [Symbol::Terminal(terminal)] => {
                let places = (0..word.len()).filter(|&place| word.terminals(place).contains(&terminal));
                places.for_each(|place| tokens[place] |= parent);
            }
            _ => panic!("not in CNF"),
        }
    }
    let mut cells = vec![tokens];
    for length in 2..=word.len() {
        let cell = |start: usize| {
            let mut cell = 0;
            for split in 1..length {
                let (first, last) = (cells[split - 1][start], cells[length - split - 1][start + split]);
                for &(parent, left, right) in &pairs {
                    if first & left != 0 && last & right != 0 {
                        cell |= parent;
                    }
                }
            }
            cell
        };
        cells.push((0..=word.len() - length).map(cell).collect());
    }
    cells[word.len() - 1][0] >> grammar.start().index() & 1 == 1
}
