//! ABNF, by RFC 5234 and RFC 7405, with the `#` lists of the HTTP specifications.

mod elements;

use rustc_hash::{FxHashMap, FxHashSet};

use super::diagnostic::cite;
use super::draft::Draft;
use super::expression::{Definition, Expression, Form, lower};
use super::lexical::{is_blank, is_line_end, lines_if_any, span_in};
use super::{Mark, Span, directive};
use elements::{Elements, rule_start};

/// The rules that every ABNF grammar may use without defining them.
const CORE_RULES: &str = include_str!("core.abnf");

/// Whether the text has rules with `=`, and something in them that only ABNF has.
pub fn is_likely(text: &str) -> bool {
    let lines = || lines_if_any(text, "=").filter(|line| !line.trim_start().starts_with(['#', ';']));
    if !lines().any(|line| rule_start(line).is_ok()) {
        return false;
    }
    let (mut signs, mut foreign) = (0, 0);
    for line in lines() {
        let outside: String = line.split('"').step_by(2).collect::<Vec<_>>().join("\"");
        let code = outside.split([';', '<']).next().unwrap_or_default();
        foreign += usize::from(
            code.contains(['|', '{', ',', '\'', '→']) || code.contains("->") || code.contains("::="),
        );
        let is_repeat = |word: &str| {
            let item = word
                .trim_start_matches(['(', '['])
                .trim_start_matches(|next: char| next.is_ascii_digit())
                .strip_prefix('*');
            item.is_some_and(|item| {
                item.starts_with(|next: char| next.is_ascii_alphanumeric() || "(\"%".contains(next))
                    && (item.len() > 2 || !item.contains(char::is_uppercase))
            })
        };
        let is_core = |word: &str| {
            matches!(
                word.trim_start_matches(|next: char| next.is_ascii_digit()),
                "ALPHA" | "DIGIT" | "CRLF" | "SP" | "HEXDIG" | "DQUOTE" | "WSP"
            )
        };
        let has_sign = ["%x", "%d", "%b", "%s\"", "%i\"", " =/", "\" / ", " / \""]
            .iter()
            .any(|sign| code.contains(sign));
        signs +=
            usize::from(has_sign || code.split_whitespace().any(|word| is_repeat(word) || is_core(word)));
    }
    signs > foreign
}

pub fn read(text: &str, draft: &mut Draft) {
    draft.summary = "ABNF".to_owned();
    let mut definitions = definitions(text, draft);
    draft.characters.get_or_insert(true);
    resolve_names(&mut definitions);
    lower(&definitions, draft);
}

fn definitions(text: &str, draft: &mut Draft) -> Vec<Definition> {
    let mut definitions = Vec::new();
    let mut defined = FxHashSet::default();
    for source in rule_sources(text, draft) {
        let Ok((body, (name, sign))) = rule_start(source) else { continue };
        let span = span_in(text, name);
        draft.mark(span_in(text, sign), Mark::Punctuation);
        if !defined.insert(name.to_ascii_lowercase()) && sign != "=/" {
            draft
                .warning(span.clone(), format!("{} is defined again; both definitions count", cite(name)))
                .help("names ignore case in ABNF, and `=/` adds alternatives");
        }
        match Elements::new(text, body, draft).rule() {
            Ok(body) => definitions.push(Definition { name: name.to_owned(), span, body }),
            Err(failure) => {
                draft.error(failure.span, failure.message);
            }
        }
    }
    definitions
}

/// Each rule with its continuation lines. Text cut from an RFC is indented, so `name =` marks a rule.
fn rule_sources<'a>(text: &'a str, draft: &mut Draft) -> Vec<&'a str> {
    let mut spans: Vec<Span> = Vec::new();
    let (mut open_indentation, mut follows_blank) = (None, false);
    for line in text.split(is_line_end) {
        let content = line.trim_matches(is_blank);
        let (span, indentation) =
            (span_in(text, content), line.len() - line.trim_start_matches(is_blank).len());
        let is_continuation = open_indentation.is_some_and(|open| {
            content.starts_with(['/', ')', ']', '='])
                || indentation > open
                || (!follows_blank
                    && spans.last().is_some_and(|rule| text[rule.clone()].ends_with(['/', '=', '(', '['])))
        });
        if content.is_empty() {
        } else if content.starts_with(';') || content.starts_with("# ") || content.starts_with("```") {
            draft.mark(span, Mark::Comment);
        } else if rule_start(content).is_ok() {
            spans.push(span);
            open_indentation = Some(indentation);
        } else if let Some(rule) =
            spans.last_mut().filter(|_| is_continuation && !elements::is_page_furniture(content))
        {
            rule.end = span.end;
        } else if !directive::read(text, line, draft) {
            if content.contains('=')
                && content.split('=').next().is_some_and(|left| !left.trim().contains(' '))
            {
                draft.error(span, "expected a rule name of letters, digits and hyphens, and then `=`");
            } else {
                draft.skip(span);
                open_indentation = open_indentation.filter(|_| elements::is_page_furniture(content));
            }
        }
        follows_blank = content.is_empty();
    }
    spans.into_iter().map(|span| &text[span]).collect()
}

/// Gives each name the case of its definition, and adds the core rules that are used but not defined.
fn resolve_names(definitions: &mut Vec<Definition>) {
    let core = self::definitions(CORE_RULES, &mut Draft::new(&Default::default(), super::Format::Abnf));
    let find_core = |name: &str| core.iter().find(|rule| rule.name.eq_ignore_ascii_case(name));
    // An RFC may define a core rule by prose that points to RFC 5234.
    definitions.retain(|rule| !matches!(rule.body.form, Form::Prose(_)) || find_core(&rule.name).is_none());
    let mut spellings: FxHashMap<String, String> = FxHashMap::default();
    for definition in definitions.iter_mut() {
        definition.name = spellings
            .entry(definition.name.to_ascii_lowercase())
            .or_insert_with(|| definition.name.clone())
            .clone();
    }
    let mut next = 0;
    while let Some(definition) = definitions.get_mut(next) {
        let mut needed = Vec::new();
        let own_name = definition.name.clone();
        visit(&mut definition.body, &mut |expression| {
            let (Form::Variable(name) | Form::Prose(name)) = &expression.form else { return };
            let key = name.to_ascii_lowercase();
            if let Some(rule) = find_core(name).filter(|_| !spellings.contains_key(&key)) {
                let mut body = rule.body.clone();
                // A core rule has no place in the text, so it takes the place of its first use.
                visit(&mut body, &mut |part| part.span = expression.span.clone());
                needed.push(Definition { name: rule.name.clone(), span: expression.span.clone(), body });
                spellings.insert(key.clone(), rule.name.clone());
            }
            let is_prose = matches!(expression.form, Form::Prose(_));
            if !is_prose || (spellings.contains_key(&key) && !own_name.eq_ignore_ascii_case(name)) {
                expression.form =
                    Form::Variable(spellings.entry(key).or_insert_with(|| name.clone()).clone());
            } else {
                expression.form = Form::Prose(format!("<{name}>"));
            }
        });
        definitions.extend(needed);
        next += 1;
    }
}

fn visit(expression: &mut Expression, action: &mut impl FnMut(&mut Expression)) {
    action(expression);
    match &mut expression.form {
        Form::Sequence(parts) | Form::Choice(parts) => parts.iter_mut().for_each(|part| visit(part, action)),
        Form::Repeat { item, .. } => visit(item, action),
        _ => {}
    }
}
