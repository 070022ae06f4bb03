//! The tree as a derivation: a sentential form to a row, with the variable that is expanded next marked.

use ratatui::layout::Rect;

use super::Portrait;
use crate::parse::Direction;
use crate::report::derivation::{form, lead};
use crate::report::{Role, text};
use crate::tui::canvas::{Canvas, Pen};
use crate::tui::geometry::{Scroll, following};
use crate::tui::theme::Look;
use crate::tui::work::ShownTree;

/// The step that expands a node, or that brings in a leaf.
pub fn step_of(shown: &ShownTree, direction: Direction, node: usize) -> usize {
    let derivation = shown.derivation(direction);
    derivation.step_of(node).or_else(|| derivation.step_of(shown.tree.nodes()[node].parent?)).unwrap_or(0)
}

pub fn draw(portrait: &Portrait<'_>, direction: Direction, canvas: &mut Canvas<'_>, area: Rect) {
    let (shown, height) = (portrait.shown, usize::from(area.height));
    let (derivation, names) = (shown.derivation(direction), &shown.subject.names);
    let (total, cursor) = (derivation.steps().len() + 1, step_of(shown, direction, portrait.cursor));
    let top = following(portrait.scroll(canvas).top, height, total, cursor..cursor + 2);
    for (line, step) in (top..total).take(height).enumerate() {
        let (mut pen, node) = (Pen::new(area, line), derivation.steps().get(step).copied());
        let is_selected = portrait.is_marked && step == cursor;
        let gutter = match node {
            Some(node) if portrait.flags(node) => Role::Warning.of("◆"),
            _ => Role::Strong.of(if is_selected { "▸" } else { " " }),
        };
        node.into_iter().for_each(|node| canvas.target(pen.covers(pen.room()), portrait.target(node)));
        canvas.text(&mut pen, &text![gutter, lead(names, step)], Look::Normal);
        let [before, next, after] = form(&shown.tree, derivation, names, step, pen.room() / 2 + 1);
        let room = pen.room().saturating_sub(next.width() + after.width().min(pen.room() / 6));
        let before = match before.width().checked_sub(room) {
            Some(excess @ 1..) => text![Role::Faint.of("…"), before.columns(excess + 1, room)],
            _ => before,
        };
        canvas.text(&mut pen, &before, Look::Normal);
        canvas.text(
            &mut pen,
            &next,
            if is_selected && portrait.has_focus { Look::Cursor } else { Look::Lit.when(node.is_some()) },
        );
        canvas.clipped(pen, after, Look::Normal);
    }
    canvas.overflow(area, [false, top > 0, top + height < total, false]);
    portrait.record(canvas, area, Scroll { top, left: 0 });
}
