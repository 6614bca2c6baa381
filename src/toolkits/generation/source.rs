//! What a game provides to the generator, generate-and-test over a list of boards, and the search
//! that proves each board's optimum.

use super::Method;
use super::Request;
use crate::grid::Grid;
use crate::toolkits::analysis::{Analyse, Effort, looseness};
use crate::toolkits::search::{OPTIMUM_MEMORY, Optimum, Search, optimum};
use crate::toolkits::text::Text;

/// The positions that one proof may expand. It is generous so that, short of very hard requests,
/// only the optimum decides a board's fate, and tuning the solver changes no seed's level.
const PROOF_BUDGET: u64 = 300_000;

/// The outcome of a little work.
pub enum Draw<G> {
    /// Nothing yet. The closest board so far has this optimum.
    Nothing(u32),
    /// A level with the wanted optimum, proven, if the request names one.
    Level(G),
    /// The method has no more boards.
    End,
}

/// One way of making levels, run in short steps.
pub trait LevelSource<G> {
    fn draw(&mut self) -> Result<Draw<G>, String>;
}

/// A game's generator. By default it has none.
pub trait Generate: Analyse + Text {
    const METHODS: &'static [Method] = &[];

    /// The source for a request that names one of the methods, or why no level can meet it.
    fn source(request: &Request) -> Result<Box<dyn LevelSource<Self>>, String> {
        Err(format!("{} lists the {} method, but has no source for it", Self::NAME, request.method))
    }

    /// The size and optimum of the daily puzzle, for a weekday from 0 (Monday) to 6.
    fn daily(_weekday: u32) -> Option<((usize, usize), u32)> {
        None
    }

    /// How far from won the position looks to someone who does not think ahead.
    fn apparent_distance(&self) -> usize {
        usize::from(!self.is_won())
    }

    /// What each cell holds, as a number that does not depend on the names of patterns or colours.
    fn outline(&self) -> Grid<u8> {
        let text = self.to_text();
        let rows: Vec<&[u8]> = text.lines().map(str::as_bytes).collect();
        let width = rows.iter().map(|row| row.len()).max().unwrap_or(0);
        Grid::from_fn(width, rows.len(), |row, column| rows[row].get(column).map_or(b' ', |&it| it))
    }

    /// The level without the floor that lies away from the `used` cells.
    fn trimmed(&self, _used: &Grid<bool>) -> Self {
        self.clone()
    }
}

/// The level's optimum, if it is proven to be at most `most`.
pub fn cost_within<G: Search>(level: &G, most: u32) -> Option<u32> {
    match optimum(level, G::METRICS[0], most, PROOF_BUDGET) {
        Optimum::Plan { cost, .. } => Some(cost),
        Optimum::Unsolvable | Optimum::AtLeast(_) => None,
    }
}

/// The [`looseness`] of a level whose optimum is `cost`, if it is proven to be at most `most`.
pub fn looseness_within<G: Analyse>(level: &G, cost: u32, most: u64) -> Option<u64> {
    let effort = Effort { positions: PROOF_BUDGET, memory: OPTIMUM_MEMORY, is_over: &|| false };
    looseness(level, cost, most, &effort)
}

/// Boards as they come, keeping those with the wanted optimum if there is one.
pub struct GenerateAndTest<I> {
    boards: I,
    length: Option<u32>,
    closest: u32,
}

impl<I> GenerateAndTest<I> {
    pub fn source<G: Search>(request: &Request, boards: I) -> Box<dyn LevelSource<G>>
    where
        I: Iterator<Item = Result<G, String>> + 'static,
    {
        Box::new(Self { boards, length: request.length, closest: 0 })
    }
}

impl<G: Search, I: Iterator<Item = Result<G, String>>> LevelSource<G> for GenerateAndTest<I> {
    fn draw(&mut self) -> Result<Draw<G>, String> {
        let Some(board) = self.boards.next().transpose()? else { return Ok(Draw::End) };
        let cost = self.length.and_then(|length| cost_within(&board, length));
        if cost == self.length {
            return Ok(Draw::Level(board));
        }
        self.closest = self.closest.max(cost.unwrap_or(0));
        Ok(Draw::Nothing(self.closest))
    }
}
