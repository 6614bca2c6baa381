//! All that the page knows about each game.

use crate::games::{Game, game_type};
use crate::services::play;
use crate::toolkits::controls::{Controls, Help, Presentation};
use crate::toolkits::generation::Method;
use crate::toolkits::rules::Metric;
use crate::toolkits::text::Text;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
pub struct About {
    game: Game,
    name: String,
    /// The default comes first.
    #[tsify(type = "[Metric, ...Metric[]]")]
    metrics: Vec<Metric>,
    /// Of its files, without the dot.
    ending: &'static str,
    help: Help,
    /// It can be played back from the goal.
    #[serde(rename = "hasReverse")]
    has_reverse: bool,
    /// Each level carries its rules, which come from a file.
    #[serde(rename = "hasOwnRules")]
    has_own_rules: bool,
    /// The generator's.
    methods: Vec<Method>,
}

#[wasm_bindgen(js_name = aboutGames)]
pub fn about_games() -> Result<Vec<Ts<About>>, JsError> {
    let about = |&game: &Game| {
        let (ending, help, has_own_rules) =
            game_type!(game, G => (G::ENDING, G::HELP, G::IS_INTERPRETED));
        let (metrics, methods) = (game.metrics().to_vec(), game.methods().to_vec());
        let (name, has_reverse) = (game.title(), play::has_reverse(game));
        Ok(About { game, name, metrics, ending, help, has_reverse, has_own_rules, methods }
            .into_ts()?)
    };
    Game::ALL.iter().map(about).collect()
}
