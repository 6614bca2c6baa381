//! One level's encoding, unrolled step by step. The layers are kept between horizons, and each
//! horizon's formula is a copy of as many as it needs, with the goal added.

use super::catalogue::{encodings, place_of};
use super::cnf::Checkpoint;
use super::{
    Cnf, Encode, Encoding, EncodingError, EncodingInfo, GroupKind, GroupSpec, Model, Switches,
    TooBig,
};
use crate::toolkits::plan::{self, Replay};

/// Keeps a horizon of millions from running on where a step happens to need no clause.
const BYTES_PER_STEP: u64 = 1024;

const START: GroupSpec = GroupSpec::new(GroupKind::Level, "The start", "where the pieces begin");
const VIEWS: GroupSpec =
    GroupSpec::new(GroupKind::Level, "Views", "facts that the formula has no variable for");
const STEPS: GroupSpec = GroupSpec::rule("The steps", "how each board follows from the last");

pub struct Formula<G: Encode> {
    pub info: EncodingInfo,
    pub switches: Switches,
    level: G,
    encoding: Box<dyn Encoding<G::Move>>,
    pub(super) layers: Cnf,
    /// Where the layers stood after each step, from step 0.
    checkpoints: Vec<Checkpoint>,
}

impl<G: Encode> Formula<G> {
    /// `sink` is an empty formula.
    pub fn new(
        level: &G,
        encoding: &str,
        switches: &[String],
        mut sink: Cnf,
    ) -> Result<Self, EncodingError> {
        let spec = &G::ENCODINGS[place_of::<G>(&encodings::<G>(), encoding)?];
        let (info, level) = (spec.info(), level.start());
        let switches = Switches::of(&info, switches)?;
        sink.group(&START);
        let encoding = (spec.start)(&level, &switches, &mut sink);
        let checkpoints = sink.checkpoint().into_iter().collect();
        Ok(Formula { info, switches, level, encoding, layers: sink, checkpoints })
    }

    /// The layers that `horizon` needs, with its goal.
    pub fn at(&mut self, horizon: u32) -> Result<Cnf, TooBig> {
        self.layered(horizon).map(|(formula, _)| formula)
    }

    /// The same, and where its layers end.
    pub(super) fn layered(&mut self, horizon: u32) -> Result<(Cnf, Checkpoint), TooBig> {
        let (steps, horizon) = (self.steps(horizon), self.useful(horizon));
        while self.checkpoints.len() <= steps {
            if self.layers.charge(BYTES_PER_STEP) {
                self.layers.at_step(self.checkpoints.len());
                self.layers.group(&STEPS);
                self.encoding.add_step(&mut self.layers);
            }
            self.checkpoints.push(self.layers.checkpoint()?);
        }
        let mut formula = self.layers.up_to(self.checkpoints[steps]);
        formula.at_step(steps);
        formula.group(&G::GOAL);
        self.encoding.goal(&mut formula, horizon);
        formula.complete().map(|()| (formula, self.checkpoints[steps]))
    }

    pub fn steps(&self, horizon: u32) -> usize {
        self.encoding.steps_for(self.useful(horizon))
    }

    /// `f` is `at(horizon)`.
    pub fn add_views(&self, f: &mut Cnf, horizon: u32) {
        f.group(&VIEWS);
        self.encoding.add_views(f, self.steps(horizon));
    }

    /// Whether refuting `horizon` proves that there is no plan at all.
    pub fn is_final(&self, horizon: u32) -> bool {
        self.last_horizon().is_some_and(|last| horizon >= last)
    }

    /// The plan in a model of `at(horizon)`, up to its first win; `None` unless the rules accept
    /// it.
    pub fn plan(&self, model: &Model, horizon: u32) -> Option<String> {
        let moves = self.encoding.moves(model, self.steps(horizon))?;
        let (mut position, mut played) = (self.level.clone(), 0);
        while !position.is_won() {
            position.play(*moves.get(played)?).ok()?;
            played += 1;
        }
        plan::replay(&self.level, &moves[..played]).ok().map(|replay| replay.text)
    }

    /// The same up to the last step, and whether it also wins before that.
    pub fn whole_plan(&self, model: &Model, horizon: u32) -> Option<(Replay, bool)> {
        let moves = self.encoding.moves(model, self.steps(horizon))?;
        let whole = plan::replay(&self.level, &moves).ok().filter(|replay| replay.won)?;
        let wins_early = self.plan(model, horizon)? != whole.text;
        Some((whole, wins_early))
    }

    /// The level's last horizon is a cost, so it does not limit an encoding's own steps.
    fn last_horizon(&self) -> Option<u32> {
        self.level.last_horizon().filter(|_| self.info.bounds_cost)
    }

    fn useful(&self, horizon: u32) -> usize {
        horizon.min(self.last_horizon().unwrap_or(u32::MAX)) as usize
    }
}
