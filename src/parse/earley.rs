//! Earley's recogniser on the binarised grammar.
//!
//! It is linear on most grammars for real languages, and since it reads from the left and predicts only
//! what can be finished, it knows how far a word is viable and what may come next.

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::binarised::{Binarised, Body, Node};
use super::{Chart, Parser, Span};
use crate::grammar::{Terminal, Word};
use crate::limit::{Stop, Watch};

/// One set for each length of prefix that is viable.
pub struct Sets {
    /// The nodes that end at each position, each with its origin.
    finished: Runs<(Node, u32)>,
    /// The right children that are wanted at each position, each with its parent and the parent's origin.
    waiting: Runs<(Node, Node, u32)>,
    /// Each position's index into `predictions`, which many positions share.
    predicted: Vec<usize>,
    predictions: Vec<FixedBitSet>,
    work: u64,
}

/// The work after which a word has shown itself dense enough for CYK to be the quicker engine.
pub fn fair_budget(token_count: usize) -> u64 {
    let tokens = token_count as u64;
    (300 * tokens).saturating_add(tokens.saturating_mul(tokens) / 4)
}

impl Sets {
    /// `None` if that takes more than `budget` steps.
    pub fn fill(parser: &Parser, word: &Word, budget: u64, watch: &Watch) -> Result<Option<Self>, Stop> {
        let grammar = &parser.binarised;
        let mut sets = Self {
            finished: Runs::new(),
            waiting: Runs::new(),
            predicted: Vec::new(),
            predictions: Vec::new(),
            work: 0,
        };
        let mut known_predictions = FxHashMap::default();
        let mut open = OpenSet::default();
        sets.close(&mut open);
        sets.predict(grammar, vec![grammar.start()], &mut known_predictions);
        for position in 0..word.len() {
            watch.report(position as u64, word.len() as u64)?;
            for leaf in word.terminals(position).iter().map(|&terminal| grammar.leaf(terminal)) {
                if sets.is_predicted(leaf, position) {
                    open.add(leaf, position as u32);
                }
            }
            if open.finished.is_empty() {
                break;
            }
            sets.complete(grammar, &mut open);
            sets.close(&mut open);
            let mut wanted: Vec<Node> = sets.waiting.run(position + 1).iter().map(|entry| entry.0).collect();
            wanted.dedup();
            sets.predict(grammar, wanted, &mut known_predictions);
            parser.limits.check_memory(sets.bytes(grammar), word.len())?;
            if sets.work > budget {
                return Ok(None);
            }
        }
        Ok(Some(sets))
    }

    /// The length of the longest prefix that some word of the language starts with.
    pub fn viable_length(&self) -> usize {
        self.predicted.len() - 1
    }

    /// The terminals that may follow the longest viable prefix.
    pub fn expected(&self, grammar: &Binarised) -> Vec<Terminal> {
        let predicted = grammar.nodes().filter(|&node| self.is_predicted(node, self.viable_length()));
        predicted.filter_map(|node| grammar.terminal(node)).collect()
    }

    fn complete(&mut self, grammar: &Binarised, open: &mut OpenSet) {
        let mut visited = 0;
        while let Some(&(node, origin)) = open.finished.get(visited) {
            visited += 1;
            let waiting = self.waiting.run(origin as usize);
            let first = waiting.partition_point(|entry| entry.0 < node);
            for &(_, parent, parent_origin) in waiting[first..].iter().take_while(|entry| entry.0 == node) {
                self.work += 1;
                open.add(parent, parent_origin);
            }
            self.work += 1;
            for &parent in grammar.unit_parents(node) {
                if self.is_predicted(parent, origin as usize) {
                    open.add(parent, origin);
                }
            }
            for &(parent, right) in grammar.as_left(node) {
                if self.is_predicted(parent, origin as usize) {
                    open.waiting.push((right, parent, origin));
                }
            }
        }
    }

    fn close(&mut self, open: &mut OpenSet) {
        self.finished.push(&mut open.finished);
        self.waiting.push(&mut open.waiting);
        open.seen.clear();
    }

    /// Predicts, at the next position, the `wanted` nodes and all that they can begin with.
    fn predict(&mut self, grammar: &Binarised, wanted: Vec<Node>, known: &mut FxHashMap<Vec<Node>, usize>) {
        let index = known.entry(wanted).or_insert_with_key(|wanted| {
            let mut predicted = FixedBitSet::with_capacity(grammar.node_count());
            let mut open = wanted.clone();
            while let Some(node) = open.pop() {
                if predicted.put(node.index()) {
                    continue;
                }
                for alternative in grammar.alternatives(node) {
                    match alternative.body {
                        Body::Two(left, _) if !grammar.is_nullable(left) => open.push(left),
                        body => open.extend(body.children()),
                    }
                }
            }
            self.predictions.push(predicted);
            self.predictions.len() - 1
        });
        self.predicted.push(*index);
    }

    fn is_predicted(&self, node: Node, position: usize) -> bool {
        self.predictions[self.predicted[position]].contains(node.index())
    }

    fn bytes(&self, grammar: &Binarised) -> usize {
        self.finished.bytes() + self.waiting.bytes() + self.predictions.len() * grammar.node_count() / 8
    }
}

impl Chart for Sets {
    fn holds(&self, node: Node, span: Span) -> bool {
        self.finished.run(span.end).binary_search(&(node, span.start as u32)).is_ok()
    }

    fn splits(&self, left: Node, right: Node, span: Span, found: &mut Vec<usize>) -> usize {
        let finished = self.finished.run(span.end);
        let first = finished.partition_point(|&entry| entry <= (right, span.start as u32));
        let mut tried = 0;
        for &(_, place) in finished[first..].iter().take_while(|entry| entry.0 == right) {
            tried += 1;
            if self.holds(left, Span::new(span.start, place as usize)) {
                found.push(place as usize);
            }
        }
        tried
    }

    fn work(&self) -> u64 {
        self.work
    }
}

#[derive(Default)]
struct OpenSet {
    finished: Vec<(Node, u32)>,
    seen: FxHashSet<(Node, u32)>,
    waiting: Vec<(Node, Node, u32)>,
}

impl OpenSet {
    fn add(&mut self, node: Node, origin: u32) {
        if self.seen.insert((node, origin)) {
            self.finished.push((node, origin));
        }
    }
}

/// A sorted list for each position, all in one allocation.
struct Runs<Entry> {
    entries: Vec<Entry>,
    bounds: Vec<usize>,
}

impl<Entry: Ord> Runs<Entry> {
    fn new() -> Self {
        Self { entries: Vec::new(), bounds: vec![0] }
    }

    fn push(&mut self, run: &mut Vec<Entry>) {
        run.sort_unstable();
        self.entries.append(run);
        self.bounds.push(self.entries.len());
    }

    fn run(&self, position: usize) -> &[Entry] {
        self.bounds.get(position + 1).map_or(&[], |&end| &self.entries[self.bounds[position]..end])
    }

    fn bytes(&self) -> usize {
        self.entries.capacity() * size_of::<Entry>() + self.bounds.capacity() * size_of::<usize>()
    }
}
