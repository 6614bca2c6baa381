//! Carries the author's solution through an edit that moves the board's cells.

use super::{Edit, edited};
use crate::games::{Game, game_type};
use crate::toolkits::editing::{Editable, Motion};
use crate::toolkits::plan::replay;
use crate::toolkits::rules::Played;

/// The plan that does after `edit` what `plan` did on `text`. It need not win, since the edit may
/// have changed the puzzle. There is none if `plan` cannot be read, or names a cell that is gone.
pub fn carry_plan(game: Game, text: &str, edit: Edit, plan: &str) -> Option<String> {
    game_type!(game, G => carried::<G>(text, edit, plan))
}

fn carried<G: Editable>(text: &str, edit: Edit, plan: &str) -> Option<String> {
    let (before, new_text) = (G::draft(text).cells, edited::<G>(text, edit.clone()));
    let motion = match edit {
        Edit::Turn { turn } if G::TURNS.contains(&turn) => {
            Motion::Turned { turn, width: before.width() }
        }
        Edit::Resize { .. } if G::HAS_GRAVITY => {
            Motion::Lowered(G::draft(&new_text).cells.height() as isize - before.height() as isize)
        }
        _ => return Some(plan.to_owned()),
    };
    let steps = G::read_plan(plan).ok()?.into_iter().map(|step| G::carried(step, motion));
    let steps: Vec<G::Move> = steps.collect::<Option<_>>()?;
    // Only the rules know which steps push. On a faulty draft, all are written as walks.
    let replayed = G::parse(&new_text).ok().and_then(|level| replay(&level, &steps).ok());
    Some(replayed.map_or_else(|| unplayed::<G>(&steps), |replay| replay.text))
}

fn unplayed<G: Editable>(steps: &[G::Move]) -> String {
    let mut text = String::new();
    for &step in steps {
        text.push_str(if text.is_empty() { "" } else { G::SEPARATOR });
        G::write_step(step, Played::Walk, &mut text);
    }
    text
}
