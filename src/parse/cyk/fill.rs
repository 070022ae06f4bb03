//! Fills the packed chart by ORing rows, 64 cells at a time.
//!
//! Starts go from right to left, so all later rows are final. For `A → B C` and each end `k` in the row of
//! `B`, the row of `C` at `k` joins the row of `A`. That repeats until no row of this start gains a bit.

use std::collections::VecDeque;

use super::chart::{BLOCK_BITS, PackedChart, Row};
use crate::grammar::Word;
use crate::limit::{Stop, Watch};
use crate::parse::Parser;
use crate::parse::binarised::{Binarised, Node};

pub fn fill(parser: &Parser, word: &Word, watch: &Watch) -> Result<PackedChart, Stop> {
    let grammar = &parser.binarised;
    let mut chart = PackedChart::new(grammar.node_count(), word.len());
    let mut front = Front::new(grammar.node_count());
    let (mut fresh, mut union) = (Bits::default(), Bits::default());
    for start in (0..word.len()).rev() {
        watch.report((word.len() - start) as u64, word.len() as u64)?;
        let base = (start + 1) / BLOCK_BITS;
        let next_token = [1 << ((start + 1) % BLOCK_BITS)];
        for &terminal in word.terminals(start) {
            front.add(grammar.leaf(terminal), base, Row { first_block: base, blocks: &next_token });
        }
        while let Some(node) = front.take_pending(&mut fresh) {
            chart.work += spread(grammar, &chart, &mut front, base, node, fresh.row(base), &mut union);
        }
        for node in front.touched.drain(..) {
            let ends = &mut front.rows[node.index()].ends;
            chart.store(node, start, ends.row(base));
            ends.0.clear();
            parser.limits.check_memory(chart.bytes, word.len())?;
        }
        chart.seal(start);
    }
    Ok(chart)
}

/// Passes the `fresh` ends of `node` on to its parents, and returns the work that took.
fn spread(
    grammar: &Binarised,
    chart: &PackedChart,
    front: &mut Front,
    base: usize,
    node: Node,
    fresh: Row<'_>,
    union: &mut Bits,
) -> u64 {
    let mut work = 1 + grammar.unit_parents(node).len() + grammar.as_left(node).len();
    for &parent in grammar.unit_parents(node) {
        front.add(parent, base, fresh);
    }
    for &(parent, right) in grammar.as_left(node) {
        let Some(starts) = chart.starts(right) else { continue };
        union.0.clear();
        for place in fresh.shared_with(starts) {
            let row = chart.row(right, place);
            work += 1 + row.blocks.len() / 8;
            for (block, added) in union.under(base, row).iter_mut().zip(row.blocks) {
                *block |= added;
            }
        }
        if !union.0.is_empty() {
            front.add(parent, base, union.row(base));
        }
    }
    work as u64
}

/// The rows of the start that is being filled.
struct Front {
    rows: Vec<OpenRow>,
    touched: Vec<Node>,
    queue: VecDeque<Node>,
}

#[derive(Clone, Default)]
struct OpenRow {
    ends: Bits,
    /// The ends that the parents have yet to hear of. Not empty exactly while the node is queued.
    pending: Bits,
}

/// A row that can grow. It begins at the `base` block, the first that this start's ends can be in.
#[derive(Clone, Default)]
struct Bits(Vec<u64>);

impl Front {
    fn new(node_count: usize) -> Self {
        Self { rows: vec![OpenRow::default(); node_count], touched: Vec::new(), queue: VecDeque::new() }
    }

    fn add(&mut self, node: Node, base: usize, row: Row<'_>) {
        let OpenRow { ends, pending } = &mut self.rows[node.index()];
        if ends.0.is_empty() {
            self.touched.push(node);
        }
        let ends = ends.under(base, row);
        if ends.iter().zip(row.blocks).all(|(known, added)| added & !known == 0) {
            return;
        }
        if pending.0.is_empty() {
            self.queue.push_back(node);
        }
        for ((known, pending), added) in ends.iter_mut().zip(pending.under(base, row)).zip(row.blocks) {
            *pending |= added & !*known;
            *known |= added;
        }
    }

    fn take_pending(&mut self, into: &mut Bits) -> Option<Node> {
        let node = self.queue.pop_front()?;
        into.0.clear();
        std::mem::swap(into, &mut self.rows[node.index()].pending);
        Some(node)
    }
}

impl Bits {
    fn row(&self, base: usize) -> Row<'_> {
        Row { first_block: base, blocks: &self.0 }.trimmed()
    }

    /// The blocks that line up with those of `row`.
    fn under(&mut self, base: usize, row: Row<'_>) -> &mut [u64] {
        let end = row.end_block() - base;
        if self.0.len() < end {
            self.0.resize(end, 0);
        }
        &mut self.0[row.first_block - base..end]
    }
}
