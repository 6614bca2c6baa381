//! Tells which game a board belongs to.

use std::cmp::Reverse;

use super::board::Board;
use super::text::Text;
use super::{Place, Problem};
use crate::games::{Game, game_type};

/// The games that suit a board best: by its pieces, and then by the fewest stray characters.
/// More than one means doubt.
pub fn candidates(board: &Board) -> Vec<Game> {
    let fit = |game| {
        game_type!(game, G => {
            let foreign = board.symbols().filter(|&symbol| !G::is_symbol(symbol)).count();
            (Reverse(G::evidence(board)), foreign)
        })
    };
    let fits: Vec<_> = Game::ALL.iter().map(|&game| (fit(game), game)).collect();
    let best = fits.iter().map(|&(fit, _)| fit).min();
    fits.into_iter().filter(|&(fit, _)| Some(fit) == best).map(|(_, game)| game).collect()
}

/// The game of most of the boards that leave no doubt.
pub fn usual_game(candidates: &[Vec<Game>]) -> Option<Game> {
    let count = |game: &Game| candidates.iter().filter(|games| **games == [*game]).count();
    Game::ALL.iter().copied().max_by_key(count).filter(|game| count(game) > 0)
}

/// The problem of a board that could belong to any of `games`.
pub fn doubt(place: Place, games: &[Game]) -> Problem {
    let names: Vec<&str> = games.iter().map(|game| game.name()).collect();
    let cause = format!("the game is in doubt: this could be {}", names.join(" or "));
    Problem { games: games.to_vec(), ..place.problem(cause) }
}
