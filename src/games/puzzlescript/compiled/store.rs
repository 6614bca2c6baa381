//! The slots and planes of a position, with a *trail* of the writes that can be taken back.

use super::bytecode::FilterCode;
use super::layout::{Code, FULL, Layout, Plane, Probe, Slot};

#[derive(Clone, Copy)]
pub struct Entry {
    pub slot: Slot,
    pub cell: u32,
    pub old: Code,
}

#[derive(Clone)]
pub struct Store {
    pub codes: Vec<Code>,
    /// The planes end to end, with room for a board on either side.
    bits: Vec<u64>,
    /// For each plane, how many cells it has.
    pub sizes: Vec<u32>,
    /// For each code, where its planes start in `memberships`. They end where the next code's
    /// start.
    first_membership: Vec<u32>,
    /// A plane, and its first word.
    memberships: Vec<(Plane, u32)>,
    pub trail: Vec<Entry>,
}

impl Store {
    pub fn new(layout: &Layout, codes: Vec<Code>) -> Self {
        let (mut first_membership, mut memberships) = (vec![0], Vec::new());
        for planes in &layout.planes_of {
            memberships.extend(planes.iter().map(|&it| (it, layout.first_word(it) as u32)));
            first_membership.push(memberships.len() as u32);
        }
        let bits = vec![0; layout.first_word(layout.plane_count() as Plane + 1) + 1];
        let (mut sizes, trail) = (vec![0; layout.plane_count()], Vec::new());
        sizes[FULL as usize] = 1;
        let mut store = Self { codes, bits, sizes, first_membership, memberships, trail };
        for slot in 0..store.codes.len() {
            store.flip((slot % layout.geometry.cells()) as u32, store.codes[slot], 1);
        }
        store
    }

    /// Flips a cell in the planes of a code, each of which thereby gains so many cells.
    #[inline(always)]
    fn flip(&mut self, cell: u32, code: Code, gain: i32) {
        let ends = &self.first_membership[code as usize..code as usize + 2];
        for &(plane, word) in &self.memberships[ends[0] as usize..ends[1] as usize] {
            self.bits[(word + cell / 64) as usize] ^= 1 << (cell % 64);
            self.sizes[plane as usize] = self.sizes[plane as usize].wrapping_add_signed(gain);
        }
    }

    /// Writes with no trace on the trail. Returns the old code.
    #[inline(always)]
    pub fn put(&mut self, slot: Slot, cell: u32, code: Code) -> Code {
        let old = std::mem::replace(&mut self.codes[slot as usize], code);
        if old != code {
            self.flip(cell, old, -1);
            self.flip(cell, code, 1);
        }
        old
    }

    /// Returns whether the slot changed.
    #[inline(always)]
    pub fn write(&mut self, slot: Slot, cell: u32, code: Code) -> bool {
        let old = self.put(slot, cell, code);
        if old != code {
            self.trail.push(Entry { slot, cell, old });
        }
        old != code
    }

    /// Takes back the writes since the trail had this length.
    pub fn rewind(&mut self, length: usize) {
        while self.trail.len() > length {
            let Entry { slot, cell, old } = self.trail.pop().expect("it is not empty");
            self.put(slot, cell, old);
        }
    }

    /// Which of the 64 cells of a word pass a probe.
    #[inline(always)]
    pub fn word(&self, probe: &Probe, word: u32) -> u64 {
        let at = (probe.bit / 64 + word) as usize;
        let (pair, shift) = (&self.bits[at..at + 2], probe.bit % 64);
        (pair[0] >> shift | pair[1] << 1 << (63 - shift)) ^ probe.flip
    }

    #[inline(always)]
    pub fn passes(&self, probe: &Probe, cell: u32) -> bool {
        let bit = probe.bit + cell;
        (self.bits[(bit / 64) as usize] ^ probe.flip) >> (bit % 64) & 1 != 0
    }

    /// Which cells of a word pass a filter. If it has no probes, that includes those past the
    /// board.
    #[inline]
    pub fn filtered(&self, filter: &FilterCode, word: u32) -> u64 {
        let words = filter.probes.iter().map(|probe| self.bits[(probe.bit / 64 + word) as usize]);
        match filter.needs_all {
            true => words.fold(u64::MAX, |all, own| all & own),
            false => words.fold(0, |any, own| any | own),
        }
    }
}

/// The cells of one word of a bitboard.
#[inline(always)]
pub fn cells_in(word: u32, mut bits: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| word * 64 + bits.trailing_zeros());
        bits &= bits.wrapping_sub(1);
        lowest
    })
}
