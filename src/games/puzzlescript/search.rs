//! How levels are searched and analysed: on the rules as they are compiled for each level.

use super::Puzzlescript;
use super::compiled::{Compiled, Space, Walker, may_meet_chance};
use super::language::program::{Group, NOTHING, Rule};
use super::rules::{Key, Stage};
use crate::toolkits::analysis::{Analyse, Effort, LevelPart, Omission, ShortestPlans, count_plans};
use crate::toolkits::rules::{Metric, Rules};
use crate::toolkits::scene::Spot;
use crate::toolkits::search::{
    ASTAR, AStar, AdaptiveAStar, Component, CostTable, NEIGHBOURHOOD, NeighbourhoodSearch,
    Obstacle, Purpose, Search, Spec, WidthSearch,
};
use std::rc::Rc;
use std::sync::Arc;

/// Until there is a plan it gets most of the turns, since it finds far more of them.
const WIDTH: Spec =
    Spec::new("width", Purpose::Satisficing, "Tries first what is new, and what looks near a win")
        .on_worker(1);
const PROOF: Spec = ASTAR.charging(3, 1);

/// Its turns are short, and the first plans are long.
const OPTIMISER: Spec = NEIGHBOURHOOD.charging(1, 1);

impl Puzzlescript {
    fn space(&self) -> Space {
        Space::new(Rc::new(Compiled::of(self)))
    }

    /// Whether the level has met a random rule, or may ever. Few games have one at all.
    fn has_chance(&self) -> bool {
        let is_random = |it: &Group| it.is_random || it.rules.iter().any(Rule::has_chance);
        *self.setting.has_chance.get_or_init(|| {
            self.script().program.groups().any(is_random) && {
                let start = self.origin().start();
                start.state.draws > 0 || may_meet_chance(&start)
            }
        })
    }
}

impl Search for Puzzlescript {
    const COMPONENTS: &[Spec] = &[PROOF, WIDTH, OPTIMISER];

    fn obstacle(&self) -> Option<Obstacle> {
        match () {
            () if self.script().prelude.realtime_interval.is_some() => Some(Obstacle::RealTime),
            () if self.has_chance() => Some(Obstacle::Chance),
            () if self.stage == Stage::Drawn && self.clone().begin().is_err() => {
                Some(Obstacle::EndlessStart)
            }
            () => self.setting.has_run_away().then_some(Obstacle::EndlessRules),
        }
    }

    fn components(&self, metric: Metric, _memory_limit: usize) -> Vec<Component<Key>> {
        let level = Rc::new(Compiled::of(self));
        let [proven, widened] = [level.clone(), level.clone()];
        vec![
            PROOF.built_by(move || AStar::new(Space::new(proven))),
            WIDTH.built_by(move || WidthSearch::new(Space::new(widened))),
            OPTIMISER.built_by(move || NeighbourhoodSearch::new(Walker::new(level), metric)),
        ]
    }
}

impl Analyse for Puzzlescript {
    const PORTFOLIO_PROVES_LOSSES: bool = true;

    /// A key that changes nothing is no choice.
    fn each_turn(&self) -> impl Iterator<Item = (Vec<Key>, Self)> {
        self.successors().filter(move |it| it.2 != *self).map(|(key, _, next)| (vec![key], next))
    }

    fn shortest_plans(&self, cost: u32, effort: &Effort) -> ShortestPlans<Key> {
        count_plans(self.space(), cost, effort)
    }

    fn cost_table(&self, _metric: Metric, memory: usize) -> Box<dyn CostTable<Self>> {
        AdaptiveAStar::boxed(self.space(), memory)
    }

    fn omissions(&self) -> impl Iterator<Item = Omission<Self>> {
        let (board, start) = (self.board(), self.start());
        let is_searchable =
            !start.is_won() && !self.obstacle().is_some_and(Obstacle::forbids_search);
        let parts = is_searchable.then(|| Compiled::of(&start).parts_of(board));
        parts.into_iter().flatten().map(move |(part, cell, layers)| {
            let mut state = self.state.clone();
            for layer in layers {
                state.board.stack_mut(cell)[layer] = NOTHING;
                Arc::make_mut(&mut state.checkpoint).stack_mut(cell)[layer] = NOTHING;
            }
            let what = match part {
                LevelPart::Piece => "piece",
                LevelPart::Wall => "wall",
                LevelPart::Floor => "marking",
            };
            let (row, column) = ((cell / board.width) as i32, (cell % board.width) as i32);
            let level = self.starting_from(state, self.stage);
            Omission { part, what, cells: vec![Spot { row, column }], level }
        })
    }
}
