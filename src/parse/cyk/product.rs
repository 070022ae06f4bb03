//! Boolean products of sheets: for `A → B C`, each end `k` in a row of `B` adds row `k` of `C` to that of `A`.
//!
//! A row is *saturated*, and dropped, once it has every end that its places could give.

use super::row::{LANE_BITS, LANES, Row, ones};
use super::tile::{Sheet, Tile};
use crate::parse::binarised::Node;

/// The rows that one table combines. Four keeps the tables of a lane inside the first-level cache.
const GROUP: usize = 4;
const GROUPS: usize = LANE_BITS / GROUP;
const TABLE_ROWS: usize = 1 << GROUP;
/// The places that are tried one by one first, since on a full chart they already saturate the row.
const GLANCE: usize = 4;

/// Adds to `sum` the rows of `right` at these places, and returns how many it took.
///
/// On the diagonal, a row's ends come after its start, so later places needn't be tried for earlier ends.
#[inline(always)]
pub fn gather(right: &Sheet, is_diagonal: bool, places: &Row, sum: &mut Row) -> u64 {
    let bound = right.bound(places);
    let mut work = 0;
    for lane in 0..LANES {
        let mut bits = places.0[lane];
        let wanted = bound & Row::FROM_LANE[lane * usize::from(is_diagonal)];
        while bits != 0 {
            if sum.covers(&wanted) {
                return work;
            }
            let taken = if work == 0 { first_few(bits) } else { bits };
            *sum |= right.union(lane, taken);
            work += u64::from(taken.count_ones());
            bits &= !taken;
        }
    }
    work
}

/// The first [`GLANCE`] places of a lane.
#[inline(always)]
fn first_few(places: u64) -> u64 {
    places & !(0..GLANCE).fold(places, |later, _| later & later.wrapping_sub(1))
}

/// Room for products of whole sheets.
#[derive(Default)]
pub struct Multiplier {
    /// The rows that are not saturated.
    starts: Vec<usize>,
    places: Vec<Row>,
    sums: Vec<Row>,
    tables: Vec<[Row; TABLE_ROWS]>,
}

impl Multiplier {
    /// Adds `left × right` to the sheets of the parents of `pairs`, and returns the work that took.
    #[inline(always)]
    pub fn multiply(&mut self, left: &Sheet, right: &Sheet, pairs: &[(Node, Node)], into: &mut Tile) -> u64 {
        if (left.ends & right.starts).is_empty() {
            return 1;
        }
        self.starts.clear();
        self.places.clear();
        self.sums.clear();
        let mut place_count = 0;
        for start in unsaturated_starts(left, right, pairs, into).ones() {
            let known = into.shared_ends(pairs, start);
            let places = *left.row(start) & right.starts;
            let bound = right.bound(&places);
            if known.covers(&bound) || places.is_empty() {
                continue;
            }
            let lane = places.0.iter().position(|&bits| bits != 0).unwrap_or(0);
            let glanced = first_few(places.0[lane]);
            let sum = known | right.union(lane, glanced);
            let count = if sum.covers(&bound) { 0 } else { places.count() - glanced.count_ones() as usize };
            if count == 0 {
                add_to_parents(pairs, start, sum, into);
            } else {
                place_count += count;
                self.starts.push(start);
                self.places.push(places);
                self.sums.push(sum);
            }
        }
        let mut work = 4 * left.starts.count() as u64;
        // A look-up in a table is about half as dear as finding a bit and then its row.
        let table_work = LANES * GROUPS * (2 * TABLE_ROWS + self.starts.len()) / 2;
        if table_work < place_count {
            self.by_tables(right);
            work += table_work as u64;
        } else {
            for (places, sum) in self.places.iter().zip(&mut self.sums) {
                work += gather(right, false, places, sum);
            }
        }
        for (&start, &sum) in self.starts.iter().zip(&self.sums) {
            add_to_parents(pairs, start, sum, into);
        }
        work
    }

    /// The method of the Four Russians: every union of a few neighbouring rows is worked out once.
    #[inline(always)]
    fn by_tables(&mut self, right: &Sheet) {
        self.tables.resize(GROUPS, [Row::EMPTY; TABLE_ROWS]);
        let tables = &mut self.tables[..GROUPS];
        for lane in 0..LANES {
            for (group, table) in tables.iter_mut().enumerate() {
                for bit in 0..GROUP {
                    let row = *right.row(lane * LANE_BITS + group * GROUP + bit);
                    for lower in 0..1 << bit {
                        table[1 << bit | lower] = table[lower] | row;
                    }
                }
            }
            for (places, sum) in self.places.iter().zip(&mut self.sums) {
                let (bits, mut total) = (places.0[lane], *sum);
                for (group, table) in tables.iter().enumerate() {
                    total |= table[(bits >> (group * GROUP)) as usize % TABLE_ROWS];
                }
                *sum = total;
            }
        }
    }
}

/// The rows that may gain something, judged by their families, so that the others need not be fetched.
#[inline(always)]
fn unsaturated_starts(left: &Sheet, right: &Sheet, pairs: &[(Node, Node)], into: &Tile) -> Row {
    let mut unsaturated = Row::EMPTY;
    for &(parent, _) in pairs {
        let Some(known) = into.sheet(parent) else { return left.starts };
        for family in left.families() {
            let bound = right.bound(&(family.ends & right.starts));
            for lane in 0..LANES {
                let (mut bits, row) = (0, known.lane(lane));
                for bit in ones(family.starts.0[lane]) {
                    bits |= u64::from(!row(bit).covers(&bound)) << bit;
                }
                unsaturated.0[lane] |= bits;
            }
        }
    }
    unsaturated
}

#[inline(always)]
fn add_to_parents(pairs: &[(Node, Node)], start: usize, ends: Row, into: &mut Tile) {
    for &(parent, _) in pairs {
        into.add(parent, start, ends);
    }
}
