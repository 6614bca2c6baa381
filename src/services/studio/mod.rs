//! The editor's knowledge of the games. A level in the editor is its text, valid or not:
//! each edit reads the text as a [`Draft`], changes that, and writes it back.

mod carrying;
#[cfg(test)]
mod tests;

pub use carrying::carry_plan;

use crate::games::{Game, Level, each_game, game_type};
use crate::services::collections;
use crate::toolkits::editing::{Draft, Editable, Fault, Shape, Turn};
use crate::toolkits::scene::{Face, Sketch, Spot};
use crate::toolkits::text::limits::MAX_PROBLEMS;
use crate::toolkits::text::{Cause, Problem};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Edit {
    /// Paints `at`, and the cells between it and `after`, where the stroke last was.
    Paint {
        brush: char,
        at: Spot,
        #[serde(default)]
        after: Option<Spot>,
    },
    Shape {
        shape: Shape,
        brush: char,
        from: Spot,
        to: Spot,
    },
    /// Puts these cells down as they are, the first on `at`. What falls off the board is left out.
    Stamp {
        rows: Vec<String>,
        at: Spot,
    },
    Resize {
        width: usize,
        height: usize,
    },
    Turn {
        turn: Turn,
    },
    Goal {
        blocks: usize,
    },
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Brush {
    pub glyph: char,
    pub name: String,
    /// A board on which the brush has painted the cell `at`, for its button.
    pub sample: Sketch,
    pub at: Spot,
}

impl Brush {
    pub fn of(face: Face) -> Brush {
        let (glyph, name) = (face.glyph, face.name.clone());
        let sample = Sketch { rows: vec![glyph.into()], faces: vec![face], ..Sketch::default() };
        Brush { glyph, name, sample, at: Spot::default() }
    }
}

/// All that the editor shows of a text.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Survey {
    pub sketch: Sketch,
    pub width: usize,
    pub height: usize,
    /// The number of blocks that may remain, in a game that has such a goal.
    pub goal: Option<usize>,
    pub counts: Vec<String>,
    pub brushes: Vec<Brush>,
    pub eraser: char,
    pub tip: &'static str,
    pub turns: Vec<Turn>,
    pub faults: Vec<Fault>,
    /// The level in its standard text, unless a fault keeps it from being played.
    pub playable: Option<String>,
    /// Where that level's first cell lies in the drawing.
    pub offset: Spot,
}

/// The text of a new level, which goes with the one that it comes `after`.
pub fn blank(game: Game, after: Option<&str>) -> String {
    game_type!(game, G => after.map_or(G::BLANK.to_owned(), G::blank_after))
}

pub fn survey(game: Game, text: &str) -> Survey {
    game_type!(game, G => survey_of::<G>(game, text))
}

fn survey_of<G: Editable>(game: Game, text: &str) -> Survey {
    let draft = G::draft(text);
    let level = collections::inspect(game, text);
    let mut faults = match &level {
        Ok(level) => flaws(level, &draft),
        Err(problems) => {
            problems.iter().map(|problem| fault(problem, &draft, G::parts(text)[0])).collect()
        }
    };
    faults.truncate(MAX_PROBLEMS);
    Survey {
        sketch: draft.sketch(),
        width: draft.cells.width(),
        height: draft.cells.height(),
        goal: draft.goal,
        counts: G::counts(&draft),
        brushes: G::brushes(&draft)
            .into_iter()
            .map(|(glyph, name)| brush::<G>(&draft, glyph, name))
            .collect(),
        eraser: G::floor(&draft),
        tip: G::TIP,
        offset: level
            .as_ref()
            .map_or(Spot::default(), |it| each_game!(it, it => it.offset_in(&draft))),
        turns: G::TURNS.to_vec(),
        faults,
        playable: level.as_ref().ok().map(collections::to_text),
    }
}

fn brush<G: Editable>(draft: &Draft, glyph: char, name: String) -> Brush {
    if let Some(face) = Face::find(&draft.faces, glyph) {
        return Brush::of(face.clone());
    }
    let (blank, inside, margin) =
        (G::draft(G::BLANK), Spot { row: 3, column: 3 }, Spot { row: 0, column: -1 });
    let dab = |at| {
        let mut sample = blank.clone();
        G::paint(&mut sample, at, glyph);
        sample
    };
    let at = if dab(margin) == blank { inside } else { margin };
    Brush { glyph, name, sample: dab(at).sketch(), at }
}

fn flaws(level: &Level, draft: &Draft) -> Vec<Fault> {
    each_game!(level, level => level.flaws(draft))
}

/// The editor has its own words for the faults whose messages speak of characters.
#[derive(Debug, thiserror::Error, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
enum ForPainter {
    #[error("there is no player: choose that brush, and paint one")]
    NoPlayer,
}

fn fault(problem: &Problem, draft: &Draft, rules: &str) -> Fault {
    let Spot { row: top, column: left } = draft.origin;
    let at = problem
        .cell
        .map(|(row, column)| Spot { row: row as i32 - top, column: column as i32 - left });
    match &problem.cause {
        Cause::NoPlayer { .. } => Fault::new(&ForPainter::NoPlayer, at),
        cause => {
            let is_in_rules =
                |&line: &usize| !rules.is_empty() && line <= rules.lines().count() + 1;
            Fault {
                line: problem.place.map(|it| it.line).filter(is_in_rules),
                ..Fault::new(cause, at)
            }
        }
    }
}

/// The text after an edit. One that changes nothing leaves the text as it was written.
pub fn edit(game: Game, text: &str, edit: Edit) -> String {
    game_type!(game, G => edited::<G>(text, edit))
}

fn edited<G: Editable>(text: &str, edit: Edit) -> String {
    let before = G::draft(text);
    let mut draft = before.clone();
    match edit {
        Edit::Paint { brush, at, after } => {
            let stroke = Shape::Line.spots(&before.cells, after.unwrap_or(at), at);
            let fresh = usize::from(stroke.len() > 1);
            paint::<G>(&mut draft, &stroke[fresh..], brush);
        }
        Edit::Shape { shape, brush, from, to } => {
            paint::<G>(&mut draft, &shape.spots(&before.cells, from, to), brush)
        }
        Edit::Stamp { rows, at } => draft.stamp(&rows, at),
        Edit::Resize { width, height } => {
            draft.resize(width, height, G::floor(&before), G::HAS_GRAVITY)
        }
        Edit::Turn { turn } if G::TURNS.contains(&turn) => draft.turn(turn),
        Edit::Turn { .. } => {}
        Edit::Goal { blocks } => draft.goal = draft.goal.and(Some(blocks)),
    }
    if draft == before { text.to_owned() } else { G::text(&draft) }
}

/// The player would only trample a trail, so they go on the last spot alone.
fn paint<G: Editable>(draft: &mut Draft, spots: &[Spot], brush: char) {
    let first = if G::PLAYER == Some(brush) { spots.len().saturating_sub(1) } else { 0 };
    spots[first..].iter().for_each(|&at| G::paint(draft, at, brush));
}
