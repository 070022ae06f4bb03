//! Is the language finite? It is not exactly if a useful variable derives itself with a terminal beside it.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{Components, Length, Occurrence, Spellings, Usefulness, Witness, beside, occurrences};
use crate::grammar::{Grammar, RuleIndex, Variable};

pub struct Finiteness {
    /// The useful variables that derive only ε. They add nothing to a cycle.
    pub hollow: Vec<Variable>,
    /// The groups that were found to have a longest word, each after those that it needs.
    pub bounded: Vec<Bounded>,
    pub longest: Spellings,
    /// What ended the search, if the language is infinite.
    pub embedding: Option<Embedding>,
}

/// Variables that lead to each other without growing, and so have the same words.
pub struct Bounded {
    pub variables: Vec<Variable>,
    /// The rule of their longest word, and a rule that goes round, if there is one.
    pub rule: RuleIndex,
    pub cycle: Option<RuleIndex>,
}

/// `X ⇒* v X y`, where `v y` is not empty.
pub struct Embedding {
    pub variable: Variable,
    /// From the variable down to itself. The first rule is the one that grows.
    pub path: Vec<Occurrence>,
    pub before: Witness,
    pub after: Witness,
}

impl Finiteness {
    pub fn new(grammar: &Grammar, usefulness: &Usefulness, shortest: &Spellings) -> Self {
        let rules = grammar.rules();
        let mut rules_of = grammar.rules_by_variable();
        rules_of.iter_mut().for_each(|group| group.retain(|&rule| usefulness.has_use_for(&rules[rule])));
        let solid = solid_rules(grammar, &rules_of, shortest);
        let edges = rules_of
            .iter()
            .flatten()
            .flat_map(|&rule| rules[rule].variables().map(move |used| (rules[rule].left, used)));
        let components = Components::new(grammar.vocabulary(), edges);
        let is_hollow =
            |variable: &Variable| usefulness.is_useful(*variable) && solid[variable.index()].is_none();
        let hollow = grammar.vocabulary().variables().filter(is_hollow).collect();
        let mut this =
            Self { hollow, bounded: Vec::new(), longest: Spellings::new(grammar), embedding: None };
        let search = Search { grammar, rules_of: &rules_of, solid, components: &components, shortest };
        for group in components.groups.iter().filter(|group| usefulness.is_useful(group[0])) {
            let own = || group.iter().flat_map(|variable| &rules_of[variable.index()]).copied();
            this.embedding = own().find_map(|rule| search.embedding(rule));
            // The rules that go round have no length yet, and add nothing to the others.
            let ways_out = own()
                .filter_map(|rule| Some((this.longest.length(&rules[rule].right)?, std::cmp::Reverse(rule))));
            let Some((_, std::cmp::Reverse(rule))) = ways_out.max().filter(|_| this.embedding.is_none())
            else {
                break;
            };
            let cycle = own().find(|&rule| this.longest.length(&rules[rule].right).is_none());
            group.iter().for_each(|&variable| this.longest.choose(variable, &rules[rule].right));
            this.bounded.push(Bounded { variables: group.clone(), rule, cycle });
        }
        this
    }

    pub fn is_finite(&self) -> bool {
        self.embedding.is_none()
    }
}

struct Search<'search> {
    grammar: &'search Grammar,
    /// The useful ones.
    rules_of: &'search [Vec<RuleIndex>],
    solid: Vec<Option<RuleIndex>>,
    components: &'search Components,
    shortest: &'search Spellings,
}

impl Search<'_> {
    /// If the rule goes round, and has something beside that variable which is not always empty.
    fn embedding(&self, rule: RuleIndex) -> Option<Embedding> {
        let (variable, right) = (self.grammar.rules()[rule].left, &self.grammar.rules()[rule].right);
        let is_solid = |&position: &usize| {
            right[position].variable().is_none_or(|used| self.solid[used.index()].is_some())
        };
        let solids: Vec<usize> = (0..right.len()).filter(is_solid).take(2).collect();
        let (position, next, filler) = right.iter().enumerate().find_map(|(position, symbol)| {
            let next = symbol.variable().filter(|&next| self.components.are_together(variable, next))?;
            Some((position, next, *solids.iter().find(|&&solid| solid != position)?))
        })?;
        let path = [vec![Occurrence { rule, position }], self.path(next, variable)].concat();
        let [mut before, mut after] = beside(self.grammar, &path).map(|symbols| self.shortest.word(&symbols));
        if [&before, &after].into_iter().flatten().all(|side| side.length.is_zero()) {
            let filling = self
                .shortest
                .word(&self.grammar.rules()[self.solid[right[filler].variable()?.index()]?].right);
            *(if filler < position { &mut before } else { &mut after }) = filling;
        }
        Some(Embedding { variable, path, before: before?, after: after? })
    }

    /// By the fewest rules, within one group.
    fn path(&self, from: Variable, to: Variable) -> Vec<Occurrence> {
        let rules = self.grammar.rules();
        let (mut came_by, mut open) = (FxHashMap::from_iter([(from, None)]), VecDeque::from([from]));
        while let Some(variable) = open.pop_front() {
            for &rule in &self.rules_of[variable.index()] {
                for (position, symbol) in rules[rule].right.iter().enumerate() {
                    if let Some(next) = symbol.variable().filter(|next| {
                        self.components.are_together(from, *next) && !came_by.contains_key(next)
                    }) {
                        came_by.insert(next, Some(Occurrence { rule, position }));
                        open.push_back(next);
                    }
                }
            }
        }
        let mut path: Vec<Occurrence> =
            std::iter::successors(came_by[&to], |place| came_by[&rules[place.rule].left]).collect();
        path.reverse();
        path
    }
}

/// For each useful variable with a word besides ε, a rule whose shortest word is such a one of the variable's.
fn solid_rules(
    grammar: &Grammar,
    rules_of: &[Vec<RuleIndex>],
    shortest: &Spellings,
) -> Vec<Option<RuleIndex>> {
    let (rules, places) = (grammar.rules(), occurrences(grammar));
    let mut lengths: Vec<Option<Length>> = vec![None; rules.len()];
    rules_of.iter().flatten().for_each(|&rule| lengths[rule] = shortest.length(&rules[rule].right));
    let mut sources: Vec<RuleIndex> = (0..rules.len())
        .filter(|&rule| lengths[rule].as_ref().is_some_and(|length| !length.is_zero()))
        .collect();
    sources.sort_by_key(|&rule| &lengths[rule]);
    let mut solid = vec![None; rules_of.len()];
    for source in sources {
        let mut open = vec![rules[source].left];
        while let Some(variable) = open.pop() {
            if solid[variable.index()].is_none() {
                solid[variable.index()] = Some(source);
                // A rule that can be empty passes any word of one of its variables on.
                let passing = places[variable.index()]
                    .iter()
                    .filter(|place| lengths[place.rule].as_ref().is_some_and(Length::is_zero));
                open.extend(passing.map(|place| rules[place.rule].left));
            }
        }
    }
    solid
}
