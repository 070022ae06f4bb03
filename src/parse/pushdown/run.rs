//! All branches of an automaton in step: each takes one move at a time, until one accepts or none lives.
//!
//! There may be no end to them, so a step keeps only the most advanced, and the run stops once it has long
//! read nothing. The branch of a known accepting run is always kept.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::stacks::{Stack, Stacks};
use crate::grammar::{Automaton, StackSymbol, State, Transition, TransitionIndex, Word};
use crate::limit::{Stop, Watch};

const MOST_BRANCHES: usize = 100;
/// The steps without reading that are shown at least.
const PATIENCE: usize = 12;

pub struct Run {
    pub automaton: Arc<Automaton>,
    pub word: Arc<Word>,
    /// Exact, however the run ends.
    pub accepted: bool,
    /// Step by step, and within a step in the order of their parents.
    pub configurations: Vec<Configuration>,
    /// The first is the start.
    pub generations: Vec<Generation>,
    pub ending: Ending,
    stacks: Stacks,
}

#[derive(Clone, Copy, Debug)]
pub struct Configuration {
    pub state: State,
    /// The tokens that are read.
    pub position: usize,
    stack: Stack,
    /// The moves that led here.
    pub step: usize,
    /// The configuration before, and the move from there.
    pub parent: Option<(usize, TransitionIndex)>,
    pub fate: Fate,
}

pub struct Generation {
    pub members: Range<usize>,
    /// The branches past the most that a step keeps.
    pub left_out: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// Some move applies.
    Lives,
    Accepts,
    Stuck,
    /// It is this earlier configuration again, and can do nothing new.
    Repeats(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// In this configuration.
    Accepts(usize),
    AllDie,
    /// Some branches are not followed to their end.
    Cut,
}

type Key = (State, usize, Stack);

impl Run {
    /// The moves to try for one run, unless the user says otherwise.
    pub const BUDGET: u64 = 200_000;

    pub(super) fn new(
        automaton: Arc<Automaton>,
        word: Arc<Word>,
        accepted: bool,
        witness: Option<&[TransitionIndex]>,
        budget: u64,
        watch: &Watch,
    ) -> Result<Self, Stop> {
        let mut moves: FxHashMap<_, Vec<TransitionIndex>> = FxHashMap::default();
        for (index, transition) in automaton.transitions().iter().enumerate() {
            moves.entry((transition.from, transition.pop.first().copied())).or_default().push(index);
        }
        let (configurations, generations) = (Vec::new(), Vec::new());
        let run = Self {
            automaton,
            word,
            accepted,
            configurations,
            generations,
            ending: Ending::Cut,
            stacks: Stacks::default(),
        };
        let runner =
            Runner { run, moves, seen: FxHashMap::default(), witness: FxHashMap::default(), leader: None };
        runner.go(witness, budget, watch)
    }

    pub fn last_step(&self) -> usize {
        self.generations.len() - 1
    }

    /// From the top down.
    pub fn stack(&self, configuration: &Configuration) -> impl Iterator<Item = StackSymbol> + '_ {
        self.stacks.symbols(configuration.stack)
    }

    pub fn children(&self, parent: usize) -> Range<usize> {
        let first_from = |parent: usize| {
            self.configurations.partition_point(|each| each.parent.is_none_or(|(own, _)| own < parent))
        };
        first_from(parent)..first_from(parent + 1)
    }

    /// The configurations from the start to this one.
    pub fn path_to(&self, last: usize) -> Vec<usize> {
        let parent = |&index: &usize| self.configurations[index].parent.map(|(parent, _)| parent);
        let mut path: Vec<usize> = std::iter::successors(Some(last), parent).collect();
        path.reverse();
        path
    }

    pub fn can_read(&self, configuration: &Configuration, transition: &Transition) -> bool {
        self.word.goes_on_with(configuration.position, &transition.read)
    }

    pub fn allows(&self, configuration: &Configuration, transition: &Transition) -> bool {
        transition.from == configuration.state
            && self.can_read(configuration, transition)
            && self.stacks.pop(&transition.pop, configuration.stack).is_some()
    }
}

impl Configuration {
    pub fn height(&self) -> usize {
        self.stack.height()
    }

    fn key(&self) -> Key {
        (self.state, self.position, self.stack)
    }
}

struct Runner {
    run: Run,
    /// By their state and the first symbol that they pop.
    moves: FxHashMap<(State, Option<StackSymbol>), Vec<TransitionIndex>>,
    seen: FxHashMap<Key, usize>,
    /// For each configuration of the known run, its last place there and the move that follows.
    witness: FxHashMap<Key, (usize, Option<TransitionIndex>)>,
    /// The configuration that is furthest along the known run.
    leader: Option<usize>,
}

impl Runner {
    fn go(
        mut self,
        witness: Option<&[TransitionIndex]>,
        mut budget: u64,
        watch: &Watch,
    ) -> Result<Run, Stop> {
        let frame = self.run.automaton.frame();
        let stack = self.run.stacks.push(frame.bottom.as_slice(), Stack::default());
        let start = Configuration {
            state: frame.start,
            position: 0,
            stack,
            step: 0,
            parent: None,
            fate: Fate::Lives,
        };
        witness.into_iter().for_each(|moves| self.learn(start, moves));
        let (mut next, mut furthest, mut deadline, mut is_whole) = (vec![start], None, 0, true);
        loop {
            let (step, members) = (self.run.generations.len(), self.admit(next));
            let run = &self.run;
            is_whole &= run.generations[step].left_out == 0;
            let with = |fate| members.clone().filter(move |&index| run.configurations[index].fate == fate);
            let living: Vec<usize> = with(Fate::Lives).collect();
            if let Some(index) = with(Fate::Accepts).next() {
                return Ok(Run { ending: Ending::Accepts(index), ..self.run });
            }
            if living.is_empty() {
                return Ok(Run { ending: if is_whole { Ending::AllDie } else { Ending::Cut }, ..self.run });
            }
            let front = living
                .iter()
                .map(|&index| &run.configurations[index])
                .max_by_key(|each| (each.position, each.height()));
            if let Some(front) = front.filter(|front| Some(front.position) > furthest) {
                // Long enough to take that stack down again.
                let patience = PATIENCE + run.automaton.frame().state_count + 2 * front.height();
                (furthest, deadline) = (Some(front.position), step + patience);
            }
            let is_spent = budget == 0 || step >= deadline && self.leader.is_none();
            let moves: Vec<(usize, TransitionIndex)> = match self.leader {
                _ if !is_spent => living
                    .iter()
                    .flat_map(|&index| self.applicable(index).into_iter().map(move |each| (index, each)))
                    .collect(),
                Some(leader) => Vec::from_iter(
                    self.witness[&run.configurations[leader].key()].1.map(|each| (leader, each)),
                ),
                None => return Ok(self.run),
            };
            budget = budget.saturating_sub(moves.len() as u64);
            next = moves
                .into_iter()
                .map(|(index, each)| self.after(self.run.configurations[index], index, each))
                .collect();
            watch.check()?;
        }
    }

    fn learn(&mut self, start: Configuration, moves: &[TransitionIndex]) {
        let mut configuration = start;
        for (place, &transition) in moves.iter().enumerate() {
            self.witness.insert(configuration.key(), (place, Some(transition)));
            configuration = self.after(configuration, 0, transition);
        }
        self.witness.insert(configuration.key(), (moves.len(), None));
    }

    /// Makes a step of those that are kept, and returns their numbers.
    fn admit(&mut self, mut candidates: Vec<Configuration>) -> Range<usize> {
        let along = |each: &Configuration| self.witness.get(&each.key()).map(|known| known.0);
        let leading = (0..candidates.len()).rev().filter(|&index| along(&candidates[index]).is_some());
        let leading =
            leading.max_by_key(|&index| along(&candidates[index])).map(|index| candidates[index].key());
        let left_out = candidates.len().saturating_sub(MOST_BRANCHES);
        if left_out > 0 {
            candidates.sort_by_key(|each| {
                (
                    Some(each.key()) != leading,
                    self.seen.contains_key(&each.key()),
                    Reverse(each.position),
                    each.height(),
                )
            });
            candidates.truncate(MOST_BRANCHES);
            candidates.sort_by_key(|each| each.parent);
        }
        let first = self.run.configurations.len();
        for (index, candidate) in (first..).zip(candidates) {
            let earliest = *self.seen.entry(candidate.key()).or_insert(index);
            self.run.configurations.push(candidate);
            let is_read = candidate.position == self.run.word.len();
            self.run.configurations[index].fate = match earliest {
                _ if earliest < index => Fate::Repeats(earliest),
                _ if is_read
                    && self.run.automaton.frame().accepts(candidate.state, candidate.height() == 0) =>
                {
                    Fate::Accepts
                }
                _ if self.applicable(index).is_empty() => Fate::Stuck,
                _ => Fate::Lives,
            };
        }
        self.leader = leading.map(|key| self.seen[&key]);
        let members = first..self.run.configurations.len();
        self.run.generations.push(Generation { members: members.clone(), left_out });
        members
    }

    fn applicable(&self, index: usize) -> Vec<TransitionIndex> {
        let (run, configuration) = (&self.run, &self.run.configurations[index]);
        let tops = run.stack(configuration).take(1).map(Some).chain([None]);
        let near = tops.filter_map(|top| self.moves.get(&(configuration.state, top))).flatten().copied();
        let mut moves: Vec<_> =
            near.filter(|&each| run.allows(configuration, &run.automaton.transitions()[each])).collect();
        moves.sort_unstable();
        moves
    }

    /// The move must apply.
    fn after(&mut self, before: Configuration, index: usize, transition: TransitionIndex) -> Configuration {
        let Transition { read, pop, to, push, .. } = &self.run.automaton.transitions()[transition];
        let below = self.run.stacks.pop(pop, before.stack).unwrap_or_default();
        Configuration {
            state: *to,
            position: before.position + read.len(),
            stack: self.run.stacks.push(push, below),
            step: before.step + 1,
            parent: Some((index, transition)),
            fate: Fate::Lives,
        }
    }
}
