//! CYK over edit distances: for each node and stretch, the fewest edits that let the node derive it.
//!
//! After Aho and Peterson, "A minimum distance error-correcting parser for context-free languages", 1972.

use super::Piece;
use crate::grammar::{Terminal, Word};
use crate::limit::{Stop, Watch};
use crate::parse::Span;
use crate::parse::binarised::{Binarised, Body, Node};

/// Additions and comparisons; about a second's worth.
const WORK_BUDGET: u64 = 600_000_000;
const MOST_ENTRIES: u64 = 20_000_000;
/// Stands for "too far", and leaves room for adding two costs.
const FAR: u16 = u16::MAX / 2;

struct Search<'input> {
    grammar: &'input Binarised,
    word: &'input Word,
    deletion_cost: u16,
    /// Children before parents where there is no cycle, so that a cell settles in few sweeps.
    order: Vec<Node>,
    /// Parent, alternative, left child, right child.
    pairs: Vec<(Node, u32, Node, Node)>,
    /// By cell, then by node.
    costs: Vec<u16>,
    /// The alternative and split that last lowered each cost. Following these never goes round in a circle.
    choices: Vec<(u32, u32)>,
    work: u64,
}

pub fn search(
    grammar: &Binarised,
    word: &Word,
    deletion_cost: u16,
    watch: &Watch,
) -> Result<Vec<Piece>, Stop> {
    let order = children_first(grammar);
    let pairs_of = |&parent: &Node| {
        grammar.alternatives(parent).iter().zip(0..).filter_map(move |(alternative, index)| match alternative
            .body
        {
            Body::Two(left, right) => Some((parent, index, left, right)),
            _ => None,
        })
    };
    let pairs: Vec<_> = order.iter().flat_map(pairs_of).collect();
    let tokens = word.len() as u64;
    let entries = (tokens * (tokens + 1) / 2 + 1).saturating_mul(grammar.node_count() as u64);
    let work = (tokens.saturating_pow(3) / 6).saturating_mul(pairs.len().max(1) as u64);
    if entries > MOST_ENTRIES || work > WORK_BUDGET {
        return Err(Stop::RepairBudget);
    }
    let (costs, choices) = (vec![FAR; entries as usize], vec![(0, 0); entries as usize]);
    let mut search = Search { grammar, word, deletion_cost, order, pairs, costs, choices, work };
    search.fill(Span::default())?;
    for length in 1..=word.len() {
        for start in 0..=word.len() - length {
            watch.report(length as u64, tokens)?;
            search.fill(Span::new(start, start + length))?;
        }
    }
    search.trace()
}

impl Search<'_> {
    /// Where a cell's entries begin. All empty stretches share the first cell.
    fn offset(&self, span: Span) -> usize {
        let cell = if span.is_empty() { 0 } else { span.end * (span.end - 1) / 2 + span.start + 1 };
        cell * self.grammar.node_count()
    }

    fn fill(&mut self, span: Span) -> Result<(), Stop> {
        let cell = self.offset(span);
        for split in span.start + 1..span.end {
            let [first, last] = span.split_at(split).map(|part| self.offset(part));
            for &(parent, alternative, left, right) in &self.pairs {
                let cost = self.costs[first + left.index()] + self.costs[last + right.index()];
                if cost < self.costs[cell + parent.index()] {
                    self.costs[cell + parent.index()] = cost;
                    self.choices[cell + parent.index()] = (alternative, split as u32);
                }
            }
        }
        let mut is_first_sweep = true;
        while self.sweep(span, is_first_sweep) {
            is_first_sweep = false;
            if self.work > WORK_BUDGET {
                return Err(Stop::RepairBudget);
            }
        }
        Ok(())
    }

    /// Lowers costs by the ways that give one child the whole stretch, and tells whether any fell.
    fn sweep(&mut self, span: Span, is_first: bool) -> bool {
        let cell = self.offset(span);
        let deleting = |tokens: usize| (tokens * usize::from(self.deletion_cost)).min(FAR.into()) as u16;
        let mut changed = false;
        for &node in &self.order {
            let (mut best, mut choice) = (self.costs[cell + node.index()], self.choices[cell + node.index()]);
            if is_first && let Some(terminal) = self.grammar.terminal(node) {
                best = deleting(span.len().saturating_sub(1))
                    + u16::from(self.matching(terminal, span).is_none());
            }
            for (alternative, index) in self.grammar.alternatives(node).iter().zip(0..) {
                let [here, alone] = [cell, 0].map(|offset| &self.costs[offset..]);
                let (cost, split) = match alternative.body {
                    Body::Empty => (deleting(span.len()), span.start),
                    Body::One(child) => (here[child.index()], span.start),
                    Body::Two(left, right) => std::cmp::min_by_key(
                        (here[left.index()] + alone[right.index()], span.end),
                        (alone[left.index()] + here[right.index()], span.start),
                        |option| option.0,
                    ),
                };
                if cost < best {
                    (best, choice) = (cost, (index, split as u32));
                }
            }
            self.work += 2 + 2 * self.grammar.alternatives(node).len() as u64;
            if best < self.costs[cell + node.index()] {
                self.costs[cell + node.index()] = best;
                self.choices[cell + node.index()] = choice;
                changed = true;
            }
        }
        changed
    }

    fn matching(&self, terminal: Terminal, span: Span) -> Option<usize> {
        (span.start..span.end).find(|&position| self.word.terminals(position).contains(&terminal))
    }

    fn trace(&self) -> Result<Vec<Piece>, Stop> {
        let mut pieces = Vec::new();
        let mut open = vec![(self.grammar.start(), Span::new(0, self.word.len()))];
        while let Some((node, span)) = open.pop() {
            let entry = self.offset(span) + node.index();
            if self.costs[entry] >= FAR {
                return Err(Stop::RepairBudget);
            }
            if let Some(terminal) = self.grammar.terminal(node) {
                pieces.push(self.matching(terminal, span).map_or(Piece::New(terminal), Piece::Kept));
            } else if !(span.is_empty() && self.costs[entry] == 0) {
                let (alternative, split) = self.choices[entry];
                let [first, last] = span.split_at((split as usize).clamp(span.start, span.end));
                match self.grammar.alternatives(node)[alternative as usize].body {
                    Body::Empty => {}
                    Body::One(child) => open.push((child, span)),
                    Body::Two(left, right) => open.extend([(right, last), (left, first)]),
                }
            }
        }
        Ok(pieces)
    }
}

/// The nodes that the start reaches, in postorder.
fn children_first(grammar: &Binarised) -> Vec<Node> {
    let mut order = Vec::new();
    let mut is_seen = vec![false; grammar.node_count()];
    let mut open = vec![(grammar.start(), false)];
    while let Some((node, is_done)) = open.pop() {
        if is_done {
            order.push(node);
        } else if !std::mem::replace(&mut is_seen[node.index()], true) {
            open.push((node, true));
            let children =
                grammar.alternatives(node).iter().flat_map(|alternative| alternative.body.children());
            open.extend(children.map(|child| (child, false)));
        }
    }
    order
}
