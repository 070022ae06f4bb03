//! The conflicts of a table, the selected one explained, and a tree for either way out.

use std::sync::Arc;

use ratatui::layout::{Constraint, Direction, Layout, Rect};

use super::panes::{Drawn, draw_details, draw_lines, frame, list, share};
use super::{ParsersView, figure};
use crate::numbers::counted;
use crate::report::parsers::{Explanation, Figure, ParseTable, classes};
use crate::report::{Role, Text, text};
use crate::tui::bindings::Action;
use crate::tui::canvas::Canvas;
use crate::tui::explorer::Explorer;
use crate::tui::geometry::{Geometry, Pane};
use crate::tui::screen::padded;
use crate::tui::work::{Surveyed, TableLayout};

/// One that precedence settles has `*` after it.
pub fn entry(index: usize, found: &Surveyed) -> Option<Text> {
    let conflict = found.layout.ready()?.conflicts.get(index)?;
    let mark = Role::Warning.of(if conflict.is_open() { "" } else { " *" });
    Some(text![conflict.title(&found.workshop.ready()?.voice), mark])
}

/// An input that meets the selected conflict, as it is typed.
pub fn example(view: &ParsersView, found: &Surveyed) -> Option<Arc<str>> {
    let mut examples = found.explanation.ready()?.examples.iter().flatten();
    Some(view.voice(found)?.typed(&examples.find_map(|example| example.word.as_ref())?.letters()).into())
}

/// The remarks, unless the pane has room for them.
pub fn sentences(view: &ParsersView, found: &Surveyed, geometry: &Geometry) -> Option<Vec<Text>> {
    let (explanation, pane) = (found.explanation.ready()?, geometry.pane(Pane::Details));
    let lines =
        explanation.paragraphs().flat_map(|(lead, text)| text.hanging(lead, pane.width.saturating_sub(2)));
    if pane.scroll.top + pane.height < lines.count() || !geometry.shows(Pane::Details) {
        return Some(vec![Text::join(explanation.remarks.iter().cloned(), " ")]);
    }
    let example = example(view, found)
        .map(|_| Role::Faint.of("Enter runs the parser on the example, up to this conflict."));
    Some(Vec::from_iter(example))
}

pub fn draw(explorer: &Explorer, canvas: &mut Canvas<'_>, area: Rect) -> Drawn {
    let (view, found) = (&explorer.parsers, &explorer.found.parsers);
    let (layout, explanation) = (found.layout.or_excuse()?, found.explanation.ready());
    if layout.conflicts.count() == 0 {
        return Err(format!("The {} has no conflict: no cell holds two entries.", name(layout)));
    }
    let list_width = (area.width / 4).clamp(22, 40);
    let text_height = explanation.map_or(area.height, |explanation| {
        text_height(explanation, canvas, area, area.width.saturating_sub(list_width), view.focus)
    });
    let bands = Layout::vertical([Constraint::Length(text_height), Constraint::Fill(1)]);
    let [top, trees] = share(explorer, canvas, bands, area, [false, view.focus == Pane::Figure]);
    let parts = Layout::horizontal([Constraint::Length(list_width), Constraint::Fill(1)]);
    let [left, right] = share(explorer, canvas, parts, top, [false, view.focus == Pane::Details]);
    let (open, all) = (layout.conflicts.open_count(), layout.conflicts.count());
    let title =
        if open < all { format!("{open} open, {} settled", all - open) } else { counted(all, "conflict") };
    let inside = frame(explorer, canvas, left, title, Pane::Entries);
    list(explorer, Pane::Entries, all, view.conflict)
        .draw(canvas, inside, |index| entry(index, found).unwrap_or_default());
    let inside = frame(explorer, canvas, right, kind(view, layout, found).unwrap_or_default(), Pane::Details);
    match found.explanation.or_excuse() {
        Err(excuse) => canvas.paragraphs(padded(inside), [excuse.into()]),
        Ok(explanation) => {
            let lines = lines(explanation.paragraphs(), canvas, right.width);
            draw_details(explorer, canvas, inside, lines);
            canvas.tips(inside, explanation.cure.as_ref().map(|_| Action::Cure));
            draw_trees(explorer, explanation, canvas, trees);
        }
    }
    Ok(())
}

fn name(layout: &TableLayout) -> String {
    let title = layout.table.title();
    if layout.table.divide().is_some() { format!("{title} table") } else { title }
}

fn kind(view: &ParsersView, layout: &TableLayout, found: &Surveyed) -> Option<Text> {
    let conflict = layout.conflicts.get(view.conflict)?;
    let tally = match &layout.table {
        _ if !conflict.is_open() => " · settled".to_owned(),
        ParseTable::Lr(table) if table.tally.shift_reduce + table.tally.reduce_reduce > 1 => {
            format!(" · one of {}", classes::tally(table.tally))
        }
        _ => String::new(),
    };
    Some(text!["A ", conflict.kind(&found.sets.ready()?.sets), " conflict", Role::Faint.of(tally)])
}

/// For a pane of this width, frame included.
fn lines(paragraphs: impl Iterator<Item = (Text, Text)>, canvas: &Canvas<'_>, width: u16) -> Vec<Text> {
    let spelt = |text: Text| canvas.theme.alphabet.spelt(text);
    paragraphs
        .flat_map(|(lead, text)| spelt(text).hanging(spelt(lead), usize::from(width).saturating_sub(4)))
        .collect()
}

/// Where both don't fit, the pane with the keys goes first. Otherwise the remarks give way to the trees.
fn text_height(explanation: &Explanation, canvas: &Canvas<'_>, area: Rect, width: u16, focus: Pane) -> u16 {
    let framed = |rows: usize| u16::try_from(rows + 2).unwrap_or(u16::MAX);
    let height = |tree: &Figure| {
        if fit(explanation, area) {
            figure::height(tree)
        } else {
            lines(tree.outline().into_iter(), canvas, area.width / 2).len()
        }
    };
    let Some(trees) = explanation.figures.iter().map(|(_, tree)| height(tree)).max() else {
        return area.height;
    };
    let without_remarks = explanation.paragraphs().count() - explanation.remarks.len();
    let [short, whole] = [without_remarks, usize::MAX]
        .map(|count| framed(lines(explanation.paragraphs().take(count), canvas, width).len()));
    let left_by_trees = area.height.saturating_sub(framed(trees));
    match focus {
        _ if whole <= left_by_trees => whole.max(left_by_trees / 2),
        Pane::Figure => left_by_trees.clamp(3, short.max(3)),
        Pane::Details => whole.min(area.height.saturating_sub(3)),
        _ => short.min(area.height * 2 / 3),
    }
}

/// Whether the drawn trees have room side by side.
fn fit(explanation: &Explanation, area: Rect) -> bool {
    let room = usize::from(area.width) / explanation.figures.len().max(1);
    explanation.figures.iter().all(|(_, tree)| tree.drawing.width() + 2 <= room)
}

fn draw_trees(explorer: &Explorer, explanation: &Explanation, canvas: &mut Canvas<'_>, area: Rect) {
    let direction = if explorer.is_zoomed && !fit(explanation, area) {
        Direction::Vertical
    } else {
        Direction::Horizontal
    };
    let places = Layout::new(direction, explanation.figures.iter().map(|_| Constraint::Fill(1))).split(area);
    let mut furthest = None;
    for ((caption, tree), &place) in explanation.figures.iter().zip(places.iter()) {
        let inside = frame(explorer, canvas, place, caption.clone(), Pane::Figure);
        let scroll = if explorer.is_zoomed || fit(explanation, area) {
            figure::draw(canvas, inside, tree, explorer.parsers.pan, None)
        } else {
            let outline = lines(tree.outline().into_iter(), canvas, place.width);
            draw_lines(canvas, inside, outline, explorer.parsers.pan.unwrap_or_default().top)
        };
        furthest = Some((inside, furthest.map_or(scroll, |(_, other)| scroll.further(other))));
    }
    furthest.into_iter().for_each(|(inside, scroll)| canvas.geometry.record(Pane::Figure, inside, scroll));
}
