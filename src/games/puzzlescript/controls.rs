//! Keys, swipes and taps as the game's keys, and what a turn shows and says.

use super::camera::{player, player_in_view, window};
use super::language::Board;
use super::rules::Key;
use super::{Puzzlescript, picture};
use crate::grid::Dir;
use crate::toolkits::controls::{Controls, Cursor, Input, Telling};
use crate::toolkits::rules::{Illegal, Rules};
use crate::toolkits::scene::{MarkKind, Sketch, Spot, words};
use std::sync::Arc;

/// In seconds, for a source that names none.
const AGAIN_INTERVAL: f32 = 0.15;
/// A turn's frames are held until the next, so those beyond so many cells are not shown.
const MOST_CELLS_IN_FRAMES: usize = 200_000;
/// A screen reader is told of no more cells than these.
const MOST_CHANGES_TOLD: usize = 4;

/// A tap on the player is the action, and any other is a step towards it.
fn key_towards(player: Spot, at: Spot) -> Key {
    let (down, across) = (at.row - player.row, at.column - player.column);
    match () {
        () if at == player => Key::Action,
        () if across.abs() >= down.abs() => [Key::Left, Key::Right][usize::from(across > 0)],
        () => [Key::Up, Key::Down][usize::from(down > 0)],
    }
}

/// The cells that are not what they were, by their new names.
fn changes(before: &Sketch, after: &Sketch) -> String {
    let (old, new) = (before.grid(), after.grid());
    let name = |sketch: &Sketch, glyph| words::name::<Puzzlescript>(&sketch.faces, glyph);
    let changed = new.cells().filter_map(|cell| {
        let now = name(after, new[cell]);
        (now != name(before, old[cell])).then(|| (Spot::of(&new, cell), now))
    });
    match &changed.collect::<Vec<_>>()[..] {
        [] => "Nothing changed.".into(),
        many if many.len() > MOST_CHANGES_TOLD => format!("{} cells changed.", many.len()),
        few => {
            let told = few.iter().map(|(at, name)| format!("At {}: {name}.", words::place(*at)));
            told.collect::<Vec<_>>().join(" ")
        }
    }
}

impl Puzzlescript {
    fn view_of(&self, board: &Board, cursor: Cursor) -> Sketch {
        picture::sketch(self.script(), board, &window(self.script(), board, cursor.at))
    }
}

/// The cursor is where the player last stood, so that the view stays there once they are gone.
impl Controls for Puzzlescript {
    const IS_INTERPRETED: bool = true;

    fn first_cursor(&self) -> Cursor {
        Cursor { at: player(self.script(), self.board()).unwrap_or_default(), ..Cursor::default() }
    }

    fn interpret(&self, cursor: &mut Cursor, input: Input) -> Result<Vec<Key>, Illegal> {
        let key = match input {
            Input::Arrow { dir, .. } | Input::Drag { dir, .. } => Key::of(dir),
            Input::Confirm => Key::Action,
            Input::Tap { at } | Input::Inspect { at } => {
                key_towards(self.actor(*cursor).unwrap_or(at), at)
            }
            Input::Point { .. } | Input::Leave | Input::Cancel => return Ok(Vec::new()),
        };
        self.prepare(cursor, key);
        Ok(self.candidate_moves().into_iter().filter(|&offered| offered == key).collect())
    }

    fn tick(&self) -> Option<Key> {
        self.script().prelude.realtime_interval?;
        let mut next = self.clone();
        let is_idle = next.press(Key::Tick, 0).is_ok_and(|told| told.messages.is_empty());
        (!is_idle || next != *self).then_some(Key::Tick)
    }

    fn has_new_checkpoint(&self, before: &Self) -> bool {
        !Arc::ptr_eq(&self.state.checkpoint, &before.state.checkpoint)
    }

    fn view(&self, cursor: Cursor) -> Sketch {
        self.view_of(self.board(), cursor)
    }

    fn telling(&self, key: Key, cursor: Cursor) -> Option<Telling> {
        let (mut after, script) = (self.clone(), self.script());
        let mut told = after.press(key, MOST_CELLS_IN_FRAMES / self.board().cells().len()).ok()?;
        told.frames.pop_if(|last| last == after.board());
        let mut words = changes(&self.view(cursor), &after.view(cursor));
        if let Some(at) = after.actor(cursor).filter(|_| !words.starts_with("At")) {
            words += &format!(" You are at {}.", words::place(at));
        }
        let endless = told.endless_loop.map(|line| super::language::endless_loop(line).to_string());
        told.messages.extend(endless);
        told.messages.retain(|message| !message.is_empty());
        Some(Telling {
            frames: told.frames.iter().map(|board| self.view_of(board, cursor)).collect(),
            frame_seconds: script.prelude.again_interval.unwrap_or(AGAIN_INTERVAL),
            messages: told.messages,
            words,
        })
    }

    fn actor(&self, _: Cursor) -> Option<Spot> {
        player_in_view(self.script(), self.board())
    }

    fn locate(&self, key: Key) -> (Spot, Dir) {
        (self.actor(Cursor::default()).unwrap_or_default(), key.direction().unwrap_or(Dir::Down))
    }

    fn sign(key: Key, _: Dir) -> MarkKind {
        key.direction().map_or(MarkKind::Spotlight, MarkKind::Arrow)
    }

    fn step_words(&self, key: Key) -> String {
        let still = if key == Key::Action { "press the action key" } else { "wait" };
        key.direction().map_or(still.into(), |dir| format!("press {}", dir.name()))
    }

    fn prepare(&self, cursor: &mut Cursor, _: Key) {
        cursor.at = player(self.script(), self.board()).unwrap_or(cursor.at);
    }
}
