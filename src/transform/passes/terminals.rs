//! Terminals. Afterwards a terminal stands only alone on a right side.

use indexmap::IndexSet;

use super::OTHER_PASS;
use crate::grammar::{Rule, Symbol, Terminal};
use crate::transform::workbench::{Change, require};
use crate::transform::{Fault, Pass, Reason, Workbench};

pub fn run(workbench: &mut Workbench<'_>) -> Result<(), Fault> {
    let mixed =
        workbench.standing_where(|rule| rule.right.len() > 1 && rule.variables().count() < rule.right.len());
    let symbols = workbench.rules(&mixed).into_iter().flat_map(|rule| &rule.right);
    let terminals: IndexSet<Terminal> = symbols.filter_map(|symbol| symbol.terminal()).collect();
    for terminal in terminals {
        let name = workbench.names.stand_in(workbench.log.vocabulary.form(terminal));
        workbench.offer(&name);
        workbench.apply(Pass::Terminals, Reason::NameTerminal { terminal })?;
    }
    for rule in mixed {
        workbench.apply(Pass::Terminals, Reason::ReplaceTerminals { rule })?;
    }
    Ok(())
}

pub fn justify(workbench: &mut Workbench<'_>, reason: &Reason) -> Result<Change, Fault> {
    match *reason {
        Reason::NameTerminal { terminal } => {
            require(terminal.index() < workbench.log.vocabulary.terminal_count(), "its terminal is unknown")?;
            let stand_in = workbench.take_fresh()?;
            workbench.facts.stand_ins.insert(terminal, stand_in);
            Ok(Change::add(stand_in, vec![Symbol::Terminal(terminal)]))
        }
        Reason::ReplaceTerminals { rule: number } => {
            let rule = workbench.rule(number);
            require(rule.right.len() > 1, "its rule has only one symbol")?;
            let replace = |&symbol: &Symbol| match symbol {
                Symbol::Terminal(terminal) => {
                    workbench.facts.stand_ins.get(&terminal).copied().map(Symbol::Variable)
                }
                Symbol::Variable(_) => Some(symbol),
            };
            let right = rule.right.iter().map(replace).collect::<Option<_>>();
            let right = right.ok_or(Fault::Unfounded("a terminal of its rule has no variable yet"))?;
            Ok(Change { added: vec![Rule { left: rule.left, right }], removed: Some(number) })
        }
        _ => Err(OTHER_PASS),
    }
}
