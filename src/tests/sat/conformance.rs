//! One suite for every encoding, switch and solver, against brute force over the rules.

use crate::games::plotting::Plotting;
use crate::games::puzznic::Puzznic;
use crate::games::snowman::Snowman;
use crate::games::sokoban::Sokoban;
use crate::games::{Game, Level};
use crate::testing::{RandomLevel, Truth, known_levels};
use crate::toolkits::sat::{
    Encode, EncodingError, EncodingInfo, EncodingSpec, HorizonSolver, HorizonVerdict, Solver,
    choose_encoding,
};

/// The horizon at which an unsolvable level must still be refuted.
const FAR: u32 = 7;

/// Longer plans only make the suite slow.
const LONGEST: u32 = 16;

/// The most rounds of matches in a random level: each takes two of at most 16 blocks.
const MOST_ROUNDS: u32 = 8;

/// splr is several times slower, so it takes one level in this many.
const SPLR_STRIDE: usize = 4;

/// GRIDPLAN_SEEDS=N runs N times as many levels.
fn seeds() -> u64 {
    std::env::var("GRIDPLAN_SEEDS").ok().and_then(|count| count.parse().ok()).unwrap_or(1)
}

/// No switch, each switch alone, and all of them.
fn settings(encoding: &EncodingInfo) -> Vec<Vec<String>> {
    let count = encoding.switches.len();
    let mut masks: Vec<usize> =
        (0..count).map(|index| 1 << index).chain([0, (1 << count) - 1]).collect();
    masks.sort_unstable();
    masks.dedup();
    let spell = |mask: usize| {
        let prefix = |index: usize| if mask >> index & 1 == 1 { "" } else { "no-" };
        encoding
            .switches
            .iter()
            .enumerate()
            .map(|(i, switch)| format!("{}{}", prefix(i), switch.name))
            .collect()
    };
    masks.into_iter().map(spell).collect()
}

fn conforms(
    level: &Level,
    truth: Truth,
    encoding: &EncodingInfo,
    switches: &[String],
    solver: Solver,
) {
    let case = format!("{} {switches:?} {solver:?} on {truth:?} {level:?}", encoding.name);
    let solver_learns = solver == Solver::Batsat;
    let mut solver = crate::games::each_game!(level, level => {
        HorizonSolver::new(level, encoding.name, switches, solver, 1 << 30).unwrap()
    });
    let mut cost_at = |horizon| match solver
        .solve(horizon, &mut |_| {})
        .unwrap_or_else(|e| panic!("{e}: {case}"))
    {
        HorizonVerdict::Satisfied(plan) => Some(plan.map(|plan| {
            let replay = level.replay(&plan).unwrap();
            assert!(replay.won, "{case}");
            replay.cost(encoding.metric)
        })),
        HorizonVerdict::Unsolvable if truth != Truth::Unsolvable => {
            panic!("called unsolvable: {case}")
        }
        HorizonVerdict::Unsolvable | HorizonVerdict::Refuted => None,
    };
    match truth {
        Truth::Unsolvable => assert_eq!(cost_at(FAR).flatten(), None, "{case}"),
        Truth::Optimum(best) if encoding.exact => {
            // Out of order, as a coordinator may ask.
            assert!(cost_at(best + 2).flatten().is_some_and(|cost| cost <= best + 2), "{case}");
            assert_eq!(cost_at(best), Some(Some(best)), "{case}");
            assert!(best == 0 || cost_at(best - 1).is_none(), "{case}");
            // And in order, where what is learned at one horizon must not refute the next.
            if solver_learns {
                let first = (0..=best).find(|&horizon| cost_at(horizon).is_some());
                assert_eq!(first, Some(best), "{case}");
            }
        }
        Truth::Optimum(best) if encoding.bounds_cost => {
            let found =
                cost_at(best).unwrap_or_else(|| panic!("the relaxation lost a plan: {case}"));
            assert!(found.is_none_or(|cost| cost == best), "{case}");
        }
        Truth::Optimum(best) => {
            // A step of its own is at least one move, or one round of matches.
            let found = (0..=best + MOST_ROUNDS).find_map(&mut cost_at).flatten();
            assert!(found.is_some_and(|cost| cost >= best), "{case}");
        }
    }
}

fn suite<G: Encode + RandomLevel + Into<Level>>(levels_a_setting: usize) {
    let mut seed = 0;
    for encoding in G::ENCODINGS.iter().map(EncodingSpec::info) {
        for switches in settings(&encoding) {
            for _ in 0..seeds() {
                seed += 1;
                let levels = known_levels::<G>(seed, levels_a_setting, encoding.metric);
                for (index, (level, truth)) in levels.into_iter().enumerate() {
                    if !matches!(truth, Truth::Optimum(best) if best > LONGEST) {
                        let level = level.into();
                        conforms(&level, truth, &encoding, &switches, Solver::Batsat);
                        if index % SPLR_STRIDE == 0 {
                            conforms(&level, truth, &encoding, &switches, Solver::Splr);
                        }
                    }
                }
            }
        }
    }
}

#[test]
fn sokoban_encodings_match_brute_force() {
    suite::<Sokoban>(10);
}

#[test]
fn snowman_encodings_match_brute_force() {
    suite::<Snowman>(10);
}

#[test]
fn puzznic_encodings_match_brute_force() {
    suite::<Puzznic>(20);
}

#[test]
fn plotting_encodings_match_brute_force() {
    suite::<Plotting>(150);
}

#[test]
fn a_switch_that_the_default_lacks_finds_its_encoding() {
    fn chosen<G: Encode>(switch: &str) -> Result<&'static str, EncodingError> {
        choose_encoding::<G>(None, None, &[switch.into()]).map(|(_, it)| it.unwrap().name)
    }
    assert_eq!(chosen::<Snowman>("no-push-order"), Ok("trails"));
    assert_eq!(chosen::<Snowman>("no-ledger"), Ok("elimination"));
    assert_eq!(chosen::<Puzznic>("distinct-states"), Ok("cascade"));
    assert!(
        chosen::<Snowman>("onward")
            .unwrap_err()
            .to_string()
            .contains("trails encoding has no switch")
    );
}

#[test]
fn every_metric_has_an_exact_default() {
    for game in Game::drawn() {
        for &metric in game.metrics() {
            let default = game.encodings().into_iter().find(|encoding| encoding.metric == metric);
            assert!(default.is_some_and(|encoding| encoding.exact), "{game} {metric}");
        }
    }
}
