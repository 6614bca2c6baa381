//! The `symmetry` switch: lex-leader symmetry breaking (Crawford and others, 1996).
//!
//! If a level is its own mirror image, and the player can walk to the image of the start, then the
//! image of a plan is a plan with as many pushes. A plan's *outcome* is its sites and its balls'
//! last sizes, and among a plan's images one has the outcome that comes last in dictionary order.
//! Pushes that change places leave the outcome as it is, so `push-order` still keeps a plan.

use super::balls::Layer;
use super::trails::Trails;
use crate::games::snowman::Snowman;
use crate::games::walk::Walk;
use crate::grid::Cell;
use crate::toolkits::sat::{Cnf, GroupSpec, Lit, Switch, Term, Time};

pub const SYMMETRY: Switch =
    Switch::new("symmetry", "of two plans that mirror each other, one is tried");

const MIRRORS: GroupSpec = GroupSpec::symmetry("Symmetry", SYMMETRY.about).of_all_pieces();

const EQUAL: Term = Term::helper(
    Time::Always,
    "the outcome and its image {which} agree in their first {n} places",
    "The outcome is compared with a mirror image of it, in dictionary order.",
);

/// The flips and turns that keep the level as it is, each as the image of every cell.
fn symmetries(level: &Snowman) -> Vec<Vec<Cell>> {
    let grid = level.grid();
    let floor: Vec<Cell> = grid.cells().filter(|&cell| level.is_floor(cell)).collect();
    let span = |line: &dyn Fn(Cell) -> usize| {
        let lines = || floor.iter().map(|&cell| line(cell));
        (lines().min().unwrap_or(0), lines().max().unwrap_or(0))
    };
    let ((top, bottom), (left, right)) = (span(&|it| grid.row(it)), span(&|it| grid.column(it)));
    let mut kept = Vec::new();
    // The bits of `kind` flip the rows, flip the columns and transpose.
    for kind in 1..if bottom - top == right - left { 8 } else { 4 } {
        let mut images: Vec<Cell> = grid.cells().collect();
        for &cell in &floor {
            let (row, column) = (grid.row(cell), grid.column(cell));
            let down = if kind & 1 == 0 { row - top } else { bottom - row };
            let across = if kind & 2 == 0 { column - left } else { right - column };
            let (down, across) = if kind & 4 == 0 { (down, across) } else { (across, down) };
            images[cell] = grid.cell(top + down, left + across);
        }
        if floor.iter().all(|&cell| grid[cell] == grid[images[cell]])
            && level.path_to(images[level.player()]).is_some()
        {
            kept.push(images);
        }
    }
    kept
}

pub fn require(f: &mut Cnf, level: &Snowman, start: &Layer, trails: &Trails) {
    f.group(&MIRRORS);
    let homes: Vec<(Cell, usize)> = start.balls().collect();
    let outcome = |images: &[Cell]| -> Vec<Lit> {
        let name = |&(home, size): &(Cell, usize)| homes.binary_search(&(images[home], size)).ok();
        let sizes = homes.iter().filter_map(name).flat_map(|ball| trails.balls[ball].size);
        images.iter().map(|&cell| trails.sites[cell]).chain(sizes).collect()
    };
    let own = outcome(&level.grid().cells().collect::<Vec<_>>());
    for (index, images) in symmetries(level).into_iter().enumerate() {
        let mut equal_so_far = Lit::TRUE;
        let places = own.iter().zip(outcome(&images)).filter(|(a, b)| *a != b);
        for ((&ours, theirs), count) in places.zip(1..) {
            f.implies([equal_so_far, theirs], [ours]);
            let still_equal = f.named(EQUAL.of(index).at_least(count));
            f.implies([equal_so_far, theirs], [still_equal]);
            f.implies([equal_so_far, !ours], [still_equal]);
            equal_so_far = still_equal;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::snowman::{Ground, Tile};
    use crate::grid::Grid;
    use crate::testing::{Truth, brute_force};
    use crate::toolkits::rules::Metric;
    use crate::toolkits::sat::{HorizonSolver, HorizonVerdict, Solver};
    use rand::seq::IndexedRandom;
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    /// A board of 5x5 cells that some flip or turn keeps, with the player anywhere.
    fn symmetric(rng: &mut ChaCha8Rng) -> Option<Snowman> {
        type Turn = fn(usize, usize) -> (usize, usize);
        let turns: [Turn; 5] = [
            |row, column| (row, 4 - column),
            |row, column| (4 - row, column),
            |row, column| (4 - row, 4 - column),
            |row, column| (column, row),
            |row, column| (column, 4 - row),
        ];
        let turn = turns.choose(rng)?;
        let mut grid = Grid::filled(5, 5, Tile { ground: Ground::Grass, balls: 0 });
        for cell in grid.cells() {
            let (mut row, mut column) = (grid.row(cell), grid.column(cell));
            let is_inner = (1..4).contains(&row) && (1..4).contains(&column);
            let tile = match rng.random_range(0..10) {
                0..=3 if is_inner => {
                    Tile { ground: Ground::Grass, balls: *[1, 1, 1, 2, 3, 4, 5, 6].choose(rng)? }
                }
                4..=5 => Tile { ground: Ground::Snow, balls: 0 },
                6..=7 => Tile { ground: Ground::Wall, balls: 0 },
                _ => Tile { ground: Ground::Grass, balls: 0 },
            };
            for _ in 0..4 {
                (row, column) = turn(row, column);
                grid[row * 5 + column] = tile;
            }
        }
        let balls: u32 = grid.items().iter().map(|tile| tile.balls.count_ones()).sum();
        let player = rng.random_range(grid.cells());
        let level = Snowman::new(grid, player);
        (matches!(balls, 3 | 6) && level.is_free(player)).then_some(level)
    }

    #[test]
    fn symmetric_levels_keep_their_optima() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        let (mut broken, mut left_alone) = (0, 0);
        while broken + left_alone < 120 {
            let Some(level) = symmetric(&mut rng) else { continue };
            let Some(Truth::Optimum(best @ 1..)) = brute_force(&level, Metric::Pushes, 20_000)
            else {
                continue;
            };
            let mut sat =
                HorizonSolver::new(&level, "trails", &[], Solver::Batsat, 1 << 30).unwrap();
            assert_eq!(sat.solve(best - 1, &mut |_| {}), Ok(HorizonVerdict::Refuted), "{level:?}");
            let verdict = sat.solve(best, &mut |_| {});
            assert!(matches!(verdict, Ok(HorizonVerdict::Satisfied(_))), "{level:?}");
            *if symmetries(&level).is_empty() { &mut left_alone } else { &mut broken } += 1;
        }
        // The others shut the player off from the image of the start.
        assert!(broken >= 60 && left_alone >= 5, "{broken} and {left_alone}");
    }
}
