//! The pages that have no steps: determinism, a grammar's type, and its words.

use ratatui::layout::Rect;

use super::Spot;
use super::panes::frame;
use super::rows::{self, Row, pointer, preface};
use crate::numbers::{counted, grouped};
use crate::report::{Role, Text, general, text};
use crate::tui::canvas::Canvas;
use crate::tui::explorer::Explorer;
use crate::tui::geometry::Pane;
use crate::tui::work::{Blueprint, Crop, MOST_PAIRS, Rulebook};

/// From type 3 down to type 0.
const CLASSES: [(&str, &str); 4] = [
    ("3 regular     ", "every rule is A → w B or A → w, or every rule is A → B w or A → w"),
    ("2 context-free", "every left side is one variable"),
    ("1 monotone    ", "no rule shrinks, but for S → ε if S is on no right side"),
    ("0 unrestricted", "any rules"),
];

pub fn draw_determinism(explorer: &Explorer, blueprint: &Blueprint, canvas: &mut Canvas<'_>, area: Rect) {
    let (pairs, cursor) = (&blueprint.competing, explorer.machine.row);
    let (title, lead) = match pairs.len() {
        0 => ("Deterministic", "No configuration allows two moves.".to_owned()),
        MOST_PAIRS => {
            ("Not deterministic", format!("The first {} pairs of moves that compete:", grouped(MOST_PAIRS)))
        }
        1 => ("Not deterministic", "Two moves compete:".to_owned()),
        count => ("Not deterministic", format!("{} of moves compete:", counted(count, "pair"))),
    };
    let inside = frame(explorer, canvas, area, title);
    let rest = preface(canvas, inside, 2, vec![lead.into()]);
    let (names, transitions) = (&blueprint.names, blueprint.automaton.transitions());
    let row = |row: usize| {
        let [first, second] = pairs[row].map(|index| &transitions[index]);
        let [one, other] =
            [first, second].map(|own| text![names.label(own), Role::Faint.of(" to "), names.state(own.to)]);
        let pair = text![Role::Faint.of("in "), names.state(first.from), ":  ", one, "  or  ", other];
        Row::new(pair, Spot::Row(row), row == cursor, explorer.has_focus(Pane::Machine))
    };
    rows::draw(canvas, rest, Pane::Machine, [pairs.len(), cursor], row);
}

pub fn draw_type(explorer: &Explorer, rulebook: &Rulebook, canvas: &mut Canvas<'_>, area: Rect) {
    let inside = frame(explorer, canvas, area, text!["The grammar is ", general::class_name(rulebook.class)]);
    let (alphabet, width) = (canvas.theme.alphabet, usize::from(inside.width).saturating_sub(2));
    let ladder = (0..4).rev().zip(CLASSES).flat_map(|(number, (name, rules))| {
        let is_own = number == rulebook.class.number();
        let [strong, plain] = if is_own { [Role::Strong, Role::Plain] } else { [Role::Faint; 2] };
        alphabet.spelt(plain.of(rules)).hanging(text![pointer(is_own), strong.of(name), "  "], width)
    });
    let lines = ladder.chain([Text::default(), rulebook.obstacle()]).collect();
    preface(canvas, inside, inside.height, lines);
}

pub fn draw_words(
    explorer: &Explorer,
    rulebook: &Rulebook,
    crop: &Crop,
    canvas: &mut Canvas<'_>,
    area: Rect,
) {
    let (inside, cursor) = (frame(explorer, canvas, area, "Words"), explorer.machine.row);
    let sentences =
        [crop.sentence.clone()].into_iter().chain(crop.comparison.clone()).chain([Text::default()]);
    let rest = preface(canvas, inside, inside.height / 2, sentences.collect());
    let digits = crop.words.last().map_or(1, |longest| longest.len().to_string().len());
    let row = |row: usize| {
        let (word, typist) = (&crop.words[row], &rulebook.typist);
        let line =
            text![Role::Faint.of(format!("{:>digits$}  ", word.len())), typist.shown(&typist.names(word))];
        Row::new(line, Spot::Row(row), row == cursor, explorer.has_focus(Pane::Machine))
    };
    rows::draw(canvas, rest, Pane::Machine, [crop.words.len(), cursor], row);
}
