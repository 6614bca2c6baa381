//! Answers under choices are those of brute force, and a clash is minimal.

use super::super::{Answer, Choice, ExploreError};
use super::{Case, TWO_BOXES, cases, sokoban};
use crate::games::{
    Level, plotting::Plotting, puzznic::Puzznic, snowman::Snowman, sokoban::Sokoban,
};
use crate::grid::Cell;
use crate::testing::{RandomLevel, Truth};
use crate::toolkits::sat::{CellName, Encode};
use crate::toolkits::scene::Depict;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::collections::HashSet;

/// What is asked of a cell: in Puzznic that a move begins there, and otherwise that a piece is
/// there.
#[derive(Clone, Copy, Debug)]
struct Wish {
    cell: Cell,
    step: Option<u32>,
    holds: bool,
}

struct Subject {
    name: &'static str,
    pieces: &'static str,
}

impl Subject {
    fn choice<G: Depict>(&self, level: &G, wish: &Wish) -> Choice {
        let moment = wish.step.map_or_else(String::new, |step| format!("after step {step}: "));
        let cell = CellName::of(&level.sketch().grid(), wish.cell);
        Choice { name: format!("{moment}{} {cell}", self.name), holds: wish.holds }
    }

    fn is_true<G: Depict>(&self, position: &G, played: &str, cell: Cell) -> bool {
        let board = position.sketch().grid();
        let place = CellName::of(&board, cell);
        self.pieces.contains(board[cell])
            || (self.pieces.is_empty() && played.trim_end_matches(['L', 'R']) == place.to_string())
    }

    /// Whether some plan within `horizon` grants all of `wishes`. A state is a position, the steps
    /// so far, the wishes for some step that have been granted, and whether it has gone idle.
    fn has_plan<G: Encode + Depict>(&self, case: &Case<G>, horizon: u32, wishes: &[Wish]) -> bool {
        let (mut pending, mut seen) = (vec![(case.level.clone(), 0, 0_u32, false)], HashSet::new());
        while let Some(state) = pending.pop() {
            let (position, step, granted, is_idle) = state.clone();
            let is_granted = |(index, wish): (usize, &Wish)| {
                wish.step.is_some() || !wish.holds || granted >> index & 1 == 1
            };
            if step == horizon && position.is_won() && wishes.iter().enumerate().all(is_granted) {
                return true;
            }
            if step == horizon || !seen.insert(state) {
                continue;
            }
            let mut onward =
                Vec::from_iter(position.is_won().then(|| (position.clone(), String::new())));
            for (mover, played, next) in position.successors().filter(|_| !is_idle) {
                let mut text = String::new();
                G::write_step(mover, played, &mut text);
                match case.encoding.metric.cost(played) {
                    0 => pending.push((next, step, granted, false)),
                    _ => onward.push((next, text)),
                }
            }
            for (next, played) in onward {
                let (mut granted, mut is_allowed) = (granted, true);
                for (index, wish) in wishes.iter().enumerate() {
                    let is_true = self.is_true(&next, &played, wish.cell);
                    granted |= u32::from(is_true) << index;
                    is_allowed &= match wish.step {
                        Some(at) => at != step + 1 || is_true == wish.holds,
                        None => wish.holds || !is_true,
                    };
                }
                pending.extend(is_allowed.then_some((next, step + 1, granted, played.is_empty())));
            }
        }
        false
    }

    fn check<G: Encode + Depict + RandomLevel + Into<Level>>(&self, levels: usize) {
        let (mut rng, mut tally) = (ChaCha8Rng::seed_from_u64(1), [0; 2]);
        for case in cases::<G>(levels).iter().filter(|case| case.encoding.exact) {
            let Truth::Optimum(best @ 1..) = case.truth else { continue };
            let horizon =
                (best + rng.random_range(0..3)).min(case.level.last_horizon().unwrap_or(u32::MAX));
            let (mut explorer, board) = (case.explorer(horizon), case.level.sketch().grid());
            let cells: Vec<Cell> = board.cells().filter(|&cell| board[cell] != '#').collect();
            for _ in 0..6 {
                let wish = |_| Wish {
                    cell: *cells.choose(&mut rng).unwrap(),
                    step: Some(rng.random_range(1..=best))
                        .filter(|_| !self.pieces.is_empty() && rng.random_bool(0.6)),
                    holds: rng.random_bool(0.3),
                };
                let wishes: Vec<Wish> = (0..3).map(wish).collect();
                let choices: Vec<_> =
                    wishes.iter().map(|it| self.choice(&case.level, it)).collect();
                let about = format!("{choices:?} {}", case.describe(horizon));
                match explorer.what_if(&choices).unwrap_or_else(|it| panic!("{it}: {about}")) {
                    Answer::Satisfied { plan, .. } => {
                        assert!(self.has_plan(case, horizon, &wishes), "{about}");
                        assert!(plan.unwrap().cost <= horizon, "{about}");
                        tally[0] += 1;
                    }
                    Answer::Clash { choices: clash } => {
                        let place = |it| choices.iter().position(|choice| choice == it).unwrap();
                        let clash: Vec<Wish> = clash.iter().map(|it| wishes[place(it)]).collect();
                        assert!(!self.has_plan(case, horizon, &clash), "{about}");
                        for dropped in 0..clash.len() {
                            let rest = [&clash[..dropped], &clash[dropped + 1..]].concat();
                            assert!(self.has_plan(case, horizon, &rest), "{about}");
                        }
                        tally[1] += 1;
                    }
                    Answer::Refuted => panic!("it lost a plan: {about}"),
                }
            }
        }
        assert!(tally.iter().all(|&count| count >= 15), "{tally:?}");
    }
}

#[test]
fn sokoban_choices_match_brute_force() {
    Subject { name: "a box on", pieces: "$*" }.check::<Sokoban>(6);
}

#[test]
fn snowman_choices_match_brute_force() {
    Subject { name: "a ball on", pieces: "1234567" }.check::<Snowman>(12);
}

#[test]
fn puzznic_choices_match_brute_force() {
    Subject { name: "a move off", pieces: "" }.check::<Puzznic>(20);
}

#[test]
fn plotting_choices_match_brute_force() {
    Subject { name: "a block on", pieces: "ABCD" }.check::<Plotting>(40);
}

fn force(name: &str) -> Choice {
    Choice { name: name.into(), holds: true }
}

#[test]
fn a_choice_may_take_an_order_that_symmetry_breaking_rules_out() {
    let mut explorer = sokoban(TWO_BOXES, "push", 4);
    for first in ["r2c3", "r4c3"] {
        let answer = explorer.what_if(&[force(&format!("step 1: push {first} right"))]).unwrap();
        let Answer::Satisfied { frames, .. } = answer else { panic!("{answer:?}") };
        assert_eq!(frames[0].moves, [format!("push {first} right")]);
    }
}

#[test]
fn a_horizon_that_fails_anyway_blames_no_choice() {
    let choices = [force("step 1: push r2c3 right")];
    assert!(matches!(sokoban(TWO_BOXES, "push", 3).what_if(&choices), Ok(Answer::Refuted)));
}

#[test]
fn a_plan_that_goes_on_after_a_win_is_whole() {
    let mut explorer = sokoban("#######\n#     #\n#@$.  #\n#     #\n#######\n", "push", 3);
    let choices = [force("step 1: push r3c3 right"), force("step 2: push r3c4 right")];
    let Ok(Answer::Satisfied { plan: Some(plan), .. }) = explorer.what_if(&choices) else {
        panic!()
    };
    assert_eq!((plan.cost, plan.wins_early), (3, true));
}

#[test]
fn a_name_that_the_formula_lacks_is_an_error() {
    let mut explorer = sokoban(TWO_BOXES, "push", 4);
    for name in ["a crate on r2c3", "step 1: push r9c9 left", "the player can walk to r2c4", ""] {
        let error = ExploreError::UnknownName { name: name.into() };
        assert_eq!(explorer.what_if(&[force(name)]).err(), Some(error));
    }
    for name in ["step 5: push r2c3 right", "step 0: push r2c3 right", "step 1: a box on r2c3"] {
        let error = ExploreError::UnknownStep { name: name.into(), steps: 4 };
        assert_eq!(explorer.what_if(&[force(name)]).err(), Some(error));
    }
}
