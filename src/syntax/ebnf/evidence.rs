//! Whether the brackets and stars of a text are EBNF's operators or the language's own terminals.

use super::layout::Layout;
use super::optional_stem;
use super::token::{Kind, Token};
use crate::syntax::Span;

pub enum Verdict {
    Sure,
    /// With the first operator, to point at.
    Likely(Span),
    Unlikely(Span),
    No,
}

pub fn weigh(text: &str) -> Verdict {
    // Most plain grammars have no sign that could be an operator, and needn't be cut up twice.
    let may_have_operators = |line: &str| {
        !line.starts_with('#')
            && (line.contains(['(', '[', '{', '*', '+', '?', ',', '…', '='])
                || line.contains("opt")
                || line.contains("one of")
                || line.contains(".."))
    };
    if !text.lines().any(may_have_operators) {
        return Verdict::No;
    }
    let layout = Layout::new(text);
    let mut tally = Tally::default();
    for rule in &layout.rules {
        for at in 0..rule.body.len() {
            tally.count(text, &layout, &rule.body, at);
        }
    }
    let Some(first) = tally.first else { return Verdict::No };
    let is_wordy = layout.names.iter().filter(|name| name.len() > 2).count() * 2 > layout.names.len();
    let operators = tally.clear + tally.brackets;
    if tally.has_quotes && layout.quotes_signs && tally.terminals * 4 < operators {
        if operators > 2 || tally.clear > 0 { Verdict::Sure } else { Verdict::Likely(first) }
    } else if is_wordy && tally.clear >= 2 {
        Verdict::Likely(first)
    } else if tally.clear > 0 || (is_wordy && tally.doubtful > 0) {
        Verdict::Unlikely(first)
    } else {
        Verdict::No
    }
}

#[derive(Default)]
struct Tally {
    /// Signs that make little sense as terminals, such as the star of `item*`.
    clear: usize,
    /// Brackets that might as well be terminals.
    brackets: usize,
    /// Those among them that hold what options and repeats tend to hold, such as `{ , item }`.
    doubtful: usize,
    /// Unquoted signs that EBNF has no use for.
    terminals: usize,
    has_quotes: bool,
    first: Option<Span>,
}

impl Tally {
    fn count(&mut self, text: &str, layout: &Layout<'_>, body: &[Token<'_>], at: usize) {
        let (before, token, after) = (at.checked_sub(1).map(|at| &body[at]), &body[at], body.get(at + 1));
        let follows_item = before.is_some_and(Token::ends_item);
        let is_long = |token: &Token<'_>| token.kind != Kind::Name || token.text.len() > 2;
        let is_clear = match (&token.kind, &*token.text) {
            (Kind::Quoted, _) => {
                self.has_quotes = true;
                text[token.span.clone()].starts_with("#x")
            }
            (Kind::Prose | Kind::Count(..) | Kind::Pattern, _) => layout.quotes_signs && token.text.len() > 2,
            (Kind::Ellipsis, _) => {
                before.is_some_and(|before| before.kind == Kind::Quoted || before.is_sign("|"))
                    && after.is_some()
            }
            (Kind::Name, "one") => {
                at <= 1
                    && after.is_some_and(|after| after.text == "of")
                    && body.len() > 3
                    && !body.iter().any(|token| layout.names.contains(&*token.text))
            }
            (Kind::Name, name) => {
                !layout.names.contains(name)
                    && optional_stem(name).is_some_and(|stem| layout.names.contains(stem))
            }
            (Kind::Sign, ",") if layout.has_commas => {
                layout.rules[0].sign.text == "=" || layout.rules[0].terminator.is_some()
            }
            (Kind::Sign, "*" | "+" | "?") if follows_item => {
                let is_last = after.is_none_or(|after| after.is_sign("|)]}"));
                let is_suffix = token.is_glued && after.is_none_or(|after| !after.is_glued || is_last);
                let is_marked = before.is_some_and(|before| {
                    is_long(before) && !(before.is_sign(")") && !layout.quotes_signs && at < 4)
                });
                self.terminals += usize::from(!is_suffix && !is_last);
                (is_suffix && (is_marked || layout.quotes_signs))
                    || (is_last && layout.quotes_signs && before.is_some_and(|before| before.is_sign(")")))
            }
            (Kind::Sign, "(" | "[" | "{") => {
                let inside = || body[at + 1..].iter().take(100).take_while(|token| !token.is_sign(")]}"));
                let is_closed =
                    body.get(at + 1 + inside().count()).is_some_and(|closing| closing.is_sign(")]}"));
                let is_weight = inside().all(|token| {
                    token.is_sign(".")
                        || token.text.starts_with(|first: char| first.is_ascii_digit())
                            && token.kind == Kind::Name
                });
                if is_weight && is_closed {
                    return;
                }
                let has_bar = inside().any(|token| token.is_sign("|"))
                    && inside().next().is_some_and(|first| !first.is_sign("|"))
                    && inside().last().is_some_and(|last| !last.is_sign("|"));
                let starts_list = token.text != "("
                    && after.is_some_and(|after| after.is_sign(",;+-*(") || after.text == "else")
                    && is_closed
                    && inside().count() > 1;
                if token.text != "(" || layout.quotes_signs {
                    self.brackets += 1;
                    self.doubtful += usize::from(
                        at > 0 && inside().count() > 1 || layout.rules[0].head.kind == Kind::Angled,
                    );
                    self.first.get_or_insert(token.span.clone());
                }
                (has_bar
                    && is_closed
                    && (layout.quotes_signs
                        || inside().any(|token| token.is_sign("+-*/") || is_long(token) && token.is_name())
                        || inside().count() == 3))
                    || (starts_list && !after.is_some_and(|after| after.is_sign("(")))
            }
            (Kind::Sign, ")" | "]" | "}" | "|" | "-" | "." | "/" | "~" | "&" | "!") => false,
            (Kind::Sign | Kind::Arrow, _) => {
                self.terminals += 1;
                false
            }
            _ => false,
        };
        if is_clear {
            self.clear += 1;
            self.first.get_or_insert(token.span.clone());
        }
    }
}
