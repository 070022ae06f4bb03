//! What the worker finds, in the shapes from which a frame can be drawn without further work.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use super::{Course, Decided, Evidence, Pumped, Replay};
use crate::analysis::{Usefulness, is_chomsky_normal_form};
use crate::grammar::{Grammar, RuleIndex, Variable, Word};
use crate::language::{Lexicon, Pump};
use crate::limit::{Limits, Stop, Watch};
use crate::parse::{Derivation, Direction, Forest, Parser, Span, Table, Tree, TreeCount};
use crate::report::diagnostics::LineStarts;
use crate::report::{Alphabet, Density, Drawing, Names, Text};
use crate::syntax::Reading;
use crate::transform::{Log, Pass, RuleNumber, StepIndex};
use crate::tui::rules::{Sheet, Tint};

/// All parts belong to one request, so they always agree with each other.
#[derive(Clone, Default)]
pub struct Findings {
    pub read: Outcome<ReadText>,
    pub own: Outcome<Subject>,
    pub word: Outcome<Word>,
    pub verdict: Outcome<Forest>,
    pub count: Outcome<Count>,
    pub rejection: Outcome<Rejected>,
    pub normal: Outcome<Conversion>,
    /// The conversion of any other course, and which that is.
    pub other: Outcome<Conversion>,
    pub course: Course,
    pub matrix: Outcome<Matrix>,
    pub normal_count: Outcome<Count>,
    pub tree: Outcome<ShownTree>,
    pub pinned: Outcome<ShownTree>,
    /// The first node at which the two differ.
    pub parting: Option<usize>,
    pub decided: Outcome<Decided>,
    pub usefulness: Outcome<Replay>,
    pub lexicon: Outcome<Lexicon>,
    pub ambiguity: Outcome<Evidence>,
    pub comparison: Outcome<Evidence>,
    pub pump: Outcome<Pump>,
    pub pumped: Outcome<Pumped>,
}

#[derive(Default)]
pub enum Outcome<Value> {
    #[default]
    Pending,
    /// With a sentence that says why.
    Absent(String),
    Ready(Arc<Value>),
}

/// The user's own grammar, or its normal form.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Side {
    #[default]
    Own,
    Normal,
}

pub struct ReadText {
    pub text: Arc<str>,
    pub lines: LineStarts,
    pub reading: Reading,
    /// How many of the diagnostics are errors, warnings and notes.
    pub tally: [usize; 3],
}

/// A grammar that words are parsed with.
pub struct Subject {
    pub side: Side,
    pub parser: Arc<Parser>,
    pub names: Arc<Names>,
    pub sheet: Sheet,
    pub is_normal: bool,
    pub has_helpers: bool,
    pub usefulness: Usefulness,
}

pub struct Conversion {
    pub log: Arc<Log>,
    pub passes: Vec<(Pass, Range<StepIndex>)>,
    /// Every rule that ever stands.
    pub sheet: Sheet,
    pub result: Arc<Subject>,
    /// The number in the log of each rule of the result.
    pub numbers: Vec<RuleNumber>,
    /// For each of the user's rules, the rules of the result whose main origin it is.
    pub offspring: Vec<Vec<RuleIndex>>,
    /// The number of rules that stand at each position.
    pub sizes: Vec<usize>,
    pub notes: Vec<crate::transform::Note>,
}

pub struct Rejected {
    pub position: usize,
    pub sentences: Vec<Text>,
    /// The nearest word, as it is typed.
    pub repaired: Option<String>,
}

pub struct Count {
    pub count: TreeCount,
    /// The number of trees that can be shown; `None` if there is no end to them.
    pub showable: Option<BigUint>,
}

pub struct Matrix {
    pub subject: Arc<Subject>,
    pub table: Table,
    pub density: Density,
    /// For each number of lines from 1, the columns that the fullest of a sample of cells then needs.
    cell_widths: [usize; 4],
    pub widest_token: usize,
}

pub struct ShownTree {
    pub subject: Arc<Subject>,
    pub number: BigUint,
    pub tree: Tree,
    pub drawing: Drawing,
    pub leftmost: Derivation,
    pub rightmost: Derivation,
}

impl Findings {
    pub fn subject(&self, side: Side) -> Option<&Arc<Subject>> {
        if side == Side::Own {
            self.own.ready()
        } else {
            self.normal.ready().map(|conversion| &conversion.result)
        }
    }

    pub fn count(&self, side: Side) -> Option<&Arc<Count>> {
        if side == Side::Own { self.count.ready() } else { self.normal_count.ready() }
    }

    /// Whether the normal form is another grammar than the user's.
    pub fn has_two_sides(&self) -> bool {
        self.own.ready().is_some_and(|own| !own.is_normal) && self.normal.ready().is_some()
    }

    /// Marks the variables that are useless in the user's grammar.
    pub fn tint(&self, variable: Variable) -> Tint {
        if self.own.ready().is_none_or(|own| own.usefulness.is_useful(variable)) {
            Tint::Plain
        } else {
            Tint::Useless
        }
    }

    /// The line, from 1, that one of the user's rules is on.
    pub fn line_of(&self, rule: RuleIndex) -> Option<usize> {
        let read = self.read.ready()?;
        Some(read.lines.line_of(read.reading.rule_spans.get(rule)?.start) + 1)
    }
}

impl<Value> Outcome<Value> {
    pub fn ready(&self) -> Option<&Arc<Value>> {
        if let Self::Ready(value) = self { Some(value) } else { None }
    }

    pub fn is_pending(&self) -> bool {
        matches!(self, Self::Pending)
    }

    /// Whether this is the very value that `other` is.
    pub fn is_same(&self, other: &Self) -> bool {
        self.ready().map(Arc::as_ptr) == other.ready().map(Arc::as_ptr)
    }

    /// The value, or a sentence to show in its place.
    pub fn or_excuse(&self) -> Result<&Arc<Value>, String> {
        match self {
            Self::Pending => Err("Working…".to_owned()),
            Self::Absent(reason) => Err(reason.clone()),
            Self::Ready(value) => Ok(value),
        }
    }
}

impl<Value> Clone for Outcome<Value> {
    fn clone(&self) -> Self {
        match self {
            Self::Pending => Self::Pending,
            Self::Absent(reason) => Self::Absent(reason.clone()),
            Self::Ready(value) => Self::Ready(value.clone()),
        }
    }
}

impl Subject {
    pub fn new(grammar: Grammar, side: Side, alphabet: Alphabet, limits: Limits) -> Self {
        let names = Arc::new(Names::new(grammar.vocabulary(), alphabet));
        let mut groups = grammar.rules_by_variable();
        let order =
            grammar.rules().iter().flat_map(|rule| std::mem::take(&mut groups[rule.left.index()])).collect();
        Self {
            side,
            sheet: Sheet::new(order, |rule| &grammar.rules()[rule], &names),
            names,
            is_normal: is_chomsky_normal_form(&grammar),
            has_helpers: grammar
                .vocabulary()
                .variables()
                .any(|variable| grammar.vocabulary().is_helper(variable)),
            usefulness: Usefulness::new(&grammar),
            parser: Parser::new(grammar, limits),
        }
    }

    pub fn grammar(&self) -> &Grammar {
        self.parser.grammar()
    }
}

impl Conversion {
    pub fn new(log: Arc<Log>, alphabet: Alphabet, limits: Limits) -> Self {
        let result = Subject::new(log.result(), Side::Normal, alphabet, limits);
        let mut sizes = vec![log.source().rules().len()];
        for (index, step) in log.steps().iter().enumerate() {
            sizes.push(sizes[index] + step.added.len() - step.removed.len());
        }
        let numbers: Vec<RuleNumber> =
            result.grammar().rules().iter().filter_map(|rule| log.number_of(rule)).collect();
        let mut main_roots: Vec<Option<RuleIndex>> = (0..sizes[0]).map(Some).collect();
        for step in log.steps() {
            let root = step.reason.rule().and_then(|origin| main_roots[origin]);
            main_roots.extend(step.added.clone().map(|_| root));
        }
        let mut offspring = vec![Vec::new(); sizes[0]];
        for (index, &number) in numbers.iter().enumerate() {
            main_roots[number].into_iter().for_each(|root| offspring[root].push(index));
        }
        Self {
            passes: log.passes(),
            sheet: Sheet::new(log.listing(), |number| log.rule(number), &result.names),
            numbers,
            offspring,
            result: Arc::new(result),
            sizes,
            notes: log.notes(),
            log,
        }
    }

    pub fn names(&self) -> &Names {
        &self.result.names
    }

    /// The user's rules that this one was made from, the main one first.
    pub fn roots(&self, number: RuleNumber) -> Vec<RuleIndex> {
        let (mut roots, mut seen, mut open) = (Vec::new(), FxHashSet::default(), vec![number]);
        while let Some(number) = open.pop() {
            if seen.insert(number) {
                roots.extend(self.log.added_by(number).is_none().then_some(number));
                open.extend(self.log.origins(number).into_iter().rev());
            }
        }
        roots
    }
}

impl Matrix {
    pub fn new(subject: Arc<Subject>, word: &Arc<Word>, watch: &Watch) -> Result<Self, Stop> {
        const SAMPLED_EACH_WAY: usize = 40;
        let table = subject.parser.table(word, watch)?;
        let (names, tokens) = (&subject.names, word.len());
        let row = |start: usize| {
            (start + 1..=tokens.min(start + SAMPLED_EACH_WAY)).map(move |end| Span::new(start, end))
        };
        let sample = (0..tokens).step_by(tokens.div_ceil(SAMPLED_EACH_WAY).max(1)).flat_map(row);
        let widths =
            |cell: Span| table.variables(cell).into_iter().map(|each| names.variable(each).width()).collect();
        let cells: FxHashSet<Vec<usize>> = sample.map(widths).collect();
        let cell_widths =
            [1, 2, 3, 4].map(|lines| cells.iter().map(|cell| narrowest(cell, lines)).max().unwrap_or(1));
        let widest_token = (0..tokens).map(|position| names.token(word, position).width()).max().unwrap_or(1);
        Ok(Self { density: Density::new(&table, watch)?, subject, table, cell_widths, widest_token })
    }

    pub fn cell_width(&self, lines: usize) -> usize {
        self.cell_widths[lines.clamp(1, self.cell_widths.len()) - 1]
    }
}

/// The least width at which names of these widths, with commas between, go on so many lines.
fn narrowest(names: &[usize], lines: usize) -> usize {
    let total = (names.iter().sum::<usize>() + names.len()).saturating_sub(1);
    let fits = |&width: &usize| {
        let place = |(line, used): (usize, usize), &name: &usize| {
            if used + name <= width { (line, used + name + 1) } else { (line + 1, name + 1) }
        };
        names.iter().fold((1, 0), place).0 <= lines
    };
    let least = names.iter().copied().fold((total / lines).saturating_sub(1).max(1), usize::max);
    (least..total).find(fits).unwrap_or(total.max(1))
}

impl ShownTree {
    pub fn new(subject: Arc<Subject>, number: BigUint, tree: Tree, word: &Word) -> Self {
        Self {
            drawing: Drawing::new(&tree, &subject.names, word),
            leftmost: tree.derivation(Direction::Leftmost),
            rightmost: tree.derivation(Direction::Rightmost),
            subject,
            number,
            tree,
        }
    }

    pub fn derivation(&self, direction: Direction) -> &Derivation {
        if direction == Direction::Leftmost { &self.leftmost } else { &self.rightmost }
    }
}
