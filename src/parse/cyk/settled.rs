//! What the rows of the tile that is being filled are known to have, so that a product needn't look at each.
//!
//! Far from the diagonal, a full chart has the same few rows over and over. There the first product gives all
//! that there is to get, and this dismisses each later one in a few steps.

use rustc_hash::FxHashMap;

use super::families::{Family, MOST_FAMILIES};
use super::row::Row;
use crate::parse::binarised::Node;

#[derive(Default)]
pub struct Settled {
    /// Each of the node's rows at these starts has at least these ends.
    patches: FxHashMap<Node, Vec<Family>>,
}

impl Settled {
    /// Those of the starts whose row is not known to have all the ends.
    #[inline(always)]
    pub fn open_starts(&self, node: Node, wanted: &Family) -> Row {
        let mut open = wanted.starts;
        for known in self.patches.get(&node).map_or(&[][..], Vec::as_slice) {
            if known.ends.covers(&wanted.ends) {
                open = open.without(&known.starts);
            }
        }
        open
    }

    #[inline(always)]
    pub fn insert(&mut self, node: Node, patch: Family) {
        if patch.starts.is_empty() {
            return;
        }
        let patches = self.patches.entry(node).or_default();
        for known in patches.iter_mut() {
            if known.ends.equals(&patch.ends) {
                known.starts |= patch.starts;
                return;
            }
        }
        // Rows only grow, so the oldest patch says the least.
        if patches.len() == MOST_FAMILIES {
            patches.remove(0);
        }
        patches.push(patch);
    }
}
