//! What the Parsers view asks for, and what is found for it.

use std::sync::Arc;

use super::pipeline::{Attempt, sentence};
use super::{Outcome, Subject};
use crate::analysis::lookahead::Sets;
use crate::grammar::Word;
use crate::limit::{Limits, Watch};
use crate::parse::Parser;
use crate::parse::lr::Kind;
use crate::parse::parsers::{Effort, Parsers};
use crate::parse::run::{Method, Run};
use crate::report::parsers::classes::{self, Judgement};
use crate::report::parsers::race::{self, Lap};
use crate::report::parsers::{Commentary, Conflicts, Explanation, ParseTable, Voice};
use crate::report::{Alphabet, Text};
use crate::transform::{self, Rewrite};

#[derive(Clone, PartialEq)]
pub struct Survey {
    /// The cures that were applied to the user's grammar.
    pub rewrites: Vec<Rewrite>,
    pub most_k: usize,
    /// `None` asks for all of them side by side.
    pub method: Option<Method>,
    pub conflict: Option<usize>,
}

#[derive(Clone, Default)]
pub struct Surveyed {
    pub workshop: Outcome<Workshop>,
    pub sets: Outcome<SetList>,
    pub classes: Outcome<Classes>,
    /// For each method, and last for CYK.
    pub laps: [Option<Lap>; Method::ALL.len() + 1],
    pub layout: Outcome<TableLayout>,
    pub trace: Outcome<Trace>,
    pub explanation: Outcome<Explanation>,
    /// The last of each that was asked about.
    basis: Option<(Vec<Rewrite>, usize)>,
    word: Outcome<Word>,
    method: Option<Method>,
    conflict: Option<usize>,
}

pub struct Workshop {
    pub parsers: Parsers,
    pub voice: Arc<Voice>,
    pub rewrite_count: usize,
}

pub struct SetList {
    pub sets: Arc<Sets>,
    pub title_width: usize,
}

pub struct Classes {
    pub judgements: Vec<Judgement>,
    pub omissions: Vec<String>,
}

pub struct TableLayout {
    pub table: ParseTable,
    pub conflicts: Conflicts,
    pub head_width: usize,
    pub widths: Vec<usize>,
}

pub struct Trace {
    pub run: Run,
    /// The search in Greibach form has a grammar of its own.
    pub voice: Arc<Voice>,
    pub outcome: Vec<Text>,
    /// Of the widest variable or terminal.
    pub symbol_width: usize,
}

/// These build much before their first step, so the others don't wait for them.
const SLOW: [Method; 2] = [Method::Lr(Kind::Lr1), Method::Greibach];

impl Surveyed {
    pub(super) fn forget_outdated(&mut self, survey: &Survey, word: &Outcome<Word>) {
        let basis = Some((survey.rewrites.clone(), survey.most_k));
        if self.basis != basis {
            *self = Self { basis, ..Self::default() };
        }
        if !self.word.is_same(word) {
            (self.word, self.laps, self.trace) = (word.clone(), Default::default(), Outcome::Pending);
        }
        if survey.method.is_some() && self.method != survey.method {
            self.method = survey.method;
            (self.layout, self.trace, self.explanation) = Default::default();
        }
        if survey.conflict.is_some() && self.conflict != survey.conflict {
            (self.conflict, self.explanation) = (survey.conflict, Outcome::Pending);
        }
    }

    pub(super) fn prepare(
        &mut self,
        survey: &Survey,
        own: &Outcome<Subject>,
        (alphabet, limits): (Alphabet, Limits),
        watch: &Watch,
    ) {
        self.workshop.fill(watch, || Workshop::new(own.or_excuse()?, survey, alphabet, limits, watch));
        self.sets.fill(watch, || {
            let Workshop { parsers, voice, .. } = self.workshop.or_excuse()?.as_ref();
            let titles = (0..voice.set_count()).map(|set| voice.set_title(voice.nth_set(set)).width());
            Ok(SetList {
                sets: parsers.sets(watch).map_err(sentence)?,
                title_width: titles.max().unwrap_or(0),
            })
        });
    }

    /// The table and the run of one method, or the verdicts of all.
    pub(super) fn examine(&mut self, survey: &Survey, alphabet: Alphabet, watch: &Watch) {
        let workshop = self.workshop.or_excuse();
        let Some(method) = survey.method else {
            return self.classes.fill(watch, || {
                let Workshop { parsers, voice, .. } = workshop?.as_ref();
                let judgements = classes::judgements(parsers, voice, watch);
                watch.check().map_err(sentence)?;
                Ok(Classes { judgements, omissions: classes::omissions(parsers) })
            });
        };
        self.layout.fill(watch, || workshop.clone()?.layout(method, watch));
        self.trace.fill(watch, || workshop?.trace(method, self.word.or_excuse()?, alphabet, watch));
    }

    pub(super) fn explain(&mut self, survey: &Survey, watch: &Watch) {
        let Some(index) = survey.conflict else { return };
        self.explanation.fill(watch, || {
            let Workshop { parsers, voice, .. } = self.workshop.or_excuse()?.as_ref();
            let conflict = self.layout.or_excuse()?.conflicts.get(index).ok_or("There is no conflict.")?;
            Ok(conflict.explain(parsers, &self.sets.or_excuse()?.sets, voice, watch))
        });
    }

    pub(super) fn race(&mut self, survey: &Survey, takes_slow: bool, watch: &Watch) {
        let (None, Some(workshop), Some(word)) = (survey.method, self.workshop.ready(), self.word.ready())
        else {
            return;
        };
        let is_due = |&(place, method): &(usize, Method)| {
            self.laps[place].is_none() && SLOW.contains(&method) == takes_slow
        };
        let (places, methods): (Vec<usize>, Vec<Method>) =
            Method::ALL.iter().copied().enumerate().filter(is_due).unzip();
        let laps = race::laps(&workshop.parsers, &methods, word, watch);
        let cyk =
            self.laps[Method::ALL.len()].clone().unwrap_or_else(|| race::cyk(&workshop.parsers, word, watch));
        if !watch.is_cancelled() {
            let all = places.into_iter().zip(laps).chain([(Method::ALL.len(), cyk)]);
            all.for_each(|(place, lap)| self.laps[place] = Some(lap));
        }
    }
}

impl Workshop {
    fn new(
        own: &Subject,
        survey: &Survey,
        alphabet: Alphabet,
        limits: Limits,
        watch: &Watch,
    ) -> Attempt<Self> {
        let general = match &survey.rewrites[..] {
            [] => own.parser.clone(),
            rewrites => {
                let log = transform::by_hand(own.grammar(), rewrites, watch)
                    .map_err(|fault| format!("{} Press u to undo the cure.", sentence(fault)))?;
                Parser::new(log.result(), limits)
            }
        };
        let parsers = Parsers::new(general, Effort { most_k: survey.most_k, ..Effort::DEFAULT });
        let voice = Arc::new(Voice::new(parsers.grammar.clone(), alphabet));
        Ok(Self { parsers, voice, rewrite_count: survey.rewrites.len() })
    }

    fn layout(&self, method: Method, watch: &Watch) -> Attempt<TableLayout> {
        let table = ParseTable::of(&self.parsers, method, watch)
            .ok_or("A search has no table.")?
            .map_err(sentence)?;
        let (head_width, widths) = table.widths(&self.voice);
        let conflicts = Conflicts::new(&self.parsers, method, table.clone(), watch);
        Ok(TableLayout { table, conflicts, head_width, widths })
    }

    fn trace(&self, method: Method, word: &Arc<Word>, alphabet: Alphabet, watch: &Watch) -> Attempt<Trace> {
        let run = self.parsers.run(method, word, watch).map_err(sentence)?;
        let voice = match Arc::ptr_eq(&run.grammar, &self.voice.grammar) {
            true => self.voice.clone(),
            false => Arc::new(Voice::new(run.grammar.clone(), alphabet)),
        };
        let variables = run.grammar.variables().iter().map(|&variable| voice.names.variable(variable));
        let letters = run.grammar.letters().iter().map(|&letter| voice.names.terminal(letter));
        let symbol_width = variables.chain(letters).map(|name| name.width()).max().unwrap_or(0);
        Ok(Trace { outcome: Commentary { run: &run, voice: &voice }.outcome(), run, voice, symbol_width })
    }
}

impl Trace {
    pub fn commentary(&self) -> Commentary<'_> {
        Commentary { run: &self.run, voice: &self.voice }
    }
}
