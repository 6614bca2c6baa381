//! One level's formula, grown a layer a step and solved at any horizon.

use crate::game::Metric;
use crate::games::{Game, Level};

#[derive(Clone, Copy, Debug)]
pub struct EncodingInfo {
    pub name: &'static str,
    pub metric: Metric,
    /// Its plans are legal.
    pub sound: bool,
    /// Its horizon is the plan's cost.
    pub exact: bool,
    /// Refuting a horizon proves that every plan costs more. True of exact encodings and of relaxations.
    pub bounds_cost: bool,
}

/// The first one listed for a metric is its default.
pub fn encodings(_game: Game) -> Vec<EncodingInfo> {
    Vec::new()
}

#[derive(Clone, Copy, Debug)]
pub struct Size {
    pub variables: u32,
    pub clauses: u32,
}

pub enum Verdict {
    Refuted,
    /// Refuted at a horizon that no shortest plan can exceed.
    Unsolvable,
    /// With the plan's text, or `None` where the rules refuse a relaxation's model.
    Satisfied(Option<String>),
}

pub struct HorizonSolver;

impl HorizonSolver {
    pub fn new(
        _level: &Level,
        encoding: &str,
        _switches: &[String],
        _memory_limit: usize,
    ) -> Result<Self, String> {
        Err(format!("there is no encoding named {encoding}"))
    }

    /// Horizons come in any order. `encoded` is called once the formula stands, before solving.
    /// An error says which limit was reached.
    pub fn solve(&mut self, _horizon: u32, _encoded: &mut dyn FnMut(Size)) -> Result<Verdict, String> {
        Err("no encoding".into())
    }
}
