//! What is looked up when a node finishes, by the place where it began.
//!
//! For a chart, an origin's number is its position. For a verdict, the origins that nothing can come back
//! to are swept out and the others move up, so memory follows the nesting of the word and not its length.

use super::chains::Chains;
use super::runs::Runs;
use crate::parse::binarised::Node;

pub struct Origins {
    /// The number of each one's prediction.
    pub predicted: Vec<u32>,
    /// The right children that are wanted at each, with their parents and the parents' origins.
    pub waiting: Runs<(Node, Node, u32)>,
    pub chains: Chains,
}

impl Origins {
    pub fn new() -> Self {
        Self { predicted: Vec::new(), waiting: Runs::new(), chains: Chains::new() }
    }

    pub fn last(&self) -> usize {
        self.predicted.len() - 1
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.predicted[..]) + self.waiting.bytes() + self.chains.bytes()
    }

    /// Keeps the first origin, the last, and all that the last leads back to. None may be open.
    pub fn sweep(&mut self) {
        let numbers = self.new_numbers();
        self.waiting.keep(&numbers, |origin, (node, parent, parent_origin)| {
            let is_used = !self.chains.passes_over(node, origin);
            Some((node, parent, numbers[parent_origin as usize].filter(|_| is_used)?))
        });
        self.chains.keep(&numbers);
        let mut numbers = numbers.iter();
        self.predicted.retain(|_| matches!(numbers.next(), Some(Some(_))));
    }

    fn new_numbers(&self) -> Vec<Option<u32>> {
        let mut is_live = vec![false; self.predicted.len()];
        (is_live[0], is_live[self.last()]) = (true, true);
        // Items and links point only backwards, so one pass finds all.
        for origin in (0..is_live.len()).rev() {
            if is_live[origin] {
                let used =
                    self.waiting.run(origin).iter().filter(|item| !self.chains.passes_over(item.0, origin));
                for earlier in used.map(|item| item.2).chain(self.chains.root_origins(origin)) {
                    is_live[earlier as usize] = true;
                }
            }
        }
        let mut next = 0..;
        is_live.into_iter().map(|is_live| if is_live { next.next() } else { None }).collect()
    }
}
