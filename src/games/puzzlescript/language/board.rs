//! The objects on a level's cells between two turns, when nothing has a movement.

use super::program::{NOTHING, ObjectId};
use crate::grid::Cell;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Board {
    pub width: usize,
    pub height: usize,
    pub layers: usize,
    /// Cell by cell, the object of each layer or [`NOTHING`].
    pub slots: Vec<ObjectId>,
}

impl Board {
    pub fn empty(width: usize, height: usize, layers: usize) -> Self {
        Self { width, height, layers, slots: vec![NOTHING; width * height * layers] }
    }

    pub fn cells(&self) -> Range<Cell> {
        0..self.width * self.height
    }

    /// The cells column by column, which is the order in which things move.
    pub fn cells_by_column(&self) -> impl Iterator<Item = Cell> + use<> {
        let (width, height) = (self.width, self.height);
        (0..width).flat_map(move |column| (0..height).map(move |row| row * width + column))
    }

    /// A cell's slot in each layer, from the back to the front.
    pub fn stack(&self, cell: Cell) -> &[ObjectId] {
        &self.slots[cell * self.layers..][..self.layers]
    }

    pub fn stack_mut(&mut self, cell: Cell) -> &mut [ObjectId] {
        &mut self.slots[cell * self.layers..][..self.layers]
    }

    /// A cell's objects, from the back to the front.
    pub fn objects(&self, cell: Cell) -> impl Iterator<Item = ObjectId> {
        self.stack(cell).iter().copied().filter(|&object| object != NOTHING)
    }
}
