//! Where a run of letters is cut: `AZ` is two symbols, `Z0` and `id` are one.

use rustc_hash::FxHashSet;
use unicode_segmentation::UnicodeSegmentation;

use super::header::{self, Header};
use super::moves::{Atom, Form, Written};
use crate::grammar::{Labels, StackSymbol, Terminal, TerminalForm};
use crate::syntax::diagnostic::cite;
use crate::syntax::draft::Draft;
use crate::syntax::lexical::{is_epsilon, span_in};
use crate::syntax::plain::{decoration_length, is_lone_capital, is_pronounceable};
use crate::syntax::{Flip, Mark, SymbolStyle};

/// What people type for ε when their keyboard has none.
const DOUBTFUL_EPSILONS: [&str; 8] = ["e", "_", "^", "~", "&", "€", "-", "!"];
/// In bytes, so that cutting takes linear time.
const LONGEST_NAME: usize = 64;

pub struct Cutter<'a> {
    text: &'a str,
    style: Option<SymbolStyle>,
    /// Whether spaces stand between the symbols of some string.
    has_spaces: bool,
    /// A doubtful or named spelling, which means ε when it stands alone.
    epsilon: Option<String>,
    /// The names that stay whole, of the input and of the stack.
    terminals: FxHashSet<String>,
    symbols: FxHashSet<String>,
    has_told: bool,
}

impl<'a> Cutter<'a> {
    pub fn new(
        text: &'a str,
        headers: &[(Header, &str)],
        written: &[Written<'_>],
        draft: &mut Draft,
    ) -> Self {
        let declared = |wanted: &[Header]| {
            let lists = headers.iter().filter(|header| wanted.contains(&header.0));
            lists.flat_map(|header| header::list(header.1)).map(|name| name.text.into_owned()).collect()
        };
        let strings = || written.iter().flat_map(|each| [&each.read, &each.pop, &each.push]);
        let mut cutter = Self {
            text,
            style: draft.options.symbols,
            has_spaces: strings().any(|string| string.iter().skip(1).any(|atom| atom.is_apart)),
            epsilon: draft.options.epsilon.clone().filter(|named| named != "none"),
            terminals: declared(&[Header::Terminals]),
            symbols: declared(&[Header::StackSymbols, Header::Bottom]),
            has_told: false,
        };
        cutter.terminals.extend(draft.declared_terminals.iter().cloned());
        if draft.options.epsilon.is_none() && !strings().any(|string| cutter.is_empty(string)) {
            cutter.guess_epsilon(written, draft);
        }
        if cutter.style.is_none() {
            cutter.learn_names(written, draft);
        }
        cutter
    }

    pub fn is_epsilon(&self, atom: &Atom<'_>) -> bool {
        match atom.form {
            Form::Quoted => atom.text.is_empty(),
            _ => is_epsilon(&atom.text) || self.epsilon.as_deref() == Some(&atom.text),
        }
    }

    pub fn terminals(&mut self, string: &[Atom<'_>], draft: &mut Draft) -> Vec<Terminal> {
        let mut terminals = Vec::new();
        for atom in self.significant(string, draft) {
            draft.mark(span_in(self.text, atom.source), Mark::Terminal);
            if let Form::Class(class) = &atom.form {
                terminals.push(draft.vocabulary.terminal(TerminalForm::Class(class.clone())));
                continue;
            }
            if self.style.is_none()
                && atom.form == Form::Word
                && is_pronounceable(&atom.text)
                && self.terminals.insert(atom.text.to_string())
            {
                self.tell_kept(atom, draft);
            }
            terminals.extend(
                self.cut(atom, &self.terminals).into_iter().map(|name| draft.vocabulary.literal(name)),
            );
        }
        terminals
    }

    pub fn stack(&self, string: &[Atom<'_>], labels: &mut Labels, draft: &mut Draft) -> Vec<StackSymbol> {
        let mut symbols = Vec::new();
        for atom in self.significant(string, draft) {
            draft.mark(span_in(self.text, atom.source), Mark::Variable);
            if matches!(atom.form, Form::Class(_)) {
                draft
                    .error(
                        span_in(self.text, atom.source),
                        "expected stack symbols, and not a character class",
                    )
                    .help("put spaces between the signs if each is a symbol");
            }
            symbols.extend(self.cut(atom, &self.symbols).into_iter().map(|name| labels.symbol(name)));
        }
        symbols
    }

    fn is_empty(&self, string: &[Atom<'_>]) -> bool {
        string.iter().all(|atom| self.is_epsilon(atom))
    }

    /// Without any ε.
    fn significant<'s, 't>(&self, string: &'s [Atom<'t>], draft: &mut Draft) -> Vec<&'s Atom<'t>> {
        let is_blank = |atom: &&Atom<'_>| {
            self.is_epsilon(atom) && (string.len() == 1 || self.epsilon.as_deref() != Some(&atom.text))
        };
        let (blanks, others): (Vec<_>, _) = string.iter().partition(is_blank);
        blanks.into_iter().for_each(|atom| draft.mark(span_in(self.text, atom.source), Mark::Epsilon));
        others
    }

    /// An automaton whose stack never shrinks is unlikely, so a sign that is only ever pushed alone is ε.
    fn guess_epsilon(&mut self, written: &[Written<'_>], draft: &mut Draft) {
        let is_bare = |atom: &&Atom<'_>| atom.form != Form::Quoted;
        let is_symbol = |sign: &str| {
            let mut strings = written.iter().flat_map(|each| [&each.pop, &each.push]);
            self.symbols.contains(sign)
                || self.terminals.contains(sign)
                || strings.any(|string| string.len() > 1 && string.iter().any(|atom| atom.text == sign))
                || written
                    .iter()
                    .flat_map(|each| &each.push)
                    .any(|atom| atom.text.len() > sign.len() && atom.text.starts_with(sign))
        };
        let lone = || {
            written
                .iter()
                .filter_map(|each| each.push.first().filter(|_| each.push.len() == 1))
                .filter(is_bare)
        };
        let mut found = DOUBTFUL_EPSILONS.iter().filter_map(|&sign| lone().find(|atom| atom.text == sign));
        if let Some(atom) = found.find(|atom| !is_symbol(&atom.text)) {
            let message = format!("{} is read as ε; if it is a symbol, use --epsilon none", cite(&atom.text));
            draft.note(span_in(self.text, atom.source), message).flip(Flip::Epsilon("none".to_owned()));
            self.epsilon = Some(atom.text.to_string());
        }
    }

    /// Most moves pop one symbol, so what is popped shows the names, unless it is made of shorter ones.
    fn learn_names(&mut self, written: &[Written<'_>], draft: &mut Draft) {
        let mut popped: Vec<&Atom<'_>> =
            written.iter().flat_map(|each| &each.pop).filter(|atom| !self.is_epsilon(atom)).collect();
        popped.sort_by_key(|atom| atom.text.len());
        for atom in popped {
            let name = &*atom.text;
            let is_numbered = is_lone_capital(name) || is_lone_capital(&name.to_uppercase());
            let is_name = atom.form != Form::Word || is_numbered || self.has_spaces || is_pronounceable(name);
            let is_composed = parts(name, &self.symbols).iter().all(|&part| self.symbols.contains(part));
            if is_name && !is_composed {
                self.symbols.insert(name.to_owned());
                if atom.form == Form::Word && !is_numbered && name.chars().count() > 1 {
                    self.tell_kept(atom, draft);
                }
            }
        }
    }

    fn tell_kept(&mut self, atom: &Atom<'_>, draft: &mut Draft) {
        if !self.has_spaces && !std::mem::replace(&mut self.has_told, true) {
            let message = format!(
                "{} is read as one symbol; for a symbol a letter, use --symbols compact",
                cite(&atom.text)
            );
            draft.note(span_in(self.text, atom.source), message).flip(Flip::Symbols(SymbolStyle::Compact));
        }
    }

    fn cut<'t>(&self, atom: &'t Atom<'_>, names: &FxHashSet<String>) -> Vec<&'t str> {
        let parts = parts(&atom.text, names);
        let is_spelt = || parts.iter().all(|&part| names.contains(part));
        let is_whole = match self.style {
            Some(style) => style == SymbolStyle::Spaced,
            None => self.has_spaces && !is_spelt(),
        };
        if is_whole || atom.form != Form::Word { vec![&atom.text] } else { parts }
    }
}

/// The longest name at each place, or else one letter with its primes and subscript.
fn parts<'t>(mut word: &'t str, names: &FxHashSet<String>) -> Vec<&'t str> {
    let mut parts = Vec::new();
    while let Some(first) = word.graphemes(true).next() {
        let is_letter = first.starts_with(char::is_alphabetic);
        let letter = first.len() + if is_letter { decoration_length(&word[first.len()..]) } else { 0 };
        let is_name = |&length: &usize| word.get(..length).is_some_and(|name| names.contains(name));
        let (part, rest) =
            word.split_at((letter..=word.len().min(LONGEST_NAME)).rev().find(is_name).unwrap_or(letter));
        parts.push(part);
        word = rest;
    }
    parts
}
