//! A file of solutions with no boards. Each plan belongs to a level that it wins.

use crate::games::{Game, Level, game_type};
use crate::toolkits::plan::Replay;
use crate::toolkits::rules::Notation;

/// No program wraps its lines shorter than this.
const SHORTEST_WRAP: usize = 40;

#[derive(Debug, Default)]
pub struct Placed {
    /// Each plan that wins, with the position of its level.
    pub wins: Vec<(usize, Replay)>,
    /// How many win none of the levels.
    pub illegal: usize,
}

fn is_plan(text: &str) -> bool {
    Game::drawn().any(|game| game_type!(game, G => G::is_plan_line(text) && G::is_steps(text)))
}

/// The lines of each run of plan lines. A label before a colon or a tab starts a new run.
fn runs(text: &str) -> Vec<Vec<&str>> {
    let mut runs = vec![Vec::new()];
    for line in text.lines() {
        let steps = line.rsplit([':', '\t']).next().unwrap_or(line).trim();
        if steps != line.trim() || !is_plan(steps) {
            runs.push(Vec::new());
        }
        runs.last_mut().into_iter().for_each(|run| run.extend(is_plan(steps).then_some(steps)));
    }
    runs.retain(|run| !run.is_empty());
    runs
}

struct Finder<'a> {
    levels: &'a [Level],
    placed: Placed,
}

impl Finder<'_> {
    /// A file lists its plans in the levels' order, so the search goes on after the last find.
    fn place(&mut self, plan: &str) -> bool {
        fn wins<G: Notation>(level: &G, steps: &[G::Move]) -> bool {
            let mut position = level.start();
            let is_legal = steps.iter().all(|&step| position.play(step).is_ok());
            is_legal && position.is_won() && !level.start().is_won()
        }
        let (levels, first) = (self.levels, self.placed.wins.last().map_or(0, |win| win.0 + 1));
        let found = Game::drawn().find_map(|game| {
            game_type!(game, G => {
                let steps = G::read_plan(plan).ok()?;
                let own = |at: usize| levels[at].as_game::<G>();
                let is_won = |&at: &usize| own(at).is_some_and(|level| wins(level, &steps));
                (first..levels.len()).chain(0..first).find(is_won)
            })
        });
        let win = found.and_then(|at| Some((at, levels[at].replay(plan).ok()?)));
        win.map(|win| self.placed.wins.push(win)).is_some()
    }
}

/// Lines that follow each other may be one wrapped plan, or a plan each, perhaps after a number.
pub fn place(text: &str, levels: &[Level]) -> Placed {
    let mut finder = Finder { levels, placed: Placed::default() };
    for run in runs(text) {
        if finder.place(&run.join(" ")) {
            continue;
        }
        let unnumbered = |line| str::trim_start_matches(line, |it: char| it.is_ascii_digit());
        let mut is_placed = |line| finder.place(line) || finder.place(unnumbered(line));
        let missed = run.iter().filter(|line| !is_placed(line)).count();
        let is_wrapped = missed == run.len() && run.len() > 1 && run[0].len() >= SHORTEST_WRAP;
        finder.placed.illegal += if is_wrapped { 1 } else { missed };
    }
    finder.placed
}
