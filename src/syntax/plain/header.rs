//! Lines around the rules that name the start or list the symbols.

use super::head::{bare_name, without_bullet};
use crate::syntax::Mark;
use crate::syntax::draft::Draft;
use crate::syntax::lexical::{is_blank, span_in};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Section {
    Start,
    Terminals,
    Variables,
    Rules,
    /// `G = (V, T, P, S)`
    Tuple,
}

/// The section that a line such as `Terminals: a, b` or `V = {S, A}` opens, and the rest of the line.
pub fn section(line: &str) -> Option<(Section, &str)> {
    let line = without_bullet(line);
    let (label, rest) = line.split_once([':', '=', '：']).or_else(|| line.split_once(" is "))?;
    if label.len() > 40 || rest.starts_with([':', '=', '>']) {
        return None;
    }
    let rest = rest.trim_matches(is_blank);
    let label = label.to_lowercase().replace([' ', '-', '_', '\t'], "");
    let label = label.trim_start_matches("the").trim_end_matches("symbols").trim_end_matches("symbol");
    let is_set = rest.starts_with('{');
    let section = match label {
        "start" | "startvariable" | "starting" | "initial" | "axiom" | "startnonterminal" => Section::Start,
        "terminals" | "terminal" | "alphabet" | "tokens" | "σ" | "∑" | "sigma" => Section::Terminals,
        "variables" | "nonterminals" | "nonterminal" => Section::Variables,
        "productions" | "rules" | "productionrules" | "grammar" => Section::Rules,
        "t" | "vt" | "e" if is_set => Section::Terminals,
        "v" | "n" | "vn" if is_set => Section::Variables,
        "p" | "r" if is_set || rest.is_empty() => Section::Rules,
        _ if label.starts_with("g[") || label.starts_with("g(") => Section::Rules,
        _ if label.starts_with('g')
            && label.len() <= 3
            && rest.starts_with(['(', '<', '⟨'])
            && rest.matches(',').count() >= 3 =>
        {
            Section::Tuple
        }
        _ => return None,
    };
    Some((section, rest))
}

/// The start that `G = (V, T, P, S)` or `G[S]:` names: a part outside braces that has rules.
pub fn start_in(label: &str, has_rules: impl Fn(&str) -> bool) -> Option<&str> {
    let inside = &label[label.find(['(', '[', '<', '⟨'])?..];
    let outside_sets = inside.split(['{', '}']).step_by(2);
    let parts =
        outside_sets.flat_map(|part| part.split(|next| is_blank(next) || ",;()[]<>⟨⟩".contains(next)));
    parts.filter(|part| has_rules(part)).max_by_key(|part| *part == "S")
}

/// Takes in the list that follows a section's label.
pub fn declare(text: &str, section: Section, list: &str, draft: &mut Draft) {
    let list = list.trim_matches(is_blank);
    let braced =
        list.strip_prefix('{').and_then(|list| list.trim_end_matches([',', ';', '.']).strip_suffix('}'));
    let names =
        braced.unwrap_or(list).split(|next| next == ',' || is_blank(next)).filter(|name| !name.is_empty());
    for (position, source) in names.enumerate() {
        let span = span_in(text, source);
        let inner = source.trim_matches(['<', '>', '\'', '"']);
        let is_wrapped = source.starts_with(['<', '\'', '"']) && !inner.is_empty();
        let name = bare_name(if is_wrapped { inner } else { source }).into_owned();
        match section {
            Section::Start if position == 0 => {
                draft.mark(span.clone(), Mark::Variable);
                draft.start.get_or_insert((name.trim_end_matches(['.', ';']).to_owned(), span));
            }
            Section::Start | Section::Rules | Section::Tuple => {
                draft.warning(span, "skipped this text after the start symbol");
            }
            Section::Terminals => {
                draft.mark(span, Mark::Terminal);
                draft.declared_terminals.insert(name);
            }
            Section::Variables => {
                draft.mark(span, Mark::Variable);
                draft.declared_variables.insert(name);
            }
        }
    }
}
