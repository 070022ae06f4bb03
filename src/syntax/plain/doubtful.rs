//! Guesses whether a lone `e`, `$` or `0` means ε, in a grammar that has no clearer spelling of it.

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::productions::Production;
use super::token::{Kind, Token};
use crate::syntax::Flip;
use crate::syntax::diagnostic::cite;
use crate::syntax::draft::Draft;

/// Alone in an alternative, these are more often ε than a terminal.
const LIKELY: &[&str] = &[
    "e", "$", "€", "null", "NULL", "Null", "nil", "NIL", "empty", "EMPTY", "Empty", "^", "@", "&", "_", "~",
    "∅", "Ø", "ø", "φ", "ϕ", " ",
];
/// And these are more often a terminal.
const UNLIKELY: &[&str] = &["0", "#", ".", "?", "!", "%", "E", "none", "None", "nothing"];

/// The spelling that is taken for ε, if any is. Each guess gets a note.
pub fn guess(
    productions: &[Production<'_>],
    variables: &FxHashSet<&str>,
    draft: &mut Draft,
) -> Option<String> {
    let is_doubtful = |token: &Token<'_>| {
        let text = &*token.text;
        may_be_epsilon(token)
            && (LIKELY.contains(&text) || UNLIKELY.contains(&text))
            && !variables.contains(text)
    };
    let mut candidates: IndexMap<&str, (&Token<'_>, FxHashSet<&str>)> = IndexMap::new();
    for production in productions {
        for token in lone_tokens(production).filter(|token| is_doubtful(token)) {
            candidates
                .entry(&token.text)
                .or_insert((token, FxHashSet::default()))
                .1
                .insert(&production.head.text);
        }
    }
    candidates.retain(|text, _| !draft.declared_terminals.contains(*text));
    let usage = (!candidates.is_empty()).then(|| Usage::new(productions, variables))?;
    let mut chosen = None;
    for (text, (token, owners)) in candidates {
        let owned = productions.iter().filter(|production| owners.contains(&*production.head.text));
        let siblings: Vec<_> = owned
            .flat_map(lone_tokens)
            .filter(|other| other.text != text && !variables.contains(&*other.text))
            .collect();
        if usage.settles(token, &siblings) || (text == " " && draft.characters.is_some()) {
            continue;
        }
        // Nobody writes a variable whose only rule is empty, and `e` may be the letter after `d`.
        let has_choice = owners.iter().any(|owner| usage.rule_counts[owner] > 1);
        let is_next_letter = text == "e" && usage.terminals.contains("d");
        if LIKELY.contains(&text) && has_choice && !is_next_letter && chosen.is_none() {
            chosen = Some(text.to_owned());
            let message = format!("{} is read as ε; if it is a terminal, use --epsilon none", cite(text));
            draft.note(token.span.clone(), message).flip(Flip::Epsilon("none".to_owned()));
        } else {
            let quote = if text.chars().all(char::is_alphanumeric) { "" } else { "'" };
            let message = format!(
                "{} is read as a symbol; if it means ε, use --epsilon {quote}{text}{quote}",
                cite(text)
            );
            draft.note(token.span.clone(), message).flip(Flip::Epsilon(text.to_owned()));
        }
    }
    chosen
}

/// Quotes make a terminal of anything but a space, which some programs want for ε.
pub fn may_be_epsilon(token: &Token<'_>) -> bool {
    token.is_bare() || (token.kind == Kind::Quoted && token.text == " ")
}

fn lone_tokens<'a, 'b>(production: &'b Production<'a>) -> impl Iterator<Item = &'b Token<'a>> {
    production
        .alternatives
        .iter()
        .filter(|alternative| alternative.tokens.len() == 1)
        .map(|alternative| &alternative.tokens[0])
}

/// How the grammar uses its terminals.
#[derive(Default)]
struct Usage<'a> {
    terminals: FxHashSet<&'a str>,
    /// Those that stand beside another symbol somewhere, where ε would be pointless.
    accompanied: FxHashSet<&'a str>,
    rule_counts: FxHashMap<&'a str, usize>,
    quotes_terminals: bool,
}

impl<'a> Usage<'a> {
    fn new(productions: &'a [Production<'_>], variables: &FxHashSet<&str>) -> Self {
        let mut usage = Self::default();
        for production in productions {
            *usage.rule_counts.entry(&production.head.text).or_default() += production.alternatives.len();
            for tokens in production.alternatives.iter().map(|alternative| &alternative.tokens) {
                for token in tokens
                    .iter()
                    .filter(|token| token.kind != Kind::Angled && !variables.contains(&*token.text))
                {
                    let text = &*token.text;
                    usage.quotes_terminals |= token.kind == Kind::Quoted && text != " ";
                    usage.terminals.insert(text);
                    usage.accompanied.extend((tokens.len() > 1).then_some(text));
                    // `aSe` and `01` hold their characters as terminals, and `else` doesn't.
                    let has_variable =
                        text.matches(char::is_uppercase).any(|letter| variables.contains(letter));
                    let is_compact = has_variable || text.bytes().all(|next| next.is_ascii_digit());
                    if is_compact && text.len() > 1 && !LIKELY.contains(&text) {
                        usage.accompanied.extend(text.matches(|_| true));
                    }
                }
            }
        }
        usage.terminals.extend(&usage.accompanied);
        usage
    }

    /// Whether the rest of the grammar shows that the token is a terminal.
    fn settles(&self, token: &Token<'_>, siblings: &[&Token<'_>]) -> bool {
        let has = |texts: &[&str]| texts.iter().any(|text| self.terminals.contains(text));
        let is_beside = |texts: &[&str]| siblings.iter().any(|sibling| texts.contains(&&*sibling.text));
        self.accompanied.contains(&*token.text)
            || match &*token.text {
                "e" => is_beside(&["d", "f", "E"]) || (is_beside(&["i"]) && is_beside(&["o"])),
                "E" => is_beside(&["D", "F", "e"]),
                "0" => has(&["1", "2"]),
                " " => self.quotes_terminals,
                "_" => !siblings.is_empty(),
                _ if token.kind == Kind::Sign => siblings.iter().any(|sibling| sibling.kind == Kind::Sign),
                _ => has(&["true", "TRUE", "True", "cons"]),
            }
    }
}
