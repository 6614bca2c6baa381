//! Drawing Plotting levels. The margin takes paint too: a wall bars a shot, and the corner is the
//! hand.

use super::{Colour, Plotting, Shot};
use crate::grid::Grid;
use crate::toolkits::editing::{Draft, Editable, Motion, Turn};
use crate::toolkits::scene::{Depict, Spot, words};
use crate::toolkits::text::Text;
use crate::toolkits::text::lines::exact_lines;
use crate::toolkits::text::problem::counted;

const HAND: Spot = Spot { row: -1, column: -1 };

fn shots<T>(grid: &Grid<T>) -> impl Iterator<Item = Shot> + use<T> {
    (0..grid.height()).map(Shot::Row).chain((0..grid.width()).map(Shot::Column))
}

/// Reads the text with its blocks taken out, which gives the size and the settings whatever the
/// blocks' faults.
fn read(text: &str) -> Option<Draft> {
    let (drawing, settings) = Draft::parts::<Plotting>(text);
    let mut drawing = drawing?;
    let drawn =
        drawing.grid(|symbol| symbol.filter(|symbol| !"#.".contains(*symbol)).unwrap_or(' '));
    let (rows, columns) = drawing.bounds(|symbol| !"# ".contains(symbol))?;
    for row in &mut drawing.rows[rows.clone()] {
        row.iter_mut().take(columns.end).skip(columns.start).for_each(|mark| mark.symbol = '.');
    }
    let emptied = Plotting::from_drawing(&drawing, &settings);
    let emptied =
        emptied.or_else(|_| Plotting::from_drawing(&drawing, &exact_lines("goal 0"))).ok()?;
    let cells = Grid::from_fn(emptied.grid.width(), emptied.grid.height(), |row, column| {
        drawn[drawn.cell(rows.start + row, columns.start + column)].to_ascii_uppercase()
    });
    let (origin, sketch) =
        (Spot { row: rows.start as i32, column: columns.start as i32 }, emptied.sketch());
    Some(Draft {
        origin,
        goal: Some(emptied.goal),
        actor: sketch.actor,
        margin_walls: sketch.margin_walls,
        ..Draft::new(cells)
    })
}

impl Editable for Plotting {
    const BLANK: &'static str = "     #\n ....#\n ....#\n ....#\n ....#\n######\ng 2\n";
    /// Shots come from the left and blocks fall, so every turn gives another puzzle.
    const TURNS: &'static [Turn] = &[];
    const FLOOR: char = ' ';
    const HAS_GRAVITY: bool = true;
    const TIP: &'static str =
        "The block at the top left is shot first. As a wildcard it matches any colour.";

    fn draft(text: &str) -> Draft {
        read(text).unwrap_or_else(|| Draft { goal: Some(0), ..Draft::new(Grid::filled(1, 1, ' ')) })
    }

    fn text(draft: &Draft) -> String {
        let colour = |glyph: char| glyph.is_ascii_graphic().then_some(glyph as Colour);
        let level = Plotting {
            grid: draft.cells.map(|&glyph| colour(glyph)),
            goal: draft.goal.unwrap_or(0),
            hand: draft.actor.and_then(colour),
            barred: shots(&draft.cells)
                .filter(|shot| draft.margin_walls.contains(&shot.lane()))
                .collect(),
        };
        level.to_text()
    }

    fn brushes(draft: &Draft) -> Vec<(char, String)> {
        draft.block_brushes("wall, to bar a shot")
    }

    fn paint(draft: &mut Draft, at: Spot, brush: char) {
        let is_lane = shots(&draft.cells).any(|shot| shot.lane() == at);
        match (brush, at.cell(&draft.cells)) {
            ('#', _) if is_lane && !draft.margin_walls.contains(&at) => draft.margin_walls.push(at),
            ('#', _) => {}
            (_, Some(cell)) => draft.cells[cell] = brush,
            _ if at == HAND => draft.actor = Some(brush).filter(char::is_ascii_alphabetic),
            (' ', _) => draft.margin_walls.retain(|&lane| lane != at),
            _ => {}
        }
    }

    fn place_words(at: Spot) -> String {
        match (at.row + 1, at.column + 1) {
            (0, 0) => "as the first block to shoot".into(),
            (0, column) => format!("above column {column}"),
            (row, 0) => format!("beside row {row}"),
            _ => format!("at {}", words::place(at)),
        }
    }

    fn carried(shot: Shot, motion: Motion) -> Option<Shot> {
        match (shot, motion) {
            (Shot::Row(row), Motion::Lowered(rows)) => row.checked_add_signed(rows).map(Shot::Row),
            _ => Some(shot),
        }
    }

    fn counts(draft: &Draft) -> Vec<String> {
        vec![
            counted(draft.block_count(), "block", "blocks"),
            counted(draft.letters().len(), "colour", "colours"),
        ]
    }
}
