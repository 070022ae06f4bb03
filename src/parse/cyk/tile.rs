//! A square of the chart, 512 starts by 512 ends, with a sheet of bits for each node that occurs in it.
//!
//! Only sheets and rows that hold something are stored, so a grammar of thousands of variables costs little.

use super::families::{Families, Family};
use super::row::{LANE_BITS, LANES, Row, SIDE, ones};
use crate::parse::binarised::Node;

/// Past the end of any list that it indexes.
const NO_SHEET: u32 = u32::MAX;
const NO_ROW: u16 = u16::MAX;
/// About what the allocator loses around a sheet of a long word, as measured. Beside shared rows it is much.
const SLACK_BYTES: usize = 512;

pub struct Tile {
    sheets: Vec<Sheet>,
    /// By node. It is allocated with the first sheet.
    sheet_of: Vec<u32>,
    node_count: usize,
    /// The number of starts; less than [`SIDE`] at the end of the word.
    height: usize,
    bytes: usize,
}

/// The cells of a tile that hold one node. Starts and ends are counted from the tile's corner.
pub struct Sheet {
    pub node: Node,
    /// The starts whose row holds something.
    pub starts: Row,
    /// The union of all rows.
    pub ends: Row,
    families: Families,
    /// By lane and then by bit of the start.
    row_of: Box<[[u16; LANE_BITS]]>,
    rows: Vec<Row>,
    /// Whether each start has a row, at its own index.
    is_spread: bool,
}

impl Tile {
    pub fn new(node_count: usize, height: usize) -> Self {
        Self { sheets: Vec::new(), sheet_of: Vec::new(), node_count, height, bytes: 0 }
    }

    /// What a tile takes if every node is in every row.
    pub fn most_bytes(node_count: usize) -> usize {
        let sheet = size_of::<u32>()
            + size_of::<Sheet>()
            + Families::MOST_BYTES
            + SLACK_BYTES
            + SIDE * (size_of::<u16>() + size_of::<Row>());
        node_count.saturating_mul(sheet)
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// The rows that hold something, whether they are shared or not.
    pub fn row_count(&self) -> usize {
        self.sheets.iter().map(|sheet| sheet.starts.count()).sum()
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn sheets(&self) -> &[Sheet] {
        &self.sheets
    }

    #[inline(always)]
    pub fn sheet(&self, node: Node) -> Option<&Sheet> {
        self.sheets.get(*self.sheet_of.get(node.index())? as usize)
    }

    #[inline(always)]
    pub fn row(&self, node: Node, start: usize) -> &Row {
        self.sheet(node).map_or(&Row::EMPTY, |sheet| sheet.row(start))
    }

    /// The ends that all parents of these pairs have at `start`, which no product needs to find again.
    #[inline(always)]
    pub fn shared_ends(&self, pairs: &[(Node, Node)], start: usize) -> Row {
        let mut shared = Row::FULL;
        for &(parent, _) in pairs {
            shared = shared & *self.row(parent, start);
        }
        shared
    }

    /// Adds `ends`, which is not empty. Returns the number of the node's sheet and the ends that are new.
    #[inline(always)]
    pub fn add(&mut self, node: Node, start: usize, ends: Row) -> (usize, Row) {
        let number = match self.sheet_of.get(node.index()) {
            None | Some(&NO_SHEET) => self.add_sheet(node),
            Some(&number) => number as usize,
        };
        let sheet = &mut self.sheets[number];
        sheet.ends |= ends;
        if let Some(row) = sheet.rows.get_mut(usize::from(sheet.row_of.as_flattened()[start])) {
            let new = ends.without(row);
            *row |= ends;
            return (number, new);
        }
        sheet.row_of.as_flattened_mut()[start] = sheet.rows.len() as u16;
        sheet.rows.push(ends);
        sheet.starts.insert(start);
        self.bytes += size_of::<Row>();
        (number, ends)
    }

    /// Call once the rows at `start` are final, and before any product reads them.
    #[inline(always)]
    pub fn finish_row(&mut self, start: usize) {
        if self.height <= LANE_BITS {
            return;
        }
        for sheet in &mut self.sheets {
            if let Some(row) = sheet.rows.get(usize::from(sheet.row_of.as_flattened()[start])) {
                sheet.families.admit(start, row);
            }
        }
    }

    /// Lays out the fuller sheets so that a row is found without a look-up. Call it once all rows are final.
    pub fn spread(&mut self) {
        for sheet in
            self.sheets.iter_mut().filter(|sheet| self.height == SIDE && sheet.rows.len() >= SIDE / 2)
        {
            self.bytes += (SIDE - sheet.rows.len()) * size_of::<Row>();
            sheet.rows = (0..SIDE).map(|start| *sheet.row(start)).collect();
            sheet.row_of.as_flattened_mut().iter_mut().zip(0..).for_each(|(row, start)| *row = start);
            sheet.is_spread = true;
        }
    }

    /// Keeps one row for each family of a uniform sheet. Call it once all rows are final.
    #[inline(always)]
    pub fn share(&mut self) {
        for sheet in self.sheets.iter_mut().filter(|sheet| sheet.is_uniform() && !sheet.is_spread) {
            let families: Vec<Family> = sheet.families().collect();
            self.bytes -= (sheet.rows.len() - families.len()) * size_of::<Row>();
            sheet.rows = families.iter().map(|family| family.ends).collect();
            for (number, family) in (0..).zip(families) {
                for (row_of, starts) in sheet.row_of.iter_mut().zip(family.starts.0) {
                    ones(starts).for_each(|bit| row_of[bit] = number);
                }
            }
        }
    }

    /// Gives back the room that was kept for growing.
    pub fn shrink(&mut self) {
        self.sheets.shrink_to_fit();
        self.sheets.iter_mut().for_each(|sheet| sheet.rows.shrink_to_fit());
    }

    fn add_sheet(&mut self, node: Node) -> usize {
        if self.sheets.is_empty() {
            self.sheet_of = vec![NO_SHEET; self.node_count];
            self.bytes += size_of_val(&self.sheet_of[..]);
        }
        self.sheet_of[node.index()] = self.sheets.len() as u32;
        let row_of: Box<[_]> = vec![[NO_ROW; LANE_BITS]; self.height.div_ceil(LANE_BITS)].into();
        self.bytes += size_of::<Sheet>() + size_of_val(&row_of[..]);
        let mut families = Families::default();
        if self.height > LANE_BITS {
            families = Families::kept();
            self.bytes += Families::MOST_BYTES + SLACK_BYTES;
        }
        self.sheets.push(Sheet {
            node,
            starts: Row::EMPTY,
            ends: Row::EMPTY,
            families,
            row_of,
            rows: Vec::new(),
            is_spread: false,
        });
        self.sheets.len() - 1
    }
}

impl Sheet {
    #[inline(always)]
    pub fn families(&self) -> impl Iterator<Item = Family> {
        self.families.iter(Family { starts: self.starts, ends: self.ends })
    }

    /// Whether each row has all the ends of its family.
    #[inline(always)]
    pub fn is_uniform(&self) -> bool {
        self.families.is_uniform()
    }

    /// Those of the starts whose row lacks some of the ends.
    #[inline(always)]
    pub fn lacking(&self, wanted: &Family) -> Row {
        let mut lacking = Row::EMPTY;
        for lane in 0..LANES {
            let (mut bits, row) = (0, self.lane(lane));
            for bit in ones(wanted.starts.0[lane]) {
                bits |= u64::from(!row(bit).covers(&wanted.ends)) << bit;
            }
            lacking.0[lane] = bits;
        }
        lacking
    }

    /// Ends that cover the finished rows at these starts.
    #[inline(always)]
    pub fn bound(&self, starts: &Row) -> Row {
        self.families.bound(starts, &self.ends)
    }

    #[inline(always)]
    pub fn row(&self, start: usize) -> &Row {
        self.row_of
            .as_flattened()
            .get(start)
            .and_then(|&row| self.rows.get(usize::from(row)))
            .unwrap_or(&Row::EMPTY)
    }

    /// The union of the rows at these starts of one lane.
    #[inline(always)]
    pub fn union(&self, lane: usize, starts: u64) -> Row {
        let mut union = Row::EMPTY;
        if self.is_spread {
            let rows = &self.rows.as_chunks::<LANE_BITS>().0[lane];
            for bit in ones(starts) {
                union |= rows[bit];
            }
        } else {
            let row = self.lane(lane);
            for bit in ones(starts) {
                union |= *row(bit);
            }
        }
        union
    }

    /// [`Self::row`] for the starts of one lane, with less to do for each.
    #[inline(always)]
    fn lane<'sheet>(&'sheet self, lane: usize) -> impl Fn(usize) -> &'sheet Row {
        let (row_of, rows) = (self.row_of.get(lane).unwrap_or(&[NO_ROW; LANE_BITS]), &self.rows[..]);
        move |bit| rows.get(usize::from(row_of[bit % LANE_BITS])).unwrap_or(&Row::EMPTY)
    }
}
