//! Builds the tree of a given number, without the trees before it.
//!
//! Tree 0 of an item takes its *plain* way, the one that gets off the item's stretch in the fewest steps.
//! Plain ways never cycle, and need no counts. The other trees of finite ways come next, and then the
//! infinite ways take turns. So the numbering reaches every tree once, also in an infinite forest, and the
//! number falls on each lap of a cycle, which ends the descent.

use std::collections::VecDeque;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::count::Tallies;
use super::{Census, Forest, Item, Way};
use crate::limit::Stop;
use crate::parse::Tree;

/// A tree for ε alone can be exponential in the grammar, so its size needs a limit.
const LEAST_NODE_LIMIT: usize = 1_000_000;
const NODES_PER_TOKEN: usize = 50;

impl Forest {
    /// Tree 0, or `None` for a rejected word.
    pub fn first_tree(&self) -> Result<Option<Tree>, Stop> {
        self.accepted().then(|| self.pick(BigUint::ZERO, &Tallies::default())).transpose()
    }

    /// The tree of this number, counted from 0, or `None` if there are not so many.
    pub fn tree(&self, number: &BigUint, census: &Census) -> Result<Option<Tree>, Stop> {
        if number.is_zero() {
            return self.first_tree();
        }
        let tallies = census.tallies.as_ref().map_err(Stop::clone)?;
        census.has_tree(number).then(|| self.pick(number.clone(), tallies)).transpose()
    }

    fn pick(&self, number: BigUint, tallies: &Tallies) -> Result<Tree, Stop> {
        let limit = LEAST_NODE_LIMIT.max(NODES_PER_TOKEN * self.word.len());
        let mut routes = FxHashMap::default();
        let mut rules = Vec::new();
        let mut open = vec![(self.root(), number)];
        while let Some((item, number)) = open.pop() {
            let plain = self.plain_way(item, &mut routes);
            let (way, number) =
                if number.is_zero() { (plain, number) } else { self.later_way(item, plain, number, tallies) };
            rules.extend(self.alternative(item, way).rule);
            if rules.len() > limit {
                return Err(Stop::TreeSize { limit });
            }
            match self.children(item, way) {
                [Some(left), Some(right)] => {
                    let (for_left, for_right) = share(number, [left, right], tallies);
                    open.extend([(right, for_right), (left, for_left)]);
                }
                [Some(only), None] | [None, Some(only)] => open.push((only, number)),
                [None, None] => {}
            }
        }
        Ok(Tree::from_leftmost(self.grammar(), &rules))
    }

    /// `routes` remembers the way of each item along a route that was found, so a chain is searched once.
    fn plain_way(&self, item: Item, routes: &mut FxHashMap<Item, Way>) -> Way {
        if item.span.is_empty() {
            return Way { alternative: self.binarised().empty_alternative(item.node).unwrap_or(0), split: 0 };
        }
        if let Some(way) = routes.remove(&item) {
            return way;
        }
        let mut came_from: FxHashMap<Item, (Item, Way)> = FxHashMap::default();
        let mut queue = VecDeque::new();
        let mut current = item;
        let mut way = loop {
            let ways = self.ways(current).0;
            let stays = |way: Way| {
                self.children(current, way).into_iter().flatten().find(|child| child.span == item.span)
            };
            if let Some(&exit) = ways.iter().find(|&&way| stays(way).is_none()) {
                break exit;
            }
            for (way, child) in ways.into_iter().filter_map(|way| Some((way, stays(way)?))) {
                if child != item && !came_from.contains_key(&child) {
                    came_from.insert(child, (current, way));
                    queue.push_back(child);
                }
            }
            current = queue.pop_front().expect("an item of the chart has a finite tree");
        };
        while let Some(&(parent, parent_way)) = came_from.get(&current) {
            routes.insert(current, way);
            (current, way) = (parent, parent_way);
        }
        way
    }

    /// The way that holds the tree of this number, which is not 0, and the tree's number within that way.
    fn later_way(&self, item: Item, plain: Way, number: BigUint, tallies: &Tallies) -> (Way, BigUint) {
        let mut number = number - 1u8;
        let mut infinite = Vec::new();
        let others = self.ways(item).0.into_iter().filter(|&way| way != plain);
        for way in [plain].into_iter().chain(others) {
            let taken = u8::from(way == plain);
            let children = self.children(item, way).into_iter().flatten();
            match children.map(|child| tallies[&child].as_ref()).product::<Option<BigUint>>() {
                None => infinite.push((way, taken)),
                Some(count) if &number + taken < count => return (way, number + taken),
                Some(count) => number -= count - taken,
            }
        }
        let (round, turn) = number.div_rem(&BigUint::from(infinite.len()));
        let (way, taken) = infinite[usize::try_from(turn).unwrap_or(0)];
        (way, round + taken)
    }
}

/// The numbers of the two subtrees that make up the tree of this number.
fn share(number: BigUint, [left, right]: [Item; 2], tallies: &Tallies) -> (BigUint, BigUint) {
    if number.is_zero() {
        return (BigUint::ZERO, BigUint::ZERO);
    }
    match (&tallies[&left], &tallies[&right]) {
        (_, Some(right_count)) => number.div_rem(right_count),
        (Some(left_count), None) => {
            let (for_right, for_left) = number.div_rem(left_count);
            (for_left, for_right)
        }
        (None, None) => {
            // Cantor's pairing, undone.
            let sum = ((&number * 8u8 + 1u8).sqrt() - 1u8) / 2u8;
            let for_right = number - &sum * (&sum + BigUint::one()) / 2u8;
            (sum - &for_right, for_right)
        }
    }
}
