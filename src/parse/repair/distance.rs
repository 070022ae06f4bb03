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

/// A way that gives one child the whole stretch. The toll is what inserting its sibling costs.
struct Lift {
    parent: Node,
    child: Node,
    toll: Cost,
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
        let width = |length: usize| (word.len() - length + 1).div_ceil(LANES);
        let (mut costs, mut work) = (0, 0);
        for length in 1..=word.len() {
            costs += (width(length) * LANES) as u64 * grammar.node_count() as u64;
            work += (width(length) * (length - 1)) as u64 * pairs.len() as u64;
            if costs > MOST_COSTS || work > WORK_BUDGET {
                return Err(Stop::RepairBudget);
            }
        }
        let mut this = Self { grammar, word, deletion_cost, order, levels: Vec::new(), work };
        // The costs of ε decide the lifts and the lifts lower those costs, so the two settle together.
        let mut empty = this.seeded_level(0, 1);
        let mut lifts = this.lifts(&empty);
        while this.settle(&lifts, &mut empty, watch)? {
            lifts = this.lifts(&empty);
        }
        this.levels.push(empty);
        for length in 1..=word.len() {
            watch.report(length as u64, word.len() as u64)?;
            let mut level = this.seeded_level(length, width(length));
            this.split(&pairs, length, &mut level);
            this.settle(&lifts, &mut level, watch)?;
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

    /// An ε-rule deletes its stretch. A terminal keeps one token if it can, and the others are deleted.
    fn seeded_level(&self, length: usize, width: usize) -> Level {
        // The spare lanes at the end are for reading from a start that is not a multiple of their number.
        let mut level = Level { width, costs: vec![FAR; (self.grammar.node_count() * width + 1) * LANES] };
        for &node in &self.order {
            let lanes = level.lanes_mut(node);
            let Some(terminal) = self.grammar.terminal(node) else {
                let alternatives = self.grammar.alternatives(node);
                if self.grammar.is_nullable(node)
                    && alternatives.iter().any(|choice| choice.body == Body::Empty)
                {
                    lanes.fill([self.deleting(length); LANES]);
                }
                continue;
            };
            if length > 1 {
                let [firsts, lasts] = [0, 1].map(|start| self.levels[length - 1].lanes(node, start, width));
                for (costs, (first, last)) in lanes.iter_mut().zip(firsts.iter().zip(lasts)) {
                    *costs = sum(least(*first, *last), [self.deleting(1); LANES]);
                }
                continue;
            }
            for (start, cost) in lanes.as_flattened_mut().iter_mut().enumerate() {
                let is_there =
                    length == 1 && start < self.word.len() && self.word.terminals(start).contains(&terminal);
                *cost = Cost::from(!is_there);
            }
        }
        level
    }

    fn lifts(&self, empty: &Level) -> Vec<Lift> {
        let mut lifts = Vec::new();
        for &parent in &self.order {
            for alternative in self.grammar.alternatives(parent) {
                match alternative.body {
                    Body::Empty => {}
                    Body::One(child) => lifts.push(Lift { parent, child, toll: 0 }),
                    Body::Two(left, right) => lifts.extend([
                        Lift { parent, child: left, toll: empty.cost(right, 0) },
                        Lift { parent, child: right, toll: empty.cost(left, 0) },
                    ]),
                }
            }
        }
        lifts
    }

    /// Sweeps over the lifts until no cost falls, and tells whether any did.
    fn settle(&mut self, lifts: &[Lift], level: &mut Level, watch: &Watch) -> Result<bool, Stop> {
        // By node, the last sweep that has to pass its costs on.
        let mut due = vec![0; self.grammar.node_count()];
        let (mut sweep, mut last_due) = (0u32, 0);
        while sweep <= last_due {
            watch.check()?;
            if self.work > WORK_BUDGET {
                return Err(Stop::RepairBudget);
            }
            self.work += lifts.len() as u64;
            for &Lift { parent, child, toll } in lifts {
                if due[child.index()] < sweep {
                    continue;
                }
                self.work += level.width as u64;
                for index in 0..level.width {
                    let lifted = sum(level.lanes(child, index * LANES, 1)[0], [toll; LANES]);
                    let costs = &mut level.lanes_mut(parent)[index];
                    let best = least(*costs, lifted);
                    if std::mem::replace(costs, best) != best {
                        (due[parent.index()], last_due) = (sweep + 1, sweep + 1);
                    }
                }
            }
            sweep += 1;
        }
        Ok(last_due > 0)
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
