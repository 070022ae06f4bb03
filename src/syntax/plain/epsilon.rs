//! Which spellings mean the empty word.

use rustc_hash::FxHashSet;

use super::productions::Production;
use super::token::{Kind, Token};
use crate::syntax::Flip;
use crate::syntax::diagnostic::cite;
use crate::syntax::draft::Draft;
use crate::syntax::lexical::{is_epsilon, typed};

/// Alone in an alternative, these are more often ε than a terminal.
const LIKELY: &[&str] = &[
    "e", "$", "€", "null", "NULL", "Null", "nil", "NIL", "empty", "EMPTY", "Empty", "^", "@", "&", "_", "~",
    "∅", "Ø", "ø", "φ", "ϕ", " ",
];
/// And these are more often a terminal.
const UNLIKELY: &[&str] = &["0", "#", ".", "?", "!", "%", "E", "none", "None", "nothing"];

pub struct Epsilons {
    /// Doubtful or named spellings, which mean ε when they stand alone.
    lone: FxHashSet<String>,
    /// Spellings of ε that this grammar uses as symbols, as the lambda calculus does `λ`.
    symbols: FxHashSet<String>,
}

impl Epsilons {
    pub fn find(
        productions: &[Production<'_>],
        is_variable: impl Fn(&str) -> bool,
        draft: &mut Draft,
    ) -> Self {
        let alternatives = || productions.iter().flat_map(|production| &production.alternatives);
        let mut epsilons = Self { lone: FxHashSet::default(), symbols: FxHashSet::default() };
        let named = draft.options.epsilon.as_deref().map(|named| typed(named).into_owned());
        for alternative in alternatives() {
            for token in alternative.tokens.iter().filter(|token| is_bare(token) && is_epsilon(&token.text)) {
                let is_lambda = alternative.tokens.len() > 1
                    && matches!(&*token.text, "λ" | "Λ" | "lambda" | "∈" | "eps");
                let is_symbol = is_lambda
                    || is_variable(&token.text)
                    || draft.declared_terminals.contains(&*token.text) && token.text.is_ascii();
                if is_symbol && named.as_deref() != Some(&token.text) {
                    epsilons.symbols.insert(token.text.to_string());
                }
            }
        }
        if let Some(named) = named {
            epsilons.lone.extend((named != "none").then_some(named));
        } else if !alternatives().any(|alternative| epsilons.is_empty(&alternative.tokens)) {
            epsilons.guess(productions, is_variable, draft);
        }
        epsilons
    }

    /// Whether the token is ε wherever it stands.
    pub fn is_epsilon(&self, token: &Token<'_>) -> bool {
        token.kind == Kind::Epsilon || (is_bare(token) && self.is_spelling(&token.text))
    }

    pub fn is_spelling(&self, text: &str) -> bool {
        is_epsilon(text) && !self.symbols.contains(text)
    }

    /// Whether these tokens are a whole alternative that means ε.
    pub fn is_empty(&self, tokens: &[Token<'_>]) -> bool {
        match tokens {
            [] => true,
            [only] => self.is_epsilon(only) || (may_be_epsilon(only) && self.lone.contains(&*only.text)),
            _ => {
                !self.lone.is_empty()
                    && self.lone.contains(&tokens.iter().map(|token| &*token.text).collect::<String>())
            }
        }
    }

    fn guess(
        &mut self,
        productions: &[Production<'_>],
        is_variable: impl Fn(&str) -> bool,
        draft: &mut Draft,
    ) {
        let tokens = || {
            productions
                .iter()
                .flat_map(|production| &production.alternatives)
                .map(|alternative| &alternative.tokens[..])
        };
        let mut judged = FxHashSet::default();
        for token in tokens().filter_map(|tokens| if let [only] = tokens { Some(only) } else { None }) {
            let text = &*token.text;
            let is_doubtful = may_be_epsilon(token) && (LIKELY.contains(&text) || UNLIKELY.contains(&text));
            if !is_doubtful
                || is_variable(text)
                || draft.declared_terminals.contains(text)
                || !judged.insert(text)
            {
                continue;
            }
            // A compact word such as `aSe` holds the letter as a terminal, and `else` doesn't.
            let holds = |token: &Token<'_>, part: &str| {
                let is_compact =
                    || token.text.matches(char::is_uppercase).any(&is_variable) && !is_variable(&token.text);
                token.text == part
                    || (token.kind == Kind::Word
                        && part.len() == 1
                        && token.text.contains(part)
                        && is_compact())
            };
            let has = |part: &str| tokens().flatten().any(|token| holds(token, part));
            let is_in_sequence = tokens().any(|tokens| {
                tokens.iter().any(|other| holds(other, text) && (tokens.len() > 1 || other.text != text))
            });
            let has_sibling = |test: &dyn Fn(&Token<'_>) -> bool| {
                productions.iter().any(|production| {
                    let lone = || {
                        production
                            .alternatives
                            .iter()
                            .filter(|other| other.tokens.len() == 1)
                            .map(|other| &other.tokens[0])
                    };
                    lone().any(|other| other.text == text)
                        && lone().any(|other| other.text != text && test(other))
                })
            };
            let is_settled = match text {
                "e" => {
                    has("d") && has("f") && has_sibling(&|other| other.text.len() == 1)
                        || has_sibling(&|other| {
                            matches!(&*other.text, "E" | "i") && !is_variable(&other.text)
                        })
                }
                "E" => has_sibling(&|other| matches!(&*other.text, "D" | "e") && !is_variable(&other.text)),
                "0" => tokens()
                    .flatten()
                    .any(|other| other.text.contains(['1', '2']) && !is_variable(&other.text)),
                " " => {
                    draft.characters.is_some()
                        || tokens().flatten().any(|other| other.kind == Kind::Quoted && other.text != " ")
                }
                "null" | "nil" | "NULL" | "NIL" | "none" | "None" => {
                    ["true", "TRUE", "True", "cons"].into_iter().any(has)
                }
                _ => {
                    token.kind == Kind::Sign && has_sibling(&|other| other.kind == Kind::Sign)
                        || text == "_" && has_sibling(&|_| true)
                }
            };
            if is_in_sequence || is_settled {
                continue;
            }
            let is_only_rule = productions
                .iter()
                .filter(|production| production.alternatives.iter().any(|other| other.span == token.span))
                .any(|production| {
                    productions
                        .iter()
                        .filter(|other| other.head.text == production.head.text)
                        .map(|other| other.alternatives.len())
                        .sum::<usize>()
                        == 1
                });
            let is_likely =
                LIKELY.contains(&text) && !is_only_rule && !(text == "e" && has("d")) && self.lone.is_empty();
            if is_likely {
                self.lone.insert(text.to_owned());
                let message = format!("{} is read as ε; if it is a terminal, use --epsilon none", cite(text));
                draft.note(token.span.clone(), message).flip(Flip::Epsilon("none".to_owned()));
            } else {
                let argument = if text.chars().all(char::is_alphanumeric) {
                    text.to_owned()
                } else {
                    format!("'{text}'")
                };
                let message =
                    format!("{} is read as a symbol; if it means ε, use --epsilon {argument}", cite(text));
                draft.note(token.span.clone(), message).flip(Flip::Epsilon(text.to_owned()));
            }
        }
    }
}

fn is_bare(token: &Token<'_>) -> bool {
    matches!(token.kind, Kind::Word | Kind::Sign)
}

fn may_be_epsilon(token: &Token<'_>) -> bool {
    is_bare(token) || (token.kind == Kind::Quoted && token.text == " ")
}
