//! What the tests share: grammars written in a line, random grammars, and brute-force oracles.

pub mod machines;
pub mod oracle;
pub mod parsers;

use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::grammar::{Grammar, Rule, Splitting, Symbol, Vocabulary, Word};

/// `S=aSb|;T=c`: capitals are variables, any other character is a terminal, and the first rule's is the start.
pub fn grammar(text: &str) -> Grammar {
    let mut vocabulary = Vocabulary::default();
    let mut rules = Vec::new();
    for (left, alternatives) in text.split(';').map(|group| group.split_once('=').unwrap()) {
        let left = vocabulary.variable(left);
        for alternative in alternatives.split('|') {
            let symbol = |character: char| match character {
                'A'..='Z' => Symbol::Variable(vocabulary.variable(&character.to_string())),
                _ => Symbol::Terminal(vocabulary.literal(&character.to_string())),
            };
            rules.push(Rule { left, right: alternative.chars().map(symbol).collect() });
        }
    }
    Grammar::new(vocabulary, rules[0].left, rules, Splitting::Terminals)
}

/// Each character is a token.
pub fn word(grammar: &Grammar, text: &str) -> Arc<Word> {
    let mut word = Word::new(text.to_owned());
    for (start, character) in text.char_indices() {
        let terminal = grammar.vocabulary().find_literal(&character.to_string());
        word.push(start..start + character.len_utf8(), terminal.as_slice());
    }
    Arc::new(word)
}

/// Every word over `a` and `b` up to this length, shortest first.
pub fn all_words(longest: usize) -> Vec<String> {
    let spell = |length: usize, bits: usize| (0..length).map(|place| ['a', 'b'][bits >> place & 1]).collect();
    (0..=longest).flat_map(|length| (0..1 << length).map(move |bits| spell(length, bits))).collect()
}

/// Small grammars for [`grammar`], rich in ε-rules, unit cycles and useless variables.
pub fn random_grammar() -> impl Strategy<Value = String> {
    let right = prop_oneof![1 => "", 3 => "[SABab]", 4 => "[SABab]{2}", 3 => "[SABCaabb]{3,4}"];
    prop::collection::vec(("[SAB]|[SABC]", right), 2..9).prop_map(|rules| {
        let spell =
            |(index, (left, right))| format!("{}={right}", if index == 0 { "S".to_owned() } else { left });
        rules.into_iter().enumerate().map(spell).collect::<Vec<_>>().join(";")
    })
}

/// Small regular expressions over `a` and `b`, in a programmer's syntax.
pub fn random_regex() -> impl Strategy<Value = String> {
    let leaf =
        prop::sample::select(vec!["a", "b", "a", "b", "[ab]", "()", r"[^\s\S]"]).prop_map(str::to_owned);
    leaf.prop_recursive(4, 16, 2, |part| {
        let repeat = prop::sample::select(vec!["*", "*", "+", "?", "{2}", "{1,2}", "{2,}"]);
        prop_oneof![
            (part.clone(), part.clone()).prop_map(|(first, second)| first + &second),
            (part.clone(), part.clone()).prop_map(|(first, second)| format!("({first}|{second})")),
            (part, repeat).prop_map(|(part, repeat)| format!("({part}){repeat}")),
        ]
    })
}

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() }
}
