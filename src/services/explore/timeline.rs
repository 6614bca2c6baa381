//! The board after each step, as far as an assignment says: that of a model, or what unit
//! propagation alone has fixed.

use super::lexicon::variable;
use super::{Choice, Clause, ExploreError, Explorer};
use crate::games::game_type;
use crate::grid::{Cell, Dir};
use crate::toolkits::sat::{Lit, Meaning, Place, Role, Sign, Time, Which};
use crate::toolkits::scene::{Depict, PLAYER_GLYPH, Sketch, Spot};
use serde::Serialize;

/// Where a game draws the piece in the player's hand.
const HAND: Spot = Spot { row: -1, column: -1 };

#[derive(Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct StepFrame {
    /// It shows what is known to be there after the step.
    pub sketch: Sketch,
    /// The cells where a piece is neither known to be, nor known not to be.
    pub open: Vec<Spot>,
    /// The moves that the step is known to make.
    pub moves: Vec<String>,
    /// The moves that it may still make.
    pub open_moves: Vec<String>,
    pub arrows: Vec<(Spot, Dir)>,
    /// The cells of the moves that have no direction.
    pub spots: Vec<Spot>,
    /// How many of the step's variables have a value.
    pub known: usize,
    pub variables: usize,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Propagated {
    /// One for each step.
    pub frames: Vec<StepFrame>,
    /// The literals that are fixed.
    pub fixed: Vec<i32>,
    /// Propagation alone finds that the formula and the choices cannot hold.
    pub is_refuted: bool,
    /// The clause that it made false, unless that was a choice.
    pub conflict: Option<Clause>,
}

type Assignment<'a> = &'a dyn Fn(Lit) -> Option<bool>;

impl Explorer {
    pub fn propagate(&mut self, choices: &[Choice]) -> Result<Propagated, ExploreError> {
        let assumptions = self.assumptions(choices)?;
        let (propagation, lexicon) = (self.prober.propagate(&assumptions), &self.lexicon);
        let conflict = propagation.conflict.filter(|&index| index < lexicon.cnf.clause_count());
        let fixed = propagation.fixed.iter().copied();
        Ok(Propagated {
            frames: self.frames(&|lit| propagation.value(lit)),
            fixed: fixed.filter(|it| it.unsigned_abs() <= lexicon.own_variables).collect(),
            is_refuted: propagation.conflict.is_some(),
            conflict: conflict.map(|index| lexicon.clause(index, &|_| false)),
        })
    }

    pub(super) fn frames(&self, value: Assignment) -> Vec<StepFrame> {
        let mut by_step: Vec<Vec<&Meaning>> = vec![Vec::new(); self.steps + 1];
        for meaning in self.lexicon.cnf.names().iter().filter(|it| it.step <= self.steps) {
            by_step[meaning.step].push(meaning);
        }
        let mut players = Vec::new();
        let frame = |meanings: &Vec<&Meaning>| {
            let mut frame = StepFrame::default();
            self.count(&mut frame, meanings, value);
            self.list_moves(&mut frame, meanings, value);
            game_type!(self.recipe.level.game(), G => {
                self.draw::<G>(&mut frame, meanings, value, &mut players)
            });
            frame
        };
        by_step[1..].iter().map(frame).collect()
    }

    /// A variable belongs to the step of its first meaning.
    fn count(&self, frame: &mut StepFrame, meanings: &[&Meaning], value: Assignment) {
        for &meaning in meanings.iter().filter(|it| variable(it.lit) <= self.lexicon.own_variables)
        {
            let first = self.lexicon.meanings(variable(meaning.lit)).next();
            if first.is_some_and(|first| std::ptr::eq(first, meaning)) {
                frame.variables += 1;
                frame.known += usize::from(value(meaning.lit).is_some());
            }
        }
    }

    fn list_moves(&self, frame: &mut StepFrame, meanings: &[&Meaning], value: Assignment) {
        for &&Meaning { lit, label, .. } in meanings {
            let (term, name) = (label.term, || label.name(&self.lexicon.board));
            let is_move = term.role == Role::Main && term.time != Time::After;
            match (value(lit), label.place, label.which) {
                (None, ..) if is_move => frame.open_moves.push(name()),
                (Some(true), Place::Cell(cell), Which::Way(dir)) if term.can_be_chosen() => {
                    frame.arrows.push((Spot::of(&self.lexicon.board, cell), dir));
                    frame.moves.extend(is_move.then(name));
                }
                (Some(true), place, _) if is_move => {
                    frame.spots.extend(self.lexicon.spots_of(place));
                    frame.moves.push(name());
                }
                _ => {}
            }
        }
    }

    /// `players` is where the last frame drew the player, who stays there through an idle step.
    fn draw<G: Depict>(
        &self,
        frame: &mut StepFrame,
        meanings: &[&Meaning],
        value: Assignment,
        players: &mut Vec<Cell>,
    ) {
        let mut board = self.lexicon.board.map(|&glyph| G::cleared(glyph));
        let mut actor = None;
        if !frame.moves.is_empty() || !frame.open_moves.is_empty() {
            players.clear();
        }
        for &&Meaning { lit, label, .. } in meanings {
            let glyph = match (label.term.sign, label.which) {
                (Sign::Piece(glyph), _) | (Sign::Letter, Which::Letter(glyph)) => glyph,
                (Sign::Player, _) => PLAYER_GLYPH,
                _ => continue,
            };
            match (value(lit), label.place, label.term.sign) {
                (Some(true), Place::Cell(cell), Sign::Player) => *players = vec![cell],
                (Some(false), ..) | (.., Sign::Player) => {}
                (Some(true), Place::Cell(cell), _) => board[cell] = G::covered(board[cell], glyph),
                (Some(true), ..) => actor = Some(glyph),
                (None, Place::Cell(cell), _) => frame.open.push(Spot::of(&board, cell)),
                (None, ..) => frame.open.push(HAND),
            }
        }
        players.iter().for_each(|&cell| board[cell] = G::covered(board[cell], PLAYER_GLYPH));
        frame.open.sort_unstable_by_key(|spot| (spot.row, spot.column));
        frame.open.dedup();
        let margin_walls = self.start.margin_walls.clone();
        frame.sketch = Sketch { actor, margin_walls, ..Sketch::of(&board, |cell| board[cell]) };
    }
}
