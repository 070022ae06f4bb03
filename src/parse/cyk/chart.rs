//! The packed chart: for each node and start, a row of bits with one for each end.

use crate::parse::binarised::Node;
use crate::parse::{Chart, Span};

pub const BLOCK_BITS: usize = u64::BITS as usize;

/// Only what is present is stored, so a grammar with thousands of variables costs little.
pub struct PackedChart {
    token_count: usize,
    rows_of: Vec<Option<Box<Rows>>>,
    /// The bits of all rows of one start.
    storage: Vec<Vec<u64>>,
    /// The nodes that have a row at each start.
    present: Vec<Vec<Node>>,
    pub bytes: usize,
    pub work: u64,
}

struct Rows {
    /// A bit for each start that has a row.
    starts: Vec<u64>,
    places: Vec<Place>,
}

/// Where a row is in its start's storage. Blocks of zeros at either end are left out.
#[derive(Clone, Copy, Default)]
struct Place {
    offset: u32,
    first_block: u32,
    block_count: u32,
}

#[derive(Clone, Copy, Default)]
pub struct Row<'chart> {
    pub first_block: usize,
    pub blocks: &'chart [u64],
}

impl PackedChart {
    pub fn new(node_count: usize, token_count: usize) -> Self {
        Self {
            token_count,
            rows_of: (0..node_count).map(|_| None).collect(),
            storage: vec![Vec::new(); token_count + 1],
            present: vec![Vec::new(); token_count + 1],
            bytes: 2 * token_count * size_of::<Vec<u64>>(),
            work: 0,
        }
    }

    pub fn row(&self, node: Node, start: usize) -> Row<'_> {
        let Some(rows) = &self.rows_of[node.index()] else { return Row::default() };
        let place = rows.places[start];
        let blocks = &self.storage[start][place.offset as usize..][..place.block_count as usize];
        Row { first_block: place.first_block as usize, blocks }
    }

    /// The starts at which `node` has a row, as bits.
    pub fn starts(&self, node: Node) -> Option<&[u64]> {
        self.rows_of[node.index()].as_ref().map(|rows| &rows.starts[..])
    }

    pub fn present(&self, start: usize) -> &[Node] {
        &self.present[start]
    }

    pub fn store(&mut self, node: Node, start: usize, row: Row<'_>) {
        let row = row.trimmed();
        let rows = self.rows_of[node.index()].get_or_insert_with(|| {
            self.bytes += self.token_count * size_of::<Place>();
            let starts = vec![0; self.token_count / BLOCK_BITS + 1];
            Box::new(Rows { starts, places: vec![Place::default(); self.token_count + 1] })
        });
        rows.starts[start / BLOCK_BITS] |= 1 << (start % BLOCK_BITS);
        rows.places[start] = Place {
            offset: self.storage[start].len() as u32,
            first_block: row.first_block as u32,
            block_count: row.blocks.len() as u32,
        };
        self.storage[start].extend_from_slice(row.blocks);
        self.present[start].push(node);
        self.bytes += size_of_val(row.blocks) + size_of::<Node>();
    }

    /// Call once all rows of `start` are stored.
    pub fn seal(&mut self, start: usize) {
        self.storage[start].shrink_to_fit();
        self.present[start].sort_unstable();
    }
}

impl Chart for PackedChart {
    fn holds(&self, node: Node, span: Span) -> bool {
        self.row(node, span.start).contains(span.end)
    }

    fn splits(&self, left: Node, right: Node, span: Span, found: &mut Vec<usize>) -> usize {
        let Some(starts) = self.starts(right) else { return 0 };
        let mut tried = 0;
        for place in self.row(left, span.start).shared_with(starts).take_while(|&place| place < span.end) {
            tried += 1;
            if self.holds(right, Span::new(place, span.end)) {
                found.push(place);
            }
        }
        tried
    }

    fn work(&self) -> u64 {
        self.work
    }
}

impl<'chart> Row<'chart> {
    pub fn contains(self, end: usize) -> bool {
        let block = (end / BLOCK_BITS).checked_sub(self.first_block).and_then(|index| self.blocks.get(index));
        block.is_some_and(|block| block >> (end % BLOCK_BITS) & 1 == 1)
    }

    pub fn end_block(self) -> usize {
        self.first_block + self.blocks.len()
    }

    /// The bits that are set both here and in the full-width row `other`, in rising order.
    pub fn shared_with(self, other: &'chart [u64]) -> impl Iterator<Item = usize> {
        self.blocks.iter().zip(self.first_block..).flat_map(move |(&block, index)| {
            let mut bits = block & other[index];
            std::iter::from_fn(move || {
                let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
                bits &= bits - 1;
                Some(index * BLOCK_BITS + lowest)
            })
        })
    }

    pub fn trimmed(self) -> Self {
        let Some(first) = self.blocks.iter().position(|&block| block != 0) else { return Self::default() };
        let last = self.blocks.iter().rposition(|&block| block != 0).unwrap_or(first);
        Self { first_block: self.first_block + first, blocks: &self.blocks[first..=last] }
    }
}
