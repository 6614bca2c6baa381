//! How levels are searched.

use super::Puzzlescript;
use super::language::program::{Group, Rule};
use crate::toolkits::analysis::Analyse;
use crate::toolkits::search::{Obstacle, Search};

impl Search for Puzzlescript {
    fn obstacle(&self) -> Option<Obstacle> {
        let script = self.script();
        let has_chance = |it: &Group| it.is_random || it.rules.iter().any(Rule::has_chance);
        match () {
            () if script.prelude.realtime_interval.is_some() => Some(Obstacle::RealTime),
            () if script.program.groups().any(has_chance) => Some(Obstacle::Chance),
            () => self.setting.has_run_away().then_some(Obstacle::EndlessRules),
        }
    }
}

impl Analyse for Puzzlescript {}
