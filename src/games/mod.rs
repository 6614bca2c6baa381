//! The games. A new one is a folder here, with its `mod` and a line in the list at the end.

pub mod pinned;
pub mod plotting;
#[cfg(any(not(module = "page"), scripts))]
pub mod puzzlescript;
pub mod puzznic;
pub mod snowman;
pub mod sokoban;
#[cfg(feature = "template")]
pub mod template;
pub mod walk;

use crate::toolkits::generation::{Method, source::Generate};
use crate::toolkits::plan;
use crate::toolkits::plan::{PlanError, Replay};
use crate::toolkits::rules::{Metric, Named, Rules};
use crate::toolkits::sat::{self, EncodingInfo};
use crate::toolkits::text::Text;
use serde::{Deserialize, Serialize};
use std::fmt;

/// `$d` is a dollar sign, which the inner macros need and cannot spell.
macro_rules! list_games {
    ($d:tt $($(#[$only:meta])* $module:ident :: $name:ident),+ $(,)?) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
        #[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
        #[serde(rename_all = "lowercase")]
        pub enum Game { $($(#[$only])* $name),+ }

        /// A position in any game.
        #[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        pub enum Level { $($(#[$only])* $name($module::$name)),+ }

        impl Game {
            pub const ALL: &[Game] = &[$($(#[$only])* Game::$name),+];
        }

        impl Level {
            pub fn game(&self) -> Game {
                match self { $($(#[$only])* Level::$name(_) => Game::$name),+ }
            }
        }

        $($(#[$only])* impl Named for $module::$name {
            const NAME: &'static str = stringify!($module);
        })+

        $($(#[$only])* impl From<$module::$name> for Level {
            fn from(level: $module::$name) -> Level {
                Level::$name(level)
            }
        })+

        /// `each_game!(level, inner => …)` runs `…` on the game's own type inside a [`Level`].
        macro_rules! each_game {
            ($d level:expr, $d inner:pat => $d body:expr) => {
                match $d level {
                    $($(#[$only])* $d crate::games::Level::$name($d inner) => $d body),+
                }
            };
        }

        /// `game_type!(game, G => …)` runs `…` with `G` naming the type of a [`Game`].
        macro_rules! game_type {
            ($d game:expr, $d alias:ident => $d body:expr) => {
                match $d game {
                    $($(#[$only])* $d crate::games::Game::$name => {
                        type $d alias = $d crate::games::$module::$name;
                        $d body
                    }),+
                }
            };
        }

        pub(crate) use {each_game, game_type};
    };
}

list_games! { $
    sokoban::Sokoban,
    snowman::Snowman,
    puzznic::Puzznic,
    plotting::Plotting,
    #[cfg(feature = "template")] template::Template,
    #[cfg(any(not(module = "page"), scripts))] puzzlescript::Puzzlescript,
}

impl Game {
    /// Whether its rules and alphabet are fixed, so that a bare board is a level.
    pub fn is_drawn(self) -> bool {
        !game_type!(self, G => G::SYMBOLS).is_empty()
    }

    pub fn drawn() -> impl Iterator<Item = Game> + Clone {
        Game::ALL.iter().copied().filter(|game| game.is_drawn())
    }

    pub fn name(self) -> &'static str {
        game_type!(self, G => G::NAME)
    }

    /// The name as a sentence has it.
    pub fn title(self) -> String {
        let (first, rest) = self.name().split_at(1);
        // PuzzleScript's name has a second capital.
        first.to_ascii_uppercase() + &rest.replace("script", "Script")
    }

    pub fn from_name(name: &str) -> Option<Game> {
        Game::ALL.iter().copied().find(|game| game.name().eq_ignore_ascii_case(name))
    }

    /// The default comes first.
    pub fn metrics(self) -> &'static [Metric] {
        game_type!(self, G => G::METRICS)
    }

    /// The first one listed for a metric is its default.
    pub fn encodings(self) -> Vec<EncodingInfo> {
        game_type!(self, G => sat::encodings::<G>())
    }

    /// The generator's.
    pub fn methods(self) -> &'static [Method] {
        game_type!(self, G => G::METHODS)
    }
}

impl fmt::Display for Game {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl Level {
    pub fn replay(&self, plan: &str) -> Result<Replay, PlanError> {
        each_game!(self, level => plan::replay_text(level, plan))
    }

    pub fn after(&self, plan: &str) -> Result<Level, PlanError> {
        each_game!(self, level => plan::position_after(level, plan).map(Level::from))
    }

    /// The position as its game's own type, if that is `G`.
    #[cfg(not(module = "page"))]
    pub fn as_game<G: Rules>(&self) -> Option<&G> {
        each_game!(self, level => (level as &dyn std::any::Any).downcast_ref())
    }

    pub fn legal_moves(&self) -> Vec<String> {
        each_game!(self, level => plan::legal_moves(level))
    }

    pub fn is_won(&self) -> bool {
        each_game!(self, level => level.start().is_won())
    }
}
