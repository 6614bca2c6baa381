//! `gridplan encodings`: the SAT encodings and their switches.

use clap::Args;

use super::output::print_json;
use super::settings::game_parser;
use super::{Failure, Outcome};
use crate::games::Game;
use crate::sat::encodings;

#[derive(Args)]
pub struct Arguments {
    /// List only this game's
    #[arg(long, value_parser = game_parser(), ignore_case = true)]
    game: Option<Game>,
    /// Print a line of JSON for each encoding
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Result<Outcome, Failure> {
    for &game in Game::ALL.iter().filter(|&&game| arguments.game.is_none_or(|wanted| wanted == game)) {
        encodings(game).iter().try_for_each(|info| print_json(&(game, info.name)))?;
    }
    Ok(Outcome::Success)
}
