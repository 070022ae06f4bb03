//! What a search for cheapest ways has reached, and what it has yet to look at.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// Dijkstra's algorithm. It keeps the way to each node, as a note on each edge.
pub struct Agenda<Node, Note> {
    reached: IndexMap<Node, (Option<usize>, Note), FxBuildHasher>,
    offers: BinaryHeap<Reverse<Offer<Node, Note>>>,
}

/// A cost, a node, and the edge to it.
type Offer<Node, Note> = (u64, Node, Option<usize>, Note);

impl<Node: Copy + Ord + Hash, Note: Copy + Ord> Agenda<Node, Note> {
    pub fn new(starts: impl IntoIterator<Item = (u64, Node, Note)>) -> Self {
        let offers = starts.into_iter().map(|(cost, node, note)| Reverse((cost, node, None, note))).collect();
        Self { reached: IndexMap::default(), offers }
    }

    pub fn offer(&mut self, cost: u64, node: Node, from: usize, note: Note) {
        if !self.reached.contains_key(&node) {
            self.offers.push(Reverse((cost, node, Some(from), note)));
        }
    }

    /// The cheapest node that is new, with its number and its cost.
    pub fn settle_next(&mut self) -> Option<(usize, u64, Node)> {
        loop {
            let Reverse((cost, node, from, note)) = self.offers.pop()?;
            if !self.reached.contains_key(&node) {
                return Some((self.reached.insert_full(node, (from, note)).0, cost, node));
            }
        }
    }

    pub fn notes_back_from(&self, index: usize) -> impl Iterator<Item = Note> + '_ {
        std::iter::successors(Some(index), |&index| self.reached[index].0).map(|index| self.reached[index].1)
    }
}
