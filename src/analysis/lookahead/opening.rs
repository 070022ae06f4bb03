//! The shortest words that begin with given letters.
//!
//! A **stage** is how many of those letters a word has matched; at the last stage any letter will do. For
//! each variable and each two stages, this finds the cheapest tree that leads from one to the other.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Augmented;
use crate::grammar::{RuleIndex, Symbol, Terminal, Variable};
use crate::limit::{Budget, Stop};

/// Tokens first, and then nodes, so that a part is always cheaper than its whole. `None` is no way at all.
pub type Cost = Option<u64>;

/// One step in building trees from the leaves up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Push(Symbol),
    Reduce(RuleIndex),
}

pub struct Opening<'grammar> {
    pub grammar: &'grammar Augmented,
    letters: Vec<Terminal>,
    /// By variable, first stage and last stage.
    costs: Vec<Cost>,
}

const TOKEN: u64 = 1 << 16;
/// A larger tree is no example to anybody.
const MOST_MOVES: usize = 20_000;

impl<'grammar> Opening<'grammar> {
    pub fn new(
        grammar: &'grammar Augmented,
        letters: &[Terminal],
        budget: &mut Budget<'_>,
    ) -> Result<Self, Stop> {
        let (count, stages) = (grammar.vocabulary().variable_count(), letters.len() + 1);
        budget.spend(count * stages * stages)?;
        let mut opening =
            Self { grammar, letters: letters.to_vec(), costs: vec![None; count * stages * stages] };
        let mut users: Vec<Vec<RuleIndex>> = vec![Vec::new(); count];
        let mut missing = vec![0; grammar.rules().len()];
        for &rule in grammar.useful_rules() {
            for variable in grammar.rules()[rule].variables() {
                if users[variable.index()].last() != Some(&rule) {
                    users[variable.index()].push(rule);
                    missing[rule] += 1;
                }
            }
        }
        // Cheap improvements go first, which keeps the number of later ones small.
        let mut changed: BinaryHeap<Reverse<(u64, Variable)>> = BinaryHeap::new();
        let (mut is_due, mut has_word) = (vec![false; count], vec![false; count]);
        let mut due = grammar.useful_rules();
        loop {
            for &rule in due.iter().filter(|&&rule| missing[rule] == 0) {
                budget.spend((grammar.rules()[rule].right.len() + 1) * stages)?;
                if let Some(cost) = opening.improve(rule) {
                    is_due[grammar.rules()[rule].left.index()] = true;
                    changed.push(Reverse((cost, grammar.rules()[rule].left)));
                }
            }
            let Some(Reverse((_, variable))) = changed.pop() else { return Ok(opening) };
            due = if std::mem::take(&mut is_due[variable.index()]) { &users[variable.index()] } else { &[] };
            if !std::mem::replace(&mut has_word[variable.index()], true) {
                due.iter().for_each(|&rule| missing[rule] -= 1);
            }
        }
    }

    pub fn last_stage(&self) -> usize {
        self.letters.len()
    }

    pub fn cost(&self, symbol: Symbol, from: usize, to: usize) -> Cost {
        match (symbol, self.letters.get(from)) {
            (Symbol::Variable(variable), _) => self.costs[self.slot(variable, from, to)],
            (Symbol::Terminal(_), None) => (to == from).then_some(TOKEN),
            (Symbol::Terminal(terminal), Some(&letter)) => {
                (to == from + 1 && self.grammar.has_letter(terminal, letter)).then_some(TOKEN)
            }
        }
    }

    /// The cost of reaching each stage over these symbols.
    pub fn across(&self, symbols: &[Symbol], from: usize) -> Vec<Cost> {
        let mut costs = self.standing_at(from);
        symbols.iter().for_each(|&symbol| self.advance(&mut costs, symbol));
        costs
    }

    /// The stages between these symbols on a cheapest way, with `from` and `to` at the ends.
    pub fn route(&self, symbols: &[Symbol], from: usize, to: usize) -> Option<Vec<usize>> {
        let mut rows = vec![self.standing_at(from)];
        for (place, &symbol) in symbols.iter().enumerate() {
            let mut row = rows[place].clone();
            self.advance(&mut row, symbol);
            rows.push(row);
        }
        let mut stages = vec![to; rows.len()];
        rows[symbols.len()][to]?;
        for (place, &symbol) in symbols.iter().enumerate().rev() {
            let next = stages[place + 1];
            let total =
                |stage: usize| Some((sum(rows[place][stage], self.cost(symbol, stage, next))?, stage));
            stages[place] = (0..=next).filter_map(total).min()?.1;
        }
        Some(stages)
    }

    /// Adds the moves of a cheapest tree, whose leaves are letters. `None` if that is too large.
    pub fn spell(&self, symbol: Symbol, from: usize, to: usize, moves: &mut Vec<Move>) -> Option<()> {
        let mut open = vec![(Move::Push(symbol), from, to)];
        while let Some((next, from, to)) = open.pop() {
            match next {
                _ if moves.len() + open.len() > MOST_MOVES => return None,
                Move::Push(Symbol::Variable(variable)) => {
                    let right = |rule: RuleIndex| &self.grammar.rules()[rule].right;
                    let priced = |&rule: &RuleIndex| Some((self.across(right(rule), from)[to]?, rule));
                    let (_, rule) = self.grammar.rules_of(variable).iter().filter_map(priced).min()?;
                    let stages = self.route(right(rule), from, to)?;
                    open.push((Move::Reduce(rule), from, to));
                    let parts = right(rule).iter().zip(stages.windows(2)).rev();
                    open.extend(parts.map(|(&part, ends)| (Move::Push(part), ends[0], ends[1])));
                }
                Move::Push(Symbol::Terminal(terminal)) => {
                    let letter = self.letters.get(from).copied().unwrap_or_else(|| self.any_letter(terminal));
                    moves.push(Move::Push(Symbol::Terminal(letter)));
                }
                Move::Reduce(_) => moves.push(next),
            }
        }
        Some(())
    }

    /// A letter stays itself. Of a class's letters, one that can be seen.
    fn any_letter(&self, terminal: Terminal) -> Terminal {
        let vocabulary = self.grammar.vocabulary();
        let is_blank = |letter: &Terminal| vocabulary.terminal_name(*letter).trim().is_empty();
        self.grammar.letters_of(terminal).iter().copied().min_by_key(is_blank).unwrap_or(terminal)
    }

    /// Returns the least of the costs that the rule lowered.
    fn improve(&mut self, rule: RuleIndex) -> Cost {
        let (rule, mut least) = (&self.grammar.rules()[rule], None);
        for from in 0..=self.last_stage() {
            for (to, cost) in self.across(&rule.right, from).into_iter().enumerate() {
                let (slot, cost) = (self.slot(rule.left, from, to), sum(cost, Some(1)));
                if cheaper(self.costs[slot], cost) != self.costs[slot] {
                    (self.costs[slot], least) = (cost, cheaper(least, cost));
                }
            }
        }
        least
    }

    fn standing_at(&self, stage: usize) -> Vec<Cost> {
        (0..=self.last_stage()).map(|other| (other == stage).then_some(0)).collect()
    }

    /// No symbol leads back, so from the last stage down each cost is read before it is replaced.
    fn advance(&self, costs: &mut [Cost], symbol: Symbol) {
        for to in (0..costs.len()).rev() {
            costs[to] =
                (0..=to).filter_map(|from| sum(Some(costs[from]?), self.cost(symbol, from, to))).min();
        }
    }

    fn slot(&self, variable: Variable, from: usize, to: usize) -> usize {
        let stages = self.letters.len() + 1;
        (variable.index() * stages + from) * stages + to
    }
}

fn sum(first: Cost, second: Cost) -> Cost {
    Some(first?.saturating_add(second?))
}

fn cheaper(first: Cost, second: Cost) -> Cost {
    first.into_iter().chain(second).min()
}
