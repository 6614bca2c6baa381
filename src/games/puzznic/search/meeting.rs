//! The fewest slides that bring two or three blocks together, were other blocks only ever helpful.
//!
//! Here a block may rest anywhere, as if held up, and may fall at any time for nothing.
//! Every real slide and fall is then a step here.

use super::board::{NOWHERE, Spot, Well};
use crate::grid::Dir;

/// The cost of blocks that can never meet.
pub const NEVER: u32 = 1 << 20;

const UNMET: u16 = u16::MAX;
const MAX_PAIRS: usize = 1 << 22;
const MAX_CHAINS: usize = 1 << 19;

pub struct Meetings {
    size: usize,
    columns: Vec<u32>,
    /// By two spots; empty if there are too many.
    pairs: Vec<u16>,
    /// By three spots, of which the middle one must touch both others; empty if there are too many.
    chains: Vec<u16>,
}

impl Meetings {
    pub fn new(well: &Well, memory_limit: usize) -> Self {
        let size = well.size();
        let fits = |blocks: u32, most: usize| size.saturating_pow(blocks) <= most.min(memory_limit / 32);
        let has_chains = well.patterns.iter().any(|like| like.len() > 2) && fits(3, MAX_CHAINS);
        let (mut pairs, mut chains) = (Vec::new(), Vec::new());
        for middle in 1..size as Spot {
            let ends = || well.around(middle).into_iter().filter(|&end| end != NOWHERE);
            pairs.extend(ends().map(|end| [end, middle]));
            chains.extend(ends().flat_map(|a| ends().filter(move |&b| a != b).map(move |b| [a, middle, b])));
        }
        Self {
            size,
            columns: well.columns.clone(),
            pairs: if fits(2, MAX_PAIRS) { costs_to(well, pairs) } else { Vec::new() },
            chains: if has_chains { costs_to(well, chains) } else { Vec::new() },
        }
    }

    #[inline]
    pub fn pair(&self, a: Spot, b: Spot) -> u32 {
        match self.pairs.get(index(self.size, [a, b])) {
            Some(&cost) => widen(cost),
            None => self.gap(a, b).saturating_sub(1),
        }
    }

    #[inline]
    pub fn chain(&self, a: Spot, middle: Spot, b: Spot) -> u32 {
        if self.chains.is_empty() {
            return self.pair(a, middle).max(self.pair(middle, b)).max(self.gap(a, b).saturating_sub(2));
        }
        widen(self.chains[index(self.size, [a, middle, b])])
    }

    fn gap(&self, a: Spot, b: Spot) -> u32 {
        self.columns[a as usize].abs_diff(self.columns[b as usize])
    }
}

#[inline]
fn widen(cost: u16) -> u32 {
    if cost == UNMET { NEVER } else { cost.into() }
}

#[inline]
fn index<const N: usize>(size: usize, spots: [Spot; N]) -> usize {
    spots.iter().fold(0, |index: usize, &spot| index.saturating_mul(size).saturating_add(spot as usize))
}

/// Breadth first, backwards from `goals`. Blocks may pass through each other, since those that
/// fall together do not keep their distance in any one order.
fn costs_to<const N: usize>(well: &Well, goals: Vec<[Spot; N]>) -> Vec<u16> {
    let mut costs = vec![UNMET; well.size().pow(N as u32)];
    let (mut layer, mut next, mut cost) = (goals, Vec::new(), 0);
    while !layer.is_empty() {
        while let Some(spots) = layer.pop() {
            let known = &mut costs[index(well.size(), spots)];
            if *known != UNMET {
                continue;
            }
            *known = cost;
            for block in 0..N {
                for dir in [Dir::Up, Dir::Left, Dir::Right] {
                    let mut earlier = spots;
                    earlier[block] = well.step(spots[block], dir);
                    if earlier[block] != NOWHERE && costs[index(well.size(), earlier)] == UNMET {
                        if dir == Dir::Up { &mut layer } else { &mut next }.push(earlier);
                    }
                }
            }
        }
        std::mem::swap(&mut layer, &mut next);
        cost = (cost + 1).min(UNMET - 1);
    }
    costs
}
