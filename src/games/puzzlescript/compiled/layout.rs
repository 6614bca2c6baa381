//! Where a compiled level keeps things.
//!
//! Each track that matters has a *slot* for each cell, which holds the *code* of a class. Each set
//! of classes that a rule asks about has a *plane*: a bitboard of the cells that hold one of them.
//! A rule is then matched on all cells at once, by shifting planes and joining them.

use super::relevance::Classes;
use crate::games::puzzlescript::geometry::Geometry;
use crate::games::puzzlescript::language::Board;
use crate::games::puzzlescript::language::program::*;
use rustc_hash::FxHashMap;

/// A class of one track. No two tracks share a code.
pub type Code = u32;
pub type Slot = u32;
pub type Plane = u32;

/// This plane has no cells of its own, and counts as never empty.
pub const FULL: Plane = 0;

/// A plane, as seen from some distance: bit `bit + cell` of all planes end to end, xor `flip`.
#[derive(Clone, Copy, Debug)]
pub struct Probe {
    pub bit: u32,
    pub plane: Plane,
    pub flip: u64,
}

/// The first slot and the first code of a track. That code is the one for an empty slot.
#[derive(Clone, Copy, Debug)]
pub struct Home {
    pub slot: Slot,
    pub code: Code,
}

pub struct Layout {
    pub geometry: Geometry,
    pub classes: Classes,
    /// Paint has no home. The tracks of objects come first.
    pub homes: Vec<Option<Home>>,
    pub slots: usize,
    /// The slots of objects lie below this one.
    pub first_transient: Slot,
    /// For each code, the planes that have it.
    pub planes_of: Vec<Vec<Plane>>,
    planes: FxHashMap<Vec<Code>, Plane>,
}

impl Layout {
    pub fn new(geometry: Geometry, classes: Classes) -> Self {
        let mut tracks: Vec<Track> = (0..classes.domains.len()).collect();
        tracks.sort_by_key(|track| track % TRACKS_PER_LAYER);
        let mut homes = vec![None; tracks.len()];
        let (mut next, mut first_transient) = (Home { slot: 0, code: 0 }, 0);
        for track in tracks.into_iter().filter(|&track| classes.count(track) > 1) {
            homes[track] = Some(next);
            next.slot += geometry.cells() as Slot;
            next.code += classes.count(track) as Code;
            if track == object_track(layer_of(track)) {
                first_transient = next.slot;
            }
        }
        let (slots, planes_of) = (next.slot as usize, vec![Vec::new(); next.code as usize]);
        // No set of codes is this list, so the first plane is left to `FULL`.
        let planes = FxHashMap::from_iter([(vec![Code::MAX], FULL)]);
        Self { geometry, classes, homes, slots, first_transient, planes_of, planes }
    }

    /// Gives nothing for paint, and for a value that the track cannot hold.
    pub fn code(&self, track: Track, value: Value) -> Option<Code> {
        Some(self.homes[track]?.code + self.classes.of(track, value)? as Code)
    }

    /// The code of each slot on a board, unless it has an object that the level cannot come to.
    pub fn codes(&self, board: &Board) -> Option<Vec<Code>> {
        let mut codes = vec![0; self.slots];
        for (track, home) in self.homes.iter().enumerate() {
            let Some(home) = home else { continue };
            for cell in board.cells() {
                let has_objects = home.slot < self.first_transient;
                let value = if has_objects { board.stack(cell)[layer_of(track)] } else { NOTHING };
                codes[home.slot as usize + cell] = self.code(track, value)?;
            }
        }
        Some(codes)
    }

    /// The slots of tags come last. There are none in a level with no rigid rule.
    pub fn first_tag(&self) -> Option<Slot> {
        self.homes
            .iter()
            .skip(tag_track(0))
            .step_by(TRACKS_PER_LAYER)
            .flatten()
            .map(|it| it.slot)
            .next()
    }

    pub fn plane_count(&self) -> usize {
        self.planes.len()
    }

    /// Where a plane starts among the words. A probe may look up to a board before or after it.
    pub fn first_word(&self, plane: Plane) -> usize {
        (plane as usize + 1) * self.geometry.words()
    }

    /// Asks whether the track `passes`, on the cell whose number is higher by `offset`.
    pub fn probe(&mut self, track: Track, offset: isize, passes: impl Fn(Value) -> bool) -> Probe {
        // No plane has the empty slots, which are most, so that the planes are sparse.
        let is_flipped = passes(NOTHING);
        let members = self.classes.domains[track].iter().filter(|&&it| passes(it) != is_flipped);
        let mut codes: Vec<Code> = members.filter_map(|&value| self.code(track, value)).collect();
        codes.sort_unstable();
        codes.dedup();
        let fresh = self.planes.len() as Plane;
        let plane = *self.planes.entry(codes).or_insert_with_key(|codes| {
            codes.iter().for_each(|&code| self.planes_of[code as usize].push(fresh));
            fresh
        });
        let bit = (self.first_word(plane) * 64).wrapping_add_signed(offset) as u32;
        Probe { bit, plane, flip: if is_flipped { u64::MAX } else { 0 } }
    }
}
