//! The single edits of a draft that make its level longer, or its solution unique. Each is proven
//! by search before it is offered.

use super::within;
use crate::games::{Game, game_type};
use crate::grid::Cell;
use crate::toolkits::analysis::{Analyse, Count, Effort};
use crate::toolkits::budget::Budget;
use crate::toolkits::editing::{Draft, Editable};
use crate::toolkits::rules::Metric;
use crate::toolkits::scene::{Spot, words::place};
use crate::toolkits::search::{INFINITE, Optimum, optimum_while};
use rustc_hash::FxHashSet;
use serde::Serialize;

/// There are hundreds of edits to try, so one that is hard to settle is passed over.
const POSITIONS_PER_EDIT: u64 = 200_000;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Suggestion {
    pub words: String,
    /// The draft after the edit, and its cells that change.
    pub text: String,
    pub cells: Vec<Spot>,
    /// The optimum after the edit, in the baseline's metric. It is no less than the draft's.
    pub cost: u32,
    /// These are counted in the game's default metric, as the analysis counts them.
    pub distinct_plans: Count,
}

/// What the draft has now.
#[derive(Clone, Copy)]
pub struct Baseline {
    /// What `cost` counts. It must be one of the game's metrics.
    pub metric: Metric,
    pub cost: u32,
    pub is_unique: bool,
}

/// Tells of each suggestion, and returns whether every edit was settled.
pub fn suggest(
    game: Game,
    text: &str,
    now: Baseline,
    budget: &Budget,
    tell: &mut dyn FnMut(Suggestion),
) -> bool {
    within(budget, 1, |effort| {
        let effort = Effort { positions: POSITIONS_PER_EDIT, ..effort };
        game_type!(game, G => try_edits::<G>(text, now, &effort, tell))
    })
}

fn try_edits<G: Analyse + Editable>(
    text: &str,
    now: Baseline,
    effort: &Effort,
    tell: &mut dyn FnMut(Suggestion),
) -> bool {
    let draft = G::draft(text);
    let flaws = |draft: &Draft, level: &G| level.flaws(draft).len();
    let old_flaws = G::parse(text).map_or(0, |level| flaws(&draft, &level));
    let (mut seen, mut is_whole) = (FxHashSet::from_iter([G::text(&draft)]), true);
    for (words, cells, edited) in edits::<G>(&draft) {
        if (effort.is_over)() {
            return false;
        }
        let text = G::text(&edited);
        let Ok(level) = G::parse(&text) else { continue };
        if flaws(&edited, &level) > old_flaws || !seen.insert(text.clone()) {
            continue;
        }
        let goes_on = |expanded| effort.allows(expanded);
        match optimum_while(&level, now.metric, INFINITE, effort.memory, goes_on) {
            Optimum::Plan { cost, .. } if cost >= now.cost + u32::from(now.is_unique) => {
                let Some(distinct_plans) = distinct_plans(&level, now.metric, cost, effort) else {
                    is_whole = false;
                    continue;
                };
                if cost > now.cost || distinct_plans.exact() == Some(1) {
                    tell(Suggestion { words, text, cells, cost, distinct_plans });
                }
                is_whole &= !distinct_plans.at_least;
            }
            Optimum::AtLeast(_) => is_whole = false,
            Optimum::Plan { .. } | Optimum::Unsolvable => {}
        }
    }
    is_whole
}

/// Counts the distinct shortest plans of a level whose optimum in `metric` is `cost`. They go by
/// the default metric, and nothing is returned if the optimum in that one cannot be settled.
fn distinct_plans<G: Analyse>(
    level: &G,
    metric: Metric,
    mut cost: u32,
    effort: &Effort,
) -> Option<Count> {
    if metric != G::METRICS[0] {
        let Optimum::Plan { cost: fewest, .. } = effort.optimum(level, INFINITE) else {
            return None;
        };
        cost = fewest;
    }
    Some(level.start().shortest_plans(cost, effort).distinct)
}

/// Lists the edits: a step of the goal, one dab of any brush in use, or one thing moved onto bare
/// floor.
fn edits<G: Editable>(draft: &Draft) -> impl Iterator<Item = (String, Vec<Spot>, Draft)> {
    let (grid, brushes) = (&draft.cells, G::brushes(draft));
    let floor = G::floor(draft);
    let spot = |cell: Cell| Spot::of(grid, cell);

    let goals = draft.goal.into_iter().flat_map(|goal| [goal.saturating_sub(1), goal + 1]);
    let goals = goals.map(|goal| {
        (format!("set the goal to {goal}"), Vec::new(), Draft { goal: Some(goal), ..draft.clone() })
    });

    // A letter that the board lacks, or the outside in place of a wall, would say nothing new.
    let is_used = |glyph: char| !glyph.is_alphabetic() || draft.letters().contains(&glyph);
    let brushes: Vec<_> = brushes.into_iter().filter(|&(glyph, _)| is_used(glyph)).collect();
    let spots = (-1..grid.height() as i32)
        .flat_map(|row| (-1..grid.width() as i32).map(move |column| Spot { row, column }));
    let dabs = spots.flat_map(move |at| {
        let dab = |(glyph, name): &(char, String)| {
            let mut edited = draft.clone();
            G::paint(&mut edited, at, *glyph);
            let words = format!("paint {name} {}", G::place_words(at));
            (edited != *draft).then(|| (words, vec![at], edited))
        };
        brushes.iter().filter_map(dab).collect::<Vec<_>>()
    });

    let things = grid.cells().filter(move |&cell| grid[cell] != floor && !draft.is_border(cell));
    let moves = things.flat_map(move |from| {
        grid.cells().filter(move |&to| grid[to] == floor).map(move |to| {
            let mut edited = draft.clone();
            (edited.cells[from], edited.cells[to]) = (floor, grid[from]);
            let (name, cells) = (G::name_of(draft, grid[from]), vec![spot(from), spot(to)]);
            let words = format!("move the {name} at {} to {}", place(cells[0]), place(cells[1]));
            (words, cells, edited)
        })
    });
    goals.chain(dabs).chain(moves)
}
