//! One layer of Puzznic's encodings: a board at rest as literals, and the transition to the next.

use crate::games::puzznic::Slide;
use crate::grid::{Cell, Dir, Grid};
use crate::toolkits::sat::{Cnf, GroupSpec, Lit, Slot, Term, Time};

const MATCHES: GroupSpec = GroupSpec::rule("Matches", "which blocks touch their like");
const GRAVITY: GroupSpec = GroupSpec::rule("Gravity", "where each block comes to rest");

const FILLED: Term = Term::fact("a block on {cell}", "A block of any pattern is there.").derived();
const MATCHED: Term = Term::helper(
    Time::After,
    "the block on {cell} touches its like",
    "The next step is a round of matches, and takes this block.",
);
const ANY_BLOCK: Term = Term::helper(Time::After, "a block is left", "The level is not won yet.");
const GONE: Term = Term::helper(
    Time::During,
    "the block on {cell} goes",
    "It slides away or vanishes, so whatever rests on it falls.",
);

pub struct BoardLayer {
    pub walls: Grid<Lit>,
    /// By pattern, then by cell.
    pub blocks: Vec<Vec<Lit>>,
    pub filled: Vec<Lit>,
    /// The blocks that touch their like.
    matched: Vec<Lit>,
    pub matching: Lit,
    any_block: Lit,
}

/// What a step does, before gravity.
pub struct Change {
    /// For each cell, the reasons for its block to be taken out.
    pub leaves: Vec<Vec<Lit>>,
    /// For each cell, when a block comes in sideways, and from which cell.
    pub enters: Vec<Vec<(Lit, Cell)>>,
}

impl BoardLayer {
    /// A board with the given walls and blocks, which must be at rest.
    pub fn new(f: &mut Cnf, walls: Grid<Lit>, blocks: Vec<Vec<Lit>>) -> BoardLayer {
        let patterns_on = |cell: Cell| blocks.iter().map(move |pattern| pattern[cell]);
        f.group(&MATCHES);
        let mut touches = vec![Vec::new(); walls.cells().len()];
        for cell in walls.cells() {
            f.at_most_one(&patterns_on(cell).collect::<Vec<_>>());
            for next in [Dir::Right, Dir::Down].into_iter().filter_map(|dir| walls.step(cell, dir))
            {
                let alike = f.select(patterns_on(cell).zip(patterns_on(next)));
                touches[cell].push(alike);
                touches[next].push(alike);
            }
        }
        let filled: Vec<Lit> = walls.cells().map(|cell| f.or(patterns_on(cell))).collect();
        let matched: Vec<Lit> = touches.into_iter().map(|ways| f.or(ways)).collect();
        let (matching, any_block) = (f.or(matched.iter().copied()), f.or(filled.iter().copied()));
        BoardLayer { walls, blocks, filled, matched, matching, any_block }
    }

    pub fn is_empty(&self) -> Lit {
        !self.any_block
    }

    /// One of these holds just when a wall or a block is next to `cell` in `dir`.
    pub fn obstacles(&self, cell: Cell, dir: Dir) -> [Lit; 2] {
        self.walls
            .step(cell, dir)
            .map_or([Lit::TRUE; 2], |next| [self.walls[next], self.filled[next]])
    }

    /// Whether a block rests on `cell`.
    pub fn covered(&self, cell: Cell) -> Lit {
        self.walls.step(cell, Dir::Up).map_or(Lit::FALSE, |above| self.filled[above])
    }

    /// The change that takes out the matched blocks, and so far nothing else.
    pub fn matches(&self) -> Change {
        let leaves = self.matched.iter().map(|&matched| vec![matched]).collect();
        Change { leaves, enters: vec![Vec::new(); self.matched.len()] }
    }

    /// Whether this move is made, and either the block or one above it falls.
    pub fn makes_fall(&self, f: &mut Cnf, &(moves, slide): &(Lit, Slide)) -> Lit {
        let from = self.walls.cell(slide.row, slide.column);
        let to = self.walls.step(from, slide.dir).unwrap_or(from);
        let supported = f.or(self.obstacles(to, Dir::Down));
        let falls = f.or([!supported, self.covered(from)]);
        f.and([moves, falls])
    }

    /// The board once `change` has happened and all has fallen. A block may enter only a cell that
    /// is empty, or that is supported and being left.
    pub fn after(&self, f: &mut Cnf, change: &Change) -> BoardLayer {
        f.group(&GRAVITY);
        let grid = &self.walls;
        let mut blocks = self.blocks.clone();
        for column in 0..grid.width() {
            let cells: Vec<Cell> =
                (0..grid.height()).rev().map(|row| grid.cell(row, column)).collect();
            let slot = |&cell: &Cell| Slot {
                kinds: self.blocks.iter().map(|pattern| pattern[cell]).collect(),
                gone: f.or(change.leaves[cell].iter().copied()),
                barrier: grid[cell],
            };
            let slots: Vec<Slot> = cells.iter().map(slot).collect();
            for (&cell, slot) in cells.iter().zip(&slots) {
                f.name(slot.gone, GONE.on(cell));
            }
            let stayed = f.collapse(&slots, slots.len());

            // A block that enters the column drops until the next cell down is taken.
            let mut dropping = vec![Lit::FALSE; blocks.len()];
            for (&cell, stayed) in cells.iter().zip(stayed).rev() {
                let supported = f.or(self.obstacles(cell, Dir::Down));
                for (index, was) in self.blocks.iter().enumerate() {
                    let enters =
                        f.select(change.enters[cell].iter().map(|&(when, from)| (when, was[from])));
                    let passes = f.or([enters, dropping[index]]);
                    let lands = f.and([passes, supported]);
                    dropping[index] = f.and([passes, !supported]);
                    blocks[index][cell] = f.or([stayed[index], lands]);
                }
            }
        }
        let next = BoardLayer::new(f, grid.clone(), blocks);
        f.name_cells(&next.filled, FILLED.label());
        f.name_cells(&next.matched, MATCHED.label());
        f.name(next.any_block, ANY_BLOCK.label());
        next
    }
}
