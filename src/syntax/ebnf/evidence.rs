//! Whether the brackets and stars of a text are EBNF's operators or the language's own terminals.

use super::layout::Layout;
use super::optional_stem;
use super::token::{Kind, Token};
use crate::syntax::Span;

/// How many tokens ahead to look for a closing bracket.
const LONGEST_GROUP: usize = 100;

pub enum Verdict {
    Sure,
    /// With the first operator, to point at.
    Likely(Span),
    Unlikely(Span),
    No,
}

/// What one token says about the notation.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sign {
    /// It makes little sense as a terminal, as the star of `item*`.
    Operator,
    /// A bracket around what options and repeats tend to hold.
    Suggestive,
    /// A bracket that might as well be a terminal.
    Bracket,
    /// It is unquoted, and EBNF has no use for it.
    Terminal,
}

pub fn weigh(text: &str) -> Verdict {
    // A large lexicon has no sign that could be an operator, and needn't be cut up twice.
    let mut unquoted =
        text.lines().filter(|line| !line.starts_with('#')).flat_map(|line| line.split('"').step_by(2));
    if !unquoted.any(may_have_operators) {
        return Verdict::No;
    }
    let layout = Layout::new(text);
    // Among rules with arrows, `V = {S, A}` is a header.
    let has_arrows = layout.rules.last().is_some_and(|last| last.sign.kind == Kind::Arrow);
    let places =
        layout.rules.iter().filter(|rule| !has_arrows || rule.sign.kind == Kind::Arrow).flat_map(|rule| {
            (0..rule.body.len()).map(|at| Place { text, layout: &layout, body: &rule.body, at })
        });
    let signs: Vec<(Sign, &Span)> =
        places.filter_map(|place| Some((place.sign()?, &place.body[place.at].span))).collect();
    let count = |wanted| signs.iter().filter(|(sign, _)| *sign == wanted).count();
    let first = |wanted| signs.iter().find(|(sign, _)| *sign == wanted).map(|(_, span)| (*span).clone());
    let Some(first) = [Sign::Operator, Sign::Suggestive, Sign::Bracket].into_iter().find_map(first) else {
        return Verdict::No;
    };
    let (operators, brackets) = (count(Sign::Operator), count(Sign::Suggestive) + count(Sign::Bracket));
    let is_wordy = layout.names.iter().filter(|name| name.len() > 2).count() * 2 > layout.names.len();
    let is_angled = layout.rules[0].head.kind == Kind::Angled;
    if layout.quotes_signs && count(Sign::Terminal) * 4 < operators + brackets {
        if operators > 0 || brackets > 2 { Verdict::Sure } else { Verdict::Likely(first) }
    } else if is_wordy && operators >= if is_angled { 1 } else { 2 } {
        Verdict::Likely(first)
    } else if operators > 0 || (is_wordy && count(Sign::Suggestive) > 0) {
        Verdict::Unlikely(first)
    } else {
        Verdict::No
    }
}

fn may_have_operators(part: &str) -> bool {
    let (bytes, mut next) = (part.as_bytes(), 0);
    let is_sign = |&at: &usize| match bytes[at] {
        b'(' | b'[' | b'{' | b'*' | b'+' | b'?' | b',' | b'/' | b'#' | b'\'' | b'\\' | 0x80.. => true,
        b'o' => bytes[at..].starts_with(b"opt") || bytes[at..].starts_with(b"one of"),
        b'.' => bytes[at..].starts_with(b".."),
        _ => false,
    };
    while let Some(at) = (next..bytes.len()).find(is_sign) {
        let start = bytes[..at].iter().rposition(|&byte| byte == b' ').map_or(0, |space| space + 1);
        next = (at..bytes.len()).find(|&end| bytes[end] == b' ').unwrap_or(bytes.len());
        let piece = &part[start..next];
        let quoted = piece.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
        if !matches!(piece, "→" | "ε") && quoted.is_none_or(|inner| inner.contains(['\'', '\\'])) {
            return true;
        }
    }
    false
}

struct Place<'a> {
    text: &'a str,
    layout: &'a Layout<'a>,
    body: &'a [Token<'a>],
    at: usize,
}

impl Place<'_> {
    fn sign(&self) -> Option<Sign> {
        let (layout, token) = (self.layout, &self.body[self.at]);
        let is_defined = |name: &str| layout.names.contains(name);
        let is_operator = match (&token.kind, &*token.text) {
            (Kind::Quoted, _) => self.text[token.span.clone()].starts_with("#x"),
            (Kind::Prose | Kind::Pattern | Kind::Count(..), _) => layout.quotes_signs,
            (Kind::Ellipsis, _) => {
                self.before().is_some_and(|before| before.kind == Kind::Quoted) && self.after().is_some()
            }
            (Kind::Name, "one") if self.at <= 1 && self.after().is_some_and(|after| after.text == "of") => {
                self.body.len() > 3 && !self.body.iter().any(|token| is_defined(&token.text))
            }
            (Kind::Name, name) => !is_defined(name) && optional_stem(name).is_some_and(is_defined),
            (Kind::Sign, ",") if layout.has_commas => {
                layout.rules.last().is_some_and(|last| last.sign.text == "=" || last.terminator.is_some())
            }
            (Kind::Sign, "*") if layout.has_commas => true,
            (Kind::Sign, "*" | "+" | "?") => return self.repeat(),
            (Kind::Sign, "(" | "[" | "{") => return self.bracket(),
            (Kind::Sign, ")" | "]" | "}" | "|" | "-" | "." | "/" | "~" | "&" | "!") => false,
            (Kind::Sign | Kind::Arrow, _) => return Some(Sign::Terminal),
            _ => false,
        };
        is_operator.then_some(Sign::Operator)
    }

    fn repeat(&self) -> Option<Sign> {
        let Some(item) = self.before().filter(|before| before.ends_item()) else {
            return Some(Sign::Terminal);
        };
        let is_last = self.after().is_none_or(|after| after.is_sign("|)]}"));
        let is_suffix =
            self.body[self.at].is_glued && (is_last || self.after().is_some_and(|after| !after.is_glued));
        if !is_suffix && !is_last {
            return Some(Sign::Terminal);
        }
        // `R*` and `(R)*` are what a grammar of regular expressions says.
        let is_short = if item.is_sign(")") { self.at < 4 } else { is_letter(item) };
        let is_operator =
            if self.layout.quotes_signs { is_suffix || item.is_sign(")") } else { is_suffix && !is_short };
        is_operator.then_some(Sign::Operator)
    }

    fn bracket(&self) -> Option<Sign> {
        let ahead = &self.body[self.at + 1..self.body.len().min(self.at + LONGEST_GROUP)];
        let inside =
            ahead.iter().position(|token| token.is_sign(")]}")).map_or(&[][..], |length| &ahead[..length]);
        let is_figure = |token: &Token<'_>| {
            token.is_sign(".-") || (token.kind == Kind::Name && token.text.starts_with(char::is_numeric))
        };
        let is_parenthesis = self.body[self.at].is_sign("(");
        let [first, .., last] = inside else {
            let is_plain = inside.iter().any(is_figure) || (is_parenthesis && !self.layout.quotes_signs);
            return (!is_plain).then_some(if self.layout.rules[0].head.kind == Kind::Angled {
                Sign::Suggestive
            } else {
                Sign::Bracket
            });
        };
        let is_choice = inside.iter().any(|token| token.is_sign("|"))
            && !(first.is_sign("|") || last.is_sign("|("))
            && (self.layout.quotes_signs || !inside.iter().any(|token| token.is_sign("([{")));
        let is_tail = !is_parenthesis && (first.is_sign(",;+-*") || first.text == "else") && self.at > 0;
        if inside.iter().all(is_figure) {
            // The weight of a probabilistic rule.
            None
        } else if is_choice || is_tail {
            Some(Sign::Operator)
        } else if is_parenthesis {
            self.layout.quotes_signs.then_some(Sign::Bracket)
        } else {
            Some(if self.at > 0 { Sign::Suggestive } else { Sign::Bracket })
        }
    }

    fn before(&self) -> Option<&Token<'_>> {
        self.body[..self.at].last()
    }

    fn after(&self) -> Option<&Token<'_>> {
        self.body.get(self.at + 1)
    }
}

fn is_letter(token: &Token<'_>) -> bool {
    token.kind == Kind::Name && token.text.len() <= 2
}
