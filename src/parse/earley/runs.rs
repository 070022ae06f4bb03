//! A list for each position, all in one allocation.

use std::ops::Range;

pub struct Runs<Entry> {
    /// Those past the last bound belong to the run that is still open.
    pub entries: Vec<Entry>,
    bounds: Vec<usize>,
}

impl<Entry> Runs<Entry> {
    pub fn new() -> Self {
        Self { entries: Vec::new(), bounds: vec![0] }
    }

    pub fn open_start(&self) -> usize {
        self.bounds[self.bounds.len() - 1]
    }

    pub fn open(&mut self) -> &mut [Entry] {
        let start = self.open_start();
        &mut self.entries[start..]
    }

    pub fn close(&mut self) {
        self.bounds.push(self.entries.len());
    }

    pub fn closed_count(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Where a run is among the entries. One that is not closed counts as empty.
    pub fn range(&self, position: usize) -> Range<usize> {
        self.bounds.get(position + 1).map_or(0..0, |&end| self.bounds[position]..end)
    }

    pub fn run(&self, position: usize) -> &[Entry] {
        &self.entries[self.range(position)]
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.entries[..]) + size_of_val(&self.bounds[..])
    }
}
