//! Whether a text that doesn't name its format is an automaton.

use super::{header, lines, moves};
use crate::syntax::lexical::{first_arrow, is_blank, lines_if_any};
use crate::syntax::plain::{head, is_comment};

/// So many δ lines may stand beside a grammar as an aside, however short it is.
const MOST_ASIDES: usize = 2;

/// The moves must outnumber the lines that look like rules.
pub fn is_likely(text: &str) -> bool {
    let all =
        || lines_if_any(text, ",").map(|line| line.trim_matches(is_blank)).filter(|line| !is_comment(line));
    let is_move = |line: &str| line.contains(',') && moves::is_likely(lines::bare(line));
    if !all().any(is_move) {
        return false;
    }
    let (mut moves, mut arrow_moves, mut rules, mut arrow_rules) = (0, 0, 0, 0);
    for line in all() {
        if is_move(line) {
            moves += 1;
            arrow_moves += usize::from(first_arrow(line).is_some());
        } else if header::parse(lines::bare(line)).is_none() {
            let has_marked_up_arrow =
                ["\\to", "\\rightarrow", "&rarr;", "&gt;"].iter().any(|sign| line.contains(sign));
            if has_marked_up_arrow || head(line).is_some() || line.contains("**") || line.contains('`') {
                rules += 1;
                arrow_rules += usize::from(has_marked_up_arrow || first_arrow(line).is_some());
            }
        }
    }
    arrow_moves > rules || moves > rules && (arrow_rules == 0 || moves > MOST_ASIDES)
}
