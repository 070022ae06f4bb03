//! One item of a right side: a name, a terminal, a range or a bracket.

use super::{Body, Outcome, failure};
use crate::grammar::{TerminalForm, TokenDefinition};
use crate::syntax::Mark;
use crate::syntax::diagnostic::cite;
use crate::syntax::ebnf::optional_stem;
use crate::syntax::ebnf::token::{Kind, Token};
use crate::syntax::expression::{DEEPEST, Expression, Failure, Form};
use crate::syntax::lexical::{class_between, is_epsilon, is_quote};
use crate::syntax::split::check_pattern;

impl<'a> Body<'a> {
    pub(super) fn primary(&mut self, depth: usize) -> Outcome {
        let Some(token) = self.advance() else {
            return Err(Failure {
                span: self.end - 1..self.end,
                message: "expected a symbol after this".to_owned(),
            });
        };
        let at = |form| Expression { form, span: token.span.clone() };
        let item = match &token.kind {
            Kind::Name | Kind::Angled => self.name(token),
            Kind::Quoted => Expression::literal(&token.text, token.span.clone()),
            Kind::Class(class) => at(Form::Terminal(TerminalForm::Class(class.clone()))),
            Kind::Prose => at(Form::Prose(format!("? {} ?", token.text.trim()))),
            Kind::Pattern => self.pattern(token)?,
            _ => return self.operator(token, depth),
        };
        if let [dots, last, rest @ ..] = self.rest
            && dots.kind == Kind::Ellipsis
            && let Some(range) = range(&item, last)
        {
            (self.rest, self.end) = (rest, last.span.end);
            return Ok(range);
        }
        Ok(item)
    }

    fn operator(&mut self, token: &'a Token<'a>, depth: usize) -> Outcome {
        let (start, sign) = (token.span.start, &*token.text);
        let brackets = [("(", ")"), ("[", "]"), ("{", "}")].into_iter().find(|pair| pair.0 == sign);
        let is_pair =
            |closing| !self.layout.quotes_signs && self.rest.first().is_none_or(|next| next.is_sign(closing));
        if let Some((opening, closing)) = brackets.filter(|pair| !is_pair(pair.1)) {
            self.draft.mark(token.span.clone(), Mark::Punctuation);
            let inner = self.choice(depth + 1)?;
            if !self.sign(closing) {
                return Err(failure(token, format!("expected `{closing}` to close this `{opening}`")));
            }
            return Ok(match opening {
                "(" => inner,
                _ => inner.repeated(0, (opening == "[").then_some(1), start..self.end),
            });
        }
        let anything = || {
            class_between(0, u32::MAX).map(|class| Expression {
                form: Form::Terminal(TerminalForm::Class(class)),
                span: token.span.clone(),
            })
        };
        match sign {
            _ if is_epsilon(sign) => Ok(Expression::literal("", token.span.clone())),
            _ if sign.starts_with(is_quote) => Err(failure(token, "expected a closing quote on this line")),
            _ if !self.layout.quotes_signs => {
                let mut text = sign.to_owned();
                while let Some(next) = self.rest.first().filter(|next| {
                    next.is_glued
                        && (next.is_sign("+-*/=<>!&:") || brackets.is_some_and(|pair| next.is_sign(pair.1)))
                }) {
                    text += &next.text;
                    self.advance();
                }
                Ok(Expression::literal(&text, start..self.end))
            }
            _ if depth > DEEPEST => Err(Failure::too_deep(token.span.clone())),
            "." if let Some(anything) = anything() => Ok(anything),
            "~" if let Some(anything) = anything() => {
                let excluded = self.primary(depth + 1)?;
                Ok(Expression { form: Form::Except(Box::new([anything, excluded])), span: start..self.end })
            }
            "&" | "!" => {
                self.factor(depth + 1)?;
                self.draft.warning(
                    start..self.end,
                    "this look-ahead is ignored, so the rule accepts more than it says",
                );
                Ok(Expression::literal("", start..self.end))
            }
            _ => Err(failure(
                token,
                format!("expected a symbol or a bracket, not {}; a terminal goes in quotes", cite(sign)),
            )),
        }
    }

    fn name(&mut self, token: &Token<'_>) -> Expression {
        let (name, span) = (&*token.text, token.span.clone());
        let variable = |name: &str| Expression { form: Form::Variable(name.to_owned()), span: span.clone() };
        let is_defined = |name: &str| self.layout.names.contains(name);
        let is_keyword = token.kind == Kind::Name && self.rule.head.kind == Kind::Angled;
        if is_defined(name) && !is_keyword {
            return variable(name);
        }
        if is_epsilon(name)
            || self.draft.options.epsilon.as_deref() == Some(name)
            || (token.kind == Kind::Angled && name == "empty")
        {
            self.draft.mark(span.clone(), Mark::Epsilon);
            return Expression::literal("", span);
        }
        if token.kind == Kind::Angled {
            return variable(name);
        }
        if let Some(stem) = optional_stem(name).filter(|stem| is_defined(stem)) {
            return variable(stem).repeated(0, Some(1), span.clone());
        }
        self.undefined.push((name.to_owned(), span.clone()));
        Expression::literal(name, span)
    }

    fn pattern(&mut self, token: &Token<'_>) -> Outcome {
        check_pattern(&token.text).map_err(|problem| failure(token, problem))?;
        let name = if self.rule.body.len() == 1 {
            self.rule.head.text.to_string()
        } else {
            format!("/{}/", token.text)
        };
        let expression = Expression::literal(&name, token.span.clone());
        self.draft.tokens.push(TokenDefinition { name: Some(name), pattern: token.text.to_string() });
        Ok(expression)
    }
}

/// The class from one character to a later one.
pub fn range(first: &Expression, last: &Token<'_>) -> Option<Expression> {
    let Form::Terminal(TerminalForm::Literal(low)) = &first.form else { return None };
    let code = |text: &str| text.parse::<char>().ok().map(u32::from);
    let class = class_between(code(low)?, code(&last.text)?)
        .filter(|_| matches!(last.kind, Kind::Quoted | Kind::Name))?;
    Some(Expression {
        form: Form::Terminal(TerminalForm::Class(class)),
        span: first.span.start..last.span.end,
    })
}
