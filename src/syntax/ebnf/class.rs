//! Tells the character class `[eE]` from the option `[sign]`.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::none_of;
use nom::combinator::recognize;
use nom::sequence::preceded;

use super::token::Context;
use crate::grammar::CharacterClass;
use crate::syntax::lexical::{self, Parsed, class_of, code_point, in_angles, is_word_character, raw_quoted};

/// Tables of Unicode ranges are long, but a line of brackets must not take quadratic time.
const LONGEST: usize = 8000;
const MOST_OPENINGS: usize = 3;

pub fn class<'a>(input: &'a str, context: &Context) -> Option<(&'a str, CharacterClass)> {
    let ahead = &input.strip_prefix('[')?.as_bytes()[..LONGEST.min(input.len() - 1)];
    let openings =
        ahead.iter().take_while(|&&next| next != b']').enumerate().filter(|&(_, &next)| next == b'[');
    let is_nested = openings.enumerate().any(|(count, (place, _))| place < 8 || count == MOST_OPENINGS);
    let near =
        &input[..input.floor_char_boundary(if is_nested { lexical::LONGEST_BRACKETED } else { LONGEST })];
    if !near.contains(']') {
        return None;
    }
    let raw = || class_of(raw_member, near).ok();
    let (rest, class) = if context.is_raw { raw()? } else { lexical::class(near).ok().or_else(raw)? };
    let length = near.len() - rest.len();
    is_class(&input[1..length - 1], context).then(|| (&input[length..], class))
}

/// In the W3C's notation a backslash is an ordinary character, but nobody lists `\`, `u` and four digits.
fn raw_member(input: &str) -> Parsed<'_, char> {
    alt((preceded(tag("#x"), code_point(1, 8)), preceded(tag("\\u"), code_point(4, 4)), none_of("]\n")))
        .parse(input)
}

fn is_class(inside: &str, context: &Context) -> bool {
    let start = inside.trim_start_matches([' ', '(', '{', '[']);
    let word: Parsed<'_, _> = take_while1(|next| is_word_character(next) || next == '-').parse(start);
    let word = word.map_or("", |(_, word)| word);
    if inside.starts_with('^')
        || (inside.contains("#x") && (context.has_question_marks || !inside.contains(' ')))
    {
        return true;
    }
    if context.names.contains(word) || context.names.contains(inside.trim()) {
        return false;
    }
    if let Ok((after, _)) = alt((recognize(raw_quoted), recognize(in_angles))).parse(start) {
        return context.has_question_marks && !after.is_empty() && !inside.contains(' ');
    }
    if inside.contains(' ') {
        return (inside.contains('\\') && !inside.contains(['"', '\'']))
            || (context.has_question_marks && is_spelled_out(inside));
    }
    let has_only_signs = !inside.contains(is_word_character);
    context.has_question_marks || has_only_signs || inside.contains('\\') || is_spelled_out(inside)
}

/// Whether the text is more like `eE`, `01` or `_a-z` than like a name.
fn is_spelled_out(text: &str) -> bool {
    let letters = text.as_bytes();
    let is_range = |at: usize| {
        let is_lone = |beside: Option<&u8>| beside.is_none_or(|beside| !beside.is_ascii_lowercase());
        letters[at] == b'-'
            && letters[at - 1] < letters[at + 1]
            && is_lone(at.checked_sub(2).map(|before| &letters[before]))
            && is_lone(letters.get(at + 2))
    };
    let is_case_pair =
        |pair: &[u8]| matches!(pair, [one, other] if one != other && one.eq_ignore_ascii_case(other));
    (1..letters.len().saturating_sub(1)).any(is_range)
        || (letters.len() > 1 && letters.iter().all(u8::is_ascii_digit))
        || letters.chunks(2).all(is_case_pair)
}
