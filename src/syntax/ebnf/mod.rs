//! EBNF in the styles of ISO 14977, the W3C and Wirth, and as language manuals print it.

mod body;
mod class;
mod evidence;
mod layout;
mod token;

pub use evidence::{Verdict, weigh};

use super::diagnostic::{cite, cite_some};
use super::draft::Draft;
use super::expression::{Definition, Expression, Form, lower};
use super::lexical::is_epsilon;
use super::misspelling::Misspellings;
use super::{Mark, Span, directive};
use body::Body;
use layout::{Layout, Source};
use token::Kind;

pub fn read(text: &str, draft: &mut Draft) {
    let layout = Layout::new(text);
    draft.summary = if layout.has_commas { "ISO EBNF" } else { "EBNF" }.to_owned();
    for aside in &layout.asides {
        if aside.kind == Kind::Comment || aside.text.trim() == "@terminals" {
            draft.mark(aside.span.clone(), Mark::Comment);
        } else if !directive::read(text, &text[aside.span.clone()], draft) {
            draft.skip(aside.span.clone());
        }
    }
    for (span, is_rule) in &layout.strays {
        if *is_rule {
            draft.error(span.clone(), "expected a rule: one name, and then `=` or `::=`");
        } else {
            draft.skip(span.clone());
        }
    }
    let (mut definitions, mut undefined) = (Vec::new(), Vec::new());
    for rule in &layout.rules {
        for span in rule.terminator.iter().chain([&rule.sign.span]) {
            draft.mark(span.clone(), Mark::Punctuation);
        }
        match described(rule).map_or_else(|| Body::read(&layout, rule, &mut undefined, draft), Ok) {
            Ok(body) => definitions.push(Definition {
                name: rule.head.text.to_string(),
                span: rule.head.span.clone(),
                body,
            }),
            Err(failure) => {
                draft.error(failure.span, failure.message);
            }
        }
    }
    lower(&definitions, draft);
    tell_undefined(&layout, undefined, draft);
}

/// The prose of a rule that has only a comment, unless the comment says that the rule is empty.
fn described(rule: &Source<'_>) -> Option<Expression> {
    let comment = rule.comment.as_ref().filter(|_| rule.body.is_empty())?;
    let words = comment.text.trim_matches(|next: char| !next.is_alphanumeric()).to_lowercase();
    let is_empty = is_epsilon(&words) || words.starts_with("empty") || words == "nothing";
    (!is_empty).then(|| Expression {
        form: Form::Prose(comment.text.split_whitespace().collect::<Vec<_>>().join(" ")),
        span: comment.span.clone(),
    })
}

fn tell_undefined(layout: &Layout<'_>, mut undefined: Vec<(String, Span)>, draft: &mut Draft) {
    let mut seen = draft.declared_terminals.clone();
    undefined.retain(|(name, _)| seen.insert(name.clone()));
    let mut misspellings = Misspellings::new(layout.rules.iter().map(|rule| &*rule.head.text));
    for (name, span) in &undefined {
        misspellings.check(name, span.clone(), draft);
    }
    let names: Vec<&str> = undefined.iter().map(|(name, _)| name.as_str()).collect();
    if let Some((first, span)) = undefined.first().filter(|_| layout.quotes_signs) {
        let message = match names.len() {
            1 => format!("{} has no rules, so it is read as a terminal", cite(first)),
            _ => format!("{} have no rules, so they are read as terminals", cite_some(&names)),
        };
        draft.note(span.clone(), message);
    }
}

/// The `name` of `name_opt`, which is how a standard's subscript comes out when it is copied.
fn optional_stem(name: &str) -> Option<&str> {
    name.strip_suffix("opt").or(name.strip_suffix("ₒₚₜ")).map(|stem| stem.trim_end_matches(['_', '-']))
}
