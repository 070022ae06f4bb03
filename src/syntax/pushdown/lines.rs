//! Sorts the lines into headers and moves, and flags those that are neither.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while, take_while1};
use nom::character::complete::{anychar, char, digit1, one_of, satisfy};
use nom::combinator::{opt, peek, recognize};
use nom::sequence::terminated;

use super::atoms::{name, sign};
use super::header::{self, Entry};
use super::moves::{self, Fault, Written};
use super::signs;
use crate::syntax::diagnostic::cite;
use crate::syntax::draft::Draft;
use crate::syntax::lexical::{Parsed, first_arrow, is_blank, is_line_end, span_in};
use crate::syntax::plain::{head, is_comment};
use crate::syntax::{Mark, directive};

pub fn read<'a>(text: &'a str, draft: &mut Draft) -> (Vec<Entry<'a>>, Vec<Written<'a>>) {
    let (headers, statements) = sort(text, draft);
    let (mut written, mut remarked) = (Vec::new(), Vec::new());
    let takes_every_class = draft.characters.is_some();
    for line in statements {
        let whole = moves::parse(line, takes_every_class);
        let shorter = split_remark(line)
            .and_then(|(before, remark)| Some((moves::parse(before, takes_every_class).ok()?.0, remark)));
        let (moves, comment) = match (whole, shorter) {
            (Ok((whole, "")), Some((shorter, remark))) => {
                remarked.push((written.len()..written.len() + shorter.len(), whole, remark));
                written.extend(shorter);
                continue;
            }
            (Ok(parsed), _) | (_, Some(parsed)) => parsed,
            (Err(fault), None) => {
                refuse(text, line, &fault, draft);
                continue;
            }
        };
        draft.mark(span_in(text, comment), Mark::Comment);
        written.extend(moves);
    }
    // Only all the moves together show whether `(first a)` is a remark or is pushed.
    let is_symbol = !remarked.is_empty() && signs::stack_names(&headers, &written).contains("(");
    for (places, whole, remark) in remarked {
        let span = span_in(text, remark);
        if is_symbol && whole.len() == places.len() {
            written[places].iter_mut().zip(whole).for_each(|(place, each)| *place = each);
            if text[..span.start].ends_with("  ") || text[..span.start].ends_with('\t') {
                draft
                    .warning(span, format!("{} is pushed, since `(` is a stack symbol", cite(remark)))
                    .help("a remark begins with `//`");
            }
        } else {
            draft.mark(span.clone(), Mark::Comment);
            draft.note(span, format!("{} is read as a remark; to push it, quote the brackets", cite(remark)));
        }
    }
    (headers, written)
}

/// The line without a bullet or a number, and without the marks of Markdown or LaTeX around it.
pub fn bare(line: &str) -> &str {
    let line = bullet(line).map_or(line, |(rest, _)| rest);
    let unwrapped = |mark| line.strip_prefix(mark)?.trim_end_matches([',', ';', '.']).strip_suffix(mark);
    let inside = ["$$", "$", "**", "`"].into_iter().find_map(unwrapped);
    inside.map(str::trim).filter(|inside| !inside.is_empty()).unwrap_or(line)
}

/// Unlike before a rule, a number with no mark after it may be a state.
fn bullet(line: &str) -> Parsed<'_, &str> {
    let label = || alt((digit1, recognize(satisfy(|next| next.is_ascii_lowercase()))));
    let glued = alt((
        recognize(one_of("•◦▪‣●○■·\u{F0B7}")),
        recognize((one_of("(["), label(), one_of(")]"))),
        recognize((digit1, one_of(".):"))),
    ));
    let spaced = alt((recognize((label(), one_of(".)"))), recognize(one_of("-*+>–—"))));
    let number = (opt(alt((tag("Rule "), tag("R")))), digit1, opt(char(':')), take_while1(is_blank));
    alt((
        terminated(recognize((glued, take_while(is_blank))), peek(anychar)),
        recognize((spaced, take_while1(is_blank))),
        terminated(recognize(number), peek(moves::function)),
    ))
    .parse(line)
}

/// The headers, and the text of each other statement, which may span lines.
fn sort<'a>(text: &'a str, draft: &mut Draft) -> (Vec<Entry<'a>>, Vec<&'a str>) {
    let (mut headers, mut statements, mut is_open) = (Vec::new(), Vec::<&str>::new(), false);
    for line in
        text.split(is_line_end).map(|line| line.trim_matches(is_blank)).filter(|line| !line.is_empty())
    {
        let (span, content) = (span_in(text, line), bare(line));
        let was_open = std::mem::take(&mut is_open);
        if is_comment(line) {
            draft.mark(span, Mark::Comment);
        } else if let Some(entries) = header::parse(content) {
            for entry in entries {
                let label = span_in(text, entry.label).start..span_in(text, entry.value).start;
                draft.mark(label, Mark::Punctuation);
                headers.push(entry);
            }
        } else if !directive::read(text, line, draft) {
            match statements.last_mut().filter(|_| was_open && goes_on(line)) {
                Some(last) => *last = &text[span_in(text, last).start..span.end],
                None => statements.push(content),
            }
            is_open = line.ends_with([',', '{', ')', ']', '|']);
        }
    }
    (header::unfold(headers), statements)
}

/// Whether the line has only further results of the move above it.
fn goes_on(line: &str) -> bool {
    let result = (opt(one_of(",|{")), alt((sign("("), sign("["))), name, sign(",")).parse(line);
    line.starts_with('}') || result.is_ok() && !moves::is_likely(line)
}

/// Words in brackets at the end of a line, as in `p, a, Z -> q, AZ  (the first a)`.
fn split_remark(line: &str) -> Option<(&str, &str)> {
    let (before, remark) = line.split_at(line.strip_suffix(')')?.rfind('(')?);
    let is_result = (sign("("), name, sign(",")).parse(remark).is_ok();
    let has_words = remark.contains(char::is_alphanumeric);
    (before.ends_with(is_blank) && has_words && !is_result).then(|| (before.trim_end(), remark))
}

fn refuse(text: &str, line: &str, fault: &Fault<'_>, draft: &mut Draft) {
    const SHAPES: &str = "a move looks like `δ(q0, a, Z) = {(q1, AZ)}` or `q0 a, Z -> AZ q1`";
    let (span, has_arrow) = (span_in(text, line), first_arrow(line).is_some());
    let is_labelled = head(line).is_some() && !moves::is_likely(line);
    if !line.contains([',', '(', '=']) && !has_arrow {
        draft.mark(span.clone(), Mark::Comment);
        draft.warning(span, "skipped this line, which is no move");
    } else if is_labelled && !has_arrow {
        draft.error(span, "this line is no move, and names no known part of an automaton").help(
            "the parts are `start:`, `stack:`, `final:`, `accept:`, `states:`, `input:` and `stack symbols:`",
        );
    } else if is_labelled && !line.contains(',') {
        draft
            .error(span, "this line is a grammar's rule, and the file is read as an automaton")
            .help("put `#` before the line, or read the file as a grammar with --format plain");
    } else {
        let place = span_in(text, fault.rest).start;
        let place = place.min(span.end - 1)..(place + 1).min(span.end);
        draft.error(place, format!("expected {}", fault.expected)).help(SHAPES);
    }
}
