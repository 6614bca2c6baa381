//! Other programs reach our optimum from our exports.

use super::settings;
use super::tools::Tool;
use crate::games::{Game, Level, game_type};
use crate::services::collections::parse;
use crate::services::export::{Decoded, decode, export};
use crate::testing::{Truth, brute_force, known_levels};
use crate::toolkits::export::{Format, Settings};
use crate::toolkits::rules::Metric;

const TITLE: &str = "a \"title\" %* with ; marks (é\n.";

/// Of some random levels, the `count` that need the longest plans up to `longest`.
pub fn hardest(game: Game, metric: Metric, count: usize, longest: u32) -> Vec<(Level, u32)> {
    let levels: Vec<(Level, Truth)> = game_type!(game, G => {
        let known = known_levels::<G>(11, 16, metric);
        known.into_iter().map(|(level, truth)| (level.into(), truth)).collect()
    });
    let solvable = levels.into_iter().filter_map(|(level, truth)| match truth {
        Truth::Optimum(best) if (1..=longest).contains(&best) => Some((level, best)),
        _ => None,
    });
    let mut levels: Vec<(Level, u32)> = solvable.collect();
    levels.sort_by_key(|level| std::cmp::Reverse(level.1));
    levels[..count].to_vec()
}

pub fn run(tool: Tool, level: &Level, format: Format, settings: &Settings) -> String {
    tool.run(&export(level, TITLE, format, settings).unwrap())
}

#[test]
fn cadical_refutes_below_the_optimum_and_its_model_is_a_plan() {
    if !Tool::Cadical.is_installed() {
        return;
    }
    for game in Game::drawn() {
        for encoding in game.encodings().into_iter().filter(|encoding| encoding.exact) {
            for (level, best) in hardest(game, encoding.metric, 2, 14) {
                let answer = |horizon| {
                    let settings = settings(encoding.name, Some(horizon));
                    decode(
                        &level,
                        &settings,
                        &run(Tool::Cadical, &level, Format::Dimacs, &settings),
                    )
                    .unwrap()
                };
                assert_eq!(answer(best - 1), Decoded::Unsatisfiable, "{} {level:?}", encoding.name);
                let Decoded::Plan(plan) = answer(best) else {
                    panic!("{} {level:?}", encoding.name)
                };
                let replay = level.replay(&plan).unwrap();
                assert_eq!((replay.won, replay.cost(encoding.metric)), (true, best));
            }
        }
    }
}

fn planned(level: &Level, settings: &Settings) -> Truth {
    let output = run(Tool::FastDownward, level, Format::Pddl, settings);
    match output.split_once("Plan cost: ") {
        Some((_, cost)) => Truth::Optimum(cost.lines().next().unwrap().parse().unwrap()),
        None if output.contains("Task is provably unsolvable") => Truth::Unsolvable,
        None => panic!("{output}"),
    }
}

#[test]
fn fast_downward_reaches_the_optimum() {
    if !Tool::FastDownward.is_installed() {
        return;
    }
    for game in Game::drawn() {
        for &metric in game.metrics() {
            for (level, best) in hardest(game, metric, 2, 20) {
                let settings = Settings { metric: Some(metric), ..Settings::default() };
                assert_eq!(planned(&level, &settings), Truth::Optimum(best), "{metric} {level:?}");
            }
        }
    }
}

#[test]
fn snowmans_cheating_form_undercuts_the_other_two() {
    if !Tool::FastDownward.is_installed() {
        return;
    }
    // The small ball must be pushed from its far side, which the player cannot walk to.
    let walled_off = parse(Game::Snowman, "######\n#q61'#\n######").unwrap();
    assert_eq!(planned(&walled_off, &settings("cheating", None)), Truth::Optimum(1));
    assert_eq!(planned(&walled_off, &settings("reachability", None)), Truth::Unsolvable);
    assert_eq!(planned(&walled_off, &settings("basic", None)), Truth::Unsolvable);
    for (level, best) in hardest(Game::Snowman, Metric::Pushes, 2, 20) {
        assert_eq!(
            planned(&level, &settings("reachability", None)),
            Truth::Optimum(best),
            "{level:?}"
        );
    }
}

#[test]
fn fast_downward_solves_plotting_at_four_by_four() {
    if !Tool::FastDownward.is_installed() {
        return;
    }
    for rest in ["g 3", "g 4\nhand C\nblocked r4 c2", "g 0"] {
        let level = parse(Game::Plotting, &format!("ABCA\nCADB\nBBAC\nDCAB\n{rest}")).unwrap();
        let Level::Plotting(plotting) = &level else { unreachable!() };
        let truth = brute_force(plotting, Metric::Shots, 999_999).unwrap();
        assert_eq!(planned(&level, &Settings::default()), truth, "{rest}");
    }
}

/// The plan in clingo's answer, or `None` if the program is unsatisfiable.
fn answered(level: &Level, settings: &Settings) -> Option<String> {
    let output = run(Tool::Clingo, level, Format::Asp, settings);
    assert!(output.contains("SATISFIABLE") && !output.contains("info:"), "{output}");
    let step = |atom: &str| {
        let (heading, time) = atom.strip_prefix("move(")?.strip_suffix(')')?.rsplit_once(',')?;
        let index = ["0,-1", "0,1", "-1,0", "1,0"].iter().position(|&known| known == heading)?;
        Some((time.parse::<u32>().ok()?, ['u', 'd', 'l', 'r'][index]))
    };
    let mut steps: Vec<(u32, char)> = output.split_whitespace().filter_map(step).collect();
    steps.sort_unstable();
    (!output.contains("UNSATISFIABLE")).then(|| steps.into_iter().map(|step| step.1).collect())
}

fn clingo_finds(level: &Level, settings: &Settings, best: u32) {
    let plan = answered(level, settings).unwrap_or_else(|| panic!("{settings:?} {level:?}"));
    let replay = level.replay(&plan).unwrap();
    assert_eq!((replay.won, replay.moves), (true, best), "{settings:?} {level:?}");
}

fn every_switch() -> Vec<String> {
    let plain = settings("plain", None).sat_encoding::<crate::games::sokoban::Sokoban>().unwrap();
    plain.switches.iter().map(|switch| switch.name.into()).collect()
}

#[test]
fn clingo_reaches_the_optimum_in_every_form() {
    if !Tool::Clingo.is_installed() {
        return;
    }
    for (index, (level, best)) in
        hardest(Game::Sokoban, Metric::Moves, 4, 12).into_iter().enumerate()
    {
        let switches = if index % 2 == 0 { every_switch() } else { Vec::new() };
        let form =
            |name, horizon| Settings { switches: switches.clone(), ..settings(name, horizon) };
        clingo_finds(&level, &form("incremental", None), best);
        for name in ["plain", "split", "incremental"] {
            clingo_finds(&level, &form(name, (name != "plain").then_some(best)), best);
            assert_eq!(answered(&level, &form(name, Some(best - 1))), None, "{name} {level:?}");
        }
        assert!(answered(&level, &form("plain", Some(best + 1))).is_some());
    }
}
