//! Writes a grammar for JFLAP 7, where each character is a symbol and the capitals are the variables.

use indexmap::{IndexMap, IndexSet};

use crate::grammar::{Grammar, Rule, Splitting, Symbol, Terminal, TerminalForm, Variable};
use crate::syntax::diagnostic::cite;
use crate::syntax::lexical::is_epsilon;

/// A variable with a longer name gets a free capital, and a comment in the file says which.
pub fn write_jflap(grammar: &Grammar) -> Result<String, String> {
    if matches!(grammar.splitting(), Splitting::Tokens(_)) {
        return Err("JFLAP has no token definitions".to_owned());
    }
    // JFLAP starts from the first production's left side.
    let mut rules: Vec<&Rule> = grammar.rules().iter().collect();
    let first = rules.iter().position(|rule| rule.left == grammar.start());
    rules[..=first.ok_or("JFLAP can't name a start variable that has no rules")?].rotate_right(1);
    let letters = letters(grammar, &rules)?;
    let mut xml = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>grammar</type>\n",
    );
    for (&variable, letter) in &letters {
        let name = grammar.vocabulary().variable_name(variable);
        if name != letter.to_string() {
            xml += &format!(
                "\t<!-- {letter} stands for {} -->\n",
                name.escape_debug().to_string().replace("\\'", "'").replace("--", "- - ")
            );
        }
    }
    for rule in rules {
        let spell = |&symbol: &Symbol| match symbol {
            Symbol::Variable(variable) => Ok(letters[&variable].to_string()),
            Symbol::Terminal(terminal) => spell_terminal(grammar, terminal),
        };
        let right: String = rule.right.iter().map(spell).collect::<Result<_, _>>()?;
        xml += &format!(
            "\t<production>\n\t\t<left>{}</left>\n\t\t<right>{right}</right>\n\t</production>\n",
            letters[&rule.left]
        );
    }
    Ok(xml + "</structure>\n")
}

fn letters(grammar: &Grammar, rules: &[&Rule]) -> Result<IndexMap<Variable, char>, String> {
    let variables: IndexSet<Variable> =
        rules.iter().flat_map(|rule| std::iter::once(rule.left).chain(rule.variables())).collect();
    let name = |variable| grammar.vocabulary().variable_name(variable);
    let own = |variable| name(variable).parse().ok().filter(char::is_ascii_uppercase);
    let mut free: Vec<char> = ('A'..='Z')
        .filter(|&letter| !variables.iter().any(|&variable| own(variable) == Some(letter)))
        .collect();
    let mut letter = |variable| {
        let initial = name(variable).chars().next().map(|first| first.to_ascii_uppercase());
        let at = free.iter().position(|&letter| Some(letter) == initial).or(free.len().checked_sub(1));
        own(variable).or_else(|| Some(free.remove(at?)))
    };
    let letters: Option<_> = variables.iter().map(|&variable| Some((variable, letter(variable)?))).collect();
    letters.ok_or_else(|| {
        format!("the grammar has {} variables, and JFLAP has only the 26 capitals", variables.len())
    })
}

fn spell_terminal(grammar: &Grammar, terminal: Terminal) -> Result<String, String> {
    let name = grammar.vocabulary().terminal_name(terminal);
    let is_literal = matches!(grammar.vocabulary().form(terminal), TerminalForm::Literal(_));
    let problem = match name.parse::<char>() {
        Ok(only) if only.is_uppercase() => "JFLAP takes a capital for a variable",
        Ok(only) if only.is_control() || only >= '\u{FFFE}' || is_epsilon(&name) => {
            "JFLAP has no way to write it"
        }
        Ok(_) if is_literal => {
            return Ok(name.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;"));
        }
        _ => "in JFLAP each terminal is one character",
    };
    Err(format!("the grammar has the terminal {}, but {problem}", cite(&name)))
}
