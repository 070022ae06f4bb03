//! The rewrites that were applied to cure conflicts, with undo and redo.

use std::sync::Arc;

use super::ParsersView;
use crate::numbers::counted;
use crate::report::parsers::Cure;
use crate::report::{Role, text};
use crate::tui::bindings::Heading;
use crate::tui::explorer::{Explorer, Mode};
use crate::tui::work::Course;

#[derive(Default)]
pub struct Cures {
    pub applied: Vec<Cure>,
    /// The last is the first to redo.
    undone: Vec<Cure>,
}

impl Cures {
    /// For the Convert view, which has their steps.
    fn course(&self) -> Course {
        match &self.applied[..] {
            [] => Course::Normal,
            cures => Course::ByHand(cures.iter().map(|cure| cure.rewrite.clone()).collect()),
        }
    }
}

impl Explorer {
    pub fn cure(&mut self) {
        let (ParsersView { cures, page, .. }, found) = (&mut self.parsers, &self.found.parsers);
        if *page != super::Page::Conflicts {
            return self.say("Cures are offered on the Conflicts page of LL(1) and LL(k).");
        }
        // The explanation on screen may be of the grammar before the last cure.
        let cure =
            found.explanation.ready().filter(|_| !self.is_outdated).and_then(|found| found.cure.clone());
        let (Some(cure), Some(workshop)) = (cure, found.workshop.ready()) else {
            return self.say("No rewrite is on offer here.");
        };
        let words = workshop.voice.cure(&cure);
        cures.applied.push(Cure::new(cure, workshop.voice.grammar.vocabulary()));
        cures.undone.clear();
        self.follow_cures();
        let key = |name: &str| Role::Strong.of(name);
        self.say(text![
            "Applied: ",
            words,
            ". This view now shows the result; your text is unchanged. ",
            key("u"),
            " undoes it, and ",
            key("2"),
            " shows the steps and saves the grammar."
        ]);
    }

    pub fn retrace_cures(&mut self, heading: Heading) {
        let Cures { applied, undone } = &mut self.parsers.cures;
        let (from, to, excuse) = match heading {
            Heading::Backward => (applied, undone, "There is no cure to undo."),
            Heading::Forward => (undone, applied, "There is no cure to redo."),
        };
        let Some(cure) = from.pop() else { return self.say(excuse) };
        to.push(cure);
        self.follow_cures();
    }

    /// Drops the cures that no longer apply, and says so. Half-typed rules would lose them all, so this waits
    /// until the editor is left.
    pub fn review_cures(&mut self) {
        let (cures, found) = (&mut self.parsers.cures, &self.found);
        let is_current = found.read.ready().is_some_and(|read| Arc::ptr_eq(&read.text, self.document.text()));
        let Some(workshop) = found.parsers.workshop.ready().filter(|workshop| {
            is_current
                && !matches!(self.mode, Mode::Editing)
                && found.parsers.is_after(&cures.applied)
                && workshop.cures != cures.applied
        }) else {
            return;
        };
        let is_followed = self.convert.course == cures.course();
        cures.applied.clone_from(&workshop.cures);
        if is_followed {
            self.convert.switch(cures.course(), found);
        }
        let Some((first, reason)) = workshop.lapsed.first() else { return };
        let which = match workshop.lapsed.len() {
            1 => "Dropped the cure to ".to_owned(),
            count => format!("Dropped {}, first that to ", counted(count, "cure")),
        };
        self.say(text![Role::Warning.of("! "), which, first.words(), format!(": {reason}.")]);
    }

    fn follow_cures(&mut self) {
        self.parsers.conflict = 0;
        self.convert.switch(self.parsers.cures.course(), &self.found);
    }
}
