//! One parse tree, stored flat so that no depth can overflow the stack, and its derivations.

use super::Span;
use crate::grammar::{Grammar, RuleIndex, Symbol};

/// The nodes in preorder: the root is node 0, and a subtree is a range.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    nodes: Vec<TreeNode>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeNode {
    /// `None` for the ε under an ε-rule.
    pub symbol: Option<Symbol>,
    /// `None` for a leaf.
    pub rule: Option<RuleIndex>,
    pub span: Span,
    pub parent: Option<usize>,
    pub depth: usize,
    /// The first node past this one's subtree.
    pub after: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Leftmost,
    Rightmost,
}

/// An order in which to expand a tree's inner nodes.
#[derive(Clone, Debug)]
pub struct Derivation {
    steps: Vec<usize>,
    /// The step that expands each node; never, for a leaf.
    expanded_by: Vec<usize>,
}

impl Tree {
    /// `rules` is a complete leftmost derivation from the start.
    pub(super) fn from_leftmost(grammar: &Grammar, rules: &[RuleIndex]) -> Self {
        let widths: Vec<usize> =
            grammar.vocabulary().terminals().map(|terminal| grammar.spelling(terminal).len()).collect();
        let mut rules = rules.iter().copied();
        let mut nodes: Vec<TreeNode> = Vec::new();
        let mut position = 0;
        let mut open = vec![(Some(Symbol::Variable(grammar.start())), None, 0)];
        while let Some((symbol, parent, depth)) = open.pop() {
            let (index, start) = (nodes.len(), position);
            let rule = symbol.and_then(Symbol::variable).and_then(|_| rules.next());
            if let Some(rule) = rule {
                let right = &grammar.rules()[rule].right;
                let children = right.iter().rev().copied().map(Some).chain(right.is_empty().then_some(None));
                open.extend(children.map(|child| (child, Some(index), depth + 1)));
            }
            position += symbol.and_then(Symbol::terminal).map_or(0, |terminal| widths[terminal.index()]);
            nodes.push(TreeNode {
                symbol,
                rule,
                span: Span::new(start, position),
                parent,
                depth,
                after: index + 1,
            });
        }
        for index in (0..nodes.len()).rev() {
            let TreeNode { parent: Some(parent), span, after, .. } = nodes[index] else { continue };
            nodes[parent].span.end = nodes[parent].span.end.max(span.end);
            nodes[parent].after = nodes[parent].after.max(after);
        }
        Self { nodes }
    }

    pub fn nodes(&self) -> &[TreeNode] {
        &self.nodes
    }

    pub fn children(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        let inside = move |child: usize| (child < self.nodes[node].after).then_some(child);
        std::iter::successors(inside(node + 1), move |&child| inside(self.nodes[child].after))
    }

    /// The parent of `node`, its parent, and so on to the root.
    pub fn ancestors(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(self.nodes[node].parent, |&parent| self.nodes[parent].parent)
    }

    pub fn leftmost_rules(&self) -> Vec<RuleIndex> {
        self.nodes.iter().filter_map(|node| node.rule).collect()
    }

    /// The first node, the same in both trees, at which they take different rules or splits.
    pub fn parting(&self, other: &Self) -> Option<usize> {
        let shape = |tree: &Self, node: usize| -> (Option<RuleIndex>, Vec<Span>) {
            (tree.nodes[node].rule, tree.children(node).map(|child| tree.nodes[child].span).collect())
        };
        (0..self.nodes.len().min(other.nodes.len())).find(|&node| shape(self, node) != shape(other, node))
    }

    pub fn derivation(&self, direction: Direction) -> Derivation {
        let mut derivation =
            Derivation { steps: Vec::new(), expanded_by: vec![usize::MAX; self.nodes.len()] };
        let mut open = vec![0];
        while let Some(node) = open.pop() {
            derivation.expanded_by[node] = derivation.steps.len();
            derivation.steps.push(node);
            let first = open.len();
            open.extend(self.children(node).filter(|&child| self.nodes[child].rule.is_some()));
            if direction == Direction::Leftmost {
                open[first..].reverse();
            }
        }
        derivation
    }
}

impl Derivation {
    /// The node that each step expands.
    pub fn steps(&self) -> &[usize] {
        &self.steps
    }

    pub fn step_of(&self, node: usize) -> Option<usize> {
        Some(self.expanded_by[node]).filter(|&step| step < self.steps.len())
    }

    /// The nodes of the sentential form after `steps` steps, without any ε.
    pub fn form<'tree>(&'tree self, tree: &'tree Tree, steps: usize) -> impl Iterator<Item = usize> + 'tree {
        let mut next = 0;
        std::iter::from_fn(move || {
            loop {
                let (index, node) = (next, tree.nodes.get(next)?);
                if self.expanded_by[index] < steps || node.symbol.is_none() {
                    next += 1;
                } else {
                    next = node.after;
                    return Some(index);
                }
            }
        })
    }
}
