//! What `noSteps` counts in the constraint model of Espasa and others (Cross-Paradigm Modelling:
//! A Case Study of Puzznic, 2024, section 4). It is not the number of moves. A step is a round of
//! matches, a move that makes a block fall or match, or any number of other moves in one row. No
//! state may recur, so no step is idle and a plan must have exactly that many steps.

use super::Puzznic;
use crate::games::puzznic::Slide;
use crate::toolkits::export::{Settings, short_search};
use crate::toolkits::rules::{Event, Rules};
use crate::toolkits::search::Optimum;

/// Positions that the search for an example may expand, on a level of a usual size.
const SEARCH_BUDGET: u64 = 50_000;

/// A level's *size* is its blocks times its cells. Each block has its slides, and each slide makes
/// a board, so that is about what expanding one position costs. A level up to this size gets the
/// whole budget, and a larger one less in proportion.
const USUAL_SIZE: u64 = 10_000;

/// Beyond this size even the heuristic's tables are no short work, and nothing is searched.
const LARGEST_SIZE: u64 = 1_000_000;

/// What `noSteps` means, a line at a time.
pub const MEANING: [&str; 3] = [
    "noSteps is not a number of moves: the model wants a plan of exactly that many steps.",
    "A step is a round of matches, a move that makes a block fall or match,",
    "or any number of other moves in one row. No step may be idle.",
];

/// The moves and the model's steps of one shortest plan, if a short search finds one.
pub fn example(level: &Puzznic, settings: &Settings) -> Option<(u32, u32)> {
    let size = (level.blocks().count() * level.grid().items().len()) as u64;
    if size > LARGEST_SIZE {
        return None;
    }
    match short_search(level, SEARCH_BUDGET * USUAL_SIZE / size.max(USUAL_SIZE), settings) {
        Optimum::Plan { cost, steps } => Some((cost, count(level, &steps)?)),
        Optimum::Unsolvable | Optimum::AtLeast(_) => None,
    }
}

fn count(level: &Puzznic, plan: &[Slide]) -> Option<u32> {
    let (mut board, mut steps, mut compacted_row) = (level.clone(), 0, None);
    for &slide in plan {
        let (mut is_quiet, mut was_vanishing, mut rounds) = (true, false, 0);
        let mut watch = |event| {
            let vanishes = matches!(event, Event::Vanish(_));
            is_quiet &= !vanishes && !matches!(event, Event::Fall { .. });
            rounds += u32::from(vanishes && !was_vanishing);
            was_vanishing = vanishes;
        };
        board.play_watched(slide, &mut watch).ok()?;
        steps += rounds + u32::from(!is_quiet || compacted_row != Some(slide.row));
        compacted_row = is_quiet.then_some(slide.row);
    }
    Some(steps)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::known_levels;
    use crate::toolkits::rules::Metric;
    use crate::toolkits::sat::{HorizonSolver, HorizonVerdict, Solver};

    #[test]
    fn a_vast_level_gets_no_search() {
        // Each pair takes one slide, so any search at all would find the example.
        let moves = |pairs: usize| {
            let row: String = ('A'..='Z').take(pairs).map(|it| format!("{it} {it}#")).collect();
            let wall = "#".repeat(255) + "\n";
            let text = format!("{wall}#{row:#<254}\n{}", wall.repeat(253));
            let level: Puzznic = crate::toolkits::text::Text::parse(&text).unwrap();
            example(&level, &Settings::default()).map(|(moves, _)| moves)
        };
        assert_eq!([7, 8].map(moves), [Some(7), None]);
    }

    #[test]
    fn the_papers_model_has_a_plan_of_the_counted_steps() {
        let mut checked = 0;
        for (level, _) in known_levels::<Puzznic>(7, 60, Metric::Moves) {
            let Some((1.., steps)) = example(&level.start(), &Settings::default()) else {
                continue;
            };
            let mut solver =
                HorizonSolver::new(&level, "modes", &[], Solver::Batsat, 1 << 28).unwrap();
            assert!(matches!(
                solver.solve(steps, &mut |_| {}),
                Ok(HorizonVerdict::Satisfied(Some(_)))
            ));
            checked += 1;
        }
        assert!(checked >= 10, "{checked}");
    }
}
