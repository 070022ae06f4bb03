//! Grammars and words for the benchmarks, the same on every run.

use std::sync::Arc;

use fastrand::Rng;
use serde_json::json;

use crate::grammar::{Grammar, Rule, Splitting, Symbol, Vocabulary, Word};
use crate::syntax::{self, ReadOptions};

const SEED: u64 = 2026;

/// The file that an environment variable names. Such files have their own licences and aren't kept here.
pub fn file(variable: &str) -> Option<Vec<u8>> {
    let Some(path) = std::env::var_os(variable) else {
        eprintln!("{variable} is not set, so its benchmarks are skipped");
        return None;
    };
    Some(std::fs::read(path).unwrap_or_else(|error| panic!("{variable}: {error}")))
}

pub fn read(file: &[u8], extension: &str) -> Grammar {
    let options = ReadOptions { extension: Some(extension.to_owned()), ..ReadOptions::default() };
    syntax::read(&syntax::decode(file).text, &options).grammar.expect("the grammar has no errors")
}

pub fn letters(length: usize) -> String {
    let mut random = Rng::with_seed(SEED);
    (0..length).map(|_| if random.bool() { 'a' } else { 'b' }).collect()
}

/// Balanced brackets; `length` is even.
pub fn brackets(length: usize) -> String {
    let (mut random, mut depth) = (Rng::with_seed(SEED), 0);
    let bracket = |place: usize| {
        let opens = depth == 0 || (depth < length - place && random.bool());
        depth = if opens { depth + 1 } else { depth - 1 };
        if opens { '(' } else { ')' }
    };
    (0..length).map(bracket).collect()
}

/// An indented array of records, of about this size.
pub fn json(bytes: usize) -> String {
    let record = |id: usize| json!({"id": id, "name": format!("item {id}"), "tags": ["a", "b\n"], "price": 1.25, "sold": null});
    let spell =
        |count: usize| serde_json::to_string_pretty(&Vec::from_iter((100_000..).take(count).map(record)));
    spell(bytes / spell(1).unwrap().len()).unwrap()
}

/// In CNF over `a` and `b`: 32 variables with five pairs each, and a terminal for every fourth.
pub fn random_grammar() -> Grammar {
    let (mut random, mut vocabulary) = (Rng::with_seed(SEED), Vocabulary::default());
    let variables: Vec<_> = (0..32).map(|number| vocabulary.variable(&format!("V{number}"))).collect();
    let mut rules = Vec::new();
    for (number, &left) in variables.iter().enumerate() {
        let mut any = || Symbol::Variable(variables[random.usize(..variables.len())]);
        rules.extend((0..5).map(|_| Rule { left, right: vec![any(), any()] }));
        if number % 4 == 0 {
            rules.push(Rule {
                left,
                right: vec![Symbol::Terminal(vocabulary.literal(["a", "b"][number / 4 % 2]))],
            });
        }
    }
    Grammar::new(vocabulary, variables[0], rules, Splitting::Terminals)
}

/// 30,000 rules in the shape of a treebank's, half of them lexical, and 100 sentences of about 20 tokens.
pub fn large_grammar() -> (Grammar, Vec<Arc<Word>>) {
    const VARIABLES: usize = 1000;
    const EACH: usize = 15;
    let (mut random, mut vocabulary) = (Rng::with_seed(SEED), Vocabulary::default());
    let variables: Vec<_> = (0..VARIABLES).map(|number| vocabulary.variable(&format!("V{number}"))).collect();
    let mut rules = Vec::new();
    for &left in &variables {
        for _ in 0..EACH {
            let right =
                (0..random.usize(2..=4)).map(|_| Symbol::Variable(variables[random.usize(..VARIABLES)]));
            rules.push(Rule { left, right: right.collect() });
            let terminal = vocabulary.literal(&format!("w{}", random.usize(..5000)));
            rules.push(Rule { left, right: vec![Symbol::Terminal(terminal)] });
        }
    }
    let sentence = |_| {
        let mut form = vec![Symbol::Variable(variables[0])];
        while let Some(place) =
            random.choice(Vec::from_iter((0..form.len()).filter(|&place| form[place].variable().is_some())))
        {
            let first = form[place].variable().unwrap().index() * 2 * EACH;
            let rule = &rules[first + 2 * random.usize(..EACH) + usize::from(form.len() >= 19)];
            form.splice(place..=place, rule.right.iter().copied());
        }
        let mut word = Word::default();
        form.iter().for_each(|symbol| word.push(0..0, symbol.terminal().as_slice()));
        Arc::new(word)
    };
    let sentences = (0..100).map(sentence).collect();
    (Grammar::new(vocabulary, variables[0], rules, Splitting::Terminals), sentences)
}
