//! What the sight of a few boxes says about a plan's slack: how much of it lies behind, and how
//! much ahead. These are pattern databases (Culberson and Schaeffer, 1998) in both directions.
//!
//! The boxes came from some of the start's, and will end on goals. Their own pushes alone have at
//! least the slack that they would need on an empty floor. A pattern of several boxes never has all
//! of a level's, so the proof is still the solver's.

use super::slack::Slack;
use super::subgame::{Boxes, NEVER, Subgame, Way};
use crate::games::sokoban::Sokoban;
use crate::games::walk::encode::FloorGraph;
use crate::games::walk::{Push, Walk};
use crate::grid::{Cell, Dir};
use rustc_hash::FxHashMap;

/// A table holds a byte for each cell of the grid and each placement of its boxes. Those of more
/// than two boxes share the second limit, which also bounds the time that they take.
const MOST_BYTES: [usize; 2] = [32 << 20, 4 << 20];

/// Patterns of more than two boxes are left out where a size of them has more than this many.
const MOST_PATTERNS: usize = 6000;

/// The least slack before some moment of a plan, and after it.
#[derive(Clone, Copy, Default)]
pub struct Needs {
    pub behind: u32,
    pub ahead: u32,
}

impl Needs {
    const IMPOSSIBLE: Needs = Needs { behind: NEVER, ahead: NEVER };

    pub fn total(self) -> usize {
        (self.behind + self.ahead) as usize
    }

    fn is_possible(self) -> bool {
        self.total() < NEVER as usize
    }

    fn greatest(self, other: Needs) -> Needs {
        Needs { behind: self.behind.max(other.behind), ahead: self.ahead.max(other.ahead) }
    }

    fn least(self, other: Needs) -> Needs {
        Needs { behind: self.behind.min(other.behind), ahead: self.ahead.min(other.ahead) }
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Sight {
    /// This push has just been made, which places one more box and also the player.
    pub push: Option<Push>,
    pub boxes: Boxes,
}

pub struct Pattern {
    pub sight: Sight,
    pub needs: Needs,
    /// This much follows from the patterns within it.
    pub implied: Needs,
}

pub struct Patterns {
    /// These are the ones that say something new.
    pub all: Vec<Pattern>,
    /// This has every sight that a plan may have, among those of the sizes so far.
    possible: FxHashMap<Sight, Needs>,
}

fn without(boxes: &[Cell], index: usize) -> Boxes {
    [&boxes[..index], &boxes[index + 1..]].concat()
}

impl Patterns {
    pub fn of(level: &Sokoban, floor: &FloorGraph, slack: &Slack, are_several: bool) -> Patterns {
        let mut patterns = Patterns { all: Vec::new(), possible: FxHashMap::default() };
        let mut placements: Vec<Boxes> =
            floor.cells().filter(|&it| floor.is_floor[it]).map(|it| vec![it]).collect();
        patterns.all = patterns.learn(&slack.lone, &placements, level, floor, slack);
        let mut room = MOST_BYTES.map(|bytes| bytes / floor.cells().len());
        for size in (2..level.boxes().count()).filter(|_| are_several) {
            let room = &mut room[usize::from(size > 2)];
            let larger = placements.iter().flat_map(|boxes| patterns.extensions(boxes, floor));
            placements = larger.take(*room + 1).collect();
            let Some(left) = room.checked_sub(placements.len()) else { break };
            *room = left;
            let new =
                patterns.learn(&Subgame::new(floor, &placements), &placements, level, floor, slack);
            if size > 2 && new.len() > MOST_PATTERNS {
                break;
            }
            patterns.all.extend(new);
        }
        patterns
    }

    /// Whether a box of some plan may be on `cell`.
    pub fn is_live(&self, cell: Cell) -> bool {
        self.needs_of(None, vec![cell]).is_possible()
    }

    fn needs_of(&self, push: Option<Push>, boxes: Boxes) -> Needs {
        match (push, &boxes[..]) {
            (None, []) => Needs::default(),
            _ => self.possible.get(&Sight { push, boxes }).copied().unwrap_or(Needs::IMPOSSIBLE),
        }
    }

    /// What follows from the sights that lack one of the boxes.
    fn implied(&self, push: Option<Push>, boxes: &[Cell]) -> Needs {
        let parts = (0..boxes.len()).map(|index| self.needs_of(push, without(boxes, index)));
        parts.fold(Needs::default(), Needs::greatest)
    }

    /// The placements with one more box, after these in reading order, that no part rules out.
    fn extensions(&self, boxes: &Boxes, floor: &FloorGraph) -> impl Iterator<Item = Boxes> {
        let is_possible = self.needs_of(None, boxes.clone()).is_possible();
        let later = floor.cells().skip(boxes[boxes.len() - 1] + 1).filter(move |_| is_possible);
        let larger =
            later.filter(|&cell| self.is_live(cell)).map(|cell| [boxes, &[cell][..]].concat());
        larger.filter(|larger| self.implied(None, larger).is_possible())
    }

    /// Plays out `placements`, which are all of one size. Returns the patterns that they give.
    fn learn(
        &mut self,
        subgame: &Subgame,
        placements: &[Boxes],
        level: &Sokoban,
        floor: &FloorGraph,
        slack: &Slack,
    ) -> Vec<Pattern> {
        let all_on = |is_wanted: fn(&Sokoban, Cell) -> bool| {
            placements.iter().filter(move |boxes| boxes.iter().all(|&cell| is_wanted(level, cell)))
        };
        let starts = all_on(Sokoban::has_piece).flat_map(|it| subgame.state(it, level.player()));
        let ends = all_on(|level, cell| level.grid()[cell].goal).flat_map(|it| subgame.states(it));
        let cost_of = |push| slack.of_push(push);
        let behind = subgame.costs(Way::Forward, starts.map(|state| (0, state)), cost_of);
        let ahead = subgame.costs(Way::Backward, ends.map(|state| (0, state)), cost_of);
        let needs_in = |state: usize| Needs { behind: behind[state], ahead: ahead[state] };

        let mut new = Vec::new();
        for boxes in placements {
            let possible = subgame.states(boxes).map(needs_in).filter(|it| it.is_possible());
            let anywhere = possible.fold(Needs::IMPOSSIBLE, Needs::least);
            let sight = Sight { push: None, boxes: boxes.clone() };
            new.extend(self.record(sight, anywhere, Needs::default()));
            for (index, dir) in (0..boxes.len()).flat_map(|index| Dir::ALL.map(|dir| (index, dir)))
            {
                let Some(from) = floor.next(boxes[index], dir.opposite()) else { continue };
                let Some(state) = subgame.state(boxes, from) else { continue };
                let push = Push { from, dir };
                if slack.of_push(push) < NEVER {
                    let sight = Sight { push: Some(push), boxes: without(boxes, index) };
                    new.extend(self.record(sight, needs_in(state), anywhere));
                }
            }
        }
        new
    }

    /// Returns the sight as a pattern, if it needs more than is `known` or follows from its parts.
    fn record(&mut self, sight: Sight, needs: Needs, known: Needs) -> Option<Pattern> {
        let implied = known.greatest(self.implied(sight.push, &sight.boxes));
        let needs = needs.greatest(implied);
        if needs.is_possible() {
            self.possible.insert(sight.clone(), needs);
        }
        let is_new = needs.ahead > implied.ahead || needs.behind > implied.behind;
        (is_new && implied.is_possible()).then_some(Pattern { sight, needs, implied })
    }
}
