//! Why a level whose rules come from a file may have no verdict, however long it is searched.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Obstacle {
    #[error("the rules use randomness, so no plan is sure to win")]
    Chance,
    #[error("the game runs in real time, so a list of keys is no plan for it")]
    RealTime,
    #[error("the rules that run as the level starts never end, so no move can be made")]
    EndlessStart,
    /// Search goes on and its plans are good, but it claims no bound.
    #[error("some move sets off a rule loop or an \"again\" that never ends, so nothing is proven")]
    EndlessRules,
}

impl Obstacle {
    pub fn forbids_search(self) -> bool {
        self != Self::EndlessRules
    }
}
