//! How a plan begins, as marks on the board and in words: the piece alone, or the whole move.

use crate::games::{Level, each_game};
use crate::grid::Dir;
use crate::toolkits::controls::{Controls, Cursor};
use crate::toolkits::rules::{Event, Played};
use crate::toolkits::scene::{Mark, MarkKind, Spot, words};
use serde::Serialize;

#[derive(Default)]
pub struct Hint {
    /// The last mark is on the piece. The hint of a move has one mark for each of its steps.
    pub marks: Vec<Mark>,
}

impl Hint {
    /// Shows the walk up to the first push, since a single step says little.
    pub fn of_move<G: Controls>(
        position: &G,
        steps: &[G::Move],
        cursor: &mut Cursor,
    ) -> Option<(Hint, String)> {
        let mut position = position.clone();
        let (mut marks, mut told) = (Vec::new(), Vec::new());
        for &step in steps {
            let (at, dir) = position.locate(step);
            position.prepare(cursor, step);
            told.push(position.step_words(step));
            let pushed = position.play(step).ok()? == Played::Push;
            let kind = if pushed { G::sign(step, dir) } else { MarkKind::Dot };
            marks.push(Mark { kind, at });
            if pushed {
                break;
            }
        }
        let runs = told.chunk_by(|a, b| a == b).map(|run| match run.len() {
            1 => run[0].clone(),
            steps => format!("{} {steps} steps", run[0]),
        });
        Some((Hint { marks }, runs.collect::<Vec<_>>().join(", ")))
    }

    /// The first piece that is moved or hit.
    pub fn of_piece<G: Controls>(position: &G, steps: &[G::Move]) -> Option<(Hint, String)> {
        let (mut ahead, mut first) = (position.clone(), None);
        let mut steps = steps.iter();
        while first.is_none() {
            let mut watch = |event| match event {
                Event::Slide { from, .. } => first = first.or(Some(("move", from))),
                Event::Vanish(cell) => first = first.or(Some(("aim for", cell))),
                _ => {}
            };
            ahead.play_watched(*steps.next()?, &mut watch).ok()?;
        }
        let ((verb, cell), grid) = (first?, position.sketch().grid());
        let at = Spot::of(&grid, cell);
        let words = format!("{verb} the {} at {}", G::words(grid[cell]), words::place(at));
        Some((Hint { marks: vec![Mark { kind: MarkKind::Spotlight, at }] }, words))
    }

    pub fn piece(&self) -> Option<Spot> {
        self.marks.last().map(|mark| mark.at)
    }
}

/// One move, to name and to mark.
#[derive(Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Move {
    pub words: String,
    pub at: Spot,
    pub dir: Dir,
}

/// The last step of a legal `plan`.
pub fn last_move(level: &Level, plan: &str) -> Option<Move> {
    each_game!(level, level => last_move_of(level, plan))
}

fn last_move_of<G: Controls>(level: &G, plan: &str) -> Option<Move> {
    let (mut position, mut steps) = (level.start(), G::read_plan(plan).ok()?);
    let last = steps.pop()?;
    steps.into_iter().try_for_each(|step| position.play(step).map(drop)).ok()?;
    let ((at, dir), mut words) = (position.locate(last), position.step_words(last));
    // A push is told as the player sees it, which names no place.
    if G::heading(last).is_some() {
        words += &format!(" from {}", words::place(at));
    }
    Some(Move { words, at, dir })
}
