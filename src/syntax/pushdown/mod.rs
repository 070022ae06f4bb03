//! Pushdown automata as textbooks write them. `docs/machines.md` states the notation.
//!
//! `header` and `moves` parse one line each, `symbols` says where a run of letters is cut, and `parts` makes
//! the checks that JFLAP's files need too.

mod header;
mod moves;
mod parts;
mod symbols;
mod write;

pub use parts::Parts;
pub use write::automaton_pieces;
#[cfg(test)]
pub use write::spelt;

use super::diagnostic::cite;
use super::draft::Draft;
use super::lexical::{first_arrow, is_blank, is_line_end, span_in};
use super::plain::{head, is_comment};
use super::{Mark, directive};
use crate::grammar::{State, Transition};
use header::Header;
use moves::{Atom, Written};
use symbols::Cutter;

/// A text that has a rule stays a grammar, unless it has more lines that no grammar can have.
pub fn is_likely(text: &str, extension: Option<&str>) -> bool {
    let lines =
        || text.split(is_line_end).map(|line| line.trim_matches(is_blank)).filter(|line| !is_comment(line));
    let is_move = |line: &&str| line.contains(',') && moves::is_likely(line);
    if extension != Some("pda") && !lines().any(|line| is_move(&line)) {
        return false;
    }
    let is_rule = |line: &&str| {
        let is_marked_up =
            ["\\to", "\\rightarrow", "&rarr;", "&gt;", "**", "`"].iter().any(|sign| line.contains(sign));
        !is_move(line) && header::parse(line).is_none() && (head(line).is_some() || is_marked_up)
    };
    let rules = lines().filter(is_rule).count();
    rules == 0 || lines().filter(is_move).filter(|line| first_arrow(line).is_some()).count() > rules
}

pub fn read(text: &str, draft: &mut Draft) {
    draft.summary = "pushdown automaton".to_owned();
    let (mut headers, mut written) = (Vec::new(), Vec::new());
    for line in
        text.split(is_line_end).map(|line| line.trim_matches(is_blank)).filter(|line| !line.is_empty())
    {
        let span = span_in(text, line);
        if is_comment(line) {
            draft.mark(span, Mark::Comment);
        } else if let Some(found) = header::parse(line) {
            draft.mark(span.start..span_in(text, found.1).start, Mark::Punctuation);
            headers.extend(header::unfold(found));
        } else if !directive::read(text, line, draft) {
            match moves::parse(line, draft.characters.is_some()) {
                Ok((moves, comment)) => {
                    draft.mark(span_in(text, comment), Mark::Comment);
                    written.extend(moves);
                }
                Err(_) if !line.contains([',', '(', '=']) && first_arrow(line).is_none() => {
                    draft.mark(span.clone(), Mark::Comment);
                    draft.warning(span, "skipped this line, which is no move");
                }
                Err(fault) => {
                    let place = span_in(text, fault.rest).start;
                    draft
                        .error(
                            place.min(span.end - 1)..(place + 1).min(span.end),
                            format!("expected {}", fault.expected),
                        )
                        .help("a move looks like `δ(q0, a, Z) = {(q1, AZ)}` or `q0 a, Z -> AZ q1`");
                }
            }
        }
    }
    let cutter = Cutter::new(text, &headers, &written, draft);
    Reader { text, cutter, parts: Parts::default(), are_states_listed: false, draft }
        .read(&headers, &written);
}

struct Reader<'a> {
    text: &'a str,
    cutter: Cutter<'a>,
    parts: Parts,
    are_states_listed: bool,
    draft: &'a mut Draft,
}

impl Reader<'_> {
    fn read(mut self, headers: &[(Header, &str)], written: &[Written<'_>]) {
        let all =
            |wanted: Header| headers.iter().filter(move |header| header.0 == wanted).map(|header| header.1);
        for name in all(Header::States).flat_map(header::list) {
            self.state(&name);
        }
        self.are_states_listed = all(Header::States).next().is_some();
        for Written { from, read, pop, to, push, source } in written {
            let transition = Transition {
                from: self.state(from),
                read: self.cutter.terminals(read, self.draft),
                pop: self.cutter.stack(pop, &mut self.parts.labels, self.draft),
                to: self.state(to),
                push: self.cutter.stack(push, &mut self.parts.labels, self.draft),
            };
            self.parts.transitions.push((transition, span_in(self.text, source)));
        }
        for name in all(Header::Finals).flat_map(header::list) {
            let is_new = self.parts.labels.find_state(&name.text).is_none();
            if is_new && !written.is_empty() && !self.are_states_listed {
                let message = format!("no move has the final state {}", cite(&name.text));
                self.draft.warning(span_in(self.text, name.source), message);
            }
            let state = self.state(&name);
            self.parts.finals.push(state);
        }
        if let Some(name) = self.only(all(Header::Start), "start state") {
            self.parts.start = Some(self.state(&name));
        }
        match self.only(all(Header::Bottom), "symbol for the stack to start with") {
            Some(name) if self.cutter.is_epsilon(&name) || name.source == "empty" => {}
            Some(name) => {
                self.draft.mark(span_in(self.text, name.source), Mark::Variable);
                self.parts.bottom = Some(self.parts.labels.symbol(&name.text));
            }
            None => self.parts.is_bottom_unsaid = true,
        }
        for phrase in all(Header::Acceptance) {
            match (header::acceptance(phrase), self.parts.acceptance) {
                (Some(new), old) if old.is_none_or(|old| old == new) => self.parts.acceptance = Some(new),
                (Some(_), _) => {
                    _ = self.draft.error(span_in(self.text, phrase), "an earlier line says otherwise")
                }
                (None, _) => {
                    self.draft
                        .error(span_in(self.text, phrase), "expected `final state`, `empty stack` or `both`");
                }
            }
        }
        self.parts.finish(self.draft);
    }

    fn state(&mut self, name: &Atom<'_>) -> State {
        let span = span_in(self.text, name.source);
        if self.are_states_listed && self.parts.labels.find_state(&name.text).is_none() {
            self.draft.warning(span.clone(), format!("{} is not among the listed states", cite(&name.text)));
        }
        self.draft.mark(span, Mark::Variable);
        self.parts.labels.state(&name.text)
    }

    /// The one name that these lines give.
    fn only<'t>(&mut self, lines: impl Iterator<Item = &'t str>, what: &str) -> Option<Atom<'t>> {
        let mut found: Option<Atom<'t>> = None;
        for line in lines {
            let names = header::list(line);
            if names.is_empty() {
                self.draft.error(span_in(self.text, line), format!("expected a {what}"));
            }
            for name in names {
                if found.get_or_insert_with(|| name.clone()).text != name.text {
                    self.draft.error(span_in(self.text, name.source), format!("expected only one {what}"));
                }
            }
        }
        found
    }
}
