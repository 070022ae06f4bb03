//! A finite automaton of JFLAP 7, as a right-linear grammar: a variable for each state, a rule for each move.

use indexmap::IndexMap;
use roxmltree::Node;

use super::{Reader, child, content};
use crate::grammar::{CharacterClass, Symbol, TerminalForm, Variable};
use crate::syntax::Span;
use crate::syntax::diagnostic::cite;

struct State<'xml> {
    node: Node<'xml, 'xml>,
    variable: Variable,
    rules: Vec<(Vec<Symbol>, Span)>,
}

impl Reader<'_> {
    pub(super) fn automaton(&mut self, root: Node<'_, '_>) {
        self.draft.summary = "JFLAP finite automaton".to_owned();
        let all = |name: &'static str| root.descendants().filter(move |node| node.has_tag_name(name));
        let mut states = IndexMap::new();
        for node in all("state") {
            let id = node.attribute("id").unwrap_or_default().trim();
            let state = State { node, variable: self.state_variable(node, id), rules: Vec::new() };
            if states.insert(id, state).is_some() {
                self.draft.error(self.span(node), format!("an earlier state has the id {} too", cite(id)));
            }
        }
        for node in all("transition") {
            let end = |name| states.get_index_of(content(child(node, &[name])?).trim());
            let (Some(from), Some(to)) = (end("from"), end("to")) else {
                self.draft.error(self.span(node), "expected the ids of two states in <from> and <to>");
                continue;
            };
            let label = child(node, &["read"]);
            let span = self.span(label.unwrap_or(node));
            let mut right = self.label(&label.map(content).unwrap_or_default(), &span);
            right.push(Symbol::Variable(states[to].variable));
            states[from].rules.push((right, span));
        }
        let is = |state: &State<'_>, what| child(state.node, &[what]).is_some();
        let (initial, others): (Vec<_>, Vec<_>) =
            states.into_values().partition(|state| is(state, "initial"));
        let [start] = &initial[..] else {
            let message = format!("expected one initial state, and the automaton has {}", initial.len());
            self.draft.error(self.span(initial.last().map_or(root, |state| state.node)), message);
            return;
        };
        let name = self.draft.vocabulary.variable_name(start.variable).to_owned();
        self.draft.start = Some((name, self.span(start.node)));
        for mut state in initial.into_iter().chain(others) {
            if is(&state, "final") {
                state.rules.push((Vec::new(), self.span(state.node)));
            }
            for (right, span) in state.rules {
                self.draft.rule(state.variable, right, span);
            }
        }
    }

    /// JFLAP lets states share a name, so a later one also gets its place among the states.
    fn state_variable(&mut self, node: Node<'_, '_>, id: &str) -> Variable {
        let given = node.attribute("name").map(str::trim).filter(|name| !name.is_empty());
        let mut name = given.map_or(format!("q{id}"), str::to_owned);
        let vocabulary = &mut self.draft.vocabulary;
        while vocabulary.find_variable(&name).is_some() {
            name += &format!("_{}", vocabulary.variable_count());
        }
        vocabulary.variable(&name)
    }

    /// A label is a string to be read, or a range such as `[0-9]`.
    pub(super) fn label(&mut self, text: &str, span: &Span) -> Vec<Symbol> {
        let characters: Vec<char> = text.chars().collect();
        if self.means_epsilon(text, span) {
            return Vec::new();
        }
        if let ['[', low, '-', high, ']'] = characters[..]
            && let Some(class) = CharacterClass::new((low <= high).then_some((low, high)))
        {
            return vec![self.draft.terminal(TerminalForm::Class(class), span.clone())];
        }
        if characters.len() > 2 && text.contains(',') {
            self.draft
                .warning(span.clone(), format!("{} is read as one string, commas included", cite(text)))
                .help("for a choice between symbols, draw a transition for each");
        }
        characters.iter().map(|character| self.draft.literal(&character.to_string(), span.clone())).collect()
    }
}
