//! What people type for ε when their keyboard has none.

use rustc_hash::FxHashSet;

use super::atoms::{Atom, Form};
use super::moves::Written;
use crate::syntax::Flip;
use crate::syntax::diagnostic::cite;
use crate::syntax::draft::Draft;
use crate::syntax::lexical::{is_epsilon, span_in};

const DOUBTFUL: [&str; 13] = ["e", "_", "^", "∧", "~", "&", "€", "-", "!", "E", "null", "nil", "empty"];
/// These mark an end far more often, so they are never taken for ε.
const MARKERS: [&str; 2] = ["$", "#"];
/// These are seldom input symbols, unless the alphabet is large or has one of their neighbours.
const SELDOM_READ: [&str; 6] = ["e", "E", "_", "^", "∧", "€"];
const NEIGHBOURS: [&str; 6] = ["d", "D", "∨", "¬", "+", "*"];
const LARGEST_SMALL_ALPHABET: usize = 5;

/// The spelling that is taken for ε. One that stays a symbol though it looks like ε gets a warning.
pub fn guess(
    text: &str,
    written: &[Written<'_>],
    is_listed: impl Fn(&str) -> bool,
    draft: &mut Draft,
) -> Option<String> {
    let is_empty =
        |atom: &Atom<'_>| atom.text.is_empty() || atom.form != Form::Quoted && is_epsilon(&atom.text);
    let mut strings = written.iter().flat_map(|each| [&each.read, &each.pop, &each.push]);
    let mut may_guess = !strings.any(|string| string.iter().all(is_empty));
    let read = written.iter().flat_map(|each| &each.read).filter(|atom| !is_empty(atom));
    let alphabet: FxHashSet<&str> = read.map(|atom| &*atom.text).collect();
    let is_small =
        alphabet.len() <= LARGEST_SMALL_ALPHABET && !NEIGHBOURS.iter().any(|name| alphabet.contains(name));
    let mut guessed = None;
    for sign in DOUBTFUL.into_iter().chain(MARKERS).filter(|sign| !is_listed(sign)) {
        let alone = |string: &[Atom<'_>]| match string {
            [atom] if atom.form != Form::Quoted && atom.text == sign => Some(span_in(text, atom.source)),
            _ => None,
        };
        let read = written.iter().find_map(|each| alone(&each.read));
        let popped = written.iter().find_map(|each| alone(&each.pop));
        let pushed = written.iter().find_map(|each| alone(&each.push));
        let Some(span) = pushed.clone().or(read.clone()) else { continue };
        if is_in_a_string(sign, written) {
            continue;
        }
        let is_marker = MARKERS.contains(&sign);
        if is_marker && !(may_guess && read.is_some()) {
            continue;
        }
        // `E` is also a usual name for a stack symbol, as in a count of even and odd.
        let is_stack_symbol = sign == "E" && popped.is_some() && read.is_none();
        // An automaton whose stack never shrinks is unlikely, so a sign that is only ever pushed alone is ε.
        if may_guess && pushed.is_some() && !is_stack_symbol && !is_marker {
            let message = format!("{} is read as ε; if it is a symbol, use --epsilon none", cite(sign));
            draft.note(span, message).flip(Flip::Epsilon("none".to_owned()));
            (guessed, may_guess) = (Some(sign.to_owned()), false);
        } else if pushed.is_some() && popped.is_none()
            || is_small && SELDOM_READ.contains(&sign) && (read.is_some() || sign == "e")
        {
            draft
                .warning(span, format!("{} is read as a symbol, and not as ε", cite(sign)))
                .help(format!("write ε or use --epsilon '{sign}'; put it in quotes if it is a symbol"))
                .flip(Flip::Epsilon(sign.to_owned()));
        }
    }
    guessed
}

/// Nobody writes ε beside other stack symbols.
fn is_in_a_string(sign: &str, written: &[Written<'_>]) -> bool {
    let has_sign = |string: &Vec<Atom<'_>>| {
        string.iter().any(|atom| match atom.text == sign {
            true => string.len() > 1 || atom.form == Form::Quoted,
            false => {
                let is_subscript = sign == "_" && !atom.text.starts_with('_') && !atom.text.ends_with('_');
                atom.text.contains(sign) && !is_subscript && !is_epsilon(&atom.text)
            }
        })
    };
    written.iter().flat_map(|each| [&each.pop, &each.push]).any(has_sign)
}
