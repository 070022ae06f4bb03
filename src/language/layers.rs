//! The words of a grammar, one length after the other.

use rustc_hash::FxHashMap;

use super::Letters;
use super::diagram::{Diagram, Set};
use crate::analysis::{
    Components, Finiteness, Length, Surroundings, Usefulness, occurrences, shortest_words,
};
use crate::grammar::{Grammar, Rule, Splitting, Symbol, Variable};
use crate::limit::{Budget, Stop};

pub struct Layers {
    start: Variable,
    /// The right sides of each variable: none is longer than two, and the trees are as many as before.
    rights: Vec<Vec<Vec<Symbol>>>,
    /// In the order of work.
    groups: Vec<Group>,
    terminals: Vec<Set>,
    /// The empty word of each variable, and its longer words as far as they are known, by length.
    empty: Vec<Set>,
    words: Vec<Vec<(usize, Set)>>,
    next_length: usize,
    /// The length of the longest word; `None` if there is no end to them.
    longest: Option<usize>,
}

/// Variables that derive each other alone, and so have the same words.
struct Group {
    variables: Vec<Variable>,
    /// The fewest tokens around them in a word. Their own words are needed only that much shorter.
    around: usize,
    goes_round: bool,
}

impl Layers {
    pub fn new(
        source: &Grammar,
        letters: &Letters,
        diagram: &mut Diagram,
        budget: &mut Budget<'_>,
    ) -> Result<Self, Stop> {
        let grammar = binarised(source);
        let (vocabulary, rules, shortest) = (grammar.vocabulary(), grammar.rules(), shortest_words(&grammar));
        let empty = empty_words(&grammar, diagram, budget)?;
        let is_nullable = |symbol: Symbol| {
            symbol.variable().is_some_and(|variable| empty[variable.index()] != Set::NOTHING)
        };
        let alone = |rule: &Rule| match rule.right[..] {
            [only] => [Some(only), None],
            [first, second] => [is_nullable(second).then_some(first), is_nullable(first).then_some(second)],
            _ => [None, None],
        };
        let edges: Vec<(Variable, Variable)> = rules
            .iter()
            .flat_map(|rule| {
                alone(rule).into_iter().filter_map(|symbol| Some((rule.left, symbol?.variable()?)))
            })
            .collect();
        let mut has_loop = vec![false; empty.len()];
        edges.iter().filter(|(from, to)| from == to).for_each(|(from, _)| has_loop[from.index()] = true);
        let surroundings = Surroundings::new(&grammar, &shortest);
        let group = |variables: Vec<Variable>| {
            let (around, goes_round) = (
                surroundings.length(variables[0])?.small()?,
                variables.len() > 1 || has_loop[variables[0].index()],
            );
            Some(Group { variables, around, goes_round })
        };
        let mut groups: Vec<Group> =
            Components::new(vocabulary, edges).groups.into_iter().filter_map(group).collect();
        // Shorter words first, and among those of one length each group after those that it derives alone.
        groups.sort_by_key(|group| std::cmp::Reverse(group.around));
        let mut rights = vec![Vec::new(); empty.len()];
        rules.iter().for_each(|rule| rights[rule.left.index()].push(rule.right.clone()));
        let finiteness = Finiteness::new(&grammar, &Usefulness::new(&grammar), &shortest);
        let longest = finiteness
            .is_finite()
            .then(|| finiteness.longest.length(&[Symbol::Variable(grammar.start())]).unwrap_or_default());
        Ok(Self {
            terminals: vocabulary
                .terminals()
                .map(|terminal| diagram.of_letters(letters.matching(vocabulary.form(terminal))))
                .collect(),
            start: grammar.start(),
            words: vec![Vec::new(); empty.len()],
            next_length: 0,
            longest: longest.as_ref().and_then(Length::small),
            rights,
            groups,
            empty,
        })
    }

    /// Whether the language has no words but those that were given already.
    pub fn is_exhausted(&self) -> bool {
        self.longest.is_some_and(|longest| self.next_length > longest)
    }

    /// The words of the next length, from 0 on.
    pub fn next(&mut self, diagram: &mut Diagram, budget: &mut Budget<'_>) -> Result<Set, Stop> {
        budget.spend(1 + self.groups.len())?;
        for group in self.groups.iter().filter(|group| group.around < self.next_length) {
            let (length, mut all) = (self.next_length - group.around, Set::NOTHING);
            // The group's own words of this length are not known yet, so rules that go round add nothing.
            for right in group.variables.iter().flat_map(|variable| &self.rights[variable.index()]) {
                let pairs = self.pairs(right, length);
                budget.spend(1 + pairs.len())?;
                for (head, tail) in pairs {
                    let joined = diagram.join(head, tail, budget)?;
                    all = diagram.sum(all, joined, budget)?;
                }
            }
            if group.goes_round {
                all = diagram.sum(all, all, budget)?;
            }
            if all != Set::NOTHING {
                group.variables.iter().for_each(|variable| self.words[variable.index()].push((length, all)));
            }
        }
        self.next_length += 1;
        Ok(self.of(Symbol::Variable(self.start), self.next_length - 1))
    }

    /// The words of the two symbols, for each way of sharing the length out that might give some.
    fn pairs(&self, right: &[Symbol], length: usize) -> Vec<(Set, Set)> {
        let &[first, second] = right else {
            return right.iter().map(|&only| (self.of(only, length), Set::ONCE)).collect();
        };
        let count =
            |symbol: Symbol| symbol.variable().map_or(0, |variable| self.words[variable.index()].len());
        let by_second = count(second) < count(first);
        let own_lengths: Vec<usize> = match if by_second { second } else { first } {
            Symbol::Terminal(_) => vec![1],
            Symbol::Variable(variable) => {
                [0].into_iter().chain(self.words[variable.index()].iter().map(|layer| layer.0)).collect()
            }
        };
        let cuts = own_lengths
            .into_iter()
            .take_while(|&own| own <= length)
            .map(|own| if by_second { length - own } else { own });
        cuts.map(|cut| (self.of(first, cut), self.of(second, length - cut))).collect()
    }

    fn of(&self, symbol: Symbol, length: usize) -> Set {
        match (symbol, length) {
            (Symbol::Terminal(terminal), 1) => self.terminals[terminal.index()],
            (Symbol::Terminal(_), _) => Set::NOTHING,
            (Symbol::Variable(variable), 0) => self.empty[variable.index()],
            (Symbol::Variable(variable), _) => {
                let layers = &self.words[variable.index()];
                layers
                    .binary_search_by_key(&length, |layer| layer.0)
                    .map_or(Set::NOTHING, |place| layers[place].1)
            }
        }
    }
}

/// Whether each variable derives the empty word by no tree, one, or more.
fn empty_words(grammar: &Grammar, diagram: &mut Diagram, budget: &mut Budget<'_>) -> Result<Vec<Set>, Stop> {
    let (rules, places) = (grammar.rules(), occurrences(grammar));
    let (mut of_variable, mut of_rule) = (vec![Set::NOTHING; places.len()], vec![Set::NOTHING; rules.len()]);
    let mut open: Vec<usize> = (0..rules.len()).filter(|&rule| rules[rule].right.is_empty()).collect();
    // Each value rises at most twice.
    while let Some(rule) = open.pop() {
        let factors = || {
            rules[rule]
                .right
                .iter()
                .map(|symbol| symbol.variable().map_or(Set::NOTHING, |used| of_variable[used.index()]))
        };
        let value = if factors().any(|factor| factor == Set::NOTHING) {
            Set::NOTHING
        } else {
            factors().fold(Set::ONCE, Set::max)
        };
        let left = rules[rule].left.index();
        if std::mem::replace(&mut of_rule[rule], value) != value {
            let sum = diagram.sum(of_variable[left], value, budget)?;
            if std::mem::replace(&mut of_variable[left], sum) != sum {
                open.extend(places[left].iter().map(|place| place.rule));
            }
        }
    }
    Ok(of_variable)
}

/// With one token to a terminal, and long right sides cut from the right into shared pairs.
fn binarised(source: &Grammar) -> Grammar {
    let mut vocabulary = source.vocabulary().as_ref().clone();
    let (mut rules, mut pairs) = (Vec::new(), FxHashMap::default());
    let mut own_variable = |right: Vec<Symbol>, rules: &mut Vec<Rule>| {
        let mut names = (0..).map(|attempt: usize| format!("{}.{attempt}", vocabulary.variable_count()));
        let fresh = names.find(|name| vocabulary.find_variable(name).is_none()).unwrap_or_default();
        let left = vocabulary.variable(&fresh);
        rules.push(Rule { left, right });
        Symbol::Variable(left)
    };
    for rule in source.rules() {
        let is_spelt =
            |symbol: &Symbol| symbol.terminal().is_some_and(|terminal| source.spelling(terminal).len() > 1);
        let tokens = |&symbol: &Symbol| {
            symbol.terminal().map_or(vec![symbol], |terminal| {
                source.spelling(terminal).into_iter().map(Symbol::Terminal).collect()
            })
        };
        let mut right: Vec<Symbol> = rule.right.iter().flat_map(tokens).collect();
        while right.len() > 2 {
            let pair = right.split_off(right.len() - 2);
            right.push(*pairs.entry(pair).or_insert_with_key(|pair| own_variable(pair.clone(), &mut rules)));
        }
        // Spelt out, `'ab'` and `'a' 'b'` are one right side, and yet two trees.
        if rule.right.iter().any(is_spelt) {
            right = vec![own_variable(right, &mut rules)];
        }
        rules.push(Rule { left: rule.left, right });
    }
    Grammar::new(vocabulary, source.start(), rules, Splitting::Terminals)
}
