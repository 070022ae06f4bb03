//! The lines around the moves: the start, the final states, the alphabets and the way to accept.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::take_while1;

use super::moves::{Atom, Form, in_quotes};
use crate::grammar::Acceptance;
use crate::syntax::lexical::{first_arrow, is_blank};
use crate::syntax::plain::bare_name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Header {
    States,
    Start,
    Finals,
    Bottom,
    Acceptance,
    Terminals,
    StackSymbols,
    /// `M = (Q, Σ, Γ, δ, q0, Z, F)`
    Tuple,
    /// `δ:` or `Transitions:`, above the moves.
    Caption,
}

/// The header that a line such as `final: q1, q2` or `%start q0` is, and the rest of the line.
pub fn parse(line: &str) -> Option<(Header, &str)> {
    let (label, rest) = match line.strip_prefix('%') {
        Some(directive) => directive.split_once(is_blank).unwrap_or((directive, &line[line.len()..])),
        None => line.split_once([':', '=', '：']).filter(|(label, _)| label.len() <= 40)?,
    };
    let rest = rest.split("  #").next().unwrap_or(rest).trim_matches(is_blank);
    if rest.starts_with([':', '=', '>']) || first_arrow(rest).is_some() && !rest.contains(['\'', '"']) {
        return None;
    }
    let label = label.to_lowercase().replace([' ', '-', '_', '\t', '\\'], "");
    let is_set = rest.starts_with('{') || rest == "∅";
    let header = match label.trim_start_matches("the") {
        "states" | "q" | "k" => Header::States,
        "start" | "startstate" | "initial" | "initialstate" | "q0" | "q₀" => Header::Start,
        "accept" | "accepts" | "accepting" if acceptance(rest).is_some() => Header::Acceptance,
        "final" | "finals" | "finalstate" | "finalstates" | "f" | "accept" | "accepting" | "acceptstate"
        | "acceptstates" | "acceptingstate" | "acceptingstates" => Header::Finals,
        "accepts" | "acceptance" | "acceptby" | "acceptsby" => Header::Acceptance,
        "stack" if is_set => Header::StackSymbols,
        "stack" | "bottom" | "startstack" | "stackstart" | "initialstack" | "startsymbol" | "stackbottom"
        | "initialstacksymbol" | "startstacksymbol" | "stackstartsymbol" | "z0" | "z₀" => Header::Bottom,
        "input" | "alphabet" | "inputalphabet" | "inputsymbols" | "σ" | "∑" | "sigma" => Header::Terminals,
        "stackalphabet" | "stacksymbols" | "γ" | "gamma" => Header::StackSymbols,
        "δ" | "delta" | "transitions" | "moves" if rest.is_empty() => Header::Caption,
        name if name.len() <= 3 && matches!(tuple(rest).len(), 6 | 7) => Header::Tuple,
        _ => return None,
    };
    Some((header, rest))
}

/// A tuple stands for a header of each part that it spells out.
pub fn unfold((header, rest): (Header, &str)) -> Vec<(Header, &str)> {
    if header != Header::Tuple {
        return vec![(header, rest)];
    }
    let parts = tuple(rest);
    let is_set = |part: &str| part.starts_with('{') || part == "∅";
    // Of six parts, the last is the final states in Sipser's book, and the stack's symbol in Hopcroft's.
    let has_bottom = parts.len() == 7 || !is_set(parts[5]) && parts[5] != "F";
    let sets = [
        (Header::States, 0),
        (Header::Terminals, 1),
        (Header::StackSymbols, 2),
        (Header::Finals, parts.len() - 1),
    ];
    let sets = sets.into_iter().filter(|&(_, place)| is_set(parts[place]));
    let names = [(Header::Start, 4)].into_iter().chain(has_bottom.then_some((Header::Bottom, 5)));
    sets.chain(names).map(|(header, place)| (header, parts[place])).collect()
}

/// The parts between the commas that are in no braces.
fn tuple(text: &str) -> Vec<&str> {
    let inside = text
        .trim_end_matches(['.', ','])
        .strip_prefix(['(', '<', '⟨'])
        .and_then(|rest| rest.strip_suffix([')', '>', '⟩']));
    let mut is_in_braces = false;
    let parts = |character| {
        is_in_braces = character == '{' || is_in_braces && character != '}';
        character == ',' && !is_in_braces
    };
    inside.unwrap_or_default().split(parts).map(str::trim).collect()
}

/// The names of a list, with or without braces and commas.
pub fn list(text: &str) -> Vec<Atom<'_>> {
    let braced =
        text.strip_prefix('{').and_then(|rest| rest.trim_end_matches([',', ';', '.']).strip_suffix('}'));
    let is_gap = |next: char| next == ',' || is_blank(next);
    let bare = |source| Atom { form: Form::Word, text: bare_name(source), source, is_apart: true };
    let (mut rest, mut names) = (braced.unwrap_or(text), Vec::new());
    while let Ok((after, name)) =
        alt((in_quotes, take_while1(|next| !is_gap(next)).map(bare))).parse(rest.trim_start_matches(is_gap))
    {
        names.extend((name.source != "∅").then_some(name));
        rest = after;
    }
    names
}

pub fn acceptance(phrase: &str) -> Option<Acceptance> {
    let phrase = phrase.to_lowercase();
    let words: Vec<&str> =
        phrase.split([' ', '-', '_', ',', '.', '+']).filter(|word| !word.is_empty()).collect();
    let is_known = |word: &&str| {
        ["by", "final", "state", "states", "empty", "null", "stack", "and", "both"].contains(word)
    };
    let has = |word| words.contains(&word);
    match (has("final") || has("both"), has("empty") || has("null") || has("both")) {
        _ if !words.iter().all(is_known) => None,
        (true, true) => Some(Acceptance::Both),
        (true, false) => Some(Acceptance::Final),
        (false, true) => Some(Acceptance::Empty),
        (false, false) => None,
    }
}
