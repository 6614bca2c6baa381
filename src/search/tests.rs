//! Every strategy of every game, alone, against brute force on seeded random levels.

use super::{INFINITE, Knowledge, Optimum, Role, Search, optimum};
use crate::game::{Metric, Notation};
use crate::games::{plotting::Plotting, puzznic::Puzznic, snowman::Snowman, sokoban::Sokoban};
use crate::plan::replay;
use crate::testing::{RandomLevel, Truth, known_levels};

/// With no memory for tables the games fall back on their rough bounds.
const TABLE_MEMORY: [usize; 2] = [64 << 20, 0];

fn check_level<G: Search + Notation>(level: &G, metric: Metric, best: u32, memory: usize) {
    assert!(level.lower_bound(metric, memory) <= best, "the bound is too high for {level:?}");
    for (index, entrant) in level.entrants(metric, memory).into_iter().enumerate() {
        let (role, mut strategy) = entrant.into_parts();
        let mut known = Knowledge::new();
        for _ in 0..100_000 {
            if !strategy.work(&mut known) {
                break;
            }
        }
        assert!(
            known.lower <= best && best <= known.upper,
            "entrant {index}: {known:?}, not {best}: {level:?}"
        );
        match role {
            Role::Prover => {
                assert_eq!((known.lower, known.upper), (best, best), "entrant {index}: {level:?}")
            }
            Role::Finder => assert_eq!(known.plan.is_some(), best != INFINITE, "entrant {index}: {level:?}"),
        }
        if let Some(steps) = &known.plan {
            let replay = replay(level, steps).unwrap();
            assert!(
                replay.won && replay.cost(metric) == known.upper,
                "entrant {index}: {replay:?} in {level:?}"
            );
        }
    }
}

fn check_game<G: Search + Notation + RandomLevel>(count: usize) {
    let scale = std::env::var("GRIDPLAN_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap());
    for &metric in G::METRICS {
        for (level, truth) in known_levels::<G>(4, count * scale, metric) {
            let best = if let Truth::Optimum(cost) = truth { cost } else { INFINITE };
            if best > 0 {
                TABLE_MEMORY.iter().for_each(|&memory| check_level(&level.start(), metric, best, memory));
            }
            match optimum(&level, metric, INFINITE, u64::MAX) {
                Optimum::Plan { cost, .. } => assert_eq!(cost, best, "{level:?}"),
                other => assert!(other == Optimum::Unsolvable && best == INFINITE, "{other:?} for {level:?}"),
            }
            if (1..INFINITE).contains(&best) {
                assert_eq!(optimum(&level, metric, best - 1, u64::MAX), Optimum::AtLeast(best), "{level:?}");
            }
        }
    }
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
