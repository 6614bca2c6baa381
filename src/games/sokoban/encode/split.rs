//! The split encoding (Verweyen, 2018): the player and each box have a row and a column instead of
//! a cell. That takes fewer variables, and more clauses to say when two of them meet.

use super::boxes::{BOX_ON, BOXES, GIVEN_BOX};
use super::deadlocks::{DEADLOCKS, Deadlocks};
use crate::games::sokoban::Sokoban;
use crate::games::walk::Walk;
use crate::games::walk::encode::{Directions, FloorGraph, LEAVES, PLAYER, PLAYER_ON};
use crate::grid::{Cell, Dir};
use crate::toolkits::sat::{Cnf, Encoding, Label, Lit, Model, Place, Switches, Term};

static PLAYER_LINES: [Term; 2] = [
    Term::fact("the player in row {line}", "The player is somewhere in the row."),
    Term::fact("the player in column {line}", "The player is somewhere in the column."),
];
static BOX_LINES: [Term; 2] = [
    Term::fact("box {which} in row {line}", "That box is somewhere in the row."),
    Term::fact("box {which} in column {line}", "That box is somewhere in the column."),
];
const PUSHED: Term =
    Term::action("box {which} is pushed", "The player steps onto that box's cell.").derived();

/// One literal a row, and one a column.
#[derive(Clone)]
struct Coordinates {
    rows: Vec<Lit>,
    columns: Vec<Lit>,
    /// A loose formula may leave a box out.
    exists: Lit,
}

impl Coordinates {
    fn fixed(floor: &FloorGraph, cell: Cell, exists: Lit) -> Coordinates {
        let grid = &floor.is_floor;
        let only = |length, at| {
            (0..length).map(|index| if index == at { exists } else { Lit::FALSE }).collect()
        };
        Coordinates {
            rows: only(grid.height(), grid.row(cell)),
            columns: only(grid.width(), grid.column(cell)),
            exists,
        }
    }

    /// Both hold just when the thing is on `cell`.
    fn on(&self, cell: Cell) -> [Lit; 2] {
        [self.rows[cell / self.columns.len()], self.columns[cell % self.columns.len()]]
    }

    /// One cell further in `direction` if `goes` holds.
    fn moved(
        &self,
        f: &mut Cnf,
        direction: [Lit; 4],
        goes: Lit,
        [in_row, in_column]: [Label; 2],
    ) -> Coordinates {
        let [up, down, left, right] = direction.map(|dir| f.and([dir, goes]));
        let place = Coordinates {
            rows: slid(f, &self.rows, [up, down], self.exists),
            columns: slid(f, &self.columns, [left, right], self.exists),
            exists: self.exists,
        };
        for (row, &lit) in place.rows.iter().enumerate() {
            f.name(lit, in_row.at(Place::Row(row)));
        }
        for (column, &lit) in place.columns.iter().enumerate() {
            f.name(lit, in_column.at(Place::Column(column)));
        }
        place
    }

    /// Both hold just when the two are on one cell.
    fn meets(&self, f: &mut Cnf, other: &Coordinates) -> [Lit; 2] {
        let mut same = |a: &[Lit], b: &[Lit]| f.select(a.iter().copied().zip(b.iter().copied()));
        [same(&self.rows, &other.rows), same(&self.columns, &other.columns)]
    }

    fn keep_off(&self, f: &mut Cnf, cells: impl Iterator<Item = Cell>) {
        cells.for_each(|cell| f.forbid(self.on(cell)));
    }
}

fn any_on(f: &mut Cnf, boxes: &[Coordinates], cell: Cell) -> Lit {
    let here: Vec<Lit> = boxes.iter().map(|place| f.and(place.on(cell))).collect();
    f.or(here)
}

/// A coordinate after going `back`, `forth` or neither. It must stay on the grid.
fn slid(f: &mut Cnf, now: &[Lit], [back, forth]: [Lit; 2], exists: Lit) -> Vec<Lit> {
    let stays = f.and([!back, !forth]);
    let at = |index: usize| now.get(index).copied().unwrap_or(Lit::FALSE);
    let cases = |index: usize| {
        [(stays, at(index)), (back, at(index + 1)), (forth, at(index.wrapping_sub(1)))]
    };
    let next: Vec<Lit> = (0..now.len()).map(|index| f.select(cases(index))).collect();
    f.one_if(exists, &next);
    next
}

pub struct SplitEncoding {
    level: Sokoban,
    floor: FloorGraph,
    directions: Directions,
    deadlocks: Deadlocks,
    /// Both are by step.
    player: Vec<Coordinates>,
    boxes: Vec<Vec<Coordinates>>,
}

impl SplitEncoding {
    pub fn new(level: &Sokoban, on: &Switches, f: &mut Cnf) -> SplitEncoding {
        let floor = FloorGraph::of(level);
        let has_room = charge(f, level);
        SplitEncoding {
            directions: Directions::new(on),
            deadlocks: Deadlocks::new(level, &floor, on),
            player: vec![Coordinates::fixed(&floor, level.player(), Lit::TRUE)],
            boxes: vec![
                level
                    .boxes()
                    .filter(|_| has_room)
                    .map(|cell| Coordinates::fixed(&floor, cell, f.premise(GIVEN_BOX.on(cell))))
                    .collect(),
            ],
            level: level.clone(),
            floor,
        }
    }

    fn move_player(&mut self, f: &mut Cnf, direction: [Lit; 4]) {
        let (floor, now) = (&self.floor, &self.player[self.player.len() - 1]);
        for cell in floor.cells().filter(|&cell| self.directions.in_bounds && floor.is_floor[cell])
        {
            for dir in Dir::ALL.into_iter().filter(|&dir| floor.next(cell, dir).is_none()) {
                f.forbid(now.on(cell).into_iter().chain([direction[dir as usize]]));
            }
        }
        let next = now.moved(f, direction, Lit::TRUE, PLAYER_LINES.each_ref().map(Term::label));
        next.keep_off(f, floor.cells().filter(|&cell| !floor.is_floor[cell]));
        self.player.push(next);
    }
}

/// Charges `f` for one layer of boxes.
fn charge(f: &mut Cnf, level: &Sokoban) -> bool {
    let lines = level.grid().width() + level.grid().height();
    f.charge(level.boxes().count() as u64 * (lines * size_of::<Lit>()) as u64)
}

impl Encoding<Dir> for SplitEncoding {
    fn add_step(&mut self, f: &mut Cnf) {
        let step = self.boxes.len();
        let (direction, _) = self.directions.choose(f);
        f.group(&PLAYER);
        self.move_player(f, direction);
        f.group(&BOXES);
        charge(f, &self.level);
        let floor = &self.floor;
        let (mut next, mut pushes) = (Vec::<Coordinates>::new(), Vec::new());
        for (index, place) in self.boxes[step - 1].iter().enumerate() {
            if !f.has_room() {
                return;
            }
            let touched = place.meets(f, &self.player[step]);
            let pushed = f.and(touched);
            f.name(pushed, PUSHED.of(index));
            let place =
                place.moved(f, direction, pushed, BOX_LINES.each_ref().map(|it| it.of(index)));
            for cell in
                floor.cells().filter(|&it| !floor.is_floor[it] || self.deadlocks.forbids(it))
            {
                f.group(if floor.is_floor[cell] { &DEADLOCKS } else { &BOXES });
                f.forbid(place.on(cell));
            }
            f.group(&BOXES);
            for other in &next {
                let together = place.meets(f, other);
                f.forbid(together);
            }
            next.push(place);
            pushes.push(pushed);
        }
        self.directions.pushes_if(f, &pushes);
        if self.deadlocks.has_groups() {
            f.group(&DEADLOCKS);
            let on_floor =
                |cell| if floor.is_floor[cell] { any_on(f, &next, cell) } else { Lit::FALSE };
            let occupied: Vec<Lit> = floor.cells().map(on_floor).collect();
            self.deadlocks.avoid(f, &occupied);
        }
        self.boxes.push(next);
    }

    fn goal(&self, f: &mut Cnf, horizon: usize) {
        for place in &self.boxes[horizon] {
            place.keep_off(f, self.floor.cells().filter(|&cell| !self.level.grid()[cell].goal));
        }
    }

    fn add_views(&self, f: &mut Cnf, steps: usize) {
        for step in 1..=steps {
            f.at_step(step);
            for cell in self.floor.cells().filter(|&cell| self.floor.is_floor[cell]) {
                let player = f.and(self.player[step].on(cell));
                let [was, is] = [step - 1, step].map(|it| any_on(f, &self.boxes[it], cell));
                let leaves = f.and([was, player]);
                f.name(player, PLAYER_ON.on(cell));
                f.name(is, BOX_ON.on(cell));
                f.name(leaves, LEAVES.on(cell));
            }
        }
    }

    fn moves(&self, model: &Model, steps: usize) -> Option<Vec<Dir>> {
        Some(self.directions.moves(model, steps))
    }
}
