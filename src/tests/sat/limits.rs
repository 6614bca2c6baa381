//! A formula that outgrows its memory is an error, and never an answer.

use crate::games::{Game, Level, game_type};
use crate::services::collections::parse;
use crate::testing::{Truth, known_levels};
use crate::toolkits::rules::Rules;
use crate::toolkits::sat::{HorizonSolver, HorizonVerdict, Solver, SolverFailure, TooBig};

fn verdict(
    level: &Level,
    encoding: &str,
    bytes: usize,
    horizon: u32,
) -> Result<HorizonVerdict, SolverFailure> {
    crate::games::each_game!(level, level => {
        HorizonSolver::new(level, encoding, &[], Solver::Batsat, bytes)
    })
    .unwrap()
    .solve(horizon, &mut |_| {})
}

#[test]
fn a_formula_cut_short_at_any_point_is_never_refuted() {
    for game in Game::drawn() {
        let levels: Vec<(Level, Truth)> = game_type!(game, G => {
            let levels = known_levels::<G>(3, 9, G::METRICS[G::METRICS.len() - 1]);
            levels.into_iter().map(|(level, truth)| (level.into(), truth)).collect()
        });
        let (level, _) =
            levels.iter().find(|level| matches!(level.1, Truth::Optimum(2..=4))).unwrap();
        for encoding in game.encodings() {
            let budgets = std::iter::successors(Some(1), |bytes| Some(bytes + bytes / 8 + 1));
            let mut verdicts = budgets.map(|bytes| verdict(level, encoding.name, bytes, 8));
            let first_answer = verdicts.find(|verdict| *verdict != Err(TooBig.into()));
            assert!(
                matches!(first_answer, Some(Ok(HorizonVerdict::Satisfied(_)))),
                "{encoding:?} {first_answer:?}"
            );
        }
    }
}

#[test]
fn the_largest_boards_and_horizons_end_at_the_limit() {
    let board = |first: &str, rest: &str| {
        let row = |cells: &str| format!("#{}#\n", cells.repeat(252 / cells.len()));
        let rows = format!("#{first}{}", &row(&rest[rest.len() - 1..])[first.len() + 1..])
            + &row(rest).repeat(252);
        format!("{}{rows}{}", row("#"), row("#"))
    };
    for (game, text) in [
        (Game::Sokoban, board("@", " $. ")),
        (Game::Snowman, board("q", "'11.1'")),
        (Game::Puzznic, board(" ", "ABC ").replace("ABC ABC ", "ABC ####")),
        (Game::Plotting, format!("{}g 1", format!("{}\n", "ABC".repeat(85)).repeat(255))),
    ] {
        let level = parse(game, &text).unwrap();
        for encoding in game.encodings() {
            let outcome = verdict(&level, encoding.name, 24 << 20, u32::MAX);
            assert_eq!(outcome, Err(TooBig.into()), "{game} {}", encoding.name);
        }
    }
}
