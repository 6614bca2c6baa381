//! What Puzznic's encodings share: the layers of every step so far, the single moves between them,
//! and the constraints that the switches add.

use super::board::{BoardLayer, Change};
use crate::games::puzznic::{Pattern, Puzznic, Slide, Tile};
use crate::grid::{Cell, Dir};
use crate::toolkits::sat::{Cnf, GroupSpec, Lit, Model, Role, Sign, Switch, Switches, Term, Time};

pub const PARTNERS: Switch = Switch::new("partners", "no pattern is ever down to one block");
pub const DISTINCT_STATES: Switch = Switch::new("distinct-states", "no board comes twice");

const CHOICE: GroupSpec =
    GroupSpec::rule("The choice", "a step is one move, or else a round of matches");
const NO_LAST_BLOCK: GroupSpec = GroupSpec::implied("Partners", "no pattern is down to one block");
const DISTINCT: GroupSpec = GroupSpec::symmetry("Distinct states", DISTINCT_STATES.about);

const GIVEN_BLOCK: Term = Term::new(
    Role::Piece,
    Time::Always,
    "the block {which} on {cell}",
    "It makes no difference which other blocks are there, so long as every block is at rest.",
);
const MOVE: Term = Term::action("move {cell}{initial}", "The block slides one cell left or right.");
const SLIDES: Term =
    Term::action("a move off {cell}", "The block on the cell slides, either way.").derived();
const MOVES: Term = Term::helper(Time::During, "the step is a move", "The player slides a block.");
const MATCHING: Term =
    Term::new(Role::Main, Time::Next, "blocks match", "The step is a round of matches.");
const BLOCK_ON: Term =
    Term::fact("block {which} on {cell}", "A block of that pattern is there.").shown(Sign::Letter);
const BLOCKS_LEFT: Term = Term::helper(
    Time::After,
    "at least {n} of block {which} are left",
    "The blocks of one pattern, counted up to two.",
);

/// What a board keeps for each cell beside its patterns: wall, filled and matched.
const LITERALS_BESIDE_BLOCKS: usize = 3;

/// At most one move.
pub struct MoveChoice {
    pub options: Vec<(Lit, Slide)>,
    pub moves: Lit,
}

pub struct Timeline {
    patterns: Vec<Pattern>,
    boards: Vec<BoardLayer>,
    options: Vec<Vec<(Lit, Slide)>>,
    switches: Switches,
}

impl Timeline {
    pub fn new(patterns: Vec<Pattern>, start: BoardLayer, switches: Switches) -> Timeline {
        Timeline { patterns, boards: vec![start], options: Vec::new(), switches }
    }

    pub fn of(level: &Puzznic, switches: &Switches, f: &mut Cnf) -> Timeline {
        let mut patterns: Vec<Pattern> = level.blocks().map(|(_, pattern)| pattern).collect();
        patterns.sort_unstable();
        patterns.dedup();
        let grid = level.grid();
        let walls = grid.map(|&tile| Lit::from(tile == Tile::Wall));
        let mut filled = vec![Lit::FALSE; grid.cells().len()];
        for (cell, pattern) in level.blocks() {
            filled[cell] = f.premise(GIVEN_BLOCK.on(cell).of(pattern));
        }
        for (cell, _) in level.blocks() {
            if let Some(below) = grid.step(cell, Dir::Down) {
                f.implies([filled[cell]], [filled[below], walls[below]]);
            }
        }
        let cells_of = |&pattern: &Pattern| {
            let is_here =
                |cell| if grid[cell] == Tile::Block(pattern) { filled[cell] } else { Lit::FALSE };
            grid.cells().map(is_here).collect()
        };
        let start = BoardLayer::new(f, walls, patterns.iter().map(cells_of).collect());
        Timeline::new(patterns, start, switches.clone())
    }

    pub fn patterns(&self) -> &[Pattern] {
        &self.patterns
    }

    pub fn board(&self, step: usize) -> &BoardLayer {
        &self.boards[step]
    }

    /// The moves that `step`, from 0, may make.
    pub fn options(&self, step: usize) -> &[(Lit, Slide)] {
        &self.options[step]
    }

    /// For each pattern, the most blocks it can start with.
    pub fn block_counts(&self) -> impl Iterator<Item = usize> {
        self.boards[0]
            .blocks
            .iter()
            .map(|cells| cells.iter().filter(|lit| lit.is_possible()).count())
    }

    /// Adds a step that matches if it can, and otherwise moves unless the board is clear. Returns
    /// whether it moves.
    pub fn add_move_or_match(&mut self, f: &mut Cnf) -> Lit {
        let now = self.board(self.options.len());
        let mut change = now.matches();
        let choice = self.choose_move(f, &mut change);
        f.exactly_one(&[now.matching, choice.moves, now.is_empty()]);
        self.advance(f, change, choice.options);
        choice.moves
    }

    /// Lets the solver slide a block of the last board into an empty cell.
    pub fn choose_move(&self, f: &mut Cnf, change: &mut Change) -> MoveChoice {
        let now = self.board(self.options.len());
        f.group(&CHOICE);
        let grid = &now.walls;
        let mut options = Vec::new();
        for from in grid.cells().filter(|&cell| now.filled[cell].is_possible()) {
            for dir in [Dir::Left, Dir::Right] {
                let obstacles = now.obstacles(from, dir);
                let Some(to) = grid.step(from, dir).filter(|_| !obstacles.contains(&Lit::TRUE))
                else {
                    continue;
                };
                let slides = f.named(MOVE.on(from).of(dir));
                f.implies([slides], [now.filled[from]]);
                obstacles.into_iter().for_each(|obstacle| f.forbid([slides, obstacle]));
                change.leaves[from].push(slides);
                change.enters[to].push((slides, from));
                options
                    .push((slides, Slide { row: grid.row(from), column: grid.column(from), dir }));
            }
        }
        let lits: Vec<Lit> = options.iter().map(|option| option.0).collect();
        let moves = f.ladder(&lits)[lits.len()];
        MoveChoice { moves: f.name(moves, MOVES.label()), options }
    }

    /// Adds the board that `change` leads to.
    pub fn advance(
        &mut self,
        f: &mut Cnf,
        change: Change,
        options: Vec<(Lit, Slide)>,
    ) -> &BoardLayer {
        let step = self.boards.len();
        let next = self.boards[step - 1].after(f, &change);
        f.charge(
            (next.filled.len() * (self.patterns.len() + LITERALS_BESIDE_BLOCKS) * size_of::<Lit>())
                as u64,
        );
        f.name(next.matching, MATCHING.label());
        for (cells, &pattern) in next.blocks.iter().zip(&self.patterns) {
            f.name_cells(cells, BLOCK_ON.of(pattern));
            if self.switches.has(PARTNERS) {
                f.group(&NO_LAST_BLOCK);
                // A last block has nothing to match with.
                let count = f.count(cells.iter().copied(), 2);
                f.name_digits(&count, BLOCKS_LEFT.of(pattern));
                f.implies([count.at_least(1)], [count.at_least(2)]);
            }
        }
        if self.switches.has(DISTINCT_STATES) {
            f.group(&DISTINCT);
            self.boards.iter().for_each(|earlier| differ(f, earlier, &next));
        }
        self.boards.push(next);
        self.options.push(options);
        &self.boards[step]
    }

    /// A block's two moves as one fact, so that a designer can ask whether it must move at all.
    pub fn add_views(
        &self,
        f: &mut Cnf,
        steps: usize,
        further: impl Fn(usize) -> Vec<(Lit, Cell)>,
    ) {
        let grid = &self.boards[0].walls;
        for (options, step) in self.options[..steps].iter().zip(1..) {
            f.at_step(step);
            let mut slides = vec![Vec::new(); grid.cells().len()];
            let single =
                options.iter().map(|(lit, slide)| (*lit, grid.cell(slide.row, slide.column)));
            single.chain(further(step - 1)).for_each(|(lit, cell)| slides[cell].push(lit));
            let slides: Vec<Lit> = slides.into_iter().map(|ways| f.or(ways)).collect();
            f.name_cells(&slides, SLIDES.label());
        }
    }

    /// The single move made in `step`, from 0.
    pub fn slide(&self, model: &Model, step: usize) -> Option<Slide> {
        self.options[step].iter().find(|option| model.holds(option.0)).map(|option| option.1)
    }
}

/// A plan that comes back to a board is shorter without the steps between. Blocks never multiply,
/// so two boards differ just when the later lacks a block of the earlier. The paper's plans fill
/// their horizon exactly; here a horizon means "at most", so the empty board may repeat.
fn differ(f: &mut Cnf, earlier: &BoardLayer, later: &BoardLayer) {
    let pairs = earlier.blocks.iter().flatten().zip(later.blocks.iter().flatten());
    let lost: Vec<Lit> = pairs.map(|(&was, &is)| f.and([was, !is])).collect();
    f.implies([!later.is_empty()], lost);
}
