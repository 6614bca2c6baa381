//! What an encoding is, and how a game lists its encodings and their switches.

use super::{Branching, Cnf, EncodingError, GroupSpec, Model, Solver};
use crate::toolkits::rules::{Metric, Notation};
use serde::Serialize;

/// One level as a formula that grows a step at a time.
pub trait Encoding<Move> {
    /// Writes the next layer. A step may do nothing, so that a horizon means "at most".
    fn add_step(&mut self, f: &mut Cnf);

    /// Requires the level to be won within `horizon`. `f` holds `steps_for(horizon)` layers; the
    /// encoding may have written more.
    fn goal(&self, f: &mut Cnf, horizon: usize);

    /// The moves of the first `steps` layers, or `None` if they cannot be spelled out.
    fn moves(&self, model: &Model, steps: usize) -> Option<Vec<Move>>;

    /// Defines *views* on the first `steps` layers: facts that the explorer draws or offers, and
    /// that the formula has no variable for. They constrain nothing.
    fn add_views(&self, _f: &mut Cnf, _steps: usize) {}

    fn steps_for(&self, horizon: usize) -> usize {
        horizon
    }
}

/// A game's encodings. With none, it is solved by search alone.
pub trait Encode: Notation {
    /// The first one listed for a metric is its default, and is exact.
    const ENCODINGS: &'static [EncodingSpec<Self>] = &[];

    /// What an encoding's `goal` writes belongs to this group, unless it names another.
    const GOAL: GroupSpec = GroupSpec::goal("the level is won after the last step");

    /// The solver that runs unless another is named. docs/encodings.md has the measurements.
    const SOLVER: Solver = Solver::Splr;

    /// These exact encodings confirm a verdict, in place of their metric's default.
    const WITNESSES: &'static [&'static str] = &[];

    /// The heuristics that take turns when batsat has just one horizon of this encoding to decide,
    /// each with its share of the time. With none, it may decide any variable.
    fn branching(_encoding: &str) -> &'static [(Branching, u32)] {
        &[]
    }

    /// A horizon that no shortest plan of this settled level exceeds, where one is known.
    fn last_horizon(&self) -> Option<u32> {
        None
    }
}

/// Writes the first layer of a settled level.
type Start<G, Move> = fn(&G, &Switches, &mut Cnf) -> Box<dyn Encoding<Move>>;

pub struct EncodingSpec<G: Notation> {
    pub name: &'static str,
    pub about: &'static str,
    pub metric: Metric,
    pub kind: EncodingKind,
    pub switches: &'static [Switch],
    pub start: Start<G, G::Move>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EncodingKind {
    /// Satisfiable just when a plan costs at most the horizon.
    Exact,
    /// Satisfiable whenever a plan costs at most the horizon, and perhaps when none does.
    Relaxed,
    /// Its models are plans, but its horizon counts steps of its own.
    OwnSteps,
}

/// An optional part of an encoding. None loses a shortest plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Switch {
    pub name: &'static str,
    pub about: &'static str,
    /// On unless `no-NAME` is given.
    pub default: bool,
}

impl Switch {
    pub const fn new(name: &'static str, about: &'static str) -> Switch {
        Switch { name, about, default: false }
    }

    pub const fn on(self) -> Switch {
        Switch { default: true, ..self }
    }
}

/// The switches that are on.
#[derive(Clone, Debug, Default)]
pub struct Switches(Vec<&'static str>);

impl Switches {
    /// The defaults of `encoding`, changed by each `NAME` or `no-NAME` of `changes` in turn.
    pub fn of(encoding: &EncodingInfo, changes: &[String]) -> Result<Switches, EncodingError> {
        let offered = encoding.switches;
        let mut on: Vec<_> = offered.iter().filter(|s| s.default).map(|s| s.name).collect();
        for change in changes {
            let off = change.strip_prefix("no-");
            let Some(switch) = offered.iter().find(|s| s.name == off.unwrap_or(change)) else {
                let (switch, known) = (change.clone(), offered.iter().map(|s| s.name).collect());
                return Err(EncodingError::UnknownSwitch {
                    encoding: encoding.name,
                    switch,
                    known,
                });
            };
            on.retain(|&name| name != switch.name);
            on.extend(off.is_none().then_some(switch.name));
        }
        Ok(Switches(on))
    }

    pub fn has(&self, switch: Switch) -> bool {
        self.0.contains(&switch.name)
    }

    pub fn names(&self) -> &[&'static str] {
        &self.0
    }
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct EncodingInfo {
    pub name: &'static str,
    pub metric: Metric,
    /// Its plans are legal.
    pub sound: bool,
    /// Its horizon is the plan's cost.
    pub exact: bool,
    /// Refuting a horizon proves that every plan costs more. True of exact encodings and of
    /// relaxations.
    pub bounds_cost: bool,
    /// What its horizon counts: the metric, or steps of the encoding's own.
    #[cfg_attr(target_arch = "wasm32", tsify(type = r#"Metric | "steps""#))]
    pub horizon_unit: &'static str,
    pub about: &'static str,
    pub switches: &'static [Switch],
    /// The solver that runs unless another is named.
    pub solver: Solver,
}

impl<G: Encode> EncodingSpec<G> {
    pub const fn info(&self) -> EncodingInfo {
        EncodingInfo {
            name: self.name,
            metric: self.metric,
            sound: !matches!(self.kind, EncodingKind::Relaxed),
            exact: matches!(self.kind, EncodingKind::Exact),
            bounds_cost: !matches!(self.kind, EncodingKind::OwnSteps),
            horizon_unit: match self.kind {
                EncodingKind::OwnSteps => "steps",
                EncodingKind::Exact | EncodingKind::Relaxed => self.metric.name(),
            },
            about: self.about,
            switches: self.switches,
            solver: G::SOLVER,
        }
    }
}

/// The first one listed for a metric is its default.
pub fn encodings<G: Encode>() -> Vec<EncodingInfo> {
    // Made at compile time, so that a module which only lists the encodings holds no encoder.
    const { infos::<G>() }.into_iter().flatten().collect()
}

/// An array's length cannot depend on the game. One with more encodings fails to compile.
const MAX_ENCODINGS: usize = 8;

const fn infos<G: Encode>() -> [Option<EncodingInfo>; MAX_ENCODINGS] {
    let (mut infos, mut index) = ([None; MAX_ENCODINGS], 0);
    while index < G::ENCODINGS.len() {
        infos[index] = Some(G::ENCODINGS[index].info());
        index += 1;
    }
    infos
}

/// The place of the encoding `name` among `known`, which are the game's encodings.
pub(super) fn place_of<G: Encode>(
    known: &[EncodingInfo],
    name: &str,
) -> Result<usize, EncodingError> {
    known.iter().position(|encoding| encoding.name == name).ok_or_else(|| {
        let known = known.iter().map(|encoding| encoding.name).collect();
        EncodingError::UnknownEncoding { game: G::NAME, name: name.into(), known }
    })
}

/// Settles the metric and the encoding from what was asked for, and checks the switches. A switch
/// that the default encoding lacks asks for the first that has it.
pub fn choose_encoding<G: Encode>(
    metric: Option<Metric>,
    name: Option<&str>,
    switches: &[String],
) -> Result<(Metric, Option<EncodingInfo>), EncodingError> {
    let (game, known) = (G::NAME, encodings::<G>());
    let named =
        name.map(|name| place_of::<G>(&known, name).map(|place| known[place])).transpose()?;
    let metric = metric.or(named.map(|encoding| encoding.metric)).unwrap_or(G::METRICS[0]);
    if !G::METRICS.contains(&metric) {
        let counted = G::METRICS.iter().map(|metric| metric.name()).collect();
        return Err(EncodingError::UnknownMetric { game, metric, counted });
    }
    if let Some(named) = named.filter(|named| named.metric != metric) {
        let (encoding, counted) = (named.name, named.metric);
        return Err(EncodingError::WrongMetric { encoding, metric, counted });
    }
    let exact = || known.iter().copied().filter(|it| it.metric == metric && it.exact);
    let with_switches = exact().find(|encoding| Switches::of(encoding, switches).is_ok());
    let encoding = named.or(with_switches).or(exact().next());
    encoding.map(|encoding| Switches::of(&encoding, switches)).transpose()?;
    Ok((metric, encoding))
}
