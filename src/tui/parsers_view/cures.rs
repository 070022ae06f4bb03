//! The rewrites that were applied to cure conflicts, with undo and redo.

use super::ParsersView;
use crate::report::{Role, text};
use crate::transform::Rewrite;
use crate::tui::bindings::Heading;
use crate::tui::explorer::Explorer;
use crate::tui::work::{Course, Source};

#[derive(Default)]
pub struct Cures {
    /// Rewrites name variables by number, so they hold for one text only.
    source: Option<Source>,
    rewrites: Vec<Rewrite>,
    /// The rest are undone.
    applied: usize,
}

impl Cures {
    pub fn applied_to(&self, source: &Source) -> &[Rewrite] {
        if self.source.as_ref() == Some(source) { &self.rewrites[..self.applied] } else { &[] }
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
        let (source, words) = (self.document.source(), workshop.voice.cure(&cure));
        let rewrites = [cures.applied_to(&source), &[cure]].concat();
        *cures = Cures { source: Some(source), applied: rewrites.len(), rewrites };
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
        let cures = &mut self.parsers.cures;
        let count = if cures.source == Some(self.document.source()) { cures.rewrites.len() } else { 0 };
        match cures
            .applied
            .checked_add_signed(heading.sign())
            .filter(|&applied| count > 0 && applied <= count)
        {
            Some(applied) => {
                cures.applied = applied;
                self.follow_cures();
            }
            None if heading == Heading::Backward => self.say("There is no cure to undo."),
            None => self.say("There is no cure to redo."),
        }
    }

    /// The Convert view has the steps of the cures.
    fn follow_cures(&mut self) {
        let course = match self.parsers.cures.applied_to(&self.document.source()) {
            [] => Course::Normal,
            rewrites => Course::ByHand(rewrites.to_vec()),
        };
        self.parsers.conflict = 0;
        self.convert.switch(course, &self.found);
    }
}
