//! A tree of a parser or of an example, ready to be drawn.

use super::Voice;
use crate::parse::{Tree, TreeNode};
use crate::report::{Drawing, Text};

pub struct Figure {
    pub tree: Tree,
    pub drawing: Drawing,
    pub labels: Vec<Text>,
}

impl Figure {
    pub fn new(tree: Tree, voice: &Voice) -> Self {
        let label = |node: &TreeNode| match node.symbol {
            Some(symbol) => voice.names.symbol(symbol),
            None if node.parent.is_some() => voice.names.epsilon(),
            None => Text::default(),
        };
        let labels: Vec<Text> = tree.nodes().iter().map(label).collect();
        Self { drawing: Drawing::labelled(&tree, |node| labels[node].clone()), tree, labels }
    }

    /// Several trees hang from a root that is not drawn.
    pub fn first_row(&self) -> usize {
        if self.tree.nodes()[0].symbol.is_none() { 2 } else { 0 }
    }

    pub fn lines(&self) -> Vec<Text> {
        let lines = self.drawing.labelled_lines(&self.tree, |node| self.labels[node].clone());
        lines.into_iter().skip(self.first_row()).collect()
    }
}
