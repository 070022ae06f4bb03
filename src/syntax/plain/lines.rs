//! Reads the directives, drops the comments, and finds the lines that begin a rule.

use rustc_hash::FxHashSet;

use super::head::{Head, WEAK_ARROWS, head};
use super::header;
use crate::syntax::draft::Draft;
use crate::syntax::lexical::{first_arrow, is_blank, is_line_end, span_in};
use crate::syntax::{Mark, directive};

pub enum Line<'a> {
    Rule(Head<'a>),
    Blank,
    Other,
}

pub fn classify<'a>(text: &'a str, draft: &mut Draft) -> Vec<(&'a str, Line<'a>)> {
    let mut lines = significant_lines(text, draft);
    let weak_arrow = weak_arrow(&lines);
    for (source, line) in &mut lines {
        if matches!(line, Line::Rule(head) if !is_rule(source, head, weak_arrow)) {
            *line = Line::Other;
        }
    }
    lines
}

fn significant_lines<'a>(text: &'a str, draft: &mut Draft) -> Vec<(&'a str, Line<'a>)> {
    let mut lines = Vec::new();
    let mut comment_end = 0;
    let mut unclosed = FxHashSet::default();
    for mut line in text.split(is_line_end) {
        let span = span_in(text, line);
        line = &text[comment_end.clamp(span.start, span.end)..span.end];
        for (opening, closing) in [("/*", "*/"), ("(*", "*)"), ("<!--", "-->")] {
            let start = span.end - line.trim_start_matches(is_blank).len();
            if text[start..span.end].starts_with(opening) && !unclosed.contains(opening) {
                let Some(length) = text[start + 2..].find(closing) else {
                    draft.error(start..start + 2, format!("expected `{closing}` to close this comment"));
                    unclosed.insert(opening);
                    continue;
                };
                comment_end = start + 2 + length + closing.len();
                draft.mark(start..comment_end, Mark::Comment);
                line = &text[comment_end.min(span.end)..span.end];
            }
        }
        let content = line.trim_matches(is_blank);
        if content.is_empty() {
            lines.push((line, Line::Blank));
        } else if is_comment(content) {
            draft.mark(span_in(text, content), Mark::Comment);
        } else if !directive::read(text, line, draft) {
            lines.push((line, head(line).map_or(Line::Other, Line::Rule)));
        }
    }
    lines
}

pub fn is_comment(content: &str) -> bool {
    let is_ruler = content.len() >= 3 && content.chars().all(|next| "-=_*─━".contains(next));
    is_ruler
        || ["#", "//", "-- ", "```", "~~~", "; ", ";;"].iter().any(|mark| content.starts_with(mark))
        || (content.starts_with('%') && directive::keyword(content).is_err())
}

/// The sign that this file has for an arrow, if it has few real ones.
fn weak_arrow(lines: &[(&str, Line<'_>)]) -> Option<&'static str> {
    let count = |test: &dyn Fn(&Head<'_>) -> bool| {
        let counts = |(source, line): &&(&str, Line<'_>)| matches!(line, Line::Rule(head) if test(head) && (!head.is_weak() || header::section(source).is_none()));
        lines.iter().filter(counts).count()
    };
    let mut strong = count(&|head| !head.is_weak());
    if strong > 0 && count(&|head| head.is_weak()) == 0 {
        return None;
    }
    let in_sets =
        lines.iter().filter(|(source, _)| header::section(source).is_some() && first_arrow(source).is_some());
    strong += in_sets.count();
    let counts = WEAK_ARROWS.iter().rev().map(|&sign| (sign, count(&|head| head.arrow == sign)));
    counts.max_by_key(|pair| pair.1).filter(|pair| strong == 0 || pair.1 > 4 * strong).map(|pair| pair.0)
}

fn is_rule(source: &str, head: &Head<'_>, weak_arrow: Option<&str>) -> bool {
    if !head.is_weak() {
        return true;
    }
    // With `:` for an arrow, `start: expr` is a rule, and `Terminals: a b` is still none.
    let is_header = header::section(source).is_some() && head.name.starts_with(char::is_uppercase);
    let is_list = head.body.contains(['{', '(']) && head.body.contains(',') || head.name.len() > 1;
    weak_arrow == Some(head.arrow) && !(is_header && is_list)
}
