//! The rewrites that cure LL conflicts, in a form that outlasts an edit of the grammar.

use crate::grammar::{Grammar, Variable, Vocabulary};
use crate::limit::Watch;
use crate::report::{Role, Text, text, visible};
use crate::transform::{Log, Rewrite, by_hand};

#[derive(Clone, PartialEq)]
pub struct Cure {
    pub rewrite: Rewrite,
    /// Of the rewrite's variable, whose number an edit can change.
    name: Option<String>,
}

/// What comes of some cures on one grammar.
#[derive(Default)]
pub struct Treatment {
    /// `None` if no cure applies.
    pub log: Option<Log>,
    /// With their variables numbered as in this grammar.
    pub kept: Vec<Cure>,
    /// Each with the reason.
    pub lapsed: Vec<(Cure, String)>,
}

impl Cure {
    pub fn new(rewrite: Rewrite, vocabulary: &Vocabulary) -> Self {
        let name = variable(&rewrite).map(|variable| vocabulary.variable_name(variable).to_owned());
        Self { rewrite, name }
    }

    pub fn words(&self) -> Text {
        let name = Role::Variable.of(visible(self.name.as_deref().unwrap_or_default()));
        match self.rewrite {
            Rewrite::Factor(_) => text!["left-factor ", name],
            Rewrite::Inline(_) => text!["inline ", name],
            _ => "remove the left recursion".into(),
        }
    }

    fn renumbered(&self, vocabulary: &Vocabulary) -> Option<Self> {
        let variable = || vocabulary.find_variable(self.name.as_deref()?);
        let rewrite = match &self.rewrite {
            Rewrite::Factor(_) => Rewrite::Factor(variable()?),
            Rewrite::Inline(_) => Rewrite::Inline(variable()?),
            other => other.clone(),
        };
        Some(Self { rewrite, name: self.name.clone() })
    }
}

impl Treatment {
    pub fn new(grammar: &Grammar, cures: &[Cure], watch: &Watch) -> Self {
        let apply = |cures: &[Cure]| {
            by_hand(grammar, &Vec::from_iter(cures.iter().map(|cure| cure.rewrite.clone())), watch)
        };
        // Mostly the numbers still hold, and then one conversion is enough.
        let holds =
            |log: &Log| cures.iter().all(|cure| cure.renumbered(log.vocabulary()).as_ref() == Some(cure));
        if let Some(log) = cures.first().and_then(|_| apply(cures).ok()).filter(holds) {
            return Self { log: Some(log), kept: cures.to_vec(), lapsed: Vec::new() };
        }
        let mut treatment = Self::default();
        for cure in cures.iter().take_while(|_| !watch.is_cancelled()) {
            let vocabulary = treatment.log.as_ref().map_or(grammar.vocabulary(), Log::vocabulary);
            let attempt =
                cure.renumbered(vocabulary).ok_or("that variable is gone".to_owned()).and_then(|cure| {
                    let all = [&treatment.kept[..], &[cure]].concat();
                    Ok((Some(apply(&all).map_err(|fault| fault.to_string())?), all))
                });
            match attempt {
                Ok(further) => (treatment.log, treatment.kept) = further,
                Err(reason) => treatment.lapsed.push((cure.clone(), reason)),
            }
        }
        treatment
    }
}

fn variable(rewrite: &Rewrite) -> Option<Variable> {
    if let Rewrite::Factor(variable) | Rewrite::Inline(variable) = *rewrite { Some(variable) } else { None }
}
