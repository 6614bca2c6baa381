use super::{Distance, Review, Reviewer, Scope};
use crate::games::plotting::Plotting;
use crate::games::puzznic::Puzznic;
use crate::games::snowman::Snowman;
use crate::games::sokoban::Sokoban;
use crate::games::walk::Walk;
use crate::games::{Game, Level};
use crate::services::collections::parse;
use crate::testing::{
    NO_LIMIT, RandomLevel, Truth, brute_force, judged_positions, known_levels, scaled, wander,
};
use crate::toolkits::analysis::Analyse;
use crate::toolkits::budget::Budget;
use crate::toolkits::plan::{position_after, replay};
use crate::toolkits::rules::{Metric, Notation, Rules};
use crate::toolkits::scene::Spot;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use std::time::Duration;

const BYTES: usize = 64 << 20;
const MOST_POSITIONS: usize = 30_000;

fn reviewed(reviewer: &mut Reviewer, plan: &str, budget: &Budget) -> Review {
    reviewer.review(plan, Scope::Game, budget, &mut |_| {}).unwrap()
}

fn review(game: Game, rows: &str, plan: &str) -> Review {
    let level = parse(game, &rows.replace('|', "\n")).unwrap();
    reviewed(&mut Reviewer::new(&level, None, BYTES).unwrap(), plan, &Budget::new(None, 64))
}

fn true_distance<G: Rules>(position: &G, metric: Metric) -> Option<Distance> {
    Some(match brute_force(position, metric, MOST_POSITIONS)? {
        Truth::Optimum(cost) => Distance::Exact { cost },
        Truth::Unsolvable => Distance::Lost,
    })
}

fn cost_of(distance: Distance) -> Option<u32> {
    if let Distance::Exact { cost } = distance { Some(cost) } else { None }
}

fn check_mistakes<G: Notation>(review: &Review, positions: &[G]) {
    for step in 1..positions.len() {
        let [before, after] = [step - 1, step].map(|done| cost_of(review.distances[done]));
        let paid = review.spent[step] - review.spent[step - 1];
        let wasted = before.map(|before| after.map(|after| after + paid - before));
        let mistake = review.mistakes.iter().find(|mistake| mistake.step == step);
        assert_eq!(mistake.map(|it| it.wasted), wasted.filter(|&it| it != Some(0)));
        if let Some(mistake) = mistake {
            let position = &positions[step - 1];
            let paid = replay(position, &G::read_plan(&mistake.better).unwrap()).unwrap();
            let next = position_after(position, &mistake.better).unwrap();
            if let Some(rest) = true_distance(&next, review.metric) {
                assert_eq!(cost_of(rest).map(|rest| rest + paid.cost(review.metric)), before);
            }
        }
    }
}

/// One reviewer takes several games of each level, so what it keeps between them is tested too.
fn check_reviews<G: Analyse + Notation + RandomLevel>()
where
    Level: From<G>,
{
    let (mut rng, mut mistakes, mut losses) = (ChaCha8Rng::seed_from_u64(5), 0, 0);
    for &metric in G::METRICS {
        for (level, _) in known_levels::<G>(21, scaled(24), metric) {
            let mut reviewer = Reviewer::new(&level.clone().into(), Some(metric), BYTES).unwrap();
            for is_cut_short in [true, false, false] {
                let (plan, positions) = wander(&level, 14, &mut rng);
                let time = is_cut_short.then_some(Duration::from_secs(1));
                let budget = Budget::new(time, 64).ticking(Duration::from_millis(40));
                let review = reviewed(&mut reviewer, &plan, &budget);
                assert!(is_cut_short || review.is_whole());
                for (position, &found) in positions.iter().zip(&review.distances) {
                    let Some(truth) = true_distance(position, metric) else { continue };
                    if let Distance::Bounded { lower, upper } = found {
                        let cost = cost_of(truth).unwrap_or(u32::MAX);
                        assert!(lower <= cost && cost <= upper.unwrap_or(u32::MAX), "{position:?}");
                    } else {
                        assert_eq!(found, truth, "{metric} {plan} {position:?}");
                    }
                }
                assert_eq!(review.loss.is_some(), review.distances.last() == Some(&Distance::Lost));
                if !is_cut_short {
                    check_mistakes(&review, &positions);
                    let rest = review.rest.as_ref().map(|rest| G::read_plan(rest).unwrap());
                    let rest = rest.map(|rest| replay(positions.last().unwrap(), &rest).unwrap());
                    let cost = rest.filter(|rest| rest.won).map(|rest| rest.cost(metric));
                    assert_eq!(cost, cost_of(*review.distances.last().unwrap()));
                }
                mistakes += review.mistakes.len();
                losses += usize::from(review.loss.is_some());
            }
        }
    }
    assert!(mistakes > 10 && losses > 10, "{mistakes} mistakes and {losses} losses");
}

#[test]
fn sokoban_reviews_agree_with_brute_force() {
    check_reviews::<Sokoban>();
}

#[test]
fn snowman_reviews_agree_with_brute_force() {
    check_reviews::<Snowman>();
}

#[test]
fn puzznic_reviews_agree_with_brute_force() {
    check_reviews::<Puzznic>();
}

#[test]
fn plotting_reviews_agree_with_brute_force() {
    check_reviews::<Plotting>();
}

#[test]
fn puzzlescript_reviews_agree_with_brute_force() {
    check_reviews::<crate::games::puzzlescript::Puzzlescript>();
}

/// An explanation is a proof by itself, so a position that can be won must never get one.
fn check_explanations<G: Analyse + Notation + RandomLevel>(least_kinds: usize) {
    let mut kinds = std::collections::BTreeSet::new();
    for (position, is_lost) in judged_positions::<G>(120) {
        if let Some(loss) = position.explain_loss(false, &NO_LIMIT) {
            assert!(is_lost, "{} {position:?}", loss.cause);
            kinds.insert(loss.cause.code);
        }
    }
    assert!(kinds.len() >= least_kinds, "{kinds:?}");
}

#[test]
fn only_lost_positions_are_explained() {
    check_explanations::<Sokoban>(4);
    check_explanations::<Snowman>(5);
    check_explanations::<Puzznic>(3);
    check_explanations::<Plotting>(2);
}

#[test]
fn blamed_boxes_are_lost_alone_and_no_part_of_them_is() {
    let mut sizes = std::collections::BTreeSet::new();
    for (position, _) in judged_positions::<Sokoban>(120).into_iter().filter(|it| it.1) {
        let blamed = position.explain_loss(true, &NO_LIMIT).unwrap().blamed;
        let is_lost_without = |dropped: Option<Spot>| {
            let mut grid = position.grid().clone();
            for cell in position.boxes() {
                let at = Spot::of(&grid, cell);
                grid[cell].has_box = blamed.contains(&at) && Some(at) != dropped;
            }
            let alone = Sokoban::new(grid, position.player());
            brute_force(&alone, Metric::Pushes, usize::MAX) == Some(Truth::Unsolvable)
        };
        assert!(is_lost_without(None), "{blamed:?} {position:?}");
        assert!(!blamed.iter().any(|&at| is_lost_without(Some(at))), "{blamed:?} {position:?}");
        sizes.insert(blamed.len());
    }
    assert!(sizes.len() >= 3, "{sizes:?}");
}

#[test]
fn a_loss_is_told_in_the_games_own_terms() {
    type Blamed = &'static [[u32; 2]];
    let cases: [(Game, &str, &str, Blamed, &str); 8] = [
        (Game::Sokoban, "#####|#$ .#|# @ #|#####", "", &[[2, 2]], "This box is in a corner"),
        (
            Game::Sokoban,
            "########|# $$ ..#|#  @   #|########",
            "",
            &[[2, 3], [2, 4]],
            "These two boxes block each other",
        ),
        (
            Game::Sokoban,
            "#########|# $ $  .#|#  @    #|#   .   #|#       #|#########",
            "",
            &[[2, 3], [2, 5]],
            "These two boxes can reach only one goal between them.",
        ),
        (
            Game::Snowman,
            "#######|#'''''#|#q1'2'#|#''2''#|#'''''#|#######",
            "",
            &[[3, 5], [4, 4]],
            "Too little snow is left: these two balls need one cell of it between them to grow, \
             and none can be reached.",
        ),
        (
            Game::Snowman,
            "#######|#1''''#|#q'2'4#|#'''''#|#######",
            "",
            &[[2, 2]],
            "This ball can never be moved again",
        ),
        (Game::Puzznic, "#####|#R#R#|#####", "", &[[2, 2]], "This gem has no partner"),
        (
            Game::Puzznic,
            "#########|#R B R B#|#########",
            "",
            &[[2, 2], [2, 4], [2, 6], [2, 8]],
            "These four gems cannot all be matched",
        ),
        (Game::Plotting, "RGB|g 1", "r1", &[[1, 2], [1, 3]], "Every shot would hit a marked block"),
    ];
    for (game, rows, plan, blamed, cause) in cases {
        let loss = review(game, rows, plan).loss.unwrap();
        assert!(loss.blamed == blamed && loss.cause.starts_with(cause), "{rows}: {loss:?}");
    }
}

const ROOM: &str = "######|#@   #|# $  #|#   .#|######";

#[test]
fn a_review_ends_at_the_first_illegal_step_and_names_the_one_that_lost() {
    let review = review(Game::Sokoban, ROOM, "dRdrUlll");
    let lost = review.mistakes.last().unwrap();
    assert_eq!((lost.step, lost.wasted, review.distances.len()), (5, None, 8));
    assert_eq!(review.first_loss.map(|loss| loss.after), Some(5));
    assert_eq!(review.loss.map(|loss| loss.after), Some(7));
}

#[test]
fn a_review_can_end_once_the_last_position_has_a_plan() {
    let level = parse(Game::Sokoban, &ROOM.replace('|', "\n")).unwrap();
    let mut reviewer = Reviewer::new(&level, None, BYTES).unwrap();
    let budget = Budget::new(None, 64);
    let review = reviewer.review("dRurrdL", Scope::UnlessWinnable, &budget, &mut |_| {}).unwrap();
    assert_eq!(review.distances.last(), Some(&Distance::Exact { cost: 3 }));
    assert!(review.rest.is_some());
}
