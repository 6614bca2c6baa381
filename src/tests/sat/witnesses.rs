//! What confirms a verdict, and what shortens a horizon, against brute force over the rules.

use crate::games::plotting::Plotting;
use crate::games::puzznic::Puzznic;
use crate::games::snowman::Snowman;
use crate::games::sokoban::{Sokoban, Tile};
use crate::grid::{Cell, Dir, Grid};
use crate::testing::{RandomLevel, Truth, known_levels};
use crate::toolkits::analysis::{Analyse, plan_within};
use crate::toolkits::plan;
use crate::toolkits::rules::{Metric, Notation, Rules};
use crate::toolkits::sat::{Cnf, Encode, Formula, HorizonSolver, HorizonVerdict, Solver};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const MEMORY: usize = 1 << 30;

fn is_satisfied<G: Encode>(level: &G, encoding: &str, horizon: u32) -> bool {
    let mut solver = HorizonSolver::new(level, encoding, &[], Solver::Batsat, MEMORY).unwrap();
    solver.expect_one_horizon();
    solver.solve(horizon, &mut |_| {}).unwrap() != HorizonVerdict::Refuted
}

fn solvable<G: RandomLevel>(count: usize) -> impl Iterator<Item = (G, u32)> {
    known_levels::<G>(77, count, Metric::Pushes).into_iter().filter_map(|known| match known {
        (level, Truth::Optimum(best)) if best > 0 => Some((level, best)),
        _ => None,
    })
}

/// A room of three to five boxes, which a random walk has pulled off their goals. It can be won,
/// and may have boxes enough for the larger patterns.
fn scrambled(rng: &mut ChaCha8Rng) -> Option<Sokoban> {
    let mut grid = Grid::from_fn(8, 7, |row, column| {
        let is_wall = row % 6 == 0 || column % 7 == 0 || rng.random_bool(0.22);
        if is_wall { Tile::WALL } else { Tile::FLOOR }
    });
    let mut open: Vec<Cell> = grid.cells().filter(|&cell| !grid[cell].wall).collect();
    open.shuffle(rng);
    let (&[mut player, spare], rest) = open.split_first_chunk()?;
    for &cell in rest.iter().take(rng.random_range(3..=5)) {
        grid[cell] = Tile { wall: false, goal: true, has_box: true };
    }
    for _ in 0..400 {
        let dir = Dir::ALL[rng.random_range(0..4)];
        let (next, behind) = (grid.step(player, dir)?, grid.step(player, dir.opposite())?);
        if !grid[next].wall && !grid[next].has_box {
            grid[player].has_box =
                rng.random_bool(0.3) && std::mem::take(&mut grid[behind].has_box);
            player = next;
        }
    }
    grid[spare].goal |= rng.random_bool(0.2);
    Some(Sokoban::new(grid, player)).filter(|level| !level.is_won())
}

#[test]
fn the_budget_refutes_just_the_horizons_below_the_optimum() {
    let mut rng = ChaCha8Rng::seed_from_u64(79);
    let crowded = (0..2000).filter_map(|_| {
        let level = scrambled(&mut rng)?;
        let steps = plan_within(&level, Metric::Pushes, u32::MAX, 8 << 20).ok()??;
        let best = plan::replay(&level, &steps).unwrap().pushes;
        Some((level, best))
    });
    // These count the levels with slack, by whether they have over three boxes.
    let mut with_slack = [0; 2];
    for (level, best) in solvable::<Sokoban>(400).chain(crowded) {
        assert!(is_satisfied(&level, "budget", best), "{level:?}");
        assert!(!is_satisfied(&level, "budget", best - 1), "{level:?}");
        // Below the matching, the formula has no step and so no variable.
        let mut formula = Formula::new(&level, "budget", &[], Cnf::new(MEMORY as u64)).unwrap();
        let has_steps = formula.at(best - 1).unwrap().variable_count() > 0;
        with_slack[usize::from(level.boxes().count() > 3)] += usize::from(has_steps);
    }
    assert!(with_slack.iter().all(|&count| count >= 10), "{with_slack:?}");
}

#[test]
fn parallel_steps_are_never_more_than_the_pushes_and_often_fewer() {
    fn shortened<G: Encode + RandomLevel>() -> usize {
        let is_shorter = |(level, best): &(G, u32)| {
            assert!(is_satisfied(level, "parallel", *best), "{level:?}");
            is_satisfied(level, "parallel", best - 1)
        };
        solvable::<G>(150).filter(is_shorter).count()
    }
    assert!(shortened::<Sokoban>() > 10 && shortened::<Snowman>() > 10);
}

#[test]
fn moves_in_the_order_of_time_refute_just_the_horizons_below_the_optimum() {
    for (level, best) in solvable::<Puzznic>(150) {
        assert!(is_satisfied(&level, "meetings", best), "{level:?}");
        assert!(!is_satisfied(&level, "meetings", best - 1), "{level:?}");
    }
}

#[test]
fn a_blind_search_finds_the_optimum_and_nothing_below_it() {
    fn agrees<G: Analyse + Notation + RandomLevel>() {
        for &metric in G::METRICS {
            for (level, truth) in known_levels::<G>(78, 40, metric) {
                let cost_within = |most| {
                    let steps = plan_within(&level, metric, most, MEMORY).unwrap()?;
                    let replay = plan::replay(&level, &steps).unwrap();
                    assert!(replay.won, "{level:?}");
                    Some(replay.cost(metric))
                };
                let best = cost_within(u32::MAX);
                assert_eq!(best.map_or(Truth::Unsolvable, Truth::Optimum), truth, "{level:?}");
                assert_eq!(best.and_then(|it| it.checked_sub(1)).and_then(cost_within), None);
            }
        }
    }
    agrees::<Sokoban>();
    agrees::<Snowman>();
    agrees::<Puzznic>();
    agrees::<Plotting>();
}

#[test]
fn a_blind_search_gives_up_at_its_memory_limit() {
    let (level, _) = solvable::<Sokoban>(20).find(|&(_, best)| best > 2).unwrap();
    assert!(plan_within(&level, Metric::Pushes, u32::MAX, 100).is_err());
}
