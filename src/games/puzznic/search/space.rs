//! Puzznic's positions and slides, as the strategies see them.

use super::board::{Board, NOWHERE, Spot, Well};
use super::bound::PatternBound;
use super::meeting::{Meetings, NEVER};
use crate::games::puzznic::{Puzznic, Slide};
use crate::grid::Dir;
use crate::search::{Children, Packer, Space, bits_for, unpack};
use std::rc::Rc;

/// What is worked out once for a level.
pub struct Shaft {
    level: Puzznic,
    pub well: Well,
    meetings: Meetings,
}

impl Shaft {
    pub fn new(level: &Puzznic, memory_limit: usize) -> Self {
        let well = Well::new(level);
        Self { level: level.clone(), meetings: Meetings::new(&well, memory_limit), well }
    }

    pub fn slide(&self, from: Spot, dir: Dir) -> Slide {
        self.level.slide(self.well.cells[from as usize], dir)
    }
}

/// A key lists each pattern's spots in falling order, so vanished blocks come last.
pub struct SlideSpace {
    shaft: Rc<Shaft>,
    field_bits: u32,
    board: Board,
    pattern_bound: PatternBound,
    /// The parent's spots, and its bound for each pattern.
    parent: Vec<Spot>,
    bounds: Vec<u32>,
    /// The child's spots, sorted as in a key.
    sorted: Vec<Spot>,
    changed: Vec<u8>,
}

impl SlideSpace {
    pub fn new(shaft: Rc<Shaft>) -> Self {
        let well = &shaft.well;
        Self {
            field_bits: bits_for(well.size()),
            board: Board::new(well),
            pattern_bound: PatternBound::default(),
            parent: well.start.clone(),
            bounds: vec![0; well.patterns.len()],
            sorted: well.start.clone(),
            changed: Vec::new(),
            shaft,
        }
    }

    /// Sorts one pattern's spots from the board into `sorted`, and returns its bound.
    #[inline]
    fn assess(&mut self, pattern: usize) -> u32 {
        let like = self.shaft.well.patterns[pattern].clone();
        let (sorted, mut remaining) = (&mut self.sorted[like.clone()], 0);
        for (index, &spot) in self.board.spots[like].iter().enumerate() {
            let mut at = index;
            while at > 0 && sorted[at - 1] < spot {
                sorted[at] = sorted[at - 1];
                at -= 1;
            }
            sorted[at] = spot;
            remaining += usize::from(spot != NOWHERE);
        }
        self.pattern_bound.of(&self.shaft.meetings, &sorted[..remaining])
    }

    /// Makes the board the parent. Returns the sum of its patterns' bounds.
    fn assess_all(&mut self) -> u32 {
        for pattern in 0..self.bounds.len() {
            self.bounds[pattern] = self.assess(pattern);
        }
        self.parent.copy_from_slice(&self.sorted);
        self.bounds.iter().sum()
    }

    /// The sum of bounds after the board's trail, given the parent's `sum`.
    #[inline]
    fn assess_changes(&mut self, mut sum: u32) -> u32 {
        self.changed.clear();
        for index in 0..self.board.trail.len() {
            let pattern = self.shaft.well.pattern_of[self.board.trail[index].0 as usize];
            if !self.changed.contains(&pattern) {
                self.changed.push(pattern);
                sum = sum + self.assess(pattern.into()) - self.bounds[usize::from(pattern)];
            }
        }
        sum
    }

    #[inline]
    fn add(&self, label: u32, cost: u32, sum: u32, out: &mut Children) {
        if sum >= NEVER {
            return;
        }
        let blocks = self.sorted.iter().filter(|&&spot| spot != NOWHERE).count() as u32;
        let bound = sum.max(blocks.min(1));
        if out.wants(cost, bound) {
            let mut packer = Packer::new(out.add(label, cost, bound, sum + blocks));
            self.sorted.iter().for_each(|&spot| packer.put(spot, self.field_bits));
        }
    }
}

impl Space for SlideSpace {
    type Move = Slide;

    fn words(&self) -> usize {
        (self.sorted.len() * self.field_bits as usize).div_ceil(64)
    }

    fn starts(&mut self, out: &mut Children) {
        let well = &self.shaft.well;
        self.board.load(well, |block| well.start[block]);
        let sum = self.assess_all();
        self.add(0, 0, sum, out);
    }

    fn expand(&mut self, key: &[u64], out: &mut Children) {
        self.board.load(&self.shaft.well, |block| unpack(key, block, self.field_bits));
        let parent_sum = self.assess_all();
        for block in 0..self.parent.len() {
            let from = self.parent[block];
            for dir in [Dir::Left, Dir::Right] {
                let to = self.shaft.well.step(from, dir);
                if self.board.is_empty(to) {
                    self.board.slide(&self.shaft.well, from, to);
                    let sum = self.assess_changes(parent_sum);
                    self.add(from << 2 | dir as u32, 1, sum, out);
                    self.board.undo(&self.shaft.well);
                    self.sorted.copy_from_slice(&self.parent);
                }
            }
        }
    }

    fn moves(&mut self, labels: &[u32]) -> Option<Vec<Slide>> {
        Some(labels.iter().map(|&label| self.shaft.slide(label >> 2, Dir::ALL[label as usize & 3])).collect())
    }
}
