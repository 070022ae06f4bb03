//! Says which tokens are variables and which are terminals, and adds the rules to the draft.

use rustc_hash::FxHashSet;

use super::cutting::{Cutter, is_lone_capital};
use super::epsilon::Epsilons;
use super::productions::{Alternative, Production};
use super::token::{Gap, Kind, Token};
use crate::grammar::{Rule, Symbol, TerminalForm};
use crate::syntax::diagnostic::cite;
use crate::syntax::draft::Draft;
use crate::syntax::lexical::{is_epsilon, is_quote};
use crate::syntax::misspelling::Misspellings;
use crate::syntax::{Format, Mark, Span, SymbolStyle};

pub fn resolve(text: &str, productions: &[Production<'_>], draft: &mut Draft) {
    let heads = |kind: Kind| {
        productions
            .iter()
            .filter(move |production| production.head.kind == kind)
            .map(|production| &*production.head.text)
    };
    let declared = draft.declared_variables.clone();
    let variables: FxHashSet<&str> = heads(Kind::Word).chain(declared.iter().map(String::as_str)).collect();
    let angled: FxHashSet<&str> = heads(Kind::Angled).collect();
    let tokens = || {
        productions
            .iter()
            .flat_map(|production| &production.alternatives)
            .flat_map(|alternative| &alternative.tokens)
    };
    let has_quotes = tokens().any(|token| token.kind == Kind::Quoted);
    let capitals = variables.iter().filter(|name| is_lone_capital(name)).count();
    let mut resolver = Resolver {
        text,
        epsilons: Epsilons::find(productions, |name| variables.contains(name), draft),
        cutter: Cutter::new(productions, &variables, draft),
        misspellings: Misspellings::new(productions.iter().map(|production| &*production.head.text)),
        capitals_are_variables: capitals > 0 && capitals * 2 >= variables.len(),
        variables: &variables,
        angled: &angled,
        has_quotes,
        draft,
    };
    for production in productions {
        resolver.check_left_side(&production.head);
        let left = resolver.draft.variable(&production.head.text, production.head.span.clone());
        for alternative in &production.alternatives {
            let right = resolver.right_side(alternative);
            if let Some(token) = &alternative.precedence
                && let Some(terminal) = resolver.draft.literal(&token.text, token.span.clone()).terminal()
            {
                resolver.draft.precedence.overrides.insert(Rule { left, right: right.clone() }, terminal);
            }
            resolver.draft.rule(left, right, alternative.span.clone());
        }
    }
    let style = resolver.cutter.style;
    draft.summary = match draft.format {
        Format::Nltk => "NLTK".to_owned(),
        _ if angled.len() > variables.len() => "BNF".to_owned(),
        _ if has_quotes && style == SymbolStyle::Spaced => "quoted terminals".to_owned(),
        _ => format!("{} symbols", style.name()),
    };
}

struct Resolver<'a> {
    text: &'a str,
    /// The names that are variables without angle brackets.
    variables: &'a FxHashSet<&'a str>,
    angled: &'a FxHashSet<&'a str>,
    capitals_are_variables: bool,
    has_quotes: bool,
    epsilons: Epsilons,
    cutter: Cutter<'a>,
    misspellings: Misspellings<'a>,
    draft: &'a mut Draft,
}

impl Resolver<'_> {
    /// Refuses `aB → ab` and `CB → BC`, whose left sides would pass for names.
    fn check_left_side(&mut self, head: &Token<'_>) {
        if head.kind == Kind::Word && self.cutter.is_several_symbols(&head.text) {
            let message = format!(
                "the left side {} has several symbols, so the grammar is not context-free",
                cite(&head.text)
            );
            self.draft.error(head.span.clone(), message).help("if it is one name, use --symbols spaced");
        }
    }

    fn right_side(&mut self, alternative: &Alternative<'_>) -> Vec<Symbol> {
        let mut right = Vec::with_capacity(alternative.tokens.len());
        if self.epsilons.is_empty(&alternative.tokens) {
            self.draft.mark(alternative.span.clone(), Mark::Epsilon);
            return right;
        }
        let is_operator = |token: &Token<'_>| token.is_sign("+-*/=<>!&:.^~%?") || token.kind == Kind::Arrow;
        let is_spaced = self.cutter.style == SymbolStyle::Spaced;
        for run in alternative.tokens.chunk_by(|first, next| {
            is_spaced && next.gap == Gap::None && is_operator(first) && is_operator(next)
        }) {
            if let [first, .., last] = run {
                let operator: String = run.iter().map(|token| &*token.text).collect();
                right.push(self.draft.literal(&operator, first.span.start..last.span.end));
            } else {
                self.token(&run[0], &mut right);
            }
        }
        right
    }

    fn token(&mut self, token: &Token<'_>, right: &mut Vec<Symbol>) {
        let span = token.span.clone();
        match &token.kind {
            _ if self.epsilons.is_epsilon(token) => self.draft.mark(span, Mark::Epsilon),
            Kind::Angled => {
                let is_defined = self.angled.contains(&*token.text) || self.variables.contains(&*token.text);
                if !is_defined
                    && (token.text == "empty" || is_epsilon(&token.text))
                    && !self.text[span.clone()].contains('\'')
                {
                    return self.draft.mark(span, Mark::Epsilon);
                }
                right.push(Symbol::Variable(self.draft.variable(&token.text, span)));
            }
            Kind::Class(class) => right.push(self.draft.terminal(TerminalForm::Class(class.clone()), span)),
            Kind::Word if self.variables.contains(&*token.text) => {
                right.push(Symbol::Variable(self.draft.variable(&token.text, span)))
            }
            Kind::Word => {
                let parts = self.cutter.cut(token, self.draft);
                let source = &self.text[span.clone()];
                let mut rest = source;
                for (position, part) in parts.iter().enumerate() {
                    let start = span.end - rest.len();
                    let length =
                        rest.char_indices().nth(part.chars().count()).filter(|_| position + 1 < parts.len());
                    rest = &rest[length.map_or(rest.len(), |(length, _)| length)..];
                    right.extend(self.name(part, start..span.end - rest.len()));
                }
            }
            Kind::Weight => {
                for (at, part) in token.text.match_indices(|next: char| !next.is_whitespace()) {
                    right.push(self.draft.literal(part, span.start + at..span.start + at + 1));
                }
            }
            Kind::Sign
                if token.text.starts_with(is_quote)
                    && (self.has_quotes || self.text[span.end..].starts_with(char::is_alphanumeric)) =>
            {
                self.draft
                    .error(span, "expected a closing quote on this line")
                    .help("a quote that is a terminal is written \"'\" or '\"'");
            }
            _ => right.push(self.draft.literal(&token.text, span)),
        }
    }

    fn name(&mut self, name: &str, span: Span) -> Option<Symbol> {
        let is_declared = self.draft.declared_terminals.contains(name);
        let is_variable = self.variables.contains(name)
            || (!is_declared
                && (self.draft.format == Format::Nltk
                    || (self.capitals_are_variables && is_lone_capital(name))));
        if self.epsilons.is_spelling(name) {
            self.draft.mark(span, Mark::Epsilon);
            return None;
        }
        if is_variable {
            return Some(Symbol::Variable(self.draft.variable(name, span)));
        }
        if !is_declared {
            self.misspellings.check(name, span.clone(), self.draft);
        }
        Some(self.draft.literal(name, span))
    }
}
