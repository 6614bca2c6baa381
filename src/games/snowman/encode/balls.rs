//! Snowman's balls and snow as clauses (Bofill and others, 2023): rolling, stacking and popping. A
//! cell has a variable for snow, and one for each size of ball.

use super::identities::{BallIdentities, StepEffect};
use super::invariants::{GrowthInvariants, INVARIANTS};
use super::ledger::{self, LEDGER};
use super::sites::Sites;
use super::terms::{BALL_ON, BALLS, GIVEN_BALL, OCCUPIED, SNOW};
use crate::games::snowman::{Ground, LARGE, MEDIUM, SMALL, Snowman, Tile};
use crate::games::walk::Walk;
use crate::games::walk::encode::{DISTANCES, FloorGraph, Pieces, StepPushes};
use crate::grid::{Cell, Grid};
use crate::toolkits::sat::{Cnf, GroupSpec, Lit, Switches, Term, Time};

/// The table of distances is quadratic in the cells. Larger levels go without what needs it.
pub const MOST_CELLS: usize = 625;

const GROWTH: GroupSpec =
    GroupSpec::implied("Invariants", "just enough balls grow to give each snowman its three sizes")
        .of_all_pieces();
const NAMES: GroupSpec =
    GroupSpec::implied("Names", "which ball is which, for the ledger").of_all_pieces();
const NEAR_SITES: GroupSpec =
    GroupSpec::implied("Distances", "each ball is near enough to a snowman for the steps left");

const fn rolling(name: &'static str) -> Term {
    Term::helper(Time::During, name, "The size of the pushed ball, before any snow grows it.")
}

static LEAVING: [Term; 3] = [
    rolling("a small ball leaves {cell}"),
    rolling("a medium ball leaves {cell}"),
    rolling("a large ball leaves {cell}"),
];
static COMING: [Term; 3] = [
    rolling("a small ball comes to {cell}"),
    rolling("a medium ball comes to {cell}"),
    rolling("a large ball comes to {cell}"),
];

/// The board after some step, by cell.
pub struct Layer {
    /// Small, medium and large.
    pub sizes: [Vec<Lit>; 3],
    pub snow: Vec<Lit>,
    pub occupied: Vec<Lit>,
}

impl Layer {
    pub fn of(level: &Snowman) -> Layer {
        let where_true = |test: &dyn Fn(&Tile) -> bool| {
            level.grid().items().iter().map(test).map(Lit::from).collect()
        };
        Layer {
            sizes: [SMALL, MEDIUM, LARGE].map(|size| where_true(&|tile| tile.balls & size != 0)),
            snow: where_true(&|tile| tile.ground == Ground::Snow),
            occupied: where_true(&|tile| tile.balls != 0),
        }
    }

    /// The same board, where a loose formula may leave out any ball.
    pub fn loosened(&self, f: &mut Cnf) -> Layer {
        let mut sizes = self.sizes.clone();
        for (cell, size) in self.balls() {
            sizes[size][cell] = f.premise(GIVEN_BALL[size].on(cell));
        }
        let occupied = (0..self.snow.len()).map(|cell| f.or(sizes.iter().map(|lits| lits[cell])));
        Layer { occupied: occupied.collect(), snow: self.snow.clone(), sizes }
    }

    /// The cell and size of each ball that is known.
    pub fn balls(&self) -> impl Iterator<Item = (Cell, usize)> {
        let all = (0..self.occupied.len()).flat_map(|cell| [0, 1, 2].map(|size| (cell, size)));
        all.filter(|&(cell, size)| self.sizes[size][cell] == Lit::TRUE)
    }

    fn pile(&self, cell: Cell) -> [Lit; 3] {
        [0, 1, 2].map(|size| self.sizes[size][cell])
    }

    /// Which size of ball leaves `cell`: the smallest, and never one of a finished snowman.
    fn leaving(&self, f: &mut Cnf, cell: Cell, leaves: Lit) -> [Lit; 3] {
        let [small, medium, large] = self.pile(cell);
        f.forbid([leaves, small, medium, large]);
        let leaving = [
            f.and([leaves, small]),
            f.and([leaves, !small, medium]),
            f.and([leaves, !small, !medium, large]),
        ];
        [0, 1, 2].map(|size| f.name(leaving[size], LEAVING[size].on(cell)))
    }
}

pub struct BallLayers {
    layers: Vec<Layer>,
    growth: Option<GrowthInvariants>,
    sites: Option<Sites>,
    identities: Option<BallIdentities>,
    distances: Vec<Grid<u32>>,
}

impl BallLayers {
    pub fn new(level: &Snowman, floor: &FloorGraph, on: &Switches, f: &mut Cnf) -> BallLayers {
        let start = Layer::of(level);
        let is_small = floor.cells().len() <= MOST_CELLS;
        let distances: Vec<_> =
            floor.cells().filter(|_| is_small).map(|cell| floor.pushes_to([cell])).collect();
        BallLayers {
            growth: on.has(INVARIANTS).then(|| GrowthInvariants::new(&start)),
            sites: (is_small && on.has(DISTANCES)).then(|| Sites::new(&start, &distances)),
            identities: (is_small && on.has(LEDGER)).then(|| BallIdentities::new(&start)),
            distances,
            layers: vec![start.loosened(f)],
        }
    }
}

impl Pieces for BallLayers {
    const STACK: bool = true;

    fn occupied(&self, step: usize) -> &[Lit] {
        &self.layers[step].occupied
    }

    fn admits(&self, cell: Cell) -> bool {
        self.sites.as_ref().is_none_or(|sites| sites.admits(cell))
    }

    fn apply(&mut self, f: &mut Cnf, floor: &FloorGraph, shift: &StepPushes) {
        f.group(&BALLS);
        let now = &self.layers[self.layers.len() - 1];
        let leaving: Vec<[Lit; 3]> =
            floor.cells().map(|cell| now.leaving(f, cell, shift.leaves[cell])).collect();
        let mut next = Layer { sizes: Default::default(), snow: Vec::new(), occupied: Vec::new() };
        let mut grown = [Vec::new(), Vec::new()];
        for cell in floor.cells() {
            let (pile, snow) = (now.pile(cell), now.snow[cell]);
            let coming = [0, 1, 2].map(|size| {
                f.select(shift.onto(floor, cell).map(|(push, from)| (push, leaving[from][size])))
            });
            // A ball stacks only onto larger balls.
            for (size, &comes) in coming.iter().enumerate() {
                f.name(comes, COMING[size].on(cell));
                pile[..=size].iter().for_each(|&there| f.forbid([comes, there]));
            }
            let grows = [0, 1].map(|size| f.and([coming[size], snow]));
            let landing = [
                [f.and([coming[0], !snow]), Lit::FALSE],
                [f.and([coming[1], !snow]), grows[0]],
                [coming[2], grows[1]],
            ];
            for size in 0..3 {
                let stays = f.and([pile[size], !leaving[cell][size]]);
                next.sizes[size].push(f.or(landing[size].into_iter().chain([stays])));
            }
            next.snow.push(f.and([snow, !shift.arrives[cell]]));
            next.occupied.push(f.or(next.pile(cell)));
            grown.iter_mut().zip(grows).for_each(|(cells, grows)| cells.push(grows));

            // Implied, and shorter than the way round through the sizes.
            f.implies([shift.arrives[cell]], [next.occupied[cell]]);
            f.implies([next.occupied[cell]], [now.occupied[cell], shift.arrives[cell]]);
            f.implies([now.occupied[cell]], [next.occupied[cell], shift.leaves[cell]]);
            f.forbid([next.occupied[cell], next.snow[cell]]);
        }
        for cell in floor.cells() {
            // A ball pops only onto a cell without balls.
            for (push, from) in shift.onto(floor, cell) {
                f.forbid([push, next.occupied[from], now.occupied[cell]]);
            }
        }
        (0..3).for_each(|size| f.name_cells(&next.sizes[size], BALL_ON[size].label()));
        f.name_cells(&next.snow, SNOW.label());
        f.name_cells(&next.occupied, OCCUPIED.label());
        let grows = grown.each_ref().map(|cells| f.or(cells.iter().copied()));
        if let Some(growth) = &mut self.growth {
            f.group(&GROWTH);
            growth.add_step(f, if shift.is_parallel { grown } else { grows.map(|lit| vec![lit]) });
        }
        if let Some(identities) = &mut self.identities {
            f.group(&NAMES);
            let size = [0, 1, 2].map(|size| f.or(leaving.iter().map(|sizes| sizes[size])));
            identities.add_step(f, floor, &StepEffect { shift, size, grows }, &next);
        }
        self.layers.push(next);
    }

    fn goal(&self, f: &mut Cnf, floor: &FloorGraph, shifts: &[StepPushes]) {
        let layers = &self.layers[..=shifts.len()];
        let last = &layers[shifts.len()];
        for cell in floor.cells() {
            last.pile(cell).into_iter().for_each(|ball| f.implies([last.occupied[cell]], [ball]));
        }
        if let Some(growth) = &self.growth {
            f.group(&GROWTH);
            growth.goal(f, shifts.len());
        }
        if let Some(sites) = &self.sites {
            f.group(&NEAR_SITES);
            let is_parallel = shifts.iter().any(|shift| shift.is_parallel);
            sites.goal(f, layers, if is_parallel { usize::MAX } else { shifts.len() });
        }
        if let Some(identities) = &self.identities {
            ledger::balance(f, floor, &self.distances, identities, layers);
        }
    }
}
