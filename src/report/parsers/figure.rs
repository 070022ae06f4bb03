//! A tree of a parser or of an example, ready to be drawn.

use super::Voice;
use crate::parse::{Tree, TreeNode};
use crate::report::{Drawing, Role, Text, text};

const MOST_GUIDE_COLUMNS: usize = 40;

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

    /// For where the drawing is too wide. A branch with one leaf stands as that leaf, and such leaves share a line.
    /// Each line comes with its guides.
    pub fn outline(&self) -> Vec<(Text, Text)> {
        let (tree, nodes) = (&self.tree, self.tree.nodes());
        let mut only_leaf: Vec<Option<usize>> = vec![None; nodes.len()];
        for node in (0..nodes.len()).rev() {
            let mut children = tree.children(node);
            only_leaf[node] = match (children.next(), children.next()) {
                (None, _) => Some(node),
                (Some(child), None) => only_leaf[child],
                _ => None,
            };
        }
        let leaves = |row: &[usize]| {
            Text::join(
                row.iter().filter_map(|&node| only_leaf[node]).map(|leaf| self.labels[leaf].clone()),
                " ",
            )
        };
        let (mut lines, mut open) = (Vec::new(), vec![(vec![0], String::new(), ["", ""])]);
        while let Some((row, guides, [joint, onward])) = open.pop() {
            let (lead, children) =
                (Role::Faint.of(format!("{guides}{joint}")), Vec::from_iter(tree.children(row[0])));
            let rows = children.chunk_by(|&left, &right| only_leaf[left].and(only_leaf[right]).is_some());
            if only_leaf[row[0]].is_some() {
                lines.push((lead, leaves(&row)));
            } else if children.iter().all(|&child| only_leaf[child].is_some()) {
                lines.push((
                    lead,
                    text![self.labels[row[0]].clone(), Role::Faint.of(": "), leaves(&children)],
                ));
            } else {
                lines.push((lead, self.labels[row[0]].clone()));
                let guides: String = guides.chars().chain(onward.chars()).take(MOST_GUIDE_COLUMNS).collect();
                let signs = |place: usize| if place == 0 { ["└ ", "  "] } else { ["├ ", "│ "] };
                open.extend(
                    rows.rev().enumerate().map(|(place, row)| (row.to_vec(), guides.clone(), signs(place))),
                );
            }
        }
        lines
    }

    pub fn lines(&self) -> Vec<Text> {
        let lines = self.drawing.labelled_lines(&self.tree, |node| self.labels[node].clone());
        lines.into_iter().skip(self.first_row()).collect()
    }
}
