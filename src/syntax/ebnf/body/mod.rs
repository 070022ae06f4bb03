//! The right side of an EBNF rule.

mod item;

use super::layout::{Layout, Source};
use super::token::{Kind, Token};
use crate::grammar::TerminalForm;
use crate::syntax::diagnostic::cite;
use crate::syntax::draft::Draft;
use crate::syntax::expression::{DEEPEST, Expression, Failure, Form};
use crate::syntax::lexical::is_epsilon;
use item::range;

use crate::syntax::{Mark, Span};

type Outcome = Result<Expression, Failure>;

pub struct Body<'a> {
    layout: &'a Layout<'a>,
    rule: &'a Source<'a>,
    rest: &'a [Token<'a>],
    /// Where the latest token ended.
    end: usize,
    /// As in the C and Java standards: nothing after the colon, and then an alternative on each line.
    is_listed: bool,
    /// The names without rules, which were read as terminals.
    undefined: &'a mut Vec<(String, Span)>,
    draft: &'a mut Draft,
}

impl<'a> Body<'a> {
    pub fn read(
        layout: &'a Layout<'a>,
        rule: &'a Source<'a>,
        undefined: &'a mut Vec<(String, Span)>,
        draft: &'a mut Draft,
    ) -> Outcome {
        let is_listed = rule.sign.text.ends_with(':')
            && rule.terminator.is_none()
            && rule.body.first().is_some_and(|first| first.line.is_some())
            && !(layout.quotes_signs && rule.body.iter().any(|token| token.is_sign("|")));
        let mut body =
            Self { layout, rule, rest: &rule.body, end: rule.sign.span.end, is_listed, undefined, draft };
        if let [only] = &rule.body[..]
            && only.kind == Kind::Sign
            && !layout.quotes_signs
            && !is_epsilon(&only.text)
        {
            return Ok(Expression::literal(&only.text, only.span.clone()));
        }
        if let Some(list) = body.one_of() {
            return Ok(list);
        }
        if body.rest.first().is_some_and(|first| first.line.is_some()) && rule.terminator.is_none() {
            body.sign("|");
        }
        let expression = body.choice(0)?;
        body.rest.first().map_or(Ok(expression), |stray| {
            Err(failure(stray, format!("this {} closes no bracket", cite(&stray.text))))
        })
    }

    /// `one of` and then a row of terminals.
    fn one_of(&mut self) -> Option<Expression> {
        let is_wrapped = self.rest.first()?.is_sign("(");
        let [one, of, rest @ ..] = &self.rest[usize::from(is_wrapped)..] else { return None };
        let items = rest
            .get(usize::from(is_wrapped)..)
            .filter(|items| one.text == "one" && of.text == "of" && !items.is_empty())?;
        let item = |run: &[Token<'_>]| {
            Expression::literal(
                &run.iter().map(|token| &*token.text).collect::<String>(),
                run[0].span.start..run[run.len() - 1].span.end,
            )
        };
        Some(Expression::join(
            items.chunk_by(|_, next| next.is_glued).map(item).collect(),
            Form::Choice,
            of.span.clone(),
        ))
    }

    fn choice(&mut self, depth: usize) -> Outcome {
        if depth > DEEPEST {
            return Err(Failure::too_deep(self.end - 1..self.end));
        }
        let mut alternatives = vec![self.sequence(depth)?];
        while self.bar(depth) {
            // `"a" | … | "z"`
            if let [dots, bar, last, rest @ ..] = self.rest
                && dots.kind == Kind::Ellipsis
                && bar.is_sign("|")
                && let Some(range) = alternatives.last().and_then(|first| range(first, last))
            {
                (self.rest, self.end) = (rest, last.span.end);
                alternatives.pop();
                alternatives.push(range);
                continue;
            }
            alternatives.push(self.sequence(depth)?);
        }
        Ok(Expression::join(alternatives, Form::Choice, self.end..self.end))
    }

    fn is_bar(&self, token: &Token<'_>) -> bool {
        (token.is_sign("|") && !self.is_listed)
            || (token.is_sign("/") && self.layout.quotes_signs)
            || (token.is_sign("|") && self.layout.quotes_signs)
    }

    fn bar(&mut self, depth: usize) -> bool {
        self.rest.first().is_some_and(|next| {
            (self.is_bar(next) && self.sign("|/"))
                || (self.is_listed && depth == 0 && next.line.is_some() && !self.closes(next, depth))
        })
    }

    fn closes(&self, token: &Token<'_>, depth: usize) -> bool {
        token.is_sign(")]}") && (depth > 0 || self.layout.quotes_signs)
    }

    fn sequence(&mut self, depth: usize) -> Outcome {
        let (mut parts, mut open_parentheses) = (Vec::new(), 0);
        while let Some(next) = self.rest.first() {
            let starts_line = self.is_listed && depth == 0 && next.line.is_some() && !parts.is_empty();
            let is_own = next.is_sign(")") && open_parentheses > 0;
            if self.is_bar(next) || starts_line || (self.closes(next, depth) && !is_own) {
                break;
            }
            if is_own || (next.is_sign("(") && !self.opens_group()) {
                open_parentheses += if is_own { -1 } else { 1 };
                self.advance();
                parts.push(Expression::literal(&next.text, next.span.clone()));
            } else if !(self.layout.has_commas && self.sign(",")) {
                parts.push(self.term(depth)?);
            }
        }
        Ok(Expression::join(parts, Form::Sequence, self.end..self.end))
    }

    /// Where terminals go unquoted, parentheses group only around a choice or before a repeat.
    fn opens_group(&self) -> bool {
        let mut depth = 0;
        for (at, token) in self.rest.iter().enumerate().take(if self.layout.quotes_signs { 0 } else { 400 }) {
            depth += i32::from(token.is_sign("([{")) - i32::from(token.is_sign(")]}"));
            if depth == 0 {
                let is_repeated =
                    self.rest.get(at + 1).is_some_and(|next| next.is_glued && next.is_sign("*+?"));
                let has_bar = self.rest[..at].iter().scan(0, |depth, token| {
                    *depth += i32::from(token.is_sign("([{")) - i32::from(token.is_sign(")]}"));
                    Some(*depth == 1 && token.is_sign("|"))
                });
                return at > 1 && (is_repeated || has_bar.filter(|&is_bar| is_bar).count() > 0);
            }
        }
        self.layout.quotes_signs
    }

    fn term(&mut self, depth: usize) -> Outcome {
        let first = self.factor(depth)?;
        let is_quoted =
            self.layout.quotes_signs || matches!(first.form, Form::Terminal(TerminalForm::Class(_)));
        if !(is_quoted && self.sign("-")) {
            return Ok(first);
        }
        let span = first.span.start..self.end;
        match self.rest.first() {
            // ISO writes one or more as `{a}-`: a repeat, except the empty word.
            next if next.is_none_or(|next| next.is_sign(",|)]}")) => match first.form {
                Form::Repeat { item, least: 0, most: None } => Ok(item.repeated(1, None, span)),
                _ => Err(Failure {
                    span: self.end - 1..self.end,
                    message: "expected what to leave out after `-`".to_owned(),
                }),
            },
            Some(last) if let Some(range) = range(&first, last) => {
                self.advance();
                Ok(range)
            }
            _ => {
                let mut exceptions = vec![self.factor(depth)?];
                while self.sign("-") {
                    exceptions.push(self.factor(depth)?);
                }
                let second = Expression::join(exceptions, Form::Choice, span.clone());
                Ok(Expression { form: Form::Except(Box::new([first, second])), span: span.start..self.end })
            }
        }
    }

    fn factor(&mut self, mut depth: usize) -> Outcome {
        let start = self.rest.first().map_or(self.end, |first| first.span.start);
        let mut times = None;
        if let [count, star, rest @ ..] = self.rest
            && count.kind == Kind::Name
            && star.is_sign("*")
            && self.layout.quotes_signs
            && let Ok(count) = count.text.parse()
        {
            (times, self.rest) = (Some(count), rest);
        }
        let mut item = self.primary(depth)?;
        let is_braced = matches!(item.form, Form::Repeat { least: 0, most: None, .. })
            && self.rule.body[..self.rule.body.len() - self.rest.len()]
                .last()
                .is_some_and(|last| last.is_sign("}"));
        while let Some(next) = self.rest.first() {
            let is_between = !self.layout.quotes_signs
                && self.rest.get(1).is_some_and(|after| after.is_glued && after.is_name());
            let (least, most) = match (&next.kind, &*next.text) {
                (&Kind::Count(least, Some(most)), _) if least > most => {
                    return Err(failure(next, "this repeat's least count is above its greatest"));
                }
                (&Kind::Count(least, most), _) => (least, most),
                _ if !(next.is_glued || self.layout.quotes_signs) || is_between => break,
                (Kind::Sign, "?") => (0, Some(1)),
                (Kind::Sign, "*") => (0, None),
                (Kind::Sign, "+") | (Kind::Ellipsis, _) => (1, None),
                _ => break,
            };
            depth += 1;
            if depth > DEEPEST {
                return Err(Failure::too_deep(next.span.clone()));
            }
            self.draft.mark(next.span.clone(), Mark::Punctuation);
            self.advance();
            // In `{a}+` the braces only group.
            item = match item.form {
                Form::Repeat { item, .. } if is_braced => *item,
                _ => item,
            }
            .repeated(least, most, start..self.end);
        }
        Ok(times.into_iter().fold(item, |item, count| item.repeated(count, Some(count), start..self.end)))
    }

    fn advance(&mut self) -> Option<&'a Token<'a>> {
        let token = self.rest.split_off_first()?;
        self.end = token.span.end;
        Some(token)
    }

    fn sign(&mut self, signs: &str) -> bool {
        let Some(sign) = self.rest.first().filter(|next| next.is_sign(signs)) else { return false };
        self.draft.mark(sign.span.clone(), Mark::Punctuation);
        self.advance().is_some()
    }
}

fn failure(token: &Token<'_>, message: impl Into<String>) -> Failure {
    Failure { span: token.span.clone(), message: message.into() }
}
