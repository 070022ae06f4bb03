//! Doubts about the left sides: a name that is several symbols, and a start that is probably not the first.

use rustc_hash::FxHashSet;

use super::letters::is_lone_capital;
use super::productions::Production;
use super::token::{Gap, Kind, Token};
use crate::syntax::diagnostic::cite;
use crate::syntax::draft::Draft;

/// `rows` tells which productions have several symbols on their left.
pub fn check(productions: &[Production<'_>], rows: &[bool], draft: &mut Draft) {
    if draft.start.is_none() && draft.options.start.is_none() && rows.first() == Some(&false) {
        tell_of_later_start(productions, draft);
    }
}

pub fn tokens<'a, 'b>(production: &'b Production<'a>) -> impl Iterator<Item = &'b Token<'a>> {
    production.alternatives.iter().flat_map(|alternative| &alternative.tokens)
}

/// In a compact grammar, the left sides of `aB → ab` and `CB → BC` would pass for names.
pub fn compact_row<'a, 'b>(productions: &'b [Production<'a>]) -> Option<&'b Token<'a>> {
    let mut alternatives = productions.iter().flat_map(|production| &production.alternatives);
    if alternatives.any(|alternative| alternative.tokens.iter().skip(1).any(|token| token.gap != Gap::None)) {
        return None;
    }
    let heads: FxHashSet<&str> = productions.iter().map(|production| &*production.head.text).collect();
    let is_capital_led = |production: &&Production<'_>| is_lone_capital(&production.head.text);
    let words: FxHashSet<&str> =
        productions.iter().filter(is_capital_led).flat_map(tokens).map(|token| &*token.text).collect();
    let has_compact_words =
        words.iter().any(|word| !heads.contains(word) && word.chars().skip(1).any(char::is_uppercase));
    for head in productions.iter().map(|production| &production.head).filter(|head| head.kind == Kind::Word) {
        let name = &*head.text;
        let is_short = name.chars().count() <= 5 && name.chars().all(char::is_alphanumeric);
        if !is_short || is_lone_capital(name) || !name.contains(char::is_uppercase) {
            continue;
        }
        let is_capitalised = name.chars().count() > 2 && name.chars().skip(1).all(char::is_lowercase);
        let is_made_of_variables = name.matches(|_| true).all(|letter| heads.contains(letter));
        let starts_small = name.starts_with(char::is_lowercase);
        let is_unused = !words.contains(name) && !is_capitalised;
        let is_row =
            if has_compact_words { is_unused || starts_small } else { starts_small && name.len() == 2 };
        if is_made_of_variables || is_row {
            return Some(head);
        }
    }
    None
}

fn tell_of_later_start(productions: &[Production<'_>], draft: &mut Draft) {
    let is_s = |production: &&Production<'_>| production.head.text == "S";
    let Some(later) = productions.iter().find(is_s).filter(|_| productions[0].head.text != "S") else {
        return;
    };
    if !productions
        .iter()
        .filter(|production| !is_s(production))
        .flat_map(tokens)
        .any(|token| token.text.contains('S'))
    {
        let message = format!(
            "the start is {}, whose rule comes first; for `S`, use --start S",
            cite(&productions[0].head.text)
        );
        draft.note(later.head.span.clone(), message);
    }
}
