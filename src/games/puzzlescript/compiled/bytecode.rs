//! The rules of one level as flat lists of probes and writes, which the machine runs.

use super::layout::{Code, FULL, Home, Layout, Plane, Probe, Slot};
use super::pruning::{Change, Pruned, Run};
use super::relevance::is_monotone;
use crate::games::puzzlescript::language::program::*;
use crate::grid::Dir;

/// Puts a code into the slot `slot + cell`, where `cell` is the start of a run.
pub struct Write {
    pub slot: Slot,
    /// What to add to the start of the run, to get the slot's own cell.
    pub offset: i32,
    pub code: Code,
    pub condition: Option<Probe>,
}

pub struct RunCode {
    /// The words of the board in which the run may start, each with its number.
    pub starts: Vec<(u32, u64)>,
    pub length: u32,
    pub continues_row: bool,
    /// The one that fewest cells pass comes first.
    pub probes: Vec<Probe>,
    pub writes: Vec<Write>,
    /// A match changes something only if it passes one of these. It is empty if that is not known.
    pub gains: Vec<Probe>,
}

pub struct RuleCode {
    pub direction: Dir,
    pub runs: Vec<RunCode>,
    pub commands: Commands,
    /// It writes only one code to each track, so no match can undo what another has done.
    pub is_monotone: bool,
    /// No match can affect another. So their order is free, and one application does all there is.
    pub is_independent: bool,
}

pub struct GroupCode {
    pub tag: Value,
    /// For each rule, two planes that must not be empty. Most rules are passed over by these alone.
    pub needs: Vec<[Plane; 2]>,
    pub rules: Vec<RuleCode>,
}

pub struct BlockCode {
    pub repeats: bool,
    pub groups: Vec<GroupCode>,
}

/// A [`Filter`] as probes.
pub struct FilterCode {
    pub probes: Vec<Probe>,
    pub needs_all: bool,
}

pub struct GoalCode {
    pub quantifier: Quantifier,
    pub subject: FilterCode,
    pub on: FilterCode,
}

/// A layer whose movements matter.
pub struct MovingLayer {
    /// Its objects may be paint, if it only ever has actions.
    pub objects: Option<Home>,
    pub movements: Home,
    pub tags: Option<Home>,
    /// The code of each movement, and the direction of each class.
    pub codes: [Code; ACTION as usize + 1],
    pub directions: Vec<Option<Dir>>,
    /// The tag of each class of the track for tags.
    pub tag_values: Vec<Value>,
    /// The players that are in this layer.
    pub players: Option<Probe>,
}

pub struct Bytecode {
    pub phases: [Vec<BlockCode>; 2],
    pub goals: Vec<GoalCode>,
    pub player: FilterCode,
    /// In the order of their slots.
    pub moving: Vec<MovingLayer>,
}

struct Assembler<'a> {
    layout: &'a mut Layout,
    /// For each code, how many slots hold it at the start.
    census: Vec<usize>,
    /// The same for each plane.
    sizes: Vec<usize>,
}

/// `codes` are those of the level's start.
pub fn assemble(
    rules: &[Pruned],
    program: &Program,
    layout: &mut Layout,
    codes: &[Code],
) -> Bytecode {
    let mut census = vec![0; layout.planes_of.len()];
    codes.iter().for_each(|&code| census[code as usize] += 1);
    let mut assembler = Assembler { layout, census, sizes: Vec::new() };
    let phases = [Phase::Early, Phase::Late].map(|phase| {
        let blocks = rules.chunk_by(|a, b| std::ptr::eq(a.placed.block, b.placed.block));
        let own = blocks.filter(|rules| rules[0].placed.phase == phase);
        own.map(|rules| assembler.block(rules)).collect()
    });
    let mut goal = |Goal { quantifier, subject, on }: &Goal| GoalCode {
        quantifier: *quantifier,
        subject: assembler.filter(subject),
        on: assembler.filter(on),
    };
    let goals = program.goals.iter().map(&mut goal).collect();
    let layers = 0..assembler.layout.homes.len() / TRACKS_PER_LAYER;
    let moving = layers.filter_map(|layer| assembler.moving(layer, &program.player)).collect();
    Bytecode { phases, goals, player: assembler.filter(&program.player), moving }
}

impl Assembler<'_> {
    fn probe(&mut self, track: Track, offset: isize, passes: impl Fn(Value) -> bool) -> Probe {
        let probe = self.layout.probe(track, offset, passes);
        if probe.plane as usize >= self.sizes.len() {
            let has_it = |(_, planes): &(_, &Vec<Plane>)| planes.last() == Some(&probe.plane);
            let members = self.census.iter().zip(&self.layout.planes_of).filter(has_it);
            self.sizes.resize(probe.plane as usize + 1, members.map(|it| it.0).sum());
        }
        probe
    }

    /// How many cells pass a probe at the start.
    fn passing(&self, probe: &Probe) -> usize {
        let size = self.sizes[probe.plane as usize];
        if probe.flip == 0 { size } else { self.layout.geometry.cells() * 2 - size }
    }

    fn filter(&mut self, filter: &Filter) -> FilterCode {
        let tests = filter.tests.iter();
        let probes = tests.map(|test| self.probe(test.track, 0, |it| test.passes(it))).collect();
        FilterCode { probes, needs_all: filter.needs_all }
    }

    fn moving(&mut self, layer: usize, player: &Filter) -> Option<MovingLayer> {
        let (track, layout) = (movement_track(layer), &*self.layout);
        let movements = layout.homes[track]?;
        let mut directions = vec![None; layout.classes.count(track)];
        for &movement in &layout.classes.domains[track] {
            directions[layout.classes.of(track, movement)?] = direction_of(movement);
        }
        let players = player.tests.iter().find(|test| layer_of(test.track) == layer);
        Some(MovingLayer {
            objects: layout.homes[object_track(layer)],
            movements,
            tags: layout.homes[tag_track(layer)],
            codes: std::array::from_fn(|it| {
                layout.code(track, it as Value).unwrap_or(movements.code)
            }),
            directions,
            tag_values: layout.classes.domains[tag_track(layer)].clone(),
            players: players.map(|test| self.probe(test.track, 0, |it| test.passes(it))),
        })
    }

    fn block(&mut self, rules: &[Pruned]) -> BlockCode {
        let groups = rules.chunk_by(|a, b| std::ptr::eq(a.placed.group, b.placed.group));
        let group = |rules: &[Pruned]| {
            let codes: Vec<_> = rules.iter().map(|rule| self.rule(rule)).collect();
            let needs = codes.iter().map(|rule| self.needs(rule)).collect();
            GroupCode { tag: rules[0].placed.group.tag, needs, rules: codes }
        };
        BlockCode {
            repeats: rules[0].placed.block.loop_line.is_some(),
            groups: groups.map(group).collect(),
        }
    }

    fn needs(&self, rule: &RuleCode) -> [Plane; 2] {
        let probes = rule.runs.iter().flat_map(|run| &run.probes).filter(|it| it.flip == 0);
        let mut planes: Vec<_> = probes.map(|probe| (self.passing(probe), probe.plane)).collect();
        planes.sort_unstable();
        planes.dedup();
        std::array::from_fn(|index| planes.get(index).map_or(FULL, |it| it.1))
    }

    fn rule(&mut self, rule: &Pruned) -> RuleCode {
        let Pruned { placed, runs } = rule;
        let Rule { direction, commands, .. } = *placed.rule;
        let stride = self.layout.geometry.stride(direction);
        let mut codes: Vec<_> = runs.iter().map(|run| self.run(run, stride)).collect();
        if let ([run], [code]) = (&runs[..], &mut codes[..]) {
            code.gains = self.gains(run, stride);
        }
        let is_monotone = is_monotone(std::slice::from_ref(rule));
        let mut checks = runs.iter().flat_map(|run| &run.checks);
        let is_blind = checks.all(|check| rule.changes().all(|change| change.track != check.track));
        let is_independent =
            is_monotone && is_blind || matches!(&runs[..], [run] if run.length == 1);
        RuleCode { direction, runs: codes, commands, is_monotone, is_independent }
    }

    /// Rules that only add decoration match again and again where their work is done already.
    fn gains(&mut self, run: &Run, stride: isize) -> Vec<Probe> {
        let changes: Vec<_> =
            run.changes.iter().filter(|it| self.layout.classes.is_altered_by(it)).collect();
        if changes.iter().any(|it| !it.may_be_done && !it.is_conditional) {
            return Vec::new();
        }
        let gain = |change: &Change| {
            let (track, classes) = (change.track, &self.layout.classes);
            let is_replaced = |&value: &Value| match change.is_conditional {
                true => change.replaced.contains(&value),
                false => classes.of(track, value) != classes.of(track, change.value),
            };
            let replaced: Vec<_> =
                classes.domains[track].iter().copied().filter(is_replaced).collect();
            self.probe(track, stride * change.steps as isize, |it| replaced.contains(&it))
        };
        changes.into_iter().map(gain).collect()
    }

    fn run(&mut self, run: &Run, stride: isize) -> RunCode {
        let mut probes: Vec<_> = (run.checks.iter())
            .map(|it| {
                self.probe(it.track, stride * it.steps as isize, |value| {
                    it.passing.contains(&value)
                })
            })
            .collect();
        probes.sort_by_key(|probe| self.passing(probe));
        let writes = run.changes.iter().filter_map(|change| self.write(change, stride)).collect();
        let starts = (0..).zip(run.starts.words().iter().copied()).filter(|it| it.1 != 0).collect();
        RunCode {
            starts,
            length: run.length as u32,
            continues_row: run.continues_row,
            probes,
            writes,
            gains: Vec::new(),
        }
    }

    fn write(&mut self, change: &Change, stride: isize) -> Option<Write> {
        let (track, offset) = (change.track, stride * change.steps as isize);
        let home =
            self.layout.homes[track].filter(|_| self.layout.classes.is_altered_by(change))?;
        let condition = || self.probe(track, offset, |it| change.replaced.contains(&it));
        Some(Write {
            condition: change.is_conditional.then(condition),
            slot: home.slot.wrapping_add_signed(offset as i32),
            offset: offset as i32,
            code: self.layout.code(track, change.value)?,
        })
    }
}
