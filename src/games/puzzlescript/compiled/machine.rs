//! Plays keys on a compiled level. It stands at one position, its *base*, tries a key, and comes
//! back by its trail. Going to another position costs only as much as the two differ.

use super::Compiled;
use super::bytecode::{GoalCode, GroupCode};
use super::layout::Code;
use super::matching::Matcher;
use super::packing::WON;
use super::store::{Entry, Store, cells_in};
use crate::games::puzzlescript::language::limits::MAX_PASSES;
use crate::games::puzzlescript::language::program::{Commands, Phase, Quantifier, Value};
use crate::games::puzzlescript::rules::Key;
use crate::games::puzzlescript::turn::{self, Machine, Runaway};
use std::rc::Rc;

pub struct Runner {
    level: Rc<Compiled>,
    state: State,
}

/// All that changes. It is apart from the level, so that the two can be borrowed together.
struct State {
    store: Store,
    matcher: Matcher,
    base_key: Vec<u64>,
    base_codes: Vec<Code>,
    /// The key of the board that a restart goes back to.
    checkpoint: Vec<u64>,
    checkpoints_saved: usize,
    /// The trail has no movement or tag before this place that still stands.
    resolved: usize,
    steered: Vec<u32>,
    /// Each as its place in the order of moving, its cell and its layer.
    movers: Vec<(u32, u32, usize)>,
    /// For each slot, the last of the `visits` of the trail that met it.
    visited: Vec<u32>,
    visits: u32,
}

struct Playing<'a> {
    level: &'a Compiled,
    state: &'a mut State,
}

impl Runner {
    pub fn new(level: Rc<Compiled>) -> Self {
        let state = State {
            store: Store::new(&level.layout, level.start_codes.clone()),
            matcher: Matcher::default(),
            base_key: level.start_key.clone(),
            base_codes: level.start_codes.clone(),
            checkpoint: level.checkpoint.clone(),
            checkpoints_saved: 0,
            resolved: 0,
            steered: Vec::new(),
            movers: Vec::new(),
            visited: vec![0; level.layout.first_transient as usize],
            visits: 0,
        };
        Self { level, state }
    }

    /// The position after the last key that was tried.
    pub fn store(&self) -> &Store {
        &self.state.store
    }

    /// Makes a position that is not won the base.
    pub fn go_to(&mut self, key: &[u64]) {
        self.come_back();
        let (State { store, base_key, base_codes, .. }, packing) =
            (&mut self.state, &self.level.packing);
        packing.differences(&base_key[..packing.words], key, |field, code| {
            store.put(field.slot, field.cell, code);
            base_codes[field.slot as usize] = code;
        });
        base_key.copy_from_slice(key);
    }

    fn come_back(&mut self) {
        let State { store, base_codes, resolved, .. } = &mut self.state;
        // A slot that was written many times is restored by its first entry, and then left alone.
        for index in 0..store.trail.len() {
            let Entry { slot, cell, .. } = store.trail[index];
            store.put(slot, cell, base_codes[slot as usize]);
        }
        store.trail.clear();
        *resolved = 0;
    }

    /// Plays a key from the base, and writes the key of the position that it leads to.
    pub fn try_key(&mut self, key: Key, next: &mut [u64]) -> Result<(), Runaway> {
        self.come_back();
        let (level, state, words) = (&*self.level, &mut self.state, self.level.packing.words);
        state.matcher.spent = 0;
        if level.keeps_checkpoints {
            state.checkpoint.copy_from_slice(&state.base_key[words..]);
        }
        let mut playing = Playing { level, state };
        let is_won = turn::press(&mut playing, &level.setting.script, key.movement());
        if is_won.inspect_err(|_| level.setting.note_runaway())? {
            next.fill(0);
            next[0] = WON;
            return Ok(());
        }
        playing.pack(&mut next[..words]);
        if level.keeps_checkpoints {
            next[words..].copy_from_slice(&playing.state.checkpoint);
        }
        Ok(())
    }
}

impl Playing<'_> {
    /// Writes the key of the present board. Movements and tags must have been cleared.
    fn pack(&self, key: &mut [u64]) {
        let store = &self.state.store;
        key.iter_mut().zip(&self.state.base_key).for_each(|(own, &base)| *own = base);
        for &Entry { slot, .. } in &store.trail {
            let code = store.codes[slot as usize];
            if code != self.state.base_codes[slot as usize] {
                self.level.packing.put(key, slot, code);
            }
        }
    }

    /// Returns whether anything changed. It ends as soon as each rule in turn has done nothing.
    #[inline(always)]
    fn apply_group(&mut self, group: &GroupCode, commands: &mut Commands) -> Result<bool, Runaway> {
        let State { store, matcher, .. } = &mut *self.state;
        let (mut idle, mut has_changed) = (0, false);
        for _ in 0..MAX_PASSES {
            for (needs, rule) in group.needs.iter().zip(&group.rules) {
                idle += 1;
                if needs.iter().all(|&plane| store.sizes[plane as usize] > 0)
                    && let Some(has_written) = matcher.apply(self.level, store, rule)?
                {
                    *commands |= rule.commands;
                    if has_written {
                        (idle, has_changed) = (usize::from(rule.is_independent), true);
                    }
                }
                if idle == group.rules.len() {
                    return Ok(has_changed);
                }
            }
        }
        self.level.setting.note_runaway();
        Ok(true)
    }

    /// Moves one layer's object if the next cell is free. Returns whether its movement is spent.
    fn try_moving(level: &Compiled, store: &mut Store, cell: u32, layer: usize) -> bool {
        let layer = &level.code.moving[layer];
        let own = store.codes[(layer.movements.slot + cell) as usize] - layer.movements.code;
        if let (Some(dir), Some(objects)) = (layer.directions[own as usize], layer.objects) {
            let target = level.neighbours[cell as usize][dir as usize];
            if target == cell || store.codes[(objects.slot + target) as usize] != objects.code {
                return false;
            }
            store.write(objects.slot + target, target, store.codes[(objects.slot + cell) as usize]);
            store.write(objects.slot + cell, cell, objects.code);
        }
        store.write(layer.movements.slot + cell, cell, layer.movements.code);
        true
    }
}

impl Machine for Playing<'_> {
    /// The length of the trail, and the number of checkpoints so far.
    type Mark = (usize, usize);

    fn mark(&mut self) -> Self::Mark {
        (self.state.store.trail.len(), self.state.checkpoints_saved)
    }

    fn rewind(&mut self, &(length, _): &Self::Mark) {
        self.state.store.rewind(length);
        self.state.resolved = length;
    }

    fn has_changed_since(&mut self, &(length, _): &Self::Mark) -> bool {
        let State { store, visited, visits, .. } = &mut *self.state;
        if *visits == u32::MAX {
            visited.fill(0);
        }
        *visits = *visits % u32::MAX + 1;
        store.trail[length..].iter().any(|&Entry { slot, old, .. }| {
            let is_first = visited
                .get_mut(slot as usize)
                .is_some_and(|it| std::mem::replace(it, *visits) != *visits);
            is_first && store.codes[slot as usize] != old
        })
    }

    fn is_back_at(&mut self, mark: &Self::Mark) -> bool {
        mark.1 == self.state.checkpoints_saved && !self.has_changed_since(mark)
    }

    fn steer(&mut self, movement: Value) {
        let (State { store, steered, .. }, code) = (&mut *self.state, &self.level.code);
        steered.clear();
        for word in 0..self.level.layout.geometry.words() as u32 {
            cells_in(word, store.filtered(&code.player, word)).for_each(|cell| steered.push(cell));
        }
        for layer in &code.moving {
            let Some(players) = &layer.players else { continue };
            for &cell in &*steered {
                if store.passes(players, cell) {
                    store.write(layer.movements.slot + cell, cell, layer.codes[movement as usize]);
                }
            }
        }
    }

    fn have_players_stayed(&self) -> bool {
        let (State { store, steered, .. }, probes) = (&*self.state, &self.level.code.player.probes);
        let has_stayed = |&cell: &u32| probes.iter().any(|probe| store.passes(probe, cell));
        !steered.is_empty() && steered.iter().all(has_stayed)
    }

    fn apply(&mut self, phase: Phase, banned: &[Value]) -> Result<Commands, Runaway> {
        let (mut commands, mut repeats) = (Commands::default(), 0);
        for block in &self.level.code.phases[phase as usize] {
            loop {
                let mut has_changed = false;
                for group in
                    block.groups.iter().filter(|it| banned.is_empty() || !banned.contains(&it.tag))
                {
                    has_changed |= self.apply_group(group, &mut commands)?;
                }
                if !(block.repeats && has_changed) {
                    break;
                }
                repeats += 1;
                if repeats > MAX_PASSES {
                    self.level.setting.note_runaway();
                    return Ok(commands);
                }
            }
        }
        Ok(commands)
    }

    fn resolve_movements(&mut self, banned: &mut Vec<Value>) {
        let (State { store, movers, resolved, .. }, level) = (&mut *self.state, self.level);
        let moving = &level.code.moving;
        let written = *resolved..store.trail.len();
        movers.clear();
        for &Entry { slot, cell, old } in &store.trail[written.clone()] {
            if let Some(layer) = level.moving_layer_of[old as usize]
                && store.codes[slot as usize] != old
            {
                movers.push((level.column_order[cell as usize], cell, layer as usize));
            }
        }
        movers.sort_unstable_by_key(|&(place, _, layer)| u64::from(place) << 32 | layer as u64);
        movers.dedup();
        let mut count = usize::MAX;
        while movers.len() < std::mem::replace(&mut count, movers.len()) {
            movers.retain(|&(_, cell, layer)| !Self::try_moving(level, store, cell, layer));
        }
        for &(_, cell, layer) in &*movers {
            store.write(moving[layer].movements.slot + cell, cell, moving[layer].movements.code);
        }
        if let Some(first_tag) = level.first_tag {
            for in_cell in movers.chunk_by(|a, b| a.0 == b.0) {
                let mut tags = in_cell.iter().filter_map(|&(_, cell, layer)| {
                    let home = moving[layer].tags?;
                    let class = store.codes[(home.slot + cell) as usize] - home.code;
                    (class > 0).then(|| moving[layer].tag_values[class as usize])
                });
                banned.extend(tags.next().filter(|tag| !banned.contains(tag)));
            }
            for index in written {
                // A tag is written only over nothing.
                let Entry { slot, cell, old } = store.trail[index];
                if slot >= first_tag {
                    store.write(slot, cell, old);
                }
            }
        }
        *resolved = store.trail.len();
    }

    fn meets_goals(&self) -> bool {
        let (store, goals) = (&self.state.store, &self.level.code.goals);
        let is_met = |GoalCode { quantifier, subject, on }: &GoalCode| {
            let flip = if *quantifier == Quantifier::All { u64::MAX } else { 0 };
            let mut words = 0..self.level.layout.geometry.words() as u32;
            let has_any =
                words.any(|it| store.filtered(subject, it) & (store.filtered(on, it) ^ flip) != 0);
            has_any == (*quantifier == Quantifier::Some)
        };
        !goals.is_empty() && goals.iter().all(is_met)
    }

    fn save_checkpoint(&mut self) {
        if self.level.keeps_checkpoints {
            let mut checkpoint = std::mem::take(&mut self.state.checkpoint);
            self.pack(&mut checkpoint);
            self.state.checkpoint = checkpoint;
            self.state.checkpoints_saved += 1;
        }
    }

    fn load_checkpoint(&mut self) {
        let mut present = vec![0; self.level.packing.words];
        self.pack(&mut present);
        let State { store, checkpoint, .. } = &mut *self.state;
        self.level.packing.differences(&present, checkpoint, |field, code| {
            store.write(field.slot, field.cell, code);
        });
    }
}
