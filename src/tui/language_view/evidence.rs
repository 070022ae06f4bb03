//! Answers that are trees: two for an ambiguous word, one for a difference, and one that grows as it is pumped.

use ratatui::layout::{Constraint, Layout, Rect};

use super::panes::answer_frame;
use super::{LanguageView, Question};
use crate::grammar::Word;
use crate::report::language::PART_NAMES;
use crate::report::{Role, Text, text};
use crate::tui::bindings::{Action, Heading};
use crate::tui::canvas::{Canvas, Pen};
use crate::tui::explorer::Explorer;
use crate::tui::geometry::{Pane, Target};
use crate::tui::player::Stride;
use crate::tui::screen::padded;
use crate::tui::theme::Look;
use crate::tui::tree::{Portrait, drawn};
use crate::tui::work::{Evidence, Findings, Pumped, ShownTree};

impl LanguageView {
    /// The tree that the cursor is in.
    pub(super) fn tree<'found>(&self, found: &'found Findings) -> Option<(&'found ShownTree, &'found Word)> {
        match self.question {
            Question::Pumping => found.pumped.ready().map(|pumped| (&pumped.shown, &pumped.word)),
            Question::Comparison => found
                .comparison
                .ready()
                .and_then(|evidence| Some((&evidence.trees.first()?.1, &*evidence.word.as_ref()?.0))),
            _ => None,
        }
    }
}

pub fn draw_search(explorer: &Explorer, evidence: &Evidence, canvas: &mut Canvas<'_>, area: Rect) {
    let compares = explorer.language.question == Question::Comparison;
    let rival = explorer
        .language
        .rival
        .as_ref()
        .filter(|_| compares)
        .map(|rival| format!("Compared with {}", rival.label));
    let Some((word, _)) = evidence.word.as_ref().filter(|_| !evidence.trees.is_empty()) else {
        let inside = answer_frame(explorer, canvas, area, rival.unwrap_or("Ambiguous?".to_owned()));
        canvas
            .tips(inside, [Action::SearchLength].into_iter().chain(compares.then_some(Action::ChooseRival)));
        return canvas.paragraphs(padded(inside), [evidence.sentence.clone()]);
    };
    let parting = match &evidence.trees[..] {
        [(_, first), (_, second)] => first.tree.parting(&second.tree),
        _ => None,
    };
    let areas = Layout::horizontal(evidence.trees.iter().map(|_| Constraint::Fill(1))).split(area);
    for ((caption, shown), &area) in evidence.trees.iter().zip(areas.iter()) {
        let inside = answer_frame(explorer, canvas, area, caption.as_str());
        let mut portrait = portrait(explorer, shown, word, parting.as_slice());
        if !compares {
            portrait =
                Portrait { cursor: parting.unwrap_or(0), is_marked: false, is_pinned: true, ..portrait };
        }
        drawn::draw(&portrait, |_| Look::Normal, canvas, inside);
        canvas.tips(inside, compares.then_some(Action::ChooseRival));
    }
}

pub fn draw_pumped(explorer: &Explorer, pumped: &Pumped, canvas: &mut Canvas<'_>, area: Rect) {
    let title = text![format!("u v^i x y^i z for i = {}", pumped.times), Role::Faint.of(" · ◆ repeats")];
    let inside = answer_frame(explorer, canvas, area, title);
    let [ruler, tree] = Layout::vertical([Constraint::Length(2), Constraint::Fill(1)]).areas(inside);
    draw_ruler(explorer, pumped, canvas, padded(ruler));
    let tint = |node: usize| pumped.part_of(node).map_or(Look::Normal, Look::Part);
    drawn::draw(&portrait(explorer, &pumped.shown, &pumped.word, &pumped.repeats), tint, canvas, tree);
    canvas.tips(inside, [Action::Step(Stride::Small, Heading::Backward)]);
}

/// The pumped word in its parts, each over its name.
fn draw_ruler(explorer: &Explorer, pumped: &Pumped, canvas: &mut Canvas<'_>, area: Rect) {
    let (Some(pump), Some(word)) = (explorer.found.pump.ready(), explorer.found.word.ready()) else { return };
    let (mut pens, names) = ([0, 1].map(|row| Pen::new(area, row)), &pumped.shown.subject.names);
    let room = (usize::from(area.width) / (3 + 2 * pumped.times)).max(4) * 2;
    for (part, span) in pump.parts().into_iter().enumerate() {
        for _ in 0..if part % 2 == 1 { pumped.times } else { 1 } {
            let stretch = canvas.theme.alphabet.spelt(names.bare_stretch(word, span)).clipped(room);
            let rows = [stretch.clone(), Text::from(PART_NAMES[part]).centred(stretch.width())];
            pens.iter_mut()
                .zip(rows)
                .for_each(|(pen, row)| canvas.text(pen, &text![row, " "], Look::Part(part)));
        }
    }
    canvas.target(area, Target::Nothing);
}

fn portrait<'state>(
    explorer: &Explorer,
    shown: &'state ShownTree,
    word: &'state Word,
    flagged: &'state [usize],
) -> Portrait<'state> {
    let (has_focus, cursor) =
        (explorer.has_focus(Pane::Answer), explorer.language.node.min(shown.tree.nodes().len() - 1));
    Portrait {
        shown,
        word,
        pane: Pane::Answer,
        cursor,
        is_marked: has_focus,
        has_focus,
        flagged,
        is_pinned: false,
    }
}
