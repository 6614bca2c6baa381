//! The bound for many balls: the cheapest way to split them into threes.
//!
//! The snowmen of any plan split the balls into threes, and each move moves one
//! ball, so the plan costs at least the sum of what its threes cost alone.

use super::trios::{Ball, NEVER, Trios, count_bound};

/// Beyond this there are too many ways to split, and counting must do.
const MAX_SPLIT: usize = 12;

/// Every way to split some number of balls.
#[derive(Default)]
struct Splits {
    trios: Vec<[usize; 3]>,
    /// One split after the other, as indices into `trios`.
    splits: Vec<u16>,
}

impl Splits {
    fn new(count: usize) -> Self {
        let pairs = move |a: usize| (a + 1..count).flat_map(move |b| (b + 1..count).map(move |c| [a, b, c]));
        let mut splits = Self { trios: (0..count).flat_map(pairs).collect(), splits: Vec::new() };
        splits.extend((1 << count) - 1, &mut Vec::new());
        splits
    }

    fn extend(&mut self, left: u32, chosen: &mut Vec<u16>) {
        if left == 0 {
            return self.splits.extend_from_slice(chosen);
        }
        for index in 0..self.trios.len() {
            let trio = self.trios[index];
            let members = trio.iter().fold(0, |members, ball| members | 1 << ball);
            if trio[0] == left.trailing_zeros() as usize && members & !left == 0 {
                chosen.push(index as u16);
                self.extend(left & !members, chosen);
                chosen.pop();
            }
        }
    }
}

/// Two partners for a ball, and what the remaining balls then cost.
#[derive(Clone, Copy)]
struct Partners {
    pair: [Ball; 2],
    rest: u32,
    /// With the ball where it is now.
    total: u32,
}

#[derive(Default)]
pub struct Grouping {
    /// By the number of snowmen to build.
    splits: [Splits; MAX_SPLIT / 3 + 1],
    balls: Vec<Ball>,
    costs: Vec<u32>,
    totals: Vec<u32>,
    partners: [Vec<Partners>; MAX_SPLIT],
    moved: Vec<Ball>,
}

impl Grouping {
    /// The bound for sorted `balls`, none of them in a snowman. It prepares [`Self::after_move`].
    pub fn bound(&mut self, trios: &Trios, balls: impl Iterator<Item = Ball>) -> u32 {
        self.balls.clear();
        self.balls.extend(balls);
        let count = self.balls.len();
        if count == 0 || count > MAX_SPLIT || !count.is_multiple_of(3) {
            return count_bound(&self.balls);
        }
        let splits = &mut self.splits[count / 3];
        if splits.trios.is_empty() {
            *splits = Splits::new(count);
        }
        self.costs.clear();
        self.costs.extend(splits.trios.iter().map(|trio| trios.cost(trio.map(|index| self.balls[index]))));
        self.totals.clear();
        self.totals.resize(self.costs.len(), NEVER);
        let mut best = NEVER;
        for split in splits.splits.chunks_exact(count / 3) {
            let total: u32 = split.iter().map(|&trio| self.costs[trio as usize]).sum();
            if total < NEVER {
                split
                    .iter()
                    .for_each(|&trio| self.totals[trio as usize] = self.totals[trio as usize].min(total));
                best = best.min(total);
            }
        }
        // A move cannot mend a hopeless three, so those are left out.
        self.partners[..count].iter_mut().for_each(Vec::clear);
        for ((&[a, b, c], &total), &cost) in splits.trios.iter().zip(&self.totals).zip(&self.costs) {
            if total < NEVER {
                for (ball, pair) in [(a, [b, c]), (b, [a, c]), (c, [a, b])] {
                    let pair = pair.map(|index| self.balls[index]);
                    self.partners[ball].push(Partners { pair, rest: total - cost, total });
                }
            }
        }
        best
    }

    /// The bound once the ball at `index` has become `moved` by one move.
    #[inline]
    pub fn after_move(&mut self, trios: &Trios, index: usize, moved: Ball) -> u32 {
        if self.balls.len() > MAX_SPLIT {
            self.moved.clone_from(&self.balls);
            self.moved[index] = moved;
            self.moved.sort_unstable();
            return count_bound(&self.moved);
        }
        let mut best = NEVER;
        for &Partners { pair, rest, total } in &self.partners[index] {
            // One move saves at most one.
            if total <= best {
                best = best.min(rest + trios.cost([pair[0], pair[1], moved]));
            }
        }
        best
    }
}
