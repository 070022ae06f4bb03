//! What the Parsers view asks for, and what is found for it.

use std::sync::Arc;

use super::pipeline::{Attempt, sentence};
use super::{Findings, Outcome};
use crate::analysis::lookahead::Sets;
use crate::grammar::{Rule, RuleIndex, Word};
use crate::limit::{Limits, Watch};
use crate::parse::Parser;
use crate::parse::lr::Kind;
use crate::parse::parsers::{Effort, Parsers};
use crate::parse::run::{Method, Run};
use crate::report::parsers::classes::{self, Judgement};
use crate::report::parsers::race::{self, Lap};
use crate::report::parsers::{
    Citation, Commentary, Conflicts, Cure, Explanation, Groups, ParseTable, Treatment, Voice,
};
use crate::report::{Alphabet, Text};
use crate::transform::Log;

#[derive(Clone, PartialEq)]
pub struct Survey {
    /// To apply to the user's grammar, as far as they can be.
    pub cures: Vec<Cure>,
    pub effort: Effort,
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
    basis: Option<(Vec<Cure>, Effort)>,
    word: Outcome<Word>,
    method: Option<Method>,
    conflict: Option<usize>,
}

pub struct Workshop {
    pub parsers: Parsers,
    pub voice: Arc<Voice>,
    /// Those that apply, and the others with the reason.
    pub cures: Vec<Cure>,
    pub lapsed: Vec<(Cure, String)>,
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
    pub groups: Groups,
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

impl Findings {
    pub(super) fn prepare_parsers(
        &mut self,
        survey: &Survey,
        alphabet: Alphabet,
        limits: Limits,
        watch: &Watch,
    ) {
        self.parsers.forget_outdated(survey, &self.word);
        if self.parsers.workshop.is_pending() {
            let workshop = Workshop::new(self, survey, alphabet, limits, watch);
            self.parsers.workshop.fill(watch, || workshop);
        }
        self.parsers.list_sets(watch);
    }
}

impl Surveyed {
    /// Whether these are the cures that were asked for.
    pub fn is_after(&self, cures: &[Cure]) -> bool {
        self.basis.as_ref().is_some_and(|(asked, _)| asked == cures)
    }

    fn forget_outdated(&mut self, survey: &Survey, word: &Outcome<Word>) {
        let basis = Some((survey.cures.clone(), survey.effort));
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

    fn list_sets(&mut self, watch: &Watch) {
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
        found: &Findings,
        survey: &Survey,
        alphabet: Alphabet,
        limits: Limits,
        watch: &Watch,
    ) -> Attempt<Self> {
        let own = found.own.or_excuse()?;
        let Treatment { log, kept, lapsed } = Treatment::new(own.grammar(), &survey.cures, watch);
        let general = log.as_ref().map_or(own.parser.clone(), |log| Parser::new(log.result(), limits));
        let parsers = Parsers::new(general, survey.effort);
        let mut voice = Voice::new(parsers.grammar.clone(), alphabet);
        let cite = |(index, written): (RuleIndex, &Rule)| {
            let rule = log.as_ref().map_or(Some(index), |log| ancestor(log, written))?;
            let is_rewritten = own.grammar().rules()[rule] != *written;
            Some(Citation { rule, line: found.line_of(rule)?, is_rewritten })
        };
        voice.citations = parsers.grammar.source().rules().iter().enumerate().map(cite).collect();
        Ok(Self { parsers, voice: Arc::new(voice), cures: kept, lapsed })
    }

    fn layout(&self, method: Method, watch: &Watch) -> Attempt<TableLayout> {
        let table = ParseTable::of(&self.parsers, method, watch)
            .ok_or("A search has no table.")?
            .map_err(sentence)?;
        let (head_width, widths) = table.widths(&self.voice);
        let conflicts = Conflicts::new(&self.parsers, method, table.clone(), watch);
        Ok(TableLayout { table, groups: Groups::new(&conflicts, watch), conflicts, head_width, widths })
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

/// The user's rule that a rule of the result was mainly made from.
fn ancestor(log: &Log, rule: &Rule) -> Option<RuleIndex> {
    let older = |&number: &usize| log.origins(number).into_iter().find(|&origin| origin < number);
    std::iter::successors(log.number_of(rule), older).find(|&number| number < log.source().rules().len())
}
