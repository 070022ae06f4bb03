//! Nullable, FIRST and FOLLOW, one member at a time and each with its reason.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::{Augmented, Item};
use crate::analysis::Marking;
use crate::grammar::{Symbol, Terminal, Variable};
use crate::limit::{Budget, Stop};

/// A bit for each [`Terminal::index`].
pub type LetterSet = FixedBitSet;

pub struct Sets {
    pub grammar: Arc<Augmented>,
    nullable: Vec<bool>,
    first: Vec<LetterSet>,
    follow: Vec<LetterSet>,
    /// Each needs only those before it.
    facts: Vec<Fact>,
    /// For each topic and variable, the positions of its facts.
    members: [Vec<Vec<usize>>; 3],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    Nullable,
    First,
    Follow,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fact {
    pub topic: Topic,
    pub variable: Variable,
    /// `None` for being nullable.
    pub letter: Option<Terminal>,
    /// The dot is before the symbol that gives FIRST the letter, or after the variable that it follows.
    pub because: Item,
}

/// Where a letter comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ground {
    /// The symbol at this place in the rule, which only nullable ones stand before.
    Symbol(usize),
    /// FOLLOW of the rule's left side.
    Left,
}

/// What a fact costs, for its memory.
const FACT_STEPS: usize = 8;

impl Sets {
    pub fn new(grammar: Arc<Augmented>, budget: &mut Budget<'_>) -> Result<Self, Stop> {
        let count = grammar.vocabulary().variable_count();
        budget.spend(2 * count * grammar.set_size())?;
        let mut sets = Self {
            nullable: vec![false; count],
            first: vec![grammar.no_letters(); count],
            follow: vec![grammar.no_letters(); count],
            facts: Vec::new(),
            members: std::array::from_fn(|_| vec![Vec::new(); count]),
            grammar: grammar.clone(),
        };
        let useful = Vec::from_iter(grammar.useful_rules().iter().map(|&rule| &grammar.rules()[rule]));
        for &(variable, witness) in Marking::nullable(&useful, count).found() {
            sets.nullable[variable.index()] = true;
            let because = Item::new(grammar.useful_rules()[witness], 0);
            sets.record(Fact { topic: Topic::Nullable, variable, letter: None, because });
        }
        sets.fill_first(&grammar, budget)?;
        sets.fill_follow(&grammar, budget)?;
        Ok(sets)
    }

    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        symbol.variable().is_some_and(|variable| self.nullable[variable.index()])
    }

    pub fn all_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.is_nullable(symbol))
    }

    pub fn follow(&self, variable: Variable) -> &LetterSet {
        &self.follow[variable.index()]
    }

    /// Adds the letters that these symbols can begin with, and tells whether they can all vanish.
    pub fn add_first(&self, symbols: &[Symbol], set: &mut LetterSet) -> bool {
        symbols.iter().all(|&symbol| {
            match symbol {
                Symbol::Variable(variable) => set.union_with(&self.first[variable.index()]),
                Symbol::Terminal(terminal) => {
                    self.grammar.letters_of(terminal).iter().for_each(|letter| set.insert(letter.index()))
                }
            }
            self.is_nullable(symbol)
        })
    }

    /// The first of these symbols that can give the letter, after only nullable ones.
    pub fn giver(&self, symbols: &[Symbol], letter: Terminal) -> Option<usize> {
        let gives = |symbol: Symbol| match symbol {
            Symbol::Variable(variable) => self.first[variable.index()].contains(letter.index()),
            Symbol::Terminal(terminal) => self.grammar.has_letter(terminal, letter),
        };
        let stop = symbols.iter().position(|&symbol| gives(symbol) || !self.is_nullable(symbol));
        stop.filter(|&place| gives(symbols[place]))
    }

    pub fn facts(&self) -> &[Fact] {
        &self.facts
    }

    /// The positions in [`Self::facts`] of one set's members, in rising order.
    pub fn members(&self, topic: Topic, variable: Variable) -> &[usize] {
        &self.members[topic as usize][variable.index()]
    }

    pub fn find(&self, topic: Topic, variable: Variable, letter: Option<Terminal>) -> Option<usize> {
        self.members(topic, variable).iter().copied().find(|&fact| self.facts[fact].letter == letter)
    }

    /// `None` for being nullable.
    pub fn ground(&self, fact: Fact) -> Option<Ground> {
        let later = self.giver(self.grammar.rest(fact.because), fact.letter?);
        Some(later.map_or(Ground::Left, |later| Ground::Symbol(fact.because.dot + later)))
    }

    /// The earlier facts that this one rests on: for a letter, the one that it came from.
    pub fn premises(&self, fact: Fact) -> Vec<usize> {
        let rule = &self.grammar.rules()[fact.because.rule];
        match self.ground(fact) {
            None => rule.variables().filter_map(|used| self.find(Topic::Nullable, used, None)).collect(),
            Some(Ground::Left) => Vec::from_iter(self.find(Topic::Follow, rule.left, fact.letter)),
            Some(Ground::Symbol(place)) => Vec::from_iter(
                rule.right[place].variable().and_then(|giver| self.find(Topic::First, giver, fact.letter)),
            ),
        }
    }

    fn fill_first(&mut self, grammar: &Augmented, budget: &mut Budget<'_>) -> Result<(), Stop> {
        let (from, mut heirs) = (self.facts.len(), vec![Vec::new(); self.nullable.len()]);
        for &index in grammar.useful_rules() {
            let rule = &grammar.rules()[index];
            let vanishing = rule.right.iter().take_while(|&&symbol| self.is_nullable(symbol)).count();
            for (dot, &symbol) in rule.right.iter().enumerate().take(vanishing + 1) {
                let because = Item::new(index, dot);
                match symbol {
                    Symbol::Variable(giver) => heirs[giver.index()].push((rule.left, because)),
                    Symbol::Terminal(terminal) => (grammar.letters_of(terminal).iter())
                        .for_each(|&letter| self.add(Topic::First, rule.left, letter, because)),
                }
            }
        }
        self.hand_on(from, &heirs, budget)
    }

    fn fill_follow(&mut self, grammar: &Augmented, budget: &mut Budget<'_>) -> Result<(), Stop> {
        let (from, mut heirs) = (self.facts.len(), vec![Vec::new(); self.nullable.len()]);
        let mut after = grammar.no_letters();
        for &index in [grammar.start_rule()].iter().chain(grammar.useful_rules()) {
            let (rule, mut is_last) = (&grammar.rules()[index], true);
            after.clear();
            for (place, &symbol) in rule.right.iter().enumerate().rev() {
                let (because, known) = (Item::new(index, place + 1), self.facts.len());
                if let Symbol::Variable(variable) = symbol {
                    let new: LetterSet = after.difference(self.follow(variable)).collect();
                    grammar
                        .members(&new)
                        .for_each(|letter| self.add(Topic::Follow, variable, letter, because));
                    heirs[rule.left.index()].extend(is_last.then_some((variable, because)));
                }
                if !self.is_nullable(symbol) {
                    after.clear();
                    is_last = false;
                }
                self.add_first(&[symbol], &mut after);
                budget.spend(1 + grammar.set_size() / 8 + (self.facts.len() - known))?;
            }
        }
        self.hand_on(from, &heirs, budget)
    }

    /// Gives each letter found from this fact on to the heirs of its variable, until nothing is new.
    fn hand_on(
        &mut self,
        mut next: usize,
        heirs: &[Vec<(Variable, Item)>],
        budget: &mut Budget<'_>,
    ) -> Result<(), Stop> {
        let distinct = |heirs: &Vec<(Variable, Item)>| {
            let mut seen = rustc_hash::FxHashSet::default();
            Vec::from_iter(heirs.iter().copied().filter(|&(heir, _)| seen.insert(heir)))
        };
        let heirs: Vec<Vec<(Variable, Item)>> = heirs.iter().map(distinct).collect();
        while let Some(&Fact { topic, variable, letter: Some(letter), .. }) = self.facts.get(next) {
            budget.spend(FACT_STEPS + heirs[variable.index()].len() / 4)?;
            heirs[variable.index()]
                .iter()
                .for_each(|&(heir, because)| self.add(topic, heir, letter, because));
            next += 1;
        }
        Ok(())
    }

    fn add(&mut self, topic: Topic, variable: Variable, letter: Terminal, because: Item) {
        let sets = if topic == Topic::First { &mut self.first } else { &mut self.follow };
        if !sets[variable.index()].put(letter.index()) {
            self.record(Fact { topic, variable, letter: Some(letter), because });
        }
    }

    fn record(&mut self, fact: Fact) {
        self.members[fact.topic as usize][fact.variable.index()].push(self.facts.len());
        self.facts.push(fact);
    }
}
