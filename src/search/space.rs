//! A game as the strategies see it: positions packed into keys, and their children.

use super::INFINITE;

pub trait Space {
    type Move;

    /// The length of every key.
    fn words(&self) -> usize;

    /// Adds the positions to start from, at no cost.
    fn starts(&mut self, out: &mut Children);

    /// Adds the children of `key` that `out` wants. It may leave out any
    /// others, so long as some cheapest plan from `key` remains.
    /// A child's bound may rise from one call to the next, but never fall.
    fn expand(&mut self, key: &[u64], out: &mut Children);

    /// Replaces `key` by the one chosen among its mirror images.
    fn canonical(&mut self, _key: &mut [u64]) {}

    /// The game's moves for a path of labels, or `None` if the rules refuse them.
    fn moves(&mut self, labels: &[u32]) -> Option<Vec<Self::Move>>;

    /// How far above the total now due a child may be and still be stored at once. Deferring the
    /// others saves memory where they never come up, and costs a second expansion where they do.
    fn foresight(&self) -> u32 {
        INFINITE
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Child {
    /// Names the move to [`Space::moves`].
    pub label: u32,
    pub cost: u32,
    /// No plan from here costs less. Zero just when the position is won.
    pub bound: u32,
    pub guide: Guide,
}

/// Steers the search for a first plan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Guide {
    /// A kind of position. A beam keeps some of each kind, so that one tempting idea cannot fill it.
    pub kind: u32,
    /// Less is better.
    pub promise: u32,
}

/// The children of one position, and which of them are wanted.
pub struct Children {
    words: usize,
    keys: Vec<u64>,
    pub list: Vec<Child>,
    least: u32,
    most: u32,
    /// The least cost plus bound that was turned away as too high.
    pub deferred: u32,
    /// Whether anyone reads the guides.
    pub is_guided: bool,
    /// Whether every child that can still win is needed, and not just enough of them.
    pub is_complete: bool,
}

impl Children {
    pub fn new(words: usize) -> Self {
        Self {
            words,
            keys: Vec::new(),
            list: Vec::new(),
            least: 0,
            most: INFINITE - 1,
            deferred: INFINITE,
            is_guided: false,
            is_complete: false,
        }
    }

    /// Empties the list, and wants children whose cost plus bound lies in `least..=most`.
    pub fn reset(&mut self, least: u32, most: u32) {
        self.keys.clear();
        self.list.clear();
        (self.least, self.most, self.deferred) = (least, most.min(INFINITE - 1), INFINITE);
    }

    /// The highest cost plus bound that is wanted.
    pub fn most(&self) -> u32 {
        self.most
    }

    /// Asked before a child's key is worked out, which is the costly part.
    #[inline]
    pub fn wants(&mut self, cost: u32, bound: u32) -> bool {
        let total = cost.saturating_add(bound);
        if total > self.most {
            self.deferred = self.deferred.min(total);
        }
        (self.least..=self.most).contains(&total)
    }

    /// Returns the child's key, zeroed, to be filled in.
    #[inline]
    pub fn add(&mut self, label: u32, cost: u32, bound: u32, guide: Guide) -> &mut [u64] {
        self.list.push(Child { label, cost, bound, guide });
        let start = self.keys.len();
        self.keys.resize(start + self.words, 0);
        &mut self.keys[start..]
    }

    pub fn key(&self, index: usize) -> &[u64] {
        &self.keys[index * self.words..][..self.words]
    }

    pub fn make_canonical(&mut self, space: &mut impl Space) {
        self.keys.chunks_exact_mut(self.words).for_each(|key| space.canonical(key));
    }
}

/// Walks a path of canonical keys again from the true start, to learn its moves and their cost.
pub fn retrace<S: Space>(space: &mut S, path: &[Vec<u64>]) -> (u32, Option<Vec<S::Move>>) {
    let mut children = Children::new(space.words());
    // Pruning may choose differently in a mirror image of the position that was searched.
    children.is_complete = true;
    let (mut labels, mut cost) = (Vec::new(), 0);
    space.starts(&mut children);
    for (depth, wanted) in path.iter().enumerate() {
        let matches = (0..children.list.len()).filter(|&index| {
            let mut key = children.key(index).to_vec();
            space.canonical(&mut key);
            key == *wanted
        });
        let Some(index) = matches.min_by_key(|&index| children.list[index].cost) else {
            return (INFINITE, None);
        };
        if depth > 0 {
            labels.push(children.list[index].label);
            cost += children.list[index].cost;
        }
        let key = children.key(index).to_vec();
        children.reset(0, INFINITE);
        if depth + 1 < path.len() {
            space.expand(&key, &mut children);
        }
    }
    (cost, space.moves(&labels))
}

/// The least bound among the starts.
pub fn start_bound(mut space: impl Space) -> u32 {
    let mut starts = Children::new(space.words());
    space.starts(&mut starts);
    starts.list.iter().map(|start| start.bound).min().unwrap_or(INFINITE)
}
