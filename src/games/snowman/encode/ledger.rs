//! The `ledger` switch: implied constraints that count actions. Each push is charged to a ball, and
//! each ball's pushes are bounded by its *trail*, the set of cells that it visits.
//!
//! All of this follows from the layers, so no plan is lost. But to see from them that six balls
//! need more pushes than the horizon has, a solver must try every order of the pushes. Here time is
//! left out: a ball has a trail, an end and a number of pushes, and those numbers must add up.

use super::balls::Layer;
use super::identities::{BallIdentities, NamedBall};
use super::terms::{COST, COSTS, EATS, VISITS};
use super::trails::share_out;
use crate::games::walk::encode::FloorGraph;
use crate::grid::{Cell, Grid};
use crate::toolkits::sat::{Cnf, GroupSpec, Lit, Switch, Unary};

pub const LEDGER: Switch =
    Switch::new("ledger", "each ball's trail sets its least pushes, and these must add up");

const COSTS_BY_NAME: GroupSpec = COSTS.of_all_pieces();

/// A ball's whole plan, with time left out.
struct Trail {
    visits: Vec<Lit>,
    /// It is the first ball on a cell with snow.
    eats: Vec<Lit>,
    pushes: Unary,
}

struct Ledger<'a> {
    floor: &'a FloorGraph,
    /// The fewest pushes to each cell, from each cell.
    distances: &'a [Grid<u32>],
    layers: &'a [Layer],
    horizon: usize,
    snowy: Vec<Cell>,
}

pub fn balance(
    f: &mut Cnf,
    floor: &FloorGraph,
    distances: &[Grid<u32>],
    identities: &BallIdentities,
    layers: &[Layer],
) {
    f.group(&COSTS_BY_NAME);
    let horizon = layers.len() - 1;
    let snowy = floor.cells().filter(|&cell| layers[0].snow[cell].is_possible()).collect();
    let ledger = Ledger { floor, distances, layers, horizon, snowy };
    let lives: Vec<&[NamedBall]> = identities.0.iter().map(|life| &life[..=horizon]).collect();
    let mut trails = Vec::new();
    for (index, life) in lives.iter().enumerate() {
        if !f.has_room() {
            return;
        }
        trails.push(ledger.trail(f, life, index));
    }
    for &cell in &ledger.snowy {
        let left = layers[horizon].snow[cell];
        f.one_if(!left, &trails.iter().map(|trail| trail.eats[cell]).collect::<Vec<_>>());
        trails.iter().for_each(|trail| f.forbid([trail.visits[cell], left]));
    }
    let pushes: Vec<Unary> = trails.into_iter().map(|trail| trail.pushes).collect();
    let total = f.sum(&pushes, horizon + 1);
    f.require(total.at_most(horizon));
    let ends: Vec<_> =
        lives.iter().map(|life| (&life[horizon].at[..], life[horizon].size)).collect();
    share_out(f, &layers[horizon].occupied, &ends, [&COSTS_BY_NAME; 2]);
}

impl Ledger<'_> {
    /// Anything beyond the horizon counts as one more than it.
    fn distance(&self, from: Cell, to: Cell) -> usize {
        (self.distances[to][from] as usize).min(self.horizon + 1)
    }

    fn trail(&self, f: &mut Cnf, life: &[NamedBall], index: usize) -> Trail {
        let (first, last) = (&life[0], &life[self.horizon]);
        let known = |lits: &[Lit]| lits.iter().position(|&lit| lit == Lit::TRUE).unwrap_or(0);
        let (home, size) = (known(&first.at), known(&first.size));
        let mut pushes = Unary::default();
        for ball in life.iter().rev() {
            // A push grows a ball by one size at most.
            for (now, then) in [(0, 1), (1, 2), (0, 2)] {
                f.implies([ball.size[now], last.size[then]], [pushes.at_least(then - now)]);
            }
            pushes = f.increment(&pushes, ball.moved, self.horizon + 1);
        }
        let visits: Vec<Lit> =
            self.floor.cells().map(|cell| f.or(life.iter().map(|ball| ball.at[cell]))).collect();
        f.name_cells(&visits, VISITS.of(index));
        f.name_digits(&pushes, COST.of(index));
        let mut trail = Trail { eats: vec![Lit::FALSE; visits.len()], visits, pushes };
        f.exactly_one(&last.at);
        self.bound_by_cells(f, &trail, home, last);
        self.bound_by_growth(f, &trail, (home, size), last);

        for &cell in self.snowy.iter().filter(|&&cell| trail.visits[cell].is_possible()) {
            let eats = f.named(EATS.on(cell).of(index));
            f.implies([eats], [trail.visits[cell]]);
            for (layer, ball) in self.layers.iter().zip(&life[1..]) {
                f.implies([layer.snow[cell], ball.at[cell]], [eats]);
            }
            trail.eats[cell] = eats;
        }
        // Each bite grows a ball, until it is large.
        let bites = f.count(trail.eats.iter().copied(), 2);
        for grown in size..3 {
            f.implies([last.size[grown]], [bites.at_least(grown - size)]);
            f.implies([last.size[grown]], [bites.at_most(grown - size), Lit::from(grown == 2)]);
        }
        trail
    }

    /// A ball takes at least the pushes to any cell on its trail, and on from there to its end.
    fn bound_by_cells(&self, f: &mut Cnf, trail: &Trail, home: Cell, last: &NamedBall) {
        for cell in self.floor.cells().filter(|&cell| trail.visits[cell].is_possible()) {
            let mut ends = vec![Vec::new(); self.horizon + 2];
            self.floor.cells().for_each(|end| ends[self.distance(cell, end)].push(last.at[end]));
            let (visits, out) = (trail.visits[cell], self.distance(home, cell));
            let too_far = ends.split_off((self.horizon + 1).saturating_sub(out));
            too_far.into_iter().flatten().for_each(|end| f.forbid([visits, end]));
            let onward = f.greatest(&ends);
            for more in 0..=onward.most() {
                f.implies([visits, onward.at_least(more)], [trail.pushes.at_least(out + more)]);
            }

            // A trail has no gap.
            let around = || self.floor.graph[cell].iter().copied();
            let before = around().filter(|&other| self.distance(other, cell) == 1);
            let after = around().filter(|&other| self.distance(cell, other) == 1);
            f.implies([visits, Lit::from(cell != home)], before.map(|other| trail.visits[other]));
            f.implies([visits, !last.at[cell]], after.map(|other| trail.visits[other]));
        }
    }

    /// A ball that grows by one or two sizes goes by way of one or two different cells of snow.
    fn bound_by_growth(
        &self,
        f: &mut Cnf,
        trail: &Trail,
        (home, size): (Cell, usize),
        last: &NamedBall,
    ) {
        let least =
            |costs: &mut dyn Iterator<Item = usize>| costs.min().unwrap_or(self.horizon + 1);
        let first_bite: Vec<(Cell, usize)> =
            self.snowy.iter().map(|&cell| (cell, self.distance(home, cell))).collect();
        let second = |&cell: &Cell| {
            let others = first_bite.iter().filter(|bite| bite.0 != cell);
            (cell, least(&mut others.map(|&(other, cost)| cost + self.distance(other, cell))))
        };
        let second_bite: Vec<(Cell, usize)> = self.snowy.iter().map(second).collect();
        for (bites, &grown) in [&first_bite, &second_bite].into_iter().zip(&last.size[size + 1..]) {
            for end in self.floor.cells().filter(|&end| last.at[end].is_possible()) {
                let cost =
                    least(&mut bites.iter().map(|&(cell, cost)| cost + self.distance(cell, end)));
                f.implies([last.at[end], grown], [trail.pushes.at_least(cost)]);
            }
        }
        // Nothing gets under a ball, so one that ends on another at its home has left and come
        // back.
        if self.layers[0].sizes[size + 1..].iter().all(|larger| !larger[home].is_possible()) {
            f.implies([last.at[home], !last.size[2]], [trail.pushes.at_least(2)]);
        }
    }
}
