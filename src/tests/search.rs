//! Every portfolio component of every game, alone, against brute force on seeded random levels.

use crate::games::plotting::Plotting;
use crate::games::puzzlescript::Puzzlescript;
use crate::games::puzznic::Puzznic;
use crate::games::snowman::Snowman;
use crate::games::sokoban::Sokoban;
use crate::games::{Game, Level};
use crate::games::{puzznic, snowman, sokoban};
use crate::grid::Grid;
use crate::services::collections::parse;
use crate::testing::{
    RandomLevel, Truth, brute_force, known_levels, public_level, public_levels, scaled,
};
use crate::toolkits::plan::replay;
use crate::toolkits::rules::{Metric, Notation};
use crate::toolkits::search::{
    Bounds, Component, INFINITE, Optimum, Portfolio, Progress, Purpose, Search, optimum,
};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// With no memory for tables the games fall back on their rough heuristics.
const TABLE_MEMORY: [usize; 2] = [64 << 20, 0];

/// A game whose heuristic gets stronger on a hard level. A test's level is over long before that.
trait Retuned: Search + Notation {
    /// A local search never ends by itself, and may miss a plan. It has tests of its own.
    const HAS_LOCAL_SEARCH: bool = false;

    /// The portfolio with that stronger heuristic from nearly the start.
    fn eager_components(&self, _: Metric) -> Vec<Component<Self::Move>> {
        Vec::new()
    }
}

impl Retuned for Sokoban {
    const HAS_LOCAL_SEARCH: bool = true;
}

impl Retuned for Plotting {}

impl Retuned for Puzzlescript {}

impl Retuned for Snowman {
    fn eager_components(&self, metric: Metric) -> Vec<Component<Self::Move>> {
        let tuning = snowman::search::PriceTuning { after_states: 30, rounds: 4 };
        snowman::search::components(self, metric, TABLE_MEMORY[0], tuning)
    }
}

impl Retuned for Puzznic {
    fn eager_components(&self, _: Metric) -> Vec<Component<Self::Move>> {
        puzznic::search::components(self, TABLE_MEMORY[0], 3)
    }
}

fn check_level<G: Retuned>(level: &G, metric: Metric, best: u32) {
    let mut components = level.eager_components(metric);
    for memory in TABLE_MEMORY {
        assert!(level.lower_bound(metric, memory) <= best, "h is too high for {level:?}");
        components.extend(level.components(metric, memory));
    }
    // Optimisers need a plan, and have tests of their own.
    components.retain(|component| component.spec.placement.purpose != Purpose::Improving);
    // Further workers of one proof differ from the second only in where they begin.
    components.retain(|it| {
        it.spec.placement.purpose != Purpose::Optimal || it.spec.placement.from_workers <= 2
    });
    for component in components {
        let name = component.spec.name;
        let (purpose, mut strategy) = (component.spec.placement.purpose, (component.build)());
        let mut bounds = Bounds::new();
        let may_be_local = G::HAS_LOCAL_SEARCH && purpose == Purpose::Satisficing;
        let turns = if may_be_local { 300 } else { 100_000 };
        let has_ended = (0..turns).any(|_| !strategy.work(&mut bounds));
        assert!(
            bounds.lower <= best && best <= bounds.upper,
            "{name}: {bounds:?}, not {best}: {level:?}"
        );
        match purpose {
            Purpose::Optimal => {
                assert_eq!((bounds.lower, bounds.upper), (best, best), "{name}: {level:?}")
            }
            Purpose::Proving | Purpose::Improving => {}
            Purpose::Satisficing if may_be_local && !has_ended => {}
            Purpose::Satisficing => {
                assert_eq!(bounds.incumbent.is_some(), best != INFINITE, "{name}: {level:?}")
            }
        }
        if let Some(steps) = &bounds.incumbent {
            let replay = replay(level, steps).unwrap();
            assert!(
                replay.won && replay.cost(metric) == bounds.upper,
                "{name}: {replay:?} in {level:?}"
            );
        }
    }
}

fn check_truth<G: Retuned>(level: &G, metric: Metric, truth: Truth) {
    let best = if let Truth::Optimum(cost) = truth { cost } else { INFINITE };
    if best > 0 {
        check_level(&level.start(), metric, best);
    }
    match optimum(level, metric, INFINITE, u64::MAX) {
        Optimum::Plan { cost, .. } => assert_eq!(cost, best, "{level:?}"),
        other => {
            assert!(other == Optimum::Unsolvable && best == INFINITE, "{other:?} for {level:?}")
        }
    }
    if (1..INFINITE).contains(&best) {
        assert_eq!(optimum(level, metric, best - 1, u64::MAX), Optimum::AtLeast(best), "{level:?}");
    }
}

fn check_game<G: Retuned + RandomLevel>(count: usize) {
    for &metric in G::METRICS {
        for (level, truth) in known_levels::<G>(4, scaled(count), metric) {
            check_truth(&level, metric, truth);
        }
    }
}

/// Checks levels of a special shape until `count` of them were solvable in three moves or more.
fn check_shape<G: Retuned>(count: usize, make: impl Fn(&mut ChaCha8Rng) -> Option<G>) {
    let (mut rng, mut solvable) = (ChaCha8Rng::seed_from_u64(9), 0);
    while solvable < scaled(count) {
        if let Some(level) = make(&mut rng)
            && let Some(truth) = brute_force(&level, G::METRICS[0], 20_000)
        {
            check_truth(&level, G::METRICS[0], truth);
            solvable += usize::from(matches!(truth, Truth::Optimum(3..)));
        }
    }
}

#[test]
fn puzznic_with_partial_order_reduction_agrees_with_brute_force() {
    check_shape(100, |rng| {
        let wall_odds = |row| if row % 2 == 1 { 0.65 } else { 0.05 };
        let tile = |wall| if wall { puzznic::Tile::Wall } else { puzznic::Tile::Empty };
        let mut grid = Grid::from_fn(4, 6, |row, _| tile(rng.random_bool(wall_odds(row))));
        let mut open: Vec<_> =
            grid.cells().filter(|&cell| grid[cell] == puzznic::Tile::Empty).collect();
        open.shuffle(rng);
        for (&cell, &pattern) in open.iter().zip(&b"AABBCCC"[..rng.random_range(4..=7)]) {
            grid[cell] = puzznic::Tile::Block(pattern);
        }
        Some(Puzznic::new(grid))
    });
}

#[test]
fn mirrored_sokoban_agrees_with_brute_force() {
    check_shape(40, |rng| {
        let tile = |rng: &mut ChaCha8Rng| match rng.random_range(0..14) {
            0 | 1 => sokoban::Tile::WALL,
            kind => sokoban::Tile {
                wall: false,
                goal: kind == 2 || kind == 3,
                has_box: kind == 3 || kind == 4,
            },
        };
        let half = Grid::from_fn(3, 4, |_, _| tile(rng));
        let grid = Grid::from_fn(5, 4, |row, column| half[half.cell(row, column.min(4 - column))]);
        let player = Some(rng.random_range(grid.cells()))
            .filter(|&cell| grid[cell] == sokoban::Tile::FLOOR)?;
        Some(Sokoban::new(grid, player))
            .filter(|level| level.boxes().count() == level.goals().count())
    });
}

#[test]
fn sokoban_agrees_with_brute_force() {
    check_game::<Sokoban>(300);
}

#[test]
fn snowman_agrees_with_brute_force() {
    check_game::<Snowman>(60);
}

#[test]
fn puzznic_agrees_with_brute_force() {
    check_game::<Puzznic>(500);
}

#[test]
fn plotting_agrees_with_brute_force() {
    check_game::<Plotting>(1000);
}

#[test]
fn random_rule_sets_agree_with_brute_force() {
    check_game::<Puzzlescript>(60);
}

#[test]
fn a_plan_found_in_a_mirror_image_with_two_corrals_is_extracted() {
    let text = "#######\n#.  $ #\n#### @#\n####  #\n#. $  #\n#######";
    let Ok(Level::Sokoban(level)) = parse(Game::Sokoban, text) else {
        panic!("the level is faulty")
    };
    check_truth(&level, Metric::Pushes, Truth::Optimum(5));
}

/// Checks a public level that takes more than `least` expansions, with the tuning that ships.
fn check_hard<G: Search>(level: &G, truth: Truth, least: u64) {
    let mut portfolio = Portfolio::optimal(level, G::METRICS[0], 1 << 30);
    while portfolio.work() == Progress::Working {}
    let Bounds { lower, upper, expanded, .. } = portfolio.bounds;
    assert_eq!([Truth::Optimum(lower), Truth::Optimum(upper)], [truth; 2]);
    assert!(expanded > least, "the level is too easy: {expanded} expansions");
}

#[test]
fn puzznic_keeps_its_optimum_when_the_two_pair_database_joins_in() {
    let file = "puzznic/9x7-cubic-8.prob.param";
    let Some((level, truth)) = public_level("the shipped Puzznic tuning", file, 1, Metric::Moves)
    else {
        return;
    };
    let Level::Puzznic(level) = level else { panic!("{file} is not Puzznic") };
    check_hard(&level, truth, puzznic::search::TWO_PAIRS_AFTER.into());
}

#[test]
fn snowman_keeps_its_optimum_when_the_prices_join_in() {
    let Some(folder) = public_levels("the shipped Snowman tuning") else { return };
    let text = std::fs::read_to_string(folder.join("snowman/carla_jordina.txt")).unwrap();
    let Ok(Level::Snowman(level)) = parse(Game::Snowman, &text) else {
        panic!("the level is faulty")
    };
    // The reference search does not finish this level, so the value is our own: it guards against
    // change.
    check_hard(
        &level,
        Truth::Optimum(38),
        snowman::search::PriceTuning::DEFAULT.after_states.into(),
    );
}
