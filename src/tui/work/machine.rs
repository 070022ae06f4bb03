//! What the Machine view shows of an automaton: its table and diagram, its run, and a construction.

use std::ops::Range;
use std::sync::Arc;

use super::pipeline::{Attempt, sentence};
use super::{Findings, Inquiry};
use crate::analysis::competing_pairs;
use crate::grammar::{Automaton, Definition, Transition, TransitionIndex};
use crate::limit::{Limits, Watch};
use crate::parse::pushdown::{Fate, Machine, Run, Verdict};
use crate::report::machine::construction::Narrator;
use crate::report::machine::diagram::Diagram;
use crate::report::machine::{MachineNames, run, table};
use crate::report::{Alphabet, Text};
use crate::transform::machine::{Aim, Construction, Stage, Strategy};

/// The pairs of competing moves that are listed.
pub const MOST_PAIRS: usize = 500;
/// Of a longer list, only so many entries decide how wide it is drawn.
pub(super) const MOST_MEASURED: usize = 2_000;

/// What the user has chosen in the Machine view.
#[derive(Clone, PartialEq)]
pub struct Study {
    /// How a grammar becomes an automaton.
    pub strategy: Strategy,
    /// What an automaton becomes.
    pub aim: Aim,
    /// Only while the words of a grammar that is not context-free show.
    pub inquiry: Option<Inquiry>,
}

/// The user's automaton, or that of the user's grammar.
pub struct Blueprint {
    pub automaton: Arc<Automaton>,
    pub names: MachineNames,
    pub columns: table::Columns,
    pub diagram: Option<Diagram>,
    pub competing: Vec<[TransitionIndex; 2]>,
}

pub struct Branches {
    pub run: Run,
    pub blueprint: Arc<Blueprint>,
    /// The highest stack of the run.
    pub tallest: usize,
    /// The columns of the widest stack symbol, and of a whole configuration.
    pub widths: [usize; 2],
    /// For each configuration: whether it leads to acceptance, and the last step that it leads to.
    prospects: Vec<(bool, usize)>,
}

pub struct Built {
    pub construction: Construction,
    pub narrator: Narrator,
    pub stages: Vec<(Stage, Range<usize>)>,
    pub columns: table::Columns,
    /// Of the widest move or rule.
    pub width: usize,
    /// Of the last automaton, which is about the largest.
    pub diagram: Option<Diagram>,
}

impl Findings {
    pub fn own_automaton(&self) -> Option<&Arc<Automaton>> {
        self.read.ready()?.reading.automaton.as_ref()
    }

    pub(super) fn find_built(&self, study: &Study, alphabet: Alphabet, watch: &Watch) -> Attempt<Built> {
        let (aim, source) = match self.own_automaton() {
            Some(automaton) => (study.aim, Definition::Automaton(automaton.clone())),
            None => (
                Aim::Automaton(study.strategy),
                Definition::ContextFree(self.own.or_excuse()?.grammar().clone()),
            ),
        };
        let construction = aim.construct(&source, watch).ok_or("No such construction starts from this.")?;
        Ok(Built::new(construction.map_err(sentence)?, alphabet))
    }

    pub(super) fn find_blueprint(&self, alphabet: Alphabet) -> Attempt<Blueprint> {
        let automaton = match self.own_automaton() {
            Some(automaton) => automaton.clone(),
            None => Arc::new(self.built.or_excuse()?.construction.automaton()),
        };
        let names = MachineNames::of(&automaton, alphabet);
        Ok(Blueprint {
            columns: table::Columns::new(&names, automaton.transitions().iter().take(MOST_MEASURED)),
            diagram: Diagram::new(&automaton, &names),
            competing: competing_pairs(&automaton).take(MOST_PAIRS).collect(),
            names,
            automaton,
        })
    }

    pub(super) fn find_machine(&self, limits: Limits, watch: &Watch) -> Attempt<Machine> {
        Machine::new(self.blueprint.or_excuse()?.automaton.clone(), limits, watch).map_err(sentence)
    }

    pub(super) fn find_saturated(&self, watch: &Watch) -> Attempt<Verdict> {
        if self.own_automaton().is_none() || self.own.ready().is_some() {
            return Err("A grammar gives the verdict.".to_owned());
        }
        self.machine.or_excuse()?.decide(self.word.or_excuse()?, Default::default(), watch).map_err(sentence)
    }

    pub(super) fn find_branches(&self, watch: &Watch) -> Attempt<Branches> {
        let (machine, word) = (self.machine.or_excuse()?, self.word.or_excuse()?);
        let run = |verdict: &Verdict| machine.run(verdict, word, Run::BUDGET, watch).map_err(sentence);
        let run = match (self.own_automaton(), self.own.ready()) {
            (None, _) => run(&machine.decide(word, Default::default(), watch).map_err(sentence)?),
            (_, Some(_)) => run(&Verdict::Parsed(self.verdict.or_excuse()?.as_ref().clone())),
            (_, None) => run(self.saturated.or_excuse()?),
        }?;
        Ok(Branches::new(run, self.blueprint.or_excuse()?.clone()))
    }
}

impl Branches {
    fn new(run: Run, blueprint: Arc<Blueprint>) -> Self {
        const WIDEST_SYMBOL: usize = 20;
        const WIDEST_INPUT: usize = 14;
        const WIDEST_LABEL: usize = 24;
        let all = &run.configurations;
        let mut prospects = Vec::from_iter(all.iter().map(|each| (each.fate == Fate::Accepts, each.step)));
        for (index, configuration) in all.iter().enumerate().rev() {
            if let Some((parent, _)) = configuration.parent {
                prospects[parent] = prospects[parent].max(prospects[index]);
            }
        }
        let (automaton, names) = (&blueprint.automaton, &blueprint.names);
        let symbol = widest(automaton.stack_alphabet().into_iter().map(|symbol| names.symbol(symbol)));
        let symbol = symbol.clamp(1, WIDEST_SYMBOL);
        let parts = [
            symbol + "│  │+".chars().count(),
            run::badge(Fate::Accepts).width(),
            run::remaining(&run, names, &all[0]).width().min(WIDEST_INPUT),
            widest(automaton.transitions().iter().map(|each| names.label(each))).min(WIDEST_LABEL),
            widest(automaton.frame().states().map(|state| names.state(state))).min(WIDEST_LABEL),
        ];
        Self {
            tallest: all.iter().map(|each| each.height()).max().unwrap_or(0),
            widths: [symbol, parts.into_iter().max().unwrap_or(0)],
            prospects,
            blueprint,
            run,
        }
    }

    /// The first of these configurations that leads to acceptance, or else lives longest.
    pub fn best(&self, among: Range<usize>) -> Option<usize> {
        among.rev().max_by_key(|&index| self.prospects[index])
    }

    /// A configuration and the best of what comes from it, step by step.
    pub fn onward(&self, from: usize) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(Some(from), |&index| self.best(self.run.children(index)))
    }
}

impl Built {
    fn new(construction: Construction, alphabet: Alphabet) -> Self {
        let narrator = Narrator::new(&construction, alphabet);
        let moves = construction.transitions.iter().map(|entry| &entry.value);
        let columns = table::Columns::new(&narrator.machine, moves.take(MOST_MEASURED));
        let rules = construction.rules.iter().map(|entry| narrator.grammar.rule(&entry.value));
        Self {
            stages: construction.stages(),
            width: widest(rules).max(columns.width()),
            diagram: Diagram::new(&construction.automaton(), &narrator.machine),
            columns,
            narrator,
            construction,
        }
    }

    pub fn transition(&self, number: usize) -> &Transition {
        &self.construction.transitions[number].value
    }
}

pub(super) fn widest(texts: impl Iterator<Item = Text>) -> usize {
    texts.take(MOST_MEASURED).map(|text| text.width()).max().unwrap_or(0)
}
