//! The default optimiser and the search for the second metric, against brute force.

use crate::games::plotting::Plotting;
use crate::games::puzznic::Puzznic;
use crate::games::snowman::Snowman;
use crate::games::sokoban::Sokoban;
use crate::testing::{RandomLevel, Truth, brute_force_pair, known_levels};
use crate::toolkits::rules::Metric;
use crate::toolkits::search::{Aim, INFINITE, Optimum, Part, Portfolio, Progress, Search, optimum};
use rand::SeedableRng;
use rand::seq::IteratorRandom;
use rand_chacha::ChaCha8Rng;
use std::iter::repeat_with;

const MEMORY: usize = 1 << 30;

fn shortest<G: Search>(level: &G, metric: Metric) -> Option<Vec<G::Move>> {
    match optimum(level, metric, INFINITE, u64::MAX) {
        Optimum::Plan { steps, .. } => Some(steps),
        _ => None,
    }
}

fn solvable<G: RandomLevel>(count: usize, metric: Metric) -> impl Iterator<Item = G> {
    let levels = known_levels::<G>(21, count, metric).into_iter();
    levels.filter(|(_, truth)| matches!(truth, Truth::Optimum(1..))).map(|(level, _)| level)
}

/// Some random moves that do not lose, and then the shortest way on.
fn detour<G: Search>(level: &G, metric: Metric, rng: &mut ChaCha8Rng) -> Vec<G::Move> {
    let (mut position, mut plan) = (level.start(), Vec::new());
    for _ in 0..6 {
        let next = position.successors().choose(rng);
        if let Some((step, _, next)) = next.filter(|_| !position.is_won())
            && shortest(&next, metric).is_some()
        {
            plan.push(step);
            position = next;
        }
    }
    [plan, shortest(&position, metric).unwrap()].concat()
}

fn costs<G: Search>(portfolio: &Portfolio<G>) -> (u32, u32) {
    (portfolio.bounds.upper, portfolio.bounds.other_upper)
}

fn check_default_optimiser<G: Search + RandomLevel>(count: usize) {
    let (mut rng, mut gains) = (ChaCha8Rng::seed_from_u64(3), 0);
    for &metric in G::METRICS {
        for level in solvable::<G>(count, metric) {
            // The second of two workers has the optimiser, and nothing else.
            let mut portfolio = Portfolio::new(&level, metric, Aim::Optimise, MEMORY);
            portfolio.take(Part { worker: 1, of: 2 });
            portfolio.receive_plan(detour(&level, metric, &mut rng)).unwrap();
            let (given, best) = (costs(&portfolio), brute_force_pair(&level, metric));
            while costs(&portfolio) > best {
                assert_eq!(portfolio.work(), Progress::Working, "{level:?}");
            }
            assert_eq!((costs(&portfolio), portfolio.bounds.lower), (best, 0), "{level:?}");
            gains += usize::from(best < given);
        }
    }
    assert!(gains >= count / 10, "only {gains} detours in {}", G::NAME);
}

#[test]
fn the_default_optimiser_reaches_the_best_plan() {
    check_default_optimiser::<Snowman>(20);
    check_default_optimiser::<Puzznic>(100);
    check_default_optimiser::<Plotting>(100);
    check_default_optimiser::<crate::games::puzzlescript::Puzzlescript>(20);
}

/// Returns on how many levels it had to beat the plan that it was given.
fn check_tie_breaker<G: Search>(levels: impl Iterator<Item = G>, metric: Metric) -> usize {
    let mut gains = 0;
    for level in levels {
        let best = brute_force_pair(&level, metric);
        // With no memory for tables the games fall back on their rough heuristics.
        for (table_memory, slack) in [(MEMORY, 0), (0, 0), (MEMORY, 1000)] {
            let alone = |start: &G, _| Vec::from_iter(start.tie_breaker(metric, table_memory));
            let mut portfolio = Portfolio::of(&level, metric, Aim::BreakTies, MEMORY, alone);
            portfolio.receive_plan(shortest(&level, metric).unwrap());
            gains += usize::from(best < costs(&portfolio) && table_memory == 0);
            // As if the plan were far worse in the second metric, so that the search must find one.
            portfolio.bounds.other_upper += slack;
            while portfolio.work() == Progress::Working {}
            let proven = (portfolio.bounds.upper, portfolio.bounds.other_lower);
            assert_eq!((costs(&portfolio), proven), (best, best), "{metric} in {level:?}");
        }
    }
    gains
}

#[test]
fn the_second_metric_agrees_with_brute_force() {
    let gains = |metric| {
        check_tie_breaker(solvable::<Sokoban>(400, metric), metric)
            + check_tie_breaker(solvable::<Snowman>(60, metric), metric)
    };
    assert!(gains(Metric::Pushes) + gains(Metric::Moves) > 0, "no level has a tie to break");
}

/// Few random levels have no plan that is best in both metrics, so those are sought out.
#[test]
fn the_second_metric_never_outranks_the_first() {
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    let is_trade = |level: &Sokoban| {
        level.boxes().count() == 2 && shortest(level, Metric::Pushes).is_some() && {
            let (moves, pushes) = brute_force_pair(level, Metric::Moves);
            brute_force_pair(level, Metric::Pushes) != (pushes, moves)
        }
    };
    let trades: Vec<_> =
        repeat_with(|| Sokoban::random(&mut rng)).filter(is_trade).take(40).collect();
    for metric in [Metric::Pushes, Metric::Moves] {
        check_tie_breaker(trades.iter().cloned(), metric);
    }
}
