//! CYK over edit distances: for each node and stretch, the fewest edits that let the node derive it.
//!
//! After Aho and Peterson, "A minimum distance error-correcting parser for context-free languages", 1972.
//! All stretches of one length are done together, so that the innermost loop is one of vector additions.

use crate::grammar::{Terminal, Word};
use crate::limit::{Stop, Watch};
use crate::parse::Span;
use crate::parse::binarised::{Binarised, Body, Node};

/// Signed, since that is what the instructions of every x86-64 processor can compare.
pub type Cost = i16;
/// Stands for "too far". Additions saturate at it.
pub const FAR: Cost = Cost::MAX;

const LANES: usize = 16;
/// The costs of neighbouring starts.
type Lanes = [Cost; LANES];

/// Operations on [`Lanes`]; about a second's worth.
const WORK_BUDGET: u64 = 250_000_000;
const MOST_COSTS: u64 = 100_000_000;

pub struct Distances<'input> {
    pub grammar: &'input Binarised,
    pub word: &'input Word,
    deletion_cost: usize,
    /// Children before parents where there is no cycle, so that a length settles in few sweeps.
    order: Vec<Node>,
    /// By length, then by node, then by start. Lanes past the last start hold costs that mean nothing.
    levels: Vec<Level>,
    work: u64,
}

struct Level {
    /// The lanes of each node.
    width: usize,
    costs: Vec<Cost>,
}

impl<'input> Distances<'input> {
    pub fn new(
        grammar: &'input Binarised,
        word: &'input Word,
        deletion_cost: usize,
        watch: &Watch,
    ) -> Result<Self, Stop> {
        let order = children_first(grammar);
        let alternatives = order
            .iter()
            .flat_map(|&parent| grammar.alternatives(parent).iter().map(move |choice| (parent, choice.body)));
        let pair = |(parent, body)| {
            if let Body::Two(left, right) = body { Some([parent, left, right]) } else { None }
        };
        let pairs: Vec<[Node; 3]> = alternatives.filter_map(pair).collect();
        let width = |length: usize| if length == 0 { 1 } else { (word.len() - length + 1).div_ceil(LANES) };
        let (mut costs, mut work) = (0, 0);
        for length in 1..=word.len() {
            costs += (width(length) * LANES) as u64 * grammar.node_count() as u64;
            work += (width(length) * (length - 1)) as u64 * pairs.len() as u64;
            if costs > MOST_COSTS || work > WORK_BUDGET {
                return Err(Stop::RepairBudget);
            }
        }
        let mut this = Self { grammar, word, deletion_cost, order, levels: Vec::new(), work };
        for length in 0..=word.len() {
            watch.report(length as u64, word.len() as u64)?;
            // The spare lanes at the end are for reading from a start that is not a multiple of their number.
            let costs = vec![FAR; (grammar.node_count() * width(length) + 1) * LANES];
            let mut level = Level { width: width(length), costs };
            this.split(&pairs, length, &mut level);
            this.match_terminals(length, &mut level);
            while this.sweep(length, &mut level) {
                watch.check()?;
                if this.work > WORK_BUDGET {
                    return Err(Stop::RepairBudget);
                }
            }
            this.levels.push(level);
        }
        Ok(this)
    }

    pub fn cost(&self, node: Node, span: Span) -> Cost {
        self.levels[span.len()].cost(node, if span.is_empty() { 0 } else { span.start })
    }

    pub fn deleting(&self, tokens: usize) -> Cost {
        Cost::try_from(tokens * self.deletion_cost).unwrap_or(FAR)
    }

    pub fn matching(&self, terminal: Terminal, span: Span) -> Option<usize> {
        (span.start..span.end).find(|&position| self.word.terminals(position).contains(&terminal))
    }

    /// The ways that give each child a part of the stretch.
    fn split(&self, pairs: &[[Node; 3]], length: usize, level: &mut Level) {
        let width = level.width;
        for first_length in 1..length {
            let (firsts, lasts) = (&self.levels[first_length], &self.levels[length - first_length]);
            for &[parent, left, right] in pairs {
                let parts = firsts.lanes(left, 0, width).iter().zip(lasts.lanes(right, first_length, width));
                for (best, (first, last)) in level.lanes_mut(parent).iter_mut().zip(parts) {
                    *best = least(*best, sum(*first, *last));
                }
            }
        }
    }

    /// A terminal keeps one token of its stretch if it can, and the others are deleted.
    fn match_terminals(&self, length: usize, level: &mut Level) {
        for &node in &self.order {
            let Some(terminal) = self.grammar.terminal(node) else { continue };
            let costs = level.lanes_mut(node).as_flattened_mut();
            for (start, cost) in costs.iter_mut().enumerate().take(self.word.len() - length + 1) {
                *cost = match length {
                    0 => 1,
                    1 => Cost::from(!self.word.terminals(start).contains(&terminal)),
                    _ => {
                        let [first, last] =
                            [start, start + 1].map(|start| self.levels[length - 1].cost(node, start));
                        first.min(last).saturating_add(self.deleting(1))
                    }
                };
            }
        }
    }

    /// Lowers costs by the ways that give one child the whole stretch, and tells whether any fell.
    fn sweep(&mut self, length: usize, level: &mut Level) -> bool {
        let mut changed = false;
        for &node in &self.order {
            let alternatives = self.grammar.alternatives(node);
            self.work += (2 * level.width * (1 + alternatives.len())) as u64;
            for index in 0..level.width {
                let here = |node: Node| level.lanes(node, index * LANES, 1)[0];
                let alone = |node: Node| [self.levels.first().unwrap_or(level).cost(node, 0); LANES];
                let best = alternatives.iter().fold(here(node), |best, alternative| match alternative.body {
                    Body::Empty => least(best, [self.deleting(length); LANES]),
                    Body::One(child) => least(best, here(child)),
                    Body::Two(left, right) => {
                        least(best, least(sum(here(left), alone(right)), sum(alone(left), here(right))))
                    }
                });
                changed |= std::mem::replace(&mut level.lanes_mut(node)[index], best) != best;
            }
        }
        changed
    }
}

impl Level {
    fn cost(&self, node: Node, start: usize) -> Cost {
        self.costs[node.index() * self.width * LANES + start]
    }

    fn lanes(&self, node: Node, start: usize, count: usize) -> &[Lanes] {
        self.costs[node.index() * self.width * LANES + start..][..count * LANES].as_chunks().0
    }

    fn lanes_mut(&mut self, node: Node) -> &mut [Lanes] {
        &mut self.costs.as_chunks_mut().0[node.index() * self.width..][..self.width]
    }
}

#[inline(always)]
fn sum(one: Lanes, other: Lanes) -> Lanes {
    std::array::from_fn(|lane| one[lane].saturating_add(other[lane]))
}

#[inline(always)]
fn least(one: Lanes, other: Lanes) -> Lanes {
    std::array::from_fn(|lane| one[lane].min(other[lane]))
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
