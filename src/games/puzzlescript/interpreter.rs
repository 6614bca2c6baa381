//! The plain interpreter. It tries each rule at each cell, and defines what the rules mean: games
//! are played on it, and it replays every plan that the compiled machine finds.

use super::geometry::Geometry;
use super::language::limits::MAX_PASSES;
use super::language::program::*;
use super::language::{Board, Script};
use super::turn::{MAX_MATCHES, Machine, Runaway};
use crate::grid::{Cell, Dir};
use crate::toolkits::search::scramble;
use std::sync::Arc;

/// The interpreter gives up on a key after as much work as looking at this many cells.
const MAX_LOOKS: usize = 400_000_000;

/// So a key that is played to its end here never fills the compiled machine's trail.
const LOOKS_PER_WRITE: usize = 64;

/// All that turns change and that outlasts them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct State {
    pub board: Board,
    /// What a restart goes back to. At first it is the level as it is drawn.
    pub checkpoint: Arc<Board>,
    /// How many random choices have been made. The next depends on this alone.
    pub draws: u64,
}

/// What a player is shown of a key, beyond where it leads.
#[derive(Clone, Debug, Default)]
pub struct Telling {
    /// The board after each of its turns, if they were asked for.
    pub frames: Vec<Board>,
    pub messages: Vec<String>,
    /// The line of a group or a loop that never came to rest, and was cut short.
    pub endless_loop: Option<usize>,
}

/// The first cell of each run of a row.
type Match = [Cell; 3];

pub struct Interpreter<'a> {
    script: &'a Script,
    geometry: Geometry,
    /// Its board is out of date while a turn is under way.
    state: State,
    /// Cell by cell, the value of each track.
    tracks: Vec<Value>,
    /// On how many cells each object and each movement is. A rule that needs an absent one is
    /// passed over.
    census: [Vec<usize>; 2],
    steered: Vec<Cell>,
    /// The first message of this turn.
    message: Option<Arc<str>>,
    matches: usize,
    looks: usize,
    most_frames: usize,
    telling: Telling,
}

impl<'a> Interpreter<'a> {
    pub fn new(script: &'a Script, state: &State, most_frames: usize) -> Self {
        let (tracks, census, steered, message, matches, looks, telling) = Default::default();
        let mut interpreter = Self {
            script,
            geometry: Geometry::of(&state.board),
            state: state.clone(),
            tracks,
            census,
            steered,
            message,
            matches,
            looks,
            most_frames,
            telling,
        };
        interpreter.load(&state.board);
        interpreter
    }

    pub fn finish(mut self) -> (State, Telling) {
        (self.mark(), self.telling)
    }

    fn load(&mut self, board: &Board) {
        self.tracks = vec![NOTHING; board.slots.len() * TRACKS_PER_LAYER];
        self.census = [vec![0; self.script.objects.len() + 1], vec![0; ACTION as usize + 1]];
        self.census[1][NOTHING as usize] = board.slots.len();
        self.looks += board.slots.len();
        for (slot, &object) in board.slots.iter().enumerate() {
            self.tracks[slot * TRACKS_PER_LAYER] = object;
            self.census[0][object as usize] += 1;
        }
    }

    fn board(&self) -> Board {
        let slots = self.tracks.iter().step_by(TRACKS_PER_LAYER).copied().collect();
        Board { slots, ..self.state.board }
    }

    fn all_tracks(&self, cell: Cell) -> &[Value] {
        let count = self.script.layers * TRACKS_PER_LAYER;
        &self.tracks[cell * count..][..count]
    }

    fn get(&self, cell: Cell, track: Track) -> Value {
        self.all_tracks(cell)[track]
    }

    fn set(&mut self, cell: Cell, track: Track, value: Value) {
        let at = cell * self.script.layers * TRACKS_PER_LAYER + track;
        let old = std::mem::replace(&mut self.tracks[at], value);
        self.looks += if old == value { 1 } else { LOOKS_PER_WRITE };
        if let Some(census) = self.census.get_mut(track % TRACKS_PER_LAYER) {
            census[old as usize] -= 1;
            census[value as usize] += 1;
        }
    }

    fn has(&self, cell: Cell, filter: &Filter) -> bool {
        filter.passes(|track| self.get(cell, track))
    }

    fn draw(&mut self, choices: usize) -> usize {
        self.state.draws += 1;
        (scramble(scramble(self.state.draws)) >> 32) as usize % choices
    }

    /// The board must have room for the run.
    fn fits(&self, run: &[CellRule], first: Cell, dir: Dir) -> bool {
        run.iter().enumerate().all(|(steps, rule)| {
            let tracks = self.all_tracks(self.geometry.ahead(first, dir, steps));
            rule.tests.iter().all(|test| test.passes(tracks[test.track]))
        })
    }

    /// Lists a row's matches: line by line along the rule's direction, and the shortest first.
    fn matches(&mut self, row: &Row, dir: Dir) -> Result<Vec<Match>, Runaway> {
        let geometry = self.geometry;
        let has_room = |cell, run: &[CellRule]| geometry.room(cell, dir) + 1 >= run.len();
        let mut starts = geometry.starts(dir, row[0].len() - 1);
        self.spend(geometry.cells())?;
        starts.retain(|&cell| self.fits(&row[0], cell, dir));
        let mut matches: Vec<Match> = starts.into_iter().map(|cell| [cell; 3]).collect();
        for run in 1..row.len() {
            let mut longer = Vec::new();
            for mut found in matches {
                let (before, room) = (found[run - 1], geometry.room(found[run - 1], dir));
                for steps in row[run - 1].len()..=room {
                    found[run] = geometry.ahead(before, dir, steps);
                    let fits =
                        has_room(found[run], &row[run]) && self.fits(&row[run], found[run], dir);
                    longer.extend(fits.then_some(found));
                }
                self.spend(room * LOOKS_PER_WRITE / 2)?;
            }
            matches = longer;
        }
        Ok(matches)
    }

    /// Lists the matches of each row, and counts their combinations.
    fn all_matches(&mut self, rule: &Rule) -> Result<(Vec<Vec<Match>>, usize), Runaway> {
        let is_absent = |test: &Test| {
            let census = &self.census[test.track % TRACKS_PER_LAYER];
            !test.is_negated && test.values.iter().all(|&value| census[value as usize] == 0)
        };
        let mut count = usize::from(!rule.cells().flat_map(|cell| &cell.tests).any(is_absent));
        let mut rows = Vec::new();
        while count > 0 && rows.len() < rule.rows.len() {
            let matches = self.matches(&rule.rows[rows.len()], rule.direction)?;
            count = count.saturating_mul(matches.len());
            rows.push(matches);
        }
        self.matches = self.matches.saturating_add(count);
        self.spend(1)?;
        Ok((rows, count))
    }

    fn spend(&mut self, looks: usize) -> Result<(), Runaway> {
        self.looks += looks;
        match self.matches > MAX_MATCHES || self.looks > MAX_LOOKS {
            true => Err(Runaway::EndlessWork),
            false => Ok(()),
        }
    }

    /// Applies the combination of matches with this `number`, unless an earlier one has spoilt it.
    /// The first row's match changes fastest. Returns whether anything changed.
    fn replace(&mut self, rule: &Rule, rows: &[Vec<Match>], mut number: usize) -> bool {
        let mut runs = Vec::new();
        for (row, matches) in rule.rows.iter().zip(rows) {
            runs.extend(row.iter().zip(matches[number % matches.len()]));
            number /= matches.len();
        }
        let mut has_changed = false;
        if runs.iter().all(|&(run, first)| self.fits(run, first, rule.direction)) {
            for (run, first) in runs {
                for (steps, cell_rule) in run.iter().enumerate() {
                    let cell = self.geometry.ahead(first, rule.direction, steps);
                    has_changed |= self.replace_cell(cell_rule, cell);
                }
            }
        }
        has_changed
    }

    fn replace_cell(&mut self, rule: &CellRule, cell: Cell) -> bool {
        if rule.effects.is_empty() && rule.random_objects.is_empty() {
            return false;
        }
        let before = self.all_tracks(cell).to_vec();
        for effect in &rule.effects {
            self.set(cell, effect.track, effect.on(before[effect.track]));
        }
        if !rule.random_objects.is_empty() {
            let object = rule.random_objects[self.draw(rule.random_objects.len())];
            let layer = self.script.object(object).layer;
            self.set(cell, object_track(layer), object);
            self.set(cell, movement_track(layer), NOTHING);
        }
        for &layer in &rule.random_movers {
            let dir = Dir::ALL[self.draw(Dir::ALL.len())];
            self.set(cell, movement_track(layer), movement(dir));
        }
        before != self.all_tracks(cell)
    }

    /// A cancel or a restart silences the messages of all other rules.
    fn obey(&mut self, rule: &Rule, commands: &mut Commands) {
        let rank = |it: Commands| (it.cancel, it.restart && !it.cancel);
        let is_first = self.message.is_none() && rank(*commands) == (false, false);
        if is_first || rank(rule.commands) > rank(*commands) {
            self.message = rule.message.clone();
        }
        *commands |= rule.commands;
    }

    /// Returns whether anything changed.
    fn apply_group(&mut self, group: &Group, commands: &mut Commands) -> Result<bool, Runaway> {
        if group.is_random {
            return self.apply_at_random(group, commands);
        }
        for pass in 0..MAX_PASSES {
            let mut has_changed = false;
            for rule in &group.rules {
                let (rows, count) = self.all_matches(rule)?;
                for number in 0..count {
                    has_changed |= self.replace(rule, &rows, number);
                    self.spend(LOOKS_PER_WRITE)?;
                }
                if count > 0 {
                    self.obey(rule, commands);
                }
            }
            if !has_changed {
                return Ok(pass > 0);
            }
        }
        self.telling.endless_loop.get_or_insert(group.line);
        Ok(true)
    }

    fn apply_at_random(&mut self, group: &Group, commands: &mut Commands) -> Result<bool, Runaway> {
        let found = group.rules.iter().map(|rule| self.all_matches(rule));
        let found = found.collect::<Result<Vec<_>, _>>()?;
        let total = found.iter().map(|(_, count)| count).sum();
        let mut number = if total > 0 { self.draw(total) } else { 0 };
        for (rule, (rows, count)) in group.rules.iter().zip(found) {
            if number < count {
                self.obey(rule, commands);
                return Ok(self.replace(rule, &rows, number));
            }
            number -= count;
        }
        Ok(false)
    }

    /// Moves one layer's object if the next cell is free. Returns whether its movement is spent.
    fn try_moving(&mut self, cell: Cell, layer: usize) -> bool {
        let (track, own) = (object_track(layer), self.get(cell, movement_track(layer)));
        if let Some(dir) = direction_of(own) {
            let target = self.geometry.ahead(cell, dir, 1);
            if self.geometry.room(cell, dir) == 0 || self.get(target, track) != NOTHING {
                return false;
            }
            self.set(target, track, self.get(cell, track));
            self.set(cell, track, NOTHING);
        }
        self.set(cell, movement_track(layer), NOTHING);
        true
    }
}

impl Machine for Interpreter<'_> {
    type Mark = State;

    fn mark(&mut self) -> State {
        State { board: self.board(), ..self.state.clone() }
    }

    /// The draws are not taken back, so that a refused move may turn out otherwise the next time.
    fn rewind(&mut self, mark: &State) {
        self.load(&mark.board);
    }

    fn has_changed_since(&mut self, mark: &State) -> bool {
        self.board() != mark.board
    }

    fn is_back_at(&mut self, mark: &State) -> bool {
        self.mark() == *mark
    }

    fn steer(&mut self, movement: Value) {
        let player = &self.script.program.player;
        self.steered = self.state.board.cells().filter(|&cell| self.has(cell, player)).collect();
        for cell in self.steered.clone() {
            for test in &player.tests {
                if test.passes(self.get(cell, test.track)) {
                    self.set(cell, movement_track(layer_of(test.track)), movement);
                }
            }
        }
    }

    fn have_players_stayed(&self) -> bool {
        let tests = &self.script.program.player.tests;
        let has_stayed = |&cell: &Cell| tests.iter().any(|it| it.passes(self.get(cell, it.track)));
        !self.steered.is_empty() && self.steered.iter().all(has_stayed)
    }

    fn apply(&mut self, phase: Phase, banned: &[Value]) -> Result<Commands, Runaway> {
        self.spend(0)?;
        self.message.take_if(|_| phase == Phase::Early);
        let (mut commands, mut repeats) = (Commands::default(), 0);
        for block in &self.script.program.phases[phase as usize] {
            loop {
                let mut has_changed = false;
                for group in block.groups.iter().filter(|group| !banned.contains(&group.tag)) {
                    has_changed |= self.apply_group(group, &mut commands)?;
                }
                let Some(line) = block.loop_line.filter(|_| has_changed) else { break };
                repeats += 1;
                if repeats > MAX_PASSES {
                    self.telling.endless_loop.get_or_insert(line);
                    return Ok(commands);
                }
            }
        }
        Ok(commands)
    }

    fn resolve_movements(&mut self, banned: &mut Vec<Value>) {
        let (board, layers) = (&self.state.board, self.script.layers);
        let slots = board.cells_by_column().flat_map(|cell| (0..layers).map(move |it| (cell, it)));
        let is_moving = |&(cell, layer): &_| self.get(cell, movement_track(layer)) != NOTHING;
        let mut waiting: Vec<(Cell, usize)> = slots.filter(is_moving).collect();
        let mut count = usize::MAX;
        while waiting.len() < std::mem::replace(&mut count, waiting.len()) {
            waiting.retain(|&(cell, layer)| !self.try_moving(cell, layer));
        }
        for in_cell in waiting.chunk_by(|a, b| a.0 == b.0) {
            let mut tags = in_cell.iter().map(|&(cell, layer)| self.get(cell, tag_track(layer)));
            banned.extend(tags.find(|&tag| tag != NOTHING).filter(|tag| !banned.contains(tag)));
        }
        for (cell, layer) in waiting {
            self.set(cell, movement_track(layer), NOTHING);
        }
        self.tracks
            .iter_mut()
            .skip(tag_track(0))
            .step_by(TRACKS_PER_LAYER)
            .for_each(|it| *it = NOTHING);
        self.looks += self.tracks.len();
    }

    fn meets_goals(&self) -> bool {
        let is_met = |Goal { quantifier, subject, on }: &Goal| {
            let subjects = self.state.board.cells().filter(|&cell| self.has(cell, subject));
            let mut placed = subjects.map(|cell| self.has(cell, on));
            match quantifier {
                Quantifier::All => placed.all(|it| it),
                Quantifier::Some => placed.any(|it| it),
                Quantifier::No => !placed.any(|it| it),
            }
        };
        let goals = &self.script.program.goals;
        !goals.is_empty() && goals.iter().all(is_met)
    }

    fn save_checkpoint(&mut self) {
        self.state.checkpoint = Arc::new(self.board());
    }

    fn load_checkpoint(&mut self) {
        self.load(&self.state.checkpoint.clone());
    }

    fn end_turn(&mut self, commands: Commands, is_kept: bool) {
        let message = self.message.take().filter(|_| is_kept || commands.cancel);
        self.telling.messages.extend(message.as_deref().map(str::to_owned));
        if is_kept && self.telling.frames.len() < self.most_frames {
            self.telling.frames.push(self.board());
        }
    }
}
