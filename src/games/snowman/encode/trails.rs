//! A plan with time left out, in the spirit of operator counting (Pommerening and others, 2014).
//! Each ball has a *trail*: the cells that it visits, the snow that it eats, and where and how
//! large it ends. These bound its *cost*, the number of times that it is pushed.
//!
//! The true trails and costs of any plan satisfy all of this, so no plan is lost. None of it names
//! a horizon, so what a solver learns about trails serves every horizon.

use super::balls::Layer;
use super::terms::{COST, EATS, VISITS};
use crate::games::snowman::Snowman;
use crate::games::walk::encode::FloorGraph;
use crate::grid::{Cell, Grid, UNREACHABLE};
use crate::toolkits::sat::{
    Cnf, Encode, GroupSpec, Label, Lit, LowerBound, Role, Term, Time, Unary,
};

pub const TRAILS: GroupSpec =
    GroupSpec::implied("Trails", "where each ball goes, and the pushes that this takes");
const SNOWMEN: GroupSpec =
    GroupSpec::implied("Snowmen", "a third of the balls end in each size").of_all_pieces();

const SITE: Term = Term::new(
    Role::Main,
    Time::Always,
    "a snowman on {cell}",
    "A snowman stands there in the end.",
);
const ENDS: Term =
    Term::new(Role::Derived, Time::Always, "ball {which} ends on {cell}", "Its trail ends there.");

const fn last_size(name: &'static str) -> Term {
    Term::new(Role::Derived, Time::Always, name, "The size that the ball has in its snowman.")
}

static LAST_SIZE: [Term; 3] = [
    last_size("ball {which} ends small"),
    last_size("ball {which} ends medium"),
    last_size("ball {which} ends large"),
];
const EATEN: Term =
    Term::helper(Time::Always, "the snow on {cell} is eaten", "Some ball rolls over the cell.");
const ONWARD: Term = Term::helper(
    Time::Always,
    "ball {which} ends at least {n} pushes from {cell}",
    "The fewest pushes from the cell to that ball's end, on an empty floor.",
);

/// The clauses for two cells of snow are quadratic in those cells. With more snow than this, two
/// are seldom far apart.
const MOST_PAIRED_SNOW: usize = 16;

pub struct Trail {
    pub end: Vec<Lit>,
    /// In the end: small, medium or large.
    pub size: [Lit; 3],
    pub visits: Vec<Lit>,
    /// It is the first ball on a cell with snow.
    pub eats: Vec<Lit>,
    /// The fewest pushes from each cell to its end.
    pub onward: Vec<Unary>,
    pub cost: LowerBound,
}

pub struct Trails {
    /// In the order of [`Layer::balls`].
    pub balls: Vec<Trail>,
    pub eaten: Vec<Lit>,
    /// Where the snowmen end up.
    pub sites: Vec<Lit>,
}

impl Trails {
    pub fn new(f: &mut Cnf, floor: &FloorGraph, start: &Layer, loose: &Layer) -> Trails {
        let map = Map::new(floor, start);
        let trail = |(index, (home, size)): (usize, (Cell, usize))| {
            f.has_room().then(|| map.trail(f, index, (home, size), loose.sizes[size][home]))
        };
        let balls: Vec<Trail> = start.balls().enumerate().map_while(trail).collect();
        let mut eaten = vec![Lit::FALSE; start.snow.len()];
        for &cell in &map.snowy {
            let eaters: Vec<Lit> = balls.iter().map(|ball| ball.eats[cell]).collect();
            f.at_most_one(&eaters);
            eaten[cell] = f.or(eaters);
            f.name(eaten[cell], EATEN.on(cell));
            balls.iter().for_each(|ball| f.implies([ball.visits[cell]], [eaten[cell]]));
        }
        f.group(&Snowman::GOAL);
        let site = |cell| f.or(balls.iter().map(|ball| ball.end[cell]));
        let sites: Vec<Lit> = floor.cells().map(site).collect();
        f.name_cells(&sites, SITE.label());
        let ends: Vec<_> = balls.iter().map(|ball| (&ball.end[..], ball.size)).collect();
        share_out(f, &sites, &ends, [&SNOWMEN, &Snowman::GOAL]);
        Trails { balls, eaten, sites }
    }
}

/// Each snowman has one ball of each size. `balls` holds where each ends, and how large. The
/// totals go into the first group, and the rest into the second.
pub fn share_out(
    f: &mut Cnf,
    sites: &[Lit],
    balls: &[(&[Lit], [Lit; 3])],
    [totals, each]: [&'static GroupSpec; 2],
) {
    let snowmen = balls.len() / 3;
    f.group(totals);
    f.exactly(snowmen, sites.iter().copied());
    for size in 0..3 {
        f.group(totals);
        f.exactly(snowmen, balls.iter().map(|(_, sizes)| sizes[size]));
        f.group(each);
        for (cell, &site) in sites.iter().enumerate() {
            let here: Vec<Lit> =
                balls.iter().map(|(end, sizes)| f.and([end[cell], sizes[size]])).collect();
            f.one_if(site, &here);
        }
    }
}

struct Map<'a> {
    floor: &'a FloorGraph,
    start: &'a Layer,
    /// The fewest pushes to each cell, from each cell.
    distances: Vec<Grid<u32>>,
    snowy: Vec<Cell>,
    /// The cells that three balls can be pushed to.
    sites: Vec<Cell>,
}

impl<'a> Map<'a> {
    fn new(floor: &'a FloorGraph, start: &'a Layer) -> Map<'a> {
        let distances: Vec<_> = floor.cells().map(|cell| floor.pushes_to([cell])).collect();
        let is_site = |&cell: &Cell| {
            start.balls().filter(|&(home, _)| distances[cell][home] != UNREACHABLE).count() >= 3
        };
        let sites = floor.cells().filter(is_site).collect();
        let snowy = floor.cells().filter(|&cell| start.snow[cell].is_possible()).collect();
        Map { floor, start, distances, snowy, sites }
    }

    fn distance(&self, from: Cell, to: Cell) -> usize {
        (self.distances[to][from] as usize).min(LowerBound::NEVER)
    }

    fn length(&self, stops: &[Cell]) -> usize {
        stops.windows(2).map(|leg| self.distance(leg[0], leg[1])).sum()
    }

    /// A ball that does not exist has no end, and visits nothing.
    fn trail(&self, f: &mut Cnf, index: usize, (home, size): (Cell, usize), exists: Lit) -> Trail {
        f.group(&Snowman::GOAL);
        let cells = || self.floor.cells();
        let leads = |cell, end| self.length(&[home, cell, end]) < LowerBound::NEVER;
        let on_way: Vec<bool> =
            cells().map(|cell| self.sites.iter().any(|&end| leads(cell, end))).collect();
        let maybe = |f: &mut Cnf, is_possible: bool, label: Label| {
            let lit = if is_possible { f.var() } else { Lit::FALSE };
            f.name(lit, label.of(index))
        };
        let is_end = |cell: Cell| on_way[cell] && self.sites.contains(&cell);
        let end = cells().map(|cell| maybe(f, is_end(cell), ENDS.on(cell))).collect();
        let sizes = [0, 1, 2].map(|grown| maybe(f, grown >= size, LAST_SIZE[grown].label()));
        f.group(&TRAILS);
        let is_edible = |cell: Cell| on_way[cell] && self.snowy.contains(&cell);
        let mut trail = Trail {
            end,
            size: sizes,
            visits: cells().map(|it| maybe(f, on_way[it] && it != home, VISITS.on(it))).collect(),
            eats: cells().map(|cell| maybe(f, is_edible(cell), EATS.on(cell))).collect(),
            onward: vec![Unary::default(); cells().len()],
            cost: LowerBound::new(COST.of(index)),
        };
        trail.visits[home] = exists;
        f.group(&Snowman::GOAL);
        f.one_if(exists, &trail.end);
        f.exactly_one(&trail.size);
        f.group(&TRAILS);
        for cell in cells().filter(|&cell| on_way[cell]) {
            if f.has_room() {
                self.bound_by_cell(f, &mut trail, home, cell);
                f.name_digits(&trail.onward[cell], ONWARD.on(cell).of(index));
            }
        }
        if self.snowy.len() <= MOST_PAIRED_SNOW {
            self.bound_by_pairs(f, &mut trail, home);
        }
        self.bound_by_growth(f, &mut trail, (home, size));

        // Each bite grows a ball, until it is large.
        let bites = f.count(trail.eats.iter().copied(), 2);
        for grown in size..3 {
            f.implies([trail.size[grown]], [bites.at_least(grown - size)]);
            f.implies([trail.size[grown]], [bites.at_most(grown - size), Lit::from(grown == 2)]);
        }
        trail
    }

    /// A ball takes at least the pushes to any cell on its trail, and on from there to its end.
    fn bound_by_cell(&self, f: &mut Cnf, trail: &mut Trail, home: Cell, cell: Cell) {
        let visits = trail.visits[cell];
        f.implies([trail.end[cell]], [visits]);
        f.implies([trail.eats[cell]], [visits]);
        let mut rings: Vec<Vec<Lit>> = Vec::new();
        for &end in &self.sites {
            match self.distance(cell, end) {
                LowerBound::NEVER => f.forbid([visits, trail.end[end]]),
                pushes => {
                    rings.resize(rings.len().max(pushes + 1), Vec::new());
                    rings[pushes].push(trail.end[end]);
                }
            }
        }
        let onward = f.greatest(&rings);
        for more in 0..=onward.most() {
            trail.cost.raise(f, [visits, onward.at_least(more)], self.distance(home, cell) + more);
        }
        trail.onward[cell] = onward;

        // A trail has no gap.
        let around = || self.floor.graph[cell].iter().copied();
        let before = around().filter(|&other| self.distance(other, cell) == 1);
        let after = around().filter(|&other| self.distance(cell, other) == 1);
        f.implies([visits, Lit::from(cell != home)], before.map(|other| trail.visits[other]));
        f.implies([visits, !trail.end[cell]], after.map(|other| trail.visits[other]));
    }

    /// The same for two cells of snow, where both take longer than either.
    fn bound_by_pairs(&self, f: &mut Cnf, trail: &mut Trail, home: Cell) {
        for (index, &a) in self.snowy.iter().enumerate() {
            for &b in &self.snowy[..index] {
                for &end in &self.sites {
                    let both = self.length(&[home, a, b, end]).min(self.length(&[home, b, a, end]));
                    if both > self.length(&[home, a, end]).max(self.length(&[home, b, end])) {
                        let conditions = [trail.visits[a], trail.visits[b], trail.end[end]];
                        trail.cost.raise(f, conditions, both);
                    }
                }
            }
        }
    }

    /// A ball that grows by one or two sizes goes by way of one or two different cells of snow.
    fn bound_by_growth(&self, f: &mut Cnf, trail: &mut Trail, (home, size): (Cell, usize)) {
        let nearest = |stops: &mut dyn Iterator<Item = &(Cell, usize)>, to: Cell| {
            let costs = stops.map(|&(cell, cost)| cost + self.distance(cell, to));
            costs.fold(LowerBound::NEVER, usize::min)
        };
        let mut stops = vec![(home, 0)];
        for grown in size + 1..3 {
            let bite = |&cell: &Cell| {
                (cell, nearest(&mut stops.iter().filter(|stop| stop.0 != cell), cell))
            };
            stops = self.snowy.iter().map(bite).collect();
            for &end in &self.sites {
                let cost = nearest(&mut stops.iter(), end);
                trail.cost.raise(f, [trail.end[end], trail.size[grown]], cost);
            }
        }
        // Nothing gets under a ball, so one that ends on another at its home has left and come
        // back.
        if self.start.sizes[size + 1..].iter().all(|larger| !larger[home].is_possible()) {
            trail.cost.raise(f, [trail.end[home], !trail.size[2]], 2);
        }
    }
}
