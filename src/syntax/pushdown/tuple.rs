//! `M = (Q, Σ, Γ, δ, q0, Z, F)`, in the orders that textbooks have.

use super::header::{Header, is_set};

pub fn is_tuple(text: &str) -> bool {
    matches!(parts(text).len(), 6 | 7)
}

/// A header for each part that the tuple spells out.
pub fn headers(text: &str) -> Vec<(Header, &str)> {
    let mut parts = parts(text);
    // Martin's book has δ last.
    let is_function = |part: &&str| ["δ", "𝛿", "Δ", "delta", "\\delta"].contains(part);
    parts.remove(parts.iter().position(is_function).unwrap_or(3));
    let is_finals = |part: &str| is_set(part) || part == "F";
    // Of six parts, the last is the final states in Sipser's book, and the stack's symbol in Hopcroft's.
    let (bottom, finals) = match parts[4..] {
        [finals] if is_finals(finals) => (None, Some(finals)),
        [bottom] => (Some(bottom), None),
        [finals, bottom] if is_finals(finals) && !is_finals(bottom) => (Some(bottom), Some(finals)),
        _ => (Some(parts[4]), Some(parts[5])),
    };
    let alphabets = [Header::States, Header::Terminals, Header::StackSymbols].into_iter().zip(parts.clone());
    let finals = finals.filter(|part| !part.starts_with(char::is_uppercase));
    let others = [(Header::Start, Some(parts[3])), (Header::Bottom, bottom), (Header::Finals, finals)];
    let others = others.into_iter().filter_map(|(header, part)| Some((header, part?)));
    alphabets.filter(|(_, part)| is_set(part)).chain(others).collect()
}

/// What stands between the commas that are in no braces.
fn parts(text: &str) -> Vec<&str> {
    let inside = text
        .trim_end_matches(['.', ',', ';'])
        .strip_prefix(['(', '<', '⟨'])
        .and_then(|rest| rest.strip_suffix([')', '>', '⟩']));
    let mut depth = 0_usize;
    let parts = |character| {
        depth = (depth + usize::from(character == '{')).saturating_sub(usize::from(character == '}'));
        character == ',' && depth == 0
    };
    inside.unwrap_or_default().split(parts).map(str::trim).collect()
}
