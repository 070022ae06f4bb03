//! The CYK table, as far as the replay has filled it. Only the cells that show are looked at.

use ratatui::layout::Rect;

use crate::grammar::Variable;
use crate::parse::Span;
use crate::report::{Grid, Layout, Names, Role, Text, text};
use crate::tui::canvas::{Canvas, Pen};
use crate::tui::explorer::Explorer;
use crate::tui::geometry::{Pane, Scroll, Target, following};
use crate::tui::theme::Look;
use crate::tui::work::Matrix;

#[derive(Clone, Copy)]
pub struct Shape {
    grid: Grid,
    /// Whether lines are drawn between the cells.
    is_boxed: bool,
    /// The columns of the row headers.
    margin: usize,
    /// The columns that a cell's variables may take.
    content: usize,
}

/// The rows of the column headers: positions and tokens.
const HEADER: usize = 2;
/// Past these widths, cells and tokens are cut short unless there is room to spare.
const WIDE_CELL: usize = 11;
const WIDE_TOKEN: usize = 9;

impl Shape {
    /// As a textbook prints it.
    pub fn boxed(matrix: &Matrix, layout: Layout) -> Self {
        Self::new(matrix, layout, WIDE_CELL).with(true, 1)
    }

    pub fn size(self) -> [usize; 2] {
        [self.margin + self.grid.width(), HEADER + self.rows()]
    }

    fn new(matrix: &Matrix, layout: Layout, widest: usize) -> Self {
        let tokens = matrix.table.word().len();
        let (digits, token) = (tokens.to_string().len(), matrix.widest_token.min(WIDE_TOKEN));
        let margin = digits + 2 + if layout == Layout::Triangle { token } else { 0 };
        let content = matrix.widest_cell.min(widest).max(token).max(digits);
        Self { grid: Grid { layout, tokens, pitch: content + 1 }, is_boxed: false, margin, content }
    }

    /// The roomiest shape that fits, or else the tightest.
    fn fitting(matrix: &Matrix, layout: Layout, area: Rect) -> Self {
        let (width, height) = (usize::from(area.width), usize::from(area.height));
        let tight = Self::new(matrix, layout, WIDE_CELL);
        let share = (width.saturating_sub(tight.margin + 1) / tight.grid.tokens).saturating_sub(1);
        let base = Self::new(matrix, layout, share.max(WIDE_CELL));
        let shapes = [base.with(true, 3), base.with(true, 1), base.with(false, 3), base.with(false, 2)];
        let fits = |shape: &Self| shape.size()[0] <= width && (shape.size()[1] <= height || !shape.is_boxed);
        shapes.into_iter().find(fits).unwrap_or(base)
    }

    fn with(self, is_boxed: bool, spacing: usize) -> Self {
        // A lone letter needs room for its markers.
        Self {
            is_boxed,
            grid: Grid { pitch: (self.content + spacing).max(if is_boxed { 4 } else { 2 }), ..self.grid },
            ..self
        }
    }

    fn rows(self) -> usize {
        self.line(self.grid.tokens)
    }

    /// The line on the screen of a row of cells, less one for the first border.
    fn line(self, row: usize) -> usize {
        if self.is_boxed { 2 * row + 1 } else { row }
    }
}

pub fn draw(explorer: &Explorer, matrix: &Matrix, canvas: &mut Canvas<'_>, area: Rect) {
    let (view, shape) = (&explorer.parse, Shape::fitting(matrix, explorer.parse.layout, area));
    let (grid, names, word) = (shape.grid, &matrix.subject.names, matrix.table.word());
    let [frame, header, cells] = regions(shape, area);
    let (width, height) = (usize::from(cells.width), usize::from(cells.height));
    let (old, line, left) =
        (canvas.geometry.pane(Pane::Matrix).scroll, shape.line(grid.row(view.cell)), grid.left(view.cell));
    let left = following(old.left, width, grid.width(), left..left + grid.pitch + 1);
    // Whole columns, so that no half of a name reads as another name.
    let scroll = Scroll {
        top: following(old.top, height, shape.rows(), line..line + 1),
        left: left.next_multiple_of(grid.pitch).min(grid.left(view.cell)),
    };
    let columns = scroll.left..(scroll.left + width).min(grid.width());
    let is_lit = |position: usize| view.spotlight.stretch.is_some_and(|stretch| stretch.contains(position));
    for position in columns.start / grid.pitch..(columns.end.saturating_sub(1) / grid.pitch).min(grid.tokens)
    {
        let labels =
            [Role::Faint.of((position + 1).to_string()), names.token(word, position).clipped(grid.pitch - 1)];
        for (row, label) in labels.iter().enumerate() {
            let pen = Pen::new(header, if grid.layout == Layout::Pyramid { 1 - row } else { row });
            let mut pen = pen.at(
                position * grid.pitch + 1 + (grid.pitch - 1).saturating_sub(label.width()) / 2,
                scroll.left,
            );
            canvas.text(&mut pen, label, Look::Lit.when(row == 1 && is_lit(position)));
        }
    }
    let mut marked = Vec::new();
    for (screen_row, line) in (scroll.top..shape.rows()).take(height).enumerate() {
        let (pen, row) = (Pen::new(cells, screen_row), if shape.is_boxed { line / 2 } else { line });
        if shape.is_boxed && line.is_multiple_of(2) {
            canvas.words(&mut pen.at(0, 0), &grid.border(row, columns.clone()), Role::Faint, Look::Normal);
            continue;
        }
        let token = if grid.layout == Layout::Triangle {
            names.token(word, row).clipped(WIDE_TOKEN)
        } else {
            Text::default()
        };
        let number = Role::Faint.of(format!("{:>1$} ", grid.row_number(row), grid.tokens.to_string().len()));
        canvas.text(
            &mut Pen::new(frame, screen_row),
            &text![number, token],
            Look::Accent.when(view.spotlight.cell.is_some_and(|cell| grid.row(cell) == row)),
        );
        let is_whole = |&cell: &Span| {
            cell == view.cell
                || grid.left(cell) >= columns.start && grid.left(cell) + grid.pitch < columns.end
        };
        for cell in grid.cells(row, columns.clone()).filter(is_whole) {
            marked.extend(draw_cell(
                explorer,
                matrix,
                shape,
                canvas,
                pen.at(grid.left(cell), scroll.left),
                cell,
            ));
        }
    }
    // Markers may stand on a neighbour's border, and the cursor's on a source's.
    marked.sort_by_key(|marker| marker.is_cursor);
    for Marker { pens, signs, look, .. } in marked {
        pens.into_iter()
            .zip(signs)
            .for_each(|(mut pen, sign)| canvas.words(&mut pen, sign, Role::Strong, look));
    }
    canvas.overflow(
        area,
        [scroll.left > 0, scroll.top > 0, scroll.top + height < shape.rows(), columns.end < grid.width()],
    );
    canvas.geometry.record(Pane::Matrix, cells, scroll);
}

/// The row headers, the column headers and the cells. A table that fits is centred.
fn regions(shape: Shape, area: Rect) -> [Rect; 3] {
    let [width, height] = shape.size().map(|length| u16::try_from(length).unwrap_or(u16::MAX));
    let [spare_width, spare_height] = [area.width.saturating_sub(width), area.height.saturating_sub(height)];
    let area = Rect::new(
        area.x + spare_width / 2,
        area.y + spare_height / 3,
        area.width - spare_width,
        area.height - spare_height,
    );
    let (margin, header) = ((shape.margin as u16).min(area.width), (HEADER as u16).min(area.height));
    let (header_y, cells_y) = if shape.grid.layout == Layout::Pyramid {
        (area.bottom() - header, area.y)
    } else {
        (area.y, area.y + header)
    };
    let cells = Rect::new(area.x + margin, cells_y, area.width - margin, area.height - header);
    [Rect { x: area.x, width: margin, ..cells }, Rect { y: header_y, height: header, ..cells }, cells]
}

struct Marker {
    pens: [Pen; 2],
    signs: [&'static str; 2],
    look: Look,
    is_cursor: bool,
}

fn draw_cell(
    explorer: &Explorer,
    matrix: &Matrix,
    shape: Shape,
    canvas: &mut Canvas<'_>,
    pen: Pen,
    cell: Span,
) -> Option<Marker> {
    let (view, pitch) = (&explorer.parse, shape.grid.pitch);
    let at = |offset: usize| pen.moved(offset);
    if shape.is_boxed {
        [0, pitch]
            .into_iter()
            .for_each(|offset| canvas.words(&mut at(offset), "│", Role::Faint, Look::Normal));
    }
    canvas.target(at(1).covers(pitch - 1), Target::Cell(cell));
    let content = match &view.partial {
        Some((partial, so_far)) if *partial == cell => contents(&matrix.subject.names, so_far, shape.content),
        _ if matrix.table.wavefront().steps_of_cell(cell).end > view.player.position() => " ".into(),
        _ => contents(&matrix.subject.names, &matrix.table.variables(cell), shape.content),
    };
    let has_focus = explorer.has_focus(Pane::Matrix);
    let is_cursor = view.cell == cell && (has_focus || view.spotlight.cell.is_some());
    let (signs, look) = match is_cursor {
        true => (Some(["[", "]"]), Look::of_selection(has_focus || !explorer.overlays.is_empty())),
        false if view.spotlight.sources.contains(&cell) => (Some(["«", "»"]), Look::Source),
        false => (None, Look::Normal),
    };
    let first = 1 + (pitch - 1 - content.width()) / 2;
    canvas.text(&mut at(first), &content, look);
    let pens = [at(first - 1), at(first + content.width())];
    match (signs, explorer.breakpoints.has_cell(cell)) {
        (signs, true) => Some(Marker {
            pens,
            signs: ["●", signs.map_or("", |signs| signs[1])],
            look: Look::Breakpoint,
            is_cursor,
        }),
        (signs, false) => signs.map(|signs| Marker { pens, signs, look, is_cursor }),
    }
}

/// `A,B`, or `A+12` where not all fit.
fn contents(names: &Names, variables: &[Variable], width: usize) -> Text {
    let rest = |shown: usize| {
        Role::Faint.of(if shown < variables.len() {
            format!("+{}", variables.len() - shown)
        } else {
            String::new()
        })
    };
    let (mut shown, mut best) =
        (Text::default(), if variables.is_empty() { Role::Faint.of("·") } else { rest(0) });
    for (index, &variable) in variables.iter().enumerate() {
        shown.push(text![if index > 0 { "," } else { "" }, names.variable(variable)]);
        if shown.width() > width {
            break;
        }
        if shown.width() + rest(index + 1).width() <= width {
            best = text![shown.clone(), rest(index + 1)];
        }
    }
    if variables.len() == 1 { shown.clipped(width) } else { best.clipped(width) }
}
