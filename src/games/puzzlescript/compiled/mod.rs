//! The rules, compiled for one level. Most of a level never changes and most rules cannot apply in
//! it, so each step here leaves less to run:
//!
//! 1. `reach` finds what can ever be on each cell, and where each rule can match.
//! 2. `pruning` drops the tests and effects that are settled there.
//! 3. `relevance` drops what cannot matter to winning.
//! 4. `layout` and `bytecode` turn the rest into bitboards, and `packing` a position into a key.
//!
//! The `machine` runs the result. It is tested against the interpreter on random games.

mod bytecode;
mod estimate;
mod journeys;
mod layout;
mod machine;
mod matching;
mod packing;
mod parts;
mod pruning;
mod reach;
mod relevance;
mod space;
mod store;
#[cfg(test)]
mod tests;
mod walker;

pub use space::Space;
pub use walker::Walker;

use super::Puzzlescript;
use super::language::program::{Commands, Filter};
use super::rules::{Key, Setting};
use crate::grid::{CellSet, Dir};
use crate::toolkits::rules::Rules;
use bytecode::Bytecode;
use journeys::Journey;
use layout::{Code, Layout, Slot};
use packing::{Packing, WON};
use std::sync::Arc;

pub struct Compiled {
    setting: Arc<Setting>,
    pub keys: Vec<Key>,
    layout: Layout,
    code: Bytecode,
    packing: Packing,
    start_codes: Vec<Code>,
    pub start_key: Vec<u64>,
    /// What a restart goes back to at the start, as the key of a board.
    checkpoint: Vec<u64>,
    /// The checkpoint can change and can be gone back to, so it is part of the position.
    keeps_checkpoints: bool,
    /// For each cell, its place when the cells are taken column by column.
    column_order: Vec<u32>,
    /// For each cell and direction, the next cell. At the edge it is the cell itself.
    neighbours: Vec<[u32; 4]>,
    /// For the code of an empty movement slot, the number of its layer among those that move.
    moving_layer_of: Vec<Option<u16>>,
    journeys: Vec<Journey>,
    /// The cells that a player, or a piece that a goal names, may ever come to.
    open_cells: CellSet,
    /// For each goal, whether it is its subject that can change, and not only what that must be on.
    moves_subject: Vec<bool>,
    /// In a level with rigid rules, the slots of tags start here.
    first_tag: Option<Slot>,
}

/// Whether any rule that needs chance may apply after this settled position.
pub fn may_meet_chance(start: &Puzzlescript) -> bool {
    reach::analyse(start).1.iter().any(|it| it.group.is_random || it.rule.has_chance())
}

impl Compiled {
    /// Compiles all that can follow a settled position, in which no chance can be met.
    pub fn of(start: &Puzzlescript) -> Self {
        let program = &start.script().program;
        let (reach, rules) = reach::analyse(start);
        let domains = pruning::domains(&reach, &rules);
        let mut rules: Vec<_> =
            rules.into_iter().map(|it| pruning::prune(it, &reach, &domains)).collect();
        let mut commands = Commands::default();
        rules.iter().for_each(|it| commands |= it.placed.rule.commands);
        let journeys = journeys::journeys(program, start.board(), &reach, &rules, commands);
        let classes = relevance::quotient(&mut rules, domains, program);
        let (geometry, mut layout) = (reach.geometry, Layout::new(reach.geometry, classes));
        let start_codes = layout.codes(start.board()).expect("the analysis starts from it");
        let code = bytecode::assemble(&rules, program, &mut layout, &start_codes);
        let packing = Packing::new(&layout, &reach);

        let restored = if commands.restart { &start.state.checkpoint } else { start.board() };
        let mut moving_layer_of = vec![None; layout.planes_of.len()];
        for (number, layer) in (0..).zip(&code.moving) {
            moving_layer_of[layer.movements.code as usize] = Some(number);
        }
        let neighbours = |cell: usize| {
            Dir::ALL.map(|dir| geometry.ahead(cell, dir, geometry.room(cell, dir).min(1)) as u32)
        };
        let place = |cell| (cell % geometry.width * geometry.height + cell / geometry.width) as u32;
        let mut open_cells = reach.changing(&program.player);
        for filter in program.goals.iter().flat_map(|goal| [&goal.subject, &goal.on]) {
            open_cells.insert_all(&reach.changing(filter));
        }
        let can_change = |filter: &Filter| reach.changing(filter).first().is_some();
        let mut level = Self {
            moves_subject: program.goals.iter().map(|goal| can_change(&goal.subject)).collect(),
            open_cells,
            journeys,
            setting: start.setting.clone(),
            keys: start.candidate_moves(),
            checkpoint: packing.pack(&layout.codes(restored).expect("the analysis has it")),
            keeps_checkpoints: commands.restart && commands.checkpoint,
            column_order: (0..geometry.cells()).map(place).collect(),
            neighbours: (0..geometry.cells()).map(neighbours).collect(),
            first_tag: layout.first_tag(),
            start_key: Vec::new(),
            moving_layer_of,
            start_codes,
            layout,
            code,
            packing,
        };
        level.start_key = level.key_of(start);
        level
    }

    /// The key of a position that the level's start leads to.
    pub fn key_of(&self, position: &Puzzlescript) -> Vec<u64> {
        let pack =
            |board| self.packing.pack(&self.layout.codes(board).expect("the start leads there"));
        let mut key = pack(position.board());
        if self.keeps_checkpoints {
            key.extend(pack(&position.state.checkpoint));
        }
        if position.is_won() {
            key.fill(0);
            key[0] = WON;
        }
        key
    }
}
