//! Gives each ball a name, and follows its cell and size through the steps. The rules need no
//! names; the [`ledger`](super::ledger) does.

use super::balls::Layer;
use super::terms::{NAMED_BALL_ON, PUSHED};
use crate::games::walk::encode::{FloorGraph, StepPushes};
use crate::toolkits::sat::{Cnf, Lit, Term};

/// Here a ball's cell follows from the pushes.
const BALL_ON: Term = NAMED_BALL_ON.derived();

/// One ball after some step.
pub struct NamedBall {
    pub at: Vec<Lit>,
    /// Small, medium or large.
    pub size: [Lit; 3],
    /// That step pushed it.
    pub moved: Lit,
}

/// What a step does, whichever cell it happens on.
pub struct StepEffect<'a> {
    pub shift: &'a StepPushes,
    /// The size of the ball that is pushed.
    pub size: [Lit; 3],
    /// A small ball grows; a medium one grows.
    pub grows: [Lit; 2],
}

/// Each ball at every step so far.
pub struct BallIdentities(pub Vec<Vec<NamedBall>>);

impl BallIdentities {
    pub fn new(start: &Layer) -> BallIdentities {
        let life = |(home, size)| {
            let size = std::array::from_fn(|index| Lit::from(index == size));
            vec![NamedBall {
                at: (0..start.occupied.len()).map(|cell| Lit::from(cell == home)).collect(),
                size,
                moved: Lit::FALSE,
            }]
        };
        BallIdentities(start.balls().map(life).collect())
    }

    pub fn add_step(&mut self, f: &mut Cnf, floor: &FloorGraph, effect: &StepEffect, next: &Layer) {
        if !floor.charge(f, self.0.len()) {
            return;
        }
        for (index, life) in self.0.iter_mut().enumerate() {
            let ball = life[life.len() - 1].after(f, floor, effect);
            f.name_cells(&ball.at, BALL_ON.of(index));
            f.name(ball.moved, PUSHED.of(index));
            for cell in floor.cells() {
                f.implies([ball.at[cell]], [next.occupied[cell]]);
                (0..3).for_each(|size| {
                    f.implies([ball.at[cell], ball.size[size]], [next.sizes[size][cell]])
                });
            }
            life.push(ball);
        }
        let balls = || self.0.iter().filter_map(|life| life.last());
        f.at_most_one(&balls().map(|ball| ball.moved).collect::<Vec<_>>());
        for cell in floor.cells() {
            f.implies([next.occupied[cell]], balls().map(|ball| ball.at[cell]));
        }
    }
}

impl NamedBall {
    fn after(&self, f: &mut Cnf, floor: &FloorGraph, effect: &StepEffect) -> NamedBall {
        let touched = f.select(effect.shift.leaves.iter().copied().zip(self.at.iter().copied()));
        let on_top = f.select(self.size.into_iter().zip(effect.size));
        let moved = f.and([touched, on_top]);
        let at = floor.cells().map(|cell| {
            let sources = effect
                .shift
                .onto(floor, cell)
                .filter(|way| way.0.is_possible())
                .map(|way| self.at[way.1]);
            let sources: Vec<Lit> = sources.filter(|source| source.is_possible()).collect();
            let arrives = if sources.is_empty() { Lit::FALSE } else { effect.shift.arrives[cell] };
            let here = f.select([(moved, arrives), (!moved, self.at[cell])]);
            f.implies([here], sources.into_iter().chain([self.at[cell]]));
            here
        });
        let at = at.collect();
        let grows = effect.grows.map(|grows| f.and([moved, grows]));
        let (small, large) = (f.and([self.size[0], !grows[0]]), f.or([self.size[2], grows[1]]));
        NamedBall { at, size: [small, f.and([!small, !large]), large], moved }
    }
}
