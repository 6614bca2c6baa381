//! A position as a key. Only the slots that can hold several classes get a field.
//!
//! The key's first bit says that the level is won. Where rules both save and restore checkpoints,
//! the checkpoint follows the board as a second key.

use super::layout::{Code, Layout, Slot};
use super::reach::Reach;
use crate::games::puzzlescript::language::program::{NOTHING, object_track};
use crate::toolkits::search::bits_for;

/// No field lies across two words.
#[derive(Clone, Copy, Default)]
pub struct Field {
    pub slot: Slot,
    pub cell: u32,
    pub word: u32,
    pub shift: u32,
    /// It is not shifted, and is zero for a slot with no field.
    pub mask: u32,
    /// Where the codes for this field's digits start in [`Packing::codes`].
    pub first_code: u32,
}

pub struct Packing {
    /// The words of one board.
    pub words: usize,
    /// The field of each slot of an object.
    pub fields: Vec<Field>,
    /// The slot that each bit of the key belongs to.
    pub owners: Vec<Slot>,
    /// The digit of each code, and the code of each digit.
    pub digits: Vec<u32>,
    pub codes: Vec<Code>,
}

pub const WON: u64 = 1;

impl Packing {
    pub fn new(layout: &Layout, reach: &Reach) -> Self {
        let cells = layout.geometry.cells();
        let mut packing = Self {
            words: 0,
            fields: vec![Field::default(); layout.first_transient as usize],
            owners: vec![0],
            digits: vec![0; layout.planes_of.len()],
            codes: Vec::new(),
        };
        for (layer, occupants) in reach.occupants.iter().enumerate() {
            let Some(home) = layout.homes[object_track(layer)] else { continue };
            let mut codes_at = vec![Vec::new(); cells];
            for (occupant, own) in occupants.iter().filter(|it| it.0.movement == NOTHING) {
                let code =
                    layout.code(object_track(layer), occupant.object).expect("it may be there");
                own.iter().for_each(|cell| codes_at[cell as usize].push(code));
            }
            let varies = |codes: &Vec<Code>| codes.iter().any(|&code| code != codes[0]);
            let mut codes: Vec<Code> =
                codes_at.iter().filter(|it| varies(it)).flatten().copied().collect();
            codes.sort_unstable();
            codes.dedup();
            (0..).zip(&codes).for_each(|(digit, &code)| packing.digits[code as usize] = digit);
            for cell in (0..cells).filter(|&cell| varies(&codes_at[cell])) {
                packing.add_field(home.slot + cell as Slot, cell as u32, bits_for(codes.len()));
            }
            packing.codes.append(&mut codes);
        }
        packing.words = packing.owners.len().div_ceil(64);
        packing
    }

    fn add_field(&mut self, slot: Slot, cell: u32, bits: u32) {
        if self.owners.len() % 64 + bits as usize > 64 {
            self.owners.resize(self.owners.len().next_multiple_of(64), 0);
        }
        let (at, first_code) = (self.owners.len() as u32, self.codes.len() as u32);
        let (word, shift, mask) = (at / 64, at % 64, (1 << bits) - 1);
        self.fields[slot as usize] = Field { slot, cell, word, shift, mask, first_code };
        self.owners.resize((at + bits) as usize, slot);
    }

    #[inline]
    pub fn put(&self, key: &mut [u64], slot: Slot, code: Code) {
        let Field { word, shift, mask, .. } = self.fields[slot as usize];
        let (word, digit) = (&mut key[word as usize], self.digits[code as usize] & mask);
        *word = *word & !(u64::from(mask) << shift) | u64::from(digit) << shift;
    }

    /// The key of a board with these codes.
    pub fn pack(&self, codes: &[Code]) -> Vec<u64> {
        let mut key = vec![0; self.words];
        (0..)
            .zip(&codes[..self.fields.len()])
            .for_each(|(slot, &code)| self.put(&mut key, slot, code));
        key
    }

    /// Tells of each field in which `new` differs from `old`, with its code in `new`.
    #[inline]
    pub fn differences(&self, old: &[u64], new: &[u64], mut tell: impl FnMut(&Field, Code)) {
        for (index, (old, new)) in old.iter().zip(new).enumerate() {
            let mut differing = old ^ new;
            while differing != 0 {
                let slot = self.owners[index * 64 + differing.trailing_zeros() as usize];
                let field = &self.fields[slot as usize];
                differing &= !(u64::from(field.mask) << field.shift);
                let digit = (new >> field.shift) as u32 & field.mask;
                tell(field, self.codes[(field.first_code + digit) as usize]);
            }
        }
    }
}
