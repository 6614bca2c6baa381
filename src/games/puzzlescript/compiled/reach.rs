//! What can ever be on each cell of one level, and so where each rule can ever match.
//!
//! This is abstract interpretation (Cousot and Cousot, 1977), like a planner's relaxed
//! reachability: nothing is ever removed. Each layer of a cell keeps the *occupants* that it may
//! have at any moment of any turn, each an object with its movement. Keys, rules and movement add
//! to them until nothing is new. What the analysis rules out cannot happen; what it allows may
//! still never happen.

use crate::games::puzzlescript::Puzzlescript;
use crate::games::puzzlescript::geometry::Geometry;
use crate::games::puzzlescript::language::Board;
use crate::games::puzzlescript::language::program::*;
use crate::grid::{CellSet, Dir};
use crate::toolkits::rules::Rules;
use rustc_hash::FxHashMap;

/// Things spread by a cell at a time, which is slow on a huge board. After this much work, whatever
/// may be somewhere is taken to be everywhere (*widening*).
const MOST_WORK: usize = 30_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occupant {
    pub object: ObjectId,
    pub movement: Value,
}

impl Occupant {
    /// Its value on the layer's track for objects or for movements.
    pub fn on(self, track: Track) -> Value {
        [self.object, self.movement][track % TRACKS_PER_LAYER]
    }

    pub fn passes(self, layer: usize, rule: &CellRule) -> bool {
        let mut tests = rule.tests.iter().filter(|test| layer_of(test.track) == layer);
        tests.all(|test| test.passes(self.on(test.track)))
    }

    fn after(self, layer: usize, rule: &CellRule) -> Self {
        let value = |track| {
            let effect = rule.effects.iter().find(|effect| effect.track == track);
            effect.map_or(self.on(track), |effect| effect.on(self.on(track)))
        };
        Self { object: value(object_track(layer)), movement: value(movement_track(layer)) }
    }
}

/// A rule, with where it stands in the program and where on the board it may match.
pub struct Placed<'a> {
    pub phase: Phase,
    pub block: &'a Block,
    pub group: &'a Group,
    pub rule: &'a Rule,
    /// For each of its runs, the cells at which that may start. It is empty if the rule is dead.
    pub starts: Vec<CellSet>,
    /// The layers that it tests or changes.
    layers: Vec<usize>,
    /// The analysis's clock when the rule was last tried.
    tried: usize,
}

impl Placed<'_> {
    /// Whether a cell may be changed on this layer by one row, before another row changes it.
    pub fn may_overlap(&self, layer: usize) -> bool {
        let effects = |row: &&Row| {
            row.iter().flatten().flat_map(|it| &it.effects).any(|it| layer_of(it.track) == layer)
        };
        self.rule.rows.iter().filter(effects).nth(1).is_some()
    }
}

pub struct Reach {
    pub geometry: Geometry,
    /// For each layer, its occupants with the cells that each may be on.
    pub occupants: Vec<Vec<(Occupant, CellSet)>>,
    /// The clock counts additions. This is its reading at each layer's last.
    changed: Vec<usize>,
    clock: usize,
    /// The words of sets that have been worked on.
    work: usize,
    /// For each object, whether it may be anywhere.
    is_present: Vec<bool>,
    with_room: FxHashMap<(Dir, usize), CellSet>,
}

/// Analyses all that can follow a settled position. Also returns the rules that may match.
pub fn analyse(start: &Puzzlescript) -> (Reach, Vec<Placed<'_>>) {
    let (script, board) = (start.script(), start.board());
    let mut reach = Reach {
        geometry: Geometry::of(board),
        occupants: vec![Vec::new(); board.layers],
        changed: vec![0; board.layers],
        clock: 0,
        work: 0,
        is_present: vec![false; script.objects.len() + 1],
        with_room: FxHashMap::default(),
    };
    reach.add_board(board);
    let keys: Vec<Value> = start.candidate_moves().iter().map(|key| key.movement()).collect();
    let mut rules = placed_rules(&script.program);
    let (mut moved, mut before) = (vec![0; board.layers], 0);
    while std::mem::replace(&mut before, reach.clock) < reach.clock {
        for (layer, moved) in moved.iter_mut().enumerate() {
            while std::mem::replace(moved, reach.changed[layer]) < reach.changed[layer] {
                reach.steer(layer, &script.program.player, &keys);
                reach.resolve_movements(layer);
            }
        }
        for placed in &mut rules {
            if placed.tried == 0 || placed.layers.iter().any(|&it| reach.changed[it] > placed.tried)
            {
                placed.tried = reach.clock;
                reach.apply(placed);
            }
        }
        if rules.iter().any(|it| it.rule.commands.restart && !it.starts.is_empty()) {
            reach.add_board(&start.state.checkpoint);
        }
    }
    rules.retain(|placed| !placed.starts.is_empty());
    (reach, rules)
}

fn placed_rules(program: &Program) -> Vec<Placed<'_>> {
    let mut all = Vec::new();
    for (phase, blocks) in [Phase::Early, Phase::Late].into_iter().zip(&program.phases) {
        for (block, group) in
            blocks.iter().flat_map(|it| it.groups.iter().map(move |group| (it, group)))
        {
            for rule in &group.rules {
                let tested = rule.cells().flat_map(|it| &it.tests).map(|it| it.track);
                let changed = rule.cells().flat_map(|it| &it.effects).map(|it| it.track);
                let layers = layers_of(tested.chain(changed));
                all.push(Placed {
                    phase,
                    block,
                    group,
                    rule,
                    starts: Vec::new(),
                    layers,
                    tried: 0,
                });
            }
        }
    }
    all
}

fn layers_of(tracks: impl Iterator<Item = Track>) -> Vec<usize> {
    let mut layers: Vec<usize> = tracks.map(layer_of).collect();
    layers.sort_unstable();
    layers.dedup();
    layers
}

impl Reach {
    /// The cells of all occupants of a layer that are `wanted`.
    pub fn cells_of(&self, layer: usize, wanted: impl Fn(Occupant) -> bool) -> CellSet {
        let mut all = self.geometry.none();
        let occupants = self.occupants[layer].iter().filter(|it| wanted(it.0));
        occupants.for_each(|(_, cells)| all.insert_all(cells));
        all
    }

    /// The cells on which some of a filter's objects may come and go.
    pub fn changing(&self, filter: &Filter) -> CellSet {
        let mut all = self.geometry.none();
        for test in &filter.tests {
            let mut cells = self.cells_of(layer_of(test.track), |it| test.passes(it.object));
            cells.keep_only(&self.cells_of(layer_of(test.track), |it| !test.passes(it.object)));
            all.insert_all(&cells);
        }
        all
    }

    /// The occupants of a layer that a rule of this phase may find on any of some cells.
    pub fn among(
        &self,
        layer: usize,
        phase: Phase,
        cells: &CellSet,
    ) -> impl Iterator<Item = &(Occupant, CellSet)> {
        self.occupants[layer].iter().filter(move |(occupant, own)| {
            (phase == Phase::Early || occupant.movement == NOTHING) && own.meets_both(cells, cells)
        })
    }

    fn add(&mut self, layer: usize, occupant: Occupant, cells: &CellSet) {
        self.work += cells.words().len();
        let is_widened = self.work > MOST_WORK && cells.first().is_some();
        let everywhere = is_widened.then(|| self.with_room(Dir::Up, 0));
        let cells = everywhere.as_ref().unwrap_or(cells);
        match self.occupants[layer].iter_mut().find(|known| known.0 == occupant) {
            Some((_, known)) if cells.is_subset(known) => return,
            Some((_, known)) => known.insert_all(cells),
            None if cells.first().is_none() => return,
            None => self.occupants[layer].push((occupant, cells.clone())),
        }
        self.clock += 1;
        self.changed[layer] = self.clock;
        self.is_present[occupant.object as usize] = true;
    }

    fn add_board(&mut self, board: &Board) {
        for layer in 0..board.layers {
            let mut sets: FxHashMap<ObjectId, CellSet> = FxHashMap::default();
            for cell in board.cells() {
                let set =
                    sets.entry(board.stack(cell)[layer]).or_insert_with(|| self.geometry.none());
                set.insert(cell as u32);
            }
            for (object, cells) in sets {
                self.add(layer, Occupant { object, movement: NOTHING }, &cells);
            }
        }
    }

    fn with_room(&mut self, dir: Dir, steps: usize) -> CellSet {
        let made = || self.geometry.with_room(dir, steps);
        self.with_room.entry((dir, steps)).or_insert_with(made).clone()
    }

    fn steer(&mut self, layer: usize, player: &Filter, keys: &[Value]) {
        let Some(test) = player.tests.iter().find(|test| layer_of(test.track) == layer) else {
            return;
        };
        let is_player = |it: &&(Occupant, _)| it.0.movement == NOTHING && test.passes(it.0.object);
        for (still, cells) in
            Vec::from_iter(self.occupants[layer].iter().filter(is_player).cloned())
        {
            keys.iter()
                .for_each(|&movement| self.add(layer, Occupant { movement, ..still }, &cells));
        }
    }

    /// A movement belongs to a layer of a cell, and not to its object. So an object that comes to
    /// an empty cell takes on any movement that was left there.
    fn resolve_movements(&mut self, layer: usize) {
        let wanted = |is_wanted: fn(Occupant) -> bool| {
            Vec::from_iter(self.occupants[layer].iter().filter(|it| is_wanted(it.0)).cloned())
        };
        let (movers, gaps) =
            (wanted(|it| it.movement != NOTHING), wanted(|it| it.object == NOTHING));
        for (mover, mut cells) in movers {
            self.add(layer, Occupant { movement: NOTHING, ..mover }, &cells);
            let Some(dir) = direction_of(mover.movement) else { continue };
            cells.keep_only(&self.with_room(dir, 1));
            for (gap, free) in &gaps {
                let mut targets = self.geometry.slid(&cells, dir, 1);
                targets.keep_only(free);
                self.add(layer, Occupant { object: mover.object, ..*gap }, &targets);
                let left = self.geometry.slid(&targets, dir.opposite(), 1);
                self.add(layer, Occupant { object: NOTHING, movement: NOTHING }, &left);
            }
        }
    }

    /// The cells at which each run may start, unless one of them can start nowhere.
    fn starts(&mut self, &Placed { rule, phase, .. }: &Placed) -> Option<Vec<CellSet>> {
        let is_absent = |test: &Test| {
            test.needs_object() && !test.values.iter().any(|&it| self.is_present[it as usize])
        };
        if rule.cells().flat_map(|cell| &cell.tests).any(is_absent) {
            return None;
        }
        let starts_of = |run: &Vec<CellRule>| {
            let mut starts = self.with_room(rule.direction, run.len() - 1);
            for (steps, cell) in run.iter().enumerate() {
                for layer in layers_of(cell.tests.iter().map(|test| test.track)) {
                    let is_due = |it: Occupant| phase == Phase::Early || it.movement == NOTHING;
                    let cells = self.cells_of(layer, |it| is_due(it) && it.passes(layer, cell));
                    starts.keep_only(&self.geometry.slid(&cells, rule.direction.opposite(), steps));
                }
            }
            starts.first().map(|_| starts)
        };
        rule.rows.iter().flatten().map(starts_of).collect()
    }

    fn apply(&mut self, placed: &mut Placed) {
        let Some(starts) = self.starts(placed) else { return };
        for (run, starts) in placed.rule.rows.iter().flatten().zip(&starts) {
            for (steps, rule) in run.iter().enumerate() {
                let sites = self.geometry.slid(starts, placed.rule.direction, steps);
                for layer in layers_of(rule.effects.iter().map(|effect| effect.track)) {
                    let may_overlap = placed.may_overlap(layer);
                    let found = self.among(layer, placed.phase, &sites);
                    let found = found.filter(|it| may_overlap || it.0.passes(layer, rule));
                    let changed = found.filter_map(|(before, cells)| {
                        let after = before.after(layer, rule);
                        (after != *before).then(|| (after, cells.clone()))
                    });
                    for (after, mut cells) in Vec::from_iter(changed) {
                        cells.keep_only(&sites);
                        self.add(layer, after, &cells);
                    }
                }
            }
        }
        placed.starts = starts;
    }
}
