//! Finds where each EBNF rule begins and ends, and which dialect the file is in.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::token::{Context, Kind, Token, tokens};
use crate::syntax::Span;

pub struct Source<'a> {
    pub head: Token<'a>,
    pub sign: Token<'a>,
    pub body: Vec<Token<'a>>,
    pub terminator: Option<Span>,
    /// The first comment in the rule, which is all that some rules have.
    pub comment: Option<Token<'a>>,
}

#[derive(Default)]
pub struct Layout<'a> {
    pub rules: Vec<Source<'a>>,
    /// Comments and directives.
    pub asides: Vec<Token<'a>>,
    /// Lines of text outside the rules, each with whether it holds an arrow.
    pub strays: Vec<(Span, bool)>,
    pub names: FxHashSet<String>,
    /// ISO's style: commas join items, so a name may have spaces in it.
    pub has_commas: bool,
    /// Whether punctuation is quoted when it is a terminal, so that a bare sign is always an operator.
    pub quotes_signs: bool,
}

impl<'a> Layout<'a> {
    pub fn new(text: &'a str) -> Self {
        let read = |is_raw| Self::arrange(tokens(text, &Context { is_raw, ..Context::default() }));
        let (mut first, mut is_raw) = (read(false), false);
        if text.contains('\\') {
            // The right reading of a backslash leaves fewer loose quotes and backslashes.
            let raw = read(true);
            let allowance = if text.contains("#x") { 4 } else { 0 };
            is_raw = raw.loose_signs() < first.loose_signs() + allowance;
            if is_raw {
                first = raw;
            }
        }
        let is_option = |pair: &[Token<'_>]| pair[0].ends_item() && pair[1].is_sign("?");
        let has_question_marks = first.rules.iter().any(|rule| rule.body.windows(2).any(is_option));
        let mut names = first.names;
        // A token that has no rule, such as `Name`, is known by its uses outside brackets.
        let used = first
            .rules
            .iter()
            .flat_map(|rule| rule.body.windows(2))
            .filter(|pair| pair[1].kind == Kind::Name && !pair[0].is_sign("["));
        names.extend(
            used.map(|pair| pair[1].text.to_string()).filter(|name| name.len() > 2 && !name.contains('-')),
        );
        Self::arrange(tokens(text, &Context { names, has_question_marks, is_raw }))
    }

    fn loose_signs(&self) -> usize {
        self.rules.iter().flat_map(|rule| &rule.body).filter(|token| token.is_sign("\\'\"")).count()
    }

    fn arrange(all: Vec<Token<'a>>) -> Self {
        let mut layout = Self::default();
        let (mut tokens, mut line) = (Vec::with_capacity(all.len()), None);
        for mut token in all {
            line = token.line.or(line);
            if matches!(token.kind, Kind::Comment | Kind::Directive) {
                layout.asides.push(token);
            } else {
                token.line = line.take();
                tokens.push(token);
            }
        }
        let pairs = |test: &dyn Fn(&Token<'_>) -> bool| {
            tokens.windows(2).filter(|pair| pair[0].ends_item() && test(&pair[1])).count()
        };
        let joined = pairs(&|next| next.line.is_none() && (next.kind == Kind::Quoted || next.is_sign("([{")));
        let commas = pairs(&|next| next.is_sign(","));
        let has_quotes = tokens.iter().any(|token| token.kind == Kind::Quoted);
        let has_sign = |sign| tokens.iter().any(|token| token.is_sign(sign));
        let has_arrows = tokens.iter().any(|token| token.kind == Kind::Arrow);
        layout.has_commas =
            commas > joined && (has_quotes || (has_sign("=") && has_sign(";") && !has_arrows));
        let quoted_signs = tokens
            .iter()
            .filter(|token| token.kind == Kind::Quoted && !token.text.contains(char::is_alphanumeric))
            .count();
        let bare_signs = tokens.iter().filter(|token| token.is_sign("<>%$^")).count()
            + if layout.has_commas { 0 } else { commas };
        layout.quotes_signs = layout.has_commas || (has_quotes && quoted_signs >= bare_signs);
        if layout.has_commas {
            tokens = join_names(tokens);
        }
        layout.split(&tokens);
        layout.names = layout.rules.iter().map(|rule| rule.head.text.to_string()).collect();
        layout
    }

    fn split(&mut self, tokens: &[Token<'a>]) {
        let begins = |at: usize| tokens[at].line.is_some() || at == 0 || tokens[at - 1].is_sign(";.");
        let sign_after = |at: usize| {
            tokens
                .get(at + 1)
                .filter(|sign| tokens[at].is_name() && (sign.kind == Kind::Arrow || sign.is_sign("=:")))
        };
        let candidates =
            || (0..tokens.len()).filter(|&at| begins(at)).filter_map(|at| Some((at, sign_after(at)?)));
        let uses = |sign: &str| candidates().filter(|(_, other)| other.text == sign).count();
        let arrows = candidates().filter(|(_, sign)| sign.kind == Kind::Arrow).count();
        let weak = [":", "="].into_iter().max_by_key(|sign| uses(sign)).filter(|sign| uses(sign) > arrows);
        let first_arrow = candidates().map(|(_, sign)| sign).find(|sign| sign.kind == Kind::Arrow);
        let mut margin = usize::MAX;
        // Where terminals go unquoted, `id := expr` and an indented `label : statement` begin no rule.
        let is_head = |&(at, sign): &(usize, &Token<'_>)| {
            let indentation = tokens[at].line.map_or(0, |line| line.0);
            let is_head = self.quotes_signs
                || match weak {
                    Some(weak) => sign.text == weak && indentation <= margin,
                    None => {
                        sign.kind == Kind::Arrow
                            && (sign.text != ":=" || first_arrow.is_some_and(|first| first.text == ":="))
                    }
                };
            if is_head {
                margin = indentation;
            }
            is_head
        };
        let heads: Vec<usize> = candidates().filter(is_head).map(|(at, _)| at).collect();
        let ends = heads.iter().skip(1).copied().chain([tokens.len()]);
        let bodies: Vec<&[Token<'a>]> =
            heads.iter().zip(ends).map(|(&head, end)| &tokens[head + 2..end.max(head + 2)]).collect();
        let is_terminated =
            bodies.iter().filter(|body| body.last().is_some_and(|last| last.is_sign(";."))).count() * 2
                > bodies.len();
        self.stray(&tokens[..heads.first().copied().unwrap_or(tokens.len())]);
        for (&at, body) in heads.iter().zip(bodies) {
            let indentation = tokens[at].line.map_or(0, |line| line.0);
            let ends_line = |end: usize| body.get(end + 1).is_none_or(|next| next.line.is_some());
            let is_stop = |end: usize| match &body[end] {
                stop if self.quotes_signs => {
                    stop.is_sign(";") || (stop.is_sign(".") && is_terminated && ends_line(end))
                }
                stop => stop.is_sign(";.") && is_terminated && end + 1 == body.len(),
            };
            let is_prose = |end: usize| {
                let follows_operator = end == 0 || body[end - 1].is_sign("|,([{");
                body[end].line.is_some_and(|(own, after_blank)| own <= indentation && after_blank)
                    && !follows_operator
                    && !body[end].is_sign("|;)]}")
            };
            let stop = (0..body.len()).find(|&end| is_stop(end));
            let end = stop.or_else(|| (0..body.len()).find(|&end| is_prose(end))).unwrap_or(body.len());
            self.stray(&body[end + usize::from(stop.is_some())..]);
            let sign = tokens[at + 1].clone();
            let comment =
                self.asides.get(self.asides.partition_point(|aside| aside.span.start < sign.span.end));
            let limit = tokens.get(at + 2).map_or(usize::MAX, |next| next.span.start);
            let comment = comment
                .filter(|comment| comment.kind == Kind::Comment && comment.span.start < limit)
                .cloned();
            let terminator = stop.map(|stop| body[stop].span.clone());
            self.rules.push(Source {
                head: tokens[at].clone(),
                sign,
                body: body[..end].to_vec(),
                terminator,
                comment,
            });
        }
    }

    fn stray(&mut self, tokens: &[Token<'_>]) {
        let lines = tokens.chunk_by(|_, next| next.line.is_none());
        for line in lines.filter(|line| !line.iter().all(|token| token.is_sign(";"))) {
            let is_rule = line.iter().any(|token| token.kind == Kind::Arrow)
                || line[0].is_sign("|")
                || line.iter().any(|token| token.kind == Kind::Quoted) && line[line.len() - 1].is_sign(";");
            self.strays.push((line[0].span.start..line[line.len() - 1].span.end, is_rule));
        }
    }
}

fn join_names(tokens: Vec<Token<'_>>) -> Vec<Token<'_>> {
    let mut joined: Vec<Token<'_>> = Vec::with_capacity(tokens.len());
    for token in tokens {
        match joined.last_mut() {
            Some(last) if last.kind == Kind::Name && token.kind == Kind::Name && token.line.is_none() => {
                let mut text = std::mem::take(&mut last.text).into_owned();
                text.extend([" ", &token.text]);
                (last.text, last.span.end) = (Cow::Owned(text), token.span.end);
            }
            _ => joined.push(token),
        }
    }
    joined
}
