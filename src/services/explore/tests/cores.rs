//! Each core is solved again: it fails, and fails no more when any part is dropped. What it says
//! of the game is checked by brute force too.

use super::super::why::{CorePart, selected};
use super::super::{Answer, Core, ExploreError, Explorer, Lead};
use super::{Case, TWO_BOXES, cases, sokoban};
use crate::games::plotting::Plotting;
use crate::games::puzznic::{self, Puzznic};
use crate::games::walk::Walk;
use crate::games::{Level, snowman::Snowman, sokoban::Sokoban};
use crate::grid::{Cell, Dir, Grid};
use crate::testing::{RandomLevel, Truth};
use crate::toolkits::rules::{Metric, Rules};
use crate::toolkits::sat::{Encode, Lit, Probe};
use std::collections::HashSet;

/// A fresh solver has learned nothing from the search for the core.
fn fails(explorer: &Explorer, parts: &[&CorePart]) -> bool {
    let (mut prober, premises) = explorer.loose().unwrap();
    let all = selected(&prober, &premises);
    let lit = |part: &&CorePart| all.iter().find(|it| explorer.part(it.0) == **part).unwrap().1;
    let assumptions: Vec<Lit> = parts.iter().map(lit).collect();
    matches!(prober.probe(&assumptions, u64::MAX).unwrap(), Probe::Failed(_))
}

fn reaches<G: Rules>(level: G, metric: Metric, horizon: u32, goal: impl Fn(&G) -> bool) -> bool {
    let (mut pending, mut seen) = (vec![(level, 0)], HashSet::new());
    while let Some((position, cost)) = pending.pop() {
        if cost <= horizon && seen.insert((position.clone(), cost)) {
            if goal(&position) {
                return true;
            }
            let onward = position.successors();
            pending.extend(onward.map(|(_, played, next)| (next, cost + metric.cost(played))));
        }
    }
    false
}

fn cell<T>(part: &CorePart, grid: &Grid<T>) -> Cell {
    part.spots[0].cell(grid).unwrap()
}

/// `is_won_without` says whether the core's goals can be met within the horizon, in the level that
/// lacks these of its spare pieces.
fn check<G: Encode + RandomLevel + Into<Level>>(
    levels: usize,
    is_won_without: impl Fn(&Case<G>, u32, &Core, &[CorePart]) -> bool,
) {
    let (mut cores, mut with_spares) = (0, 0);
    for (index, case) in cases::<G>(levels).iter().enumerate() {
        let horizon =
            if let Truth::Optimum(best) = case.truth { best.saturating_sub(1) } else { 4 };
        let (mut explorer, about) = (case.explorer(horizon), case.describe(horizon));
        let lead = [Lead::Pieces, Lead::Goals][index / 2 % 2];
        let why = explorer.why(lead, &mut |so_far| assert!(!so_far.is_minimal));
        if !matches!(explorer.what_if(&[]).unwrap(), Answer::Refuted) {
            assert_eq!(why.err(), Some(ExploreError::NoFailure), "{about}");
            continue;
        }
        let core = why.unwrap_or_else(|error| panic!("{error}: {about}"));
        let parts: Vec<&CorePart> =
            core.pieces.iter().chain(&core.goals).chain(&core.groups).collect();
        assert!(core.is_minimal && fails(&explorer, &parts), "{core:?} {about}");
        for dropped in 0..parts.len() {
            let rest = [&parts[..dropped], &parts[dropped + 1..]].concat();
            assert!(!fails(&explorer, &rest), "{:?} is spare in {about}", parts[dropped]);
        }
        if case.encoding.bounds_cost {
            let spare = &core.spare_pieces;
            for gone in (0..=spare.len()).map(|count| &spare[..count]) {
                assert!(!is_won_without(case, horizon, &core, gone), "{gone:?} {core:?} {about}");
            }
            with_spares += usize::from(!spare.is_empty());
        }
        if matches!(case.truth, Truth::Optimum(_)) && case.encoding.exact {
            let enough = case.explorer(horizon + 1).why(lead, &mut |_| {});
            assert_eq!(enough.err(), Some(ExploreError::NoFailure), "{about}");
        }
        cores += 1;
    }
    assert!(cores >= 15 && with_spares >= 5, "{cores} and {with_spares}");
}

#[test]
fn sokoban_cores_are_minimal_and_true() {
    check::<Sokoban>(8, |case, horizon, core, gone| {
        let mut grid = case.level.grid().clone();
        gone.iter().for_each(|part| grid[cell(part, case.level.grid())].has_box = false);
        let is_met = |now: &Sokoban, goal: &CorePart| match goal.spots.is_empty() {
            true => now.boxes().all(|cell| now.grid()[cell].goal),
            false => now.has_piece(cell(goal, now.grid())),
        };
        let level = Sokoban::new(grid, case.level.player());
        reaches(level, case.encoding.metric, horizon, |now| {
            core.goals.iter().all(|it| is_met(now, it))
        })
    });
}

#[test]
fn snowman_cores_are_minimal_and_true() {
    check::<Snowman>(5, |case, horizon, _, gone| {
        let mut grid = case.level.grid().clone();
        for part in gone {
            let size = ["small", "medium", "large"].iter().position(|it| part.name.contains(it));
            grid[cell(part, case.level.grid())].balls &= !(1 << size.unwrap());
        }
        let is_built = |now: &Snowman| now.balls().all(|(_, pile)| pile == 7);
        reaches(Snowman::new(grid, case.level.player()), case.encoding.metric, horizon, is_built)
    });
}

#[test]
fn puzznic_cores_are_minimal_and_true() {
    check::<Puzznic>(14, |case, horizon, _, gone| {
        let mut grid = case.level.grid().clone();
        for cell in gone.iter().map(|part| cell(part, case.level.grid())) {
            if !grid
                .step(cell, Dir::Up)
                .is_some_and(|it| matches!(grid[it], puzznic::Tile::Block(_)))
            {
                grid[cell] = puzznic::Tile::Empty;
            }
        }
        reaches(Puzznic::new(grid), Metric::Moves, horizon, Puzznic::is_won)
    });
}

#[test]
fn plotting_cores_are_minimal_and_true() {
    check::<Plotting>(40, |case, horizon, _, gone| {
        case.level.grid.items().iter().flatten().any(|&colour| {
            let mut level = case.level.clone();
            gone.iter().for_each(|part| level.grid[cell(part, &case.level.grid)] = Some(colour));
            reaches(level, Metric::Shots, horizon, Plotting::is_won)
        })
    });
}

#[test]
fn a_core_names_the_box_or_the_goal_that_is_too_far() {
    let explorer = sokoban(TWO_BOXES, "push", 2);
    let names = |parts: &[CorePart]| Vec::from_iter(parts.iter().map(|part| part.name.clone()));
    let core = explorer.why(Lead::Pieces, &mut |_| {}).unwrap();
    assert_eq!(names(&core.pieces), ["the box on r4c3"]);
    assert_eq!(names(&core.goals), ["The goal"]);
    assert_eq!(names(&core.spare_pieces), ["the box on r2c3"]);
    let core = explorer.why(Lead::Goals, &mut |_| {}).unwrap();
    assert_eq!(names(&core.goals), ["a box ends on the goal r4c6"]);
}
