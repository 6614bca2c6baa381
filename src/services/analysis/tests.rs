//! The analysis against brute force over the rules, on seeded random levels of every game.

use super::suggestions::{Baseline, suggest};
use super::*;
use crate::games::{Game, game_type};
use crate::services::collections::{parse, to_text};
use crate::testing::{RandomLevel, Truth, brute_force, known_levels, scaled};
use crate::toolkits::rules::{Event, Metric, Rules};
use crate::toolkits::search::{INFINITE, Optimum, optimum};
use std::collections::{BTreeMap, HashMap, HashSet};
use std::time::Duration;

const MOST_POSITIONS: usize = 30_000;

fn ample() -> Budget {
    Budget::new(None, 256)
}

/// Each counted move that can be made after any free steps: its name, and the position after it.
fn counted_moves<G: Rules>(position: &G) -> HashSet<(String, G)> {
    let (mut seen, mut waiting) = (HashSet::from([position.clone()]), vec![position.clone()]);
    let mut moves = HashSet::new();
    while let Some(here) = waiting.pop() {
        for (step, played, next) in here.successors() {
            if G::METRICS[0].cost(played) > 0 {
                moves.extend((next != here).then(|| (name_of(&here, step), next)));
            } else if seen.insert(next.clone()) {
                waiting.push(next);
            }
        }
    }
    moves
}

/// A push is its cell and direction.
fn name_of<G: Rules>(position: &G, step: G::Move) -> String {
    let mut name = format!("{step:?}");
    let _ = position.clone().play_watched(step, &mut |event| {
        if let Event::Slide { from, .. } = event {
            name += &format!(" from {from}");
        }
    });
    name
}

/// The plans by their sorted moves, each with how many orders it has.
type Plans = BTreeMap<Vec<String>, u64>;

fn all_plans<G: Rules>(position: &G, left: u32, known: &mut HashMap<(G, u32), Plans>) -> Plans {
    if left == 0 {
        return position.is_won().then(|| (Vec::new(), 1)).into_iter().collect();
    }
    if let Some(plans) = known.get(&(position.clone(), left)) {
        return plans.clone();
    }
    let mut plans = Plans::new();
    for (name, next) in counted_moves(position) {
        for (mut moves, orders) in all_plans(&next, left - 1, known) {
            moves.push(name.clone());
            moves.sort();
            *plans.entry(moves).or_default() += orders;
        }
    }
    known.insert((position.clone(), left), plans.clone());
    plans
}

fn sorted_moves<G: Notation>(level: &G, plan: &str) -> Vec<String> {
    let (mut position, mut moves) = (level.start(), Vec::new());
    for step in G::read_plan(plan).unwrap() {
        let name = name_of(&position, step);
        moves.extend((G::METRICS[0].cost(position.play(step).unwrap()) > 0).then_some(name));
    }
    moves.sort();
    moves
}

fn analysed<G: Analyse + Notation>(level: &G, budget: &Budget) -> Analysis {
    let Optimum::Plan { steps, .. } = optimum(level, G::METRICS[0], INFINITE, u64::MAX) else {
        panic!("{level:?} has no plan")
    };
    analysis_of(level, &replay(level, &steps).unwrap().text, budget, &mut |_| {}).unwrap()
}

fn check_counts<G: Analyse + Notation>(level: &G, cost: u32, analysis: &Analysis) {
    let plans = all_plans(&level.start(), cost, &mut HashMap::new());
    let counts = [analysis.shortest_plans, analysis.distinct_plans].map(Count::exact);
    assert_eq!(counts, [plans.values().sum(), plans.len() as u64].map(Some), "{level:?}");
    let examples: HashSet<_> = analysis.examples.iter().collect();
    let bags: HashSet<_> = examples.iter().map(|plan| sorted_moves(level, plan)).collect();
    assert!(bags.iter().all(|bag| plans.contains_key(bag)), "{level:?}");
    assert_eq!(bags.len(), plans.len().min(2), "{level:?}");
    assert_eq!(examples.len() as u64, analysis.shortest_plans.value.min(2), "{level:?}");
}

fn check_first_moves<G: Analyse + Notation>(level: &G, analysis: &Analysis) {
    assert_eq!(analysis.first_moves.len(), counted_moves(&level.start()).len(), "{level:?}");
    for FirstMove { plan, fate } in &analysis.first_moves {
        let next = crate::toolkits::plan::position_after(level, plan).unwrap();
        match (brute_force(&next, G::METRICS[0], MOST_POSITIONS), fate) {
            (Some(Truth::Optimum(rest)), _) => {
                assert_eq!(*fate, Fate::Wins { cost: rest + 1 }, "{plan} in {level:?}");
                assert!(!next.is_plainly_lost(), "{plan} in {level:?}");
            }
            (Some(Truth::Unsolvable), Fate::Loses { lasts }) => {
                let is_over = next.is_plainly_lost() || counted_moves(&next).is_empty();
                assert_eq!(lasts.value == 0, is_over, "{plan} in {level:?}");
            }
            (truth, _) => assert_eq!(truth, None, "{plan} in {level:?} is {fate:?}"),
        }
    }
}

fn check_idle<G: Analyse + Into<Level>>(level: &G, cost: u32, analysis: &Analysis) {
    assert!(analysis.idle_is_whole);
    for omission in level.omissions() {
        let without: Level = omission.level.clone().into();
        assert!(parse(without.game(), &to_text(&without)).is_ok(), "{without:?}");
        let Some(truth) = brute_force(&omission.level, G::METRICS[0], MOST_POSITIONS) else {
            continue;
        };
        let is_it = |idle: &Idle| (idle.what, &idle.cells) == (omission.what, &omission.cells);
        // Three balls of two stacks can be chosen in several ways, on the same cells.
        let is_ambiguous = omission.what == "three balls" && truth != Truth::Optimum(cost);
        let is_told = analysis.idle.iter().any(is_it);
        assert!(is_told == (truth == Truth::Optimum(cost)) || is_ambiguous, "{without:?}");
    }
}

fn agrees_with_brute_force<G: Analyse + Notation + RandomLevel + Into<Level>>() {
    let (mut reordered, mut several, mut idle, mut lost) = (0, 0, 0, 0);
    for (level, truth) in known_levels::<G>(16, scaled(60), G::METRICS[0]) {
        let Truth::Optimum(cost @ 1..) = truth else { continue };
        let analysis = analysed(&level, &ample());
        check_counts(&level, cost, &analysis);
        check_first_moves(&level, &analysis);
        check_idle(&level, cost, &analysis);
        reordered += usize::from(analysis.shortest_plans != analysis.distinct_plans);
        several += usize::from(analysis.distinct_plans.value > 1);
        idle += usize::from(!analysis.idle.is_empty());
        lost +=
            analysis.first_moves.iter().filter(|it| matches!(it.fate, Fate::Loses { .. })).count();
    }
    assert!([reordered, several, idle, lost].iter().all(|&met| met >= 3), "{reordered} {several}");
}

#[test]
fn sokoban_agrees_with_brute_force() {
    agrees_with_brute_force::<crate::games::sokoban::Sokoban>();
}

#[test]
fn snowman_agrees_with_brute_force() {
    agrees_with_brute_force::<crate::games::snowman::Snowman>();
}

#[test]
fn puzznic_agrees_with_brute_force() {
    agrees_with_brute_force::<crate::games::puzznic::Puzznic>();
}

#[test]
fn plotting_agrees_with_brute_force() {
    agrees_with_brute_force::<crate::games::plotting::Plotting>();
}

#[test]
fn puzzlescript_agrees_with_brute_force() {
    agrees_with_brute_force::<crate::games::puzzlescript::Puzzlescript>();
}

fn of_text(game: Game, text: &str, budget: &Budget) -> Analysis {
    each_game!(parse(game, text).unwrap(), level => analysed(&level, budget))
}

/// Four boxes, each four pushes from its goal along a lane of its own.
const LANES: &str =
    "########\n#@$   .#\n# ######\n# $   .#\n# ######\n# $   .#\n# ######\n# $   .#\n########\n";

#[test]
fn independent_pushes_have_many_orders_and_one_distinct_plan() {
    let analysis = of_text(Game::Sokoban, LANES, &ample());
    // 16! / 4!^4
    assert_eq!(analysis.shortest_plans.exact(), Some(63_063_000));
    assert_eq!(analysis.distinct_plans.exact(), Some(1));
}

#[test]
fn counts_that_are_cut_short_say_so_and_are_true_bounds() {
    let room =
        "#########\n#@      #\n# $ $ $ #\n#       #\n#       #\n#       #\n#.  .  .#\n#########";
    let whole = of_text(Game::Sokoban, room, &ample());
    let cut = of_text(Game::Sokoban, LANES, &Budget::new(Some(Duration::ZERO), 256));
    assert!(cut.shortest_plans.at_least && (2..63_063_000).contains(&cut.shortest_plans.value));
    assert!(cut.distinct_plans.at_least && !cut.idle_is_whole);
    let fates = cut.first_moves.iter().map(|first| first.fate);
    let settled: Vec<_> = fates.filter(|&fate| fate != Fate::Unknown).collect();
    // The given plan's first push needs no search.
    assert_eq!((cut.first_moves.len(), &settled[..]), (4, &[Fate::Wins { cost: 16 }][..]));

    let Level::Sokoban(level) = parse(Game::Sokoban, room).unwrap() else { unreachable!() };
    let cramped = Effort { positions: u64::MAX, memory: 4096, is_over: &|| false };
    let cost =
        replay(&level, &crate::games::sokoban::Sokoban::read_plan(&whole.examples[0]).unwrap());
    let distinct = level.shortest_plans(cost.unwrap().pushes, &cramped).distinct;
    assert!(distinct.at_least && distinct.value < whole.distinct_plans.exact().unwrap());
}

#[test]
fn every_stage_ends_with_the_budget_on_a_level_with_hundreds_of_first_moves() {
    let (wall, floor) = ("#".repeat(25), format!("#{}#", " ".repeat(23)));
    let boxes = format!("{floor}\n#{} #\n", " *".repeat(11));
    let text = format!("{wall}\n#@$.{}#\n{}{floor}\n{wall}", " ".repeat(20), boxes.repeat(10));
    let level = parse(Game::Sokoban, &text).unwrap();
    let tick = Duration::from_millis(1);
    for budget in [Budget::new(Some(20 * tick), 64), Budget::new(None, 64).stopped_by(|| true)] {
        let budget = budget.ticking(tick);
        let cut = analyse(&level, "R", &budget, &mut |_| {}).unwrap();
        assert!(!cut.difficulty_is_whole && !cut.first_moves_are_whole && !cut.idle_is_whole);
        assert!((256..280).contains(&cut.first_moves.len()), "{}", cut.first_moves.len());
        let proven = cut.first_moves.iter().find(|first| first.plan == "R").unwrap();
        assert_eq!(proven.fate, Fate::Wins { cost: 1 });
        assert!(budget.elapsed() < 60 * tick);
    }
}

#[test]
fn a_box_that_stays_on_its_goal_and_a_spare_corner_are_idle() {
    let text = "######\n#@$ .#\n#*## #\n######\n";
    let analysis = of_text(Game::Sokoban, text, &ample());
    let places = |idle: &Idle| (idle.what, idle.cells[0].row, idle.cells[0].column);
    let idle: Vec<_> = analysis.idle.iter().map(places).collect();
    assert_eq!(idle, [("box and goal", 2, 1), ("wall", 2, 2), ("wall", 2, 3), ("floor", 2, 4)]);
}

#[test]
fn the_margin_around_a_drawing_is_not_idle_floor() {
    let idle = of_text(Game::Puzznic, "  ######\n  #R R #\n########", &ample()).idle;
    let cells: Vec<_> = idle.iter().map(|it| (it.what, it.cells[0].column)).collect();
    assert_eq!(cells, [("wall", 2), ("empty cell", 6)]);
}

#[test]
fn a_lost_move_lasts_until_no_shot_is_left() {
    let (text, mut depths) = ("RGB\nBYG\nGBR\ng 3", HashSet::new());
    for FirstMove { plan, fate } in of_text(Game::Plotting, text, &ample()).first_moves {
        let Fate::Loses { lasts } = fate else { continue };
        let mut layer = vec![parse(Game::Plotting, text).unwrap().after(&plan).unwrap()];
        let mut depth = 0;
        while layer.iter().any(|position| !position.legal_moves().is_empty()) {
            let after = |at: &Level| {
                at.legal_moves().iter().map(|it| at.after(it).unwrap()).collect::<Vec<_>>()
            };
            (layer, depth) = (layer.iter().flat_map(after).collect(), depth + 1);
        }
        assert_eq!(lasts.exact(), Some(depth), "{plan}");
        depths.insert(depth);
    }
    assert!(depths.len() > 1, "{depths:?}");
}

#[test]
fn difficulty_is_the_choices_along_a_plan_over_the_number_of_plans() {
    let corridor = of_text(Game::Sokoban, "#######\n#@$  .#\n#######", &ample());
    assert_eq!((corridor.difficulty, corridor.grade), (0.0, "very easy"));
    // Four shots are legal, and one of them clears two blocks.
    let shots = of_text(Game::Plotting, "RG\nRB\ng 2", &ample());
    assert_eq!((shots.first_moves.len(), shots.shortest_plans.value), (4, 1));
    assert_eq!(shots.difficulty, 2.0);
}

#[test]
fn a_level_that_starts_won_has_the_empty_plan() {
    let analysis = of_text(Game::Sokoban, "####\n#@*#\n####", &ample());
    assert_eq!(
        (analysis.shortest_plans.exact(), &analysis.examples[..]),
        (Some(1), &["".into()][..])
    );
}

#[test]
fn suggestions_are_what_brute_force_says_they_are() {
    let drafts = [
        (Game::Sokoban, "#######\n#@    #\n# $   #\n#  .  #\n#     #\n#######\n"),
        (Game::Snowman, "######\n#q1''#\n#''6'#\n#''''#\n######\n"),
        (Game::Puzznic, "#######\n# R R #\n#######\n"),
        (Game::Plotting, "RRG\nGGB\ng 2\n"),
    ];
    let in_each_metric = |(game, text): (Game, _)| {
        game_type!(game, G => G::METRICS).iter().map(move |&metric| (game, text, metric))
    };
    for (game, text, metric) in drafts.into_iter().flat_map(in_each_metric) {
        let truth = |text: &str| {
            game_type!(game, G => {
                let level: G = crate::toolkits::text::Text::parse(text).unwrap();
                let optimum = |metric| match brute_force(&level, metric, MOST_POSITIONS) {
                    Some(Truth::Optimum(cost)) => cost,
                    _ => panic!("{text} has no plan"),
                };
                let plans = all_plans(&level.start(), optimum(G::METRICS[0]), &mut HashMap::new());
                (optimum(metric), plans.len() as u64)
            })
        };
        let (cost, distinct) = truth(text);
        let (now, mut found) = (Baseline { metric, cost, is_unique: distinct == 1 }, Vec::new());
        assert!(suggest(game, text, now, &ample(), &mut |it| found.push(it)));
        assert!(found.iter().any(|it| it.cost > cost), "{game}");
        assert!(now.is_unique || found.iter().any(|it| it.distinct_plans.value == 1), "{game}");
        for it in found {
            assert_eq!(truth(&it.text), (it.cost, it.distinct_plans.value), "{}", it.words);
            assert!(it.cost > cost || it.cost == cost && it.distinct_plans.value < distinct);
        }
    }
}

#[test]
fn a_first_move_whose_loss_takes_a_long_search_is_settled() {
    let board = "#######\n#'..'p#\n#.14..#\n#.''1.#\n#..1'1#\n##.1''#\nx######";
    let Ok(Level::Snowman(level)) = parse(Game::Snowman, board) else { panic!("{board}") };
    let next = crate::toolkits::plan::position_after(&level, "lllldddrdR").unwrap();
    let effort = Effort { positions: POSITIONS_PER_QUESTION, memory: 1 << 30, is_over: &|| false };
    let mut distances = Distances::new(&level, Metric::Pushes, effort.memory);
    assert!(matches!(fate_of(next, &mut distances, &effort), Fate::Loses { .. }));
}
